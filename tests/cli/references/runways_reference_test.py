"""`tower` and several runways, held against an independent audit and an independent model's figures."""

import sys
import unittest

from program import EVERY_POLICY, SHARED, ProgramTest, needs_shared

CASES = SHARED / "cases" / "runways"
# Under tower: the mean delay of arrivals, and of any departures.
EXPECTED = {
    "one": [185, 155],
    "segregated": [137, 102],
    "close": [397, 107],
    "crossing": [262, 177],
    "staggered": [192],
    "free-choice": [72],
}


@needs_shared
class Runways(ProgramTest):
    def audit(self, *flags):
        audit = self.execute(sys.executable, SHARED / "tools/audit_runway.py", "out", *flags)
        self.assertEqual(audit.stdout, "0 faults\n")

    def test_each_layout_has_the_delays_of_an_independent_model(self):
        for name, expected in EXPECTED.items():
            (tower,) = self.simulate(CASES / f"{name}.yaml", "--policies", "tower")["policies"]
            found = [own["delay"]["mean"] for own in (tower, tower.get("departures")) if own]
            for mean, right in zip(found, expected, strict=True):
                self.assertAlmostEqual(mean, right, delta=0.015 * right, msg=name)

    def test_every_time_of_tower_is_as_in_the_replay(self):
        for name in EXPECTED:
            self.simulate(CASES / f"{name}.yaml", "--policies", "tower", "--days", 3, "--landings")
            self.audit("--replay")

    def test_no_policy_breaches_a_rule_under_uncertainty(self):
        changes = {
            "policies": ["tower", *EVERY_POLICY],
            "uncertainty": {"eta_sd": "60s", "spacing_sd": "15s", "pop_ups": 0.1, "go_arounds": 0.03},
            "scale": 0.6,
        }
        flags = [word for key, value in changes.items() for word in ("--set", f"{key}={value}")]
        for name in ("close", "crossing", "staggered", "free-choice"):
            self.simulate(CASES / f"{name}.yaml", "--days", 1, "--landings", *flags)
            # A route's order follows the estimates, and the audit knows only the true targets.
            self.audit("--overtaking")

    def test_tower_fits_gatwicks_summer_with_one_stretch(self):
        flags = ["--policies", "tower", "--set", "conditions.stretch=1.2"]
        (tower,) = self.simulate(SHARED / "airports/gatwick-counts.yaml", *flags)["policies"]
        self.assertAlmostEqual(tower["delay"]["mean"], 375, delta=15)

    def test_an_imitation_of_two_runways_gets_a_warning(self):
        self.assertIn("imitates two runways", self.call("check", CASES / "faked.yaml").stderr)
        self.assertNotIn("imitates", self.call("check", CASES / "one.yaml").stderr)


if __name__ == "__main__":
    unittest.main()
