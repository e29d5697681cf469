"""`init` writes a scenario that runs, and that flies the right flights."""

import json
import re
import unittest

from flight_files import FlightFileTest, workbook
from program import EXAMPLES, SHARED, needs_shared

NETWORK = """\
YEAR,MONTH,DAY_OF_MONTH,DAY_OF_WEEK,FL_NUM,ORIGIN,ORIGIN_STATE,DEST,CRS_DEP_TIME,DEP_TIME,CRS_ARR_TIME,\
ARR_TIME,ARR_DELAY,CANCELLED,CRS_ELAPSED_TIME
2031,5,5,1,11,PPP,AA,HUB,2250,2255.0,615,610.0,-5,0.00,265
2031,5,5,1,12,QQQ,BB,HUB,700,,905,,,1.00,125
2031,5,5,1,13,HUB,CC,PPP,1010,1012.0,1430,1441.0,11,0.00,260
2031,5,6,2,14,HUB,CC,QQQ,45,50.0,250,249.0,-1,0.00,125
2031,5,6,2,15,PPP,AA,QQQ,1200,1200.0,1310,1300.0,-10,0.00,70
"""


class Init(FlightFileTest):
    def test_the_starter_runs(self):
        scenario = self.write("s.yaml", self.call("init").stdout)
        self.assertEqual(self.call("run", scenario, "--days", 30, "--policies", "fcfs").stderr, "")
        self.assertIn("needs FILE", self.refused("init", "--airport", "HUB"))

    def test_a_network_needs_an_airport(self):
        message = self.refused("init", self.save("flights.csv", NETWORK))
        self.assertRegex(message, r"--airport.*\n  HUB: arrivals 2, departures 2\n")
        self.assertIn("HUB:", self.refused("init", "flights.csv", "--airport", "HBU"))
        arrivals, departures = self.draft(NETWORK, "--airport", "hub")
        self.assertEqual(arrivals, ["2031-05-05 12 medium 09:05", "2031-05-06 11 medium 06:15"])
        self.assertEqual(departures, ["2031-05-05 13 medium 10:10", "2031-05-06 14 medium 00:45"])
        self.assertIn('where: {DEST: HUB, CANCELLED: {not: "1.00"}}', self.comments)

    def test_layouts(self):
        one_each = (["A1 heavy 07:05"], ["B2 medium 08:15"])
        for text, flags, expected in (
            (
                "Flight;A/D;Time;Terminal;Equipment\nA1;A;07:05;D;77W\nB2;D;08:15;A;Airbus A320\n",
                (),
                one_each,
            ),
            ("Flight,Kind,STA,STD,WTC\nA1,Arrival,0705,,H\nB2,Departure,,0815,M\n", (), one_each),
            (
                "Flight,From,To,STD,STA,AC\nA1,Pisa (PSA),Hub (HUB),5:00,7:05,B744\n"
                "B2,Hub (HUB),Cork,8:15,9:50,E190\n",
                ("--airport", "HUB"),
                one_each,
            ),
            (
                "Time,Origin,Flight\n07:05,Pisa,A1\n07:15,Cork,B2\n",
                (),
                (["A1 medium 07:05", "B2 medium 07:15"], []),
            ),
            (
                "Departures board\nTime,Destination,Flight\n07:05,Pisa,A1\n07:15,Cork,B2\n",
                (),
                ([], ["A1 medium 07:05", "B2 medium 07:15"]),
            ),
            (
                "Flight,From,STA,STD,To\nA1,PSA,07:05,07:50,ORK\nB2,ORK,08:00,09:00,PSA\n",
                (),
                (["A1 medium 07:05", "B2 medium 08:00"], ["A1 medium 07:50", "B2 medium 09:00"]),
            ),
            (
                "航班号,计划到达时间,机型\nA1,2031年5月5日 7:05,波音777\n",
                (),
                (["2031-05-05 A1 heavy 07:05"], []),
            ),
            ("id,Date,STA\nA1,45352,07:05\n", (), (["2024-03-01 A1 medium 07:05"], [])),
            ("callsign,ETA,RECAT\nA1,425,B\nB2,1380,E\n", (), (["A1 B 07:05", "B2 E 23:00"], [])),
            ("callsign,ETA,wake\nA1,425,B\nB2,1380,I\n", (), (["A1 B 07:05", "B2 I 23:00"], [])),
            (
                "Flight No,Arr,Days,Valid from,Valid to\nA1,0705,1.3....,05MAY31,11MAY31\n",
                (),
                (["2031-05-05 A1 medium 07:05", "2031-05-07 A1 medium 07:05"], []),
            ),
            (
                "callsign,estDepartureAirport,estArrivalAirport,firstSeen,lastSeen\n"
                "A1,PPPP,HHHH,1935720000,1935731100\nB2,,HHHH,1935720000,1935735300\n",
                (),
                (["2031-05-05 A1 medium 07:05", "2031-05-05 B2 medium 08:15"], []),
            ),
            ("id,landed,status\nA1,07:05,Landed\nB2,00:00,Cancelled\n", (), (["A1 medium 07:05"], [])),
        ):
            with self.subTest(text[:40]):
                self.assertEqual(self.draft(text, *flags), expected)

    def test_destinations_alone_could_be_either(self):
        text = "id,time,to\nA1,07:05,PPP\nB2,08:15,QQQ\n"
        self.assertIn("--airport all", self.refused("init", self.save("flights.csv", text)))
        self.assertEqual(self.draft(text, "--airport", "QQQ"), (["B2 medium 08:15"], []))
        self.assertEqual(self.draft(text, "--airport", "all"), ([], ["A1 medium 07:05", "B2 medium 08:15"]))

    def test_sheets_and_lists_named_for_an_operation(self):
        rows = {"Arrivals": [["A1", "07:05"]], "Departures": [["B2", "08:15"], ["C3", "08:20"]]}
        lists = {name: [{"flight": {"number": a}, "time": b} for a, b in own] for name, own in rows.items()}
        for content in (
            workbook({name: [["Flight", "Time"], *own] for name, own in rows.items()}),
            json.dumps(lists),
        ):
            self.assertEqual(
                self.draft(content), (["A1 medium 07:05"], ["B2 medium 08:15", "C3 medium 08:20"])
            )
            self.assertEqual(self.draft(content, "--sheet", "arrivals"), (["A1 medium 07:05"], []))

    def test_codeshares_in_json_fly_once(self):
        listed = [{"time": "07:05", "flight": [{"no": "A1"}, {"no": "Z9"}]}]
        by_date = [{"date": date, "list": listed} for date in ("2031-05-05", "2031-05-06")]
        self.assertEqual(
            self.draft(json.dumps(by_date))[0], ["2031-05-05 A1 medium 07:05", "2031-05-06 A1 medium 07:05"]
        )
        repeated = [{"id": "A1", "time": "07:05"}, {"id": "Z9", "time": "07:05", "codeshared": {"as": "A1"}}]
        self.assertEqual(self.draft(json.dumps(repeated))[0], ["A1 medium 07:05"])

    def test_counts(self):
        arrivals, departures = self.draft(
            "Hour,Arrivals,Departures,Total\n06:00-06:30,3,2,5\n06:30-07:00,4,0,4\n"
        )
        self.assertEqual((len(arrivals), len(departures)), (7, 2))
        self.assertIn("slot: 30min", self.text)

    def test_a_few_bad_rows_and_types_are_settled_and_told(self):
        text = "id,time,type\nA,4/5/31 07:05,B744\nB,4/6/31 08:00,Zeppelin\nC,TBA,A320\nD,4/7/31 09:00,A333\n"
        arrivals, _ = self.draft(text)
        self.assertEqual(
            arrivals, ["2031-04-05 A heavy 07:05", "2031-04-06 B heavy 08:00", "2031-04-07 D heavy 09:00"]
        )
        self.assertRegex(self.comments, r"1 row with no known type.*\n  unknown_type: heavy")
        self.assertRegex(self.comments, r"leaves out 1 row of 4.*\n  bad_rows: skip")
        self.assertRegex(self.comments, r"A guess.*\n  date_order: mdy")

    def test_grave_guesses_are_also_warnings(self):
        text = "id,way,time\nA,Arrival,4/5/31 07:05\nB,Departure,4/6/31 08:00\n"
        printed = self.call("init", self.save("flights.csv", text))
        self.assertIn("check the guess traffic.date_order: mdy", printed.stderr)
        self.assertRegex(printed.stderr, "departures are left out.*none of the arrivals'")
        self.assertNotIn("\ndepartures:", printed.stdout)

    def test_files_that_are_no_timetables_are_refused(self):
        for text, cause in (
            ("", "no header"),
            ("name,price\nbread,3\n", "no column holds times of day, such as 16:25 or 2017-07-18 16:25"),
            ("A1,07:05\nB2,08:15\n", "no header"),
            ("id,time\n", "no flights"),
        ):
            self.assertIn(cause, self.refused("init", self.save("flights.csv", text)))

    def test_the_users_text_stays_text(self):
        text = 'id,"time #1: {a}","x\u2028days: 9\u0085seed: 2\nscale: 0",dest\n'
        text += 'A1,07:05,1,null\nB2,08:00,1,"* {b}"\nC3,09:00,1,PPP\n'
        name = "a\nscale: 0 # \"'.csv"
        self.assertEqual(self.draft(text, "--airport", "* {b}", name=name), (["B2 medium 08:00"], []))
        keys = [line.split(":")[0].strip() for line in self.text.splitlines() if line.strip()[:1] not in "#"]
        self.assertEqual(keys, ["separation", "draws", "traffic", "file", "columns", "where", "category"])

    def test_observed_times_point_to_calibrate_with_columns_that_it_takes(self):
        text = self.call("init", EXAMPLES / "observed.csv").stdout
        self.assertIn("arrivalsim calibrate", text)
        self.write("s.yaml", re.sub(r"\n  columns:.*", "", text).replace("# columns:", "columns:"))
        self.call("calibrate", "s.yaml", "--out", "drafted", "--policies", "fcfs")
        self.call("calibrate", EXAMPLES / "observed.yaml", "--out", "written", "--policies", "fcfs")
        self.assert_same_files("drafted", "written", ["timetable.csv"])

        # The same observations as JSON Lines, with split dates and a date too many.
        rows = self.rows(EXAMPLES / "observed.csv")
        rows.append({**rows[0], "date": "2025-09-09"})
        for row in rows:
            row["year"], row["month"], row["day"] = map(int, row.pop("date").split("-"))
        columns = {"id": "flight", "entry": "entered", "actual": "landed", "bearing": "bearing"}
        scenario = self.scenario(
            "\n".join(map(json.dumps, rows)), columns=columns, dates={"to": "2025-08-31"}
        )
        self.call("calibrate", scenario, "--out", "lines")
        self.assert_same_files("lines", "written", ["timetable.csv"])

    @needs_shared
    def test_real_timetables(self):
        for name, flags, flights, days in (
            ("barcelona-2025-08-10", ("--airport", "LEBL"), 551, 1),
            ("dallas-bts-2024", (), 6807, 305),
            ("dublin-2017-07", (), 10796, 33),
            ("heathrow-2017-08-01", (), 759, 1),
            ("prague-2023-10-20", (), 158, 2),
        ):
            with self.subTest(name):
                text = self.call("init", SHARED / "data" / "arrivals" / f"{name}.csv", *flags).stdout
                self.assertEqual(len(self.flown(self.write("s.yaml", text), "--policies", "fcfs")), flights)
                self.assertEqual(len(self.rows("out/days.csv")), days)


if __name__ == "__main__":
    unittest.main()
