"""`solve` and `generate`."""

import json
import unittest

from program import ProgramTest


def aircraft(name, category, target, latest, **more):
    return {"id": name, "category": category, "earliest": target, "target": target, "latest": latest} | more


class Solve(ProgramTest):
    def solve(self, planes, *flags, status=0):
        return json.loads(
            self.call(
                "solve", self.write("i.yaml", {"aircraft": planes}), "--json", *flags, status=status
            ).stdout
        )

    def test_puts_the_light_ahead(self):
        # Behind the heavy the light is 170 s late, at 2.5 a second. Ahead of it, the heavy is 70 s late.
        planes = [aircraft("H", "heavy", 0, 900), aircraft("L", "light", 10, 900, late_cost=2.5)]
        found = self.solve(planes)
        self.assertEqual(
            [found[key] for key in ("status", "cost", "lower_bound", "fcfs_cost", "max_shift", "intensity")],
            ["optimal", 70, 70, 425, 1, "intensive"],
        )
        self.assertEqual(
            [(landing["id"], landing["time"]) for landing in found["landings"]], [("L", 10), ("H", 70)]
        )
        self.assertRegex(self.call("solve", "i.yaml").stdout, r"H +heavy +0 +70 +\+70 +\+1\n")
        self.assertEqual(self.solve(planes, "--max-shift", 0)["cost"], 425)
        self.assertEqual(self.solve(planes, "--objective", "squared")["cost"], 4900)
        self.assertEqual(self.solve(planes, "--policy", "swap")["status"], "feasible")

    def test_none_or_one_simply_works(self):
        for policy in ("fcfs", "swap", "search", "exact"):
            self.assertEqual(self.solve([], "--policy", policy)["cost"], 0)
            self.assertEqual(
                self.solve([aircraft("A", "heavy", 5, 5)], "--policy", policy)["landings"][0]["time"], 5
            )

    def test_no_schedule_names_the_conflict(self):
        planes = [
            aircraft("A", "heavy", 0, 900),
            aircraft("B", "heavy", 2000, 2050),
            aircraft("C", "heavy", 2010, 2100),
        ]
        found = self.solve(planes, status=3)
        self.assertEqual(
            (found["status"], found["cost"], found["conflict"]), ("infeasible", None, ["B", "C"])
        )
        self.assertIn("B, C", self.call("solve", "i.yaml", status=3).stderr)
        must_swap = [aircraft("H", "heavy", 0, 900), aircraft("L", "light", 10, 20)]
        self.assertEqual(self.solve(must_swap, "--policy", "fcfs", status=3)["status"], "unknown")
        self.assertEqual(self.solve(must_swap, "--max-shift", 0, status=3)["status"], "infeasible")

    def test_bad_instances_name_the_place(self):
        entry = "  - {id: A, category: light, earliest: 5, target: 5, latest: %d}\n"
        for name, text, place in (
            ("cut.txt", "2 0\n0 1 2 3 1.00 1.00\n99999 3\n0 1 2", "cut.txt:4"),
            ("window.yaml", "aircraft:\n" + entry % 4, "window.yaml:2"),
            ("twice.yaml", "aircraft:\n" + entry % 9 + entry % 9, "twice.yaml:3"),
        ):
            self.assertIn(place, self.refused("solve", self.write(name, text)))

    def test_a_short_budget_gives_a_bound_and_repeats(self):
        self.write("i.yaml", self.call("generate", "--aircraft", 150, "--intensity", "any").stdout)
        for policy in ("exact", "search"):
            first, second = (
                json.loads(self.call("solve", "i.yaml", "--json", "--work", 2, "--policy", policy).stdout)
                for _ in "12"
            )
            self.assertEqual(first["status"], "feasible")
            self.assertLess(first["lower_bound"], first["cost"])
            self.assertEqual(first["landings"], second["landings"])

    def test_work_bounds_swap_too(self):
        planes = [aircraft(f"a{n}", "light" if n >= 750 else "medium", n, 500_000) for n in range(1500)]
        hurried, longer = (self.solve(planes, "--policy", "swap", "--work", work) for work in (1, 2))
        self.assertTrue(longer["cost"] < hurried["cost"] < hurried["fcfs_cost"])

    def test_says_when_the_time_limit_cut_a_timing_short(self):
        planes = [aircraft(f"a{n}", "ab"[n % 2], 9000 + 20 * n, 90_000, earliest=0) for n in range(600)]
        separation = {"categories": ["a", "b"], "seconds": [[100, 10], [10, 10]]}
        self.write("i.yaml", {"separation": separation, "aircraft": planes})
        hurried = self.call("solve", "i.yaml", "--policy", "fcfs", "--json", "--time-limit", "0.001s")
        self.assertIn("cut short the timing", hurried.stderr)
        cut = json.loads(hurried.stdout)
        whole = json.loads(self.call("solve", "i.yaml", "--policy", "fcfs", "--json").stdout)
        self.assertEqual((cut["timing_cut_short"], whole["timing_cut_short"]), (True, False))
        self.assertGreater(cut["cost"], whole["cost"])
        times = [landing["time"] for landing in cut["landings"]]
        self.assertGreaterEqual(min(later - time for time, later in zip(times[::2], times[2::2])), 100)

    def test_generate_keeps_the_class_asked_for(self):
        for intensity in ("low", "intensive"):
            self.write("i.yaml", self.call("generate", "--seed", 3, "--intensity", intensity).stdout)
            self.assertEqual(
                json.loads(self.call("solve", "i.yaml", "--json").stdout)["intensity"], intensity
            )
        self.assertIn(
            "--intensity any", self.refused("generate", "--aircraft", 5000, "--intensity", "super-intensive")
        )


if __name__ == "__main__":
    unittest.main()
