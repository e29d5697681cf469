"""Runs the built program for the benchmarks."""

import json
import resource
import subprocess
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build" / "arrivalsim"
DAY = ROOT / "benchmarks" / "day.yaml"
SHARED = ROOT.parent / "shared"


def output(*words: object) -> str:
    """What the command prints. Exit status 3, no schedule, is an answer like any other."""
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True)
    if done.returncode not in (0, 3):
        raise SystemExit(f"{words} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def processor_seconds(*words: object) -> float:
    """Of a command and its children. Other work on the machine disturbs this less than it does the clock."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output(*words)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def unpack_commit(commit: str, tree: Path) -> None:
    tree.mkdir(parents=True)
    archive = subprocess.run(["git", "-C", ROOT, "archive", commit], check=True, capture_output=True)
    subprocess.run(["tar", "-x", "-C", tree], input=archive.stdout, check=True)


def solve(instance: Path, *flags: object) -> Any:
    return json.loads(output(PROGRAM, "solve", instance, "--json", *flags))


def measure(out: Path, *words: object, repeats: int = 3) -> tuple[float, float]:
    """The least wall-clock seconds of a whole command, and the most megabytes in any of its processes."""
    memory = out.with_suffix(".kb")
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        output("/usr/bin/time", "-f", "%M", "-o", memory, PROGRAM, *words, "--out", out)
        seconds.append(time.perf_counter() - start)
    return min(seconds), int(memory.read_text()) / 1000
