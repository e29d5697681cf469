"""Times closures, overload and hard instances on one core, beside a plain day under fcfs."""

import json
import random
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from program import DAY, PROGRAM, ROOT, SHARED, measure, processor_seconds, solve

SLOW = SHARED / "cases" / "slow"
EXAMPLES = ROOT / "scenarios" / "examples"
GATWICK = SHARED / "airports" / "gatwick-summer.yaml"
SEEDS = range(1, 6)


class Timer:
    """Gives processor time in seconds, and in plain days: what one day of day.yaml takes under fcfs."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self.plain_day = min(self.run(DAY, "--policies", "fcfs", "--days", 2000) for _ in range(3))

    def run(self, scenario: Path, *flags: object) -> float:
        """The seconds for each day."""
        seconds = processor_seconds(PROGRAM, "run", scenario, *flags, "--jobs", 1, "--out", self.out)
        return seconds / int(self.summary()["days"])

    def summary(self) -> Any:
        return json.loads((self.out / "summary.json").read_text())

    def text(self, seconds: float) -> str:
        return f"{seconds:.3g} s, or {seconds / self.plain_day:.0f} plain days"


def print_exact(timer: Timer, scenario: Path) -> None:
    times, unproven = [], 0
    for seed in SEEDS:
        times.append(timer.run(scenario, "--seed", seed))
        unproven += timer.summary()["policies"][0]["unproven_ticks"]
    mean = timer.text(sum(times) / len(times))
    print(f"{scenario.stem}: a day takes {mean}; {unproven} unproven ticks", flush=True)


def print_hindsight(timer: Timer, scenario: Path) -> None:
    day = timer.text(timer.run(scenario, "--policies", "hindsight", "--days", 2))
    unproven = timer.summary()["policies"][0]["unproven_days"]
    both = ("--policies", "exact,hindsight", "--days", 2, "--jobs", 1)
    _, megabytes = measure(timer.out, "run", scenario, *both, repeats=1)
    print(f"  hindsight: {day}; {unproven} of 2 days unproven; with exact, {megabytes:.0f} MB", flush=True)


def print_swap(timer: Timer) -> None:
    for load, days in ((1.3, 40), (2, 4)):
        periods = f"traffic.periods=[{{from: '06:00', to: '22:00', load: {load}}}]"
        flags = ("--policies", "swap", "--set", "window.max_delay=6h", "--set", periods, "--days", days)
        day = timer.text(timer.run(SLOW / "overload.yaml", *flags))
        print(f"swap at load {load}: a day takes {day}", flush=True)


def print_mixed_overload(timer: Timer) -> None:
    """40 arrivals and 40 departures an hour."""
    for hours in (2, 4, 6):
        periods = [{"from": "06:00", "to": f"{6 + hours}:00", "rate": 40}]
        traffic = {"mix": {"medium": 88, "heavy": 12}, "periods": periods}
        scenario = timer.out.with_name("overload.yaml")
        scenario.write_text(
            json.dumps({"separation": "icao", "traffic": traffic, "departures": {"periods": periods}})
        )
        rule = timer.run(scenario, "--policies", "arrivals-first", "--days", 100)
        for policy, days in (("swap", 100), ("exact", 2)):
            day = timer.run(scenario, "--policies", policy, "--days", days)
            print(f"{hours} h of overload, {policy}: {day:.3g} s, or {day / rule:.0f} of arrivals-first")


def print_others(timer: Timer) -> None:
    for objective in ("absolute", "squared"):
        words = ("experiment", "--aircraft", 40, "--instances", 100, "--objective", objective)
        print(f"100 instances of 40 aircraft, {objective}:", timer.text(processor_seconds(PROGRAM, *words)))


def print_waits(timer: Timer) -> None:
    """The questions that planners repeat."""
    print(f"a plain day: {timer.plain_day * 1000:.2f} ms", flush=True)
    for stretch, days in ((1, 40), (1.2, 40)) if GATWICK.exists() else ():
        flags = ("--policies", "exact", "--set", f"conditions.stretch={stretch}", "--days", days)
        day = timer.text(timer.run(GATWICK, *flags))
        unproven = timer.summary()["policies"][0]["unproven_ticks"]
        print(f"Gatwick, exact, stretch {stretch}: a day takes {day}; {unproven} unproven ticks", flush=True)
    for example, words in (
        ("hub.yaml", ["--policies", "fcfs,swap,exact"]),
        ("mixed-mode.yaml", ["--policies", "arrivals-first,swap", "--envelope"]),
    ):
        seconds = processor_seconds(
            PROGRAM, "capacity", EXAMPLES / example, "--max-mean-delay", "4min", *words, "--jobs", 1
        )
        print(f"capacity {example} {' '.join(words)}: {timer.text(seconds)}", flush=True)


def write_long_queue(file: Path, table: list[list[int]], advance: int) -> None:
    """5,000 aircraft that may land `advance` early, a little too close for first-come order."""
    draws = random.Random(1)
    target = float(advance)
    aircraft: list[dict[str, object]] = []
    for number in range(5000):
        target += draws.expovariate(1.05 * len(table) ** 2 / sum(sum(row) for row in table))
        window = {"earliest": int(target) - advance, "target": int(target), "latest": int(target) + 200_000}
        aircraft.append({"id": f"a{number}", "category": draws.choice("abcd"), **window})
    file.write_text(
        json.dumps({"separation": {"categories": list("abcd"), "seconds": table}, "aircraft": aircraft})
    )


def print_time_limits(file: Path) -> None:
    # Both break the triangle inequality. In the second a gap reaches across up to 20 landings.
    near = [[90, 70, 50, 50], [150, 100, 60, 60], [50, 50, 110, 60], [50, 50, 120, 110]]
    far = [[400, 20, 30, 20], [20, 20, 20, 30], [30, 20, 20, 20], [20, 30, 20, 300]]
    for limit in (0.5, 2):
        longest = 0.0
        for table, advance in ((near, 120), (near, 100_000), (far, 100_000)):
            write_long_queue(file, table, advance)
            for policy in ("fcfs", "swap", "search", "exact"):
                start = time.perf_counter()
                solve(file, "--policy", policy, "--time-limit", f"{limit}s")
                longest = max(longest, time.perf_counter() - start)
        print(f"--time-limit {limit}s: at most {longest:.3f} s", flush=True)


def main(folder: Path) -> None:
    timer = Timer(folder / "out")
    print_waits(timer)
    if sys.argv[1:] == ["waits"]:
        return
    if not SLOW.exists():
        raise SystemExit(f"the scenarios of hard days are not in {SLOW}")
    for scenario in sorted(SLOW.glob("*.yaml")):
        print_exact(timer, scenario)
        print_hindsight(timer, scenario)
    print_swap(timer)
    print_mixed_overload(timer)
    print_others(timer)
    print_time_limits(folder / "long.yaml")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
