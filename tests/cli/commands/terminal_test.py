"""What reaches the terminal: no user's control character, and no help for a flag that is refused."""

import json
import re
import subprocess
import unittest

from program import EXAMPLES, PEAK, PROGRAM, ProgramTest

# Escape and bell, delete, a carriage return, and the one-character form of escape and [.
CONTROLS = "\x1b[31m\x07\x7f\r\x9b2J"
ON_THE_TERMINAL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def marked(name):
    return f"{name}{CONTROLS}x"


class ControlCharacters(ProgramTest):
    def shown(self, *words):
        """What the command prints, whether it succeeds or not."""
        done = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, capture_output=True, timeout=300)
        self.assertIn(done.returncode, (0, 2, 3), done.stderr)
        text = (done.stdout + done.stderr).decode()
        self.assertEqual([line for line in text.split("\n") if ON_THE_TERMINAL.search(line)], [], words)
        return text

    def test_in_the_names_of_a_scenario_are_spelled_out_by_every_command(self):
        jet, prop, fix, out = map(marked, ("jet", "prop", "fix", "out"))
        periods = [{"from": "06:00", "to": "07:00", "rate": 20}]
        scenario = {
            "name": marked("name"),
            "days": 3,
            "separation": {"categories": [jet, prop], "seconds": [[90, 150], [70, 80]]},
            "traffic": {"periods": periods},
            "departures": {"periods": periods, "routes": [out, "other"]},
            "airspace": {"routes": {fix: {"levels": 1}}, "vectoring": "0s"},
            "fuel": {phase: {jet: 30, prop: 10} for phase in ("airborne", "taxi")},
            "events": [
                {"from": "06:00", "to": "06:30", "runway": "closed", "route": route} for route in (fix, out)
            ],
            "policies": [{"name": marked("own"), "use": "fcfs"}, {"name": marked("best"), "use": "swap"}],
        }
        first = self.write(marked("first") + ".yaml", scenario)
        later = self.write(
            "later.yaml", scenario | {"departures": {"periods": periods, "routes": [out, fix + "2"]}}
        )
        for number, words in enumerate(
            (
                ["run", first],
                ["compare", first, later],
                ["compare", first, later, "--json"],
                ["sweep", first, "--vary", "seed=1,2"],
                ["capacity", first, "--max-mean-delay", "1s"],
                ["capacity", first, "--max-mean-delay", "1s", "--json"],
                ["run", first, "--shard", "1/1"],
            )
        ):
            self.assertRegex(self.shown(*words, "--out", marked(number)), r"\\x1b|\\u001b")
        for words in (["check", first], ["report", marked(0)], ["merge", marked(6), "--out", marked("all")]):
            self.assertIn(r"\x1b", self.shown(*words))

    def test_in_any_key_or_value_are_spelled_out_in_the_error(self):
        def variants(tree):
            if isinstance(tree, dict):
                for key, value in tree.items():
                    yield {(marked(key) if other == key else other): own for other, own in tree.items()}
                    yield from (tree | {key: changed} for changed in variants(value))
            elif isinstance(tree, list):
                yield from ([changed] for changed in variants(tree[0]))
            else:
                yield marked(tree)

        self.write("t.csv", "id,time,type\nA,06:00,A320\n")
        timetable = {"file": "t.csv", "columns": {"time": "time"}, "where": {"id": "A"}, "timezone": "UTC"}
        timetable |= {"encoding": "utf-8", "types": {"F18": "light"}, "unknown_type": "skip"}
        scenario = PEAK | {"separation": "icao", "departures": timetable, "policies": ["fcfs"]}
        for variant in variants(scenario):
            self.shown("check", self.write("s.yaml", variant))
        self.assertIn("0x1B", self.shown("check", self.write("s.yaml", 'name: "\\\x1b[31m"\n')))

    def test_in_any_cell_of_a_timetable_are_spelled_out(self):
        header = ["id", "date", "time", "type", "status", "origin", "destination"]
        rows = [
            header,
            *([f"F{n}", "2031-05-01", f"06:0{n}", "A320", "landed", "EGLL", "EIDW"] for n in range(4)),
        ]
        lenient = {"file": "t.csv", "bad_rows": "skip", "unknown_type": "medium"}
        for line in (0, 1):
            for column in range(len(header)):
                cells = [list(row) for row in rows]
                cells[line][column] = f'"{marked(cells[line][column])}"'
                self.write("t.csv", "\n".join(map(",".join, cells)))
                self.shown("init", "t.csv")
                for traffic in ({"file": "t.csv"}, lenient):
                    self.shown("check", self.write("s.yaml", {"traffic": traffic}))

    def test_in_an_instance_are_spelled_out(self):
        def aircraft(name, latest):
            return {"id": marked(name), "category": marked("a"), "earliest": 0, "target": 0, "latest": latest}

        for latest in (10, 500):
            table = {"categories": [marked("a")], "seconds": [[90]]}
            self.write("i.json", {"separation": table, "aircraft": [aircraft(name, latest) for name in "AB"]})
            self.assertIn(r"\x1b", self.shown("solve", "i.json"))
            answer = json.JSONDecoder().raw_decode(self.shown("solve", "i.json", "--json"))[0]
            self.assertIn(marked("A"), answer["conflict"] or [row["id"] for row in answer["landings"]])

    def test_in_a_calibration_are_spelled_out(self):
        columns = {"id": "flight", "entry": "entered", "actual": "landed", "bearing": "bearing"}
        traffic = {"file": str(EXAMPLES / "observed.csv"), "columns": columns}
        policies = [{"name": marked("own"), "use": "fcfs"}]
        self.write(
            "s.yaml", {"name": marked("name"), "separation": "icao", "traffic": traffic, "policies": policies}
        )
        self.assertIn(r"\x1b", self.shown("calibrate", "s.yaml", "--out", "out"))

    def test_in_slots_are_spelled_out(self):
        self.write("t.csv", "id,time,type\nA,06:00,A320\n")
        self.write("w.csv", f'id,arrival,type\n"{marked("W")}",06:10,A320\n')
        self.write("s.yaml", {"name": marked("name"), "separation": "icao", "traffic": {"file": "t.csv"}})
        self.assertIn(r"\x1b", self.shown("slots", "s.yaml", "--wishlist", "w.csv", "--out", "out"))


class Help(ProgramTest):
    def test_lists_the_flags_for_long_runs_just_where_they_are_honoured(self):
        self.write("s.yaml", PEAK)
        for command, *words in (
            ["run", "s.yaml"],
            ["compare", "s.yaml", "s.yaml"],
            ["sweep", "s.yaml", "--vary", "seed=1,2"],
            ["capacity", "s.yaml", "--max-mean-delay", "4min", "--policies", "fcfs"],
            ["calibrate", EXAMPLES / "observed.yaml", "--policies", "fcfs"],
            ["check", "s.yaml"],
        ):
            listed = self.call(command, "--help").stdout
            for flag, *value in (["--shard", "1/2"], ["--resume"], ["--landings"], ["--precision", "1h"]):
                out = [] if command == "check" else ["--out", command + flag]
                self.call(command, *words, flag, *value, *out, status=0 if flag in listed else 2)

    def test_capacity_says_what_to_do_in_place_of_shards(self):
        words = ["capacity", self.write("s.yaml", PEAK), "--max-mean-delay", "4min", "--shard", "1/2"]
        self.assertRegex(self.refused(*words), "--shard: .*sweep")


if __name__ == "__main__":
    unittest.main()
