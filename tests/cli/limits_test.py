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
        plane = "  - {id: A%d, category: light, earliest: 0, target: 0, latest: %d}\n"
        self.write("long.csv", "id,time\n" + "x" * 2_000_000 + ",06:00\n")
        self.write("many.csv", "time\n" + "06:00\n" * 20_001)
        for command, text, limit in (
            ("run", TRAFFIC % ("08:00", 301), "300"),
            ("run", TRAFFIC % ("200:00", 200), "20,000"),
            ("run", "traffic: {file: many.csv, category: light}", "20,000"),
            ("run", GOOD + "days: 10000001", "10,000,000"),
            ("run", GOOD + f"separation: {{categories: {names}, seconds: {[[60] * 65] * 65}}}", "64"),
            ("run", GOOD + laughs, "16 MB"),
            ("run", GOOD + "name: " + "[" * 100_000, "32"),
            ("run", "traffic: {file: long.csv, category: light}", "1 MB"),
            ("solve", "aircraft:\n" + "".join(plane % (n, 9) for n in range(5001)), "5,000"),
            ("solve", "1000000000 10\n", "5,000"),
            ("solve", "aircraft:\n" + plane % (1, 10**9 + 1), "1,000,000,000"),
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
