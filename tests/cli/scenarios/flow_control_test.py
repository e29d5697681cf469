"""Flow control moves delay to the ground and names losses otherwise, and changes no landing."""

import unittest

from program import MIXED, ProgramTest

FOG = MIXED | {
    "events": [{"from": "06:00", "to": "09:00", "min_separation": "6min"}],
    "policies": ["tower", "swap"],
    "fuel": {"airborne": {"medium": 60, "heavy": 60}},
}
CONTROL = {"max_holding": "10min", "cancel_after": "50min"}
AIRSPACE = {"routes": {"east": {"levels": 4}, "west": {"levels": 4}}}


class FlowControl(ProgramTest):
    def fly(self, scenario):
        summary = self.simulate(self.write("s.yaml", scenario), "--landings")
        return summary, self.rows("out/landings.csv")

    def test_is_only_accounting(self):
        for more in ({}, {"airspace": AIRSPACE}):
            plain, flown = self.fly(FOG | more | {"window": {"max_delay": "50min"}})
            summary, rows = self.fly(FOG | more | {"flow_control": CONTROL})
            self.assertEqual([row["landing"] for row in rows], [row["landing"] for row in flown])
            self.assertIn("flow_control", " ".join(plain["warnings"]))
            self.assertNotIn("flow_control", " ".join(summary["warnings"]))
            for row in rows:
                if not row["landing"]:
                    self.assertEqual((row["status"], row["ground"], row["fuel"]), ("cancelled", "", "0.000"))
                    continue
                in_air = min(600, int(row["delay"]))
                self.assertEqual(int(row["ground"]), int(row["delay"]) - in_air)
                self.assertEqual(float(row["fuel"]), in_air - int(row["speed_control"] or 0))
                if more:
                    self.assertEqual(
                        sum(int(row[part]) for part in ("speed_control", "vectoring", "holding")), in_air
                    )
            for policy, before in zip(summary["policies"], plain["policies"]):
                self.assertGreater(before["diverted"], 10)
                self.assertEqual((policy["diverted"], policy["cancelled_arrivals"]), (0, before["diverted"]))
                self.assertEqual(
                    policy["delay"]["mean_with_diversions"], before["delay"]["mean_with_diversions"]
                )
                self.assertAlmostEqual(
                    policy["delay"]["mean_in_air"] + policy["delay_parts"]["ground"], policy["delay"]["mean"]
                )
                for key in ("by_hour", "by_category"):
                    self.assertEqual(
                        [(one["diverted"], one["cancelled_arrivals"]) for one in policy[key]],
                        [(0, one["diverted"]) for one in before[key]],
                    )
                for route, stack in zip(policy.get("by_route", []), before.get("by_route", [])):
                    self.assertLess(route["longest_stack"], stack["longest_stack"])

    def test_an_arrival_that_went_around_is_diverted_and_not_cancelled(self):
        summary, rows = self.fly(FOG | {"flow_control": CONTROL, "uncertainty": {"go_arounds": 0.3}})
        self.assertEqual(
            {(row["go_around"], row["status"]) for row in rows if not row["landing"]},
            {("0", "cancelled"), ("1", "diverted")},
        )
        policy = summary["policies"][0]
        self.assertEqual(
            policy["landed"] + policy["diverted"] + policy["cancelled_arrivals"], policy["flights"]
        )
        self.assertRegex(
            self.call("run", "s.yaml", "--out", "out").stdout, r"mean with losses, s +change, s +lost"
        )

    def test_compare_and_capacity_count_cancellations_as_losses(self):
        self.write("air.yaml", FOG | {"window": {"max_delay": "50min"}})
        self.write("ground.yaml", FOG | {"flow_control": CONTROL})
        self.call("compare", "air.yaml", "ground.yaml", "--out", "both")
        change = self.json("both/compare.json")["comparisons"][0]
        self.assertEqual(
            (change["lost_arrivals_per_day_change"], change["mean_with_diversions_change"]), (0, 0)
        )
        self.assertLess(max(change["diverted_per_day_change"], change["fuel_change"]), 0)
        scales = []
        for name in ("air.yaml", "ground.yaml"):
            self.call("capacity", name, "--max-mean-delay", "1h", "--policies", "tower", "--out", "most")
            scales.append(self.json("most/capacity.json")["policies"][0]["scale"])
        self.assertEqual(scales[0], scales[1])

    def test_takes_the_place_of_the_window_and_says_so(self):
        summary, rows = self.fly(MIXED | {"flow_control": {}, "window": {"max_delay": "20min"}})
        self.assertEqual({int(row["latest"]) - int(row["target"]) for row in rows}, {3 * 3600})
        self.assertIn("window.max_delay: has no effect", summary["warnings"][0])


if __name__ == "__main__":
    unittest.main()
