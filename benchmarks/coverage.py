"""How often the 95% intervals of short runs hold the value of a very long one."""

import json
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from program import DAY, PROGRAM, output

SEEDS = 1000
LONG_RUN_DAYS = 100_000


def summary(days: int, jobs: int, seed: int) -> Any:
    with tempfile.TemporaryDirectory() as out:
        output(PROGRAM, "run", DAY, "--days", days, "--seed", seed, "--jobs", jobs, "--out", out)
        return json.loads((Path(out) / "summary.json").read_text())


def figures(run: Any) -> dict[str, tuple[float, list[float]]]:
    found = {f"{p['name']} mean": (p["delay"]["mean"], p["delay"]["mean_ci95"]) for p in run["policies"]}
    change = run["comparisons"][0]
    found["change"] = change["mean_delay_change"], change["ci95"]
    found["gain"] = change["gain"], change["gain_ci95"]
    return found


def main() -> None:
    cores = len(os.sched_getaffinity(0))
    truth = {name: value for name, (value, _) in figures(summary(LONG_RUN_DAYS, cores, 0)).items()}
    print(f"{LONG_RUN_DAYS} days:", ", ".join(f"{name} {value:.3f}" for name, value in truth.items()))
    for days in (10, 20, 50):
        with ThreadPoolExecutor(cores) as pool:
            runs = [figures(run) for run in pool.map(partial(summary, days, 1), range(1, SEEDS + 1))]
        held = {
            name: sum(run[name][1][0] <= truth[name] <= run[name][1][1] for run in runs) for name in truth
        }
        print(
            f"{days} days:",
            ", ".join(f"{name} {count / SEEDS:.1%}" for name, count in held.items()),
            flush=True,
        )


if __name__ == "__main__":
    main()
