"""Several runways: `solve` beside CBC on OR-Library, the class-based set, and a day of each recipe."""

import csv
import itertools
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from program import PROGRAM, ROOT, SHARED, output, processor_seconds, solve

TIME_LIMIT = 30


class Aircraft(NamedTuple):
    earliest: int
    target: int
    latest: int
    early_cost: float
    late_cost: float
    gaps: list[int]


class Landing(NamedTuple):
    aircraft: int
    runway: int
    time: int


def read_instance(file: Path) -> list[Aircraft]:
    count, _, *numbers = map(float, file.read_text().split())
    width = 6 + int(count)
    rows = (numbers[start : start + width] for start in range(0, len(numbers), width))
    return [Aircraft(int(r[1]), int(r[2]), int(r[3]), r[4], r[5], [int(gap) for gap in r[6:]]) for r in rows]


def model(fleet: list[Aircraft], block: list[int], runways: int) -> str:
    """In LP format. `on_i_r` puts i on runway r, and `ahead_i_j` says that i leads j on one runway."""
    pairs = list(itertools.permutations(block, 2))
    costs = (f"{fleet[i].early_cost} early_{i} + {fleet[i].late_cost} late_{i}" for i in block)
    lines = ["Minimize", " + ".join(costs), "Subject To", f"on_{block[0]}_0 = 1"]
    for i in block:
        lines.append(f"x_{i} + early_{i} - late_{i} = {fleet[i].target}")
        lines.append(" + ".join(f"on_{i}_{r}" for r in range(runways)) + " = 1")
    for i, j in pairs:
        slack = max(0, fleet[i].latest - fleet[j].earliest)
        lines.append(f"x_{j} - x_{i} - {fleet[i].gaps[j] + slack} ahead_{i}_{j} >= {-slack}")
        if i < j:
            lines += [
                f"ahead_{i}_{j} + ahead_{j}_{i} - on_{i}_{r} - on_{j}_{r} >= -1" for r in range(runways)
            ]
    lines += ["Bounds", *(f"{fleet[i].earliest} <= x_{i} <= {fleet[i].latest}" for i in block), "Binaries"]
    lines += [f"ahead_{i}_{j}" for i, j in pairs] + [f"on_{i}_{r}" for i in block for r in range(runways)]
    return "\n".join([*lines, "End"])


def solve_block(
    fleet: list[Aircraft], block: list[int], runways: int, seconds: float
) -> list[Landing] | None:
    """None if CBC has no proof in that time."""
    with tempfile.TemporaryDirectory() as scratch:
        question, answer = Path(scratch, "model.lp"), Path(scratch, "answer")
        question.write_text(model(fleet, block, runways))
        output("cbc", question, "seconds", max(seconds, 0.01), "solve", "solution", answer)
        status, *rows = answer.read_text().splitlines()
    if not status.startswith("Optimal"):
        return None
    values = {name: round(float(value)) for *_, name, value, _ in map(str.split, rows)}
    return [
        Landing(i, runway, values.get(f"x_{i}", 0))
        for i in block
        for runway in range(runways)
        if values.get(f"on_{i}_{runway}")
    ]


def placed_behind(
    fleet: list[Aircraft], ahead: list[Landing], block: list[Landing], runways: int
) -> list[Landing] | None:
    """The block with its runways renumbered so that it keeps clear of those ahead, if that can be done."""
    collisions = {
        (one.runway, other.runway)
        for one in ahead
        for other in block
        if -fleet[other.aircraft].gaps[one.aircraft]
        < other.time - one.time
        < fleet[one.aircraft].gaps[other.aircraft]
    }
    for numbers in itertools.permutations(range(runways)):
        if all((number, runway) not in collisions for runway, number in enumerate(numbers)):
            return [landing._replace(runway=numbers[landing.runway]) for landing in block]
    return None


def optimum_by_cbc(fleet: list[Aircraft], runways: int) -> float | None:
    """Solves blocks of aircraft apart, and merges those that collide, as the whole is far too large."""
    end = time.perf_counter() + TIME_LIMIT
    blocks: list[list[Landing]] = []
    for next_due in sorted(range(len(fleet)), key=lambda i: fleet[i].target):
        block = [Landing(next_due, 0, fleet[next_due].target)]
        while not (placed := placed_behind(fleet, list(itertools.chain(*blocks)), block, runways)):
            merged = [landing.aircraft for landing in blocks.pop() + block]
            if not (solved := solve_block(fleet, merged, runways, end - time.perf_counter())):
                return None
            block = solved
        blocks.append(placed)
    return sum(
        max(fleet[i].early_cost * (fleet[i].target - at), fleet[i].late_cost * (at - fleet[i].target))
        for i, _, at in itertools.chain(*blocks)
    )


def or_library(library: Path) -> None:
    ours, theirs, unproven = [], [], 0
    for row in csv.DictReader((library / "expected-several-runways.csv").read_text().splitlines()):
        file, runways, expected = library / f"{row['instance']}.txt", int(row["runways"]), float(row["cost"])
        start = time.perf_counter()
        found = solve(file, "--runways", runways)
        ours.append(time.perf_counter() - start)
        start = time.perf_counter()
        cost = optimum_by_cbc(read_instance(file), runways)
        theirs.append(time.perf_counter() - start)
        unproven += cost is None
        print(
            f"{file.stem} on {runways}: {found['cost']} {found['status']} in {ours[-1]:.3f} s; "
            f"CBC {'unproven' if cost is None else round(cost, 2)} in {theirs[-1]:.2f} s",
            flush=True,
        )
        if found["status"] != "optimal" or abs(found["cost"] - expected) > 0.005:
            raise SystemExit(f"exact should have proven {expected}")
    print(
        f"exact: {sum(ours):.1f} s in all, the slowest {max(ours):.2f} s. CBC leaves {unproven} "
        f"unproven after {TIME_LIMIT} s each, and takes {sum(theirs) / sum(ours):.0f} times as long"
    )


def class_based(folder: Path) -> None:
    for runways in (2, 3, 4):
        found = [solve(file, "--runways", runways) for file in sorted(folder.glob("*.yaml"))]
        proven = sum(one["status"] in ("optimal", "infeasible") for one in found)
        slowest = max(one["seconds"] for one in found)
        print(f"class-based on {runways}: {proven} of {len(found)} proven, the slowest in {slowest:.2f} s")


def recipes(out: Path) -> None:
    for file in sorted((ROOT / "scenarios" / "examples" / "runways").glob("*.yaml")):
        times = []
        for policy, days in (("tower", 200), ("swap", 50), ("exact", 5)):
            flags = ["--policies", policy, "--days", days, "--jobs", 1, "--out", out]
            times.append(f"{policy} {1000 * processor_seconds(PROGRAM, 'run', file, *flags) / days:.0f} ms")
        print(f"a day of {file.stem}: {', '.join(times)}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        recipes(Path(folder, "out"))
    if not SHARED.exists():
        raise SystemExit(f"The published instances are not in {SHARED}")
    class_based(SHARED / "data" / "class-based")
    or_library(SHARED / "data" / "or-library")
