"""Departures on the same runway: the rules that they keep, and every command with them."""

import shutil
import unittest
from collections import Counter

from program import EVERY_POLICY, MIXED, PEAK, RESULTS, ProgramTest

HOUR = 3600
CURFEW = {"from": "06:30", "to": "07:30", "runway": "closed", "for": "departures"}
ARRIVALS = "id,date,time,type\nA1,2024-05-01,06:00,A320\nA2,2024-05-02,06:00,B77W\n"
DEPARTURES = """id,date,time,type,SID
D1,2024-05-01,06:00,B77W,east
D2,2024-05-01,06:00,A320,West
D3,2024-05-01,06:00,A320,west
D4,2024-05-02,06:00,A320,east
"""
TIMETABLES = {
    "separation": "icao",
    "traffic": {"file": "in.csv"},
    "departures": {"file": "out.csv", "columns": {"route": "SID"}, "routes": ["east", "west"]},
}


class DepartureTest(ProgramTest):
    def fly(self, scenario, *flags):
        return self.simulate(self.write("s.yaml", scenario), "--landings", *flags)

    def write_timetables(self, arrivals=ARRIVALS, departures=DEPARTURES):
        self.write("in.csv", arrivals)
        self.write("out.csv", departures)

    def times(self, table, policy):
        """Each flight's day, target and time, which is None if it was lost."""
        column = table.removesuffix("s")
        return [
            (row["day"], int(row["target"]), int(row[column]) if row[column] else None)
            for row in self.rows(f"out/{table}.csv")
            if row["policy"] == policy
        ]


class Rules(DepartureTest):
    def test_a_day_worked_by_hand(self):
        # A1 lands first in the tie, and is off the runway after 58 s. D2 waits 120 s for the heavy's wake,
        # and D3 110 s for D2 on its own route. On the second date the heavy needs 66 s to clear.
        self.write_timetables()
        summary = self.fly(TIMETABLES)
        self.assertEqual([policy["name"] for policy in summary["policies"]], ["arrivals-first", "swap"])
        rows = [row for row in self.rows("out/takeoffs.csv") if row["policy"] == "arrivals-first"]
        self.assertEqual(
            ",".join(rows[0]),
            "policy,day,flight,category,route,target,earliest,latest,takeoff,status,delay,type,fuel,runway,"
            "headwind,low_visibility,stretch,policy_id",
        )
        self.assertEqual(
            [(row["flight"], row["category"], row["route"], row["delay"]) for row in rows],
            [
                ("D1", "heavy", "east", "58"),
                ("D2", "medium", "west", "178"),
                ("D3", "medium", "west", "288"),
                ("D4", "medium", "east", "66"),
            ],
        )
        tower = summary["policies"][0]
        self.assertEqual((tower["flights"], tower["delay"]["mean"]), (2, 0))
        self.assertEqual((tower["departures"]["departed"], tower["departures"]["delay"]["mean"]), (4, 147.5))
        self.assertEqual(tower["cost_per_day"], 0.5 * (58**2 + 178**2 + 288**2 + 66**2) / 2)

    def test_a_cancellation_costs_its_longest_delay_and_45_minutes(self):
        self.write_timetables()
        summary = self.fly(TIMETABLES, "--set", "departures.max_delay=3min", "--set", "departures.weight=2")
        self.assertEqual(summary["policies"][0]["departures"]["cancelled"], 1)
        self.assertEqual(int(self.rows("out/days.csv")[0]["cost"]), 2 * (58**2 + 178**2 + (180 + 2700) ** 2))
        lost = self.rows("out/takeoffs.csv")[2]
        self.assertEqual((lost["status"], lost["takeoff"], lost["delay"]), ("cancelled", "", ""))

    def test_each_schemes_wake_between_take_offs(self):
        nothing = [0, 0, 0]
        for scheme, wake, after_landing in (
            ("icao", [[0] * 4, [120, 0, 0, 0], [120, 120, 0, 0], [180, 180, 120, 0]], [50, 58, 66, 94]),
            ("kulida-2019", [nothing, [120, 0, 0], [120, 120, 0]], [60] * 3),
            ("faa-classic", [[120, 120, 120], nothing, nothing], [60] * 3),
            (
                "faa-cwt",
                [[0, *[180] * 8], [0, *[120] * 8], [*[0] * 4, *[120] * 5], [0, *[120] * 8], [*[0] * 8, 120]]
                + [[0] * 9] * 4,
                [94, 66, 66, 66, 58, 58, 58, 50, 50],
            ),
            ({"categories": ["a"], "seconds": [[90]]}, [[0]], [60]),
            (
                "recat-eu",
                [
                    [0, 100, 120, 140, 160, 180],
                    [0, 0, 0, 100, 120, 140],
                    [0, 0, 0, 80, 100, 120],
                    [0, 0, 0, 0, 0, 120],
                    [0, 0, 0, 0, 0, 100],
                    [0, 0, 0, 0, 0, 80],
                ],
                [94, 66, 66, 58, 58, 50],
            ),
        ):
            scenario = {"days": 1, "separation": scheme, "departures": MIXED["departures"]}
            self.assertEqual(
                self.fly(scenario)["departure_rules"],
                {"routes": ["left", "right"], "same_route": 110, "diverging": 60, "before_landing": 55}
                | {"after_landing": after_landing, "wake": wake},
            )

    def test_the_faa_holds_a_heavy_behind_a_heavy_and_no_small_one_behind_a_large_one(self):
        self.write("t.csv", "time,type\n08:00,B77W\n08:00,B77W\n09:00,A320\n09:00,C172\n")
        departures = {"file": "t.csv", "spacing": {"same_route": "60s"}}
        self.fly({"separation": "faa-classic", "departures": departures, "policies": ["fcfs"]})
        self.assertEqual(
            [time - target for _, target, time in self.times("takeoffs", "fcfs")], [0, 120, 0, 60]
        )

    def test_a_go_around_holds_a_take_off_as_one_on_its_route_would(self):
        for arrival, stretch, gap in (
            ("A320", 1, 110),
            ("B77W", 1, 120),
            ("A388", 1, 180),
            ("A320", 1.5, 165),
        ):
            self.write_timetables(f"time,type\n10:00,{arrival}\n", "time,type,SID\n10:00:30,A320,east\n")
            noise = {"uncertainty": {"go_arounds": 1}, "conditions": {"stretch": stretch}, "days": 1}
            self.fly(TIMETABLES | noise | {"policies": ["fcfs"]})
            self.assertEqual(self.times("takeoffs", "fcfs")[0][2], 10 * HOUR + gap, arrival)

    def test_one_route_alone_is_a_queue_with_constant_service(self):
        # M/D/1 at a load of 20 x 110 / 3600 waits load x 110 / (2 (1 - load)) s.
        departures = {
            "routes": ["one"],
            "mix": {"medium": 1},
            "periods": [{"from": "00:00", "to": "200:00", "rate": 20}],
        }
        summary = self.simulate(
            self.write("s.yaml", {"days": 40, "policies": ["fcfs"], "departures": departures})
        )
        load = 20 * 110 / HOUR
        (policy,) = summary["policies"]
        self.assertEqual(policy["flights"], 0)
        self.assertAlmostEqual(
            policy["departures"]["delay"]["mean"] / (load * 55 / (1 - load)), 1, delta=0.03
        )

    def test_departures_leave_the_arrivals_draws_alone_and_scale_moves_both(self):
        self.fly({key: value for key, value in MIXED.items() if key != "departures"}, "--policies", "fcfs")
        alone = [flight[:2] for flight in self.times("landings", "fcfs")]
        self.fly(MIXED, "--policies", "fcfs", "--set", "departures.routes={a: 3, b: 1}", "--days", 100)
        self.assertEqual([flight[:2] for flight in self.times("landings", "fcfs")][: len(alone)], alone)
        routes = Counter(row["route"] for row in self.rows("out/takeoffs.csv"))
        self.assertAlmostEqual(routes["a"] / routes.total(), 0.75, delta=0.03)

        self.fly(MIXED | {"scale": 0.5})
        shutil.move(self.folder / "out", self.folder / "together")
        self.fly(MIXED, "--set", "traffic.scale=0.5", "--set", "departures.scale=0.5")
        self.assert_same_files("together", "out", ["landings.csv", "takeoffs.csv"])

    def test_shifts_count_within_each_operation_over_the_whole_day(self):
        names = ["swap", "search", "exact", "hindsight"]
        summary = self.fly(MIXED | {"policies": [{"use": name, "max_shift": 1} for name in names]})
        for policy in summary["policies"]:
            for shifts in (policy["shift_histogram"], policy["departures"]["shift_histogram"]):
                self.assertEqual((shifts["first"], len(shifts["counts"])), (-1, 3), policy["name"])

    def test_no_policy_beats_hindsight(self):
        self.fly(MIXED | {"policies": ["hindsight", "arrivals-first", "fcfs", "swap", "search", "exact"]})
        days = self.rows("out/days.csv")
        best = {row["day"]: row for row in days if row["policy"] == "hindsight"}
        self.assertEqual({row["unproven_day"] for row in best.values()}, {"0"})
        for row in days:
            self.assertEqual((row["diverted"], row["cancelled"]), ("0", "0"))
            self.assertGreaterEqual(int(row["cost"]), int(best[row["day"]]["cost"]))


class Events(DepartureTest):
    def test_a_closure_for_one_operation_does_not_hold_up_the_other(self):
        # Slots are 4 min apart, and 2 min from the other operation's, so without the closure nobody waits.
        def slots(start, end):
            periods = [{"from": start, "to": end, "rate": 15}]
            return {"process": "scheduled", "mix": {"medium": 1}, "periods": periods}

        policies = EVERY_POLICY + [{"name": "in order", "use": "exact", "max_shift": 0}]
        for closed, held, free in (
            ("departures", "takeoffs", "landings"),
            ("arrivals", "landings", "takeoffs"),
        ):
            for notice in ({}, {"notice": "0s"}, {"notice": "4min"}):
                scenario = {
                    "days": 1,
                    "policies": policies,
                    "window": {"max_delay": "3h"},
                    "traffic": slots("06:00", "07:30"),
                    "departures": slots("06:02", "07:28"),
                    "events": [CURFEW | {"for": closed} | notice],
                }
                for policy in self.fly(scenario)["policies"]:
                    with self.subTest(closed=closed, notice=notice, policy=policy["name"]):
                        waits = {time - target for _, target, time in self.times(free, policy["name"])}
                        self.assertEqual(waits, {0})
                        for _, target, time in self.times(held, policy["name"]):
                            self.assertTrue(time == target if target < 6.5 * HOUR else time >= 7.5 * HOUR)

    def test_arrivals_due_in_a_curfew_all_land_ahead_of_its_backlog(self):
        scenario = MIXED | {"policies": EVERY_POLICY, "events": [CURFEW]}
        for policy in self.fly(scenario, "--set", "traffic.scale=2", "--set", "departures.scale=0.3")[
            "policies"
        ]:
            late = [
                flight
                for flight in self.times("landings", policy["name"])
                if flight[1] < 7.5 * HOUR < flight[2]
            ]
            self.assertGreater(len(late), 3)
            for day, target, time in self.times("takeoffs", policy["name"]):
                if target < 7.5 * HOUR <= time:
                    self.assertEqual([flight for flight in late if flight[0] == day and flight[2] > time], [])

    def test_the_tower_lands_arrivals_while_a_wider_spacing_holds_departures(self):
        spell = {"from": "00:00", "to": "24:00", "min_separation": "6min", "for": "departures"}
        (tower,) = self.fly(MIXED | {"policies": ["arrivals-first"], "events": [spell]})["policies"]
        self.assertLess(tower["delay"]["mean"], 150)
        self.assertGreater(tower["departures"]["delay"]["mean"], 3000)

    def test_under_a_whole_days_curfew_arrivals_land_as_with_no_departures(self):
        scenario = MIXED | {"policies": EVERY_POLICY, "uncertainty": {"go_arounds": 0.05}}
        self.fly({key: value for key, value in scenario.items() if key != "departures"})
        shutil.move(self.folder / "out", self.folder / "alone")
        summary = self.fly(scenario | {"events": [CURFEW | {"from": "00:00", "to": "24:00"}]})
        # Departures take some of the numbers by which a policy knows the flights.
        alone, beside = (
            [row | {"policy_id": ""} for row in self.rows(f"{name}/landings.csv")]
            for name in ("alone", "out")
        )
        self.assertTrue(alone and alone == beside)
        for policy in summary["policies"]:
            self.assertEqual(policy["departures"]["departed"], 0)
            self.assertGreater(policy["departures"]["cancelled"], 50)

    def test_a_wider_spacing_is_for_its_own_operation_and_a_plain_closure_for_both(self):
        spell = {"from": "00:00", "to": "24:00", "min_separation": "200s"}
        for event, spaced in ((spell, "landings"), (spell | {"for": "departures"}, "takeoffs")):
            scenario = MIXED | {"days": 1, "policies": EVERY_POLICY, "events": [event], "scale": 0.7}
            for policy in self.fly(scenario)["policies"]:
                for table in ("landings", "takeoffs"):
                    times = sorted(time for *_, time in self.times(table, policy["name"]) if time)
                    least = min(second - first for first, second in zip(times, times[1:]))
                    self.assertEqual(least >= 200, table == spaced, (policy["name"], table))
        closure = {"from": "06:30", "to": "06:50", "runway": "closed", "notice": "0s"}
        for policy in self.fly(MIXED | {"policies": EVERY_POLICY, "events": [closure]})["policies"]:
            for *_, time in self.times("landings", policy["name"]) + self.times("takeoffs", policy["name"]):
                self.assertNotIn(time, range(23400, 24600))


class Commands(DepartureTest):
    def test_jobs_shards_resuming_and_the_written_scenario_change_nothing(self):
        self.write_timetables()
        noisy = {"uncertainty": {"eta_sd": "60s", "spacing_sd": "10s", "go_arounds": 0.1}, "days": 6}
        for scenario in (MIXED | noisy | {"events": [CURFEW | {"probability": 0.5}]}, TIMETABLES | noisy):
            flags = [self.write("s.yaml", scenario), "--landings"]
            self.simulate(*flags, "--jobs", 1, out="plain")
            for shard in (1, 2):
                self.call("run", *flags, "--shard", f"{shard}/2", "--out", f"shard-{shard}")
            self.call("merge", "shard-2", "shard-1", "--out", "merged")
            self.simulate(*flags, "--days", 2, out="resumed")
            self.simulate(*flags, "--resume", "--jobs", 2, out="resumed")
            self.simulate("merged/scenario.yaml", "--landings", out="again")
            for folder in ("merged", "resumed", "again"):
                self.assert_same_files("plain", folder, RESULTS + ["takeoffs.csv"])
        self.write_timetables(departures=DEPARTURES.replace("D4,2024-05-02,06:00", "D4,2024-05-02,06:05"))
        self.assertIn("timetable", self.refused("run", *flags, "--resume", "--out", "resumed"))

    def test_the_summary_agrees_with_the_tables(self):
        summary = self.fly(MIXED, "--set", "departures.max_delay=6min")
        means = []
        for policy in summary["policies"]:
            flights = self.times("takeoffs", policy["name"])
            delays = sorted(time - target for _, target, time in flights if time)
            stated = policy["departures"]
            self.assertEqual(
                [stated[key] for key in ("flights", "departed", "cancelled")],
                [len(flights), len(delays), len(flights) - len(delays)],
            )
            self.assertEqual(stated["delay"]["p50"], delays[(len(delays) - 1) // 2])
            self.assertEqual(sum(stated["delay_histogram"]["counts"]), len(delays))
            for breakdown in ("by_category", "by_hour"):
                self.assertEqual(sum(part["cancelled"] for part in stated[breakdown]), stated["cancelled"])
            means.append(sum(delays) / len(delays))
        (comparison,) = summary["comparisons"]
        self.assertGreater(summary["policies"][0]["departures"]["cancelled"], 0)
        self.assertAlmostEqual(comparison["departure_delay_change"], means[1] - means[0])
        self.assertAlmostEqual(sum(comparison["departure_ci95"]) / 2, means[1] - means[0])

    def test_a_mean_over_one_date_has_no_interval(self):
        def leaving(dates):
            return "time,type,SID\n" + "".join(f"2024-05-0{date} 07:01,A320,east\n" * 3 for date in dates)

        arrivals = "time,type\n" + "".join(f"2024-05-0{date} 06:01,A320\n" * date for date in range(1, 6))
        for dates in ([1], [1, 2]):
            self.write_timetables(arrivals, leaving(dates))
            summary = self.fly(TIMETABLES)
            policy, change = summary["policies"][0], summary["comparisons"][0]
            self.assertIsNotNone(policy["delay"]["mean_ci95"])
            intervals = [value for name, value in policy["departures"]["delay"].items() if "ci95" in name]
            intervals += [
                value for name, value in change.items() if name.startswith("departure") and "ci95" in name
            ]
            self.assertEqual({interval is None for interval in intervals}, {len(dates) == 1})
            self.assertEqual("110.0 ±" in self.call("run", "s.yaml", "--out", "out").stdout, len(dates) > 1)
            self.call("compare", "s.yaml", "s.yaml", "--out", "both")
            compared = self.json("both/compare.json")["comparisons"][0]
            self.assertEqual(compared["departure_ci95"] is None, len(dates) == 1)

    def test_a_scenario_without_departures_has_no_trace_of_them(self):
        summary = self.fly(PEAK)
        self.assertNotIn("depart", str(summary))
        self.assertFalse((self.folder / "out/takeoffs.csv").exists())

    def test_check_says_what_a_load_is_a_share_of(self):
        printed = self.call("check", self.write("s.yaml", MIXED | PEAK)).stdout
        self.assertIn("share of the arrivals-only capacity", printed)
        self.assertRegex(printed, r"and 40.0 departures a day")

    def test_a_sweep_gives_the_departures_figures(self):
        vary = "departures.spacing.same_route=60s,150s"
        self.call("sweep", self.write("s.yaml", MIXED), "--vary", vary, "--policies", "fcfs", "--out", "out")
        near, far = (float(row["departure_mean_delay"]) for row in self.rows("out/sweep.csv"))
        self.assertLess(near, far)
        self.assertAlmostEqual(
            far, self.json("out/point-2/summary.json")["policies"][0]["departures"]["delay"]["mean"], 3
        )

    def capacity(self, *flags):
        self.write("s.yaml", MIXED | {"days": 20, "policies": ["arrivals-first"]})
        self.call("capacity", "s.yaml", "--max-mean-delay", "4min", "--out", "out", *flags)
        return self.json("out/capacity.json")["policies"][0]

    def test_capacity_moves_both_operations_up_to_the_first_limit(self):
        for flags, limited_by, field in (
            ((), "departure_delay", "departure_mean_delay"),
            (("--max-departure-delay", "1h"), "mean_delay", "mean_delay"),
        ):
            found = self.capacity(*flags)
            self.assertEqual(found["limited_by"], limited_by)
            self.assertTrue(230 < found[field] <= 240)
            (run,) = self.fly(MIXED | {"days": 20, "policies": ["arrivals-first"], "scale": found["scale"]})[
                "policies"
            ]
            self.assertEqual(run["delay"]["mean"], found["mean_delay"])
            times = [
                time for table in ("landings", "takeoffs") for *_, time in self.times(table, run["name"])
            ]
            self.assertAlmostEqual(found["movements_per_hour"], sum(time < 8 * HOUR for time in times) / 40)

    def test_the_envelope_runs_from_departures_alone_to_arrivals_alone(self):
        envelope = self.capacity("--envelope")["envelope"]
        arrivals = [point["arrivals_per_hour"] for point in envelope]
        departures = [point["departures_per_hour"] for point in envelope]
        self.assertEqual((arrivals[0], departures[-1]), (0, 0))
        self.assertEqual((arrivals, departures), (sorted(arrivals), sorted(departures, reverse=True)))
        self.write("alone.yaml", {key: value for key, value in MIXED.items() if key != "departures"})
        flags = ["--max-mean-delay", "4min", "--days", 20, "--policies", "fcfs", "--out", "alone"]
        self.call("capacity", "alone.yaml", *flags)
        alone = self.json("alone/capacity.json")["policies"][0]["landings_per_hour"]
        self.assertAlmostEqual(arrivals[-1] / alone, 1, delta=0.01)

        page = (self.folder / "out/report.html").read_bytes()
        (self.folder / "out/report.html").unlink()
        self.call("report", "out")
        self.assertTrue((self.folder / "out/report.html").read_bytes() == page)

    def test_hours_of_departures_alone_do_not_thin_the_envelopes_arrivals(self):
        longer = 'departures.periods=[{from: "02:00", to: "08:00", rate: 20}]'
        ends = [self.capacity("--envelope", *flags)["envelope"][-1] for flags in ([], ["--set", longer])]
        self.assertAlmostEqual(ends[0]["arrivals_per_hour"] / ends[1]["arrivals_per_hour"], 1, delta=0.01)

    def test_solve_fits_a_departure_between_two_landings(self):
        # The light lands 180 s behind the heavy in any case. The departure needs 60 s and then 55 s.
        def flight(name, category, target, **more):
            return {
                "id": name,
                "category": category,
                "earliest": target,
                "target": target,
                "latest": 900,
            } | more

        aircraft = [
            flight("H", "heavy", 0, latest=0),
            flight("L", "light", 10),
            flight("D", "medium", 20, operation="departure", route="left"),
        ]
        self.write("i.yaml", {"aircraft": aircraft})
        self.write("answer.json", self.call("solve", "i.yaml", "--json").stdout)
        answer = self.json("answer.json")
        self.assertEqual((answer["status"], answer["cost"]), ("optimal", 170 + 0.5 * 40))
        self.assertEqual([(row["id"], row["time"]) for row in answer["landings"]], [("H", 0), ("L", 180)])
        self.assertEqual(
            [(row["id"], row["time"], row["route"]) for row in answer["takeoffs"]], [("D", 60, "left")]
        )


class BadInput(DepartureTest):
    def test_each_fault_is_named_with_its_place(self):
        arrivals = 'traffic: {periods: [{from: "06:00", to: "08:00", rate: 9}]}\n'
        both = arrivals + 'departures:\n  periods: [{from: "06:00", to: "08:00", rate: 9}]\n'
        for text, expected in (
            (both + "  mix: {meduim: 1}", r"s.yaml:4: departures.mix.meduim: .*medium"),
            (
                both + "  spacing: {wake: {heavy: {tiny: 9s}}}",
                r"s.yaml:4: departures.spacing.wake.heavy.tiny: ",
            ),
            (both + "  spacing: {diverging: -5s}", r"s.yaml:4: departures.spacing.diverging: .*-5s"),
            (both + "  routes: {left: 0}", r"s.yaml:4: departures.routes: needs a route"),
            (both + "  routes: [left, LEFT]", r"s.yaml:4: departures.routes: repeated route"),
            (
                both + f"  routes: {list(range(30))}",
                r"s.yaml:4: departures.routes: .*90 pairs .* room for 61",
            ),
            (both + "  weight: -1", r"s.yaml:4: departures.weight: "),
            (both + "scale: 100", r"s.yaml:4: scale: .*300"),
            (arrivals + "departures: {weight: 1}", r"s.yaml:2: departures: .*periods"),
            (
                arrivals + 'departures: {periods: [{from: "06:00", to: "08:00", load: 0.5}]}',
                r"s.yaml:2: departures.periods.0.load: .*only for arrivals.*rate",
            ),
            (arrivals + f"events: [{CURFEW}]", r"s.yaml:2: events.0.for: the scenario has no departures"),
        ):
            with self.subTest(text):
                self.assertRegex(self.refused("run", self.write("s.yaml", text)), expected)
        for flags in (["--envelope"], ["--max-departure-delay", "1min"]):
            message = self.refused(
                "capacity", self.write("s.yaml", arrivals), "--max-mean-delay", "4min", *flags
            )
            self.assertRegex(message, f"{flags[0]}: .*has no departures")

    def test_a_timetables_unknown_route_and_dates_that_do_not_match(self):
        self.write("s.yaml", TIMETABLES)
        self.write_timetables(departures=DEPARTURES.replace("West", "wset"))
        self.assertRegex(self.refused("run", "s.yaml"), r'out.csv:3: .*"wset".*west')
        self.write_timetables(departures=DEPARTURES.replace("2024", "2025"))
        self.assertRegex(self.refused("run", "s.yaml"), "departures.file: .*include none of the arrivals'")
        self.write_timetables(departures=DEPARTURES.replace("05-02", "05-03"))
        self.assertIn("2024-05-02, has only arrivals", self.call("run", "s.yaml").stderr)

    def test_timetables_in_two_zones_need_the_airports(self):
        self.write_timetables(ARRIVALS.replace("06:00", "06:00Z"), DEPARTURES.replace("06:00", "15:00+09:00"))
        self.assertIn("traffic.timezone", self.refused("run", self.write("s.yaml", TIMETABLES)))
        tower, _ = self.fly(TIMETABLES, "--set", "traffic.timezone=Asia/Tokyo")["policies"]
        self.assertEqual(tower["departures"]["delay"]["mean"], 147.5)
        self.write_timetables(ARRIVALS.replace("06:00", "06:00Z"))
        self.assertIn("only one of the two timetables has offsets", self.call("check", "s.yaml").stderr)

    def test_a_routes_name_stays_text(self):
        self.fly(MIXED, "--set", """departures.routes=['=1+1,"x']""")
        self.assertEqual({row["route"] for row in self.rows("out/takeoffs.csv")}, {"'=1+1,\"x"})


if __name__ == "__main__":
    unittest.main()
