"""What `cmake --install` and the Debian package give, used from outside the tree."""

import unittest

from program import MIXED, PROGRAM, ROOT, ProgramTest, overtakings

BUILD = PROGRAM.parent


class Install(ProgramTest):
    def test_every_releases_custom_policy_builds_against_it_and_gets_the_whole_program(self):
        self.execute("cmake", "--install", BUILD, "--prefix", "usr")
        for project in (ROOT / "docs/custom-policy", ROOT / "tests/cli/stored/format-1/custom-policy"):
            prefix = f"-DCMAKE_PREFIX_PATH={self.folder}/usr"
            self.execute("cmake", "--fresh", "-S", project, "-B", "mine", "-G", "Ninja", prefix)
            self.execute("cmake", "--build", "mine")
            flags = ["--days", 30, "--jobs", 2, "--policies", "fcfs,insertion", "--out", "out"]
            self.execute("mine/my-arrivalsim", "run", "usr/share/arrivalsim/examples/hub.yaml", *flags)
            comparison = self.json("out/summary.json")["comparisons"][0]
            self.assertEqual(comparison["policy"], "insertion")
            self.assertLess(comparison["ci95"][1], 0)
            self.assertIn("insertion", (self.folder / "out/report.html").read_text())

            routed = ["usr/share/arrivalsim/examples/four-routes.yaml", "--landings", "--days", 2, *flags[2:]]
            printed = self.execute("mine/my-arrivalsim", "run", *routed).stderr
            self.assertEqual(overtakings(self.rows("out/landings.csv")), [])
            knows_routes = "honours_routes" in (self.folder / project / "main.cpp").read_text()
            self.assertEqual("were set aside as infeasible" in printed, not knows_routes)

            policies = ["fcfs", "insertion", {"name": "near", "use": "insertion", "max_shift": 1}]
            curfew = {"from": "06:30", "to": "06:45", "runway": "closed", "for": "departures"}
            self.write("s.yaml", MIXED | {"days": 10, "policies": policies, "events": [curfew]})
            self.execute("mine/my-arrivalsim", "run", "s.yaml", "--out", "out")
            for comparison in self.json("out/summary.json")["comparisons"]:
                self.assertGreater(comparison["gain_ci95"][0], 0)

    def test_each_header_stands_alone_where_the_first_release_put_it(self):
        self.execute("cmake", "--install", BUILD, "--prefix", "usr")
        for name in ("arrivalsim", "command_line", "custom_policy", "instance", "separation", "timing"):
            source = self.write("one.cpp", f"#include <arrivalsim/{name}.hpp>\n")
            self.execute("c++", "-std=c++20", "-fsyntax-only", "-Iusr/include", source)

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
