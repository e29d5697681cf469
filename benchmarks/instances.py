"""Solves the published instances, where they are present."""

import csv

from program import SHARED, solve


def main() -> None:
    library = SHARED / "data" / "or-library"
    if not library.exists():
        raise SystemExit(f"OR-Library's airland files and their expected.csv are not in {library}")
    for row in csv.DictReader((library / "expected.csv").read_text().splitlines()):
        line = f"{row['file']}: {row['aircraft']} aircraft, {row['standing']} {row['cost']}"
        for policy in ("swap", "search", "exact"):
            found = solve(library / row["file"], "--policy", policy, "--time-limit", "10s")
            line += f"; {policy} {found['cost']} {found['status']} in {found['seconds']:.4f} s"
        print(line, flush=True)
    for name in ("class-based", "generated"):
        found = [solve(file) for file in sorted((SHARED / "data" / name).glob("*.yaml"))]
        proven = sum(one["status"] in ("optimal", "infeasible") for one in found)
        slowest = max(one["seconds"] for one in found)
        print(f"{name}: {proven} of {len(found)} proven, the slowest in {slowest:.3f} s")


if __name__ == "__main__":
    main()
