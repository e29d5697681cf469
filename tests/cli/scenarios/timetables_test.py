"""Dates, seasons, counts, filters and suspicion, from a file to the flights that are flown."""

import collections
import datetime
import random
import unittest

from flight_files import FlightFileTest, clock
from program import SHARED, needs_shared

MEDIUM = {"category": "medium"}
SEASON = {"weekdays": "ops", "first_date": "from", "last_date": "till"}
HOURLY = "hour,in,out\n2031-05-05 06:00,3E+00,1\n2031-05-05 07:00,25.0,0\n2031-05-06 09:00,7,4\n"
COUNTED = {"columns": {"time": "hour", "count": "in"}, "slot": "1h", "mix": {"medium": 3, "heavy": 1}}


class DatesAndClocks(FlightFileTest):
    def test_a_date_may_be_split_over_columns(self):
        text = "Yr,Mth,Day of Month,id,time\n2031,12,31,A,0700\n2032,Feb,29.0,B,0700\n"
        expected = ["2031-12-31 A medium 07:00", "2032-02-29 B medium 07:00"]
        self.assertEqual(self.read(text, **MEDIUM), expected)
        text = text.replace("Yr,Mth,Day of Month", "p,q,r")
        self.assertEqual(self.read(text, columns={"date": ["p", "q", "r"]}, **MEDIUM), expected)
        self.assertIn(
            "is not a day of month 2 in 2033",
            self.error_of(text.replace("2032", "2033"), columns={"date": ["p", "q", "r"]}, **MEDIUM),
        )

    def test_dates_with_no_year_stay_apart(self):
        flights = self.read("month,day,id,time\n2,28,A,07:00\n2,29,B,07:00\n", **MEDIUM)
        self.assertEqual(flights, ["2000-02-28 A medium 07:00", "2000-02-29 B medium 07:00"])
        self.assertIn("no column of years", self.warnings)

    def test_spellings_of_times(self):
        for cells, keys, expected in (
            (["7.0", "1130.0"], {}, ["00:07", "11:30"]),
            (["7.05", "16.25"], {"time_unit": "hhmm"}, ["07:05", "16:25"]),
            (["4.25E+02", "1439"], {"time_unit": "min"}, ["07:05", "23:59"]),
            (["7.5", "16.25"], {"time_unit": "h"}, ["07:30", "16:15"]),
            (["45352.25", "45353.75"], {"time_unit": "days"}, ["2024-03-01 06:00", "2024-03-02 18:00"]),
            (["0705Z", "1625z"], {}, ["07:05", "16:25"]),
            (
                ["2031年5月6日 7時05分", "令和13年5月7日 午後4:25"],
                {},
                ["2031-05-06 07:05", "2031-05-07 16:25"],
            ),
            (["14.05.31 07:05", "14.05.31 08:05"], {}, None),
            (["24/05/30 07:05", "24/06/01 07:05"], {}, ["2024-05-30 07:05", "2024-06-01 07:05"]),
            (["20.05.31 07:05", "28.05.31 07:05"], {}, ["2031-05-20 07:05", "2031-05-28 07:05"]),
        ):
            with self.subTest(cells):
                text = "id,time\n" + "".join(f"A,{cell}\n" for cell in cells)
                if expected is None:
                    self.assertIn("traffic.date_order", self.error_of(text, **MEDIUM))
                    continue
                flights = self.read(text, **MEDIUM, **keys)
                self.assertEqual([flight.replace("A medium ", "") for flight in flights], expected)

    def test_a_point_in_minutes_may_mark_thousands(self):
        self.assertIn("could be a thousand", self.error_of("time\n425\n1.439\n", time_unit="min", **MEDIUM))

    def test_an_overnight_flight_lands_on_the_next_date(self):
        # C flies west, and lands a little earlier by the clock than it left.
        text = "date,id,off,time\n2031-05-31,A,2140,0515\n2031-05-31,B,0400,0515\n2031-05-31,C,1200,1150\n"
        self.assertEqual(
            self.read(text, columns={"left": "off"}, **MEDIUM),
            ["2031-05-31 B medium 05:15", "2031-05-31 C medium 11:50", "2031-06-01 A medium 05:15"],
        )

    def test_a_take_off_goes_to_the_date_nearest_its_plan(self):
        text = "date,id,plan,time\n2031-05-10,A,23:50,00:20\n2031-05-10,B,00:05,23:58\n"
        scenario = self.scenario(text, "departures", columns={"left": "plan"}, **MEDIUM)
        self.assertEqual(
            self.flown(scenario, table="takeoffs"), ["2031-05-09 B medium 23:58", "2031-05-11 A medium 00:20"]
        )

    def test_a_curfew_closes_both_ends_of_the_day(self):
        curfew = {"events": [{"from": "22:30", "to": "05:00", "runway": "closed"}]}
        self.read("id,time\nA,04:40\nB,22:29\nC,22:31\n", top=curfew, **MEDIUM)
        self.assertEqual([clock(row["landing"]) for row in self.flights], ["05:00", "22:29", "-"])
        self.call("run", "out/scenario.yaml", "--out", "again", "--landings")
        self.assert_same_files("out", "again")


class Seasons(FlightFileTest):
    def test_rows_fly_on_the_dates_that_the_calendar_gives(self):
        chance = random.Random(4)
        names = "Mon Tue Wed Thu Fri Sat Sun".split()
        spellings = (
            lambda days: "".join(str(day + 1) if day in days else "." for day in range(7)),
            lambda days: "".join(str(day + 1) if day in days else " " for day in range(7)),
            lambda days: "".join(str(day + 1) for day in days),
            lambda days: " ".join(names[day] for day in days),
        )
        text, expected = "id,time,ops,from,till\n", []
        for number in range(40):
            days = sorted(chance.sample(range(7), chance.randint(1, 7)))
            first = datetime.date(2032, 2, 10) + datetime.timedelta(chance.randrange(20))
            dates = [first + datetime.timedelta(later) for later in range(chance.randint(7, 21))]
            text += f"A{number},09:{number:02},{spellings[number % 4](days)},{first},{dates[-1]}\n"
            expected += [
                f"{date} A{number} medium 09:{number:02}" for date in dates if date.weekday() in days
            ]
        self.assertCountEqual(self.read(text, columns=SEASON, **MEDIUM), expected)
        self.assertCountEqual(
            self.flown(
                self.scenario(text, "departures", columns=SEASON, dates={"from": "2032-03-01"}, **MEDIUM),
                table="takeoffs",
            ),
            [flight for flight in expected if flight >= "2032-03-01"],
        )
        self.assertIn("traffic.columns.weekdays", self.warnings_of(text, **MEDIUM))

    def test_an_overnight_flight_keeps_the_weekday_on_which_it_leaves(self):
        text = "id,off,time,ops,from,till\nA,22:00,06:00,1,2031-05-05,2031-05-12\n"
        self.assertEqual(
            self.read(text, columns={"left": "off", **SEASON}, **MEDIUM),
            ["2031-05-06 A medium 06:00", "2031-05-13 A medium 06:00"],
        )

    def test_bad_seasons_are_refused(self):
        for row, cause in (
            ("189,2031-05-05,2031-05-12", 'flights:2: column "ops": "189" does not name weekdays'),
            ("1,2031-05-12,2031-05-05", "is before the row's first date"),
            ("1,2031-05-05,2099-12-31", "traffic.dates"),
        ):
            self.assertIn(
                cause, self.error_of(f"time,ops,from,till\n06:00,{row}\n", columns=SEASON, **MEDIUM)
            )


class Counts(FlightFileTest):
    def test_flights_are_spread_over_their_slots_and_drawn_from_the_mix(self):
        flights = self.read(HOURLY, top={"days": 200}, **COUNTED)
        hours = collections.Counter(flight[:10] + flight[-6:-3] for flight in flights)
        self.assertEqual(hours, {"2031-05-05 06": 300, "2031-05-05 07": 2500, "2031-05-06 09": 700})
        # Each bound is over four standard deviations.
        quarters = collections.Counter(int(row["target"]) % 3600 // 900 for row in self.flights)
        for count in [*quarters.values(), sum("heavy" in flight for flight in flights)]:
            self.assertAlmostEqual(count, 3500 / 4, delta=110)

    def test_counts_work_with_departures_shards_and_resuming(self):
        departures = {"file": "flights", "columns": {"time": "hour", "count": "out"}, "slot": "1h"}
        scenario = self.scenario(HOURLY, top={"days": 8, "departures": departures}, **COUNTED)
        self.assertEqual(len(self.flown(scenario, table="takeoffs")), 4 * 5)
        self.assertIn("heavy", {row["category"] for row in self.flights})
        for shard in (1, 2):
            self.call("run", scenario, "--landings", "--shard", f"{shard}/2", "--out", f"part{shard}")
        self.call("merge", "part1", "part2", "--out", "merged")
        self.call("run", scenario, "--landings", "--days", 4, "--out", "resumed")
        self.call("run", scenario, "--landings", "--resume", "--out", "resumed")
        self.assert_same_files("out", "merged")
        self.assert_same_files("out", "resumed")
        self.assertIn("35 flights on 2 days", self.call("check", scenario).stdout)

    def test_bad_counts_are_refused(self):
        self.assertIn(
            'flights:3: column "in": "2.5"', self.error_of(HOURLY.replace("25.0", "2.5"), **COUNTED)
        )
        self.assertIn('needs "slot"', self.error_of(HOURLY, columns=COUNTED["columns"], **MEDIUM))
        self.assertIn("slots overlap", self.warnings_of(HOURLY, **{**COUNTED, "slot": "2h"}))

    @needs_shared
    def test_gatwicks_counts_give_the_delays_of_an_independent_model(self):
        self.simulate(SHARED / "airports" / "gatwick-counts.yaml", "--landings")
        for table, column, expected in (("landings", "landing", 347), ("takeoffs", "takeoff", 641)):
            delays = [
                int(row[column]) - int(row["target"]) for row in self.rows(f"out/{table}.csv") if row[column]
            ]
            self.assertAlmostEqual(sum(delays) / len(delays), expected, delta=0.08 * expected)


class RowsAndAircraft(FlightFileTest):
    def test_where_takes_lists_negations_and_numbers(self):
        text = (
            "id,time,dest,cnl,state\nA,2031-05-05 07:00,PPP,0.0,ok\nB,2031-05-05 08:00,qqq,0E-2,ok\n"
            "C,2031-05-05 09:00,RRR,0,ok\nD,2031-05-05 10:00,PPP,1.0,ok\nE,2031-05-05 11:00,PPP,0,Diverted\n"
            "F,2031-05-06 02:00,PPP,0,ok\nG,2031-05-06 07:00,PPP,0,ok\n"
        )
        where = {"dest": ["PPP", "QQQ"], "cnl": 0, "state": {"not": "diverted"}}
        flights = self.read(text, where=where, dates={"to": "2031-05-05"}, day_starts="04:00", **MEDIUM)
        self.assertEqual([flight.split()[1] for flight in flights], ["A", "B", "F"])
        self.assertEqual(self.warnings, "")

    def test_trains_and_buses_are_left_out_and_counted(self):
        text = "id,time,type\nA,07:00,Antonov An-225\nB,08:00,Train\nC,09:00,BUS\nD,10:00,Airbus A321neo\n"
        self.assertEqual(self.read(text, unknown_type="light"), ["A heavy 07:00", "D medium 10:00"])
        self.assertRegex(self.call("check", "s.yaml").stdout, r"skipped: train or bus +2")

    def test_an_unnamed_column_does_not_override_the_category(self):
        self.assertEqual(self.read("id,time,type\nA,07:00,A388\n", **MEDIUM), ["A medium 07:00"])
        self.assertIn("not used, since traffic.category", self.warnings)

    def test_each_suspicion_names_its_key_and_ends_with_it(self):
        midnight = "id,time\nA,00:00\nB,00:00\nC,00:00\nD,07:01\n"
        crowd = "time,pier\n" + "".join(f"{8 + n % 5:02}:{n % 60:02},{n % 4}\n" for n in range(800))
        for text, sign, keys in (
            (
                "time,movements\n06:00,12\n",
                "columns.count",
                {"columns": {"count": "movements"}, "slot": "1h"},
            ),
            ("time,CANCELLED\n06:00,0.0\n07:00,1.0\n", "where", {"where": {"CANCELLED": 0}}),
            ("time,status\n06:00,\n07:00,Canceled\n", "where", {"where": {"status": {"not": "Canceled"}}}),
            ("time,ADES\n06:00,PPPP\n07:00,QQQQ\n", "where", {"where": {"ADES": "PPPP"}}),
            ("time,A/D\n06:00,A\n07:00,D\n", "where", {"where": {"A/D": "A"}}),
            (midnight, 'where: {"time": {not: "00:00"}}', {"where": {"time": {"not": "00:00"}}}),
            (crowd, "where, and name their dates", {"where": {"pier": 1}}),
        ):
            with self.subTest(text[:30]):
                self.assertIn("traffic." + sign, self.warnings_of(text, **MEDIUM))
                self.assertEqual(self.warnings_of(text, **MEDIUM, **keys), "")
        near = self.warnings_of(
            "time,way\n06:00,arrival\n07:00,arrival.\n", where={"way": "arrival"}, **MEDIUM
        )
        self.assertIn("flights:3: traffic.where dropped 1 row that would match", near)
        wide = self.warnings_of("time,cnl\n06:00,0\n07:00,０.０\n", where={"cnl": 0}, **MEDIUM)
        self.assertIn("dropped 1 row that would match", wide)
        leaving = self.warnings_of("time,origin\n06:00,PPP\n07:00,QQQ\n", section="departures", **MEDIUM)
        self.assertIn("departures.where", leaving)


if __name__ == "__main__":
    unittest.main()
