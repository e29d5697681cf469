"""Times a first build of the program, from the files of HEAD and then of any other commits that are given."""

import sys
import tempfile
import time
from pathlib import Path

from program import processor_seconds, unpack_commit


def print_build(commit: str) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch) / "tree"
        unpack_commit(commit, tree)
        start = time.perf_counter()
        seconds = processor_seconds("env", "CCACHE_DISABLE=1", tree / "scripts" / "build", "arrivalsim")
        wait = time.perf_counter() - start
        print(f"{commit}: {seconds:.0f} s of processor time, in {wait:.0f} s", flush=True)
        return seconds


if __name__ == "__main__":
    own = print_build("HEAD")
    for other in sys.argv[1:]:
        print(f"HEAD takes {own / print_build(other):.0%} of that")
