"""The report of `compare`, and the warnings on every page, in a browser."""

import json
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, start_browser, values
from program import MIXED

CLOSED = [{"from": "06:00", "to": "07:30", "runway": "closed"}]


def setUpModule():
    start_browser()


class ComparisonPage(PageTest):
    def page(self, width, *scenarios):
        files = [self.write(f"{name}.yaml", scenario) for name, scenario in zip("abc", scenarios)]
        found = json.loads(self.arrivalsim("compare", *files, "--out", self.out, "--json"))
        self.show(self.out / "report.html", width)
        for warning in found["warnings"]:
            self.assertIn(warning, self.finding)
        return found

    def test_figures_equal_the_json(self):
        first = MIXED | {"days": 30}
        found = self.page(DESKTOP, first, first | {"conditions": {"stretch": 1.1}})
        verdicts = browser.texts(".verdict")
        for prefix, change, interval in (
            ("", "mean_delay_change", "ci95"),
            ("departure-", "departure_delay_change", "departure_ci95"),
        ):
            chart = self.charts[f"{prefix}compared-changes"]
            for index, pair in enumerate(found["comparisons"]):
                self.assertRegex(verdicts[0], f"^Under {pair['policy']}, b raises mean .* against a")
                self.assert_shows(verdicts.pop(0), [pair[change], *pair[interval]])
                self.assert_close(
                    [values(chart, "b")[index], *values(chart, "b", "interval")[index]],
                    [pair[change], *pair[interval]],
                )
        for scenario in found["scenarios"]:
            means = [policy["delay"]["mean"] for policy in scenario["policies"]]
            self.assert_close(values(self.charts["compared-means"], scenario["name"]), means)
            hourly = [hour["mean_delay"] for hour in scenario["policies"][1]["by_hour"] if hour["flights"]]
            self.assert_close(
                [y for y in values(self.charts["compared-hours-2"], scenario["name"]) if y], hourly
            )
        self.assertEqual(browser.rows("differences")[1], ["conditions", "none", "{stretch: 1.1}"])
        links = browser.evaluate("return [...document.links].map((link) => link.getAttribute('href'))")
        self.assertTrue(links and all((self.out / link).is_file() for link in links))
        self.assert_saves_picture("compared-changes")

    def test_unlike_scenarios_with_diversions_and_names_that_stay_text(self):
        first = {key: MIXED[key] for key in ("days", "separation", "traffic")}
        found = self.page(
            PHONE, first, first | {"name": MARKUP, "events": CLOSED, "days": 1}, MIXED | {"seed": 2}
        )
        self.assertIn(MARKUP, browser.texts("h1")[0])
        self.assertIn("raises mean arrival delay with diversions", browser.texts(".verdict")[0])
        change = found["comparisons"][0]["mean_with_diversions_change"]
        self.assert_close(values(self.charts["compared-changes"], MARKUP)[:1], [change])
        self.assertGreaterEqual(len(found["warnings"]), 3)


class Warnings(PageTest):
    DOUBTFUL = MIXED | {
        "planning": {"freeze": "1h"},
        "policies": [{"name": MARKUP, "use": "fcfs", "effort": 2}],
    }

    def test_a_run_shows_them_all_and_folds_a_long_list(self):
        events = [{"from": "01:00", "to": "02:00", "runway": "closed", "probability": 0.1}] * 6
        self.arrivalsim("run", self.write("s.yaml", self.DOUBTFUL | {"events": events}), "--out", self.out)
        self.show(self.out / "report.html", PHONE)
        warnings = json.loads((self.out / "summary.json").read_text())["warnings"]
        self.assertEqual(len(warnings), 14)
        for warning in warnings:
            self.assertIn(warning, browser.texts("#finding li"))
        self.assertEqual(browser.texts("#finding summary"), ["6 more warnings"])

    def test_a_sweep_says_at_which_points(self):
        self.arrivalsim(
            "sweep",
            self.write("s.yaml", self.DOUBTFUL),
            "--vary",
            "planning.freeze=5min,1h",
            "--out",
            self.out,
        )
        self.show(self.out / "report.html", PHONE)
        self.assertRegex(
            self.finding, r" policies.0: effort has no effect on fcfs point-2: planning.freeze: a freeze"
        )

    def test_an_envelope_shows_them_and_the_worst_hour(self):
        flags = ("--max-peak-delay", "3min", "--envelope", "--out", self.out)
        self.arrivalsim("capacity", self.write("s.yaml", self.DOUBTFUL), *flags)
        self.show(self.out / "report.html", PHONE)
        self.assertRegex(self.finding, "The worst hour for departures, from 0.*planning.freeze: a freeze")
        self.assertIn("180 s in the worst hour", browser.texts("header")[0])


if __name__ == "__main__":
    unittest.main()
