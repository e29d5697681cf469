"""Ordinary questions that have a plausible wrong answer. Each test works out the right one beforehand."""

import json
import math
import shutil
import statistics
import unittest

from program import MIXED, ProgramTest


def day(*periods, **keys):
    """A scenario of (from, to, demand) for a fleet with a fifth of heavies. A demand below 2 is a load."""
    stated = [
        {"from": start, "to": end, "load" if size < 2 else "rate": size} for start, end, size in periods
    ]
    traffic = {"mix": {"medium": 4, "heavy": 1}, "periods": stated}
    return {"days": 40, "separation": "icao", "policies": ["fcfs"], "traffic": traffic} | keys


def closure(start, end, **keys):
    return [{"from": start, "to": end, "runway": "closed"} | keys]


class WhatIfTest(ProgramTest):
    def sweep(self, scenario, varied, *flags, column="mean_delay"):
        self.printed = self.call(
            "sweep", self.write("s.yaml", scenario), "--vary", varied, "--out", "out", *flags
        )
        return [float(row[column]) for row in self.rows("out/sweep.csv")]

    def capacity(self, scenario, *flags, status=0):
        self.printed = self.call("capacity", self.write("s.yaml", scenario), "--json", *flags, status=status)
        return json.loads(self.printed.stdout)

    def assert_rises(self, figures):
        self.assertTrue(all(one < other for one, other in zip(figures, figures[1:])), figures)


class RareEvents(WhatIfTest):
    RARE = day(("07:00", "10:00", 20), days=5000, window={"max_delay": "4h"})
    RARE["events"] = closure("08:00", "09:00", probability=0.04)

    def days_with_closure(self, out):
        return sum(int(row["max_delay"]) > 2400 for row in self.rows(f"{out}/days.csv"))

    def test_precision_waits_for_them(self):
        scenario = self.write("s.yaml", self.RARE)
        always, never = (
            self.simulate(scenario, "--days", 400, "--set", f"events.0.probability={chance}")["policies"][0][
                "delay"
            ]["mean"]
            for chance in (1, 0)
        )
        for seed in (1, 2, 3):
            summary = self.simulate(scenario, "--precision", "25s", "--seed", seed)
            self.assertGreaterEqual(self.days_with_closure("out"), 19)
            self.assertAlmostEqual(
                summary["policies"][0]["delay"]["mean"], 0.04 * always + 0.96 * never, delta=25
            )
            self.assertEqual(summary["warnings"], [])

    def test_a_short_run_warns_in_every_command(self):
        scenario = self.write("s.yaml", self.RARE | {"days": 60})
        (warning,) = self.simulate(scenario)["warnings"]
        self.assertIn(f"events.0: this event happened on {self.days_with_closure('out')} of 60 days", warning)
        for words in (
            ["run", "--precision", "1h"],
            ["sweep", "--vary", "scale=1,1.1"],
            ["capacity", "--max-mean-delay", "5min"],
            ["compare", scenario],
        ):
            self.assertEqual(
                self.call(words[0], scenario, *words[1:], "--out", "out").stderr.count(warning), 1
            )

    def test_so_does_one_that_is_rarely_absent(self):
        scenario = self.write("s.yaml", self.RARE | {"days": 60})
        of_event, of_holding = self.simulate(scenario, "--set", "events.0.probability=0.96")["warnings"]
        self.assertIn("days that lack it", of_event)
        self.assertIn("flow_control", of_holding)

    def test_capacity_and_compare_wait_too(self):
        flags = ("--precision", "1h", "--set", "events.0.probability=0.2")
        days = self.simulate(self.write("s.yaml", self.RARE), *flags)["days"]
        self.assertGreater(days, 60)
        self.assertEqual(
            self.capacity(self.RARE, "--max-mean-delay", "10min", *flags)["policies"][0]["days"], days
        )
        compared = json.loads(self.call("compare", "s.yaml", "s.yaml", "--json", *flags).stdout)
        self.assertEqual([scenario["days"] for scenario in compared["scenarios"]], [days, days])


class LostFlights(WhatIfTest):
    PEAK = day(
        ("07:00", "08:00", 15),
        ("08:00", "10:00", 38),
        ("10:00", "16:00", 15),
        events=closure("08:00", "08:30"),
    )

    def test_a_longer_closure_is_worse(self):
        self.assert_rises(
            self.sweep(self.PEAK, "events.0.to=08:30,09:00,10:00,11:00", column="mean_with_diversions")
        )
        landed = [float(row["mean_delay"]) for row in self.rows("out/sweep.csv")]
        self.assertLess(landed[3], landed[0])
        self.assertRegex(self.printed.stdout, r"(?m)^events.0.to +policy +mean with diversions")

    def test_and_is_no_more_punctual(self):
        of_landed = self.sweep(self.PEAK, "events.0.to=09:00,11:00", column="share_over_15min")
        self.assertLess(of_landed[1], of_landed[0])
        detail = self.printed.stdout.split("\n\n")[1]
        shown = [float(line.split()[-4]) for line in detail.splitlines()[1:3]]
        self.assert_rises(shown)
        days = self.rows("out/point-2/days.csv")
        late, lost, flights = (
            sum(int(row[name]) for row in days) for name in ("landed_over_15min", "diverted", "flights")
        )
        self.assertAlmostEqual(shown[1], 100 * (late + lost) / flights, delta=0.05)

    def test_a_longer_curfew_for_departures_is_worse(self):
        scenario = MIXED | {
            "days": 10,
            "policies": ["swap"],
            "events": closure("06:00", "07:00", **{"for": "departures"}),
        }
        flags = ("--set", "departures.max_delay=30min")
        self.assert_rises(
            self.sweep(
                scenario, "events.0.to=06:45,07:15,08:00", *flags, column="departure_mean_with_diversions"
            )
        )
        self.assertRegex(
            self.printed.stdout, r"Arrivals\n.* mean delay(.|\n)*Departures\n.* mean with cancellations"
        )

    def test_the_mean_and_its_intervals_follow_from_the_flights(self):
        scenario = self.PEAK | {
            "policies": ["fcfs", "swap"],
            "window": {"max_delay": "25min", "diversion_delay": "1h"},
        }
        summary = self.simulate(self.write("s.yaml", scenario), "--landings")
        totals = {"fcfs": [0] * 40, "swap": [0] * 40}
        flights = [0] * 40
        for row in self.rows("out/landings.csv"):
            totals[row["policy"]][int(row["day"]) - 1] += int(row["delay"] or 3600)
            flights[int(row["day"]) - 1] += row["policy"] == "fcfs"
        excess = [swap - fcfs for fcfs, swap in zip(*totals.values())]
        delay, (change,) = summary["policies"][0]["delay"], summary["comparisons"]
        for daily, value, interval in (
            (totals["fcfs"], delay["mean_with_diversions"], delay["mean_with_diversions_ci95"]),
            (excess, change["mean_with_diversions_change"], change["mean_with_diversions_ci95"]),
        ):
            self.assertAlmostEqual(value, sum(daily) / sum(flights))
            error = statistics.stdev(total - value * count for total, count in zip(daily, flights))
            self.assertAlmostEqual(
                interval[1] - value, 2.02269 * error * math.sqrt(40) / sum(flights), places=3
            )

    def test_a_few_do_not_take_the_lead(self):
        printed = self.call("run", self.write("s.yaml", self.PEAK), "--days", 100)
        self.assertGreater(self.json("results/s/summary.json")["policies"][0]["diverted"], 0)
        self.assertNotIn("with diversions", printed.stdout)

    def test_diverting_sooner_is_no_cure(self):
        varied = "window.max_delay=5min,45min"
        self.sweep(self.PEAK, varied)
        self.assertIn("counts as a delay of 50min in one run and of 90min in another", self.printed.stderr)
        sooner, later = self.sweep(
            self.PEAK, varied, "--set", "window.diversion_delay=90min", column="mean_with_diversions"
        )
        self.assertGreater(sooner, later)
        self.assertNotIn("counts as a delay", self.printed.stderr)

    def test_capacity_says_what_its_limit_leaves_out(self):
        scenario = self.PEAK | {"window": {"max_delay": "10min"}}
        found = self.capacity(scenario, "--max-mean-delay", "2min", "--max-diverted", "30%")
        self.assertRegex(found["warnings"][0], "fcfs: the limits on delay leave out")
        self.assertGreater(found["policies"][0]["mean_with_diversions"], 240)


class DemandByLoad(WhatIfTest):
    BY_LOAD = day(("06:00", "12:00", 0.85))

    def test_a_sweep_warns_and_can_hold_the_rates(self):
        for varied in ("separation.buffer=0s,10s,20s", "traffic.mix.heavy=1,2,4"):
            self.assert_rises(self.sweep(self.BY_LOAD, varied, column="flights")[::-1])
            self.assertEqual(self.printed.stderr.count("--same-demand"), 1)
            self.assertIn("add --same-demand", (self.folder / "out/report.html").read_text())
            first = self.rows("out/sweep.csv")[0]
            self.assert_rises(self.sweep(self.BY_LOAD, varied, "--same-demand"))
            self.assertEqual({row["flights"] for row in self.rows("out/sweep.csv")}, {first["flights"]})
            self.assertEqual(self.rows("out/sweep.csv")[0], first)
            self.assertEqual(self.printed.stderr, "")
            self.simulate("out/point-3/scenario.yaml", out="again")
            self.assert_same_files("out/point-3", "again", ["summary.json"])

    def test_demand_that_is_varied_on_purpose_still_varies(self):
        for varied in ("traffic.periods.0.load=0.5,0.8", "scale=1,1.1"):
            plain = self.sweep(self.BY_LOAD, varied)
            self.assertEqual(self.printed.stderr, "")
            self.assertEqual(self.sweep(self.BY_LOAD, varied, "--same-demand"), plain)

    def test_shards_keep_the_warning(self):
        flags = ("--vary", "separation.buffer=0s,10s", "--days", 4)
        self.call("sweep", self.write("s.yaml", self.BY_LOAD), *flags, "--out", "whole")
        for shard in (1, 2):
            self.call("sweep", "s.yaml", *flags, "--shard", f"{shard}/2", "--out", shard)
        self.assertIn("--same-demand", self.call("merge", 1, 2, "--out", "merged").stderr)
        self.assert_same_files("whole", "merged", ["sweep.json", "sweep.csv", "report.html"])

    def test_set_says_so_too(self):
        scenario = self.write("s.yaml", self.BY_LOAD)
        for command in ("run", "check"):
            self.assertRegex(
                self.call(command, scenario, "--set", "separation.buffer=10s").stderr, "arrivals, by -10."
            )
            self.assertEqual(self.call(command, scenario, "--set", "scale=1.1").stderr, "")


class Capacity(WhatIfTest):
    PEAKS = day(("06:00", "07:00", 12), ("07:00", "09:00", 38), ("09:00", "17:00", 14), days=100)

    def test_the_worst_hour_is_shown_and_can_be_the_limit(self):
        (by_mean,) = self.capacity(self.PEAKS, "--max-mean-delay", "4min")["policies"]
        self.assertGreater(by_mean["peak_delay"], 400)
        answer = self.capacity(self.PEAKS, "--max-peak-delay", "5min", "--out", "out")
        (by_peak,) = answer["policies"]
        self.assertEqual((answer["max_mean_delay"], answer["max_peak_delay"]), (None, 300))
        self.assertEqual(by_peak["limited_by"], "peak_delay")
        self.assertAlmostEqual(by_peak["scale"], 0.93, delta=0.04)
        worst = max(
            self.json("out/policy-1/summary.json")["policies"][0]["by_hour"],
            key=lambda hour: hour["mean_delay"] or 0,
        )
        self.assertEqual((by_peak["worst_hour"], by_peak["peak_delay"]), (worst["hour"], worst["mean_delay"]))
        self.assertTrue(290 < worst["mean_delay"] <= 300)
        self.assertEqual(
            self.capacity(self.PEAKS, "--max-peak-delay", "5min", "--max-mean-delay", "4min")["policies"],
            [by_peak],
        )
        self.assertRegex(self.call("capacity", "s.yaml", "--max-mean-delay", "4min").stdout, r"\d s at 08:00")
        self.assertIn("--max-mean-delay, --max-peak-delay, or both", self.refused("capacity", "s.yaml"))

    def test_the_worst_hour_of_departures_counts_too(self):
        (tower,) = self.capacity(
            MIXED | {"days": 20}, "--max-peak-delay", "3min", "--policies", "arrivals-first"
        )["policies"]
        self.assertEqual(tower["limited_by"], "departure_peak_delay")
        self.assertTrue(tower["peak_delay"] < tower["departure_peak_delay"] <= 180)

    def test_no_demand_keeps_a_limit_below_the_wait_for_a_closure(self):
        # A lone flight meets the closure one time in eight, and then waits 900 s on average: 112 s in all.
        closed = day(("06:00", "10:00", 20), events=closure("08:00", "08:30"), policies=["fcfs", "swap"])
        for seed, limit in enumerate(("30s", "80s", "100s", "100s")):
            for policy in self.capacity(closed, "--max-mean-delay", limit, "--seed", seed, status=3)[
                "policies"
            ]:
                self.assertEqual(policy["scale"], 0)
                self.assertRegex(policy["reason"], r"mean delay is 1\d\d.* a closure")
        text = self.call("capacity", "s.yaml", "--max-peak-delay", "2min", status=3).stdout
        self.assertEqual(text.count("no demand is found to keep the limits"), 2)
        self.assertNotIn("0.000", text)
        self.assertGreater(self.capacity(closed, "--max-mean-delay", "130s")["policies"][0]["scale"], 0.05)

    def test_one_policy_with_an_answer_is_enough(self):
        # Only a policy that foresees the closure lands flights ahead of it.
        sudden = closure("08:00", "09:00", notice=0)
        early = day(("08:00", "08:10", 20), events=sudden, window={"max_advance": "20min"})
        policies = self.capacity(early, "--max-mean-delay", "1min", "--policies", "fcfs,hindsight")[
            "policies"
        ]
        self.assertEqual([policy["reason"] is None for policy in policies], [False, True])

    def test_a_tight_limit_gives_the_trickle_that_theory_does(self):
        # At load r and a service of 120 s, the wait is 60 r / (1 - r) seconds.
        constant = day(("00:00", "24:00", 1), separation="kulida-2019", days=10)
        (found,) = self.capacity(constant, "--max-mean-delay", "3s", "--set", "traffic.mix={medium: 1}")[
            "policies"
        ]
        self.assertLess(found["scale_ci95"][0], 1 / 21)
        self.assertAlmostEqual(found["scale"], 1 / 21, delta=0.012)


class SpacingError(WhatIfTest):
    def test_costs_the_same_whatever_the_freeze(self):
        for scenario in (day(("06:00", "12:00", 0.85)), MIXED | {"days": 40, "policies": ["fcfs"]}):
            (exact,) = self.sweep(scenario, "planning.freeze=10min")
            means = self.sweep(
                scenario, "planning.freeze=2min,10min,20min", "--set", "uncertainty.spacing_sd=15s"
            )
            self.assertLess(max(means), 1.01 * min(means))
            self.assertGreater(min(means), 1.25 * exact)

    def test_widens_a_gap_in_a_queue_by_the_mean_of_its_late_half(self):
        queue = day(("06:00", "06:10", 300), window={"max_delay": "4h"}, uncertainty={"spacing_sd": "20s"})
        self.simulate(self.write("s.yaml", queue), "--landings", "--set", "traffic.mix={medium: 1}")
        times = [int(row["landing"]) for row in self.rows("out/landings.csv")]
        gaps = [later - earlier for earlier, later in zip(times, times[1:]) if later > earlier]
        self.assertAlmostEqual(statistics.mean(gaps), 80 + 20 / math.sqrt(2 * math.pi), delta=0.8)


class Punctuality(WhatIfTest):
    def test_lateness_costs_a_schedule_and_is_warned_of_for_random_traffic(self):
        scenario, varied = day(("07:00", "09:00", 34)), "traffic.lateness_sd=0s,5min"
        self.assert_rises(self.sweep(scenario, varied, "--set", "traffic.process=scheduled"))
        self.assertEqual(self.printed.stderr, "")
        self.sweep(scenario, varied)
        self.assertIn("only flattens its peaks", self.printed.stderr)


class StoredWarnings(WhatIfTest):
    def write_doubtful(self, folder, padding=""):
        rows = [f"Zürich{number},{6 + number // 12:02}:{number % 12 * 5:02},A320" for number in range(24)]
        text = "\n".join(["id,time,type", *rows, "X,07:00,ZZZZ"])
        self.write(f"{folder}/t.csv", "")
        (self.folder / folder / "t.csv").write_bytes(text.encode("cp1252"))
        scenario = {
            "name": "doubtful",
            "days": 4,
            "Traffic": {"file": "t.csv", "unknown_type": "skip"},
            "planning": {"horizon": "8min"},
            "policies": ["fcfs", {"use": "exact", "effort": 1e-6}],
            "events": closure("01:00", "02:00", probability=0.1),
        }
        return self.write(f"{folder}/s.yaml", padding + json.dumps(scenario, indent=1))

    def test_are_all_those_of_the_terminal_and_name_no_path(self):
        scenario = self.write_doubtful("my inputs")
        printed = self.call("run", self.folder / scenario, "--out", "out", "--precision", "1s").stderr
        lines = [line for line in printed.splitlines() if line.startswith("warning: ")]
        stored = self.json("out/summary.json")["warnings"]
        self.assertGreaterEqual(len(stored), 7)
        for line, warning in zip(lines, stored, strict=True):
            self.assertTrue(line.endswith(warning.split(": ", 1)[-1]), (line, warning))
            self.assertNotRegex(warning, r"/|t\.csv|s\.yaml|my inputs")

    def test_stay_the_same_however_the_run_is_made(self):
        self.simulate(self.write_doubtful("here"), out="plain")
        elsewhere = self.write_doubtful("else/where", padding="# Two more\n# lines.\n")
        self.simulate(elsewhere, "--days", 2, out="resumed")
        self.simulate(elsewhere, "--resume", out="resumed")
        for shard in (1, 2):
            self.call("run", elsewhere, "--shard", f"{shard}/2", "--out", shard)
        self.call("merge", 1, 2, "--out", "merged")
        shutil.copytree(self.folder / "plain", self.folder / "moved")
        self.simulate("moved/scenario.yaml", out="again")
        for other in ("resumed", "merged", "again"):
            self.assert_same_files("plain", other, ["summary.json", "report.html"])

    def test_one_that_the_resolved_scenario_cannot_show_outlives_a_merge(self):
        flags = ("--set", "events=null", "--days", 9)
        self.assertIn(
            "nothing is random", "".join(self.simulate(self.write_doubtful("in"), *flags)["warnings"])
        )
        self.call("run", "in/s.yaml", *flags, "--shard", "1/1", "--out", "shard")
        self.call("merge", "shard", "--out", "merged")
        self.assert_same_files("out", "merged", ["summary.json"])


if __name__ == "__main__":
    unittest.main()
