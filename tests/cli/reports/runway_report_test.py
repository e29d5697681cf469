"""The reports of an airport with several runways, in a browser."""

import json
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, start_browser, values
from program import EXAMPLES, MIXED


def setUpModule():
    start_browser()


def airport(arrivals, departures):
    """Segregated runways with those hourly rates."""
    return MIXED | {
        "policies": ["tower", "swap"],
        "traffic": MIXED["traffic"] | {"periods": [{"from": "06:00", "to": "08:00", "rate": arrivals}]},
        "departures": {"periods": [{"from": "06:00", "to": "08:00", "rate": departures}]},
        "runways": {MARKUP: {"use": "arrivals"}, "south": {"use": "departures"}},
    }


class RunwayPages(PageTest):
    def run_page(self, scenario, width=PHONE):
        self.arrivalsim("run", self.write("s.yaml", scenario), "--out", self.out)
        self.show(self.out / "report.html", width)
        self.assertEqual(browser.texts("img"), [])
        return json.loads((self.out / "summary.json").read_text())

    def test_a_run_names_the_bottleneck_and_shows_each_runways_figures(self):
        for rates, bottleneck in (((38, 10), MARKUP), ((10, 45), "south")):
            summary = self.run_page(airport(*rates), DESKTOP)
            self.assertEqual(
                browser.texts("#runways .verdict"), [f"Under tower, {bottleneck} is the bottleneck."]
            )
        north, south = summary["policies"][0]["by_runway"]
        first, second = browser.rows("runways")[-4:-2]
        self.assert_shows(" ".join(first[2:4]), [north["landed"] / 3, north["mean_delay"]], 1)
        self.assert_shows(" ".join(second[4:6]), [south["departed"] / 3, south["departure_mean_delay"]], 1)
        self.assert_close(
            values(self.charts["runway-delay"], "tower"), [north["mean_delay"], south["departure_mean_delay"]]
        )
        self.assert_close(
            [delay for delay in values(self.charts["runway-hourly-delay"], "south") if delay is not None],
            [hour["departure_mean_delay"] for hour in south["by_hour"] if hour["departed"]],
        )

    def test_runways_that_share_the_load_have_no_bottleneck(self):
        self.run_page(airport(45, 45) | {"days": 20, "runways": {"north": {}, "south": {}}})
        self.assertEqual(
            browser.texts("#runways .verdict"), ["Under tower, no one runway is the bottleneck."]
        )

    def test_the_radar_has_every_runway(self):
        runways = airport(30, 20)["runways"] | {"spare": {"use": "none"}}
        self.run_page(
            airport(30, 20) | {"runways": runways, "airspace": {"routes": {"east": {}, "west": {}}}}
        )
        self.assertEqual(len(browser.texts("svg .runway")), 2 * 3)

    def test_a_comparison_an_envelope_and_a_solution_name_the_runways(self):
        two = self.write("two.yaml", airport(20, 20))
        one = self.write("one.yaml", MIXED | {"policies": ["tower", "swap"]})
        limit = ["--max-mean-delay", "3min", "--policies", "tower", "--envelope"]
        for words in (["compare", one, two], ["capacity", two, *limit]):
            self.arrivalsim(*words, "--out", words[0])
            self.show(self.folder / words[0] / "report.html", PHONE)
            self.assertIn(MARKUP, " ".join(browser.texts("#runways td, #runways th")))
        self.arrivalsim(
            "solve", EXAMPLES / "instances/small.yaml", "--runways", "2", "--report", "solved.html"
        )
        self.show(self.folder / "solved.html", PHONE)
        self.assertIn("Runway", browser.texts("th"))


if __name__ == "__main__":
    unittest.main()
