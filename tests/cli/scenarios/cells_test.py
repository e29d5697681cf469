"""The readers go by the cells, check what they read for sense, and say what they did."""

import datetime
import io
import json
import re
import struct
import unittest
import zipfile

import xlsxwriter
from flight_files import FlightFileTest, workbook, zipped
from program import SHARED, needs_shared

BOARD = "id,time,Ort\nBA1,07:01,Oslo\nIB91,07:01,Oslo\nLH2,07:01,Bern\nAF3,08:02,Riga\nKL93,08:02,Riga\n"


def targets(flights):
    return [flight[-5:] for flight in flights]


def with_parts(book, change):
    with zipfile.ZipFile(io.BytesIO(book)) as parts:
        return zipped(dict(change(name, parts.read(name).decode()) for name in parts.namelist()))


def with_cell(xml):
    """A workbook whose second row is 07:05, A320 and this cell."""
    book = workbook({"S": [["time", "type", "note"], ["07:05", "A320", 99]]})
    return with_parts(book, lambda name, text: (name, re.sub('<c r="C2".*?</c>', xml, text)))


class RepeatedFlights(FlightFileTest):
    def test_equal_rows_are_one_flight_unless_the_scenario_wants_them(self):
        text = "id,time,type\n" + "BA1,07:01,A320\nLH2,07:09,A320\n" * 3
        self.assertEqual(self.read(text), ["BA1 medium 07:01", "LH2 medium 07:09"])
        self.assertIn("skipped 4 rows as a repeat", self.warnings)
        self.assertEqual(len(self.read(text, same_flight=[])), 6)
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.assert_same_files("out", "again")
        self.assertEqual(len(self.read("time,type\n" + "07:01,A320\n" * 3)), 3)

    def test_codeshares_are_named_with_the_key_that_drops_them(self):
        self.assertEqual(len(self.read(BOARD, category="medium")), 5)
        self.assertRegex(self.warnings, r'2 of 5 flights share.*traffic.same_flight: \["Ort"\]')
        once = ["BA1 medium 07:01", "LH2 medium 07:01", "AF3 medium 08:02"]
        self.assertEqual(self.read(BOARD, category="medium", same_flight=["ort"]), once)
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.assert_same_files("out", "again")
        self.assertEqual(self.draft(BOARD), (once, []))
        self.assertIn("traffic.same_flight", self.error_of(BOARD, category="medium", same_flight=["Platz"]))

    def test_the_schedule_that_slots_writes_has_the_same_flights(self):
        text = BOARD + "BA1,07:01,Rome\n"
        scenario = self.scenario(text, category="medium", same_flight=["Ort"])
        flights = self.flown(scenario)
        self.assertEqual(len(flights), 4)
        self.call("slots", scenario, "--per", "6h", "--max-mean-delay", "2min", "--out", "slots")
        self.assertEqual(self.flown("slots/scenario.yaml"), flights)

    def test_departures_from_one_airport_are_no_codeshares(self):
        text = "id,time,origin,destination\n" + "".join(
            f"{airline}1,07:01,HUB,{end}\n{airline}2,09:0{at},{end},HUB\n"
            for at, (airline, end) in enumerate({"BA": "AAA", "LH": "BBB", "AF": "CCC"}.items())
        )
        scenario = self.scenario(text, "departures", category="medium", where={"origin": "HUB"})
        self.assertNotIn("codeshares", self.call("check", scenario).stderr)

    def test_seasons_that_overlap_fly_once_a_date(self):
        text = (
            "id,time,days,a,b\nB1,07:01,daily,2031-05-05,2031-05-07\nB1,07:01,daily,2031-05-07,2031-05-08\n"
        )
        columns = {"weekdays": "days", "first_date": "a", "last_date": "b"}
        self.assertEqual(len(self.read(text, columns=columns, category="medium", same_flight=["id"])), 4)


class Columns(FlightFileTest):
    def test_the_plan_beats_an_estimate_and_an_estimate_gets_a_warning(self):
        text = "id,estimatedArrival,scheduled\nA1,07:11,07:05\nB2,21:40,08:15\nC3,09:22,09:30\n"
        self.assertEqual(targets(self.draft(text)[0]), ["07:05", "08:15", "09:30"])
        warnings = self.warnings_of(text, columns={"time": "estimatedArrival"}, category="medium")
        self.assertRegex(warnings, '"scheduled": seems to hold the plan.*traffic.columns.time')

    def test_two_readings_of_the_times_are_both_named(self):
        self.draft("id,time one,time two\nA1,07:11,07:06\nB2,08:41,08:16\n")
        self.assertIn('"time two" would do for the targets as well as "time one"', self.comments)
        self.assertIn("nothing says whether these are arrivals or departures", self.comments)

    def test_directions_by_their_cells(self):
        for name, arrives, leaves in (("isArrival", "true", "false"), ("x", "L", "T"), ("y", "I", "O")):
            text = f"id,time,{name}\nA1,07:05,{arrives}\nB2,08:15,{leaves}\n"
            self.assertEqual(self.draft(text), (["A1 medium 07:05"], ["B2 medium 08:15"]), name)
        text = "id,time,isArrival\nA1,07:05,true\nB2,08:15,false\n"
        self.assertIn('marked "false" as arrivals', self.warnings_of(text, category="medium"))

    def test_a_status_is_no_direction_a_gate_no_airport_and_seats_no_count(self):
        rows = "".join(f"A{n},07:{n}1,{'ARR' if n else 'CAN'},G{n},1{n}0\n" for n in range(6))
        arrivals, _ = self.draft("id,time,status,destination.gate,seatCount\n" + rows)
        self.assertEqual(len(arrivals), 6)
        self.assertRegex(self.warnings, r'\Awarning: [^\n]*such a mark as "CAN"[^\n]*\n\Z')

    def test_both_ends_under_names_that_say_nothing(self):
        text = "p,q,u,v\nAAA,HUB,06:00,07:05\nHUB,AAA,08:15,09:30\nBBB,AAA,10:00,12:10\n"
        self.assertEqual(self.draft(text, "--airport", "HUB"), (["F1 medium 07:05"], ["D1 medium 08:15"]))
        numbered = self.save("n.csv", "p,q,time\n1,49,07:05\n49,2,08:15\n")
        self.assertIn("does not say which end", self.refused("init", numbered, "--airport", "49"))
        self.draft("id,time\nA1,07:05\n", "--airport", "HUB")
        self.assertIn("--airport is not used", self.comments)

    def test_many_airports_with_a_flight_each_are_the_other_ends(self):
        rows = "".join(f"07:{n}1,{letter * 3}\n" for n, letter in enumerate("ABCDEF"))
        self.assertEqual([len(side) for side in self.draft("time,destination\n" + rows)], [0, 6])
        self.assertEqual([len(side) for side in self.draft("sta,airport\n" + rows)], [6, 0])

    def test_types(self):
        self.assertEqual(self.draft("sta,xyz\n07:05,333\n08:15,738\n")[0][0], "F1 heavy 07:05")
        flights = self.read("time,type\n07:05,78Q\n08:15,32Z\n09:25,208\n")
        self.assertEqual([flight.split()[1] for flight in flights], ["heavy", "medium", "light"])
        self.assertIn("in 2 rows, are taken for airlines' own codes", self.warnings)
        # The family has the A310 and the A319.
        self.assertIn('unknown type: "31Q"', self.error_of("time,type\n07:05,31Q\n"))
        designators = "time,type\n07:05,D11\n08:15,C172\n"
        self.assertIn("among ICAO's designators", self.warnings_of(designators))
        self.assertEqual(self.warnings_of(designators, types={"D11": "light"}), "")
        self.assertEqual(self.warnings_of("time,type\n07:05,D11\n08:15,738\n"), "")

    def test_check_says_what_was_read(self):
        text = "No,At,type\nA1,2031-05-05T07:05Z,A320\nB2,2031-05-05T08:15Z,BUS\n"
        keys = {"columns": {"id": "no", "time": "at"}, "timezone": "Europe/Paris"}
        self.assertRegex(
            self.call("check", self.scenario(text, **keys)).stdout,
            'columns: time from "At", type from "type", id from "No"\n  times: converted to Europe/Paris\n'
            "  rows read +2\n  used +1\n.*\n  skipped: train or bus +1",
        )


class Times(FlightFileTest):
    def test_local_clocks_stamped_as_utc(self):
        def read(hours, **keys):
            rows = "".join(f"2031-05-05T{hour:02}:05:00+00:00,Asia/Tokyo\n" for hour in hours)
            return targets(self.read("time,zone\n" + rows, category="medium", timezone="Asia/Tokyo", **keys))

        self.assertEqual(read([15, 18]), ["15:05", "18:05"])
        self.assertIn("traffic.offsets", self.warnings)
        self.assertEqual(read([1, 4]), ["10:05", "13:05"])
        self.assertIn("taken as UTC", self.warnings)
        self.assertEqual(read([15, 18], offsets="use"), ["00:05", "03:05"])
        self.assertEqual(read([1, 4], offsets="ignore"), ["01:05", "04:05"])
        self.assertEqual(self.warnings, "")

    def test_dates_with_no_year_and_day_numbers(self):
        for date in ("05-13", "13.05.", "13 May", "13-MAY", "47981"):
            text = f"date,time,type\n{date},07:05,A320\n"
            self.assertEqual(
                self.read(text, dates={"from": "2031-01-01"}), ["2031-05-13 F1 medium 07:05"], date
            )
        self.assertIn("has no year", self.warnings_of("date,time,type\n02-29,07:05,A320\n"))
        self.assertIn("date_order", self.error_of("date,time,type\n05-06,07:05,A320\n"))

    def test_a_season_in_one_cell_and_a_week_from_sunday(self):
        for period in ("2031-05-04..2031-05-10", "04MAY31-10MAY31", "2031-05-04 - 2031-05-10"):
            text = f"id,time,days,valid\nSUN,07:05,S------,{period}\nSAT,08:15,------S,{period}\n"
            flights = ["2031-05-04 SUN medium 07:05", "2031-05-10 SAT medium 08:15"]
            self.assertEqual(self.read(text, columns={"weekdays": "days"}, category="medium"), flights)
            self.assertEqual(self.draft(text)[0], flights)
        self.assertIn("seasonal schedule", self.warnings_of(f"time,type,valid\n07:05,A320,{period}\n"))

    def test_numbers_go_by_their_column(self):
        def read(cells, unit):
            text = "time\n" + "\n".join(cells.split())
            return " ".join(targets(self.read(text, category="medium", time_unit=unit)))

        self.assertEqual(read("9.05 9.3 10", "hhmm"), "09:05 09:30 10:00")
        self.assertEqual(read("10 905 1430", "hhmm"), "00:10 09:05 14:30")
        self.assertEqual(read("60 120 180 240 300 0.75", "min"), "01:00 02:00 03:00 04:00 05:00 18:00")
        self.assertEqual(read("0.75 60.5 120", "min"), "00:00 01:00 02:00")
        self.assertIn("AM and PM", self.warnings_of("time,type\n12:41,A320\n1:07,A320\n"))


class Texts(FlightFileTest):
    def test_line_breaks_in_cells_before_and_after_the_time(self):
        text = 'id,time,belt\n"BA 1\nIB 91",07:05,"4\nsoon"\nLH 2,08:15,\n'
        self.assertEqual(targets(self.read(text, category="medium")), ["07:05", "08:15"])

    def test_spaces_part_cells_and_so6_is_named(self):
        self.assertEqual(self.draft("id sta type\nA1 07:05 B77W\n")[0], ["A1 heavy 07:05"])
        segment = "A_B AAAA BBBB B738 090000 091500 0 80 0 XX1 310505 310505 1.0 2.0 3.0 4.0 7 1 20 0\n"
        self.assertIn("so6", self.error_of(segment, category="medium"))

    def test_json_keyed_by_ids(self):
        flights = {f"f{n}": {"time": f"{n // 900:02}:{n // 15 % 60:02}", "type": "A320"} for n in range(9000)}
        for content in (flights, {"made": "today", "data": flights}):
            self.assertIn("9000 flights", self.call("check", self.scenario(json.dumps(content))).stdout)
        few = json.dumps({"BA1": {"time": "07:05"}, "LH2": {"time": "08:15"}})
        flown = self.read(few, columns={"id": "(key)"}, category="medium")
        self.assertEqual(flown, ["BA1 medium 07:05", "LH2 medium 08:15"])
        beside = {"t1": {"open": 1}, "t2": {"open": 0}, "flights": [{"time": "07:05", "type": "A320"}]}
        self.assertEqual(self.read(json.dumps(beside)), ["F1 medium 07:05"])
        self.assertIn("stray comma", self.error_of(few[:-1] + ",}", category="medium"))

    def test_json_lists_of_weekdays_and_of_counts(self):
        week = json.dumps([{"sta": "07:05", "days": ["Mon", "Wed", "Sun"]}])
        self.assertEqual(len(self.draft(week)[0]), 3)
        counts = [{"airport": "AAA", "count": 9}, {"airport": "HUB", "count": 2}]
        hours = json.dumps([{"start": f"2031-05-05 0{hour}:00", "arrivals": counts} for hour in (6, 7)])
        self.assertEqual(len(self.draft(hours, "--airport", "HUB")[0]), 4)


class Workbooks(FlightFileTest):
    def test_cells_as_other_programs_write_them(self):
        for xml, value in {
            '<c r="C2" t="inlineStr"><is><t>ok_x000d__x0009_</t></is></c>': "ok",
            '<c r="C2" t="inlineStr"><is><t>a_x005F_x000D_</t></is></c>': "a_x000D_",
            '<c r="C2" t="inlineStr"><v>12</v><is><t>12</t></is></c>': "12",
            '<c r="C2" t="d"><v>08:59:59.9999999</v></c>': "09:00",
            '<c r="C2"><f>1+1</f><v>2</v></c>': "2",
        }.items():
            self.assertEqual(len(self.read(with_cell(xml), where={"note": value})), 1, xml)

    def test_formulas_with_no_values_are_refused_where_they_are_used(self):
        for value in ("<v/>", "<v>0</v>"):
            book = with_cell(f'<c r="C2"><f>1+1</f>{value}</c>')
            self.assertRegex(
                self.error_of(book, where={"note": 0}), ':2: column "note": its formulas were saved'
            )
            self.assertEqual(self.read(book), ["F1 medium 07:05"])

    def test_clocks_past_midnight_and_on_day_one(self):
        def read(code, *days):
            return targets(
                self.read(workbook({"S": [["time"], *([(day, code)] for day in days)]}), category="medium")
            )

        self.assertEqual(read("hh:mm", 0.875, 1.125), ["21:00", "27:00"])
        self.assertEqual(read("yyyy-mm-dd hh:mm", 1.25, 1.5), ["06:00", "12:00"])
        self.assertIn(
            "as are most rows",
            self.error_of(workbook({"S": [["time"], [(1.25, "hh:mm")]]}), category="medium"),
        )

    def test_padding_of_a_number_that_ends_in_point_zero(self):
        book = workbook({"S": [["time", "days"], ["07:05", (1, "0000000")]]})
        book = with_parts(book, lambda name, text: (name, re.sub('(r="B2"[^>]*><v>1)<', r"\1.0<", text)))
        flights = self.read(book, columns={"weekdays": "days"}, category="medium")
        self.assertEqual(datetime.date.fromisoformat(flights[0][:10]).isoweekday(), 7)

    def test_merged_cells_reach_down_but_make_no_flight_of_a_second_line(self):
        packed = io.BytesIO()
        with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["date", "time", "id"])
            sheet.merge_range("A2:A4", "2031-05-05")
            sheet.write_row(1, 1, ["07:05", "A1"])
            sheet.merge_range("B3:B4", "08:15")
            sheet.write_column(2, 2, ["B2", "C92"])
        flights = self.read(packed.getvalue(), category="medium", bad_rows="skip")
        self.assertEqual(flights, ["2031-05-05 A1 medium 07:05", "2031-05-05 B2 medium 08:15"])

    def test_parts_at_the_root(self):
        book = with_parts(with_cell(""), lambda name, text: (name.removeprefix("xl/"), text))
        self.assertEqual(self.read(book), ["F1 medium 07:05"])

    def test_zip64(self):
        text = b"time,type\n07:05,A320\n"
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            entry = zipfile.ZipInfo("t.csv")
            entry.extra = struct.pack("<HHQ", 0x7777, 8, len(text))
            archive.writestr(entry, text)
        # The directory's size gives way to that in the extra field.
        head, mark, directory = packed.getvalue().partition(b"PK\x01\x02")
        directory = (directory[:20] + b"\xff" * 4 + directory[24:]).replace(b"ww\x08\0", b"\1\0\x08\0")
        self.assertEqual(self.read(head + mark + directory), ["F1 medium 07:05"])

    def test_a_sheet_for_each_day(self):
        def days(*names):
            return workbook({name: [["sta"], [f"0{hour}:05"]] for hour, name in enumerate(names, 7)})

        self.assertEqual(
            self.draft(days("2031-05-06", "2031-05-05"))[0],
            ["2031-05-05 F2 medium 08:05", "2031-05-06 F1 medium 07:05"],
        )
        self.assertEqual(
            [flight[:10] for flight in self.draft(days("Tag 1", "Tag 2"))[0]], ["2001-01-01", "2001-01-02"]
        )
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.assert_same_files("out", "again")
        self.assertEqual(len(self.draft(days("Summer", "Winter"))[0]), 1)
        broken = workbook({"a": [["time"], ["07:05"]], "b": [["time"], ["07:65"]]})
        self.assertRegex(self.error_of(broken, sheet=["a", "b"], category="medium"), r':2: .*\(in "b"\)')
        self.assertIn("twice", self.error_of(broken, sheet=["a", "A"], category="medium"))


@needs_shared
class SharedCases(FlightFileTest):
    def test_each_gives_its_flights_or_names_its_cause(self):
        for folder, cases in {
            "files": """airline-subtypes 11 airport-ignored 10 cell-lines 4 chapter7 SSIM codeshares 8
                doubles 3 false-hints 7 false-utc 3 keyed 4 month-day 9 period-in-one-cell 7 segments so6
                sunday-first 5 zip64-csv 3""",
            "workbooks": """day-numbers 9 dotted 4 escape 3 formula-empty formulas formula-flag formulas
                formula-time formulas formula-zero formulas inline-v 21 merged 4 merged-date 8
                past-midnight 2 root-parts 2 zip64 2""",
        }.items():
            for name, result in zip(cases.split()[::2], cases.split()[1::2]):
                scenario = SHARED / "cases" / folder / f"{name}.yaml"
                if result.isdigit():
                    self.assertIn(f"Timetable: {result} flights", self.call("check", scenario).stdout)
                else:
                    self.assertIn(result, self.refused("check", scenario))


if __name__ == "__main__":
    unittest.main()
