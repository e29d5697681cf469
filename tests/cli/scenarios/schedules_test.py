"""Schedules as they are published: times at the stand, luck by id, and SSIM files."""

import json
import unittest

from program import MIXED, SHARED, ProgramTest, needs_shared

NOISE = {"eta_sd": "1min", "spacing_sd": "10s", "pop_ups": 0.2, "go_arounds": 0.2}


class ScheduleTest(ProgramTest):
    def flights(self, scenario, table="landings"):
        self.simulate(self.write("s.yaml", scenario), "--landings", "--policies", "fcfs")
        return self.rows(f"out/{table}.csv")


class StandTimes(ScheduleTest):
    def test_taxi_and_mean_lateness_move_targets_and_demand_but_not_a_flights_own_window(self):
        self.write("t.csv", "id,time,type,from\nA,00:03,A320,\nB,10:00,A320,10:15\n")
        side = {"file": "t.csv", "columns": {"earliest": "from"}}
        scenario = {
            "separation": "icao",
            "traffic": side | {"taxi": "7min", "lateness_mean": "-1min"},
            "departures": side | {"taxi": "12min", "lateness_mean": "50min"},
        }
        self.assertEqual([row["target"] for row in self.flights(scenario)], ["-300", "36900"])
        self.assertEqual([row["target"] for row in self.rows("out/takeoffs.csv")], ["3900", "39720"])
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.assert_same_files("out", "again", ["landings.csv", "takeoffs.csv"])
        printed = self.call("check", "s.yaml").stdout
        self.assertIn("arrivals are due 8min before their listed times", printed)
        self.assertRegex(printed, r"23:00 \(-1 d\)(.|\n)*11:00")

    def test_taxi_adds_no_hour_to_those_of_a_capacity(self):
        self.write("t.csv", "time,type\n" + "".join(f"07:{minute:02},A320\n" for minute in range(0, 60, 3)))
        scenario = self.write(
            "s.yaml", {"separation": "icao", "policies": ["fcfs"], "traffic": {"file": "t.csv"}}
        )
        search = ("capacity", scenario, "--max-mean-delay", "2min", "--days", 20, "--json", "--set")
        plain, taxied = (
            json.loads(self.call(*search, f"traffic.taxi={taxi}").stdout)["policies"][0]["landings_per_hour"]
            for taxi in ("0s", "2min")
        )
        self.assertAlmostEqual(taxied, plain, delta=2)

    def test_generated_traffic_may_be_late_but_has_no_taxi(self):
        plain = [int(row["target"]) for row in self.flights(MIXED)]
        late = MIXED | {"traffic": MIXED["traffic"] | {"lateness_mean": "10min"}}
        self.assertEqual([int(row["target"]) - 600 for row in self.flights(late)], plain)
        self.assertIn(
            "traffic.taxi: describes a timetable", self.refused("run", "s.yaml", "--set", "traffic.taxi=5min")
        )
        self.assertIn(
            "cannot be negative", self.refused("run", "s.yaml", "--set", "traffic.lateness_sd=-5min")
        )


class DrawsById(ScheduleTest):
    def luck(self, rows, draws="by-id"):
        """Flights are hours apart, so all that befalls one is its own luck."""
        self.write("t.csv", "id,time,type\n" + "".join(f"{name},{hour:02}:00,A320\n" for name, hour in rows))
        traffic = {"file": "t.csv", "lateness_sd": "5min"}
        scenario = {"days": 5, "separation": "icao", "draws": draws, "uncertainty": NOISE, "traffic": traffic}
        luck = {}
        for row in self.flights(scenario):
            hour = round(int(row["target"]) / 3600)
            luck.setdefault(hour, []).append(
                (int(row["target"]) - 3600 * hour, row["delay"], row["go_around"])
            )
        return luck

    def test_an_added_flight_leaves_the_others_alone_and_a_moved_one_keeps_its_luck(self):
        rows = [("A", 4), ("", 6), ("", 8), ("TWIN", 10), ("TWIN", 12)]
        before = self.luck(rows)
        self.assertEqual(len({tuple(luck) for luck in before.values()}), 5)
        after = self.luck([("NEW", 2), ("", 1), ("TWIN", 3), *rows[1:], ("A", 14)])
        self.assertEqual([after[hour] for hour in (14, 6, 8, 10, 12)], list(before.values()))
        self.assertNotEqual(self.luck([("NEW", 2), *rows], "by-place")[4], self.luck(rows, "by-place")[4])

    def test_flights_with_one_id_and_one_time_still_differ(self):
        targets = [target for target, *_ in self.luck([("", 6)] * 3)[6]]
        self.assertGreater(len(set(targets)), 12)

    def test_an_added_period_leaves_the_others_alone(self):
        scenario = {"days": 2, "draws": "by-id", "traffic": {"periods": MIXED["traffic"]["periods"]}}
        before = [row["target"] for row in self.flights(scenario)]
        scenario["traffic"] = {
            "periods": [{"from": "01:00", "to": "02:00", "rate": 9}, *scenario["traffic"]["periods"]]
        }
        self.assertEqual(
            [row["target"] for row in self.flights(scenario) if int(row["target"]) > 7200], before
        )

    def test_compare_names_it_and_init_writes_it(self):
        for name, rows in (("a", ""), ("b", "N,05:00,A320\n")):
            self.write(f"{name}.csv", f"id,time,type\n{rows}A,06:00,A320\nB,06:01,A320\n")
            traffic = {"file": f"{name}.csv", "lateness_sd": "5min"}
            self.write(f"{name}.yaml", {"days": 5, "separation": "icao", "traffic": traffic})
        self.assertIn('"draws: by-id"', self.call("compare", "a.yaml", "b.yaml").stderr)
        self.assertNotIn("by-id", self.call("compare", "a.yaml", "b.yaml", "--set", "draws=by-id").stderr)
        self.assertRegex(self.call("init", "a.csv").stdout, r"\ndraws: by-id\n(.|\n)*# taxi: 7min")


def leg(number, period, days, leaves, lands, variation="", kind="320"):
    """`leaves` and `lands` are an airport, a time and an offset. `days` may end in a frequency rate."""
    ends = "".join(f"{airport}{time}{time}{offset}  " for airport, time, offset in (leaves, lands))
    return f"3 XM {number:4}0101J{period}{days:8}{ends}{kind}".ljust(192) + variation


def ssim(*legs, mode="L"):
    records = [
        "1AIRLINE STANDARD SCHEDULE DATA SET",
        "0" * 200,
        f"2{mode}XM       ".ljust(14) + "01MAR2731MAR27",
    ]
    return [record.ljust(200) for record in (*records, *legs, "5 XM")]


MARCH = "01MAR2731MAR27"
EARLY, HOME = ("AAA", "0500", "+0100"), ("ZZZ", "0610", "+0100")


class Ssim(ScheduleTest):
    def arrivals(self, records, end="\n"):
        self.write("f.ssim", end.join(records))
        columns = {"id": "flight", "time": "arrival"}
        rows = self.flights({"separation": "icao", "traffic": {"file": "f.ssim", "columns": columns}})
        dates = {row["day"]: row["date"] for row in self.rows("out/days.csv")}
        return [f"{row['flight']} {dates[row['day']][5:]} {int(row['target']) // 60}" for row in rows]

    def test_dates_and_times(self):
        week, east, west = "01MAR2707MAR27", ("ZZZ", "0600", "+1300"), ("AAA", "2300", "-1000")
        # 1 March 2027 is a Monday.
        for record, mode, expected in (
            (leg(7, week, "1 3", EARLY, HOME), "L", ["XM7 03-01 370", "XM7 03-03 370"]),
            (
                leg(7, "03MAR2700XXX00", "1 3    2", EARLY, HOME),
                "L",
                [f"XM7 03-{day:02} 370" for day in (3, 8, 17, 22, 31)],
            ),
            (leg(7, week, "1", ("AAA", "2300", "+0100"), HOME), "L", ["XM7 03-02 370"]),
            (leg(7, week, "1", ("AAA", "2300", "+0100"), HOME, "00"), "L", ["XM7 03-02 370"]),
            (leg(7, week, "1", EARLY, HOME, "11"), "L", ["XM7 03-01 370"]),
            (leg(7, week, "1", EARLY, HOME, "01"), "L", ["XM7 03-02 370"]),
            (leg(7, week, "1", west, east), "L", ["XM7 03-03 360"]),
            (
                leg(7, week, " 2", ("AAA", "0030", "+1300"), ("ZZZ", "0700", "-1000"), "0A"),
                "L",
                ["XM7 03-01 420"],
            ),
            (leg(7, week, "1", ("AAA", "2000", "+0100"), ("ZZZ", "2230", "+0400")), "U", ["XM7 03-02 150"]),
            (leg(7, week, " 2", ("AAA", "0030", "-0500"), ("ZZZ", "0200", "-0330")), "U", ["XM7 03-01 1350"]),
        ):
            with self.subTest(record.split()):
                self.assertEqual(self.arrivals(ssim(record, mode=mode)), expected)

    def test_layouts_and_codeshares(self):
        own = leg(7, "01MAR2701MAR27", "1", EARLY, HOME)
        records = ssim(own)
        for variant, end in (
            (records, ""),
            (records, "\r\n"),
            ([line.rstrip() for line in records[2:]], "\n"),
        ):
            self.assertEqual(self.arrivals(variant, end), ["XM7 03-01 370"])
        shared = [
            leg(8, "01MAR2701MAR27", "1", EARLY, HOME),
            "4 XM    80101J".ljust(28) + "AB050AAAZZZXM    7",
        ]
        self.assertEqual(self.arrivals(ssim(own, *shared)), ["XM7 03-01 370"])
        self.assertEqual(self.arrivals(ssim(*shared)), ["XM8 03-01 370"])
        shared[0] = leg(8, "01MAR2702MAR27", "12", EARLY, HOME)
        self.assertEqual(self.arrivals(ssim(own, *shared)), ["XM7 03-01 370", "XM8 03-02 370"])
        self.arrivals(records[:-1])
        self.assertIn("may be cut short", self.json("out/summary.json")["warnings"][0])

    def test_a_broken_record_is_refused_with_its_line(self):
        good = leg(7, MARCH, "1234567", EARLY, HOME)
        self.arrivals(ssim(good))
        for record, expected in (
            (good.replace("31MAR", "31APR"), "bytes 22 to 28 of this SSIM record should be a date"),
            (leg(7, "31MAR2701MAR27", "1", EARLY, HOME), "with its first date first"),
            (good.replace("1234567", "1234576"), "should be weekdays"),
            (leg(7, MARCH, "1      3", EARLY, HOME), "byte 36"),
            (good.replace("0610", "0670"), 'should be a time such as 0630, but found "0670"'),
            (good.replace("+0100", " 0100"), "an offset from UTC"),
            (good[:60], "bytes 58 to 61"),
            (good[:72], "an aircraft type such as 320"),
            (good + "0X", "a date variation"),
            ("7" + good[1:], "its type, from 1 to 5"),
            (leg(7, MARCH, "1", EARLY, HOME, kind="QQQ"), 'column "type": 5 rows of unknown type'),
        ):
            with self.subTest(expected):
                self.write("f.ssim", "\n".join(ssim(good, record)))
                message = self.refused("run", "s.yaml")
                self.assertIn("f.ssim:5: ", message)
                self.assertIn(expected, message)
        self.write("f.ssim", good)
        self.assertIn("whether its times are local or UTC", self.refused("run", "s.yaml"))
        self.write("f.ssim", "\n".join(ssim(good)))
        self.assertRegex(self.refused("run", "s.yaml", "--set", "traffic.columns=null"), "SSIM.*--airport")

    @needs_shared
    def test_a_real_schedule_has_its_published_counts(self):
        for file, airport, counts in (
            ("data/schedules/sample.ssim", "RUN", [1178, 1193]),
            ("cases/files/chapter7.ssim", "ZZZ", [6, 4]),
        ):
            self.write("s.yaml", self.call("init", SHARED / file, "--airport", airport).stdout)
            policy = self.simulate("s.yaml")["policies"][0]
            self.assertEqual([policy["flights"], policy["departures"]["flights"]], counts)


if __name__ == "__main__":
    unittest.main()
