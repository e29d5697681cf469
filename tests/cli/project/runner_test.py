"""How runner.py reports a file with skipped cases."""

import os
import sys
import unittest

from program import ROOT, ProgramTest

PASSES, SKIPS, FAILS = "pass", "self.skipTest('not here')", "self.fail()"


class RunnerTest(ProgramTest):
    def expect(self, status, *bodies, no_skips=""):
        cases = "".join(f"    def test_{index}(self): {body}\n" for index, body in enumerate(bodies))
        file = self.folder / "some_test.py"
        file.write_text(f"import unittest\nclass Some(unittest.TestCase):\n    pass\n{cases}")
        environment = {**os.environ, "ARRIVALSIM_NO_SKIPS": no_skips}
        self.execute(sys.executable, "-B", ROOT / "tests/cli/runner.py", file, status=status, env=environment)

    def test_a_file_is_skipped_only_if_every_case_is(self):
        self.expect(0, PASSES, SKIPS)
        self.expect(77, SKIPS, SKIPS)

    def test_a_failure_or_an_empty_file_fails(self):
        self.expect(1, PASSES, SKIPS, FAILS)
        self.expect(1)

    def test_ci_allows_no_skip(self):
        self.expect(0, PASSES, no_skips="1")
        self.expect(1, PASSES, SKIPS, no_skips="1")


if __name__ == "__main__":
    unittest.main()
