"""Calibrations of real airports, held against an independent model's scores and an independent audit."""

import csv
import shutil
import sys
import unittest

from observations import ObservedTest
from program import EVERY_POLICY, SHARED, needs_shared

# The last date to fit on, what is scored, and the independent stretch, observed mean and daily correlation.
AIRPORTS = {
    "heathrow": ("2019-03-31", "arrivals", 1.18, 323, 0.74),
    "dublin": ("2017-07-20", "arrivals", 1.92, 248, 0.92),
    "san-diego": ("2008-02-29", "departures", 1.37, 289, 0.72),
}

# The last date to fit on, and the independent stretches, wind aloft, blind mean and hourly correlation.
WITH_PRESSURE = {
    "heathrow-weather": ("2019-03-31", (1.28, 1.02), 1.5, {"arrivals": (382, 0.47)}),
    "singapore-observed": (
        "2024-06-29",
        (1.72, 1.03),
        None,
        {"arrivals": (332, 0.47), "departures": (276, 0.49)},
    ),
    "dublin-observed": ("2017-07-20", (2.16, 1.29), None, {"arrivals": (267, 0.44)}),
    "san-diego-observed": ("2008-02-29", (1.61, 1.0), None, {"departures": (356, 0.55)}),
}


@needs_shared
class RealAirports(ObservedTest):
    def test_match_on_held_out_dates_and_run_as_scored_after_a_move(self):
        for airport, (fit_until, operation, stretch, observed, correlation) in AIRPORTS.items():
            with self.subTest(airport):
                scenario = SHARED / "airports" / f"{airport}-observed.yaml"
                found = self.calibrate("--fit-until", fit_until, scenario=scenario)
                held_out = found[operation]["held_out"]
                self.assertAlmostEqual(found["matched_stretch"], stretch, delta=0.02)
                self.assertAlmostEqual(held_out["observed_mean"], observed, delta=2)
                self.assertAlmostEqual(held_out["known"]["mean"] / held_out["observed_mean"], 1, delta=0.2)
                self.assertGreaterEqual(held_out["known"]["daily_correlation"], correlation - 0.05)
                self.assertEqual("stands in for them" in self.printed.stderr, airport == "dublin")

                shutil.move(self.folder / "fit", self.folder / airport)
                for score, flags in (("known", []), ("blind", ["--set", "conditions.by_date=null"])):
                    self.simulate(f"{airport}/scenario.yaml", *flags)
                    self.assert_run_is_as_scored(found, operation, score)

    def test_predict_a_month_blind_with_pressure_and_weather(self):
        for airport, (fit_until, stretches, wind_aloft, scores) in WITH_PRESSURE.items():
            with self.subTest(airport):
                scenario = SHARED / "airports" / f"{airport}.yaml"
                found = self.calibrate("--fit", "pressure", "--fit-until", fit_until, scenario=scenario)
                self.assertAlmostEqual(found["stretch"], stretches[0], delta=0.02)
                self.assertAlmostEqual(found["pressure_stretch"], stretches[1], delta=0.02)
                self.assertEqual(found["wind_aloft"], wind_aloft)
                for operation, (mean, correlation) in scores.items():
                    held_out = found[operation]["held_out"]
                    self.assertAlmostEqual(held_out["blind"]["mean"] / mean, 1, delta=0.04)
                    self.assertAlmostEqual(
                        held_out["blind"]["mean"] / held_out["observed_mean"], 1, delta=0.25
                    )
                    self.assertGreater(held_out["blind"]["hourly_correlation"], correlation - 0.05)

    def test_gatwick_follows_the_seasons_under_pressure(self):
        self.simulate(SHARED / "airports/gatwick-2019.yaml", "--days", 2 * 366)
        for first, last, mean in (("01", "03", 200), ("04", "06", 294), ("07", "08", 338)):
            days = [
                day
                for day in self.rows("out/days.csv")
                if f"2019-{first}" <= day["date"][:7] <= f"2019-{last}"
            ]
            delay, landed = (sum(int(day[column]) for day in days) for column in ("total_delay", "landed"))
            self.assertAlmostEqual(delay / landed / mean, 1, delta=0.04)

    def test_types_have_the_faas_consolidated_wake_categories(self):
        with open(SHARED / "data/aircraft-types/faa-characteristics.csv", encoding="utf-8-sig") as file:
            wanted = {row["ICAO_Code"]: row["CWT"] for row in csv.DictReader(file)}
        self.write("t.csv", "time,type\n" + "".join(f"06:00,{code}\n" for code in wanted))
        scenario = {"separation": "faa-cwt", "traffic": {"file": "t.csv", "unknown_type": "skip"}}
        self.simulate(self.write("s.yaml", scenario), "--landings", "--policies", "fcfs")
        found = {row["type"]: row["category"] for row in self.rows("out/landings.csv")}
        self.assertGreater(len(found), 330)
        self.assertEqual(found, {code: wanted[code] for code in found})

    def assert_run_is_as_scored(self, found, operation, score):
        delay, flown, lost = {
            "arrivals": ("total_delay", "landed", "diverted"),
            "departures": ("departure_total_delay", "departed", "cancelled"),
        }[operation]
        for side in ("fit", "held_out"):
            days = [
                day
                for day in self.rows("out/days.csv")
                if (day["date"] > found["fit_until"]) == (side != "fit")
            ]
            total = {column: sum(int(day[column]) for day in days) for column in (delay, flown, lost)}
            self.assertAlmostEqual(
                total[delay] / total[flown] / found[operation][side][score]["mean"], 1, delta=0.05
            )
            self.assertEqual(total[lost], 0)

    def test_the_audit_finds_no_fault_under_stretched_separations(self):
        self.observe(1.23, dates=3, hours=(6, 8), departures=True)
        noise = "uncertainty={eta_sd: 60s, spacing_sd: 15s, go_arounds: 0.05}"
        closure = "{from: '06:30', to: '06:45', runway: closed}"
        events = f"events=[{closure}, {{from: '07:00', to: '07:30', min_separation: 130s}}]"
        pressure = ["--set", "conditions.pressure={stretch: 1}", "--set", "flow_control={max_holding: 3min}"]
        pressure += ["--set", "airspace={routes: {one: {}}}", "--set", "airspace.overtaking=true"]
        for flags, audit in (
            ([], ["--replay"]),
            (["--set", noise, "--set", events], []),
            (["--set", noise, *pressure], ["--overtaking"]),
        ):
            scenario = self.write("s.yaml", self.json("truth.yaml") | {"policies": EVERY_POLICY})
            self.simulate(scenario, "--landings", *flags)
            faults = self.execute(sys.executable, SHARED / "tools/audit_runway.py", "out", *audit)
            self.assertEqual(faults.stdout, "0 faults\n")


if __name__ == "__main__":
    unittest.main()
