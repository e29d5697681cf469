"""`solve` on instances whose costs others have published or computed."""

import itertools
import json
import unittest

from program import SHARED, ProgramTest, needs_shared

DATA = SHARED / "data"


@needs_shared
class Published(ProgramTest):
    def solve(self, file, *flags, status=0):
        return json.loads(self.call("solve", file, "--json", *flags, status=status).stdout)

    def test_instances_by_the_papers_rules(self):
        for row in self.rows(DATA / "generated/expected.csv"):
            instance = [DATA / "generated" / row["file"], "--objective", row["objective"]]
            found = self.solve(*instance)
            self.assertEqual((found["status"], found["fcfs_cost"]), ("optimal", int(row["fcfs"])), row)
            self.assertIn(
                found["cost"], range(int(row["optimum_at_least"]), int(row["optimum_at_most"]) + 1), row
            )
            self.assertEqual(self.solve(*instance, "--policy", "swap")["cost"], int(row["swap"]), row)
            if row["optimum_max_shift_2"]:
                self.assertEqual(
                    self.solve(*instance, "--max-shift", 2)["cost"], int(row["optimum_max_shift_2"]), row
                )

    def test_class_based_instances(self):
        for row in self.rows(DATA / "class-based/expected.csv"):
            expected = ("infeasible", None) if row["cost"] == "infeasible" else ("optimal", int(row["cost"]))
            found = self.solve(DATA / "class-based" / row["file"], status=0 if expected[1] else 3)
            self.assertEqual((found["status"], found["cost"]), expected, row)

    def test_or_library(self):
        for row in self.rows(DATA / "or-library/expected.csv"):
            file = DATA / "or-library" / row["file"]
            proven = row["standing"] == "optimal"
            found = self.solve(file, "--policy", "exact" if proven else "search")
            self.assertEqual(found["cost"], float(row["cost"]), row)
            self.assertTrue(found["status"] == "optimal" or not proven, row)
            self.assertAlmostEqual(self.checked_cost(file, found["landings"]), found["cost"])

    def test_or_library_on_several_runways(self):
        for row in self.rows(DATA / "or-library/expected-several-runways.csv"):
            file = DATA / "or-library" / f"{row['instance']}.txt"
            found = self.solve(file, "--runways", row["runways"])
            self.assertEqual((found["status"], found["cost"]), ("optimal", float(row["cost"])), row)
            self.assertAlmostEqual(self.checked_cost(file, found["landings"]), found["cost"])
            self.assertLessEqual(
                len({landing["runway"] for landing in found["landings"]}), int(row["runways"])
            )

    def test_class_based_instances_are_proven_on_several_runways(self):
        for file in sorted((DATA / "class-based").glob("*_n50_*.yaml")):
            found = [self.solve(file, "--runways", runways) for runways in (4, 3, 2)]
            self.assertEqual({one["status"] for one in found}, {"optimal"}, file)
            self.assertEqual(found, sorted(found, key=lambda one: one["cost"]), file)

    def checked_cost(self, file, landings):
        """The cost of the landings, which must keep every window and pair of the file as it is written."""
        count, _, *numbers = map(float, file.read_text().split())
        width = 6 + int(count)
        planes = {str(k + 1): numbers[k * width :][:width] for k in range(int(count))}
        self.assertCountEqual([landing["id"] for landing in landings], planes)
        for leader, follower in itertools.combinations(landings, 2):
            if leader.get("runway") != follower.get("runway"):
                continue
            self.assertGreaterEqual(
                follower["time"] - leader["time"], planes[leader["id"]][5 + int(follower["id"])]
            )
        cost = 0
        for landing in landings:
            _, earliest, target, latest, early, late = planes[landing["id"]][:6]
            self.assertTrue(earliest <= landing["time"] <= latest)
            cost += max(early * (target - landing["time"]), late * (landing["time"] - target))
        return cost


if __name__ == "__main__":
    unittest.main()
