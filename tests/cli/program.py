"""What the tests of the command line share: the program, a scratch folder, and readers of its output."""

import collections
import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("ARRIVALSIM", ROOT / "build" / "arrivalsim")).resolve()
EXAMPLES = ROOT / "scenarios" / "examples"
SHARED = ROOT.parent / "shared"
PEAK = {"days": 12, "traffic": {"periods": [{"from": "06:00", "to": "08:00", "load": 1.1}]}}
MIXED = {
    "days": 3,
    "separation": "icao",
    "traffic": {"mix": {"medium": 4, "heavy": 1}, "periods": [{"from": "06:00", "to": "08:00", "rate": 20}]},
    "departures": {"periods": [{"from": "06:00", "to": "08:00", "rate": 20}]},
}
EVERY_POLICY = ["arrivals-first", "fcfs", "swap", "search", "exact", {"use": "hindsight", "effort": 0.02}]
RESULTS = ["summary.json", "days.csv", "landings.csv"]

needs_shared = unittest.skipUnless(SHARED.is_dir(), "the independent checkers and data are not in ../shared")


def overtakings(rows):
    """The pairs of flights on one route that land out of first-come order. A go-around rejoins behind."""
    queues = collections.defaultdict(list)
    for row in rows:
        if row["landing"] and row["go_around"] == "0":
            queues[row["policy"], row["day"], row["route"]].append(row)
    return [
        (first, second)
        for queue in queues.values()
        for first, second in zip(queue, queue[1:])
        if int(first["landing"]) > int(second["landing"])
    ]


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def execute(self, *words, status=0, **options):
        done = subprocess.run(
            [str(word) for word in words],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=900,
            **options,
        )
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def call(self, *words, **options):
        return self.execute(PROGRAM, *words, **options)

    def refused(self, *words):
        """The message of a command that must exit 2 and change nothing."""
        before = self.snapshot()
        message = self.call(*words, status=2).stderr
        self.assertEqual(self.snapshot(), before)
        return message

    def snapshot(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def write(self, name, content):
        """JSON is YAML, so a dictionary makes a scenario or an instance."""
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(content if isinstance(content, str) else json.dumps(content))
        return name

    def simulate(self, scenario, *flags, out="out"):
        self.call("run", scenario, "--out", out, *flags)
        return self.json(f"{out}/summary.json")

    def simulate_in_shards(self, scenario, *flags):
        """Runs two shards, into the folders 1 and 2, and merges them into `merged`."""
        for shard in (1, 2):
            self.call("run", scenario, *flags, "--shard", f"{shard}/2", "--out", shard)
        self.call("merge", 1, 2, "--out", "merged")

    def json(self, name):
        return json.loads((self.folder / name).read_text())

    def rows(self, name):
        with open(self.folder / name, newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def assert_same_files(self, first, second, names=RESULTS):
        for name in names:
            self.assertTrue(
                (self.folder / first / name).read_bytes() == (self.folder / second / name).read_bytes(),
                f"{name} differs between {first} and {second}",
            )
