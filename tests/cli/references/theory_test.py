"""Results that queueing theory, an independent model or a definition fixes in advance."""

import itertools
import json
import unittest

from program import EXAMPLES, ROOT, ProgramTest

DAY = ROOT / "benchmarks" / "day.yaml"
QUEUE = {
    "separation": {"categories": ["any"], "seconds": [[90]]},
    "window": {"max_delay": "1000h"},
    "policies": ["fcfs"],
    "traffic": {"periods": [{"from": "00:00", "to": "24:00", "load": 0.8}]},
    "days": 1500,
}


class Theory(ProgramTest):
    def test_the_md1_mean_wait(self):
        # ρS / (2(1 − ρ)) = 0.8 · 90 / 0.4 = 180 s, less about 3 s for each day's empty start.
        policy = self.simulate(self.write("q.yaml", QUEUE), "--days", 4000)["policies"][0]
        self.assertEqual(policy["diverted"], 0)
        self.assertTrue(174 < policy["delay"]["mean"] < 180, policy["delay"])

    def test_the_md1_capacity(self):
        found = self.call(
            "capacity", self.write("q.yaml", QUEUE), "--max-mean-delay", "3min", "--days", 300, "--json"
        )
        capacity = json.loads(found.stdout)["policies"][0]
        self.assertAlmostEqual(capacity["landings_per_hour"], 32, delta=0.4)
        self.assertTrue(capacity["scale_ci95"][0] < capacity["scale"] < capacity["scale_ci95"][1])

    def test_the_benchmark_day_matches_an_independent_model(self):
        fcfs, swap = self.simulate(DAY, "--days", 2000)["policies"]
        for found, expected in (
            (fcfs["flights"] / 2000, 525),
            (fcfs["delay"]["mean"], 466),
            (swap["delay"]["mean"], 368),
        ):
            self.assertAlmostEqual(found, expected, delta=0.05 * expected)

    def test_no_policy_beats_hindsight(self):
        for scenario, days in (
            (DAY, 40),
            (EXAMPLES / "closure.yaml", 5),
            (EXAMPLES / "noisy-estimates.yaml", 5),
        ):
            summary = self.simulate(
                scenario, "--days", days, "--policies", "fcfs,swap,search,exact,hindsight"
            )
            for _, rows in itertools.groupby(self.rows("out/days.csv"), lambda row: row["day"]):
                scores = [(int(row["diverted"]), int(row["cost"])) for row in rows]
                self.assertEqual(scores[-1], min(scores))
            self.assertEqual(summary["comparisons"][-1]["share_of_possible_gain"], 1)
            if scenario == DAY:
                self.assertEqual(summary["policies"][3]["unproven_ticks"], 0)

    def test_unproven_hindsight_is_still_no_worse_than_planning_tick_by_tick(self):
        policies = ["swap", "exact", {"use": "hindsight", "effort": 0.001}]
        traffic = {"periods": [{"from": "06:00", "to": "11:00", "load": 1.4}]}
        scenario = {"separation": "recat-eu", "traffic": traffic, "policies": policies, "days": 1}
        self.assertEqual(self.simulate(self.write("s.yaml", scenario))["policies"][2]["unproven_days"], 1)
        rows = self.rows("out/days.csv")
        scores = [(int(row["diverted"]), int(row["cost"])) for row in rows]
        self.assertEqual(scores[-1], min(scores))
        self.assertLess((int(rows[-1]["diverted_bound"]), int(rows[-1]["cost_bound"])), scores[-1])

    def test_the_range_of_an_unproven_share_holds_the_proven_one(self):
        for max_delay in ("3h", "8min"):
            scenario = {"separation": "icao", "window": {"max_delay": max_delay}, "days": 3}
            scenario["traffic"] = {"periods": [{"from": "06:00", "to": "08:00", "load": 1.2}]}

            def with_effort(effort):
                policies = ["fcfs", "swap", "exact", {"use": "hindsight", "effort": effort}]
                return self.write("s.yaml", scenario | {"policies": policies})

            proven = self.simulate(with_effort(1))
            self.assertEqual(proven["policies"][3]["unproven_days"], 0)
            printed = self.call("run", with_effort(0.00001), "--out", "out").stdout
            hurried = self.json("out/summary.json")
            self.assertGreater(hurried["policies"][3]["unproven_days"], 0)
            for truth, pair in zip(proven["comparisons"][:2], hurried["comparisons"]):
                share = truth["share_of_possible_gain"]
                self.assertEqual(truth["share_of_possible_gain_range"], [share, share])
                low, high = pair["share_of_possible_gain_range"]
                self.assertTrue(0 < low < share <= high <= 1, (low, share, high))
                self.assertRegex(printed, rf"{pair['policy']} +{100 * low:.1f} to {100 * high:.1f}\n")

    def test_shifts_do_not_add_up_over_a_day(self):
        policies = [{"use": name, "max_shift": 2} for name in ("swap", "search", "exact", "hindsight")]
        for load in (0.95, 1.25):
            self.simulate(
                DAY,
                "--days",
                2,
                "--landings",
                "--set",
                f"policies={json.dumps(policies)}",
                "--set",
                f"traffic.periods.0.load={load}",
            )
            for _, rows in itertools.groupby(
                self.rows("out/landings.csv"), lambda row: (row["day"], row["policy"])
            ):
                times = [int(row["landing"]) for row in rows if row["landing"]]
                places = {time: place for place, time in enumerate(sorted(times))}
                self.assertEqual(max(abs(places[time] - place) for place, time in enumerate(times)), 2)

    def test_the_papers_experiment_matches_an_independent_rerun(self):
        for aircraft, instances, objective, expected in (
            (17, 500, "absolute", {"efficiency": (74.9, 4), "optimal_share": (26.2, 7)}),
            (17, 500, "squared", {"efficiency": (81.0, 4), "optimal_share": (43.5, 7)}),
            (40, 200, "absolute", {"swap_gain": (28.5, 2.5), "exact_gain": (36, 2.5)}),
        ):
            found = json.loads(
                self.call(
                    "experiment",
                    "--aircraft",
                    aircraft,
                    "--objective",
                    objective,
                    "--instances",
                    instances,
                    "--json",
                ).stdout
            )
            self.assertEqual(found["proven"], instances)
            for field, (value, tolerance) in expected.items():
                self.assertAlmostEqual(found[field], value, delta=tolerance)


if __name__ == "__main__":
    unittest.main()
