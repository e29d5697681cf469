"""The reports of runs with weather and flow control, in a browser."""

import json
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, numbers, read_csv, start_browser, values
from program import EXAMPLES, MIXED

STORMY = EXAMPLES / "weather" / "stormy-month.yaml"


def setUpModule():
    start_browser()


class WeatherPages(PageTest):
    def test_a_stormy_month_has_its_weather_beside_its_delay(self):
        self.arrivalsim("run", STORMY, "--out", self.out)
        policy = json.loads((self.out / "summary.json").read_text())["policies"][0]
        days = [day for day in read_csv(self.out / "days.csv") if day["policy"] == "tower"]
        for width in (PHONE, DESKTOP):
            self.show(self.out / "report.html", width)
        for chart, label, column, unit in (
            ("weather-delay", "tower", "mean_delay", 1),
            ("departure-weather-delay", "tower", "departure_mean_delay", 1),
            ("weather-losses", "tower", "cancelled_arrivals", 1),
            ("weather-wind", "mean headwind", "surface_headwind", 1),
            ("weather-hours", "low visibility", "low_visibility_minutes", 60),
            ("weather-hours", "gap in the reports", "unreported_minutes", 60),
        ):
            self.assert_close(values(self.charts[chart], label), [float(day[column]) / unit for day in days])
        edges = browser.evaluate("""return [...document.querySelectorAll("#weather canvas")]
            .map((canvas) => Math.round(Chart.getChart(canvas).scales.x.getPixelForValue(30)))""")
        self.assertEqual(len(set(edges)), 1)
        self.assertIn("1 gap in them, of 3.0 h", " ".join(browser.texts("#weather p")))
        self.assert_close(
            [numbers(row[2])[0] for row in browser.rows("weather")[1:]],
            [kind["mean_delay"] for kind in policy["by_weather"]],
            0.5,
        )
        self.assert_shows(
            " ".join(browser.rows("flow-control")[1][2:]),
            [policy["delay_parts"]["ground"], policy["cancelled_arrivals"], 0],
            1,
        )
        self.assertIn(f"against {policy['cancelled_arrivals']} under tower", self.finding)
        self.assertNotIn("divert", " ".join(browser.texts("#finding, #hours, #busiest")))

    def test_odd_records_and_a_steady_wind(self):
        (self.folder / "w.csv").write_text(
            'time,station,visibility\n2025-03-01 00:00,"' + MARKUP.replace('"', '""') + '",300\n'
        )
        runways = {"main": {"heading": 90, "max_crosswind": "30kt"}, "other": {}}
        scenario = MIXED | {
            "runways": runways,
            "runway_modes": [{"when": {"over": "10kt"}, "use": {"other": "none"}}],
        }
        scenario |= {"flow_control": {"cancel_after": "10min"}, "airspace": {"routes": {"only": {}}}}
        for weather, expected in (
            ({"file": "w.csv"}, MARKUP),
            ({"wind": {"from": 270, "speed": "20kt"}}, "It turns a runway round."),
            ({"wind": {"from": 0, "speed": "40kt"}}, "It closes a runway."),
        ):
            self.arrivalsim("run", self.write("s.yaml", scenario | {"weather": weather}), "--out", self.out)
            self.show(self.out / "report.html", PHONE)
            self.assertIn(expected, " ".join(browser.texts("#weather p")))
            self.assertEqual(browser.texts("img"), [])

    def test_a_sweep_counts_cancelled_arrivals(self):
        self.arrivalsim("sweep", STORMY, "--vary", "weather.wind_aloft=1,2", "--days", "5", "--out", self.out)
        self.show(self.out / "report.html", DESKTOP)
        rows = [row for row in read_csv(self.out / "sweep.csv") if row["policy"] == "tower"]
        self.assert_close(
            values(self.charts["sweep-diversions-1"], "tower"),
            [int(row["cancelled_arrivals"]) / 5 for row in rows],
        )


if __name__ == "__main__":
    unittest.main()
