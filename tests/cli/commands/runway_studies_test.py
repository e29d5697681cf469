"""Several runways in `check`, `capacity`, `compare`, `calibrate` and `solve`."""

import json
import random
import unittest

from observations import ObservedTest, stamp
from program import ProgramTest

TWO = {"north": {}, "south": {}}
# Each runway lands 60 an hour.
STEADY = {
    "days": 4,
    "separation": {"categories": ["jet"], "seconds": [[60]]},
    "policies": ["tower"],
    "traffic": {"periods": [{"from": "06:00", "to": "09:00", "rate": 40}]},
}


class Capacity(ProgramTest):
    def first_come_capacity(self, layout):
        summary = self.simulate(self.write("s.yaml", STEADY | layout), "--days", 1)
        return summary["demand"]["first_come_capacity"]

    def test_is_that_of_the_airport_as_a_whole(self):
        def linked(gap):
            return {"runways": TWO, "between_runways": [{"runways": list(TWO), "landing_landing": gap}]}

        for layout, expected in (
            ({"runways": TWO}, 120),
            ({"runways": TWO | {"south": {"use": "none"}}}, 60),
            (linked("same"), 60),
            (linked("40s"), 90),
            (linked("20s"), 120),
            # Three quarters of the flights have only one runway.
            (
                {
                    "airspace": {"routes": {"busy": {"share": 3}, "quiet": {"share": 1}}},
                    "runways": {"north": {"routes": "busy"}, "south": {"routes": "quiet"}},
                },
                80,
            ),
        ):
            self.assertAlmostEqual(
                self.first_come_capacity(layout), expected, delta=0.005 * expected, msg=layout
            )

    def test_load_is_a_share_of_it(self):
        traffic = {"process": "scheduled", "periods": [{"from": "06:00", "to": "08:00", "load": 0.5}]}
        summary = self.simulate(self.write("s.yaml", STEADY | {"runways": TWO, "traffic": traffic}))
        self.assertEqual(summary["policies"][0]["landed"], 4 * 2 * 60)
        self.assertIn("120", self.call("check", "s.yaml").stdout)

    def test_a_second_runway_more_than_doubles_what_a_delay_limit_allows(self):
        found = []
        for name, layout in (("one", {}), ("two", {"runways": TWO})):
            self.call(
                "capacity", self.write("s.yaml", STEADY | layout), "--max-mean-delay", "1min", "--out", name
            )
            found += self.json(f"{name}/capacity.json")["policies"]
        one, two = found
        self.assertTrue(2 < two["scale"] / one["scale"] < 3, found)
        self.assertEqual([runway["runway"] for runway in two["by_runway"]], list(TWO))


class Compare(ProgramTest):
    def test_pairs_the_same_flights_across_layouts(self):
        self.write("one.yaml", STEADY)
        self.write("two.yaml", STEADY | {"runways": TWO})
        printed = self.call("compare", "one.yaml", "two.yaml", "--out", "out").stdout
        self.assertRegex(printed, r"north .*\n.*south")
        self.assertIn('"pairing": "same_flights"', (self.folder / "out/compare.json").read_text())


class Calibrate(ObservedTest):
    def observe_two_runways(self):
        """Flights that queue at 1.25 times the separation, each on a runway of its own."""
        chance, rows = random.Random(1), []
        for day in range(1, 9):
            for runway in ("09L", "09R"):
                landing = 0
                for due in sorted(chance.randrange(6 * 3600, 9 * 3600) for _ in range(125)):
                    landing = max(due, landing + 75)
                    times = {"entry": stamp(day, due - 600), "actual": stamp(day, landing)}
                    rows.append(times | {"category": "jet", "used": runway})
        self.write_rows("seen.csv", rows)
        columns = {"entry": "entry", "actual": "actual", "runway": "used"}
        runways = {"north": {"names": "09L"}, "south": {"names": "09R"}}
        observed = {"runways": runways, "traffic": {"file": "seen.csv", "columns": columns}}
        self.write("observed.yaml", {key: STEADY[key] for key in ("separation", "policies")} | observed)

    def test_finds_gaps_runway_by_runway(self):
        self.observe_two_runways()
        validation = self.calibrate()
        self.assertEqual([runway["runway"] for runway in validation["by_runway"]], list(TWO))
        for runway in validation["by_runway"]:
            self.assertAlmostEqual(runway["gap_ratio"], 1.25)
        self.assertAlmostEqual(validation["stretch"], 1.25, delta=0.04)
        (tower,) = self.simulate("fit/scenario.yaml")["policies"]
        self.assertEqual([runway["landed"] for runway in tower["by_runway"]], [1000, 1000])

    def test_refuses_to_guess_the_runways(self):
        self.observe_two_runways()
        message = self.refused(
            "calibrate", "observed.yaml", "--set", "traffic.columns.runway=null", "--out", "fit"
        )
        self.assertRegex(message, "traffic.columns.runway: 2000 of the 2000 arrivals could have used more")


class Solve(ProgramTest):
    FOUR = {
        "separation": STEADY["separation"],
        "aircraft": [
            {"id": name, "category": "jet", "earliest": 0, "target": 0, "latest": 900} for name in "ABCD"
        ],
    }

    def solve(self, instance, *flags):
        return json.loads(self.call("solve", self.write("i.yaml", instance), "--json", *flags).stdout)

    def test_takes_a_number_of_runways_or_a_layout(self):
        link = {"runways": list(TWO), "landing_landing": "40s"}
        for keys, flags, times, runways in (
            ({}, ["--runways", 2], [0, 0, 60, 60], {"1", "2"}),
            ({"runways": 3}, [], [0, 0, 0, 60], {"1", "2", "3"}),
            ({"runways": TWO, "between_runways": [link]}, [], [0, 40, 80, 120], set(TWO)),
            ({"runways": TWO | {"south": {"extra_time": "100s"}}}, [], [0, 60, 100, 120], set(TWO)),
        ):
            for policy in ("tower", "fcfs", "swap", "search", "exact"):
                found = self.solve(self.FOUR | keys, *flags, "--policy", policy)
                self.assertEqual([landing["time"] for landing in found["landings"]], times, (keys, policy))
                self.assertEqual({landing["runway"] for landing in found["landings"]}, runways)
            self.assertEqual((found["status"], found["cost"]), ("optimal", sum(times)))

    def test_refuses_runways_that_cannot_be(self):
        self.assertIn("--runways", self.refused("solve", self.write("i.yaml", self.FOUR), "--runways", 0))
        self.write("i.yaml", self.FOUR | {"runways": {"north": {"use": "departures"}}})
        self.assertRegex(self.refused("solve", "i.yaml"), r'i\.yaml:1: runways: no runway takes "A"')


if __name__ == "__main__":
    unittest.main()
