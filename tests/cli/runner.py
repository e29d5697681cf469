"""Runs one file of tests for CTest: runner.py FILE

A file counts as skipped only if every case in it was. Where ARRIVALSIM_NO_SKIPS is set, as in CI, a skipped
case fails.
"""

import os
import sys
import unittest
from pathlib import Path

# As in tests/CMakeLists.txt.
SKIPPED = 77


def main(file):
    cases = unittest.defaultTestLoader.discover(str(file.parent), pattern=file.name)
    count = cases.countTestCases()
    result = unittest.TextTestRunner(verbosity=2).run(cases)
    if count == 0 or not result.wasSuccessful():
        return 1
    if result.skipped and os.environ.get("ARRIVALSIM_NO_SKIPS"):
        print("A case was skipped, and ARRIVALSIM_NO_SKIPS is set.", file=sys.stderr)
        return 1
    return SKIPPED if len(result.skipped) >= count else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
