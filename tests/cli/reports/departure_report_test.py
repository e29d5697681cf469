"""The reports of a runway with departures, in a browser."""

import json
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, read_csv, start_browser, values
from program import MIXED


def setUpModule():
    start_browser()


class DeparturePages(PageTest):
    def run_page(self, scenario, width=PHONE):
        self.arrivalsim("run", self.write("s.yaml", scenario), "--out", self.out, "--landings")
        self.show(self.out / "report.html", width)
        return json.loads((self.out / "summary.json").read_text())

    def test_a_run_shows_both_operations(self):
        summary = self.run_page(MIXED | {"days": 10}, DESKTOP)
        (comparison,) = summary["comparisons"]
        low, high = comparison["departure_ci95"]
        verdict = browser.texts(".verdict")[1]
        self.assertRegex(verdict, "^swap cuts mean departure delay")
        self.assert_shows(verdict, [-comparison["departure_delay_change"], -high, -low])
        self.assertIn("overstate what a busy airport has left to win", self.finding)
        self.assertNotIn("arrivals only", self.finding)

        landings, takeoffs = (row[1:] for row in browser.rows("policies") if row[0] == "Mean delay (s)")
        for index, policy in enumerate(summary["policies"]):
            for shown, delay in ((landings, policy["delay"]), (takeoffs, policy["departures"]["delay"])):
                self.assert_shows(shown[index], [delay["mean"], *delay["mean_ci95"]], 1)
            self.assert_close(
                [value for value in values(self.charts["departure-hourly-delay"], policy["name"]) if value],
                [hour["mean_delay"] for hour in policy["departures"]["by_hour"] if hour["flights"]],
            )

    def test_the_busiest_hour_has_every_take_off_and_a_route_stays_text(self):
        summary = self.run_page(MIXED | {"departures": MIXED["departures"] | {"routes": [MARKUP]}})
        due = [
            row
            for row in read_csv(self.out / "takeoffs.csv")
            if row["day"] == "1" and int(row["target"]) // 3600 == summary["busiest_hour"]["hour"]
        ]
        markers = [
            point
            for dataset in self.charts["busiest-hour"]["datasets"]
            for point in dataset["data"]
            if dataset["label"].endswith(" departure")
        ]
        self.assertGreater(len(due), 20)
        self.assertEqual(
            {point["x"] for point in markers}, {int(row[key]) for row in due for key in ("target", "takeoff")}
        )
        self.assertIn(MARKUP, markers[0]["detail"][0])
        self.assertEqual(browser.texts("img"), [])

    def test_departures_alone_or_all_cancelled(self):
        self.run_page({"days": 3, "departures": MIXED["departures"]})
        self.assertNotIn("hourly-delay", self.charts)
        curfew = {"from": "00:00", "to": "24:00", "runway": "closed", "for": "departures"}
        self.run_page(MIXED | {"events": [curfew]})
        self.assertIn("cancel", self.finding)

    def test_a_sweep_draws_the_departures_delay(self):
        self.arrivalsim("sweep", self.write("s.yaml", MIXED), "--vary", "scale=0.5,1", "--out", self.out)
        self.show(self.out / "report.html", PHONE)
        rows = [row for row in read_csv(self.out / "sweep.csv") if row["policy"] == "swap"]
        chart = self.charts["sweep-departure-delay-1"]
        self.assert_close(values(chart, "swap"), [float(row["departure_mean_delay"]) for row in rows], 1e-3)

    def test_the_envelope_equals_its_json(self):
        scenario = self.write(
            "s.yaml", MIXED | {"policies": [{"name": MARKUP, "use": "arrivals-first"}, "fcfs"]}
        )
        flags = ["--max-mean-delay", "4min", "--envelope", "--json", "--out", self.out]
        answer = json.loads(self.arrivalsim("capacity", scenario, *flags))
        self.show(self.out / "report.html", PHONE)
        for policy in answer["policies"]:
            for axis, field in (("x", "arrivals_per_hour"), ("y", "departures_per_hour")):
                self.assertEqual(
                    values(self.charts["capacity-envelope"], policy["name"], axis),
                    [point[field] for point in policy["envelope"]],
                )
        self.assertIn(f"Under {MARKUP}, ", self.finding)
        self.assert_saves_picture("capacity-envelope")

    def test_a_solution_lists_both_operations_in_runway_order(self):
        flight = {"category": "medium", "earliest": 0, "target": 0, "latest": 900}
        aircraft = [
            flight | {"id": "A1"},
            flight | {"id": "A2"},
            flight | {"id": "D", "operation": "departure", "route": "left"},
        ]
        self.arrivalsim("solve", self.write("i.yaml", {"aircraft": aircraft}), "--report", "page.html")
        self.show(self.folder / "page.html", PHONE)
        self.assertEqual([row[0] for row in browser.rows("aircraft")[1:]], ["A1", "D", "A2"])


if __name__ == "__main__":
    unittest.main()
