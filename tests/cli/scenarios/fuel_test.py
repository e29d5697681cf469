"""Fuel goes by the aircraft's type wherever that is known."""

import unittest

from program import ProgramTest

# In kg a minute, in the air and on the ground, from EUROCONTROL's Standard Inputs.
RATES = {
    "CRJ9": (19.9, 8.2),
    "E195": (19.9, 8.2),
    "DH8D": (19.9, 8.2),
    "A320": (35.2, 11.7),
    "B752": (35.2, 11.7),
    "B77W": (85.2, 25.8),
}
OWN_TABLE = {"categories": ["jet"], "seconds": [[90]]}


class FuelByType(ProgramTest):
    def rates(self, table):
        """What each type burnt in a minute of delay."""
        late = [row for row in self.rows(f"out/{table}.csv") if row["delay"] and int(row["delay"]) >= 30]
        return {(row["type"], round(60 * float(row["fuel"]) / int(row["delay"]), 1)) for row in late}

    def test_is_the_same_under_every_scheme_from_a_mix_or_a_timetable(self):
        self.write("t.csv", "time,type\n" + "".join(f"10:00,{name}\n" for name in [*RATES] * 2))
        generated = {
            "mix": dict.fromkeys(RATES, 1),
            "periods": [{"from": "06:00", "to": "09:00", "rate": 24}],
        }
        for scheme in ("icao", "recat-eu", "faa-cwt", "faa-classic", "kulida-2019", OWN_TABLE):
            for traffic in (generated, {"file": "t.csv"}):
                if scheme is OWN_TABLE:
                    traffic = traffic | {"types": dict.fromkeys(RATES, "jet")}
                scenario = {"separation": scheme, "traffic": traffic, "departures": traffic, "days": 2}
                self.simulate(self.write("s.yaml", scenario), "--landings")
                for phase, table in enumerate(("landings", "takeoffs")):
                    self.assertEqual(self.rates(table), {(name, own[phase]) for name, own in RATES.items()})

    def test_a_comparison_of_schemes_that_space_alike_shows_no_change(self):
        traffic = {"mix": {"E190": 1}, "periods": [{"from": "06:00", "to": "09:00", "rate": 36}]}
        files = [
            self.write(f"{scheme}.yaml", {"separation": scheme, "traffic": traffic, "days": 5})
            for scheme in ("icao", "recat-eu")
        ]
        self.call("compare", *files, "--policies", "fcfs", "--out", "out")
        comparison = self.json("out/compare.json")
        self.assertGreater(comparison["scenarios"][0]["policies"][0]["fuel_per_day"], 1000)
        self.assertEqual(
            [comparison["comparisons"][0][name] for name in ("mean_delay_change", "fuel_change")], [0, 0]
        )

    def test_a_stated_rate_comes_first_and_an_unknown_type_goes_by_its_category(self):
        self.write("t.csv", "time,type\n10:00,A320\n10:00,CRJ9\n10:00,ZZZZ\n")
        scenario = {"separation": "icao", "traffic": {"file": "t.csv", "unknown_type": "medium"}}
        for fuel, expected in (({}, (19.9, 35.2)), ({"airborne": {"medium": 30}}, (30, 30))):
            self.simulate(self.write("s.yaml", scenario | {"fuel": fuel}), "--landings", "--policies", "fcfs")
            self.assertEqual(self.rates("landings"), set(zip(("CRJ9", "ZZZZ"), expected, strict=True)))

    def test_weights_by_fuel_tell_two_types_of_one_category_apart(self):
        self.write("t.csv", "time,type\n10:00,CRJ9\n10:00,A320\n")
        for scheme in ("icao", "recat-eu"):
            scenario = {"separation": scheme, "traffic": {"file": "t.csv"}, "planning": {"weights": "fuel"}}
            summary = self.simulate(
                self.write("s.yaml", scenario), "--landings", "--policies", "swap,exact,hindsight"
            )
            self.assertEqual(self.rates("landings"), {("CRJ9", 19.9)})
            for policy in summary["policies"]:
                self.assertEqual(policy["cost_per_day"], round(round(19.9 / 35.2, 3) * 80**2))


if __name__ == "__main__":
    unittest.main()
