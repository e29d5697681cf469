"""Compares the built program with that of an earlier commit: first its results, then its speed.

benchmarks/against.py COMMIT
"""

import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from program import DAY, PROGRAM, ROOT, SHARED, output, processor_seconds, unpack_commit

POLICIES = "fcfs,arrivals-first,swap,search,exact,hindsight"
# These name the release, and are no result.
RELEASE_FIELDS = {"format_version", "version"}
ROUNDS = 9


def build(commit: str) -> Path:
    """That commit's program, built by its own script in a folder that is kept for the next time."""
    tree = ROOT / "build-against" / output("git", "-C", ROOT, "rev-parse", "--short", commit).strip()
    if not tree.exists():
        unpack_commit(commit, tree)
    # Early commits need Debian's own CMake, which another on the PATH would hide.
    output("env", f"PATH=/usr/bin:{os.environ['PATH']}", tree / "scripts" / "build", "arrivalsim")
    return tree / "build" / "arrivalsim"


def json_differences(old: object, new: object, path: str) -> Iterator[str]:
    """Where `new` lacks a field of `old`, or gives it another value or place. Added fields may follow."""
    if isinstance(old, dict) and isinstance(new, dict) and list(old) == list(new)[: len(old)]:
        for key in old.keys() - RELEASE_FIELDS:
            yield from json_differences(old[key], new[key], f"{path}/{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (before, after) in enumerate(zip(old, new)):
            yield from json_differences(before, after, f"{path}/{index}")
    elif repr(old) != repr(new):
        yield path


def csv_differences(old: Path, new: Path) -> Iterator[str]:
    with open(old, newline="") as old_file, open(new, newline="") as new_file:
        for line, (before, after) in enumerate(
            zip(csv.reader(old_file), csv.reader(new_file), strict=True), 1
        ):
            if before != after[: len(before)]:
                yield f"{new.name}:{line}"


def can_run(program: Path, scenario: Path, folder: Path) -> bool:
    words = [program, "run", scenario, "--days", "1", "--policies", "fcfs", "--out", folder / "old"]
    return subprocess.run(list(map(str, words)), capture_output=True).returncode == 0


def same_results(earlier: Path, scenario: Path, folder: Path, *flags: object) -> bool:
    old, new = folder / "old", folder / "new"
    for program, out in ((earlier, old), (PROGRAM, new)):
        output(program, "run", scenario, "--landings", "--out", out, *flags)
    summaries = [json.loads((out / "summary.json").read_text()) for out in (old, new)]
    differences = list(json_differences(summaries[0], summaries[1], "summary.json"))
    for table in ("days.csv", "landings.csv", "takeoffs.csv"):
        if (old / table).exists():
            differences += csv_differences(old / table, new / table)
    verdict = f"{len(differences)} differences, first {differences[0]}" if differences else "the same"
    print(f"{' '.join(map(str, (scenario.name, *flags)))}: {verdict}", flush=True)
    return not differences


def compare_speed(earlier: Path, folder: Path) -> None:
    examples = earlier.parents[1] / "scenarios" / "examples"
    for scenario, policy, days in (
        (DAY, "fcfs", 3000),
        (DAY, "swap", 1500),
        (DAY, "search", 60),
        (DAY, "exact", 300),
        (DAY, "hindsight", 60),
        (examples / "mixed-mode.yaml", "arrivals-first", 800),
        (examples / "mixed-mode.yaml", "exact", 100),
        (examples / "four-routes.yaml", "exact", 150),
        (examples / "closure.yaml", "exact", 100),
        (examples / "noisy-estimates.yaml", "swap", 300),
        (examples / "super-intensive.yaml", "exact", 40),
    ):
        if not scenario.exists():
            continue
        words = ("run", scenario, "--policies", policy, "--days", days, "--jobs", 1, "--out")
        # Alternately, so that a drift in the machine's speed meets both alike.
        ratios = [
            processor_seconds(PROGRAM, *words, folder / "new")
            / processor_seconds(earlier, *words, folder / "old")
            for _ in range(ROUNDS)
        ]
        spread = f"{min(ratios):.2f} to {max(ratios):.2f}"
        median = statistics.median(ratios)
        print(f"{scenario.name}, {policy}: {median:.3f} times the time ({spread})", flush=True)


def main(commit: str, folder: Path) -> bool:
    earlier = build(commit)
    # The earlier commit's own examples, since it may not know the keys of newer ones.
    scenarios = [
        *sorted(earlier.parents[1].glob("scenarios/examples/*.yaml")),
        *sorted(SHARED.glob("scenarios/*.yaml")),
        *sorted(ROOT.glob("tests/digests/crossings/*.yaml")),
    ]
    refused = [scenario for scenario in scenarios if not can_run(earlier, scenario, folder)]
    print("Left out, as that commit does not run them:", *(scenario.name for scenario in refused))
    same = [
        same_results(earlier, scenario, folder, *flags)
        for scenario in scenarios
        if scenario not in refused
        for flags in ((), ("--policies", POLICIES, "--days", 3))
    ]
    compare_speed(earlier, folder)
    return all(same)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if main(sys.argv[1], Path(scratch)) else 1)
