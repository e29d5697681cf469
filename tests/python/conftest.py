"""The tests run against the installed package, each in an empty folder with an empty TMPDIR of its own."""

import json
import os
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# Built apart from the package, and so what its numbers are held to.
PROGRAM = Path(os.environ.get("ARRIVALSIM", ROOT / "build" / "arrivalsim")).resolve()

# Tests that were started in the background inherit these signals ignored.
AS_IN_THE_FOREGROUND = """import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGTSTP, signal.SIG_DFL)
"""


@pytest.fixture(autouse=True)
def temporary_folder(tmp_path, monkeypatch):
    """The temporary folder. No test may leave anything in it."""
    folder = tmp_path / "temporary"
    folder.mkdir()
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr(tempfile, "tempdir", None)
    yield folder
    assert list(folder.glob("arrivalsim*")) == []


@pytest.fixture
def program():
    """Runs the command line. A dict among the words is written to scenario.yaml first."""

    def call(*words, status=0):
        for word in words:
            if isinstance(word, dict):
                Path("scenario.yaml").write_text(json.dumps(word))
        words = ["scenario.yaml" if isinstance(word, dict) else str(word) for word in words]
        done = subprocess.run([PROGRAM, *words], capture_output=True, text=True, timeout=300)
        assert done.returncode == status, done.stderr
        return done

    return call


@pytest.fixture
def script():
    """Starts Python on some source, as the leader of a process group, as a shell would."""
    started = []

    def start(source, **options):
        Path("script.py").write_text(AS_IN_THE_FOREGROUND + textwrap.dedent(source))
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, **options}
        started.append(subprocess.Popen([sys.executable, "-u", "script.py"], process_group=0, **options))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()
