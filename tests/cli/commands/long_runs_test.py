"""Interruption, resuming, shards and merging."""

import os
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from program import EXAMPLES, PEAK, PROGRAM, ROOT, ProgramTest

NOISY = PEAK | {"uncertainty": {"spacing_sd": "10s", "go_arounds": 0.02}, "policies": ["fcfs", "exact"]}


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


class LongRunTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("s.yaml", NOISY)

    def start(self, *flags, on_interrupt=signal.SIG_DFL):
        process = subprocess.Popen(
            [PROGRAM, "run", "s.yaml", "--out", "out", "--landings", *map(str, flags)],
            text=True,
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, on_interrupt),
        )
        self.addCleanup(process.stderr.close)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def days_done(self):
        return (
            self.json("out/checkpoint.json")["run"]["days_done"]
            if (self.folder / "out/checkpoint.json").exists()
            else 0
        )

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def start_endless(self, *flags, **options):
        """A run that has saved some more days, and its workers."""
        before = self.days_done()
        process = self.start("--days", 10_000_000, "--jobs", 2, *flags, **options)
        self.wait_until(lambda: self.days_done() > before)
        workers = [
            int(stat.parent.name)
            for stat in Path("/proc").glob("[0-9]*/stat")
            if self.parent_of(stat) == process.pid
        ]
        self.assertEqual(len(workers), 2)
        return process, workers

    @staticmethod
    def parent_of(stat):
        try:
            return int(stat.read_text().rsplit(")", 1)[1].split()[1])
        except OSError:
            return None

    def assert_resumes_to_the_plain_result(self):
        self.assertFalse((self.folder / "out/summary.json").exists())
        days = self.days_done() + 3
        self.simulate("s.yaml", "--days", days, "--landings", "--resume")
        self.simulate("s.yaml", "--days", days, "--landings", out="plain")
        self.assert_same_files("out", "plain")


class Interruption(LongRunTest):
    def test_kills_at_random_moments_lose_nothing(self):
        moments = random.Random(1)
        for attempt in range(8):
            if attempt % 2:
                process, workers = self.start_endless("--resume")
            else:
                process, workers = self.start("--days", 10_000_000, "--resume"), []
            time.sleep(moments.uniform(0.03, 0.15))
            process.kill()
            process.wait()
            self.wait_until(lambda: not any(map(is_running, workers)))
        self.assert_resumes_to_the_plain_result()

    def test_signals_and_a_dead_worker_keep_the_finished_days(self):
        for stop, cause in (
            (lambda parent, _: os.killpg(parent, signal.SIGINT), "interrupted"),
            (lambda parent, _: os.kill(parent, signal.SIGTERM), "interrupted"),
            (lambda _, worker: os.kill(worker, signal.SIGKILL), "died of signal 9"),
        ):
            process, workers = self.start_endless("--resume")
            stop(process.pid, workers[0])
            self.assertEqual(process.wait(60), 1)
            self.assertRegex(
                process.stderr.read(), f"{cause}.* {self.days_done()} of 10000000 days are kept.*--resume"
            )
            self.assertFalse(any(map(is_running, workers)))
        self.assert_resumes_to_the_plain_result()

    def test_an_inherited_ignore_of_ctrl_c_holds(self):
        process, _ = self.start_endless(on_interrupt=signal.SIG_IGN)
        os.killpg(process.pid, signal.SIGINT)
        # A run that stops saves once more, so it takes two more saves to show that this one goes on.
        for _ in range(2):
            before = self.days_done()
            self.wait_until(lambda: self.days_done() > before or process.poll() is not None)
        self.assertIsNone(process.poll())

    def test_a_full_disk_is_a_failure(self):
        done = self.call(
            "run",
            "s.yaml",
            "--out",
            "out",
            "--landings",
            "--days",
            10_000,
            status=1,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000)),
        )
        self.assertIn("cannot write out/landings.csv", done.stderr)
        self.assert_resumes_to_the_plain_result()

    def test_two_runs_cannot_share_a_folder(self):
        process, _ = self.start_endless()
        self.assertIn("another run is writing", self.call("run", "s.yaml", "--out", "out", status=2).stderr)
        self.assertIsNone(process.poll())


class Resuming(LongRunTest):
    def test_extends_a_finished_run(self):
        self.simulate("s.yaml", "--days", 5, "--landings")
        self.assertIn(
            "resumed after 5 days",
            self.call("run", "s.yaml", "--out", "out", "--landings", "--resume").stderr,
        )
        self.simulate("s.yaml", "--landings", out="plain")
        self.assert_same_files("out", "plain")

    def test_refuses_another_kind_of_result(self):
        commands = (["sweep", "s.yaml", "--vary", "seed=1", "--days", 1], ["run", "s.yaml", "--days", 1])
        for first, second in (commands, commands[::-1]):
            self.call(*first, "--out", "out")
            self.assertIn("other results", self.refused(*second, "--out", "out", "--resume"))

    def test_refuses_another_run(self):
        for name in ("timetable.yaml", "arrivals.csv"):
            shutil.copy(EXAMPLES / name, self.folder)
        run = ["run", "timetable.yaml", "--out", "out", "--set", "traffic.lateness_sd=5min"]
        self.call(*run, "--days", 6)
        for flags, cause in (
            (["--seed", 9], "seed: 9"),
            (["--set", "planning.freeze=4min"], "freeze"),
            (["--days", 5], "6 days"),
            (["--set", "traffic.encoding=gbk"], "its scenario lacks `encoding: gbk`"),
            (["--landings"], "without --landings"),
            (["--shard", "1/2"], "shard 1/2"),
        ):
            self.assertIn(cause, self.refused(*run, "--resume", *flags))
        self.write("arrivals.csv", (self.folder / "arrivals.csv").read_text().replace("A320", "B744"))
        self.assertIn("timetable has other content", self.refused(*run, "--resume"))


class Shards(LongRunTest):
    def shards(self, count, *words):
        for index in range(1, count + 1):
            self.call(*words, "--shard", f"{index}/{count}", "--out", f"shard{index}")
        return [f"shard{index}" for index in range(1, count + 1)]

    def test_merge_in_any_order_to_the_plain_run(self):
        for scenario, days, count in (("s.yaml", 11, 3), (EXAMPLES / "timetable.yaml", 2, 4)):
            flags = ["--days", days, "--landings"]
            shards = self.shards(count, "run", scenario, *flags)
            self.assertFalse((self.folder / "shard1/summary.json").exists())
            self.call("merge", *shards[1:], shards[0], "--out", "out")
            self.simulate(scenario, *flags, out="plain")
            self.assert_same_files(
                "out", "plain", ["summary.json", "days.csv", "landings.csv", "report.html"]
            )

    def test_of_a_sweep_merge_to_the_plain_sweep(self):
        sweep = ["sweep", "s.yaml", "--vary", "traffic.scale=0.5,1", "--days", 5]
        self.call("merge", *reversed(self.shards(2, *sweep)), "--out", "out")
        self.call(*sweep, "--out", "plain")
        self.assert_same_files("out", "plain", ["sweep.csv", "report.html", "point-2/summary.json"])

    def test_may_have_any_name(self):
        self.simulate("s.yaml", out="plain")
        for names in (["[a]", "[b,c]"], ["++", "[]"], ["run", "{}"]):
            for index, name in enumerate(names, 1):
                self.call("run", "s.yaml", "--shard", f"{index}/2", "--out", name)
            self.call("merge", *names, "--out", "[out]")
            self.assert_same_files("[out]", "plain", ["summary.json"])

    def test_the_loop_in_the_manual_stops_at_ctrl_c(self):
        loop = next(
            line for line in (ROOT / "docs/long-runs.md").read_text().splitlines() if "for k in" in line
        )
        loop = loop.replace("scenarios/examples/hub.yaml --days 1000", "s.yaml --days 10000000 --out out-$k")
        shell = subprocess.Popen(
            ["bash", "-c", f'arrivalsim() {{ "$0" "$@"; }}; {loop}', PROGRAM],
            cwd=self.folder,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.addCleanup(shell.wait)
        self.addCleanup(lambda: shell.poll() is None and os.killpg(shell.pid, signal.SIGKILL))
        self.wait_until((self.folder / "out-1/checkpoint.json").exists)
        os.killpg(shell.pid, signal.SIGINT)
        self.wait_until(lambda: shell.poll() is not None or (self.folder / "out-2").exists())
        self.assertFalse((self.folder / "out-2").exists())

    def test_every_fault_is_named(self):
        shards = self.shards(6, "run", "s.yaml")
        self.assertIn("overwrite this input", self.refused("merge", *shards, "--out", "shard2"))
        self.call("run", "s.yaml", "--seed", 2, "--shard", "3/6", "--out", "shard3")
        for name in ("shard4/days.csv", "shard5/checkpoint.json"):
            self.write(name, (self.folder / name).read_text().replace("1", "3"))
        message = self.refused("merge", *shards[:5], "shard1", "--out", "out")
        for fault in (
            "shard 6/6 is missing",
            "shard 1/6 is repeated",
            "shard3: from another run",
            "shard4/days.csv: the file is damaged",
            "shard5/checkpoint.json: the file is damaged",
        ):
            self.assertIn(fault, message)


if __name__ == "__main__":
    unittest.main()
