"""Opens the program's reports in a browser, and holds them against its other outputs."""

import csv
import json
import shlex
import unittest

from page import DESKTOP, MARKUP, PHONE, PageTest, browser, numbers, read_csv, start_browser, values

SECTIONS = ["finding", "policies", "fuel", "delays", "hours", "who-pays", "days", "busiest", "reproduce"]
RUN_CHARTS = {"delay-histogram", "delay-exceedance", "hourly-demand", "hourly-delay", "hourly-intensity",
              "category-delay", "position-shifts", "daily-values", "daily-estimate", "busiest-hour"}
PEAK = {"days": 30, "traffic": {"periods": [{"from": "06:00", "to": "08:00", "load": 1.1}]}}
CLOSED = [{"from": "05:00", "to": "12:00", "runway": "closed"}]


def setUpModule():
    start_browser()


class RunPage(PageTest):
    def run_page(self, width=PHONE, **changes):
        self.arrivalsim("run", self.write("peak.yaml", PEAK | changes), "--out", self.out, "--jobs", "1")
        self.show(self.out / "report.html", width)
        # A table of one's own has no rates of fuel.
        sections = browser.evaluate("return [...document.querySelectorAll('section')].map(s => s.id)")
        self.assertEqual([name for name in sections if name not in ("answer", "burdens")],
                         [name for name in SECTIONS if name != "fuel" or "separation" not in changes])
        self.assertIn("arrivals only", self.finding)
        return json.loads((self.out / "summary.json").read_text(encoding="utf-8"))

    def test_text_and_tables_equal_the_summary(self):
        summary = self.run_page(DESKTOP, seed=2 ** 64 - 1, window={"max_delay": "20min"},
                                uncertainty={"go_arounds": 0.02})
        policies, (comparison,) = summary["policies"], summary["comparisons"]
        verdict = browser.texts(".verdict")[0]
        self.assertRegex(verdict, r"^swap cuts mean delay with diversions by .* against fcfs\.$")
        low, high = comparison["mean_with_diversions_ci95"]
        self.assert_shows(verdict, [-comparison["mean_with_diversions_change"], -high, -low])
        self.assert_shows(browser.texts(".beside")[0],
                          [policies[1]["diverted"], policies[1]["flights"], policies[0]["diverted"],
                           comparison["diverted_per_day_change"], *comparison["diverted_ci95"]], 2)
        self.assertNotIn("less than 95%", self.finding)

        table = {row[0]: row[1:] for row in browser.rows("policies")}
        self.assertEqual(table[""], ["fcfs", "swap"])
        for column, policy in enumerate(policies):
            delay = policy["delay"]
            self.assert_shows(table["Mean delay (s)"][column], [delay["mean"], *delay["mean_ci95"]], 1)
            self.assert_shows(table["Mean with diversions (s)"][column],
                              [delay["mean_with_diversions"], *delay["mean_with_diversions_ci95"]], 1)
            late = delay["share_over_15min"] * policy["landed"] + policy["diverted"]
            self.assert_shows(table["Over 15 min or diverted (%)"][column],
                              [100 * late / policy["flights"]], 1)
            self.assert_shows(table["Delayed over 15 min (%)"][column],
                              [100 * delay["share_over_15min"],
                               *(100 * end for end in delay["share_over_15min_ci95"])], 1)
            percentiles = [(f"{rank}th percentile (s)", delay[f"p{rank}"]) for rank in (90, 95, 99)]
            for heading, value in [("Median delay (s)", delay["p50"]), *percentiles,
                                   ("Longest delay (s)", delay["max"]), ("Landed", policy["landed"]),
                                   ("Diverted", policy["diverted"]), ("Go-arounds", policy["go_arounds"]),
                                   ("Cost a day (s²)", policy["cost_per_day"]),
                                   ("Longest queue (flights)", policy["longest_queue"])]:
                self.assert_shows(table[heading][column], [value])
            for row, figures in zip(browser.rows("who-pays")[1 + column::2], policy["by_category"]):
                self.assert_shows(" ".join(row[2:6]),
                                  [figures[key] for key in ("flights", "diverted", "mean_delay", "p95")], 1)
        self.assert_shows(table["Change in mean delay (s)"][1],
                          [comparison["mean_delay_change"], *comparison["ci95"]], 1)
        self.assert_shows(table["Cost saved (%)"][1],
                          [100 * gain for gain in [comparison["gain"], *comparison["gain_ci95"]]], 1)
        self.assertIn("seed 18446744073709551615", browser.texts("header")[0])
        self.assertIn(summary["scenario_yaml"], browser.texts("#reproduce pre"))

    def test_charts_equal_the_summary(self):
        summary = self.run_page(DESKTOP, window={"max_delay": "20min"})
        charts = self.charts
        self.assertEqual(set(charts), RUN_CHARTS | {"hourly-diversions"})
        demand = summary["demand"]["by_hour"]
        self.assert_close(values(charts["hourly-demand"], "demand")[:2],
                          [hour["flights_per_day"] for hour in demand])
        self.assert_close(values(charts["hourly-demand"], "first-come capacity")[:4:2],
                          [hour["capacity"] for hour in demand])
        self.assert_close(values(charts["hourly-intensity"], "intensive")[:2],
                          [100 * hour["intensive"] for hour in summary["policies"][0]["by_hour"][:2]])
        for policy in summary["policies"]:
            name, hours = policy["name"], policy["by_hour"][:2]
            self.assert_close(values(charts["hourly-delay"], name)[:2], [one["mean_delay"] for one in hours])
            self.assert_close(values(charts["hourly-diversions"], name)[:2],
                              [one["diverted"] / 30 for one in hours])
            self.assert_close(values(charts["category-delay"], name),
                              [one["mean_delay"] for one in policy["by_category"]])
            shifts = policy["shift_histogram"]
            self.assertEqual(values(charts["position-shifts"], name, "x")[0], shifts["first"])
            self.assert_close(values(charts["position-shifts"], name),
                              [100 * count / policy["landed"] or None for count in shifts["counts"]])

        means = [float(row["mean_delay"]) for row in read_csv(self.out / "days.csv")]
        self.assert_close(values(charts["daily-values"], "swap"),
                          [swap - fcfs for fcfs, swap in zip(means[::2], means[1::2])], 0.0501)
        last, (comparison,) = charts["daily-estimate"]["datasets"][0]["data"][-1], summary["comparisons"]
        self.assert_close([last["x"], last["y"], *last["interval"]],
                          [30, comparison["mean_delay_change"], *comparison["ci95"]])

        flights = summary["busiest_hour"]["flights"]
        self.assertCountEqual(
            [(dataset["label"], point["y"], point["x"]) for dataset in charts["busiest-hour"]["datasets"]
             for point in dataset["data"] if dataset["label"] in summary["separation"]["categories"]],
            [(flight["category"], row, time) for flight in flights
             for row, time in enumerate([flight["target"], *flight["landings"]]) if time is not None])
        light = next(flight for flight in flights if flight["category"] == "light")
        self.assertEqual(browser.hover("busiest-hour")[0], f"{light['id']} (light)")
        colours = {dataset["colour"] for chart in charts.values() for dataset in chart["datasets"]
                   if dataset["label"] == "swap" and dataset["colour"]}
        self.assertEqual(len(colours), 1)
        self.assert_saves_picture("delay-exceedance")

    def test_distributions_equal_the_landings_when_bin_widths_differ(self):
        # In first-come order the 7th flight waits 660 s, which needs bins of 10 s. Landing the light
        # flights first keeps every delay within 600 s, which has bins of 1 s.
        rows = [f"06:00,{category}" for category in ["heavy", "light"] * 3 + ["heavy"]]
        (self.folder / "flights.csv").write_text("\n".join(["time,category", *rows]))
        separation = {"categories": ["light", "heavy"], "seconds": [[60, 60], [160, 60]]}
        scenario = {"traffic": {"file": "flights.csv"}, "separation": separation,
                    "policies": ["fcfs", "exact"]}
        self.arrivalsim("run", self.write("bins.yaml", scenario), "--out", self.out, "--landings")
        self.show(self.out / "report.html", PHONE)
        policies = json.loads((self.out / "summary.json").read_text())["policies"]
        self.assertEqual([policy["delay_histogram"]["bin_seconds"] for policy in policies], [10, 1])
        for index, name in enumerate(["fcfs", "exact"]):
            delays = [int(row["landing"]) - int(row["target"])
                      for row in read_csv(self.out / "landings.csv") if row["policy"] == name]

            def share(above, up_to=10 ** 9):
                return 100 * sum(above < delay <= up_to for delay in delays) / len(delays)

            steps, on_time = self.charts["delay-histogram"]["datasets"][2 * index:2 * index + 2]
            starts, ends = steps["data"][::3], steps["data"][2::3]
            self.assert_close([start["y"] for start in starts],
                              [share(start["x"], end["x"]) for start, end in zip(starts, ends)])
            self.assert_close([on_time["data"][0]["y"], sum(start["y"] for start in starts)],
                              [share(-1, 0), share(0)])
            tail = self.charts["delay-exceedance"]
            self.assert_close(values(tail, name), [share(x) for x in values(tail, name, "x")])

    def test_five_policies_over_few_days(self):
        summary = self.run_page(days=3, policies=["fcfs", "swap", "search", "exact", "hindsight"],
                                traffic={"periods": [{"from": "06:00", "to": "06:30", "load": 1.2}]})
        self.assertEqual(len(browser.texts(".verdict")), 4)
        for verdict, comparison in zip(browser.texts(".verdict"), summary["comparisons"]):
            self.assertEqual("cannot tell" in verdict, comparison["ci95"][0] <= 0 <= comparison["ci95"][1])
        self.assertIn("cover less than 95%", self.finding)
        table = {row[0]: row[1:] for row in browser.rows("policies")}
        self.assert_shows(" ".join(table["Share of hindsight's saving"]),
                          [100 * one["share_of_possible_gain"] for one in summary["comparisons"]], 1)
        self.assertEqual(len({one["colour"] for one in self.charts["hourly-delay"]["datasets"]}), 5)

    def test_flags_what_is_not_proven(self):
        policies = [{"use": use, "effort": 0.0001} for use in ("exact", "hindsight")]
        summary = self.run_page(days=2, policies=["fcfs", *policies])
        _, exact, hindsight = summary["policies"]
        table = {row[0]: row[1:] for row in browser.rows("policies")}
        ends = [100 * end for one in summary["comparisons"] for end in one["share_of_possible_gain_range"]]
        self.assert_shows(" ".join(table["Share of the best possible saving"]), ends, 1)
        self.assertIn(f"{exact['unproven_ticks']} of {exact['ticks']} ticks were not proven", self.finding)
        self.assertIn(f"{hindsight['unproven_days']} of 2 days were not proven optimal", self.finding)

    def test_a_worse_policy_and_an_equal_one(self):
        self.run_page(policies=["swap", "fcfs", {"name": "twin", "use": "swap"}])
        worse, equal = browser.texts(".verdict")
        self.assertRegex(worse, r"^fcfs raises mean delay by [\d.]+ s \([\d.]+ to [\d.]+\) against swap\.$")
        self.assertEqual(equal, "twin and swap give the same mean delay in this run.")

    def test_one_policy(self):
        delay = self.run_page(policies=["fcfs"])["policies"][0]["delay"]
        self.assert_shows(browser.texts(".verdict")[0], [delay["mean"], *delay["mean_ci95"]])
        self.assertEqual(RUN_CHARTS - set(self.charts), {"position-shifts"})

    def test_one_day_that_runs_past_midnight(self):
        self.run_page(days=1, traffic={"periods": [{"from": "23:00", "to": "25:00", "load": 1}]})
        self.assertIn("One day gives no interval", self.finding)
        self.assertRegex(browser.texts(".verdict")[0], r"^[^(]* on this one day\.$")
        self.assertEqual(browser.texts(".interval"), [])
        self.assertEqual(self.charts["hourly-demand"]["x_labels"][:2], ["23:00", "00:00 (+1 d)"])

    def test_a_repeated_timetable_with_hours_before_midnight(self):
        (self.folder / "flights.csv").write_text("time,category\n" + "00:01,heavy\n" * 8)
        self.run_page(traffic={"file": "flights.csv", "lateness_sd": "5min"})
        self.assertEqual(self.charts["hourly-demand"]["x_labels"], ["23:00 (−1 d)", "00:00"])
        self.assertIn("speak of that date alone", self.finding)

    def test_nothing_lands(self):
        summary = self.run_page(days=2, events=CLOSED)
        self.assertIn("No flight lands under any policy", self.finding)
        self.assertIn(["Mean delay (s)", "–", "–"], browser.rows("policies"))
        self.assertEqual(len(values(self.charts["busiest-hour"], "diverted (at its target)")),
                         2 * len(summary["busiest_hour"]["flights"]))

    def test_no_flights(self):
        self.run_page(days=2, traffic=PEAK["traffic"] | {"scale": 0.00001})
        self.assertIn("The run has no flights", self.finding)
        self.assertEqual(self.charts, {})

    def test_names_stay_text(self):
        with open(self.folder / "flights.csv", "w", newline="") as file:
            csv.writer(file).writerows([["id", "time", "category"]] + [[MARKUP, "06:00", MARKUP]] * 2 +
                                       [["constructor", "06:01", "__proto__"]])
        self.run_page(name=MARKUP, days=2, traffic={"file": "flights.csv", "same_flight": []},
                      separation={"categories": [MARKUP, "__proto__"], "seconds": [[60, 60], [90, 60]]},
                      policies=[{"name": "__proto__", "use": "fcfs"}, {"name": MARKUP, "use": "swap"}])
        self.assertEqual(browser.texts("h1"), [MARKUP])
        self.assertEqual(browser.rows("policies")[0], ["", "__proto__", MARKUP])
        self.assertEqual(self.charts["busiest-hour"]["legend"], [MARKUP, "__proto__"])
        self.assertEqual(browser.hover("busiest-hour")[0], f"{MARKUP} ({MARKUP})")
        self.assertEqual(browser.texts("img"), [])


class SweepPage(PageTest):
    def sweep_page(self, *varied, width=PHONE, **changes):
        flags = [word for one in varied for word in ("--vary", one)]
        scenario = self.write("peak.yaml", PEAK | {"days": 8} | changes)
        self.arrivalsim("sweep", scenario, *flags, "--out", self.out, "--jobs", "1")
        self.show(self.out / "report.html", width)
        command = shlex.split(browser.texts("#reproduce pre")[1])
        self.assertEqual(command, ["arrivalsim", "sweep", "SCENARIO", *flags])
        return read_csv(self.out / "sweep.csv")

    def test_figures_equal_the_table(self):
        rows = self.sweep_page("window.max_delay=0.5h,600s,15min", "traffic.scale=1,1.2", width=DESKTOP)
        self.assertEqual(len(self.charts), 8)
        self.assertEqual(browser.texts("h2")[0], "Mean delay with diversions")
        self.assertEqual(self.charts["sweep-delay-1"]["x_title"], "window.max_delay (min)")
        self.assertEqual(values(self.charts["sweep-delay-1"], "fcfs", "x"), [10, 15, 30])
        for row, cells in zip(rows, browser.rows("points")[1:], strict=True):
            name, panel = row["policy"], 1 + ["1", "1.2"].index(row["traffic.scale"])
            place = ["600s", "15min", "0.5h"].index(row["window.max_delay"])
            measures = [("delay-with-losses", name, "mean_with_diversions", cells[4])]
            self.assert_close([values(self.charts[f"sweep-delay-{panel}"], name)[place]],
                              [float(row["mean_delay"])])
            self.assert_shows(cells[7], [float(row["mean_delay"])], 1)
            if name == "swap":
                measures.append(("change", "swap against fcfs", "mean_with_diversions_change", cells[5]))
            for measure, label, column, cell in measures:
                expected = [float(row[column + end]) for end in ("", "_ci95_low", "_ci95_high")]
                chart = self.charts[f"sweep-{measure}-{panel}"]
                self.assert_close([values(chart, label)[place], *values(chart, label, "interval")[place]],
                                  expected)
                self.assert_shows(cell, expected, 1)
            self.assert_close([values(self.charts[f"sweep-diversions-{panel}"], name)[place]],
                              [float(row["diverted_per_day"])])
            self.assert_shows(cells[9], [int(row["diverted"])])
        means = [float(row["mean_with_diversions"]) for row in rows if row["policy"] == "fcfs"]
        self.assert_shows(browser.texts(".verdict")[0], [min(means), max(means)])
        clear = sum(float(row["mean_with_diversions_change_ci95_high"] or 0) < 0 for row in rows)
        where = "all 6" if clear == 6 else f"{clear} of 6"
        self.assertIn(f"swap cuts mean delay with diversions against fcfs at {where}", self.finding)
        self.assertIn("give all the same window.diversion_delay", self.finding)
        links = browser.evaluate("return [...document.links].map((link) => link.getAttribute('href'))")
        self.assertEqual(links, [f"point-{point}/report.html" for point in range(1, 7)])
        self.assertTrue(all((self.out / link).is_file() for link in links))
        self.assert_saves_picture("sweep-delay-2")

    def test_policies_differ_between_points_and_names_stay_text(self):
        odd = json.dumps({"name": MARKUP, "use": "swap"})
        self.sweep_page(f"policies=[fcfs,swap],[swap,{odd}],[fcfs]", name=MARKUP)
        self.assertEqual(browser.texts("h1"), [MARKUP])
        chart = self.charts["sweep-delay-1"]
        self.assertEqual(chart["legend"], ["fcfs", "swap", MARKUP])
        self.assertEqual([value is not None for value in values(chart, "fcfs")], [True, False, True])
        self.assertEqual([dataset["label"] for dataset in self.charts["sweep-change-1"]["datasets"]],
                         ["swap against fcfs", f"{MARKUP} against swap"])
        self.assertEqual(browser.texts("img"), [])

    def test_nothing_lands(self):
        self.sweep_page("traffic.scale=1,2", days=1, events=CLOSED)
        self.assertIn("at worst, 100% of flights", self.finding)
        self.assertIn("No flight lands at any point.", browser.texts("#delay p"))
        self.assertEqual(values(self.charts["sweep-delay-with-losses-1"], "fcfs"), [5400, 5400])


class SolvePage(PageTest):
    def solve_page(self, aircraft, *flags, name="instance.yaml", status=0, width=PHONE):
        report = self.folder / "report.html"
        text = self.arrivalsim("solve", self.write(name, {"aircraft": aircraft}), "--json",
                               "--report", report, *flags, status=status)
        self.show(report, width)
        return json.loads(text)

    @staticmethod
    def stream(count, gap=70, slack=3000):
        return [{"id": f"A{index}", "category": ["heavy", "light", "medium"][index % 3], "earliest": 0,
                 "target": gap * index, "latest": gap * index + slack} for index in range(count)]

    def times_on_axis(self, row):
        return sorted(point["x"] for dataset in self.charts["time-axes"]["datasets"]
                      for point in dataset["data"] if point["y"] == row)

    def test_figures_equal_the_solution(self):
        aircraft = self.stream(7)
        aircraft[1]["id"] = MARKUP
        name = "it's $(here).yaml"
        solution = self.solve_page(aircraft, "--max-shift", "2", name=name, width=DESKTOP)
        cost, before = solution["cost"], solution["fcfs_cost"]
        self.assert_shows(browser.texts(".verdict")[0], [100 * (1 - cost / before), before, cost], 1)
        self.assertIn("Proven optimal: no order within 2 places", self.finding)
        self.assertEqual(self.times_on_axis(0), [one["target"] for one in aircraft])
        self.assertEqual(sum(abs(time - one["target"]) for time, one in zip(self.times_on_axis(1), aircraft)),
                         before)
        self.assertEqual(self.times_on_axis(2), [landing["time"] for landing in solution["landings"]])
        self.assertEqual([(row[0], *numbers(row[6])) for row in browser.rows("aircraft")[1:]],
                         [(landing["id"], landing["time"]) for landing in solution["landings"]])
        self.assertEqual(browser.hover("time-axes")[0], f"{MARKUP} (light)")
        self.assertEqual(shlex.split(browser.texts("#reproduce pre")[0])[:3], ["arrivalsim", "solve", name])
        self.assert_saves_picture("time-axes")

    def test_no_aircraft(self):
        self.solve_page([])
        self.assertIn("no aircraft", self.finding)
        self.assertEqual(self.charts, {})

    def test_one_aircraft(self):
        self.solve_page(self.stream(1))
        self.assertIn("costs the same as first-come order: 0.", self.finding)
        self.assertEqual([self.times_on_axis(row) for row in range(3)], [[0]] * 3)

    def test_500_aircraft_are_shown_a_segment_at_a_time(self):
        last = self.solve_page(self.stream(500, gap=125), "--policy", "swap")["landings"][-1]["time"]
        self.assertIn("Not proven optimal", self.finding)
        self.assertEqual(len(self.times_on_axis(2)), 500)
        self.assertLess(self.charts["time-axes"]["x_range"][1], last)
        browser.find("option:nth-child(10)").click()
        low, high = browser.charts()["time-axes"]["x_range"]
        self.assertTrue(125 * 400 < low < last < high)

    def test_no_schedule(self):
        solution = self.solve_page(self.stream(2, gap=5, slack=10), status=3)
        self.assertIn("There is no schedule.", self.finding)
        self.assertIn(" and ".join(solution["conflict"]), self.finding)
        self.assertEqual([self.times_on_axis(row) for row in range(2)], [[0, 5], []])


if __name__ == "__main__":
    unittest.main()
