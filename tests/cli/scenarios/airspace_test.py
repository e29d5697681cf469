"""Routes, stacks and fuel, held against what landings.csv says of each flight."""

import collections
import json
import math
import re
import statistics
import sys
import unittest

from observations import OBSERVED, ObservedTest
from program import EVERY_POLICY, EXAMPLES, MIXED, ROOT, SHARED, ProgramTest, needs_shared, overtakings

ROUTES = {
    "north": {"share": 3, "time": "13min", "levels": 2},
    "south": {"time": "10min", "levels": 3},
    "west": {},
}
TIMES = {"north": 780, "south": 600, "west": 720}
BUSY = {
    "days": 6,
    "separation": "icao",
    "traffic": {
        "mix": {"light": 1, "medium": 6, "heavy": 3},
        "periods": [{"from": "06:00", "to": "08:00", "rate": 34}],
    },
    "airspace": {"routes": ROUTES},
    "policies": ["fcfs", "exact"],
}
AIRBORNE = {"light": 7.7, "medium": 35.2, "heavy": 85.2}
PARTS = ("speed_control", "vectoring", "holding")


class AirspaceTest(ProgramTest):
    def landings(self, scenario, *flags):
        self.summary = self.simulate(self.write("s.yaml", scenario), "--landings", *flags)
        return self.rows("out/landings.csv")


class NoOvertaking(AirspaceTest):
    SUDDEN = [
        {"from": "06:30", "to": "06:33", "runway": "closed", "for": "arrivals", "notice": "1min"},
        {"from": "06:50", "to": "06:50:40", "runway": "closed", "for": "arrivals"},
        {"from": "07:00", "to": "07:20", "runway": "closed", "notice": "3min"},
        {"from": "07:30", "to": "07:50", "min_separation": "150s", "notice": 0},
    ]

    def test_under_every_policy_with_errors_go_arounds_closures_and_departures(self):
        noise = {"spacing_sd": "25s", "go_arounds": 0.05}
        departures = {"departures": {"periods": [{"from": "06:00", "to": "08:00", "rate": 8}]}}
        policies = EVERY_POLICY + [{"name": "near", "use": "exact", "max_shift": 1}]
        for keys in (
            {},
            {"uncertainty": noise, "window": {"max_advance": "3min", "max_delay": "15min"}},
            {"events": self.SUDDEN} | departures,
            {"events": self.SUDDEN, "uncertainty": noise, "planning": {"weights": "fuel"}} | departures,
        ):
            rows = self.landings(BUSY | {"days": 2, "policies": policies} | keys)
            self.assertEqual(overtakings(rows), [])
            self.assertTrue(any(row["shift"] not in ("", "0") for row in rows if row["policy"] == "exact"))

    def test_behind_a_flight_that_drifts_into_a_short_closure(self):
        brief = [
            {
                "from": f"06:{minute:02}",
                "to": f"06:{minute:02}:{seconds}",
                "runway": "closed",
                "for": "arrivals",
            }
            for minute, seconds in zip(range(10, 60, 7), [20, 55] * 4)
        ]
        scenario = MIXED | {"days": 60, "events": brief, "airspace": {"routes": {"only": {}}}}
        self.assertEqual(overtakings(self.landings(scenario, "--set", "uncertainty.spacing_sd=40s")), [])

    def test_only_an_estimate_can_change_the_order(self):
        passed = overtakings(self.landings(BUSY | {"uncertainty": {"eta_sd": "30s"}}))
        self.assertTrue(passed)
        # Five standard deviations of the difference between two estimates.
        self.assertLess(max(int(second["target"]) - int(first["target"]) for first, second in passed), 212)

    def test_where_it_is_allowed_flights_land_as_with_no_airspace(self):
        allowed = self.landings(BUSY, "--set", "airspace.overtaking=true")
        self.assertTrue(overtakings(allowed))
        plain = self.landings(BUSY, "--set", "airspace=null")
        self.assertEqual([row["landing"] for row in allowed], [row["landing"] for row in plain])
        self.assertEqual({row[name] for row in plain for name in ("route", *PARTS)}, {""})

    @needs_shared
    def test_the_independent_audit_finds_none(self):
        for scenario in (BUSY, MIXED | {"airspace": BUSY["airspace"]}, BUSY | {"events": self.SUDDEN[2:]}):
            self.landings(scenario | {"days": 3, "policies": EVERY_POLICY})
            self.assertEqual(
                self.execute(sys.executable, SHARED / "tools/audit_runway.py", "out").stdout, "0 faults\n"
            )

    def test_solve_takes_a_route_for_each_aircraft(self):
        def aircraft(name, category, target, route, cost=1):
            window = {"earliest": target, "target": target, "latest": 3600, "late_cost": cost}
            return {"id": name, "category": category} | window | ({"route": route} if route else {})

        for route, order in (("=West", "BCA"), (None, "CAB")):
            fleet = [
                aircraft("A", "medium", 0, "East"),
                aircraft("B", "medium", 1, "=west"),
                aircraft("C", "heavy", 2, route, 9),
            ]
            instance = self.write("i.yaml", {"aircraft": fleet})
            found = json.loads(self.call("solve", instance, "--policy", "exact", "--json").stdout)
            self.assertEqual(
                ("".join(one["id"] for one in found["landings"]), found["status"]), (order, "optimal")
            )
            self.assertEqual(found["landings"][order.index("A")]["route"], "East")
        self.assertRegex(self.call("solve", instance).stdout, "A +medium +arrival, East")


class Accounting(AirspaceTest):
    def test_the_manuals_worked_example(self):
        page = (ROOT / "docs/airspace.md").read_text()
        worked = re.findall(r"^\| (\d+) \| (\d+) \| (\d+) \| (\d+) \| ([\d.]+) \|$", page, re.M)
        self.assertGreaterEqual(len(worked), 4)
        self.write("t.csv", "time,category\n06:00,medium\n")
        for delay, speed_control, holding, vectoring, fuel in worked:
            closed = {
                "from": "06:00",
                "to": f"06:{int(delay) // 60:02}:{int(delay) % 60:02}",
                "runway": "closed",
            }
            scenario = {"traffic": {"file": "t.csv"}, "events": [closed], "airspace": {"routes": {"a": {}}}}
            row = self.landings(scenario)[0]
            self.assertEqual(
                [row[name] for name in ("delay", *PARTS)], [delay, speed_control, vectoring, holding]
            )
            self.assertAlmostEqual(float(row["fuel"]), float(fuel), delta=0.05)

    def test_each_flights_parts_and_fuel_follow_the_rules(self):
        for vectoring, lap in ((240, 240), (30, 200)):
            settings = {
                "routes": ROUTES,
                "speed_control": 0.07,
                "vectoring": f"{vectoring}s",
                "lap": f"{lap}s",
            }
            keys = {
                "airspace": settings,
                "uncertainty": {"go_arounds": 0.1},
                "window": {"max_advance": "1min"},
            }
            rows = [row for row in self.landings(BUSY | keys) if row["landing"]]
            for row in rows:
                slowed, vectored, held = (int(row[part]) for part in PARTS)
                self.assertEqual(slowed + vectored + held, int(row["delay"]))
                self.assertAlmostEqual(
                    float(row["fuel"]), AIRBORNE[row["category"]] * (vectored + held) / 60, delta=0.001
                )
                if row["go_around"] == "1":
                    self.assertGreaterEqual(vectored, 540)
                    continue
                self.assertEqual(slowed, min(int(row["delay"]), 7 * (1800 - TIMES[row["route"]]) // 100))
                left = vectored + held
                laps = next(count for count in range(99) if left - count * lap <= vectoring)
                self.assertEqual(held, min(left, laps * lap))

    def test_the_summary_follows_from_the_flights(self):
        rows = self.landings(BUSY | {"window": {"max_delay": "20min"}})
        for policy in self.summary["policies"]:
            own = [row for row in rows if row["policy"] == policy["name"]]
            landed = [row for row in own if row["landing"]]
            self.assertAlmostEqual(policy["fuel_per_day"], sum(float(row["fuel"]) for row in own) / 6)
            self.assertAlmostEqual(policy["co2_per_day"], 3.15 * policy["fuel_per_day"])
            for part in PARTS:
                self.assertAlmostEqual(
                    policy["delay_parts"][part], statistics.mean(int(row[part]) for row in landed)
                )
            for route in policy["by_route"]:
                self.assert_route(route, [row for row in own if row["route"] == route["route"]])
        self.assertIn("more flights held than a stack has levels, at north on", self.summary["warnings"][0])
        self.assertAlmostEqual(
            self.summary["policies"][0]["by_route"][0]["flights"] / len(own), 0.6, delta=0.07
        )
        daily = [int(row["fuel_grams"]) / 1000 for row in self.rows("out/days.csv")]
        changes = [exact - fcfs for fcfs, exact in zip(daily[::2], daily[1::2])]
        (pair,) = self.summary["comparisons"]
        self.assertAlmostEqual(pair["fuel_change"], statistics.mean(changes))
        margin = 2.570582 * statistics.stdev(changes) / math.sqrt(6)
        self.assertAlmostEqual(pair["fuel_ci95"][1] - pair["fuel_change"], margin, places=2)

    def assert_route(self, route, rows):
        landed = [row for row in rows if row["landing"]]
        self.assertEqual(route["flights"], len(rows))
        for field, read in (
            ("mean_delay", lambda row: int(row["delay"])),
            ("held_share", lambda row: row["holding"] != "0"),
            ("mean_holding", lambda row: int(row["holding"])),
        ):
            self.assertAlmostEqual(route[field], statistics.mean(map(read, landed)))
        seconds = collections.Counter()
        for row in landed:
            at_fix = int(row["target"]) - TIMES[row["route"]] + int(row["speed_control"])
            seconds.update((row["day"], second) for second in range(at_fix, at_fix + int(row["holding"])))
        self.assertEqual(route["longest_stack"], max(seconds.values(), default=0))
        levels = ROUTES[route["route"]].get("levels")
        self.assertEqual(
            route.get("overflow_days"),
            levels and len({day for (day, _), held in seconds.items() if held > levels}),
        )
        for hour in route["stack_by_hour"]:
            held = sum(count for (_, second), count in seconds.items() if second // 3600 == hour["hour"])
            self.assertAlmostEqual(hour["mean_flights"], held / 3600 / 6)

    def test_losing_a_flight_never_saves_fuel(self):
        closed = [{"from": "06:00", "to": "06:40", "runway": "closed"}]
        for window in ({"max_delay": "20min"}, {"max_delay": "20min", "diversion_delay": "1min"}):
            rows = self.landings(
                MIXED | {"events": closed, "window": window}, "--set", "departures.max_delay=10min"
            )
            for table in (rows, self.rows("out/takeoffs.csv")):
                mediums = [row for row in table if row["category"] == "medium"]
                lost, served = (
                    [float(row["fuel"]) for row in mediums if bool(row["delay"]) == flew]
                    for flew in (False, True)
                )
                self.assertGreaterEqual(min(lost), max(served))
        self.assertEqual(set(lost), {11.7 * 55})

    def test_without_an_airspace_all_delay_burns_and_departures_taxi(self):
        rows = self.landings(MIXED | {"fuel": {"taxi": {"heavy": 30}}, "policies": ["swap"]})
        (policy,) = self.summary["policies"]
        flown = sum(AIRBORNE[row["category"]] * int(row["delay"]) for row in rows) / 60 / 3
        rates = {"medium": 11.7, "heavy": 30}
        taxied = (
            sum(rates[row["category"]] * int(row["delay"]) for row in self.rows("out/takeoffs.csv")) / 60 / 3
        )
        self.assertAlmostEqual(policy["departures"]["fuel_per_day"], taxied, delta=0.02)
        self.assertAlmostEqual(policy["fuel_per_day"], flown + taxied, delta=0.02)

    def test_ones_own_categories_have_fuel_once_all_that_fly_have_rates(self):
        own = {"categories": ["medium", "heavy", "blimp"], "seconds": [[90] * 3] * 3}
        scenario = {key: MIXED[key] for key in ("days", "traffic")} | {"separation": own}
        for rates, has_fuel, warnings in (
            ({}, False, 0),
            ({"medium": 30}, False, 1),
            ({"medium": 30, "heavy": 80}, True, 0),
        ):
            rows = self.landings(scenario | {"fuel": {"airborne": rates}})
            found = (
                self.summary["policies"][0]["fuel_per_day"] is not None,
                rows[0]["fuel"] != "",
                len(self.summary["warnings"]),
            )
            self.assertEqual(found, (has_fuel, has_fuel, warnings))


class Weights(AirspaceTest):
    def test_the_cost_is_the_weighted_sum_and_hindsight_is_its_floor(self):
        departures = {"periods": [{"from": "06:00", "to": "07:00", "rate": 6}]}
        keys = {"planning": {"weights": {"heavy": 2.4, "light": 0.25}}, "departures": departures, "days": 2}
        rows = self.landings(
            BUSY | keys | {"policies": ["swap", "exact", "hindsight"]}, "--set", "traffic.scale=0.7"
        )
        costs = collections.Counter()
        for row in rows:
            costs[row["policy"], row["day"]] += {"heavy": 2.4, "light": 0.25}.get(row["category"], 1) * int(
                row["delay"]
            ) ** 2
        for row in self.rows("out/takeoffs.csv"):
            costs[row["policy"], row["day"]] += 0.5 * int(row["delay"]) ** 2
        for day in self.rows("out/days.csv"):
            self.assertAlmostEqual(int(day["cost"]), costs[day["policy"], day["day"]], delta=0.51)
            self.assertGreaterEqual(costs[day["policy"], day["day"]], costs["hindsight", day["day"]])

    def test_on_the_example_routes_cost_something_and_weights_by_fuel_burn_less(self):
        def run(*flags):
            return self.simulate(
                EXAMPLES / "four-routes.yaml", "--days", 10, "--policies", "fcfs,exact", *flags
            )["policies"]

        (fcfs, exact), (_, free) = run(), run("--set", "airspace=null")
        self.assertTrue(free["cost_per_day"] < exact["cost_per_day"] < fcfs["cost_per_day"])
        self.assertLess(run("--set", "planning.weights=fuel")[1]["fuel_per_day"], exact["fuel_per_day"])


class WithTheRest(AirspaceTest, ObservedTest):
    def test_shards_resuming_and_the_stored_scenario_give_the_same(self):
        scenario = self.write(
            "s.yaml", BUSY | {"planning": {"weights": "fuel"}, "fuel": {"airborne": {"light": 9}}}
        )
        self.simulate(scenario, "--landings", out="plain")
        self.simulate(scenario, "--landings", "--days", 2, out="resumed")
        self.simulate(scenario, "--landings", "--resume", out="resumed")
        for shard in (1, 2):
            self.call("run", scenario, "--landings", "--shard", f"{shard}/2", "--out", shard)
        self.call("merge", 2, 1, "--out", "merged")
        self.simulate("plain/scenario.yaml", "--landings", out="again")
        for other in ("resumed", "merged", "again"):
            self.assert_same_files("plain", other, ["summary.json", "landings.csv", "report.html"])

    def test_sweep_compare_capacity_and_check(self):
        scenario = self.write("s.yaml", BUSY)
        self.call("sweep", scenario, "--vary", "airspace.speed_control=0,0.1", "--out", "sweep")
        none, some = self.rows("sweep/sweep.csv")[::2]
        self.assertEqual((none["mean_delay"], float(none["mean_speed_control"])), (some["mean_delay"], 0))
        self.assertGreater(float(none["fuel_per_day"]), float(some["fuel_per_day"]))
        self.call("compare", "sweep/point-1/scenario.yaml", "sweep/point-2/scenario.yaml", "--out", "both")
        compared = self.json("both/compare.json")
        self.assertEqual(
            (compared["comparisons"][0]["ci95"], compared["comparisons"][0]["fuel_ci95"][1] < 0),
            ([0, 0], True),
        )
        self.assertNotIn("came out otherwise", "".join(compared["warnings"]))
        self.assertIn("mean_delay", self.call("capacity", scenario, "--max-mean-delay", "3min").stdout)
        self.assertRegex(self.call("check", scenario).stdout, "Route +north: 60% .* 13min .* 2 levels")

    def test_a_timetable_gives_routes_and_the_rest_are_drawn(self):
        self.write("t.csv", "time,category,Via\n06:01,medium,WEST\n06:02,heavy,=south\n06:03,medium,\n")
        routes = {"north": {}, "=south": {"share": 0}, "west": {"share": 0}}
        traffic = {"file": "t.csv", "columns": {"route": "via"}}
        rows = self.landings({"traffic": traffic, "airspace": {"routes": routes}, "policies": ["fcfs"]})
        self.assertEqual([row["route"] for row in rows], ["west", "'=south", "north"])

    def test_calibrate_keeps_the_routes(self):
        seen = {row["id"]: row["way"] for row in self.observe(dates=2) if row["actual"] < "2025-03-02"}
        traffic = OBSERVED["traffic"] | {"columns": {"entry": "entry", "actual": "actual", "route": "way"}}
        self.calibrate(
            scenario=self.write(
                "s.yaml", OBSERVED | {"traffic": traffic, "airspace": {"routes": {"15": {}, "200": {}}}}
            )
        )
        self.simulate("fit/scenario.yaml", "--landings")
        self.assertEqual(
            {row["flight"]: row["route"] for row in self.rows("out/landings.csv") if row["day"] == "1"}, seen
        )

    def test_bad_input(self):
        self.write("t.csv", "time,category,route\n06:01,medium,north\n06:02,heavy,sooth\n")
        own = "separation={categories: [light, medium, heavy], seconds: [[60,60,60], [60,60,60], [60,60,60]]}"
        for changes, message in (
            (
                ["traffic={file: t.csv}"],
                't.csv:3: column "route": unknown route "sooth"; did you mean "south"',
            ),
            (
                ["airspace.routes.north.time=31min"],
                "north.time: the route takes 31min, longer than the horizon",
            ),
            (["planning.horizon=11min", "airspace.routes.north=null"], "routes.west: the route takes 12min"),
            (["airspace.lap=0s"], "airspace.lap: "),
            (["airspace.routes={}"], "airspace.routes: needs a route"),
            (["airspace.overtaking=sometimes"], "airspace.overtaking: "),
            ([own, "planning.weights=fuel"], 'planning.weights: the category "light" has no rate'),
            (["planning.weights=mass"], "planning.weights: "),
            (["fuel.taxi.hevy=3"], 'did you mean "heavy"'),
            (
                ["airspace=null", "traffic={file: t.csv, columns: {route: route}}"],
                "route: needs the routes under",
            ),
        ):
            flags = [word for change in changes for word in ("--set", change)]
            self.assertRegex(self.refused("run", self.write("s.yaml", BUSY), *flags), message)


if __name__ == "__main__":
    unittest.main()
