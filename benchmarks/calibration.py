"""Time `calibrate` and its scaling with dates, and score it on the observed airports."""

import csv
import datetime
import json
import tempfile
from pathlib import Path

from program import PROGRAM, ROOT, SHARED, measure, output

LAST_DATES_TO_FIT = {"heathrow": "2019-03-31", "dublin": "2017-07-20", "san-diego": "2008-02-29"}
HEATHROW = SHARED / "airports" / "heathrow-observed.yaml"
EXAMPLE = ROOT / "scenarios" / "examples" / "observed.yaml"


def repeat_in_later_years(source: Path, copies: int, path: Path) -> None:
    """Writes the rows of `source` that many times, with the dates in each copy a year after the last."""
    with source.open(newline="") as file:
        header, *rows = csv.reader(file)

    def later(cell: str, years: int) -> str:
        try:
            date = datetime.date.fromisoformat(cell[:10])
        except ValueError:
            return cell
        return f"{date.year + years}{cell[4:]}"

    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows([later(cell, years) for cell in row] for years in range(copies) for row in rows)


def print_scaling(scenario: Path, flights: Path, folder: Path) -> None:
    """Both runs fit on half of the copies, and so on the same traffic."""
    times = []
    for copies in (2, 20):
        repeat_in_later_years(flights, copies, folder / "flights.csv")
        flags = ("--set", f"traffic.file={folder / 'flights.csv'}")
        times.append(measure(folder / "out", "calibrate", scenario, *flags, repeats=1))
    (few, few_memory), (many, many_memory) = times
    print(
        f"{scenario.stem}, 20 copies of its dates against 2: {many / few:.1f} times the time, "
        f"{many_memory:.0f} MB against {few_memory:.0f} MB"
    )


def print_airport(airport: str, fit_until: str, out: Path) -> None:
    words = ("calibrate", SHARED / "airports" / f"{airport}-observed.yaml", "--fit-until", fit_until)
    seconds, megabytes = measure(out, *words, repeats=1)
    found = json.loads(output(PROGRAM, *words, "--out", out, "--json"))
    held_out = found.get("arrivals", found.get("departures"))["held_out"]
    print(f"{airport}: {seconds:.1f} s, {megabytes:.0f} MB; stretch {found['stretch']:.2f}", end="")
    print(f", observed {held_out['observed_mean']:.0f} s", end="")
    for name in ("known", "blind"):
        score = held_out[name]
        print(f"; {name} {score['mean']:.0f} s", end="")
        print(
            f", {score['daily_correlation']:.2f} by date, {score['hourly_correlation']:.2f} by hour", end=""
        )
    print(flush=True)


def main(folder: Path) -> None:
    if not HEATHROW.exists():
        print_scaling(EXAMPLE, EXAMPLE.with_suffix(".csv"), folder)
        return
    for airport, fit_until in LAST_DATES_TO_FIT.items():
        print_airport(airport, fit_until, folder / "out")
    print_scaling(HEATHROW, SHARED / "data" / "observed" / "heathrow-2019.csv", folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
