"""Delay in minutes and money, the ranking of scenarios, and who pays, against sums over the tables."""

import collections
import itertools
import statistics
import unittest

from program import MIXED, ProgramTest

COSTS = {"currency": "EUR", "arrival_minute": 84, "departure_minute": 62, "days_per_year": 300}
PRICED = MIXED | {"days": 12, "costs": COSTS}
CLOSED = [{"from": "06:00", "to": "07:00", "runway": "closed"}]
STUDENTS_T = 2.200985160  # For 95% and 11 degrees of freedom.


def timetable(header="id,time,type", name="{airline}{number}"):
    rows = [
        (name + ",06:{number:02},{type}").format(airline=airline, number=number, type=kind)
        for number, airline, kind in zip(
            range(40), itertools.cycle(["BA", "EZY", "U2", "BA"]), itertools.cycle(["A320", "B744", "E190"])
        )
    ]
    return "\n".join([header, *rows])


class CostsTest(ProgramTest):
    def money(self, folder, policy, loss_seconds=(0, 0)):
        """For a year of days like each of the folder's."""
        return [
            300 / 60 * 84 * (int(row["total_delay"]) + loss_seconds[0] * int(row["lost_arrivals"]))
            + 300 / 60 * 62 * (int(row["departure_total_delay"]) + loss_seconds[1] * int(row["cancelled"]))
            for row in self.rows(f"{folder}/days.csv")
            if row["policy"] == policy
        ]

    def assert_mean(self, figures, field, values):
        mean, margin = statistics.mean(values), STUDENTS_T * statistics.stdev(values) / 12**0.5
        for found, expected in zip(
            [figures[field], *figures[f"{field}_ci95"]], [mean, mean - margin, mean + margin]
        ):
            self.assertAlmostEqual(found, expected, delta=0.01)

    def compare(self, base, *variants):
        files = [self.write("base.yaml", base)]
        files += [
            self.write(f"v{n}.yaml", {"extends": "base.yaml"} | own) for n, own in enumerate(variants, 1)
        ]
        self.text = self.call("compare", *files, "--out", "out", "--landings").stdout
        return self.json("out/compare.json")


class Money(CostsTest):
    def test_of_a_run_with_and_without_its_lost_flights(self):
        summary = self.simulate(self.write("s.yaml", PRICED | {"events": CLOSED}))
        self.assertGreater(summary["policies"][0]["diverted"], 0)
        prices = summary["diversion_delay"], summary["cancellation_delay"]
        for stem, losses in (("money", (0, 0)), ("money_with_diversions", prices)):
            first, later = (self.money("out", own["name"], losses) for own in summary["policies"])
            self.assert_mean(summary["policies"][1], f"{stem}_per_year", later)
            self.assert_mean(
                summary["comparisons"][0], f"{stem}_change_per_year", [b - a for a, b in zip(first, later)]
            )
        rows = self.rows("out/days.csv")[::2]
        minutes = [(int(row["total_delay"]) + int(row["departure_total_delay"])) / 60 for row in rows]
        self.assert_mean(summary["policies"][0], "delay_minutes_per_day", minutes)

    def test_of_a_comparison_and_in_the_terminal(self):
        found = self.compare(PRICED, {"conditions": {"stretch": 1.2}})
        for pair in found["comparisons"]:
            first, later = (self.money(f"out/scenario-{n}", pair["policy"]) for n in (1, 2))
            self.assert_mean(pair, "money_change_per_year", [b - a for a, b in zip(first, later)])
            self.assertGreater(pair["money_change_per_year"], 0)
            self.assertIn(f"{pair['money_change_per_year']:+,.0f} ± ", self.text)

    def test_of_a_sweep(self):
        self.call("sweep", self.write("s.yaml", PRICED), "--vary", "scale=1,1.2", "--out", "out")
        row = self.rows("out/sweep.csv")[-1]
        self.assertAlmostEqual(
            float(row["money_per_year"]), statistics.mean(self.money("out/point-2", "swap")), 2
        )

    def test_is_not_shown_without_costs(self):
        self.compare(MIXED, {"scale": 1.1})
        for text in (self.text, *(path.read_text() for path in self.folder.glob("out/**/[sc][uo]m*.json"))):
            self.assertNotRegex(text.replace('"by_money": false', ""), "money|a year")

    def test_other_prices_and_missing_ones_are_warned_of(self):
        found = self.compare(PRICED, {"costs": {"arrival_minute": 90}}, {"costs": None})
        self.assertRegex(
            " ".join(found["warnings"]), "v1 has other costs.* only one of base and v2 has costs"
        )
        self.assertEqual(["money_change_per_year" in pair for pair in found["comparisons"]], [1, 1, 0, 0])
        self.assertFalse(found["rankings"][0]["by_money"])

    def test_a_finished_run_takes_new_prices_without_flying_again(self):
        self.simulate(self.write("s.yaml", MIXED | {"days": 12}), "--landings")
        done = self.call("run", self.write("s.yaml", PRICED), "--landings", "--resume", "--out", "out")
        self.assertIn("resumed after 12 days", done.stderr)
        self.simulate("s.yaml", "--landings", out="plain")
        self.assert_same_files("out", "plain")

    def test_bad_costs(self):
        self.write("base.yaml", PRICED)
        for costs, message in {
            "{arrival_minute: -1}": "costs.arrival_minute: expected a number from 0",
            "{departure_minute: null}": 'costs: missing key "departure_minute"',
            "{currency: null}": 'costs: missing key "currency"',
            "{currency: 84}": "costs.currency: expected a currency",
            "{days_per_year: 0}": "costs.days_per_year: expected",
            "{currency: USD}": 'costs.currency: v.yaml is in "USD" and base.yaml in "EUR"',
        }.items():
            variant = self.write("v.yaml", f"extends: base.yaml\ncosts: {costs}")
            self.assertIn(f"v.yaml:2: {message}", self.refused("compare", "base.yaml", variant))
        self.call(
            "check", self.write("v.yaml", "extends: base.yaml\ndepartures: ~\ncosts: {departure_minute: ~}")
        )


class Ranking(CostsTest):
    def test_two_options_are_told_apart_by_their_own_paired_days(self):
        stretches = [{"conditions": {"stretch": stretch}} for stretch in (1.21, 1.2, 0.9)]
        found = self.compare(PRICED, *stretches, {"seed": 2}, {})
        for ranking in found["rankings"]:
            days = {
                own["name"]: self.money(f"out/{own['folder']}", ranking["policy"])
                for own in found["scenarios"]
            }
            self.assertEqual(
                [own["scenario"] for own in ranking["options"]],
                sorted(days, key=lambda name: sum(days[name])),
            )
            for option in ranking["options"]:
                verdicts = {}
                for name in days.keys() - {option["scenario"]}:
                    gaps = [a - b for a, b in zip(days[option["scenario"]], days[name])]
                    is_sure = abs(statistics.mean(gaps)) > STUDENTS_T * statistics.stdev(gaps) / 12**0.5
                    verdicts[name] = "tied" if not is_sure else "better" if sum(gaps) > 0 else "worse"
                counts = collections.Counter(verdicts.values())
                self.assertCountEqual(
                    option["not_told_from"], [name for name in verdicts if verdicts[name] == "tied"]
                )
                self.assertEqual(
                    (option["best_rank"], option["worst_rank"]), (1 + counts["better"], 6 - counts["worse"])
                )
        options = {own["scenario"]: own for own in found["rankings"][0]["options"]}
        self.assertIn("v5", options["base"]["not_told_from"])
        self.assertNotIn("v1", options["v2"]["not_told_from"])

    def test_diverting_flights_does_not_win(self):
        found = self.compare(
            PRICED | {"events": CLOSED, "window": {"diversion_delay": "90min"}},
            {"window": {"max_delay": "5min"}},
        )
        self.assertLess(found["comparisons"][0]["money_change_per_year"], 0)
        self.assertTrue(found["rankings"][0]["counts_losses"])
        self.assertEqual(found["rankings"][0]["options"][0]["scenario"], "base")

    def test_a_lost_flight_counts_the_same_in_every_scenario(self):
        found = self.compare(PRICED | {"events": CLOSED}, {"window": {"diversion_delay": "50min"}})
        self.assertEqual(found["comparisons"][0]["money_with_diversions_change_per_year"], 0)

    def test_neither_prices_nor_a_single_day_make_a_winner(self):
        for costs in ({"days_per_year": 100}, {"arrival_minute": 0}):
            self.assertFalse(self.compare(PRICED, {"costs": costs})["rankings"][0]["by_money"])
        free = PRICED | {"costs": COSTS | {"arrival_minute": 0, "departure_minute": 0}}
        ranking = self.compare(free, {"days": 1})["rankings"][0]
        self.assertFalse(ranking["by_money"])
        self.assertTrue(all(option["not_told_from"] for option in ranking["options"]))
        self.assertIn(
            "currency",
            self.refused("sweep", self.write("s.yaml", PRICED), "--vary", "costs.currency=EUR,USD"),
        )

    def test_leads_with_the_policy_that_most_scenarios_run(self):
        found = self.compare(PRICED, {"policies": ["swap"]}, {"scale": 1.1})
        self.assertEqual(
            [(own["policy"], len(own["options"])) for own in found["rankings"]],
            [("swap", 3), ("arrivals-first", 2)],
        )


class WhoPays(CostsTest):
    def scenario(self, flights):
        listed = {"file": self.write("flights.csv", flights), "lateness_sd": "3min"}
        return PRICED | {"traffic": listed, "window": {"max_delay": "20min"}, "policies": ["tower", "swap"]}

    def airlines(self, flights, **more):
        scenario = self.scenario(flights)
        scenario["traffic"] |= more
        policy = self.simulate(self.write("s.yaml", scenario), "--days", 1)["policies"][0]
        return {own["airline"]: own["flights"] for own in policy.get("by_airline", [])}

    def test_every_part_equals_the_sum_over_its_flights_under_another_wake_scheme(self):
        scenario = self.scenario(timetable())
        scenario["departures"] = MIXED["departures"] | {"mix": {"A320": 3, "B744": 1}}
        found = self.compare(scenario, {"separation": "recat-eu", "days": 8})
        expected = collections.defaultdict(float)
        for (folder, sign), (table, price) in itertools.product(
            (("scenario-1", -1 / 12), ("scenario-2", 1 / 8)), (("landings", 84), ("takeoffs", 62))
        ):
            for row in self.rows(f"out/{folder}/{table}.csv"):
                groups = {
                    "operation": "arrivals" if table == "landings" else "departures",
                    "category": "heavy" if row["type"] == "B744" else "medium",
                    "hour": int(row["target"]) // 3600,
                    "airline": next(
                        (code for code in ("BA", "EZY", "U2") if row["flight"].startswith(code)), None
                    ),
                }
                for kind, group in groups.items():
                    expected[row["policy"], kind, group] += sign * int(row["delay"] or 0) / 60 * price * 300
        shown = {}
        for burden, pair in zip(found["who_pays"], found["comparisons"]):
            for kind in ("operation", "category", "hour", "airline"):
                entries = burden[f"by_{kind}"]
                shown |= {(pair["policy"], kind, own[kind]): own["money_change_per_year"] for own in entries}
                field = "money_with_diversions_change_per_year"
                self.assertNotAlmostEqual(pair[field], pair["money_change_per_year"], 0)
                self.assertAlmostEqual(sum(own[field] for own in entries), pair[field], 2)
        self.assertEqual(shown.keys(), expected.keys())
        for key, value in expected.items():
            self.assertAlmostEqual(shown[key], value, 2, key)

    def test_categories_of_two_schemes_are_not_matched_without_types(self):
        found = self.compare(
            PRICED, {"separation": "recat-eu", "traffic": {"mix": {"medium": None, "heavy": None, "D": 1}}}
        )
        self.assertIsNone(found["who_pays"][0]["by_category"])
        self.assertIsNone(found["who_pays"][0]["by_airline"])

    def test_airlines_come_from_a_column_or_from_real_flight_numbers(self):
        expected = {"BA": 20, "EZY": 10, "U2": 10}
        self.assertEqual(self.airlines(timetable()), expected)
        self.assertEqual(
            self.airlines(timetable("Carrier Code,time,type", "{airline}").replace("BA", "ba", 3)), expected
        )
        self.assertEqual(
            self.airlines(timetable("who,time,type", "{airline}"), columns={"airline": "who"}), expected
        )
        for serial in ("F{number:03}", "ARR{number}", "{number}"):
            self.assertEqual(self.airlines(timetable(name=serial)), {})

    def test_shards_and_a_resumed_run_give_the_same(self):
        scenario = self.write("s.yaml", self.scenario(timetable()))
        self.assertEqual(len(self.simulate(scenario, "--landings")["who_pays"][0]["by_airline"]), 4)
        self.simulate_in_shards(scenario, "--landings")
        self.simulate(scenario, "--landings", "--days", 5, out="resumed")
        self.simulate(scenario, "--landings", "--resume", out="resumed")
        for folder in ("merged", "resumed"):
            self.assert_same_files("out", folder)


if __name__ == "__main__":
    unittest.main()
