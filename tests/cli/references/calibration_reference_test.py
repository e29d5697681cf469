"""Calibrations of real airports, held against an independent model's scores and an independent audit."""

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
        for flags, audit in (([], ["--replay"]), (["--set", noise, "--set", events], [])):
            scenario = self.write("s.yaml", self.json("truth.yaml") | {"policies": EVERY_POLICY})
            self.simulate(scenario, "--landings", *flags)
            faults = self.execute(sys.executable, SHARED / "tools/audit_runway.py", "out", *audit)
            self.assertEqual(faults.stdout, "0 faults\n")


if __name__ == "__main__":
    unittest.main()
