"""`sweep`, `capacity` and `--precision`."""

import json
import unittest

from program import PEAK, ProgramTest


def landings_in_the_peak(policy):
    return sum(hour["landings"] for hour in policy["by_hour"] if hour["hour"] in (6, 7))


class Sweep(ProgramTest):
    def test_each_point_is_the_run_with_that_setting(self):
        self.call(
            "sweep",
            self.write("s.yaml", PEAK),
            "--vary",
            "planning.freeze=2min,15min",
            "--vary",
            "traffic.mix={light: 1, heavy: 1},{medium: 1}",
            "--out",
            "sweep",
        )
        rows = self.rows("sweep/sweep.csv")
        self.assertEqual(list(rows[0])[:4], ["planning.freeze", "traffic.mix", "policy", "mean_delay"])
        self.assertEqual(len(rows), 8)
        for point, row in enumerate(rows[1::2], 1):
            summary = self.simulate(
                "s.yaml",
                "--set",
                f"planning.freeze={row['planning.freeze']}",
                "--set",
                f"traffic.mix={row['traffic.mix']}",
            )
            self.assert_same_files("out", f"sweep/point-{point}", ["summary.json"])
            self.assertEqual(
                float(row["mean_delay_ci95_high"]), summary["policies"][1]["delay"]["mean_ci95"][1]
            )
            self.assertEqual(float(row["gain"]), summary["comparisons"][0]["gain"])

    def test_a_bad_value_anywhere_stops_it_before_the_first_run(self):
        self.assertIn(
            "traffic.scale=-1",
            self.refused("sweep", self.write("s.yaml", PEAK), "--vary", "traffic.scale=1,2,-1"),
        )
        self.assertIn("varied twice", self.refused("sweep", "s.yaml", "--vary", "seed=1", "--vary", "seed=2"))


class Precision(ProgramTest):
    def test_stops_at_the_first_tight_day_whatever_the_jobs(self):
        def margin(summary):
            low, high = summary["comparisons"][0]["ci95"]
            return (high - low) / 2

        flags = ["--precision", "20s", "--days", 1000]
        summary = self.simulate(self.write("s.yaml", PEAK), *flags, "--jobs", 1, out="one")
        self.simulate("s.yaml", *flags, "--jobs", 2, out="two")
        self.assert_same_files("one", "two", ["summary.json", "days.csv"])
        self.assertLessEqual(margin(summary), 20)
        self.assertGreater(margin(self.simulate("s.yaml", "--days", summary["days"] - 1)), 20)
        self.assertEqual(self.simulate("one/scenario.yaml"), summary)

    def test_takes_a_timetable_in_whole_passes(self):
        rows = [f"2024-{month:02}-{day:02} 06:01" for month in (1, 2) for day in range(1, 21)]
        self.write("t.csv", "\n".join(["time", *rows]))
        traffic = {"file": "t.csv", "category": "light", "lateness_sd": "1min"}
        scenario = self.write("s.yaml", {"traffic": traffic, "days": 400})
        self.assertEqual(self.simulate(scenario, "--precision", "1h")["days"], 40)

    def test_has_a_floor_and_a_cap(self):
        self.assertEqual(
            self.simulate(self.write("s.yaml", PEAK), "--precision", "1h", "--days", 99)["days"], 30
        )
        self.assertIn(
            "cap of 35 days", self.call("run", "s.yaml", "--precision", "0.1s", "--days", 35).stderr
        )


class Capacity(ProgramTest):
    def test_diversions_do_not_pass_for_capacity(self):
        # With at most 5 min of delay the mean can never reach 10 min, however many flights come.
        scenario = self.write(
            "s.yaml", PEAK | {"window": {"max_delay": "5min"}, "policies": ["fcfs"], "days": 5}
        )
        found = json.loads(
            self.call("capacity", scenario, "--max-mean-delay", "10min", "--json", "--out", "out").stdout
        )
        capacity = found["policies"][0]
        self.assertEqual(capacity["limited_by"], "diversions")
        kept = self.json("out/policy-1/summary.json")["policies"][0]
        self.assertLessEqual(kept["diverted"], 0.01 * kept["flights"])
        self.assertEqual(capacity["landings_per_hour"], landings_in_the_peak(kept) / 5 / 2)

    def test_calm_first_days_do_not_mislead(self):
        fog = {"from": "06:00", "to": "20:00", "min_separation": "8min", "probability": 0.04}
        changes = {"window": {"max_delay": "4h"}, "events": [fog], "policies": ["fcfs"], "days": 100}
        scenario = self.write("s.yaml", PEAK | changes)

        def delay(scale, *flags):
            summary = self.simulate(scenario, "--set", f"traffic.scale={scale}", *flags)
            return summary["policies"][0]["delay"]

        # The first days all lack the fog, and so seem far within a limit that the whole run breaks.
        first_days, limit = delay(0.375, "--days", 10), round(0.9 * delay(0.375)["mean"])
        self.assertLess(first_days["mean"] + 3 * (first_days["mean_ci95"][1] - first_days["mean"]), limit)
        (found,) = json.loads(
            self.call("capacity", scenario, "--max-mean-delay", f"{limit}s", "--json").stdout
        )["policies"]
        self.assertEqual(found["days"], 100)
        self.assertTrue(delay(found["scale"])["mean"] <= limit < delay(1.002 * found["scale"])["mean"])

    def test_stray_flights_do_not_add_hours(self):
        flags = ["--max-mean-delay", "3min", "--policies", "fcfs", "--set", "traffic.lateness_sd=5min"]
        flags += ["--set", "traffic.process=scheduled"]
        done = self.call("capacity", self.write("s.yaml", PEAK), *flags, "--json", "--out", "out")
        self.assertEqual(done.stderr, "")
        kept = self.json("out/policy-1/summary.json")["policies"][0]
        self.assertGreater(len(kept["by_hour"]), 2)
        rate = json.loads(done.stdout)["policies"][0]["landings_per_hour"]
        self.assertEqual(rate, landings_in_the_peak(kept) / 12 / 2)

    def test_a_closed_runway_has_none(self):
        scenario = self.write(
            "s.yaml", PEAK | {"events": [{"from": "00:00", "to": "24:00", "runway": "closed"}], "days": 2}
        )
        flags = ("--max-mean-delay", "4min", "--json", "--policies", "fcfs")
        found = json.loads(self.call("capacity", scenario, *flags, status=3).stdout)
        self.assertRegex(found["policies"][0]["reason"], "100.00 .* divert")
        self.assertEqual((found["policies"][0]["scale"], found["policies"][0]["landings_per_hour"]), (0, 0))


if __name__ == "__main__":
    unittest.main()
