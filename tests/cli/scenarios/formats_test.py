"""Workbooks, JSON and packed files give what the same table gives as CSV."""

import datetime
import gzip
import io
import json
import struct
import unittest
import zipfile

from flight_files import FlightFileTest, workbook, zipped

CSV = "id,time,type\nA1,2031-05-05 07:05,B77W\nB2,2031-05-06 23:59,738\n"
FLIGHTS = ["2031-05-05 A1 heavy 07:05", "2031-05-06 B2 medium 23:59"]
MOMENTS = [datetime.datetime(2031, 5, 5, 7, 5), datetime.datetime(2031, 5, 6, 23, 59)]
SHEET = [
    ["id", "time", "type"],
    ["A1", (MOMENTS[0], "dd/mm/yy hh:mm"), "B77W"],
    ["B2", (MOMENTS[1], "[$-409]m/d/yy h:mm AM/PM;@"), 738],
]
OBJECTS = [
    {"no": "A1", "at": {"plan": "2031-05-05T07:05:00"}, "plane": {"codes": ["B77W", "77W"]}},
    {"plane": {"codes": [738]}, "gate": None, "no": "B2", "at": {"plan": "2031-05-06T23:59:00"}},
]
DOTTED = {"id": "no", "time": "at.plan", "type": "plane.codes.0"}


def with_sheet(xml):
    with zipfile.ZipFile(io.BytesIO(workbook({"S": SHEET}))) as book:
        return zipped({name: book.read(name) for name in book.namelist()} | {"xl/worksheets/sheet1.xml": xml})


class Workbooks(FlightFileTest):
    def test_date_cells_are_read_whatever_they_look_like(self):
        split = [["Summer, draft"], [], [None, "ID", "Date", "Time", "Type"]] + [
            [None, row[0], (moment.date(), "d-mmm"), (moment.time(), "h:mm"), row[2]]
            for row, moment in zip(SHEET[1:], MOMENTS)
        ]
        for content in (
            workbook({"Notes": [["made by"], ["ops"]], "Flights": SHEET}),
            workbook({"Flights": SHEET}, date_1904=True),
            workbook({"Flights": split}),
            gzip.compress(workbook({"Flights": SHEET})),
        ):
            self.assertEqual(self.read(content), FLIGHTS)
        self.call("run", "out/scenario.yaml", "--out", "again", "--landings")
        self.assert_same_files("out", "again")

    def test_the_copy_in_a_result_folder_keeps_its_extension(self):
        book = workbook({"day": [["time", "type"], ["06:00", "A320"], ["06:00", "B77W"]]})
        packed = gzip.compress(b"time,type\n06:01,A320\n")
        files = {"traffic": self.save("In.XLSX", book), "departures": self.save("out.csv.gz", packed)}
        sections = {section: {"file": name, "lateness_sd": "1min"} for section, name in files.items()}
        self.simulate(self.write("s.yaml", sections | {"days": 4}))
        self.simulate("out/scenario.yaml", out="again")
        self.simulate("s.yaml", "--days", 2, out="resumed")
        self.simulate("s.yaml", "--resume", out="resumed")
        self.simulate_in_shards("s.yaml")
        for folder in ("out", "again", "resumed", "merged"):
            copies = {path.name: path.read_bytes() for path in (self.folder / folder).glob("*timetable*")}
            self.assertEqual(copies, {"timetable.xlsx": book, "departure-timetable.csv.gz": packed})
            self.assert_same_files("out", folder, ["days.csv", "summary.json"])

    def test_two_sheets_that_fit_need_a_name(self):
        content = workbook({"Winter": SHEET[:2], "Summer": SHEET})
        self.assertIn(
            '"Winter", "Summer" all have the columns; name one in traffic.sheet', self.error_of(content)
        )
        self.assertEqual(self.read(content, sheet="summer"), FLIGHTS)
        self.assertIn('no sheet "Autumn"', self.error_of(content, sheet="Autumn"))

    def test_an_error_names_the_row(self):
        self.assertIn(
            'flights:5: column "time"', self.error_of(workbook({"S": SHEET + [[], ["C3", "?", "A320"]]}))
        )


class JsonAndArchives(FlightFileTest):
    def test_lists_and_lines_have_dotted_columns(self):
        lines = "".join(json.dumps(one) + "\r\n\r\n" for one in OBJECTS)
        for content in (
            json.dumps(OBJECTS),
            json.dumps({"page": 1, "data": {"rows": OBJECTS}}, indent=2).encode("utf-16"),
            json.dumps({"departures": OBJECTS[:1], "arrivals": OBJECTS}),
            lines,
            gzip.compress(lines.encode()),
        ):
            self.assertEqual(self.read(content, columns=DOTTED), FLIGHTS)

    def test_packed_text(self):
        joined = gzip.compress(CSV[:20].encode()) + gzip.compress(CSV[20:].encode())
        for content in (joined, zipped({"readme.html": "<p>", "may.csv": CSV})):
            self.assertEqual(self.read(content), FLIGHTS)

    def test_damage_and_limits_are_refused_with_their_cause(self):
        whole = workbook({"S": SHEET})
        # The size that the directory states for its last part, which the reader checks before it unpacks.
        swollen = bytearray(zipped({"a.csv": CSV}))
        stated = swollen.rindex(b"PK\x01\x02") + 24
        struct.pack_into("<I", swollen, stated, 2**30)
        for content, cause in (
            (gzip.compress(CSV.encode())[:-9], "cut short"),
            (gzip.compress(b"\n" * 2**20) * 257, "limit of 256 MB"),
            (bytes(swollen), "limit of 256 MB"),
            (whole[: len(whole) // 2], "damaged or cut short"),
            (with_sheet("<a>" * 65), "limit of 64 levels"),
            (with_sheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "declares a document type"),
            (with_sheet('<a><sheetData><row r="2000000"/></sheetData></a>'), "limit of 1,048,576 rows"),
            ('// May\n[{"time": "06:00"}]', "JSON has no comments"),
            ("[" * 65, "limit of 64 levels"),
            (json.dumps(OBJECTS)[:-3], "cut short"),
            ('[{"time": "06:00"},\n{"time": NaN}]', "flights:2: not valid JSON"),
            ('{"time": "06:00", "time": "07:00"}', "two values"),
        ):
            with self.subTest(cause):
                self.assertIn(cause, self.error_of(content))


class InstancesAsTables(FlightFileTest):
    def test_a_table_is_solved_like_its_yaml(self):
        keys = ["id", "category", "earliest", "target", "latest", "late_cost"]
        aircraft = [["H", "heavy", 21000, 21600, 24000, 1], ["L", "light", 21600, 21660, 24000, 2.5]]
        self.write("a.yaml", {"separation": "icao", "aircraft": [dict(zip(keys, one)) for one in aircraft]})
        text = "Morning\nID;Category;Earliest;Target;Latest;Late cost\n\n"
        text += "H;heavy;5:50;6:00;6:40;\nL;Light;6:00;6:01;6:40;2,5\n"

        def solved(*words):
            answer = json.loads(self.call("solve", *words, "--json").stdout)
            return answer["cost"], answer["landings"]

        expected = solved("a.yaml")
        self.assertGreater(expected[0], 0)
        for content in (text, gzip.compress(text.encode("utf-16")), workbook({"S": [keys, *aircraft]})):
            self.assertEqual(solved(self.save("a", content), "--separation", "icao"), expected)
        self.assertIn("a:5:", self.refused("solve", self.save("a", text.replace("Light", "tiny"))))


if __name__ == "__main__":
    unittest.main()
