"""Input past a limit is refused by name, within a gigabyte."""

import resource
import unittest

from program import ProgramTest

TRAFFIC = 'traffic: {periods: [{from: "06:00", to: "%s", rate: %d}]}\n'
GOOD = TRAFFIC % ("08:00", 30)


class Limits(ProgramTest):
    def test_each_is_named(self):
        laughs = "a0: &a0 [xxxxxxxx]\n" + "".join(
            f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)
        )
        names = [f"c{n}" for n in range(65)]
        wide_table = f"separation: {{categories: {names}, seconds: {[[60] * 65] * 65}}}"
        plane = "  - {id: A%d, category: light, earliest: 0, target: 0, latest: %d}\n"
        self.write("long.csv", "id,time\n" + "x" * 2_000_000 + ",06:00\n")
        self.write("many.csv", "time\n" + "06:00\n" * 20_001)
        for command, text, limit in (
            ("run", TRAFFIC % ("08:00", 301), "past the limit of 300"),
            ("run", TRAFFIC % ("200:00", 200), "limit of 20,000 flights a day"),
            (
                "run",
                "traffic: {file: many.csv, category: light}",
                "many.csv:20002: over the limit of 20,000 flights a day",
            ),
            ("run", GOOD + "days: 10000001", "days: expected a whole number from 1 to 10,000,000"),
            ("run", GOOD + wide_table, "categories.64: more than the limit of 64 categories"),
            ("run", GOOD + laughs, "aliases expand past the limit of 16 MB"),
            ("run", GOOD + "name: " + "[" * 100_000, "nesting goes past the limit of 32 levels"),
            (
                "run",
                "traffic: {file: long.csv, category: light}",
                "long.csv:2: the row is longer than the limit of 1 MB",
            ),
            (
                "solve",
                "aircraft:\n" + "".join(plane % (n, 9) for n in range(5001)),
                "limit of 5,000 aircraft",
            ),
            ("solve", "1000000000 10\n", "the number of aircraft, a whole number from 0 to 5,000"),
            ("solve", "aircraft:\n" + plane % (1, 10**9 + 1), "-1,000,000,000 to 1,000,000,000"),
        ):
            done = self.call(
                command,
                self.write("input.yaml", text),
                status=2,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
            )
            self.assertIn(limit, done.stderr)


if __name__ == "__main__":
    unittest.main()
