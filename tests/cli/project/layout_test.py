"""The check of the source's layout, which every build runs first."""

import shutil
import unittest

from program import ROOT, ProgramTest


class Layout(ProgramTest):
    def setUp(self):
        super().setUp()
        left_out = shutil.ignore_patterns("build", "build-*", ".git", ".cache", "results")
        shutil.copytree(ROOT, self.folder / "tree", ignore=left_out)

    def include(self, file, header):
        path = self.folder / "tree" / file
        path.write_text(f"#include {header}\n{path.read_text()}")

    def complaint(self):
        done = self.execute("cmake", "-DROOT=tree", "-P", "tree/cmake/check_layout.cmake", status=1)
        return " ".join(done.stderr.split())

    def test_the_build_fails_on_an_include_that_runs_the_wrong_way(self):
        self.include("scheduler/timing/soonest.cpp", '"scheduler/policies/policy.hpp"')
        self.execute("cmake", "-S", "tree", "--preset", "debug")
        done = self.execute(
            "cmake", "--build", "tree/build-debug", "--target", "arrivalsim_scheduler", status=1
        )
        self.assertIn(
            "scheduler/timing/soonest.cpp includes scheduler/policies/policy.hpp, which runs the wrong way",
            " ".join(done.stdout.split()),
        )

    def test_however_the_include_is_spelled(self):
        self.include("sim/model/day.cpp", "<scenarios/text/csv.hpp>")
        self.include("sim/model/demand.cpp", '"../engine/kernel.hpp"')
        self.include("include/arrivalsim/timing.hpp", '"scheduler/problem/budget.hpp"')
        complaint = self.complaint()
        for header in ("scenarios/text/csv.hpp", "sim/engine/kernel.hpp", "scheduler/problem/budget.hpp"):
            self.assertIn(f"includes {header}, which runs the wrong way", complaint)

    def test_a_circle_inside_a_folder(self):
        self.include("sim/planning/open_queue.cpp", '"sim/planning/plan.hpp"')
        self.assertRegex(self.complaint(), r"in a circle: (\S+) (-> \S+ )+-> \1( |$)")
        self.assertIn("open_queue -> sim/planning/plan", self.complaint())

    def test_a_folder_with_too_many_names(self):
        for number in range(18):
            for ending in ("hpp", "cpp"):
                self.write(f"tree/tests/heap/part_{number}.{ending}", "")
        self.execute("cmake", "-DROOT=tree", "-P", "tree/cmake/check_layout.cmake")
        self.write("tree/tests/heap/one_more.py", "")
        self.assertIn("tests/heap holds 19 names", self.complaint())


if __name__ == "__main__":
    unittest.main()
