"""What `cmake --install` and the Debian package give, used from outside the tree."""

import unittest

from program import PROGRAM, ROOT, ProgramTest

BUILD = PROGRAM.parent


class Install(ProgramTest):
    def test_a_custom_policy_builds_against_it_and_gets_the_whole_program(self):
        self.execute("cmake", "--install", BUILD, "--prefix", "usr")
        self.execute(
            "cmake",
            "-S",
            ROOT / "docs/custom-policy",
            "-B",
            "mine",
            "-G",
            "Ninja",
            f"-DCMAKE_PREFIX_PATH={self.folder}/usr",
        )
        self.execute("cmake", "--build", "mine")
        self.execute(
            "mine/my-arrivalsim",
            "run",
            "usr/share/arrivalsim/examples/hub.yaml",
            "--days",
            30,
            "--jobs",
            2,
            "--policies",
            "fcfs,insertion",
            "--out",
            "out",
        )
        comparison = self.json("out/summary.json")["comparisons"][0]
        self.assertEqual(comparison["policy"], "insertion")
        self.assertLess(comparison["ci95"][1], 0)
        self.assertIn("insertion", (self.folder / "out/report.html").read_text())

    def test_the_package_declares_its_needs_and_runs_its_example(self):
        self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("arrivalsim_*.deb")
        for needed in ("libsimgrid", "libyaml-cpp", "tzdata"):
            self.assertIn(needed, self.execute("dpkg-deb", "--field", package, "Depends").stdout)
        self.execute("dpkg-deb", "--extract", package, ".")
        self.execute("usr/bin/arrivalsim", "run", "usr/share/arrivalsim/examples/timetable.yaml")
        self.assertIn("Chart.js", (self.folder / "results/timetable/report.html").read_text())
        self.assertIn(r"\-\-max\-mean\-delay", (self.folder / "usr/share/man/man1/arrivalsim.1").read_text())
        for words, expected in (
            ("swe", "sweep"),
            ("run --lan", "--landings"),
            ("solve --objective sq", "squared"),
        ):
            script = (
                'source usr/share/bash-completion/completions/arrivalsim; COMP_WORDS=("$@");'
                "COMP_CWORD=$(($# - 1));"
                '_arrivalsim arrivalsim "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"'
            )
            self.assertEqual(
                self.execute("bash", "-c", script, "-", "arrivalsim", *words.split()).stdout.strip(), expected
            )


if __name__ == "__main__":
    unittest.main()
