"""`compare`, held against separate runs."""

import json
import math
import random
import re
import statistics
import unittest

from program import EVERY_POLICY, EXAMPLES, MIXED, ProgramTest

TODAY = {
    "days": 40,
    "separation": "icao",
    "traffic": {
        "mix": {"A320": 6, "B77W": 2, "A333": 1},
        "periods": [{"from": "06:00", "to": "10:00", "rate": 30}],
    },
}
RECAT = TODAY | {"separation": "recat-eu"}
WRITTEN = ["compare.json", "report.html", "scenario-1/summary.json", "scenario-2/days.csv"]


def margin(interval):
    return (interval[1] - interval[0]) / 2


class CompareTest(ProgramTest):
    def compare(self, first, later, *flags, out="out"):
        self.printed = self.call(
            "compare", self.write("a.yaml", first), self.write("b.yaml", later), "--out", out, *flags
        )
        return self.json(f"{out}/compare.json")

    def assert_is_the_difference_of_two_runs(self, found, *flags):
        runs = [self.simulate(f"{name}.yaml", *flags, out=name) for name in "ab"]
        self.assertTrue(found["comparisons"])
        for pair in found["comparisons"]:
            first, later = (
                next(one for one in run["policies"] if one["name"] == pair["policy"]) for run in runs
            )
            for change, read in (
                ("mean_delay_change", lambda policy: policy["delay"]["mean"]),
                ("mean_with_diversions_change", lambda policy: policy["delay"]["mean_with_diversions"]),
                ("fuel_change", lambda policy: policy["fuel_per_day"]),
                ("diverted_per_day_change", lambda policy: policy["diverted_per_day"]),
                ("departure_delay_change", lambda policy: policy["departures"]["delay"]["mean"]),
            ):
                if change in pair:
                    self.assertAlmostEqual(pair[change], read(later) - read(first))
        self.assert_same_files("out/scenario-2", "b", ["summary.json", "days.csv"])
        return runs


class Changes(CompareTest):
    def test_two_wake_schemes_on_one_fleet(self):
        found = self.compare(TODAY, RECAT, "--json")
        self.assertEqual((json.loads(self.printed.stdout), self.printed.stderr), (found, ""))
        runs = self.assert_is_the_difference_of_two_runs(found)
        self.assertEqual([pair["policy"] for pair in found["comparisons"]], ["fcfs", "swap"])
        for index, pair in enumerate(found["comparisons"]):
            self.assertLess(pair["ci95"][1], 0)
            for run in runs:
                self.assertLess(margin(pair["ci95"]), margin(run["policies"][index]["delay"]["mean_ci95"]))
        later = found["scenarios"][1]
        self.assertEqual((later["pairing"], later["paired_days"]), ("same_flights", 40))
        self.assertEqual(
            later["differences"][0], {"key": "separation.scheme", "first": "icao", "later": "recat-eu"}
        )

    def test_the_interval_is_that_of_the_daily_differences(self):
        pair = self.compare(TODAY, RECAT, "--policies", "fcfs")["comparisons"][0]
        first, later = (self.rows(f"out/scenario-{number}/days.csv") for number in (1, 2))
        residuals = [
            int(after["total_delay"])
            - int(before["total_delay"])
            - pair["mean_delay_change"] * int(before["landed"])
            for before, after in zip(first, later)
        ]
        landed = sum(int(row["landed"]) for row in first)
        self.assertAlmostEqual(
            margin(pair["ci95"]), 2.02269 * statistics.stdev(residuals) * math.sqrt(40) / landed, places=3
        )

    def test_a_scenario_differs_from_itself_by_exactly_nothing(self):
        noise = {"eta_sd": "60s", "spacing_sd": "10s", "go_arounds": 0.05}
        scenario = MIXED | {"policies": EVERY_POLICY, "uncertainty": noise, "window": {"max_delay": "6min"}}
        found = self.compare(scenario, scenario, "--days", 2, "--set", "name=same")
        self.assertEqual([one["name"] for one in found["scenarios"]], ["same", "same (2)"])
        self.assertEqual(len(found["comparisons"]), len(EVERY_POLICY))
        for pair in found["comparisons"]:
            figures = [value for value in pair.values() if not isinstance(value, str)]
            self.assertEqual(
                json.dumps(figures), json.dumps([0.0, [0.0, 0.0]] * 6 + [0] + [0.0, [0.0, 0.0]] * 5)
            )
        self.assertIn("Nothing differs", self.printed.stdout)

    def test_several_later_ones_and_departures_in_only_one(self):
        mixed = self.write(
            "c.yaml", TODAY | {"departures": {"periods": [{"from": "06:00", "to": "10:00", "rate": 8}]}}
        )
        found = self.compare(TODAY, RECAT, mixed, "--days", 10)
        self.assertEqual(
            [(pair["scenario"], pair["policy"]) for pair in found["comparisons"]],
            [("b", "fcfs"), ("b", "swap"), ("c", "swap")],
        )
        self.assertGreater(found["comparisons"][2]["ci95"][0], 0)
        self.assertEqual(found["scenarios"][2]["pairing"], "same_flights")
        self.assertRegex(self.printed.stderr, "only one of a and c runs fcfs, arrivals-first")

    def test_departures_in_both(self):
        wider = MIXED | {"departures": MIXED["departures"] | {"spacing": {"same_route": "180s"}}}
        found = self.compare(MIXED, wider, "--days", 20)
        self.assert_is_the_difference_of_two_runs(found, "--days", 20)
        self.assertGreater(found["comparisons"][0]["departure_ci95"][0], 0)

    def test_a_longer_closure_leads_with_its_diversions(self):
        short, long = ([{"from": "06:00", "to": end, "runway": "closed"}] for end in ("07:00", "10:30"))
        pair = self.compare(TODAY | {"events": short}, TODAY | {"events": long}, "--days", 10)["comparisons"][
            0
        ]
        self.assertIn("mean with diversions", self.printed.stdout)
        self.assertIn(f"{pair['mean_with_diversions_change']:+.1f} ±", self.printed.stdout)
        self.assertGreater(pair["mean_with_diversions_ci95"][0], 0)

    def test_demand_by_load_is_warned_of_and_can_be_held(self):
        traffic = TODAY["traffic"] | {"periods": [{"from": "06:00", "to": "10:00", "load": 0.8}]}
        scenarios = (TODAY | {"traffic": traffic}, RECAT | {"traffic": traffic})
        self.assertIn("--same-demand", self.compare(*scenarios, "--days", 5)["warnings"][0])
        held = self.compare(*scenarios, "--days", 5, "--same-demand")
        self.assertEqual((held["warnings"], held["scenarios"][1]["pairing"]), ([], "same_flights"))

    def test_a_calibrated_scenario_keeps_its_types_for_another_scheme(self):
        self.call("calibrate", EXAMPLES / "observed.yaml", "--out", "fit")
        refusal = self.refused("check", "fit/scenario.yaml", "--set", "separation.scheme=recat-eu")
        self.assertIn('replace all of "separation"', refusal)
        text = (self.folder / "fit/scenario.yaml").read_text()
        self.write("fit/recat.yaml", re.sub(r"separation:\n(  .*\n)+", "separation: recat-eu\n", text))
        self.call("compare", "fit/scenario.yaml", "fit/recat.yaml", "--out", "out")
        found = self.json("out/compare.json")
        self.assertEqual(found["scenarios"][1]["pairing"], "same_flights")
        self.assertLess(found["comparisons"][0]["ci95"][1], 0)


class Pairing(CompareTest):
    def timetable(self, name, dates):
        rows = ["time,type"]
        for date in dates:
            chance = random.Random(date)
            rows += [
                f"2025-06-{date:02} 06:{chance.randrange(60):02}:{chance.randrange(60):02},A320"
                for _ in range(chance.randrange(20, 40))
            ]
        return {"policies": ["fcfs"], "traffic": {"file": self.write(name, "\n".join(rows))}}

    def test_says_where_the_days_differ(self):
        heavier = TODAY["traffic"] | {"mix": {"B77W": 1}}
        for change, pairing, cause in (
            ({"seed": 2}, "other_traffic", "another seed"),
            ({"scale": 1.1}, "other_traffic", "other traffic"),
            ({"traffic": heavier, "window": {"max_delay": "3h"}}, "same_times", "other aircraft"),
            ({"days": 25}, "same_flights", "25 days against 40"),
        ):
            found = self.compare(TODAY, TODAY | change)
            self.assertEqual(found["scenarios"][1]["pairing"], pairing)
            self.assertRegex(found["warnings"][0], f"b is not fully paired with a: .*{cause}")
            self.assertIn(found["warnings"][0], self.printed.stderr)
            self.assert_is_the_difference_of_two_runs(found)

    def test_a_renamed_route_changes_nothing_or_is_warned_of(self):
        def departing(name):
            return MIXED | {"departures": MIXED["departures"] | {"routes": {name: 3, "south": 2}}}

        def arriving(name):
            return MIXED | {"airspace": {"routes": {name: {"share": 3}, "south": {"share": 2}}}}

        for with_route in (departing, arriving):
            found = self.compare(with_route("north"), with_route("east"))
            self.assertEqual(found["scenarios"][1]["pairing"], "same_flights")
            self.assertEqual({pair["days_that_differ"] for pair in found["comparisons"]}, {0})
            found = self.compare(with_route("north"), with_route("west"))
            self.assertEqual(found["scenarios"][1]["pairing"], "same_times")
            self.assertIn("take other routes", self.printed.stderr)

    def test_says_where_an_event_falls_on_other_days(self):
        closure = {"from": "07:00", "to": "07:20", "runway": "closed", "probability": 0.5}
        fog = {"from": "06:00", "to": "09:00", "min_separation": "100s"}
        first = TODAY | {"events": [closure], "days": 60}
        self.assertIn(
            "another place in its list",
            self.compare(first, first | {"events": [fog, closure]})["warnings"][0],
        )
        self.assertEqual(self.compare(first, first | {"events": [closure, fog]})["warnings"], [])

    def test_unpaired_runs_have_the_interval_of_independent_samples(self):
        found = self.compare(TODAY | {"days": 200}, TODAY | {"seed": 2, "days": 600}, "--policies", "fcfs")
        own = [margin(one["policies"][0]["delay"]["mean_ci95"]) for one in found["scenarios"]]
        self.assertAlmostEqual(margin(found["comparisons"][0]["ci95"]) / math.hypot(*own), 1, delta=0.08)
        self.assertIsNone(self.compare(TODAY, TODAY | {"days": 1})["comparisons"][0]["ci95"])

    def test_timetables_go_by_the_dates_that_they_share(self):
        first = self.timetable("a.csv", range(1, 29))
        found = self.compare(first, self.timetable("b.csv", range(2, 29)))
        runs = self.assert_is_the_difference_of_two_runs(found)
        later = found["scenarios"][1]
        self.assertEqual((later["pairing"], later["paired_days"]), ("same_flights", 27))
        self.assertEqual([one["key"] for one in later["differences"]], ["days", "traffic.file"])
        self.assertLess(
            margin(found["comparisons"][0]["ci95"]), margin(runs[0]["policies"][0]["delay"]["mean_ci95"]) / 2
        )
        later = self.compare(self.timetable("a.csv", range(1, 11)), self.timetable("b.csv", range(11, 29)))[
            "scenarios"
        ][1]
        self.assertEqual((later["pairing"], later["paired_days"]), ("other_traffic", 10))


class LongComparisons(CompareTest):
    def test_are_the_same_resumed_or_in_shards(self):
        later = RECAT | {"seed": 2, "planning": {"freeze": "1h"}}
        self.compare(TODAY, later, "--landings", "--days", 9, "--jobs", 1, out="plain")
        self.compare(TODAY, later, "--landings", "--days", 4, out="resumed")
        self.compare(TODAY, later, "--landings", "--days", 9, "--resume", out="resumed")
        for shard in (1, 2):
            self.compare(TODAY, later, "--landings", "--days", 9, "--shard", f"{shard}/2", out=str(shard))
        self.assertIn("merge its shards", self.refused("report", 1))
        self.assertIn("shard 2/2 is missing", self.refused("merge", 1, "--out", "merged"))
        self.assertIn("b against a", self.call("merge", 2, 1, "--out", "merged").stdout)
        (self.folder / "resumed/report.html").unlink()
        self.call("report", "resumed")
        for other in ("resumed", "merged"):
            self.assert_same_files("plain", other, WRITTEN + ["scenario-2/landings.csv"])
        self.assertIn(
            "cannot resume",
            self.refused("compare", "b.yaml", "a.yaml", "--landings", "--out", "plain", "--resume"),
        )

    def test_precision_is_for_the_change_between_scenarios(self):
        flags = ("--policies", "fcfs", "--precision", "2s")
        found = self.compare(TODAY, RECAT, *flags, "--days", 5000)
        days = found["scenarios"][0]["days"]
        self.assertTrue(1.4 < margin(found["comparisons"][0]["ci95"]) <= 2)
        self.assertGreater(margin(found["scenarios"][0]["policies"][0]["delay"]["mean_ci95"]), 2)
        self.compare(TODAY, RECAT, "--policies", "fcfs", "--days", days, out="plain")
        self.assert_same_files("out", "plain", WRITTEN)
        self.assertEqual(self.compare(TODAY, RECAT, *flags, "--days", 5000, "--resume"), found)
        self.assertIn(
            "stopped at the cap of 35 days", self.compare(TODAY, RECAT, *flags, "--days", 35)["warnings"][0]
        )

    def test_precision_waits_for_days_on_which_the_two_differ(self):
        first, later = (
            TODAY | {"policies": ["fcfs"], "window": {"max_delay": limit}} for limit in ("45min", "20min")
        )
        self.assertRegex(
            self.compare(first, later)["warnings"][0], r"came out otherwise on only \d of 40 days"
        )
        found = self.compare(first, later, "--precision", "1min", "--days", 5000)
        self.assertGreaterEqual(found["comparisons"][0]["days_that_differ"], 20)
        self.assertGreater(found["comparisons"][0]["diverted_ci95"][0], 0)


class BadInput(CompareTest):
    def test_scenarios_that_cannot_be_compared(self):
        self.write("a.yaml", TODAY)
        for later, message in (
            (
                TODAY | {"policies": ["exact"]},
                r"b.yaml: cannot be compared with a.yaml: its policies \(exact\)",
            ),
            ({"departures": MIXED["departures"]}, "it has departures and the first has arrivals"),
            (TODAY | {"scale": 0}, "it has no demand"),
            ({"aircraft": []}, "b.yaml.*this is an instance"),
            (TODAY | {"sed": 2}, "b.yaml:1: sed: unknown key"),
        ):
            self.assertRegex(
                self.refused("compare", "a.yaml", self.write("b.yaml", later), "--out", "out"), message
            )
        self.assertIn("LATER", self.refused("compare", "a.yaml"))
        self.assertIn("none.yaml", self.refused("compare", "a.yaml", "none.yaml"))
        self.write("b.yaml", RECAT)
        self.assertIn(
            "(in b.yaml)", self.refused("compare", "a.yaml", "b.yaml", "--set", "traffic.mix={heavy: 1}")
        )

    def test_its_inputs_are_not_overwritten(self):
        self.compare(TODAY, RECAT, "--days", 1)
        self.assertIn(
            "scenario-1", self.refused("compare", "out/scenario-1/scenario.yaml", "b.yaml", "--out", "out")
        )


if __name__ == "__main__":
    unittest.main()
