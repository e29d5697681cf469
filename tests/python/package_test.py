"""What pip installs, and what it says when a Debian package is missing."""

import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from conftest import ROOT
from made_up import stored

import arrivalsim

PACKAGE = Path(arrivalsim.__file__).parent
COMMAND = Path(sys.executable).with_name("arrivalsim")


def execute(*words, **environment):
    return subprocess.run(words, capture_output=True, text=True, env={**os.environ, **environment})


def test_it_is_installed_typed_and_of_the_programs_version(program):
    assert PACKAGE.is_relative_to(sys.prefix) and (PACKAGE / "py.typed").exists()
    assert program("--version").stdout == f"arrivalsim {arrivalsim.__version__}\n"
    assert importlib.metadata.version("arrivalsim") == arrivalsim.__version__
    assert all(getattr(arrivalsim, name) for name in arrivalsim.__all__)
    assert COMMAND.with_name("arrivalsim-slurm-run").stat().st_mode & 0o111


def test_it_brings_the_command_line(program):
    words = ["run", arrivalsim.EXAMPLES / "timetable.yaml", "--days", "3", "--out", "out"]
    expected, summary = program(*words), stored("out/summary.json")
    for command in ([COMMAND], [sys.executable, "-m", "arrivalsim"]):
        shutil.rmtree("out")
        done = execute(*command, *words)
        assert (done.returncode, done.stdout, done.stderr) == (0, expected.stdout, expected.stderr)
        assert stored("out/summary.json") == summary and Path("out/report.html").exists()
    assert execute(COMMAND, "run", "missing.yaml").returncode == 2


def test_a_missing_library_says_what_to_install():
    shutil.copytree(PACKAGE, "arrivalsim")
    (engine,) = Path("arrivalsim").glob("_engine.*.so")
    engine.write_bytes(engine.read_bytes().replace(b"libsimgrid.so", b"libsimgrix.so"))
    for words in (["-m", "arrivalsim", "--help"], ["-c", "import arrivalsim; arrivalsim.run({})"]):
        done = execute(sys.executable, *words)
        assert done.returncode == 1
        assert re.search(r"libsimgrix\.so.*\n.*sudo apt-get install libsimgrid-dev ", done.stderr)


def test_a_build_names_every_package_that_it_lacks_and_so_does_the_readme():
    # Nothing is found outside an empty root, but for the compiler and the other programs.
    modes = [f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("LIBRARY", "INCLUDE", "PACKAGE")]
    words = ["cmake", "-S", ROOT, "-B", "build", f"-DCMAKE_FIND_ROOT_PATH={os.getcwd()}", *modes]
    done = execute(*words, PKG_CONFIG_LIBDIR=os.getcwd())
    assert done.returncode == 1
    named = set(re.search(r"sudo apt-get install (.*)", done.stderr)[1].split())
    needed = set(re.findall(r"^build +(\S+)", (ROOT / "scripts" / "setup").read_text(), re.MULTILINE))
    assert named == needed - {"g++", "cmake", "ninja-build", "pkg-config", "tzdata"}
    in_readme = re.search(r"sudo apt-get install (.*?)\n(?! )", (ROOT / "README.md").read_text(), re.DOTALL)[
        1
    ]
    assert set(in_readme.split()) >= needed - {"cmake", "ninja-build"}
