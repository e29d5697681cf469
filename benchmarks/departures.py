"""Time a day with departures against a day of arrivals alone, and scaling with days."""

import json
import tempfile
from pathlib import Path

from program import DAY, ROOT, SHARED, measure

GATWICK = SHARED / "airports" / "gatwick-summer.yaml"
MIXED_DAY = GATWICK if GATWICK.exists() else ROOT / "scenarios" / "examples" / "mixed-mode.yaml"


def milliseconds_a_day(scenario: Path, policy: str, days: int, out: Path) -> float:
    seconds, _ = measure(out, "run", scenario, "--policies", policy, "--days", days, "--jobs", 1, repeats=2)
    return 1000 * seconds / days


def main(out: Path) -> None:
    print(f"{MIXED_DAY.name} against {DAY.name}")
    for policy, days, rival, rivals_days in (
        ("arrivals-first", 1000, "fcfs", 3000),
        ("swap", 400, "swap", 1500),
        ("exact", 60, "exact", 400),
    ):
        alone = milliseconds_a_day(DAY, rival, rivals_days, out)
        mixed = milliseconds_a_day(MIXED_DAY, policy, days, out)
        print(
            f"{policy}: {mixed:.1f} ms a day, {mixed / alone:.1f} times {rival} at {alone:.2f} ms", flush=True
        )
    (exact,) = json.loads((out / "summary.json").read_text())["policies"]
    print(f"exact proves {1 - exact['unproven_ticks'] / exact['ticks']:.2%} of {exact['ticks']} ticks")

    flags = ("--policies", "arrivals-first", "--landings", "--jobs", 2)
    few, many = (measure(out, "run", MIXED_DAY, "--days", days, *flags, repeats=1) for days in (500, 5000))
    print(
        f"5,000 days against 500: {many[0] / few[0]:.1f} times the time, "
        f"{many[1] / few[1]:.2f} times the memory ({many[1]:.0f} MB)"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "run")
