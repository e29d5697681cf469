"""`exact` against the paper's mixed-integer program on CBC, at 17 aircraft under absolute cost."""

import itertools
import re
import statistics
import tempfile
import time
from pathlib import Path

from program import PROGRAM, output, solve

INSTANCES = 10
TIME_LIMIT = 20
SEPARATION = {"light": (60, 60, 60), "medium": (120, 120, 120), "heavy": (180, 120, 120)}


def model(instance: str) -> str:
    """In LP format. `ahead_i_j` says that i lands before j."""
    found = re.findall(r"category: (\w+), earliest: (\d+), target: (\d+), latest: (\d+)", instance)
    category = [row[0] for row in found]
    earliest, target, latest = ([int(row[column]) for row in found] for column in (1, 2, 3))
    everyone = range(len(found))
    pairs = list(itertools.permutations(everyone, 2))
    lines = ["Minimize", " + ".join(f"early_{i} + late_{i}" for i in everyone), "Subject To"]
    lines += [f"x_{i} + early_{i} - late_{i} = {target[i]}" for i in everyone]
    lines += [f"ahead_{i}_{j} + ahead_{j}_{i} = 1" for i, j in pairs if i < j]
    for i, j in pairs:
        gap = SEPARATION[category[i]][list(SEPARATION).index(category[j])]
        slack = latest[i] - earliest[j]
        lines.append(f"x_{j} - x_{i} - {gap + slack} ahead_{i}_{j} >= {-slack}")
    lines += ["Bounds", *(f"{earliest[i]} <= x_{i} <= {latest[i]}" for i in everyone)]
    lines += ["Binaries", *(f"ahead_{i}_{j}" for i, j in pairs), "End"]
    return "\n".join(lines)


def main(folder: Path) -> None:
    ours, theirs = [], []
    for seed in range(1, INSTANCES + 1):
        instance = output(PROGRAM, "generate", "--aircraft", 17, "--seed", seed)
        (folder / "instance.yaml").write_text(instance)
        (folder / "model.lp").write_text(model(instance))
        solved = solve(folder / "instance.yaml")
        start = time.perf_counter()
        log = output("cbc", folder / "model.lp", "seconds", TIME_LIMIT, "solve")
        theirs.append(min(TIME_LIMIT, time.perf_counter() - start))
        ours.append(solved["seconds"])
        cost = float(re.findall(r"Objective value:\s+([\d.]+)", log)[0])
        proven = "Optimal solution found" in log
        print(
            f"seed {seed}: exact {solved['cost']} in {1000 * ours[-1]:.2f} ms, "
            f"CBC {cost:.0f}{'' if proven else ', unproven,'} in {theirs[-1]:.1f} s",
            flush=True,
        )
        if solved["status"] != "optimal" or round(cost) < solved["cost"]:
            raise SystemExit("exact is not optimal")
    print(
        f"exact is {statistics.median(theirs) / statistics.median(ours):,.0f} times as fast by medians, "
        f"and {sum(theirs) / sum(ours):,.0f} times by totals"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
