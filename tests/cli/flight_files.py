"""What the tests of timetables share: scenarios for a file, and the flights that a run of them had."""

import io
import re
import zipfile

import xlsxwriter
from program import ProgramTest


def clock(seconds):
    return f"{int(seconds) // 3600:02}:{int(seconds) // 60 % 60:02}" if seconds else "-"


def zipped(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(sheets, **options):
    """From rows of cells by sheet. A pair is a value with its number format."""
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True, **options}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(number, column, value, book.add_format({"num_format": code}))
    return packed.getvalue()


class FlightFileTest(ProgramTest):
    def save(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def scenario(self, content, section="traffic", top=None, **keys):
        keys = {"file": self.save("flights", content), **keys}
        return self.write(
            "s.yaml", {"separation": "icao", "policies": ["fcfs"], section: keys, **(top or {})}
        )

    def flown(self, scenario, *flags, table="landings"):
        """Each flight as "date id category target". The run's warnings go to `self.warnings`."""
        self.warnings = self.call("run", scenario, "--out", "out", "--landings", "--jobs", 1, *flags).stderr
        dates = {row["day"]: row["date"] for row in self.rows("out/days.csv")}
        self.flights = self.rows(f"out/{table}.csv")
        return [
            f"{dates[row['day']]} {row['flight']} {row['category']} {clock(row['target'])}".strip()
            for row in self.flights
        ]

    def draft(self, content, *flags, name="flights.csv"):
        """The flights of each operation, by `init`. The scenario is saved in another folder than its file."""
        self.text = self.call("init", self.save(name, content), *flags).stdout
        self.comments = re.sub(r"\n *# ", " ", self.text)
        scenario = self.write("elsewhere/s.yaml", self.text)
        arrivals = self.flown(scenario, "--policies", "fcfs")
        if "\ndepartures:" not in self.text:
            return arrivals, []
        return arrivals, self.flown(scenario, "--policies", "fcfs", table="takeoffs")

    def read(self, content, **keys):
        return self.flown(self.scenario(content, **keys))

    def warnings_of(self, content, **keys):
        return self.call("check", self.scenario(content, **keys)).stderr

    def error_of(self, content, **keys):
        return self.call("check", self.scenario(content, **keys), status=2).stderr
