"""Makes up what an airport observed, by flying random timetables under known conditions."""

import csv
import datetime
import random
import statistics

from program import ProgramTest

START = datetime.datetime(2025, 3, 1)
# From entry to the runway with no queue, by the bearing of an arrival or the terminal of a departure.
UNIMPEDED = {"arrival": {"15": 600, "200": 840}, "departure": {"north": 300, "south": 540}}
COLUMNS = {"entry": "entry", "actual": "actual"}
OBSERVED = {
    "separation": "icao",
    "policies": ["fcfs"],
    "traffic": {"file": "seen.csv", "where": {"is": "arrival"}, "columns": COLUMNS | {"bearing": "way"}},
}
WITH_DEPARTURES = OBSERVED | {
    "policies": ["arrivals-first"],
    "departures": {"file": "seen.csv", "where": {"is": "departure"}, "columns": COLUMNS | {"group": "way"}},
}


def date(day):
    """Of the day with that number, from 1."""
    return f"{START + datetime.timedelta(days=day - 1):%Y-%m-%d}"


def stamp(day, seconds):
    return str(START + datetime.timedelta(days=day - 1, seconds=seconds))


class ObservedTest(ProgramTest):
    def write_rows(self, name, rows):
        with open(self.folder / name, "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, rows[0].keys())
            writer.writeheader()
            writer.writerows(rows)

    def observe(self, stretch=1.2, *, dates=14, hours=(6, 11), departures=False, load=0.8, seed=1, more=None):
        """Writes seen.csv and observed.yaml. Returns the rows, and keeps each date's true stretch.

        `more` has keys for the true airport, in place of the dates' factors.
        """
        chance = random.Random(seed)
        drawn = [chance.uniform(0.88, 1.12) for _ in range(dates)]
        # The airport's stretch can only mean that of the usual date among those that are fitted on.
        usual = statistics.mean(drawn[: dates // 2])
        factors = {date(day): round(factor / usual, 3) for day, factor in enumerate(drawn, 1)}
        self.true_stretch = {day: stretch * factor for day, factor in factors.items()}
        scenario = WITH_DEPARTURES if departures else OBSERVED
        truth = scenario | {"window": {"max_delay": "9h"}}
        truth["conditions"] = {"stretch": stretch, "by_date": factors}
        truth["traffic"] = {"file": "due.csv", "where": {"is": "arrival"}}
        if departures:
            truth["departures"] = {"file": "due.csv", "where": {"is": "departure"}, "max_delay": "9h"}
        truth |= more or {}
        daily = round((hours[1] - hours[0]) * load * (25 if departures else 40) / stretch)
        due = [
            {
                "is": operation,
                "time": stamp(day, chance.randrange(3600 * hours[0], 3600 * hours[1])),
                "category": chance.choice(["medium"] * 5 + ["heavy"]),
            }
            for day in range(1, dates + 1)
            for operation in ["arrival", "departure"][: 1 + departures]
            for _ in range(daily)
        ]
        self.write_rows("due.csv", due)
        self.simulate(self.write("truth.yaml", truth), "--landings", out="truth")

        rows = []
        for operation, event in [("arrival", "landing"), ("departure", "takeoff")][: 1 + departures]:
            for flown in self.rows(f"truth/{event}s.csv"):
                way, unimpeded = chance.choice(list(UNIMPEDED[operation].items()))
                day = int(flown["day"])
                rows.append(
                    {
                        "is": operation,
                        "id": flown["flight"],
                        "category": flown["category"],
                        "way": way,
                        "entry": stamp(day, int(flown["target"]) - unimpeded),
                        "actual": stamp(day, int(flown[event])),
                    }
                )
        self.write_rows("seen.csv", rows)
        self.write("observed.yaml", scenario)
        return rows

    def calibrate(self, *flags, scenario="observed.yaml", out="fit"):
        self.printed = self.call("calibrate", scenario, "--out", out, *flags)
        return self.json(f"{out}/validation.json")
