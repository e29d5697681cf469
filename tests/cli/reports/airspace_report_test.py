"""The radar replay and the other parts of an airspace's report, in a browser."""

import json
import math
import time
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, numbers, read_csv, start_browser, values
from program import EXAMPLES, MIXED
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select


def setUpModule():
    start_browser()


class AirspacePage(PageTest):
    def page(self, scenario, *flags, width=DESKTOP):
        self.arrivalsim("run", scenario, "--out", self.out, *flags)
        self.show(self.out / "report.html", width)
        return json.loads((self.out / "summary.json").read_text())

    def clock(self):
        return int(browser.find("#replay input").get_attribute("value"))

    def scrub(self, second):
        browser.evaluate(
            "const slider = document.querySelector('#replay input');"
            "slider.value = arguments[0]; slider.dispatchEvent(new Event('input'));",
            second,
        )

    def places(self, side, selector=".aircraft", key="id"):
        """By name, the phase and the place of what one scope draws."""
        drawn = browser.evaluate(
            "const [side, selector, key] = arguments;"
            "return [...document.querySelectorAll('.scope')[side].querySelectorAll(selector)]"
            ".map((node) => [node.dataset[key], node.dataset.phase, node.getAttribute('transform')])",
            side,
            selector,
            key,
        )
        return {name: (phase, numbers(place)) for name, phase, place in drawn}

    def test_stands_still_until_asked_and_then_plays_pauses_and_scrubs(self):
        replay = self.page(EXAMPLES / "four-routes.yaml", "--days", "2")["replay"]
        still = self.clock(), self.places(0)
        time.sleep(0.3)
        self.assertEqual((self.clock(), self.places(0)), still)
        button, slider = browser.find("#replay button"), browser.find("#replay input")
        for start, stop in ((button.click, button.click), [lambda: slider.send_keys(Keys.SPACE)] * 2):
            self.scrub(replay["from"])
            start()
            self.assertEqual(button.text, "Pause")
            for _ in range(200):
                if self.clock() > replay["from"] + 5:
                    break
                time.sleep(0.05)
            stop()
            paused = self.clock()
            time.sleep(0.2)
            self.assertEqual(
                (button.text, self.clock() > replay["from"] + 5, self.clock()), ("Play", True, paused)
            )
        slider.send_keys(Keys.PAGE_UP, Keys.ARROW_LEFT)
        self.assertEqual(self.clock(), paused + 290)
        self.assertEqual(
            browser.texts("#replay output"), [time.strftime("%H:%M:%S", time.gmtime(paused + 290))]
        )
        self.assertIn("schematic", " ".join(browser.texts("#replay .note")))
        self.assertEqual(browser.console(), [])

    def test_aircraft_are_where_landings_csv_has_them(self):
        summary = self.page(EXAMPLES / "four-routes.yaml", "--days", "1", "--landings")
        replay = summary["replay"]
        times = {route["name"]: route["time"] for route in summary["airspace"]["routes"]}
        fixes = self.places(0, ".fix", "route")
        Select(browser.find(".scope select")).select_by_visible_text("swap")
        for side, policy in enumerate(("swap", "exact")):
            rows = [
                row
                for row in read_csv(self.out / "landings.csv")
                if row["policy"] == policy and row["landing"]
            ]
            for row in rows:
                row["at_fix"] = int(row["target"]) - times[row["route"]] + int(row["speed_control"])
            held = [
                row
                for row in rows
                if row["holding"] != "0"
                and replay["from"] < row["at_fix"]
                and int(row["landing"]) < replay["to"]
            ]
            self.assertGreater(len(held), 5)
            for row in held[::4]:
                at_fix, landing = row["at_fix"], int(row["landing"])
                for second, phase, place in (
                    (at_fix, "holding", fixes[row["route"]][1]),
                    (at_fix + int(row["holding"]), "approach", fixes[row["route"]][1]),
                    (landing - 120, "final", [71, 0]),
                    (landing, "final", [14, 0]),
                ):
                    self.scrub(second)
                    found = self.places(side)
                    self.assertEqual(found[row["flight"]][0], phase)
                    self.assertLess(math.dist(found[row["flight"]][1], place), 0.2)
                    holding = {
                        one["flight"] for one in rows if 0 <= second - one["at_fix"] < int(one["holding"])
                    }
                    self.assertEqual({name for name in found if found[name][0] == "holding"}, holding)
                    self.assertEqual(set(browser.texts(f".scope:nth-child({side + 1}) .held")), holding)
                self.scrub(landing + 1)
                self.assertNotIn(row["flight"], self.places(side))

    def test_figures_equal_the_summary(self):
        summary = self.page(EXAMPLES / "four-routes.yaml", "--days", "30", "--policies", "fcfs,swap")
        policies, (pair,) = summary["policies"], summary["comparisons"]
        for part in ("speed_control", "vectoring", "holding"):
            shown = values(self.charts["delay-parts"], part.replace("_", " "))
            self.assert_close(shown, [policy["delay_parts"][part] for policy in policies])
        route = policies[1]["by_route"][0]
        hourly = [y for y in values(self.charts["stack-1"], "swap") if y]
        self.assert_close(hourly, [hour["mean_flights"] for hour in route["stack_by_hour"]])
        figures = [
            route[name] for name in ("flights", "mean_delay", "held_share", "mean_holding", "longest_stack")
        ]
        figures[2] *= 100
        self.assert_shows(" ".join(browser.rows("airspace")[2][2:]), [*figures, 8, route["overflow_days"]], 1)
        saved = [-pair["fuel_change"], -pair["fuel_ci95"][1], -pair["fuel_ci95"][0], -pair["co2_change"]]
        self.assert_shows(browser.texts("#fuel p")[0].replace("CO₂", ""), saved)

    def test_names_stay_text_with_departures_go_arounds_and_diversions(self):
        keys = {
            "airspace": {"routes": {MARKUP: {"levels": 1}, "__proto__": {}}},
            "uncertainty": {"go_arounds": 0.3},
            "events": [{"from": "06:00", "to": "06:40", "runway": "closed"}],
            "window": {"max_delay": "35min"},
        }
        replay = self.page(self.write("s.yaml", MIXED | keys), width=PHONE)["replay"]
        phases = set()
        for second in range(replay["from"], replay["to"], 150):
            self.scrub(second)
            drawn = self.places(1).values()
            self.assertEqual({len(place) for _, place in drawn} - {2}, set())
            phases |= {phase for phase, _ in drawn}
        self.assertLessEqual({"inbound", "approach", "final", "going around", "climbing"}, phases)
        self.assertIn(MARKUP, browser.texts(".stack strong"))
        self.assertEqual((browser.evaluate("return document.images.length"), browser.console()), (0, []))

    def test_a_sweep_draws_its_fuel(self):
        flags = ("--days", "3", "--policies", "fcfs", "--vary", "airspace.speed_control=0,0.1")
        self.arrivalsim("sweep", EXAMPLES / "four-routes.yaml", *flags, "--out", self.out)
        self.show(self.out / "report.html", PHONE)
        fuel = [float(row["fuel_per_day"]) for row in read_csv(self.out / "sweep.csv")]
        self.assert_close(values(self.charts["sweep-fuel-1"], "fcfs"), fuel)

    def test_one_policy_and_no_flights(self):
        self.page(EXAMPLES / "four-routes.yaml", "--days", "1", "--policies", "fcfs")
        self.assertEqual(len(browser.texts(".scope")), 1)
        self.page(EXAMPLES / "four-routes.yaml", "--days", "1", "--set", "scale=0")
        self.assertEqual(browser.texts("#replay .note"), ["Day 1 has no flights."])

    def test_stays_small_at_ten_thousand_days(self):
        peak = "traffic.periods=[{from: '07:00', to: '09:00', rate: 37}]"
        self.page(EXAMPLES / "four-routes.yaml", "--days", "10000", "--policies", "fcfs,swap", "--set", peak)
        self.assertLess((self.out / "report.html").stat().st_size, 1_500_000)


if __name__ == "__main__":
    unittest.main()
