"""Time the Python package against the command line and a SimPy model, and look for leaks over many calls."""

import gc
import os
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import SupportsIndex

import psutil
from program import DAY, PROGRAM, output
from speed import baseline_milliseconds

import arrivalsim

ROUNDS = 5
CALLS = 100


def first_come(instance: arrivalsim.Instance) -> list[int]:
    return list(range(len(instance.aircraft)))


def first_come_by_numpy(instance: arrivalsim.Instance) -> Iterable[SupportsIndex]:
    return instance.target.argsort(kind="stable")


def least_seconds(*works: Callable[[], object]) -> list[float]:
    """Alternately, so that a drift in the machine's speed meets all alike."""
    least = [float("inf")] * len(works)
    for _ in range(ROUNDS):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            least[index] = min(least[index], time.perf_counter() - start)
    return least


def against_command_line(out: Path, policy: str, days: int, jobs: int) -> None:
    flags = ["--policies", policy, "--days", days, "--jobs", jobs, "--out", out]
    command, call = least_seconds(
        lambda: output(PROGRAM, "run", DAY, *flags),
        lambda: arrivalsim.run(DAY, [policy], days=days, jobs=jobs).days,
    )
    print(
        f"{policy}, {days} days, {jobs} jobs: {call:.3f} s from Python and {command:.3f} s as a command, "
        f"{call / command:.2f} times as long",
        flush=True,
    )


def fixed_costs() -> None:
    """Of calls that have next to no work."""
    instance = arrivalsim.EXAMPLES / "instances" / "small.yaml"
    scenario = {"days": 1, "traffic": {"periods": [{"from": "06:00", "to": "06:10", "rate": 10}]}}
    calls: dict[str, Callable[[], object]] = {
        "solve": lambda: arrivalsim.solve(instance),
        "run": lambda: arrivalsim.run(scenario, ["fcfs"], jobs=1),
        "run with a Python policy": lambda: arrivalsim.run(scenario, [first_come], jobs=1),
    }
    for name, call in calls.items():
        (cold,) = least_seconds(call)
        with arrivalsim.keep_warm():
            warm = min(least_seconds(call, call, call))
        print(f"{name}: {1000 * cold:.1f} ms, and {1000 * warm:.1f} ms in keep_warm", flush=True)
    (seconds,) = least_seconds(
        lambda: arrivalsim.Instance(target=[0, 10, 20], category=[2, 0, 1]).order("exact")
    )
    print(f"an Instance, built and ordered: {1000 * seconds:.2f} ms", flush=True)


def own_policies(out: Path) -> None:
    days = 200
    policies = (first_come, first_come_by_numpy)
    baselines: list[dict[str, float]] = []
    runs = [partial(arrivalsim.run, DAY, [policy], days=days, jobs=1) for policy in policies]
    times = least_seconds(*runs, lambda: baselines.append(baseline_milliseconds(out, "fcfs")))
    for policy, seconds in zip(policies, times):
        milliseconds = 1000 * seconds / days
        line = f"{policy.__name__}: {milliseconds:.2f} ms a day"
        if baselines[0]:
            simpy = min(baseline["fcfs"] for baseline in baselines)
            line += f", {simpy / milliseconds:.1f} times as fast as SimPy's {simpy} ms"
        print(line, flush=True)


def leaks(folder: Path) -> None:
    tempfile.tempdir = os.environ["TMPDIR"] = str(folder)
    me = psutil.Process()

    def after(calls: int) -> str:
        for _ in range(calls):
            result = arrivalsim.run(DAY, ["swap", first_come], landings=True, days=2)
            assert result.landings is not None and len(result.landings) == result.days.flights.sum()
        gc.collect()
        return (
            f"{me.memory_info().rss / 1e6:.1f} MB, {me.num_fds()} open files, {me.num_threads()} threads, "
            f"{len(me.children(recursive=True))} processes, {len(os.listdir(folder))} temporary files"
        )

    print(f"after 10 calls: {after(10)}")
    for _ in range(2):
        print(f"after {CALLS} more: {after(CALLS)}", flush=True)


def main(folder: Path) -> None:
    fixed_costs()
    runs = (("fcfs", 1000, 1), ("fcfs", 4000, 2), ("swap", 1000, 1), ("exact", 1000, 2))
    for policy, days, jobs in runs:
        against_command_line(folder / "run", policy, days, jobs)
    own_policies(folder / "run")
    (folder / "calls").mkdir()
    leaks(folder / "calls")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
