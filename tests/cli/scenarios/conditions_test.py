"""`conditions`, which stretches the separations, with each other feature."""

import unittest

from program import EVERY_POLICY, MIXED, PEAK, ProgramTest

DATES = ["2025-03-01", "2025-03-02", "2025-03-04"]
ONE_GAP = {"categories": ["jet"], "seconds": [[90]]}


class Conditions(ProgramTest):
    def bunched(self, conditions, **more):
        """A scenario in which three flights are due at once on each date."""
        self.write("t.csv", "time\n" + "".join(f"{date} 06:01\n" * 3 for date in DATES))
        traffic = {"file": "t.csv", "category": "jet"}
        return self.write(
            "s.yaml", {"separation": ONE_GAP, "traffic": traffic, "conditions": conditions} | more
        )

    def test_each_date_has_its_product_and_halves_round_up(self):
        conditions = {"stretch": 1.05, "by_date": {DATES[1]: 1.11111, "4 March 2025": 0.5}}
        self.simulate(self.bunched(conditions, policies=EVERY_POLICY))
        self.assertEqual(
            {(row["date"], row["stretch"], row["max_delay"]) for row in self.rows("out/days.csv")},
            {(DATES[0], "1.05", "190"), (DATES[1], "1.1667", "210"), (DATES[2], "0.525", "94")},
        )

    def test_no_gap_shrinks_below_a_second(self):
        table = {"categories": ["jet"], "seconds": [[3]]}
        spacing = dict.fromkeys(("same_route", "diverging", "before_landing"), "2s")
        departures = {
            "file": "t.csv",
            "category": "jet",
            "spacing": spacing | {"after_landing": {"jet": "1s"}},
        }
        self.simulate(self.bunched({"stretch": 0.1}, separation=table, departures=departures), "--landings")
        times = [
            int(row[column])
            for column in ("landing", "takeoff")
            for row in self.rows(f"out/{column}s.csv")
            if (row["policy"], row["day"]) == ("swap", "1")
        ]
        self.assertEqual(sorted(times), list(range(min(times), min(times) + 6)))

    def test_an_events_spacing_is_not_stretched(self):
        self.simulate(
            self.bunched(
                {"stretch": 1.5}, events=[{"from": "06:00", "to": "07:00", "min_separation": "150s"}]
            )
        )
        self.assertEqual({row["max_delay"] for row in self.rows("out/days.csv")}, {"300"})

    def test_is_the_same_as_a_wider_table(self):
        day = {"days": 4, "traffic": {"periods": [{"from": "06:00", "to": "08:00", "rate": 25}]}}
        day |= {
            "uncertainty": {"eta_sd": "60s", "spacing_sd": "10s", "go_arounds": 0.05},
            "policies": EVERY_POLICY,
        }
        narrow = day | {"separation": ONE_GAP, "conditions": {"stretch": 1.5}}
        stretched = self.simulate(self.write("s.yaml", narrow), "--landings")
        wide = self.simulate(
            "s.yaml",
            "--landings",
            "--set",
            "conditions=null",
            "--set",
            "separation.seconds=[[135]]",
            out="wide",
        )
        expected = [row | {"stretch": row["stretch"] and "1.5"} for row in self.rows("wide/landings.csv")]
        self.assertEqual(self.rows("out/landings.csv"), expected)
        self.assertEqual(stretched["demand"], wide["demand"])

    def test_does_not_thin_traffic_that_is_given_as_a_load(self):
        plain = self.simulate(self.write("s.yaml", PEAK))["policies"][0]
        self.assertEqual({(row["date"], row["stretch"]) for row in self.rows("out/days.csv")}, {("", "1")})
        stretched = self.simulate("s.yaml", "--set", "conditions.stretch=1.2")["policies"][0]
        self.assertEqual(stretched["flights"], plain["flights"])
        self.assertGreater(stretched["cost_per_day"], plain["cost_per_day"])

    def test_shards_and_resuming_keep_each_date_to_its_factor(self):
        more = {"days": 7, "departures": MIXED["departures"]}
        scenario = self.bunched({"by_date": {DATES[1]: 1.3}}, **more)
        self.simulate(scenario, "--landings", out="plain")
        self.assertEqual(
            [row["stretch"] for row in self.rows("plain/days.csv")][::2],
            ["1", "1.3", "1", "1", "1.3", "1", "1"],
        )
        self.simulate_in_shards(scenario, "--landings")
        self.simulate(scenario, "--landings", "--days", 4)
        resume = ["run", scenario, "--landings", "--resume", "--out", "out"]
        self.assertIn("1.4", self.refused(*resume, "--set", f"conditions.by_date.{DATES[1]}=1.4"))
        self.call(*resume)
        for folder in ("merged", "out"):
            self.assert_same_files("plain", folder)

    def test_bad_input_names_its_place(self):
        for conditions, message in (
            ({"stretch": 0}, "s.yaml:1: conditions.stretch: .*0.1"),
            ({"by_date": {"2025-02-30": 1}}, "conditions.by_date.2025-02-30: is not a date"),
            ({"by_date": {DATES[0]: 1, "1 March 2025": 2}}, "repeats the date 2025-03-01"),
            ({"by_date": {DATES[0]: -1}}, "conditions.by_date.2025-03-01: "),
        ):
            self.assertRegex(self.refused("run", self.bunched(conditions)), message)
        undated = self.write("s.yaml", PEAK | {"conditions": {"by_date": {DATES[0]: 1.1}}})
        self.assertIn("needs a timetable with dates", self.refused("run", undated))
        warned = self.call("check", self.bunched({"by_date": {"2025-03-03": 1.1}}))
        self.assertIn("lacks 1 of these dates, first 2025-03-03", warned.stderr)


if __name__ == "__main__":
    unittest.main()
