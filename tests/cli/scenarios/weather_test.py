"""Wind, low visibility and pressure, against a plain model and across the other features."""

import random
import unittest
from fractions import Fraction

import weather_model as model
from program import EVERY_POLICY, MIXED, RESULTS, ProgramTest
from weather_model import Report

MAIN = {"main": {"heading": 270}}
PRESSURE = {"stretch": 1.4, "pressure": {"stretch": 1.0}}
TRAFFIC = {
    "timezone": "UTC",
    "mix": {"light": 1, "medium": 6, "heavy": 3},
    "periods": [{"from": "06:00", "to": "08:00", "rate": 26}],
}
WINDY = {"separation": "icao", "runways": MAIN, "weather": {"file": "w.txt"}, "traffic": TRAFFIC}
BOTH = MIXED | WINDY | {"traffic": MIXED["traffic"] | {"timezone": "UTC"}, "days": 2}


def hourly(days, changes):
    """Calm and clear, but for `changes`: a direction, speed and visibility by hour from the start."""
    return [Report(3600 * hour, *changes.get(hour, (0, 0, 9999))) for hour in range(24 * days)]


class WeatherTest(ProgramTest):
    def fly(self, scenario, reports=None, *flags):
        if reports:
            self.write("w.txt", model.metars(reports))
        self.summary = self.simulate(self.write("s.yaml", scenario), "--landings", *flags)
        return self.rows("out/landings.csv") + (
            self.rows("out/takeoffs.csv") if "departures" in scenario else []
        )


class Gaps(WeatherTest):
    def test_first_come_lands_every_flight_as_a_plain_model_does(self):
        reports = model.draw_reports(random.Random(1), 3)
        for time_based, loose, tight in ((False, "1", "1"), (True, "1.4", "1.04")):
            scenario = WINDY | {
                "separation": {"scheme": "icao", "time_based": time_based},
                "conditions": {"stretch": float(loose), "pressure": {"stretch": float(tight)}},
                "window": {"max_delay": "9h"},
                "policies": ["fcfs"],
            }
            rows = self.fly(scenario, reports)
            for day in (1, 2, 3):
                own = [row for row in rows if row["day"] == str(day)]
                flights = [(int(row["target"]), row["category"]) for row in own]
                expected = model.first_come_day(
                    flights, reports, day, loose=Fraction(loose), tight=Fraction(tight), time_based=time_based
                )
                self.assertEqual([(int(row["landing"]), *model.spacing_of(row)) for row in own], expected)
            self.assertGreater(len({model.spacing_of(row) for row in rows}), 10)

    def test_every_policy_keeps_each_flights_own_gaps_with_every_feature(self):
        link = {
            "runways": ["main", "other"],
            "landing_landing": "same",
            "takeoff_takeoff": "same",
            "takeoff_landing": "30s",
        }
        crossings = {
            "noise": {
                "uncertainty": {"eta_sd": "60s", "spacing_sd": "15s", "pop_ups": 0.1, "go_arounds": 0.05}
            },
            "routes and events": {
                "airspace": {"routes": {"east": {}, "west": {}}},
                "events": [
                    {"from": "06:30", "to": "06:45", "runway": "closed", "notice": "2min", "route": "east"},
                    {"from": "07:00", "to": "07:30", "stretch": 1.3, "for": "departures", "notice": "0s"},
                ],
            },
            "linked runways": {
                "runways": MAIN | {"other": {"heading": 220, "max_crosswind": "20kt"}},
                "between_runways": [link],
                "runway_modes": [{"when": "low_visibility", "use": {"other": "departures"}}],
                "uncertainty": {"spacing_sd": "10s"},
            },
        }
        policies = [
            "tower",
            *EVERY_POLICY[:4],
            {"use": "exact", "effort": 0.002},
            {"use": "hindsight", "effort": 0.0002},
        ]
        for name, more in crossings.items():
            with self.subTest(name):
                scenario = BOTH | {"conditions": PRESSURE, "scale": 0.6, "policies": policies} | more
                rows = self.fly(scenario, model.draw_reports(random.Random(2), 2))
                spare = list(model.spare_seconds(self.summary, rows))
                self.assertEqual(min(spare), 0)
                self.assertGreater(spare.count(0), len(spare) / 10)
                self.assertIn("hindsight can only give a bound", " ".join(self.summary["warnings"]))

    def test_a_calm_clear_record_changes_nothing(self):
        self.fly(BOTH, hourly(2, {}))
        with_weather = self.summary["policies"]
        self.fly(BOTH, None, "--set", "weather=null")
        self.assertEqual(
            [policy["cost_per_day"] for policy in with_weather],
            [policy["cost_per_day"] for policy in self.summary["policies"]],
        )

    def test_a_steady_headwind_lowers_the_capacity_and_time_based_spacing_wins_it_back(self):
        # 4 NM between heavies take 102 s at 142 kt, and 129 s at 112 kt.
        heavies = {
            "mix": {"heavy": 1},
            "process": "scheduled",
            "periods": [{"from": "06:00", "to": "06:05", "rate": 120}],
        }
        scenario = WINDY | {
            "traffic": heavies,
            "weather": {"wind": {"from": 90, "speed": "20kt"}},
            "policies": ["fcfs", "hindsight"],
        }
        for time_based, gap in ((False, 129), (True, 102)):
            rows = self.fly(
                scenario | {"separation": {"scheme": "icao", "time_based": time_based}}, None, "--days", 1
            )
            self.assertEqual(
                [int(row["landing"]) for row in rows], 2 * [21600 + gap * place for place in range(10)]
            )
            self.assertAlmostEqual(self.summary["demand"]["first_come_capacity"], 3600 / gap)
            self.assertEqual(
                (self.summary["policies"][1]["unproven_days"], self.summary["warnings"]), (0, [])
            )


class Runways(WeatherTest):
    def test_a_crosswind_closes_its_runway_and_flights_take_the_other(self):
        runways = {
            "main": {"heading": 270, "max_crosswind": "35kt"},
            "cross": {"heading": 180, "extra_time": "10min"},
        }
        rows = self.fly(
            BOTH | {"runways": runways, "scale": 0.5}, hourly(2, {7: (360, 36, 9999), 31: (360, 35, 9999)})
        )
        in_gale = {(row["day"], row["runway"]) for row in rows if 25200 <= model.time_of(row) < 28800}
        self.assertEqual({runway for day, runway in in_gale if day == "1"}, {"cross"})
        self.assertIn(("2", "main"), in_gale)
        self.assertEqual([row["crosswind_minutes"] for row in self.rows("out/days.csv")[::2]], ["60", "0"])

    def test_modes_hold_in_their_weather_and_hours(self):
        modes = [
            {"when": "low_visibility", "use": {"south": "none"}},
            {
                "when": {"wind_from": [340, 60], "over": "15kt"},
                "from": "06:30",
                "to": "12:00",
                "use": {"main": "none", "south": "both"},
            },
        ]
        scenario = BOTH | {"runways": {"main": {}, "south": {}}, "runway_modes": modes, "days": 3}
        rows = self.fly(scenario, hourly(3, {6: (0, 0, 100), 30: (20, 16, 9999), 54: (20, 15, 9999)}))

        def used(day, start):
            return {
                row["runway"] for row in rows if row["day"] == day and 0 <= model.time_of(row) - start < 1800
            }

        both = {"main", "south"}
        self.assertEqual(
            [[used(day, start) for start in (21600, 23400, 25200)] for day in "123"],
            [[{"main"}, {"main"}, both], [both, {"south"}, both], [both] * 3],
        )

    def test_a_mode_may_close_the_only_runway(self):
        modes = [{"when": "low_visibility", "use": {"main": "departures"}}]
        rows = self.fly(BOTH | {"runway_modes": modes, "days": 1}, hourly(1, {6: (0, 0, 100)}))
        self.assertEqual(min(int(row["landing"]) for row in rows if row.get("landing")), 25200)


class Dates(WeatherTest):
    def timetable(self, *times):
        self.write("t.csv", "time,category\n" + "".join(f"{time},medium\n" for time in times))
        return WINDY | {"traffic": {"file": "t.csv"}, "policies": ["fcfs"]}

    def test_dated_traffic_meets_its_own_dates_through_its_zone(self):
        # 07:30 in Tokyo on 3 March is 22:30 UTC on 2 March.
        reports = hourly(4, {46: (270, 20, 9999)})
        for time, zone in (
            ("2025-03-03 07:30", "Asia/Tokyo"),
            ("2025-03-03T07:30+09:00", None),
            ("2025-03-02T22:30Z", "Asia/Tokyo"),
        ):
            scenario = self.timetable(time)
            scenario["traffic"] |= {"timezone": zone} if zone else {}
            self.assertEqual([row["headwind"] for row in self.fly(scenario, reports)], ["30"])
            self.assertEqual(self.summary["warnings"], [])
        self.assertEqual([row["headwind"] for row in self.fly(self.timetable("2025-03-02 22:30"))], ["30"])
        self.assertIn("taken for UTC", self.summary["warnings"][0])

    def test_one_day_meets_the_files_dates_in_turn(self):
        reports = hourly(3, {24 * day + 8: (270, 10 * day, 9999) for day in range(3)})
        self.assertEqual(
            [row["headwind"] for row in self.fly(self.timetable("08:30"), reports)], ["0", "15", "30"]
        )
        self.assertEqual(
            [row["date"] for row in self.rows("out/days.csv")], ["2025-03-01", "2025-03-02", "2025-03-03"]
        )
        scenario = self.timetable("2031-01-01 08:30")
        self.assertRegex(
            self.refused("run", self.write("s.yaml", scenario)),
            r"s.yaml:1: weather.file: does not cover 1 of .* first 2031-01-01",
        )
        scenario["weather"] = {"file": "w.txt", "in_turn": True, "dates": {"from": "2025-03-02"}}
        self.assertEqual([row["headwind"] for row in self.fly(scenario)], ["15", "30"])

    def test_a_short_timetable_goes_round_until_it_has_met_every_date(self):
        reports = hourly(3, {24 * day + 8: (270, 10 * day, 9999) for day in range(3)})
        scenario = self.timetable("2031-01-01T08:30Z", "2031-01-02T08:30Z")
        scenario["weather"] = {"file": "w.txt", "in_turn": True}
        self.assertEqual([row["headwind"] for row in self.fly(scenario, reports)], ["0", "15", "30", "0"])
        self.fly(scenario | {"days": 2})
        self.assertIn("only the first 2 of the weather's 3 dates", self.summary["warnings"][0])

    def test_gaps_are_counted_and_long_ones_warned_of(self):
        missing = {7, 14, 15, 16, 17, 28, 29, 30, 31, *range(48, 72)}
        reports = [one for one in hourly(4, {27: (270, 20, 9999)}) if one.time // 3600 not in missing]
        rows = self.fly(WINDY, reports)
        self.assertEqual([gap["minutes"] for gap in self.summary["weather"]["gaps"]], [120, 300, 1500])
        self.assertRegex(
            self.summary["warnings"][0], "2 gaps of over 3 h, the longest 25.0 h from 2025-03-02 23:00"
        )
        self.assertEqual(
            {row["headwind"] for row in rows if row["day"] == "2" and int(row["target"]) < 25200}, {"30"}
        )
        self.assertEqual(
            [(day["date"][-2:], day["unreported_minutes"]) for day in self.summary["weather"]["by_date"]],
            [("01", 120), ("02", 120), ("04", 0)],
        )
        self.assertIn("3 gaps of 32.0 h in all", self.call("check", "s.yaml").stdout)

    def test_an_event_holds_on_its_dates_and_into_the_next_morning(self):
        scenario = self.timetable(
            *(f"2025-03-0{day} {clock}" for day in (1, 2, 3, 4) for clock in ("00:30", "23:30"))
        )
        del scenario["weather"]
        night = {
            "from": "23:00",
            "to": "01:00",
            "stretch": 1.5,
            "dates": ["2025-03-01", {"from": "2025-03-04"}],
        }
        closure = {"from": "23:00", "to": "23:40", "runway": "closed", "dates": "2025-03-03"}
        rows = self.fly(scenario | {"events": [night, closure]})
        self.assertEqual([row["stretch"] for row in rows], ["1", "1.5", "1.5", "1", "1", "1", "1", "1.5"])
        self.assertEqual([row["delay"] for row in rows], ["0"] * 5 + ["600", "0", "0"])
        self.assertIn(
            "events.0.dates: needs a timetable with dates",
            self.refused("run", self.write("s.yaml", MIXED | {"events": [night]})),
        )


class Studies(WeatherTest):
    def setUp(self):
        super().setUp()
        self.reports = model.draw_reports(random.Random(3), 4)
        self.scenario = BOTH | {
            "conditions": PRESSURE,
            "flow_control": {"max_holding": "5min", "cancel_after": "25min"},
            "days": 4,
        }

    def test_jobs_shards_resuming_and_the_folders_copy_give_the_same(self):
        self.fly(self.scenario, self.reports)
        self.simulate_in_shards("s.yaml", "--landings", "--jobs", 1)
        self.simulate("s.yaml", "--landings", "--days", 2, out="resumed")
        self.simulate("s.yaml", "--landings", "--resume", out="resumed")
        self.write("w.txt", model.metars(self.reports[1:]))
        self.assertIn(
            "its weather has other content",
            self.refused("run", "s.yaml", "--landings", "--resume", "--out", "out"),
        )
        self.simulate("out/scenario.yaml", "--landings", out="again")
        for other in ("merged", "again"):
            self.assert_same_files("out", other, [*RESULTS, "takeoffs.csv", "weather.txt"])
        self.assert_same_files("out", "resumed", ["days.csv", "landings.csv"])

    def test_delay_by_weather_adds_up_from_the_flights(self):
        rows = self.fly(self.scenario, self.reports, "--policies", "tower")
        foggy = [
            row
            for row in rows
            if "landing" in row
            and model.report_at(self.reports, int(row["day"]), int(row["target"])).visibility < 600
        ]
        delays = [int(row["delay"]) for row in foggy if row["delay"]]
        kinds = {kind["weather"]: kind for kind in self.summary["policies"][0]["by_weather"]}
        self.assertEqual(
            (kinds["low_visibility"]["flights"], kinds["low_visibility"]["lost"]),
            (len(foggy), len(foggy) - len(delays)),
        )
        self.assertAlmostEqual(kinds["low_visibility"]["mean_delay"], sum(delays) / len(delays))

    def test_compare_tells_two_records_apart_and_capacity_falls_in_a_wind(self):
        self.fly(self.scenario, self.reports)
        self.write("calm.txt", model.metars(hourly(4, {})))
        self.write("calm.yaml", self.scenario | {"weather": {"file": "calm.txt"}})
        self.call("compare", "calm.yaml", "s.yaml", "--out", "both")
        comparison = self.json("both/compare.json")
        self.assertEqual(
            [(one["pairing"], one["differences"][0]["key"]) for one in comparison["scenarios"][1:]],
            [("same_flights", "weather.file")],
        )
        self.assertGreater(comparison["comparisons"][0]["mean_with_diversions_change"], 0)
        scales = []
        for name in ("calm.yaml", "s.yaml"):
            self.call(
                "capacity",
                name,
                "--max-mean-delay",
                "4min",
                "--policies",
                "tower",
                "--days",
                8,
                "--out",
                "most",
            )
            scales.append(self.json("most/capacity.json")["policies"][0]["scale"])
        self.assertGreater(scales[0], 1.1 * scales[1])

    def test_capacity_keeps_to_its_days_and_names_a_closing_wind(self):
        self.write("w.txt", model.metars(hourly(3, dict.fromkeys(range(48, 72), (360, 40, 9999)))))
        closing = {"runways": {"main": {"heading": 270, "max_crosswind": "30kt"}}, "policies": ["fcfs"]}
        self.write("s.yaml", WINDY | closing | {"flow_control": {}, "scale": 5})
        # Only a thin scale keeps this limit, and that runs on for many days.
        search = ("capacity", "s.yaml", "--max-mean-delay", "10s", "--out", "most")
        self.call(*search, "--days", 2)
        self.assertTrue(0 < self.json("most/capacity.json")["policies"][0]["scale"] < 0.18)
        self.call("capacity", "s.yaml", "--max-mean-delay", "9h", "--days", 3, "--out", "most", status=3)
        self.assertRegex(
            self.json("most/capacity.json")["policies"][0]["reason"],
            "cancelled or divert.*crosswind.*--max-diverted",
        )


class Settings(WeatherTest):
    def test_bad_keys_are_refused_with_their_place(self):
        self.write("w.txt", model.metars(hourly(1, {})))
        steady = "weather={wind: {from: 270, speed: 20kt}}"
        for changes, expected in (
            (["weather.wind={from: 270, speed: 20kt}"], '"file"'),
            (
                [steady, "weather.station=XMPL"],
                'weather.station: describes a file of weather, so it needs "file"',
            ),
            ([steady, "weather.wind.speed=20"], "weather.wind.speed: expected a number with its unit"),
            ([steady, "runways=null"], "weather.wind: needs a runway with a heading"),
            (["weather.file=none.txt"], "weather.file: "),
            (["weather.station=EGLL"], "w.txt:1: weather.station is"),
            (["weather.units={visibility: km}"], "METARs, which give their own units"),
            (["runways.main={max_crosswind: 30kt}"], 'max_crosswind: needs the runway\'s "heading"'),
            (
                ["separation={scheme: faa-classic, time_based: true}", "traffic.mix=null"],
                "faa-classic is in seconds",
            ),
            (["conditions.pressure={stretch: 1, queue: 0}"], "conditions.pressure.queue: "),
            (["conditions.pressure={stretch: 0}"], "conditions.pressure.stretch: "),
            (["flow_control={cancel_after: 0s}"], "flow_control.cancel_after: "),
            (["runway_modes=[{when: fog, use: {main: none}}]"], "runway_modes.0.when: "),
            (["runway_modes=[{use: {main: none}}]"], 'missing key "from"'),
        ):
            with self.subTest(changes):
                flags = [word for change in changes for word in ("--set", change)]
                self.assertIn(expected, self.refused("run", self.write("s.yaml", WINDY), *flags))

    def test_settings_that_would_do_nothing_are_warned_of(self):
        self.write("w.txt", model.metars(hourly(1, {6: (270, 20, 9999)})))
        for change, expected in (
            ("separation=kulida-2019", "a table in seconds, which has no distances"),
            ("runways=null", "the runway has no heading"),
            ("runways={27L: {heading: 27}}", "is the runway's number"),
            ("runways.other={}", "runways.other: has no heading"),
            (
                "events=[{from: '06:00', to: '07:00', stretch: 2, dates: 2020-01-01}]",
                "none of these is flown",
            ),
        ):
            self.assertIn(expected, self.call("check", self.write("s.yaml", WINDY), "--set", change).stderr)


if __name__ == "__main__":
    unittest.main()
