"""Time the search for a season's slots against plain runs of its days, and check what it grants."""

import json
import tempfile
from pathlib import Path

from program import PROGRAM, ROOT, SHARED, measure, output

CASE = SHARED / "cases" / "slots"
EXAMPLE = ROOT / "scenarios" / "examples" / "slots"


def main(folder: Path) -> None:
    case = [CASE / "summer.yaml"] if CASE.exists() else [EXAMPLE / "season.yaml", "--max-mean-delay", "4min"]
    scenario = Path(str(case[0]))
    plain, _ = measure(folder / "run", "run", scenario, "--jobs", 2)
    wishlist = scenario.with_name("wishlist.csv")
    seconds, megabytes = measure(
        folder / "slots", "slots", *case, "--wishlist", wishlist, "--jobs", 2, repeats=1
    )
    answer = json.loads((folder / "slots" / "slots.json").read_text())
    print(
        f"{scenario.name}: {seconds:.0f} s, as long as {seconds / plain:.0f} plain runs; {megabytes:.0f} MB"
    )
    print(*answer["verdict"], sep="\n")

    granted = folder / "slots" / "scenario.yaml"
    again = json.loads(output(PROGRAM, "slots", granted, "--seed", 2, "--json", "--out", folder / "again"))
    means = [
        period[side]["mean_delay"] or 0 for period in again["periods"] for side in ("arrivals", "departures")
    ]
    print(f"With another seed, the granted schedule's worst period has {max(means):.0f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
