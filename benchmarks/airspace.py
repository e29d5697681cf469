"""Time `exact` with four routes against without, and measure how much of its gain the routes leave."""

import json
import tempfile
from pathlib import Path
from typing import Any

from program import DAY, PROGRAM, ROOT, measure, output

EXAMPLES = ROOT / "scenarios" / "examples"
FOUR_ROUTES = "airspace={routes: {a: {share: 40}, b: {share: 23}, c: {share: 18}, d: {share: 17}}}"


def print_speed(scenario: Path, days: int, out: Path) -> None:
    words = ("run", scenario, "--policies", "exact", "--days", days, "--jobs", 1, "--set")
    # Alternately, since the machine's speed drifts.
    rounds = [
        [measure(out, *words, one, repeats=1)[0] for one in (FOUR_ROUTES, "airspace=null")] for _ in range(3)
    ]
    routed, free = (min(times) for times in zip(*rounds))
    print(
        f"{scenario.name}: {routed / free:.2f} times as long routed, {1000 * routed / days:.1f} ms a day",
        flush=True,
    )


def example(out: Path, *changes: str) -> Any:
    flags = [word for change in changes for word in ("--set", change)]
    output(PROGRAM, "run", EXAMPLES / "four-routes.yaml", "--days", 1000, *flags, "--out", out)
    return json.loads((out / "summary.json").read_text())


def print_gains(out: Path) -> None:
    cases: list[list[str]] = [
        ["airspace.overtaking=true"],
        [],
        ["planning.weights=fuel"],
        ["planning.weights=fuel", "planning.objective=absolute"],
    ]
    for changes in cases:
        summary = example(out, *changes)
        print(" ".join(changes) or "as it is")
        for policy, pair in zip(summary["policies"], [None, *summary["comparisons"]]):
            gain = f", gain {pair['gain']:.1%} ± {pair['gain_ci95'][1] - pair['gain']:.1%}" if pair else ""
            delay, fuel = policy["delay"]["mean"], policy["fuel_per_day"]
            print(f"  {policy['name']}: {delay:.0f} s, {fuel:.0f} kg a day{gain}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for path, length in (
            (DAY, 150),
            (EXAMPLES / "four-routes.yaml", 150),
            (EXAMPLES / "fleet-recat.yaml", 300),
            (EXAMPLES / "mixed-mode.yaml", 50),
        ):
            print_speed(path, length, Path(folder) / "out")
        print_gains(Path(folder) / "out")
