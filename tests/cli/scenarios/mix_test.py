"""A mix by aircraft type, and a mix for each period."""

import collections
import re
import unittest

from program import ProgramTest

FLEET = {"A320": 6, "B77W": 2, "e190": 1, "388": 1}
MORNING = [{"from": "06:00", "to": "10:00", "rate": 20}]


def by_type(**keys):
    return {
        "days": 20,
        "separation": "icao",
        "policies": ["fcfs"],
        "traffic": {"mix": FLEET, "periods": MORNING},
    } | keys


class ByType(ProgramTest):
    def flown(self, scenario, *flags):
        self.simulate(self.write("s.yaml", scenario), "--landings", *flags)
        return [
            row
            for name in ("landings", "takeoffs")
            if (self.folder / f"out/{name}.csv").exists()
            for row in self.rows(f"out/{name}.csv")
        ]

    def test_every_scheme_meets_the_very_same_flights(self):
        periods = MORNING + [{"from": "10:00", "to": "11:00", "rate": 10, "mix": {"AT76": 1, "A320": 1}}]
        scenario = by_type(traffic={"mix": FLEET, "periods": periods}, departures={"periods": MORNING})
        seen = []
        for scheme, categories in (
            ("icao", {"A320": "medium", "B77W": "heavy", "e190": "medium", "388": "super", "AT76": "medium"}),
            ("recat-eu", {"A320": "D", "B77W": "B", "e190": "E", "388": "A", "AT76": "E"}),
        ):
            rows = self.flown(scenario, "--set", f"separation={scheme}")
            self.assertEqual({(row["type"], row["category"]) for row in rows}, categories.items())
            seen.append(
                [(row["day"], row["flight"], row["target"], row["type"], row.get("route")) for row in rows]
            )
            self.simulate("out/scenario.yaml", "--landings", out="again")
            self.assert_same_files("out", "again")
        self.assertEqual(*seen)

    def test_types_come_by_their_weights_in_whatever_order_they_are_given(self):
        rows = self.flown(by_type())
        for name, count in collections.Counter(row["type"] for row in rows).items():
            self.assertAlmostEqual(count / len(rows), FLEET[name] / 10, delta=0.035)
        self.assertEqual(
            self.flown(by_type(traffic={"mix": dict(reversed(FLEET.items())), "periods": MORNING})), rows
        )

    def test_types_reach_a_table_of_ones_own_and_override_the_built_in_classes(self):
        own = {"categories": ["A320", "big"], "seconds": [[80, 80], [140, 100]]}
        for separation, keys, expected in (
            (own, {"mix": {"A320": 1}}, ("", "A320")),
            (own, {"mix": {"=Blimp": 1}, "types": {"=blimp": "big"}}, ("'=Blimp", "big")),
            ("icao", {"mix": {"73H": 1}, "types": {"B738": "heavy"}}, ("73H", "heavy")),
        ):
            rows = self.flown(by_type(days=1, separation=separation, traffic=keys | {"periods": MORNING}))
            self.assertEqual({(row["type"], row["category"]) for row in rows}, {expected})
            self.call("check", "out/scenario.yaml")

    def test_a_timetables_types_are_listed_as_it_spells_them(self):
        self.write("t.csv", "time,type\n06:00,73H\n06:10,B77W\n")
        self.assertEqual(
            [row["type"] for row in self.flown({"traffic": {"file": "t.csv"}, "policies": ["fcfs"]})],
            ["73H", "B77W"],
        )

    def test_bad_mixes(self):
        for change, message in (
            (
                "traffic.mix.QQQ9=1",
                'traffic.mix.QQQ9: unknown category or aircraft type "QQQ9".*traffic.types',
            ),
            ("traffic.mix={hevy: 1}", 'unknown category "hevy"; did you mean "heavy"'),
            ("traffic.mix.heavy=1", 'traffic.mix.A320: is an aircraft type, but "heavy" is a category'),
            ("traffic.periods.0.mix={medium: 1, B744: 1}", "traffic.periods.0.mix.B744: .*ambiguous"),
            ("traffic.periods.0.mix={A320: 0}", "needs a type with a weight above 0"),
            ("traffic.mix.A320=-1", "traffic.mix.A320: "),
            ("separation={categories: [x], seconds: [[90]]}", "built-in types reach only the presets"),
        ):
            self.assertRegex(self.refused("check", self.write("s.yaml", by_type()), "--set", change), message)
        idle = by_type(traffic={"periods": MORNING, "types": {"A320": "heavy"}})
        self.assertIn("or a mix by type", self.refused("check", self.write("s.yaml", idle)))


class ByPeriod(ProgramTest):
    DAWN = {
        "days": 5,
        "separation": "icao",
        "policies": ["fcfs"],
        "traffic": {
            "mix": {"medium": 1},
            "periods": [
                {"from": "07:00", "to": "09:00", "load": 0.5},
                {"from": "05:00", "to": "07:00", "load": 0.5, "mix": {"heavy": 1}},
            ],
        },
    }

    def test_sets_its_flights_its_load_and_its_capacity(self):
        summary = self.simulate(self.write("s.yaml", self.DAWN), "--landings")
        flights = {(int(row["target"]) < 7 * 3600, row["category"]) for row in self.rows("out/landings.csv")}
        self.assertEqual(flights, {(True, "heavy"), (False, "medium")})
        for hour in summary["demand"]["by_hour"]:
            self.assertAlmostEqual(hour["capacity"], 3600 / (102 if hour["hour"] < 7 else 80))
        self.assertEqual(re.findall(r":00 .* ([\d.]+)\n", self.call("check", "s.yaml").stdout), ["0.50"] * 4)

    def test_departures_have_their_own_or_the_whole_days(self):
        periods = [
            {"from": "05:00", "to": "07:00", "rate": 10, "mix": {"light": 1}},
            {"from": "07:00", "to": "12:00", "rate": 10},
        ]
        self.simulate(self.write("s.yaml", self.DAWN | {"departures": {"periods": periods}}), "--landings")
        flights = {(int(row["target"]) < 7 * 3600, row["category"]) for row in self.rows("out/takeoffs.csv")}
        self.assertEqual(flights, {(True, "light"), (False, "medium"), (False, "heavy")})


if __name__ == "__main__":
    unittest.main()
