"""`calibrate` on made-up observations, whose truth is known."""

import datetime
import json
import random
import shutil
import statistics
import unittest

import weather_model
from observations import COLUMNS, OBSERVED, UNIMPEDED, WITH_DEPARTURES, ObservedTest, date
from program import EXAMPLES

WRITTEN = ["validation.json", "scenario.yaml", "timetable.csv", "report.html"]


def moved(text, seconds):
    return str(datetime.datetime.fromisoformat(text) + datetime.timedelta(seconds=seconds))


def fitted_part(validation):
    scores = [validation[name] for name in ("arrivals", "departures") if name in validation]
    factors = {day: factor for day, factor in validation["factors"].items() if day <= validation["fit_until"]}
    return validation["stretch"], factors, [(each["unimpeded"], each["fit"]) for each in scores]


class Recovery(ObservedTest):
    def test_finds_the_stretch_and_the_factors(self):
        for departures in (False, True):
            for seed, stretch in enumerate((0.9, 1.2, 1.45)):
                with self.subTest(departures=departures, stretch=stretch):
                    self.observe(stretch, hours=(6, 22), departures=departures, seed=seed)
                    found = self.calibrate()
                    self.assertAlmostEqual(found["stretch"], stretch, delta=0.05 * stretch)
                    for day, factor in found["factors"].items():
                        self.assertAlmostEqual(
                            found["stretch"] * factor / self.true_stretch[day], 1, delta=0.05
                        )
                    for name in ["arrivals", "departures"][: 1 + departures]:
                        held_out = found[name]["held_out"]
                        known, blind = held_out["known"], held_out["blind"]
                        self.assertAlmostEqual(known["mean"] / held_out["observed_mean"], 1, delta=0.15)
                        self.assertGreater(known["hourly_correlation"], max(0.9, blind["hourly_correlation"]))

    def test_finds_the_unimpeded_times_and_the_observed_delay(self):
        self.observe(load=0.6)
        arrivals = self.calibrate()["arrivals"]
        times = {kind["way"]: kind["seconds"] for kind in arrivals["unimpeded"]}
        self.assertEqual((times["0-30"], times["180-210"]), tuple(UNIMPEDED["arrival"].values()))
        delays = [int(row["delay"]) for row in self.rows("truth/landings.csv") if int(row["day"]) > 7]
        self.assertEqual((arrivals["held_out"]["dates"], arrivals["held_out"]["flights"]), (7, len(delays)))
        self.assertAlmostEqual(arrivals["held_out"]["observed_mean"], statistics.mean(delays))
        self.assertAlmostEqual(
            arrivals["share_over_minutes"]["observed"][3], statistics.mean(delay > 180 for delay in delays)
        )

    def test_a_rare_kind_of_flight_goes_by_its_group_and_then_by_all(self):
        rows = [row | {"runway": "left" if row["way"] == "15" else "right"} for row in self.observe(load=0.6)]
        rows[0] |= {"runway": "right", "way": "100"}
        rows[1] |= {"runway": "grass", "way": "200"}
        self.write_rows("seen.csv", rows)
        kinds = self.calibrate("--set", "traffic.columns.group=runway")["arrivals"]["unimpeded"]
        times = {(kind["group"], kind["way"]): kind["seconds"] for kind in kinds}
        self.assertLess(times[None, None], times["right", None])
        targets = {row["id"]: row["time"] for row in self.rows("fit/timetable.csv")}
        for row, kind in zip(rows, [("right", None), (None, None)]):
            self.assertEqual(targets[row["id"]], moved(row["entry"], times[kind]))

    def test_an_operation_without_entries_is_flown_and_not_scored(self):
        self.observe(departures=True)
        for section, scored in (("traffic", "departures"), ("departures", "arrivals")):
            found = self.calibrate("--set", f"{section}.columns={{actual: actual}}")
            self.assertEqual(found.keys() & {"arrivals", "departures"}, {scored})
            (policy,) = self.simulate("fit/scenario.yaml")["policies"]
            self.assertEqual(policy["flights"], policy["departures"]["flights"])

    def test_departures_alone_or_beside_generated_arrivals(self):
        self.observe(departures=True)
        rates = {
            "mix": {"medium": 5, "heavy": 1},
            "periods": [{"from": "06:00", "to": "11:00", "rate": 16.6}],
        }
        beside = self.calibrate(scenario=self.write("s.yaml", WITH_DEPARTURES | {"traffic": rates}))
        alone = self.calibrate("--set", "traffic=null")
        self.assertGreater(alone["stretch"], 1.3 * beside["stretch"])
        self.assertGreater(beside["passes"], 1)


class HeldOutDates(ObservedTest):
    def test_do_not_touch_the_fit(self):
        for departures in (False, True):
            # Round the clock, so that flights straddle the split.
            rows = self.observe(dates=6, hours=(0, 24), load=0.7, departures=departures)
            flags = ("--fit-until", date(3))
            first = self.calibrate(*flags)
            fitting = [row for row in rows if row["actual"] < date(4)]
            rest = [row for row in rows if row["actual"] >= date(4)]
            for changed in (
                [row | {"entry": moved(row["entry"], -900), "category": "heavy"} for row in rest],
                [row | {"actual": moved(row["actual"], 45), "way": "15"} for row in rest[::3]],
                [row for row in rest if row["actual"].startswith(date(6))],
            ):
                self.write_rows("seen.csv", changed + fitting)
                second = self.calibrate(*flags)
                self.assertEqual(fitted_part(second), fitted_part(first))
                self.assertNotEqual(second["arrivals"]["held_out"], first["arrivals"]["held_out"])

    def test_start_after_the_first_half_or_the_given_date(self):
        self.observe(dates=7)
        for flags, fitted in (([], 3), (["--fit-until", date(5)], 5), (["--fit-until", "2 March 2025"], 2)):
            found = self.calibrate(*flags)
            self.assertEqual(found["fit_until"], date(fitted))
            self.assertEqual(
                [found["arrivals"][side]["dates"] for side in ("fit", "held_out")], [fitted, 7 - fitted]
            )


class WrittenScenario(ObservedTest):
    def test_reproduces_the_scores_wherever_it_is_moved(self):
        self.observe()
        scores = self.calibrate()["arrivals"]
        (self.folder / "seen.csv").unlink()
        shutil.move(self.folder / "fit", self.folder / "else where")
        for score, flags in (("known", []), ("blind", ["--set", "conditions.by_date=null"])):
            (policy,) = self.simulate("else where/scenario.yaml", *flags)["policies"]
            self.assertEqual(policy["diverted"], 0)
            simulated = [int(row["total_delay"]) / int(row["landed"]) for row in self.rows("out/days.csv")]
            observed = [row["observed"] for row in scores["by_date"]]
            for mean, row in zip(simulated, scores["by_date"], strict=True):
                self.assertAlmostEqual(mean, row[score])
            held_out = scores["held_out"][score]
            self.assertAlmostEqual(held_out["mean"], statistics.mean(simulated[7:]))
            self.assertAlmostEqual(
                held_out["daily_correlation"], statistics.correlation(simulated[7:], observed[7:])
            )

    def test_loses_no_flight_to_a_narrow_window(self):
        self.observe(departures=True, load=1)
        found = self.calibrate("--set", "window.max_delay=5min", "--set", "departures.max_delay=5min")
        self.assertEqual(fitted_part(found), fitted_part(self.calibrate(out="wide")))
        (policy,) = self.simulate("fit/scenario.yaml")["policies"]
        self.assertEqual((policy["diverted"], policy["departures"]["cancelled"]), (0, 0))
        for name, flown in (("arrivals", policy), ("departures", policy["departures"])):
            scored = statistics.mean(found[name][side]["known"]["mean"] for side in ("fit", "held_out"))
            self.assertAlmostEqual(flown["delay"]["mean"], scored, delta=0.05 * scored)

    def test_is_taken_by_every_other_command(self):
        self.observe(dates=4, departures=True, load=0.6)
        self.calibrate()
        scenario = "fit/scenario.yaml"
        self.assertIn("on 4 of the dates", self.call("check", scenario).stdout)
        self.call("sweep", scenario, "--vary", "conditions.stretch=1,1.3", "--out", "sweep")
        low, high = (float(row["mean_delay"]) for row in self.rows("sweep/sweep.csv"))
        self.assertLess(low, high)
        self.assertIn(
            "arrivals-first", self.call("capacity", scenario, "--max-mean-delay", "4min", "--days", 4).stdout
        )
        page = (self.folder / "fit/report.html").read_bytes()
        (self.folder / "fit/report.html").unlink()
        self.call("report", "fit")
        self.assertEqual((self.folder / "fit/report.html").read_bytes(), page)

    def test_is_the_same_on_any_number_of_cores(self):
        self.observe(dates=6)
        noise = ("--set", "uncertainty={eta_sd: 30s, go_arounds: 0.01}", "--policies", "swap,fcfs")
        found = self.calibrate("--jobs", 1, "--json", *noise)
        self.assertEqual(json.loads(self.printed.stdout), found)
        self.assertEqual((found["policy"], found["passes"] > 1), ("swap", True))
        self.calibrate("--jobs", 3, *noise, out="again")
        self.assert_same_files("fit", "again", WRITTEN)

    def test_keeps_the_users_text_as_text(self):
        rows = [row | {"category": "=" + row["category"]} for row in self.observe(dates=2)]
        rows[0]["id"] = '=HYPERLINK("x"),1'
        self.write_rows("seen.csv", rows)
        table = {"categories": ["=medium", "=heavy"], "seconds": [[80, 77], [140, 102]]}
        self.calibrate(scenario=self.write("s.yaml", OBSERVED | {"separation": table}))
        self.simulate("fit/scenario.yaml", "--landings")
        for name, column in (("fit/timetable.csv", "id"), ("out/landings.csv", "flight")):
            self.assertEqual(self.rows(name)[0][column].lstrip("'"), rows[0]["id"])
            self.assertEqual(
                [cell for row in self.rows(name) for cell in row.values() if cell[:1] == "="], []
            )

    def test_the_guides_example(self):
        found = self.calibrate(scenario=EXAMPLES / "observed.yaml")
        guide = (EXAMPLES / "../../docs/calibration.md").read_text()
        self.assertIn(found["verdict"], " ".join(guide.split()))
        self.assertIn(found["verdict"], self.printed.stdout)


class Doubts(ObservedTest):
    def assert_warns(self, found, *patterns):
        """With these alone, on the terminal as in the file."""
        self.assertEqual(len(found["warnings"]), len(patterns), found["warnings"])
        for warning, pattern in zip(found["warnings"], patterns):
            self.assertRegex(warning, pattern)
            self.assertIn(warning, self.printed.stderr)

    def test_none_for_a_good_fit(self):
        self.observe(dates=30, hours=(6, 16), load=0.7)
        self.assert_warns(self.calibrate())

    def test_a_held_out_mean_that_is_far_off(self):
        rows = self.observe()
        self.write_rows(
            "seen.csv",
            [row | {"entry": moved(row["entry"], -400 * (row["actual"] > date(8)))} for row in rows],
        )
        found = self.calibrate()
        self.assert_warns(found, "known mean .* off by more than 20%", "blind mean .* off by more than 20%")
        self.assertIn("misses the observed delay", found["verdict"])

    def test_too_few_dates_or_queues(self):
        self.observe(dates=13)
        self.assertIn("too few dates: 6 to fit on and 7", "".join(self.calibrate()["warnings"]))
        self.observe(load=0.3)
        self.assertIn("too few queues", "".join(self.calibrate()["warnings"]))

    def test_a_stretch_that_stands_in_for_departures(self):
        self.observe(1.7, departures=True)
        self.assertNotIn("stands in", "".join(self.calibrate()["warnings"]))
        self.assertIn("stands in for them", "".join(self.calibrate("--set", "departures=null")["warnings"]))

    def test_flights_with_no_usable_entry_are_flown_and_counted(self):
        rows = self.observe(dates=30, hours=(6, 16), load=0.7)
        for row, before in zip(rows, (59, 7201, -100, 60, 7200)):
            row["entry"] = moved(row["actual"], -before)
        rows[5]["entry"], rows[6]["entry"] = "", "NA"
        self.write_rows("seen.csv", rows)
        found = self.calibrate()
        self.assert_warns(found, f"^5 of {len(rows)} arrivals had no entry")
        self.assertEqual(found["arrivals"]["fit"]["flights"], len(rows) // 2 - 5)
        targets = {row["id"]: row["time"] for row in self.rows("fit/timetable.csv")}
        self.assertEqual((len(targets), targets[rows[1]["id"]]), (len(rows), rows[1]["actual"]))


class BadInput(ObservedTest):
    def refusal(self, *flags):
        return self.refused("calibrate", "observed.yaml", "--out", "fit", *flags)

    def test_dates(self):
        rows = self.observe(dates=3)
        self.assertRegex(self.refusal("--fit-until", date(3)), f"no date to score on.*{date(1)} to {date(3)}")
        self.assertIn("no date to fit on", self.refusal("--fit-until", date(0)))
        for text in ("March", "01/02/2025", "2025-02-30"):
            self.assertRegex(self.refusal("--fit-until", text), "--fit-until.*expected a date")
        self.write_rows("seen.csv", [row for row in rows if row["actual"] < date(2)])
        self.assertIn(f"only one date, {date(1)}", self.refusal())

    def test_columns(self):
        self.observe(dates=2)
        for columns, message in (
            ({"time": "actual"}, "columns.actual: missing"),
            ({"entry": "entry"}, 'columns.entry: needs "actual"'),
            ({"actual": "actual"}, "columns.entry: missing"),
            ({"entry": "actual", "actual": "entry"}, "entry and actual swapped"),
            ({"entry": "actual", "actual": "actual"}, "no flight on the fitting dates has an entry"),
            (COLUMNS | {"time": "actual"}, "only one of the two"),
            (COLUMNS | {"entry": "entered"}, 'seen.csv:1: no column "entered" for traffic.columns.entry'),
            (COLUMNS | {"entry": "category"}, r'seen.csv:2.*"category"'),
            (COLUMNS | {"bearing": "id"}, "seen.csv:2.*is not a bearing"),
        ):
            self.assertRegex(self.refusal("--set", f"traffic.columns={json.dumps(columns)}"), message)

    def test_settings_that_would_alter_what_was_observed(self):
        self.observe(dates=2)
        for change in ("conditions={stretch: 2}", "scale=2", "traffic.scale=0.5", "traffic.lateness_sd=1min"):
            self.assertIn(f": {change.split('=')[0]}: ", self.refusal("--set", change))

    def test_a_delay_that_no_stretch_can_reach(self):
        rows = self.observe(dates=2, load=0.05)
        self.write_rows(
            "seen.csv",
            [row | {"entry": moved(row["entry"], -5000 * (index % 4 > 0))} for index, row in enumerate(rows)],
        )
        self.assertRegex(self.refusal(), "no stretch from .* some other cause")
        self.observe(dates=2)
        closed = "events=[{from: '06:00', to: '10:00', runway: closed}]"
        self.assertRegex(self.refusal("--set", closed), "no stretch from .* no event, max_crosswind")

    def test_other_commands_point_to_calibrate(self):
        self.observe(dates=2)
        for words in (["run"], ["sweep", "--vary", "seed=1,2"], ["capacity", "--max-mean-delay", "4min"]):
            self.assertIn("arrivalsim calibrate", self.refused(words[0], "observed.yaml", *words[1:]))
        self.assertIn("arrivalsim calibrate", self.call("check", "observed.yaml").stdout)

    def test_a_file_of_the_users_is_not_overwritten(self):
        self.observe(dates=2)
        self.write("fit/scenario.yaml", "mine")
        self.assertIn("scenario.yaml", self.refusal())


class WithPressure(ObservedTest):
    def setUp(self):
        super().setUp()
        draws = random.Random(1)
        winds = [draws.randrange(30) for _ in range(16)]
        reports = [weather_model.Report(3600 * hour, 270, winds[hour // 24], 9999) for hour in range(24 * 16)]
        self.write("w.txt", weather_model.metars(reports))
        airport = {"runways": {"main": {"heading": 270}}, "weather": {"file": "w.txt"}}
        truth = airport | {"conditions": {"stretch": 1.5, "pressure": {"stretch": 1.05}}}
        truth["weather"] = {"file": "w.txt", "wind_aloft": 1}
        truth["traffic"] = {"file": "due.csv", "timezone": "America/New_York"}
        self.observe(1.3, hours=(16, 22), more=truth)
        self.write(
            "observed.yaml",
            OBSERVED | airport | {"traffic": OBSERVED["traffic"] | {"timezone": "America/New_York"}},
        )

    def test_finds_the_stretches_and_the_wind_and_writes_what_it_scored(self):
        found = self.calibrate("--fit", "pressure")
        self.assertAlmostEqual(found["stretch"], 1.5, delta=0.03)
        self.assertAlmostEqual(found["pressure_stretch"], 1.05, delta=0.03)
        self.assertEqual(found["wind_aloft"], 1)
        # The dates differ only in their wind, which their factors must not count again.
        self.assertLess(max(abs(factor - 1) for factor in found["factors"].values()), 0.02)
        self.assertGreater(found["arrivals"]["held_out"]["blind"]["daily_correlation"], 0.98)

        (self.folder / "w.txt").unlink()
        self.simulate("fit/scenario.yaml", "--set", "conditions.by_date=null")
        days = [day for day in self.rows("out/days.csv") if day["date"] > found["fit_until"]]
        delay, landed = (sum(int(day[column]) for day in days) for column in ("total_delay", "landed"))
        self.assertAlmostEqual(delay / landed, found["arrivals"]["held_out"]["blind"]["mean"])

    def test_without_the_flag_keeps_one_stretch_and_names_the_flag(self):
        rows = [row for row in self.rows("seen.csv") if row["entry"] < date(8) or row["id"][-1] < "7"]
        self.write_rows("seen.csv", rows)
        found = self.calibrate("--set", "weather=null")
        self.assertEqual((found["pressure_stretch"], found["wind_aloft"]), (None, None))
        self.assertIn("--fit pressure", self.printed.stdout)
        self.assertIn("try --fit pressure", self.printed.stderr)
        self.assertIn("--fit: found", self.refused("calibrate", "observed.yaml", "--fit", "wind"))


if __name__ == "__main__":
    unittest.main()
