"""`slots`, against a search that edits the timetable by hand and runs every trial whole."""

import collections
import random
import unittest

import weather_model
from program import EXAMPLES, SHARED, ProgramTest, needs_shared

SIDES = {"arrivals": "A", "departures": "D"}
FILES = ["slots.json", "periods.csv", "requests.csv", "timetable.csv", "departure-timetable.csv"]
WISHES = "id,arrival,departure,type\n"


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def busy_morning():
    """Rows of id, operation, minutes and type, with a peak from 07:00."""
    luck = random.Random(4)
    times = [luck.randrange(360, 540, 5) for _ in range(56)] + [
        luck.randrange(420, 450, 5) for _ in range(14)
    ]
    return [(f"X{n}", "AD"[n % 2], time, "B789" if n % 9 == 0 else "A320") for n, time in enumerate(times)]


def scenario_for(file, **keys):
    arrivals = {"file": file, "where": {"op": "A"}, "taxi": "7min", "lateness_sd": "6min"}
    departures = arrivals | {"where": {"op": "D"}, "taxi": "12min", "routes": ["N", "S"]}
    usual = {"days": 8, "separation": "icao", "policies": ["tower"], "draws": "by-id"}
    return usual | {"traffic": arrivals, "departures": departures} | keys


class SlotsTest(ProgramTest):
    def schedule(self, rows, name="t", **keys):
        lines = "".join(f"{flight},{op},{clock(time)},{kind}\n" for flight, op, time, kind in rows)
        self.write(f"{name}.csv", "id,op,time,type\n" + lines)
        return self.write(f"{name}.yaml", scenario_for(f"{name}.csv", **keys))

    def slots(self, scenario, wishes=None, *flags, out="slots"):
        wishlist = ["--wishlist", self.write("w.csv", wishes)] if wishes else []
        self.printed = self.call("slots", scenario, *wishlist, "--out", out, *flags)
        return self.json(f"{out}/slots.json")

    def listed(self, table, flight):
        return [row["time"] for row in self.rows(f"slots/{table}.csv") if row["id"] == flight]

    def delays(self, scenario, first_day=1, last_day=8):
        """Each flight's delays. One that is lost counts as the default of 90 min."""
        self.simulate(scenario, "--landings", "--days", last_day, "--jobs", 1)
        delays = collections.defaultdict(list)
        for op, table in (("A", "landings"), ("D", "takeoffs")):
            for row in self.rows(f"out/{table}.csv"):
                if int(row["day"]) >= first_day:
                    delays[row["flight"], op].append(int(row["delay"] or 5400))
        return delays

    def means(self, rows, delays):
        by_period = collections.defaultdict(list)
        for flight, op, time, _ in rows:
            by_period[clock(time // 30 * 30), op] += delays[flight, op]
        return {key: sum(each) / len(each) for key, each in by_period.items()}


class AgainstPlainRuns(SlotsTest):
    def search(self, rows, wishes, limit):
        """Each request's move, the period in its way and the delay that it adds."""
        delays = self.delays(self.schedule(rows, "trial"))
        stands = self.means(rows, delays)
        failing = {period for (period, _), mean in stands.items() if mean > limit}
        allowed = {key: mean + limit / 20 for key, mean in stands.items() if mean > limit}
        decisions = []
        for flight, *times in wishes:
            granted = in_the_way = added = None
            for move in (0, -5, 5, -10, 10):
                legs = [(flight, op, time + move, "A320") for op, time in zip("AD", times) if time]
                closed = [clock(leg[2] // 30 * 30) for leg in legs if clock(leg[2] // 30 * 30) in failing]
                if closed:
                    in_the_way = in_the_way or closed[0]
                    continue
                named = rows + legs
                tried = self.delays(self.schedule(named, "trial"))
                excess = {
                    key: mean - allowed.get(key, limit) for key, mean in self.means(named, tried).items()
                }
                worst = max(excess, key=excess.get)
                if move == 0 or excess[worst] <= 0:
                    others = sum(sum(tried[row[0], row[1]]) for row in rows)
                    added = (others - sum(map(sum, delays.values()))) / 8
                if excess[worst] <= 0:
                    granted, rows, delays = 60 * move, named, tried
                    break
                in_the_way = in_the_way or worst[0]
            decisions.append((granted, in_the_way, added))
        return decisions

    def test_periods_are_those_of_a_run_and_the_check_is_on_the_days_after(self):
        rows = busy_morning()
        scenario = self.schedule(rows, window={"max_delay": "5min", "diversion_delay": "90min"})
        answer = self.slots(scenario, WISHES + "W,10:10,,A320\n", "--max-mean-delay", "1h")
        self.assertGreater(self.simulate(scenario)["policies"][0]["diverted"], 0)
        stands = self.means(rows, self.delays(scenario))
        rows.append(("W", "A", 610, "A320"))
        after = self.means(rows, self.delays("slots/scenario.yaml", 9, 16))
        self.assertEqual(
            [period["from"] for period in answer["periods"]], list(map(clock, range(360, 630, 30)))
        )
        for period, row in zip(answer["periods"], self.rows("slots/periods.csv"), strict=True):
            for side, op in SIDES.items():
                for found, expected in ((period[side], stands), (period[side]["after"], after)):
                    self.assertAlmostEqual(found["mean_delay"], expected.get((period["from"], op)))
                flights = sum(one[1] == op and clock(one[2] // 30 * 30) == period["from"] for one in rows)
                self.assertEqual(period[side]["after"]["flights"], flights)
                self.assertAlmostEqual(
                    float(row[f"{side}_mean_delay"] or 0), period[side]["mean_delay"] or 0, delta=0.006
                )

    def test_decides_as_a_search_by_hand_does(self):
        rows = busy_morning()
        wishes = [("P", 375, 425), ("Q", 430, None), ("R", None, 445), ("S", 425, 475), ("T", 500, 550)]
        wishes += [("U", None, 420), ("V", 440, None), *((f"W{n}", 435, 440) for n in range(3))]
        text = "".join(f"{w},{clock(a) if a else ''},{clock(d) if d else ''},A320\n" for w, a, d in wishes)
        worst = max(self.means(rows, self.delays(self.schedule(rows))).values())
        seen = set()
        for limit in (round(worst) + 40, round(worst) - 20):
            flags = ("--max-mean-delay", f"{limit}s", "--retime", "10min")
            answer = self.slots("t.yaml", WISHES + text, *flags)
            self.assertEqual(all(period["passes"] for period in answer["periods"]), limit > worst)
            self.assertEqual("already breaks the limit" in self.printed.stdout, limit < worst)
            for request, (move, period, added) in zip(answer["requests"], self.search(rows, wishes, limit)):
                seen.add((request["decision"], request["reason"]))
                if request["reason"] != "fresh_days":
                    self.assertEqual((request["moved_by"], request["limited_by"]), (move, period), request)
                self.assertAlmostEqual(request["added_delay"], added)
        self.assertLessEqual(
            {("accepted", None), ("retimed", "delay"), ("refused", "delay"), ("refused", "already_fails")},
            seen,
        )

    def test_spare_slots_are_those_of_a_queue_worked_by_hand(self):
        # Landings 90 s apart fill half an hour with 20. With n evenly spread, each waits 90 - 1800 / n longer
        # than the one before, so the mean is 44 s for 21, 86 s for 22, 129 s for 23, and 173 s for 24.
        self.write("t.csv", "id,time,category\nA,06:00,only\nB,08:00,only\n")
        separation = {"categories": ["only"], "seconds": [[90]]}
        scenario = {"separation": separation, "policies": ["fcfs"], "traffic": {"file": "t.csv"}}
        periods = self.slots(self.write("s.yaml", scenario), None, "--max-mean-delay", "100s")["periods"]
        self.assertEqual([period["arrivals"]["spare"] for period in periods[1:3]], [22, 22])
        # The queue of 22 would hold up the flight at 08:00 for 221 s, and that of 21 for 133 s.
        self.assertEqual(periods[3]["arrivals"]["spare"], 20)
        self.assertIsNone(periods[0]["departures"]["spare"])
        self.assertIn("nothing in the schedule is random", self.printed.stderr)

    def test_the_check_takes_back_what_a_lucky_day_granted(self):
        # The only event misses the days of the search, and then holds the new flight on most fresh days.
        events = [{"from": "09:50", "to": "11:00", "runway": "closed", "probability": 0.7}]
        scenario = self.schedule([("A", "A", 360, "A320"), ("D", "D", 370, "A320")], events=events, days=1)
        for seed in range(1, 40):
            flags = ("--seed", seed, "--days", 1, "--retime", 0, "--per", "1h")
            (request,) = self.slots(scenario, WISHES + "W,10:10,,A320\n", *flags)["requests"]
            if request["reason"] == "fresh_days":
                break
        self.assertEqual((request["decision"], request["reason"]), ("refused", "fresh_days"))
        self.assertEqual(self.listed("timetable", "W"), [])
        self.assertIn("took back 1", self.printed.stdout)


class Crossings(SlotsTest):
    def test_jobs_and_the_scenarios_own_draws_change_nothing(self):
        wishes = WISHES + "P,07:10,07:50,B789\nQ,07:15,,A320\n"
        self.slots(self.schedule(busy_morning()), wishes, "--jobs", 1, out="one")
        self.slots("t.yaml", wishes, "--jobs", 3, "--set", "draws=by-place", out="three")
        self.assert_same_files("one", "three", FILES)
        (self.folder / "one/report.html").unlink()
        self.call("report", "one")
        self.assert_same_files("one", "three", ["report.html"])

    def test_the_written_schedule_flies_as_the_original_with_every_feature(self):
        luck = random.Random(1)
        lines = [
            f"{luck.choice(['', 'X', f'=X{n}'])},{op},2025-03-0{1 + n % 2}T{clock(time - 300)}Z,{kind},"
            f"{luck.choice(['', 'a'])},{clock(time - 200) + 'Z' if n % 5 == 0 else ''}\n"
            for n, (_, op, time, kind) in enumerate(busy_morning())
        ]
        self.write("t.csv", "id,op,time,type,rwy,by\n" + "".join(lines))
        reports = [weather_model.Report(3600 * hour, 270, hour % 30, 9999) for hour in range(96)]
        self.write("w.txt", weather_model.metars(reports))
        scenario = scenario_for(
            "t.csv",
            runways={"a": {"heading": 270}, "b": {"heading": 270, "use": "departures"}},
            weather={"file": "w.txt", "in_turn": True},
            flow_control={},
            uncertainty={"eta_sd": "1min", "go_arounds": 0.05},
            airspace={"routes": {"east": {}, "west": {}}},
            planning={"weights": "fuel"},
        )
        for side in ("traffic", "departures"):
            scenario[side] |= {"columns": {"runway": "rwy", "latest": "by"}, "timezone": "Europe/Paris"}
            scenario[side] |= {"day_starts": "03:00", "lateness_mean": "-2min"}
        self.slots(self.write("s.yaml", scenario), None, "--max-mean-delay", "1min")
        self.simulate("s.yaml", out="original")
        self.simulate("slots/scenario.yaml", "--days", 8)
        self.assert_same_files("original", "out", ["days.csv"])
        wishes = "id,arrival,departure,type,route\nW,02:20,03:10,A388,west\n"
        self.assertEqual(self.slots("s.yaml", wishes, "--days", 6)["requests"][0]["decision"], "accepted")
        self.assertEqual(self.listed("timetable", "W")[0], "2025-03-01 02:20:00+01:00")

    def test_requests_fly_on_their_dates_and_past_midnight(self):
        lines = "".join(f"{op},{op},2025-03-{day:02} 12:00,A320\n" for day in range(3, 11) for op in "AD")
        self.write("t.csv", "id,op,time,type\n" + lines)
        wishes = "Requests\nID;Arrival;Departure;Type;Weekdays;First Date;Last_date;Stand\n"
        wishes += "N;23:30;00:20;A320;1.3....;;09.03.2025;4\n=W;;08:00;b738;;2025-03-10;;\n"
        self.slots(
            self.write("s.yaml", scenario_for("t.csv")),
            wishes,
            "--per",
            "12h",
            "--set",
            "traffic.date_order=dmy",
        )
        self.assertEqual(self.listed("timetable", "N"), ["2025-03-03 23:30:00", "2025-03-05 23:30:00"])
        self.assertEqual(
            self.listed("departure-timetable", "N"), ["2025-03-04 00:20:00", "2025-03-06 00:20:00"]
        )
        self.assertEqual(self.listed("departure-timetable", "'=W"), ["2025-03-10 08:00:00"])
        self.assertEqual([row["id"] for row in self.rows("slots/requests.csv")], ["N", "'=W"])
        self.assertIn('w.csv:2: column "Stand": not used', self.printed.stderr)
        self.slots("slots/scenario.yaml", None, out="again")
        self.assert_same_files("slots", "again", FILES[3:])

    def test_a_request_waits_for_its_runway_to_open_and_generated_flights_are_assessed(self):
        self.write("t.csv", "id,time,category\nA,07:00,medium\n")
        scenario = {
            "days": 4,
            "separation": "icao",
            "runways": {"main": {}},
            "runway_modes": [{"from": "00:00", "to": "06:00", "use": {"main": "none"}}],
            "traffic": {"file": "t.csv"},
            "departures": {"periods": [{"from": "07:00", "to": "08:00", "rate": 10}]},
        }
        wishes = "id,arrival,type\nE,05:50,B789\nN,03:00,A320\n"
        answer = self.slots(self.write("s.yaml", scenario), wishes)
        self.assertEqual(
            [(one["moved_by"], one["reason"]) for one in answer["requests"]],
            [(600, "no_runway"), (None, "no_runway")],
        )
        self.assertEqual({period["departures"]["spare"] for period in answer["periods"]}, {None})
        self.assertGreater(answer["periods"][-1]["departures"]["flights"], 0)
        self.write("w.csv", WISHES + "D,,07:00,A320\n")
        self.assertIn("no timetable of departures", self.refused("slots", "s.yaml", "--wishlist", "w.csv"))

    def test_a_move_may_bring_a_leg_of_a_new_kind_onto_the_last_date(self):
        self.write("t.csv", "id,op,time,type\nA,A,2025-03-01 22:00,A320\nD,D,2025-03-01 22:00,A320\n")
        events = [{"from": "22:50", "to": "23:50", "runway": "closed", "for": "arrivals"}]
        scenario = self.write("s.yaml", scenario_for("t.csv", events=events))
        wishes = "id,arrival,departure,type,date\nW,23:00,00:00,A388,2025-03-01\n"
        self.assertEqual(self.slots(scenario, wishes)["requests"][0]["decision"], "retimed")
        self.assertEqual(len(self.listed("departure-timetable", "W")), 1)

    def test_a_curfew_refuses_a_request_that_the_mean_would_hide(self):
        events = [{"from": "09:10", "to": "23:00", "runway": "closed", "for": "departures"}]
        rows = [row for row in busy_morning() if row[2] < 500]
        flags = ("--max-departure-delay", "3h", "--retime", "5min")
        answer = self.slots(self.schedule(rows, events=events), WISHES + "W,,09:00,A320\n", *flags)
        self.assertEqual(
            [(one["moved_by"], one["reason"]) for one in answer["requests"]], [(-300, "no_runway")]
        )

    def test_fresh_days_meet_the_same_weather_and_odd_dates_are_told_of(self):
        lines = "".join(f"X{n},A,2025-03-0{1 + n % 2} 12:00,A320\n" for n in range(8))
        self.write(
            "t.csv", "id,op,time,type\n" + lines + "D,D,2025-03-01 15:00,A320\nD,D,2025-03-02 15:00,A320\n"
        )
        reports = [weather_model.Report(3600 * hour, 270, hour // 24 * 15, 9999) for hour in range(72)]
        self.write("w.txt", weather_model.metars(reports))
        weather = {"file": "w.txt", "in_turn": True}
        scenario = scenario_for("t.csv", days=4, runways={"main": {"heading": 270}}, weather=weather)
        scenario["traffic"] |= {"lateness_sd": "0s", "dates": {"to": "2025-03-02"}}
        wishes = "id,arrival,departure,type,date\nW,23:00,08:00,A320,2025-03-02\nV,09:00,,A320,2025-04-01\n"
        noon = self.slots(self.write("s.yaml", scenario), wishes)["periods"][0]["arrivals"]
        self.assertEqual(noon["after"]["mean_delay"], noon["mean_delay"])
        self.assertRegex(self.printed.stderr, 'departure of "W" falls outside.*\n.*"V" is for none.*left out')

    def test_the_example_runs(self):
        example = EXAMPLES / "slots"
        july = [
            f"--set={side}.dates={{from: 2027-07-05, to: 2027-07-11}}" for side in ("traffic", "departures")
        ]
        flags = ("--wishlist", example / "wishlist.csv", "--days", 7, *july)
        self.assertEqual(len(self.slots(example / "season.yaml", None, *flags)["requests"]), 8)
        self.assertEqual(len(self.listed("timetable", "XN4")), 3)

    @needs_shared
    def test_the_shared_day_has_the_independent_models_worst_periods(self):
        case = SHARED / "cases" / "slots"
        rows = [
            (row["id"], row["operation"], int(row["time"][:2]) * 60 + int(row["time"][3:]), "")
            for row in self.rows(case / "summer.csv")
        ]
        means = self.means(rows, self.delays(case / "summer.yaml", last_day=600))
        for op, period, expected in (("A", "14:30", 548), ("D", "07:00", 505)):
            self.assertEqual(max((key for key in means if key[1] == op), key=means.get), (period, op))
            # The model's own 200 days leave it an error of 12 s.
            self.assertAlmostEqual(means[period, op], expected, delta=30)


class BadInput(SlotsTest):
    def test_a_wish_list_is_refused_with_its_line(self):
        self.schedule(busy_morning())
        for wishes, expected in (
            ("", "w.csv: a wish list needs the columns"),
            ("flight,sta,type\nW,07:00,A320\n", 'w.csv:1: a wish list needs the columns "id"'),
            (WISHES, "w.csv:1: no requests"),
            ("id,arrival\nW,07:00\n", 'w.csv:1: no column "type"'),
            (WISHES + "V,07:00,,A320\nW,,,A320\n", 'w.csv:3: the request "W" has no time'),
            (WISHES + "W,07:00,,Z999\n", 'w.csv:2: column "type": "Z999" is not a known aircraft type'),
            (WISHES + "W,07:00,,A320\nw,08:00,,A320\n", 'w.csv:3: column "id": "w" is also on line 2'),
            (WISHES + ",07:00,,A320\n", 'w.csv:2: column "id": the cell is empty'),
            (WISHES + "X0,07:00,,A320\n", '"X0" is already among the schedule\'s arrivals'),
            (WISHES + "W,07:00,7:61,A320\n", 'w.csv:2: column "departure": "7:61"'),
            (WISHES + "W,07:00,2025-03-01 08:00,A320\n", "has a date, but its arrival has none"),
            (WISHES + "W,07:00Z,,A320\n", "has an offset from UTC, but the schedule"),
            (WISHES + "W,07:00,08:00,A320,more\n", "w.csv:2: the row has more cells"),
            ("id,departure,type,route\nW,07:00,A320,UP\n", 'w.csv:2: column "route": unknown route "UP"'),
            ("id,arrival,category\nW,07:00,heavy\n", "the schedule has aircraft types"),
        ):
            with self.subTest(wishes):
                self.assertIn(
                    expected, self.refused("slots", "t.yaml", "--wishlist", self.write("w.csv", wishes))
                )

    def test_flags_and_scenarios_that_it_cannot_take(self):
        self.schedule(busy_morning())
        season = EXAMPLES / "slots" / "season.yaml"
        self.write("w.csv", "id,arrival,type,date\nW,07:00,A320,2020-01-01\n")
        for words, expected in (
            (["t.yaml", "--per", "90s"], "--per: found"),
            (["t.yaml", "--retime", "-5min"], "--retime"),
            (["t.yaml", "--max-mean-delay", "0"], "--max-mean-delay"),
            (["t.yaml", "--wishlist", "none.csv"], "none.csv"),
            (["t.yaml", "--set", "scale=1.1"], "scale: slots adds flights"),
            (["t.yaml", "--set", "traffic.slot=5min"], "traffic.slot: slots needs each flight's own time"),
            (["t.yaml", "--days", 9_000_000], "--days: slots holds every day in memory"),
            ([EXAMPLES / "hub.yaml"], "slots needs a schedule"),
            ([season, "--days", 20], "--days: slots flies each of the timetable's 217 dates"),
            (
                [season, "--wishlist", "w.csv"],
                'w.csv:2: the request "W" is for none of the schedule\'s dates',
            ),
        ):
            with self.subTest(words):
                self.assertIn(expected, self.refused("slots", *words))


if __name__ == "__main__":
    unittest.main()
