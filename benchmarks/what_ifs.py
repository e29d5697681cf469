"""Weigh `compare` against separate runs, and count how often `--precision` is right about a rare closure."""

import datetime
import json
import os
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from program import PROGRAM, ROOT, SHARED, measure, output

SCHEMES = [ROOT / "scenarios" / "examples" / name for name in ("fleet-icao.yaml", "fleet-recat.yaml")]
RARE_CLOSURE = SHARED / "cases" / "what-ifs" / "rare-closure.yaml"
SEEDS = 200
LONG_RUN_DAYS = 200_000


def print_comparison(out: Path) -> None:
    flags = ("--days", 2000)
    apart = sum(measure(out, "run", scenario, *flags, repeats=5)[0] for scenario in SCHEMES)
    together, _ = measure(out, "compare", *SCHEMES, *flags, repeats=5)
    print(f"compare takes {together / apart:.2f} times as long as two runs, at {together:.1f} s", flush=True)


def print_memory(folder: Path) -> None:
    """For scenarios with a timetable of 200,000 flights."""
    start = datetime.datetime(2030, 1, 1)
    times = (start + datetime.timedelta(minutes=3 * number) for number in range(200_000))
    (folder / "t.csv").write_text("time,type\n" + "".join(f"{time},A320\n" for time in times))
    scenario = folder / "s.yaml"
    scenario.write_text("traffic: {file: t.csv}\npolicies: [fcfs]\n")
    _, one = measure(folder / "one", "run", scenario, repeats=1)
    _, many = measure(folder / "many", "compare", *[scenario] * 10, repeats=1)
    print(f"compare of ten timetables takes {many / one:.2f} times the memory of one run, at {many:.0f} MB")


def rare_closure(*flags: object) -> Any:
    with tempfile.TemporaryDirectory() as out:
        output(PROGRAM, "run", RARE_CLOSURE, *flags, "--out", out)
        return json.loads((Path(out) / "summary.json").read_text())


def print_coverage() -> None:
    truth = rare_closure("--days", LONG_RUN_DAYS, "--seed", 0)["policies"][0]["delay"]
    print(
        f"{LONG_RUN_DAYS} days: {truth['mean']:.1f} ± {truth['mean_ci95'][1] - truth['mean']:.1f} s",
        flush=True,
    )
    for precision in ("15s", "60s"):
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            runs = list(
                pool.map(
                    partial(rare_closure, "--jobs", 1, "--precision", precision, "--seed"),
                    range(1, SEEDS + 1),
                )
            )
        intervals = [run["policies"][0]["delay"]["mean_ci95"] for run in runs]
        held = sum(low <= truth["mean"] <= high for low, high in intervals)
        days = statistics.median(run["days"] for run in runs)
        print(
            f"--precision {precision}: {held} of {SEEDS} hold it; the median run has {days:.0f} days",
            flush=True,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print_comparison(Path(folder) / "out")
        print_memory(Path(folder))
    if RARE_CLOSURE.exists():
        print_coverage()
