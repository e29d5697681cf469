"""Time `calibrate` and its scaling with dates, and score it on the observed airports."""

import csv
import datetime
import json
import tempfile
from pathlib import Path

from program import PROGRAM, ROOT, SHARED, measure, output

# The last date to fit on: first that of the main table, and then other cuts through the same data.
LAST_DATES_TO_FIT = {
    "heathrow-weather": ["2019-03-31", "2019-03-15", "2019-05-15"],
    "heathrow-observed": ["2019-03-31"],
    "singapore-observed": ["2024-06-29", "2024-06-22", "2024-07-06"],
    "dublin-observed": ["2017-07-20", "2017-07-10"],
    "san-diego-observed": ["2008-02-29", "2008-01-31", "2008-03-31"],
}
SEASONS = {"January to March": ("01", "03"), "April to June": ("04", "06"), "July and August": ("07", "08")}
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


def print_airport(airport: str, fit_until: str, fit: str, out: Path) -> None:
    words = ("calibrate", SHARED / "airports" / f"{airport}.yaml", "--fit-until", fit_until, "--fit", fit)
    seconds, megabytes = measure(out, *words, repeats=1)
    found = json.loads((out / "validation.json").read_text())
    fitted = ", ".join(f"{key} {found[key]}" for key in ("stretch", "pressure_stretch", "wind_aloft"))
    print(f"{airport} to {fit_until}, {fit}: {seconds:.1f} s, {megabytes:.0f} MB; {fitted}")
    for operation in sorted({"arrivals", "departures"} & found.keys()):
        held_out = found[operation]["held_out"]
        print(f"  {operation}: observed {held_out['observed_mean']:.0f} s", end="")
        for name in ("known", "blind"):
            score = held_out[name]
            print(
                f"; {name} {score['mean']:.0f} s, {score['mean'] / held_out['observed_mean'] - 1:+.1%}, "
                f"{score['daily_correlation']:.2f} by date, {score['hourly_correlation']:.2f} by hour",
                end="",
            )
        print(flush=True)


def seasonal_means(path: Path, delay: str, flights: str) -> str:
    with path.open(newline="") as file:
        days = list(csv.DictReader(file))
    means = []
    for name, (first, last) in SEASONS.items():
        own = [day for day in days if f"2019-{first}" <= day["date"][:7] <= f"2019-{last}"]
        total = sum(float(day[delay]) * int(day[flights]) for day in own if day[delay])
        means.append(f"{name} {total / sum(int(day[flights]) for day in own):.0f} s")
    return ", ".join(means)


def print_gatwick(out: Path) -> None:
    observed = SHARED / "data" / "observed" / "gatwick-2019-daily.csv"
    print("Gatwick, observed:", seasonal_means(observed, "additional_seconds", "arrivals"))
    output(PROGRAM, "run", SHARED / "airports" / "gatwick-2019.yaml", "--days", 3660, "--out", out)
    print("Gatwick, with pressure:", seasonal_means(out / "days.csv", "mean_delay", "landed"))


def main(folder: Path) -> None:
    if not HEATHROW.exists():
        print_scaling(EXAMPLE, EXAMPLE.with_suffix(".csv"), folder)
        return
    for airport, dates in LAST_DATES_TO_FIT.items():
        for fit_until in dates:
            for fit in ("stretch", "pressure"):
                print_airport(airport, fit_until, fit, folder / "out")
    print_gatwick(folder / "gatwick")
    print_scaling(HEATHROW, SHARED / "data" / "observed" / "heathrow-2019.csv", folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
