"""Time a day under each policy against a SimPy model, and scaling with jobs and days."""

import re
import tempfile
from pathlib import Path

from program import DAY, SHARED, measure, output

BASELINE = SHARED / "tools" / "reference_sim.py"


def run_day(out: Path, *flags: object, repeats: int = 3) -> tuple[float, float]:
    return measure(out, "run", DAY, *flags, repeats=repeats)


def baseline_milliseconds(out: Path, policies: str) -> dict[str, float]:
    if not BASELINE.exists():
        return {}
    run_day(out, "--days", 50, "--policies", policies, "--landings", repeats=1)
    printed = output("/usr/bin/python3", BASELINE, out)
    return {policy: float(ms) for policy, ms in re.findall(r"(\w+): ([\d.]+) ms per day", printed)}


def main(out: Path) -> None:
    baseline = baseline_milliseconds(out, "fcfs,swap")
    for policy, days in (("fcfs", 4000), ("swap", 2000), ("exact", 1000)):
        milliseconds = 1000 * run_day(out, "--policies", policy, "--days", days, "--jobs", 1)[0] / days
        rival = "fcfs" if policy == "fcfs" else "swap"
        line = f"{policy}: {milliseconds:.2f} ms a day"
        if baseline:
            line += f", {baseline[rival] / milliseconds:.0f} times SimPy's {rival} at {baseline[rival]} ms"
        print(line, flush=True)

    # Alternately, so that a drift in the machine's speed meets both alike.
    rounds = [run_day(out, "--days", 6000, "--jobs", jobs, repeats=1)[0] for jobs in (1, 2) * 3]
    print(f"--jobs 2: {min(rounds[::2]) / min(rounds[1::2]):.2f} times as fast as --jobs 1", flush=True)
    for flags in ((), ("--landings",)):
        few, many = (run_day(out, "--days", days, "--jobs", 2, *flags, repeats=2) for days in (1000, 10000))
        print(
            f"10,000 days against 1,000{' with --landings' if flags else ''}: {many[0] / few[0]:.1f} times "
            f"the time, {many[1] / few[1]:.2f} times the memory ({many[1]:.0f} MB); "
            f"the report has {(out / 'report.html').stat().st_size / 1000:.0f} kB",
            flush=True,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "run")
