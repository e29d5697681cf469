"""The report of `compare`, and the warnings on every page, in a browser."""

import base64
import json
import subprocess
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


class FirstPage(PageTest):
    BASE = MIXED | {"days": 30, "costs": {"currency": "EUR", "arrival_minute": 84, "departure_minute": 62}}

    def compare(self, width, *variants):
        files = [self.write("today.yaml", self.BASE)]
        files += [self.write(f"{n}.yaml", {"extends": "today.yaml"} | own) for n, own in enumerate(variants)]
        found = json.loads(self.arrivalsim("compare", *files, "--out", self.out, "--json"))
        self.show(self.out / "report.html", width)
        self.answer = browser.texts(".answer")[0]
        return found

    def test_names_thirteen_scenarios_on_one_short_printed_page(self):
        options = [
            {"name": f"Spacing at step {n} of the plan", "conditions": {"stretch": 0.8 + n / 20}}
            for n in range(12)
        ]
        found = self.compare(DESKTOP, *options)
        pdf = base64.b64decode(browser.driver.execute_cdp_cmd("Page.printToPDF", {})["data"])
        page = subprocess.run(["pdftotext", "-l", "1", "-", "-"], input=pdf, capture_output=True, check=True)
        words = page.stdout.decode().split()
        self.assertLess(len(words), 550)
        self.assertEqual(words[-2:], browser.texts("#answer p")[-1].split()[-2:])
        pairs = {
            pair["scenario"]: pair for pair in found["comparisons"] if pair["policy"] == "arrivals-first"
        }
        rows = browser.rows("answer")
        self.assertEqual((len(rows), rows[0][5]), (14, "Change in money thousand EUR a year"))
        for row, option in zip(rows[1:], found["rankings"][0]["options"]):
            self.assertIn(option["scenario"], " ".join(words))
            self.assertTrue(row[1].startswith(option["scenario"]))
            self.assertEqual("–" in row[0], bool(option["not_told_from"]))
            if pair := pairs.get(option["scenario"]):
                change, (_, high) = pair["money_change_per_year"], pair["money_change_per_year_ci95"]
                self.assert_shows(row[5], [change / 1000, (high - change) / 1000])
        self.assertRegex(
            self.answer, r"^Against today, Spacing at step 0 of the plan is the best option: it saves EUR "
        )
        self.assertRegex(self.answer, r"4 are better, 7 are worse and 1 is not clearly different\.$")
        best = next(own for own in found["who_pays"] if own["scenario"] == options[0]["name"])
        shares = [own["money_change_per_year"] / 1000 for own in best["by_operation"]]
        self.assert_shows(" ".join(browser.rows("burdens")[1][1:]), shares)

    def test_says_when_nothing_is_clear_or_a_saving_is_only_of_flights(self):
        self.compare(PHONE, {"seed": 2})
        self.assertRegex(self.answer, "^These days cannot tell 0 from today")
        self.compare(PHONE, {"days": 1})
        self.assertRegex(self.answer, "^One day gives no interval")
        self.compare(PHONE, {"events": CLOSED, "window": {"max_delay": "15min"}})
        self.assertEqual(browser.rows("answer")[0][3:5], ["Lost flights a day", "Change in delay min a day"])
        self.assertNotIn("fuel", browser.texts("#answer")[0])
        self.compare(PHONE, {"scale": 0.5}, {"policies": ["swap"]}, {"policies": ["arrivals-first"]})
        self.assertRegex(self.answer, r"it saves .*, on \d\d% fewer flights")
        self.assertEqual(browser.rows("answer")[-1][1], "1 does not run arrivals-first")
        self.assertEqual(
            browser.evaluate(
                "const box = document.querySelector('.ranking'); return box.scrollWidth - box.clientWidth"
            ),
            0,
        )

    def test_a_run_and_a_sweep_lead_with_minutes_tonnes_and_money(self):
        scenario = self.write("s.yaml", self.BASE | {"costs": self.BASE["costs"] | {"currency": "<b>"}})
        for command, flags in (("sweep", ["--vary", "scale=1,1.2"]), ("run", [])):
            self.arrivalsim(command, scenario, *flags, "--out", self.out)
            self.show(self.out / "report.html", PHONE)
            lead = browser.texts("section p")[0]
            self.assertRegex(
                lead,
                r"^Under .*, delay comes to .* min a day, burns .* t of fuel a day and costs .*<b>",
            )
        policy = json.loads((self.out / "summary.json").read_text())["policies"][1]
        value, (_, high) = policy["delay_minutes_per_day"], policy["delay_minutes_per_day_ci95"]
        self.assert_shows(browser.rows("answer")[2][1], [value, high - value])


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
