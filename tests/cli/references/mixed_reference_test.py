"""Runs with departures, held against an independent audit and an independent model's figures."""

import json
import sys
import unittest

from program import EVERY_POLICY, MIXED, SHARED, ProgramTest, needs_shared

GATWICK = SHARED / "airports" / "gatwick-summer.yaml"


@needs_shared
class Departures(ProgramTest):
    def audit(self, *flags):
        audit = self.execute(sys.executable, SHARED / "tools/audit_runway.py", "out", *flags)
        self.assertEqual(audit.stdout, "0 faults\n")

    def test_gatwick_has_the_delays_of_an_independent_model(self):
        tower, first_come = self.simulate(GATWICK, "--days", 1000, "--policies", "arrivals-first,fcfs")[
            "policies"
        ]
        (alone,) = self.simulate(GATWICK, "--policies", "fcfs", "--set", "departures=null")["policies"]
        for found, expected in (
            (tower, 604),
            (tower["departures"], 915),
            (first_come, 871),
            (first_come["departures"], 942),
            (alone, 50),
        ):
            self.assertAlmostEqual(found["delay"]["mean"], expected, delta=0.1 * expected)

    def test_every_time_of_the_two_rules_is_as_in_the_replay(self):
        for changes in (
            [],
            ["separation=recat-eu", "traffic.mix={A: 1, B: 2, C: 1, D: 20, E: 3, F: 1}", "scale=0.9"],
            ["departures.routes=[a, b, c]", "planning={tick: 45s, horizon: 20min, freeze: 0s}"],
            ["departures.spacing={before_landing: 30s, same_route: 150s}", "scale=0.5"],
        ):
            flags = [word for change in changes for word in ("--set", change)]
            self.simulate(
                GATWICK, "--days", 3, "--landings", "--policies", "arrivals-first,fcfs,swap", *flags
            )
            self.audit("--replay")

    def test_uncertainty_and_events_alone_and_together(self):
        noise = {"eta_sd": "90s", "spacing_sd": "20s", "pop_ups": 0.2, "go_arounds": 0.05}
        closure = {"from": "06:40", "to": "07:00", "runway": "closed", "notice": "4min"}
        spell = {"from": "06:50", "to": "07:40", "min_separation": "170s", "notice": 0}
        events = [event | only for event in (closure, spell) for only in ({}, {"for": "departures"})]
        events.append(closure | {"for": "arrivals", "from": "07:10", "to": "07:30"})
        cases = [{}] + [{"uncertainty": {key: value}} for key, value in noise.items()]
        cases += [{"events": [event]} for event in events]
        together = {"uncertainty": noise, "events": events[1:]}
        cases += [together, together | {"window": {"max_advance": "2min", "max_delay": "15min"}}]
        policies = EVERY_POLICY + [{"name": "cps", "use": "exact", "max_shift": 1}]
        for case in cases:
            with self.subTest(json.dumps(case)):
                self.simulate(
                    self.write("s.yaml", MIXED | {"days": 2, "policies": policies} | case), "--landings"
                )
                self.audit()


if __name__ == "__main__":
    unittest.main()
