"""Time the reading of large timetables in each format, and the refusal of files that unpack too far."""

import datetime
import gzip
import json
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from program import PROGRAM

NAMES = ("id", "time", "type", "origin", "status")
LINKS = '<Relationships><Relationship Id="a" Type="/worksheet" Target="sheet.xml"/></Relationships>'


def flights(count: int) -> Iterator[tuple[str, ...]]:
    """600 a day."""
    start = datetime.datetime(2020, 1, 1)
    for number in range(count):
        moment = start + datetime.timedelta(seconds=144 * number)
        yield f"XM{number % 9000}", str(moment), ("A320", "B77W", "Boeing 737-800")[
            number % 3
        ], "PPP", "Landed"


def write_csv(file: Path, count: int) -> None:
    file.write_text("".join(",".join(row) + "\n" for row in (NAMES, *flights(count))))


def write_gzip(file: Path, count: int) -> None:
    write_csv(file, count)
    file.write_bytes(gzip.compress(file.read_bytes(), 1))


def write_json_lines(file: Path, count: int) -> None:
    file.write_text("".join(json.dumps(dict(zip(NAMES, row))) + "\n" for row in flights(count)))


def pack_sheet(file: Path, pieces: Iterable[str]) -> None:
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", '<workbook><sheet name="S" id="a"/></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", LINKS)
        sheet = "".join(("<worksheet><sheetData>", *pieces, "</sheetData></worksheet>"))
        book.writestr("xl/sheet.xml", sheet)


def write_workbook(file: Path, count: int) -> None:
    def row_xml(number: int, row: tuple[str, ...]) -> str:
        cells = (f'<c r="{column}{number}" t="str"><v>{cell}</v></c>' for column, cell in zip("ABCDE", row))
        return f'<row r="{number}">{"".join(cells)}</row>'

    pack_sheet(file, (row_xml(*numbered) for numbered in enumerate((NAMES, *flights(count)), 1)))


def check(file: Path, status: int) -> tuple[float, float]:
    """The least seconds of two, and megabytes."""
    scenario, memory = file.with_suffix(".yaml"), file.with_suffix(".kb")
    scenario.write_text(f"separation: icao\ntraffic: {{file: {file.name}}}\n")
    seconds = []
    for _ in range(2):
        start = time.perf_counter()
        words = ("/usr/bin/time", "-qf", "%M", "-o", memory, PROGRAM, "check", scenario)
        done = subprocess.run([str(word) for word in words], capture_output=True, text=True)
        seconds.append(time.perf_counter() - start)
        if done.returncode != status or (status != 0 and "limit of" not in done.stderr):
            raise SystemExit(f"{words} ended with {done.returncode}:\n{done.stderr}")
    return min(seconds), int(memory.read_text()) / 1000


def main(file: Path) -> None:
    writers: dict[str, Callable[[Path, int], None]] = {
        "CSV": write_csv,
        "gzipped CSV": write_gzip,
        "JSON Lines": write_json_lines,
        "workbook": write_workbook,
    }
    for name, write in writers.items():
        write(file, 100_000)
        few = check(file, 0)
        write(file, 1_000_000)
        many = check(file, 0)
        print(
            f"{name}: a million rows in {many[0]:.1f} s and {many[1]:.0f} MB, "
            f"{many[0] / few[0]:.1f} times the time and {many[1] / few[1]:.1f} times the memory of 100,000",
            flush=True,
        )

    def refuse(name: str) -> None:
        seconds, megabytes = check(file, 2)
        print(f"{name}: refused in {seconds:.2f} s and {megabytes:.0f} MB", flush=True)

    file.write_bytes(gzip.compress(b"06:00,A320\n" * 1_000_000) * 1000)
    refuse("11 GB in a gzip")
    pack_sheet(file, ["<row/>" * 1_000_000] * 100)
    refuse("600 MB in a workbook")
    pack_sheet(file, ['<row><c r="XFD1"><v>1</v></c></row>' * 1_000_000])
    refuse("16,000 million cells in a workbook")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder) / "flights")
