"""Runs held against the independent checkers: an audit of every landing, and a SimPy model."""

import importlib.util
import json
import sys
import unittest

from program import EVERY_POLICY, SHARED, ProgramTest, needs_shared

BENCHMARK = SHARED / "scenarios" / "benchmark.yaml"


@needs_shared
class Reference(ProgramTest):
    def audit(self):
        self.execute(sys.executable, SHARED / "tools/audit_landings.py", "out")

    def replay(self, *flags):
        self.audit()
        if importlib.util.find_spec("simpy") is None:
            self.skipTest("the reference model needs SimPy 3 or later")
        self.assertIn(
            "\n0 landings differ",
            self.execute(sys.executable, SHARED / "tools/reference_sim.py", "out", *flags).stdout,
        )

    def test_the_benchmark(self):
        self.simulate(BENCHMARK, "--days", 20, "--landings", "--policies", "fcfs,swap,exact")
        self.replay()

    def test_early_landings_under_absolute_cost(self):
        self.simulate(
            BENCHMARK,
            "--days",
            20,
            "--landings",
            "--set",
            "window.max_advance=3min",
            "--set",
            "planning.objective=absolute",
        )
        self.replay("--objective", "absolute")

    def test_overload(self):
        summary = self.simulate(BENCHMARK, "--days", 8, "--landings", "--set", "traffic.periods.0.load=1.25")
        self.assertGreater(summary["policies"][1]["diverted"], 100)
        self.replay()

    def test_odd_ticks_and_windows_before_midnight(self):
        for tick, horizon, freeze, advance in (
            (7, 400, 0, 0),
            (300, 200, 100, 600),
            (45, 1500, 20, 1000),
            (60, 0, 0, 0),
        ):
            self.simulate(
                BENCHMARK,
                "--days",
                2,
                "--landings",
                "--set",
                'traffic.periods=[{from: "00:00", to: "03:00", load: 1.1}]',
                "--set",
                f"planning={{tick: {tick}s, horizon: {horizon}s, freeze: {freeze}s}}",
                "--set",
                f"window={{max_advance: {advance}s, max_delay: 8min}}",
            )
            self.replay("--tick", tick, "--horizon", horizon, "--freeze", freeze)

    def test_real_airports(self):
        for name, flights, days, delays in (
            ("dublin-2017-07", 10796, 33, (59, 57)),
            ("heathrow-2017-08-01", 686, 1, (301, 201)),
            ("barcelona-2025-08-10", 551, 1, ()),
            ("prague-2023-10-20", 158, 2, ()),
            ("dallas-bts-2024", 6807, 305, ()),
        ):
            warnings = self.call(
                "run", SHARED / f"scenarios/{name}.yaml", "--landings", "--out", "out"
            ).stderr
            summary = self.json("out/summary.json")
            self.assertEqual((summary["policies"][0]["flights"], summary["days"]), (flights, days))
            for policy, delay in zip(summary["policies"], delays):
                self.assertAlmostEqual(policy["delay"]["mean"], delay, delta=0.03 * delay)
            self.assertEqual("skipped 73 rows" in warnings, flights == 686)
            self.assertEqual(summary["timetable_skipped_rows"], 73 if flights == 686 else 0)
            self.replay() if delays else self.audit()

    def test_uncertainty_and_events_alone_and_together(self):
        noise = {"eta_sd": "90s", "spacing_sd": "20s", "pop_ups": 0.2, "go_arounds": 0.05}
        closure = {"from": "07:00", "to": "07:25", "runway": "closed", "notice": "4min"}
        fog = {"from": "07:10", "to": "08:30", "min_separation": "170s", "notice": 0}
        broken = {"categories": ["a", "b"], "seconds": [[50, 60], [60, 200]]}
        cases = [{"uncertainty": {key: value}} for key, value in noise.items()] + [
            {"events": [closure]},
            {"events": [fog]},
        ]
        together = {"uncertainty": noise, "events": [closure, fog]}
        early = {"window": {"max_advance": "2min", "max_delay": "25min"}}
        cases += [
            together,
            together | early,
            {"separation": broken},
            together | early | {"separation": broken},
        ]
        for case in cases:
            with self.subTest(json.dumps(case)):
                policies = EVERY_POLICY + [{"name": "cps", "use": "exact", "max_shift": 1}]
                self.simulate(
                    self.write(
                        "s.yaml",
                        {
                            "days": 2,
                            "policies": policies,
                            **case,
                            "traffic": {"periods": [{"from": "06:00", "to": "08:30", "load": 0.9}]},
                        },
                    ),
                    "--landings",
                )
                self.audit()
                landings = sorted(
                    (row["policy"], row["day"], int(row["landing"]))
                    for row in self.rows("out/landings.csv")
                    if row["landing"]
                )
                for before, (policy, day, time) in zip(landings, landings[1:]):
                    if closure in case.get("events", []):
                        self.assertNotIn(time, range(25200, 26700))
                    if (
                        fog in case.get("events", [])
                        and time in range(25800, 30600)
                        and before[:2] == (policy, day)
                    ):
                        self.assertGreaterEqual(time - before[2], 170)


if __name__ == "__main__":
    unittest.main()
