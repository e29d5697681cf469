"""Times closures, overload and hard instances beside a build of release 1.0, on one core."""

import json
import random
import tempfile
import time
from pathlib import Path
from typing import Any

from against import build, processor_seconds
from program import DAY, PROGRAM, ROOT, SHARED, measure, output

FIRST_RELEASE = "11cb8f2"
SLOW = SHARED / "cases" / "slow"
SEEDS = range(1, 6)


class Race:
    """Runs a command with both programs, each into a folder of its own."""

    def __init__(self, folder: Path) -> None:
        self.programs = (build(FIRST_RELEASE), PROGRAM)
        self.outs = (folder / "old", folder / "new")

    def seconds(self, *words: object, turns: int = 1) -> tuple[float, float]:
        times = [[processor_seconds(program, *words) for program in self.programs] for _ in range(turns)]
        return min(old for old, _ in times), min(new for _, new in times)

    def run(self, scenario: Path, *flags: object) -> tuple[float, float]:
        old, new = (
            processor_seconds(program, "run", scenario, *flags, "--jobs", 1, "--out", out)
            for program, out in zip(self.programs, self.outs)
        )
        return old, new

    def figures(self, file: str, name: str) -> list[Any]:
        return [json.loads((out / file).read_text())["policies"][0][name] for out in self.outs]


def ratio_text(old: float, new: float) -> str:
    return f"{old:.3g} s to {new:.3g} s, {old / new:.1f} times as fast"


def print_exact(race: Race, scenario: Path) -> None:
    times, costs, unproven = [], [], []
    for seed in SEEDS:
        times.append(race.run(scenario, "--seed", seed))
        old_cost, new_cost = race.figures("summary.json", "cost_per_day")
        costs.append(new_cost / old_cost)
        unproven.append(race.figures("summary.json", "unproven_ticks"))
    by_seed = ", ".join(f"{old / new:.1f}" for old, new in times)
    old_ticks, new_ticks = (sum(ticks) for ticks in zip(*unproven))
    print(
        f"{scenario.stem}: {ratio_text(*(sum(column) for column in zip(*times)))} ({by_seed}); "
        f"at most {max(costs):.4f} times the cost; unproven ticks {old_ticks} to {new_ticks}",
        flush=True,
    )


def print_hindsight(race: Race, scenario: Path) -> None:
    flags = ("--policies", "hindsight", "--days", 2)
    seconds = ratio_text(*race.run(scenario, *flags))
    unproven = race.figures("summary.json", "unproven_days")
    both = ("--policies", "exact,hindsight", "--days", 2, "--jobs", 1)
    _, megabytes = measure(race.outs[1], "run", scenario, *both, repeats=1)
    print(f"  hindsight: {seconds}; unproven days {unproven}; with exact, {megabytes:.0f} MB", flush=True)


def print_swap(race: Race) -> None:
    for load, days in ((1.3, 40), (2, 4)):
        periods = f"traffic.periods=[{{from: '06:00', to: '22:00', load: {load}}}]"
        flags = ("--policies", "swap", "--set", "window.max_delay=6h", "--set", periods, "--days", days)
        whole = ratio_text(*race.run(SLOW / "overload.yaml", *flags))
        own = ratio_text(*race.figures("run.json", "planning_seconds"))
        race.run(SLOW / "overload.yaml", *flags, "--landings")
        old, new = ((out / "landings.csv").read_text().splitlines() for out in race.outs)
        same = all(after.startswith(before) for before, after in zip(old, new, strict=True))
        print(f"swap at load {load}: {whole}; in the policy {own}; the same landings: {same}", flush=True)


def print_others(race: Race) -> None:
    turns = [race.run(DAY, "--policies", "exact", "--days", 300) for _ in range(3)]
    print("exact on the usual day:", ratio_text(*(min(times) for times in zip(*turns))), flush=True)
    for objective in ("absolute", "squared"):
        words = ("experiment", "--aircraft", 40, "--instances", 100, "--objective", objective)
        print(f"40 aircraft, {objective}:", ratio_text(*race.seconds(*words)), flush=True)
    hub = ROOT / "scenarios" / "examples" / "hub.yaml"
    print("capacity:", ratio_text(*race.seconds("capacity", hub, "--max-mean-delay", "4min")), flush=True)
    small = ("run", DAY, "--policies", "fcfs", "--days", 1, "--jobs", 1, "--out")
    times = [
        min(processor_seconds(program, *small, out) for _ in range(20))
        for program, out in zip(race.programs, race.outs)
    ]
    print("one day:", ratio_text(*times), flush=True)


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
                output(PROGRAM, "solve", file, "--json", "--policy", policy, "--time-limit", f"{limit}s")
                longest = max(longest, time.perf_counter() - start)
        print(f"--time-limit {limit}s: at most {longest:.3f} s", flush=True)


def main(folder: Path) -> None:
    if not SLOW.exists():
        raise SystemExit(f"the scenarios of hard days are not in {SLOW}")
    race = Race(folder)
    for scenario in sorted(SLOW.glob("*.yaml")):
        print_exact(race, scenario)
        print_hindsight(race, scenario)
    print_swap(race)
    print_others(race)
    print_time_limits(folder / "long.yaml")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
