"""Several runways: who uses which and when, the gaps between them, and scenarios that are refused."""

import collections
import itertools
import statistics
import unittest

from program import EVERY_POLICY, EXAMPLES, MIXED, RESULTS, ProgramTest, overtakings

POLICIES = ["tower", *EVERY_POLICY]
SEGREGATED = {"north": {"use": "arrivals"}, "south": {"use": "departures"}}
BOTH = {"north": {}, "south": {}}
HOUR = [{"from": "06:00", "to": "07:00", "rate": 30}]
BUSY = MIXED | {"days": 2, "traffic": MIXED["traffic"] | {"periods": HOUR}, "departures": {"periods": HOUR}}
NOISE = {"eta_sd": "60s", "spacing_sd": "10s", "pop_ups": 0.1, "go_arounds": 0.05}


class RunwayTest(ProgramTest):
    def movements(self, out="out"):
        """The rows of the flights that used a runway, each with its `operation` and `time`."""
        return [
            row | {"operation": operation, "time": int(row[operation])}
            for operation in ("landing", "takeoff")
            if (self.folder / out / f"{operation}s.csv").exists()
            for row in self.rows(f"{out}/{operation}s.csv")
            if row[operation]
        ]

    def fly(self, scenario, policies=POLICIES, out="out"):
        self.summary = self.simulate(
            self.write("s.yaml", scenario | {"policies": policies}), "--landings", out=out
        )
        return self.movements(out)

    def fly_listed(self, lines, scenario, policy="tower"):
        """Each line is `id,time,operation,runway or route`. Gives each flight's runway and delay."""
        self.write("t.csv", "id,time,is,on,category\n" + "".join(f"{line},medium\n" for line in lines))
        scenario = {"separation": "icao"} | scenario
        for section, operation in (("traffic", "in"), ("departures", "out")):
            if any(f",{operation}," in line for line in lines):
                listed = {"file": "t.csv", "where": {"is": operation}}
                scenario[section] = listed | scenario.get(section, {})
        flown = self.fly(scenario, [policy])
        return {row["flight"]: (row["runway"], row["time"] - int(row["target"])) for row in flown}


class Choice(RunwayTest):
    THREE = ["A,08:00,in,", "B,08:00,in,", "C,08:00,in,"]

    def test_a_flight_takes_the_soonest_runway_and_in_a_tie_the_first_listed(self):
        for policy in ("tower", "fcfs", "arrivals-first"):
            flown = self.fly_listed(self.THREE, {"runways": {"south": {}, "north": {}}}, policy)
            self.assertEqual(flown, {"A": ("south", 0), "B": ("north", 0), "C": ("south", 80)})

    def test_extra_time_is_delay_and_is_taken_only_where_it_is_sooner(self):
        flown = self.fly_listed(self.THREE, {"runways": {"near": {}, "far": {"extra_time": "100s"}}})
        self.assertEqual(flown, {"A": ("near", 0), "B": ("near", 80), "C": ("far", 100)})

    def test_an_arrival_overflows_only_if_it_would_wait_longer(self):
        for limit, last in (("159s", ("south", 0)), ("160s", ("north", 160))):
            runways = SEGREGATED | {"south": {"use": "departures", "overflow": limit}}
            flown = self.fly_listed(self.THREE, {"runways": runways})
            self.assertEqual(flown, {"A": ("north", 0), "B": ("north", 80), "C": last})

    def test_a_timetable_names_the_runway_in_either_direction(self):
        scenario = {
            "runways": {"north": {"names": ["09L", "27R"]}, "south": {}},
            "traffic": {"columns": {"runway": "on"}},
        }
        flown = self.fly_listed(["A,08:00,in,9L", "B,08:00,in,RWY 27r", "C,08:01,in,"], scenario, "exact")
        self.assertEqual(flown, {"A": ("north", 0), "B": ("north", 80), "C": ("south", 0)})
        self.assertIn("empty in 1 row", " ".join(self.summary["warnings"]))

    def test_every_policy_heeds_categories_routes_modes_and_closures(self):
        flown = self.fly(
            BUSY
            | {
                "runways": {
                    "main": {},
                    "short": {"categories": ["medium"], "routes": ["left"]},
                    "spare": {"use": "none"},
                },
                "runway_modes": [{"from": "06:30", "to": "06:50", "use": {"spare": "arrivals"}}],
                "events": [{"from": "06:10", "to": "06:25", "runway": "closed", "runways": ["main"]}],
            }
        )
        for policy in self.summary["policies"]:
            on = collections.defaultdict(list)
            for row in (row for row in flown if row["policy"] == policy["name"]):
                on[row["runway"]].append(row)
            self.assertEqual({row["category"] for row in on["short"]}, {"medium"})
            self.assertEqual({row["route"] for row in on["short"] if row["operation"] == "takeoff"}, {"left"})
            self.assertEqual(
                {(row["operation"], 23400 <= row["time"] < 24600) for row in on["spare"]}, {("landing", True)}
            )
            in_closure = {name for name in on for row in on[name] if 22200 <= row["time"] < 23100}
            self.assertEqual(in_closure, {"short"})

    def test_an_arrival_that_overflows_does_not_come_back_behind_a_later_one_of_its_route(self):
        link = {"runways": ["north", "south"], "landing_landing": "100s", "landing_takeoff": "45s"}
        scenario = MIXED | {"days": 8, "airspace": {"routes": {"x": {}, "y": {}}}, "between_runways": [link]}
        scenario["traffic"] = MIXED["traffic"] | {"periods": [{"from": "06:00", "to": "08:00", "rate": 40}]}
        scenario["runways"] = SEGREGATED | {"south": {"use": "departures", "overflow": "4min"}}
        landings = [
            row for row in self.fly(scenario, ["tower", "fcfs", "swap"]) if row["operation"] == "landing"
        ]
        for runway in SEGREGATED:
            own = [row for row in landings if row["runway"] == runway]
            self.assertGreater(len(own), 20)
            self.assertEqual(overtakings(own), [])

    def test_a_mode_runs_past_midnight(self):
        night = {"from": "23:00", "to": "01:00", "use": {"north": "none", "south": "both"}}
        lines = ["A,00:30,in,", "B,01:00,in,", "C,22:59,in,", "D,23:00,in,"]
        flown = self.fly_listed(lines, {"runways": SEGREGATED, "runway_modes": [night]})
        self.assertEqual([flown[name][0] for name in "ABCD"], ["south", "north", "north", "south"])


class Gaps(RunwayTest):
    def test_independent_runways_give_what_each_would_alone(self):
        def times(flown):
            return {
                (row["policy"], row["day"], row["operation"], row["flight"]): row["time"] for row in flown
            }

        policies = ["tower", "fcfs", "arrivals-first", "swap", "exact"]
        common = {"days": 2, "separation": "icao"}
        arrivals, departures = {"traffic": BUSY["traffic"]}, {"departures": BUSY["traffic"]}
        together = times(self.fly(common | arrivals | departures | {"runways": SEGREGATED}, policies))
        alone = times(self.fly(common | arrivals, policies, "in"))
        alone |= times(self.fly(common | departures, policies, "off"))
        self.assertGreater(len(alone), 400)
        self.assertEqual(together, alone)

    def test_every_policy_keeps_every_pair_apart_across_a_link(self):
        gaps = {"landing_landing": 31, "landing_takeoff": 23, "takeoff_landing": 47, "takeoff_takeoff": 0}
        link = {"runways": ["north", "south"]} | {name: f"{gap}s" for name, gap in gaps.items()}
        flown = self.fly(
            BUSY
            | {
                "days": 4,
                "runways": BOTH,
                "between_runways": [link],
                "conditions": {"stretch": 2},
                "scale": 0.5,
            }
        )
        closest = collections.defaultdict(list)
        for first, second in itertools.permutations(flown, 2):
            is_one_day = (first["policy"], first["day"]) == (second["policy"], second["day"])
            if is_one_day and first["runway"] != second["runway"] and first["time"] <= second["time"]:
                closest[f"{first['operation']}_{second['operation']}"].append(second["time"] - first["time"])
        found = {pair: min(apart) for pair, apart in closest.items()}
        self.assertLess(found.pop("takeoff_takeoff"), 46)
        self.assertEqual(found, {pair: 2 * gap for pair, gap in gaps.items() if gap})

    def test_a_routes_interval_holds_across_runways_unless_the_event_names_them(self):
        event = {"from": "00:00", "to": "24:00", "min_separation": "200s", "route": "left"}
        for more, holds in (({}, True), ({"runways": list(BOTH)}, False)):
            flown = self.fly(BUSY | {"runways": BOTH, "events": [event | more], "uncertainty": NOISE})
            times = collections.defaultdict(list)
            for row in (row for row in flown if row.get("route") == "left"):
                times[row["policy"], row["day"]].append(row["time"])
            gaps = [
                second - first for own in times.values() for first, second in itertools.pairwise(sorted(own))
            ]
            self.assertEqual(min(gaps) == 200, holds, min(gaps))

    def test_with_only_the_reverse_gap_the_follower_goes_in_the_same_second(self):
        link = {"runways": ["north", "south"], "takeoff_landing": "same"}
        scenario = {"runways": SEGREGATED, "between_runways": [link]}
        flown = self.fly_listed(
            ["A,08:00:00,in,", "B,08:00:00,out,", "C,09:00:00,out,", "D,09:00:01,in,"], scenario
        )
        self.assertEqual([flown[name][1] for name in "ABCD"], [0, 0, 0, 54])

    def test_linked_runways_may_have_more_categories_together_than_one_may(self):
        mix = dict.fromkeys("ABCDEF", 1)
        scenario = BUSY | {"separation": "recat-eu", "traffic": {"mix": mix, "periods": HOUR}, "scale": 0.6}
        scenario |= {"departures": {"periods": HOUR, "routes": list("vwxyz")}, "runways": BOTH}
        scenario["between_runways"] = [{"runways": ["north", "south"], "landing_landing": "30s"}]
        self.fly(scenario, ["tower", "swap", {"use": "exact", "effort": 0.05}])
        tower, *others = (policy["cost_per_day"] for policy in self.summary["policies"])
        self.assertLess(max(others), tower)


class Results(RunwayTest):
    EVERYTHING = BUSY | {
        "runways": {
            "=north": {"use": "arrivals"},
            "south": {"use": "departures", "overflow": "2min"},
            "far": {},
        },
        "between_runways": [{"runways": ["=north", "south"], "takeoff_landing": "40s"}],
        "runway_modes": [{"from": "06:20", "to": "06:40", "use": {"far": "none"}}],
        "events": [
            {"from": "06:30", "to": "06:40", "runway": "closed", "runways": "=north", "notice": "2min"}
        ],
        "airspace": {"routes": {"east": {}, "west": {}}},
        "uncertainty": NOISE,
        "policies": POLICIES,
    }

    def test_by_runway_agrees_with_the_movement_files(self):
        flown = self.fly(self.EVERYTHING)
        self.assertEqual([runway["name"] for runway in self.summary["runways"]], ["=north", "south", "far"])
        (link,) = self.summary["between_runways"]
        self.assertEqual((link["takeoff_landing"], link["landing_takeoff"]), (40, None))
        self.assertEqual({row["runway"] for row in flown}, {"'=north", "south", "far"})
        for policy in self.summary["policies"]:
            for runway in policy["by_runway"]:
                key = (policy["name"], runway["runway"])
                own = [row for row in flown if (row["policy"], row["runway"].lstrip("'")) == key]
                self.assert_figures_of(own, runway)
                for hour in runway["by_hour"]:
                    self.assert_figures_of(
                        [row for row in own if int(row["target"]) // 3600 == hour["hour"]], hour
                    )
                    made = sum(row["time"] // 3600 == hour["hour"] for row in own)
                    self.assertEqual(hour["landings"] + hour["takeoffs"], made)

    def assert_figures_of(self, flown, figures):
        for operation, count, mean in (
            ("landing", "landed", "mean_delay"),
            ("takeoff", "departed", "departure_mean_delay"),
        ):
            delays = [int(row["delay"]) for row in flown if row["operation"] == operation]
            self.assertEqual(figures[count], len(delays))
            self.assertAlmostEqual(figures[mean], statistics.mean(delays) if delays else None)

    def test_shards_resuming_and_the_stored_scenario_give_the_same_files(self):
        files = [*RESULTS, "takeoffs.csv"]
        scenario = self.write("s.yaml", self.EVERYTHING | {"policies": ["tower", "swap"]})
        self.simulate(scenario, "--landings", "--jobs", 1)
        self.simulate_in_shards(scenario, "--landings")
        self.simulate(scenario, "--landings", "--days", 1, out="resumed")
        self.simulate(scenario, "--landings", "--resume", out="resumed")
        self.simulate("out/scenario.yaml", "--landings", out="again")
        for folder in ("merged", "resumed", "again"):
            self.assert_same_files("out", folder, files)

    def test_one_named_runway_changes_no_figure(self):
        plain = self.simulate(
            self.write("a.yaml", BUSY | {"uncertainty": NOISE, "policies": POLICIES}), out="a"
        )
        named = self.simulate("a.yaml", "--set", "runways={only: {}}", out="b")
        self.assert_same_files("a", "b", ["days.csv"])
        self.assertNotIn("by_runway", plain["policies"][0])
        self.assertEqual(
            named["policies"][0]["by_runway"][0]["mean_delay"], plain["policies"][0]["delay"]["mean"]
        )

    def test_each_recipe_runs_with_no_warning_and_uses_both_runways(self):
        recipes = sorted((EXAMPLES / "runways").glob("*.yaml"))
        self.assertEqual(len(recipes), 6)
        for recipe in recipes:
            self.assertEqual(self.call("check", recipe).stderr, "")
            (tower,) = self.simulate(recipe, "--days", 1, "--policies", "tower")["policies"]
            self.assertEqual(
                [one["landed"] + one["departed"] > 300 for one in tower["by_runway"]], [True, True]
            )


class Mistakes(ProgramTest):
    START = (
        "separation: icao\n"
        "traffic: {periods: [{from: 0600, to: 0900, rate: 20}]}\n"
        "departures: {periods: [{from: 0600, to: 0900, rate: 20}]}\n"
    )
    TWO = "runways: {north: {use: arrivals}, south: {use: departures}}\n"

    def test_are_refused_with_file_line_and_cause(self):
        link, mode = "between_runways:\n- {runways: [north, %s]%s}\n", "- {from: %s, to: %s, use: {%s}}\n"
        modes = self.TWO + "runway_modes:\n"
        for text, line, cause in (
            ("runways: {north: {use: arrivals}}", 4, "no runway takes the departures"),
            (
                "runways: {north: {categories: [light]}}",
                4,
                'no runway takes the arrivals of the category "medium"',
            ),
            ("runways: {north: {routes: [left]}}", 4, 'on the route "right"'),
            ("runways: {north: {routes: [lefft]}}", 4, 'unknown route "lefft"'),
            ("runways: {north: {use: landing}}", 4, 'unknown use "landing"'),
            ("runways: {a: {names: [09]}, b: {names: [9]}}", 4, 'already names the runway "a"'),
            ("runways: {}", 4, "is empty"),
            ("runways: 2", 4, "expected runways by name"),
            (self.TWO + link % ("soutt", ""), 6, 'unknown runway "soutt"; did you mean "south"'),
            (self.TWO + link % ("north", ""), 6, "names one runway twice"),
            (self.TWO + link % ("south", ", landing_takeoff: alike"), 6, 'or "same"'),
            (self.TWO + link % ("south", "") + "- {runways: [south, north]}", 7, "already have an entry"),
            (link % ("south", ""), 5, "the scenario has no runways by name"),
            (modes + mode % ("0600", "0700", "east: both"), 6, 'unknown runway "east"'),
            (
                modes + mode % ("0700", "0800", "north: none"),
                6,
                "no runway for the arrivals that are due at 07:00",
            ),
            (
                modes + mode % ("2300", "0630", "south: both") + mode % ("0600", "0700", "north: both"),
                7,
                "overlaps",
            ),
            (
                self.TWO + "events: [{from: 0600, to: 0700, runway: closed, runways: [x]}]",
                5,
                "unknown runway",
            ),
        ):
            with self.subTest(text):
                message = self.refused("run", self.write("s.yaml", self.START + text), "--out", "out")
                self.assertRegex(message, rf"s\.yaml:{line}: ")
                self.assertIn(cause, message)

    def test_in_a_timetable_name_its_line(self):
        scenario = self.write("s.yaml", "traffic: {file: t.csv, columns: {runway: rwy}}\n" + self.TWO)
        for cell, cause in (("east", 'unknown runway "east"'), ("south", "never takes arrivals")):
            self.write("t.csv", f"time,category,rwy\n08:00,light,north\n08:05,light,{cell}\n")
            self.assertRegex(self.refused("check", scenario), rf"t\.csv:3: .*{cause}")

    def test_that_are_valid_get_a_warning(self):
        for text, warning in (
            ("runways: {north: {overflow: 5min}}", "has no effect"),
            (
                self.TWO + "between_runways: [{runways: [north, south], landing_landing: 30s}]",
                "has no effect",
            ),
            (
                self.TWO + "events: [{from: 0600, to: 0700, min_separation: 3min, runways: south}]",
                "no effect",
            ),
            ("runways: {north: {}, spare: {use: none}}", "is never used"),
            ("runways: {north: {}, far: {extra_time: 1h}}", "no arrival can land here"),
            ("runways: {north: {}, south: {use: arrivals, routes: left}}", "routes: has no effect"),
            (
                "runways: {a: {}, b: {}, c: {}}\nbetween_runways:\n"
                "- {runways: [a, b], landing_landing: same}\n- {runways: [b, c], landing_landing: same}",
                'arrivals on "b" hold up two runways',
            ),
            ("scale: 1.3", "the baseline is arrivals-first"),
        ):
            self.assertIn(warning, self.call("check", self.write("s.yaml", self.START + text)).stderr)
        mode = self.TWO + "runway_modes: [{from: 0700, to: 0800, use: {south: both}}]"
        by_load = self.START.replace("rate: 20", "load: 0.5", 1) + mode
        self.assertIn("load does not follow", self.call("check", self.write("s.yaml", by_load)).stderr)
        for text in (
            mode,
            "scale: 0.5",
            "scale: 1.3\npolicies: [tower, arrivals-first]",
            self.TWO + "scale: 1.3",
        ):
            self.assertEqual(self.call("check", self.write("s.yaml", self.START + text)).stderr, "")


if __name__ == "__main__":
    unittest.main()
