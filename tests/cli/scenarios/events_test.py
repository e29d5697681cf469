"""Events that space both operations, and events for one route."""

import unittest
from collections import defaultdict
from itertools import pairwise

from program import EVERY_POLICY, MIXED, RESULTS, ProgramTest

TEN = 10 * 3600
ROUTED = "id,time,route\n" + "".join(
    f"{route[0].upper()}{number},10:00,{route}\n" for route in ("north", "south") for number in (1, 2, 3)
)
LEAVING = {
    "separation": "icao",
    "departures": {"file": "t.csv", "category": "medium", "routes": ["north", "south"]},
    "policies": EVERY_POLICY,
}
LANDING = {
    "separation": "icao",
    "traffic": {"file": "t.csv", "category": "medium"},
    "airspace": {"routes": {"north": {}, "south": {}}},
    "policies": EVERY_POLICY,
}
NORTH = {"from": "10:00", "to": "11:00", "route": "north"}
BUSY = MIXED | {
    "airspace": {"routes": {"ALDER": {}, "BIRCH": {}}},
    "uncertainty": {"eta_sd": "40s", "spacing_sd": "8s", "pop_ups": 0.1},
    "events": [
        {"from": "06:10", "to": "07:10", "min_separation": "5min", "route": "ALDER", "notice": "2min"},
        {"from": "06:20", "to": "07:30", "min_separation": "4min", "route": "left"},
        {"from": "06:40", "to": "07:00", "runway": "closed", "route": "BIRCH", "notice": "0s"},
        {"from": "07:00", "to": "07:25", "runway": "closed", "route": "right"},
        {"from": "07:40", "to": "08:00", "min_separation": {"arrivals": "150s", "departures": "170s"}},
    ],
}


class EventTest(ProgramTest):
    def fly(self, scenario, *flags, out="out"):
        self.write("t.csv", ROUTED)
        return self.simulate(self.write("s.yaml", scenario), "--landings", *flags, out=out)

    def movements(self, table, *by):
        """The times of those that flew, in order, by the values in those columns."""
        found = defaultdict(list)
        for row in self.rows(f"out/{table}.csv"):
            if time := row[table.removesuffix("s")]:
                found[tuple(row[column] for column in by)].append(int(time))
        return {key: sorted(times) for key, times in found.items()}

    def after_ten(self, table):
        return {
            key: [time - TEN for time in times]
            for key, times in self.movements(table, "policy", "route").items()
        }


class BothOperations(EventTest):
    def test_one_fog_falls_on_the_same_days_for_both(self):
        slots = {"process": "scheduled", "periods": [{"from": "06:00", "to": "08:00", "rate": 15}]}
        gaps = {"arrivals": "300s", "departures": "280s"}
        fog = {"from": "05:00", "to": "12:00", "min_separation": gaps, "probability": 0.3}
        traffic = {"traffic": slots | {"mix": {"medium": 1}}, "departures": slots}
        self.fly(
            traffic | {"separation": "icao", "events": [fog], "days": 60, "policies": ["arrivals-first"]}
        )
        foggy = [
            {day for day, times in self.movements(table, "day").items() if times[1] - times[0] >= gap}
            for table, gap in (("landings", 300), ("takeoffs", 280))
        ]
        self.assertEqual(foggy[0], foggy[1])
        self.assertIn(len(foggy[0]), range(8, 29))

    def test_is_the_same_as_two_certain_events(self):
        spell = {"from": "23:00", "to": "07:00"}
        one = [spell | {"min_separation": {"arrivals": "200s", "departures": "230s"}}]
        two = [spell | {"min_separation": "200s"}, spell | {"min_separation": {"departures": "230s"}}]
        for out, events in (("one", one), ("two", two), ("none", [])):
            self.fly(MIXED | {"events": events, "policies": EVERY_POLICY}, out=out)
        self.assert_same_files("one", "two", ["landings.csv", "takeoffs.csv"])
        self.assertNotEqual(self.rows("one/takeoffs.csv"), self.rows("none/takeoffs.csv"))


class OneRoute(EventTest):
    def test_an_interval_holds_back_that_route_alone(self):
        for scenario, table in ((LEAVING, "takeoffs"), (LANDING, "landings")):
            self.fly(scenario | {"events": [NORTH | {"min_separation": "5min"}]})
            flown = self.after_ten(table)
            for (policy, route), times in flown.items():
                self.assertEqual(len(times), 3)
                if route == "north":
                    self.assertGreaterEqual(min(b - a for a, b in pairwise(times)), 300, policy)
            for policy in ("exact", "hindsight"):
                self.assertLessEqual(flown[policy, "north"][-1], 660)
                self.assertLessEqual(flown[policy, "south"][-1], 400)

    def test_a_closed_route_holds_up_no_other_whatever_the_notice(self):
        for scenario, table, gap in ((LEAVING, "takeoffs", 110), (LANDING, "landings", 80)):
            for notice in ({}, {"notice": "5min"}):
                self.fly(scenario | {"events": [NORTH | notice | {"to": "10:30", "runway": "closed"}]})
                for (policy, route), times in self.after_ten(table).items():
                    start = 1800 if route == "north" else 0
                    self.assertEqual(times, [start, start + gap, start + 2 * gap], (policy, table, notice))

    def test_every_policy_keeps_every_event_on_a_noisy_day(self):
        self.fly(BUSY | {"policies": [*EVERY_POLICY, {"name": "near", "use": "exact", "max_shift": 1}]})
        for table, spaced, (start, end, gap), closed, (shut, opened) in (
            ("landings", "ALDER", (370, 430, 300), "BIRCH", (400, 420)),
            ("takeoffs", "left", (380, 450, 240), "right", (420, 445)),
        ):
            gaps = []
            for (_, _, route), times in self.movements(table, "policy", "day", "route").items():
                if route == spaced:
                    gaps += [b - a for a, b in pairwise(times) if start * 60 <= b < end * 60]
                else:
                    self.assertEqual(route, closed)
                    self.assertEqual([time for time in times if shut * 60 <= time < opened * 60], [])
            self.assertEqual(min(gaps), gap)

    def test_shards_resuming_and_the_stored_scenario_agree(self):
        self.fly(BUSY)
        self.fly(BUSY, "--days", 1, out="resumed")
        self.fly(BUSY, "--resume", out="resumed")
        self.simulate_in_shards("s.yaml", "--landings")
        self.simulate("out/scenario.yaml", "--landings", out="again")
        for other in ("resumed", "merged", "again"):
            self.assert_same_files("out", other, [*RESULTS, "takeoffs.csv"])


class BadValues(EventTest):
    def test_name_the_file_the_line_and_the_cause(self):
        arrivals = 'traffic: {periods: [{from: "06:00", to: "08:00", rate: 9}]}\n'
        departures = (
            'departures: {routes: [north, south], periods: [{from: "06:00", to: "08:00", rate: 9}]}\n'
        )
        both, alone = arrivals + departures + "\n", arrivals + "\n\n"
        namesakes = arrivals + departures + "airspace: {routes: {north: {}}}\n"
        for start, keys, key, cause in (
            (both, "min_separation: {}", "min_separation", '"arrivals", "departures" or both'),
            (both, "min_separation: {arivals: 2min}", "min_separation.arivals", 'did you mean "arrivals"'),
            (both, "min_separation: {departures: 0s}", "min_separation.departures", "1s"),
            (both, "min_separation: {arrivals: 90}", "min_separation.arrivals", "no unit"),
            (both, "min_separation: {arrivals: 3min}, for: arrivals", "for", "already names"),
            (alone, "min_separation: {departures: 3min}", "min_separation.departures", "no departures"),
            (both, "runway: closed, route: nort", "route", 'did you mean "north"'),
            (both, "runway: closed, route: north, for: arrivals", "route", "arrivals have no routes"),
            (both, "min_separation: {arrivals: 3min, departures: 3min}, route: north", "route", "for both"),
            (alone, "runway: closed, route: north", "route", "no routes"),
            (namesakes, "runway: closed, route: north", "route", 'with "for"'),
        ):
            self.write("s.yaml", f'{start}events:\n  - {{from: "06:00", to: "07:00", {keys}}}\n')
            self.assertRegex(
                self.refused("check", "s.yaml"), rf"s\.yaml:5: events\[?\.?0\]?\.{key}: .*{cause}"
            )


if __name__ == "__main__":
    unittest.main()
