"""A timetable's `earliest` and `latest`, which give one flight its own window."""

import random
import unittest

from flight_files import FlightFileTest, clock, workbook
from program import EVERY_POLICY, RESULTS

COLUMNS = {"earliest": "from", "latest": "until"}
HEADER = "id,time,from,until\n"
TEN = 10 * 3600


class OwnWindows(FlightFileTest):
    def with_rows(self, rows, section="departures", top=None, **keys):
        top = {"policies": EVERY_POLICY, **(top or {})}
        return self.scenario(HEADER + rows, section, top, columns=COLUMNS, category="medium", **keys)

    def times(self, rows, section="departures", top=None, **keys):
        """For each policy, each flight's seconds after 10:00, or None if it was lost."""
        table = "takeoffs" if section == "departures" else "landings"
        self.flown(self.with_rows(rows, section, top, **keys), table=table)
        found = {}
        for row in self.flights:
            time = row[table.removesuffix("s")]
            found.setdefault(row["policy"], {})[row["flight"]] = int(time) - TEN if time else None
        self.assertEqual(len(found), len(EVERY_POLICY))
        return found

    def test_a_flight_that_waits_for_its_slot_holds_nobody_up(self):
        rows = "A,10:00,,\nSLOT,10:01,10:25,10:40\nB,10:02,,\nC,10:04,,\n"
        for policy, times in self.times(rows, routes=["one"]).items():
            self.assertEqual(times, {"A": 0, "B": 120, "C": 240, "SLOT": 1500}, policy)
        slot = next(row for row in self.flights if row["flight"] == "SLOT")
        self.assertEqual(
            (clock(slot["earliest"]), clock(slot["latest"]), slot["delay"]), ("10:25", "10:40", "0")
        )

    def test_a_tight_window_goes_first_or_is_lost(self):
        times = self.times("A,10:00,,\nB,10:00,,\nURGENT,10:00:10,,10:00:30\n", "traffic")
        self.assertEqual(times["fcfs"], {"A": 0, "B": 80, "URGENT": None})
        for policy in ("swap", "search", "exact", "hindsight"):
            self.assertEqual(times[policy], {"URGENT": 10, "A": 90, "B": 170}, policy)
        for policy, flown in self.times("A,10:00,,10:01\nB,10:00,,10:01\n", "traffic").items():
            self.assertCountEqual(flown.values(), [0, None], policy)

    def test_a_window_may_be_wider_than_the_usual_one(self):
        closed = {"events": [{"from": "09:00", "to": "11:00", "runway": "closed"}]}
        for policy, times in self.times("A,10:00,,\nB,10:00,,11:30\n", "traffic", closed).items():
            self.assertEqual(times, {"A": None, "B": 3600}, policy)

    def test_an_arrival_may_land_early_but_a_departure_never_leaves_so(self):
        rows = "A,10:00,09:50,\nB,10:00,,\n"
        self.assertEqual(self.times(rows, "traffic")["exact"], {"A": -40, "B": 40})
        self.assertEqual(self.times(rows, routes=["one"])["exact"], {"A": 0, "B": 110})

    def test_no_policy_breaks_one_whatever_the_noise(self):
        draws = random.Random(1)
        windows, rows = {}, ""
        for number in range(60):
            time = TEN + 60 * draws.randrange(90)
            opens = time + 60 * draws.randrange(-5, 20)
            closes = max(time, opens) + 60 * draws.randrange(3, 15)
            windows[f"F{number}"] = range(opens, closes + 1)
            rows += f"F{number},{clock(time)},{clock(opens)},{clock(closes)}\n"
        noise = {"eta_sd": "60s", "spacing_sd": "10s", "pop_ups": 0.2, "go_arounds": 0.1}
        for section in ("traffic", "departures"):
            self.times(rows, section, {"uncertainty": noise, "days": 3}, lateness_sd="3min")
            times = [(row["flight"], row.get("landing") or row.get("takeoff")) for row in self.flights]
            flown = [(flight, int(time)) for flight, time in times if time]
            self.assertGreater(len(flown), len(times) / 2)
            self.assertEqual([pair for pair in flown if pair[1] not in windows[pair[0]]], [])

    def test_a_window_may_cross_midnight_and_come_from_a_workbook(self):
        rows = [HEADER.strip().split(","), ["A", "2031-05-01 23:50", "00:05", "2031-05-02 00:20"]]
        self.flown(self.scenario(workbook({"day": rows}), columns=COLUMNS, category="medium"))
        self.assertEqual([clock(self.flights[0][name]) for name in ("landing", "latest")], ["24:05", "24:20"])

    def test_shards_and_the_stored_scenario_agree(self):
        scenario = self.with_rows(
            "A,10:00,10:02,10:04\nB,10:01,,10:03\n", "traffic", {"days": 4}, lateness_sd="2min"
        )
        self.simulate(scenario, "--landings")
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.simulate_in_shards(scenario, "--landings")
        for other in ("again", "merged"):
            self.assert_same_files("out", other, RESULTS)

    def test_a_bad_cell_is_named_with_its_line_and_cause(self):
        for row, column, cause in (
            ("B,10:00,soon,", "from", "soon"),
            ("B,10:00,10:30,10:20", "until", "before the earliest time"),
            ("B,10:00,,09:55", "until", "could never be met"),
            ("B,10:00,10:05Z,", "from", "offset"),
        ):
            message = self.refused("check", self.with_rows(f"A,09:00,,\n{row}\n"))
            self.assertRegex(message, f'flights:3: column "{column}": .*{cause}')
        skipping = self.with_rows("A,09:00,,\nB,10:00,soon,\n", bad_rows="skip")
        self.assertRegex(self.call("check", skipping).stdout, r"skipped: unreadable window +1")

    def test_a_missing_column_is_named(self):
        self.assertRegex(
            self.error_of("time,type,from\n10:00,A320,\n", columns=COLUMNS), 'flights:1: .*"until"'
        )


if __name__ == "__main__":
    unittest.main()
