"""The folders that earlier releases wrote. stored/README.md says what each one is."""

import json
import re
import shutil
import unittest
import zlib
from pathlib import Path

from program import MIXED, PEAK, ProgramTest

STORED = Path(__file__).parents[1] / "stored"
# The format that first had each figure, as a field of `delay` and as a column of days.csv.
NEWER_FIGURES = {"share_over_15min": 2, "share_over_15min_ci95": 2, "landed_over_15min": 2}
# Every example is from before this field and column.
NEWEST_FIGURE = "infeasible_orders"
# Every example but `airspace` and `workbook` is from before the fields and columns with these in their names.
FUEL = re.compile("fuel(?!_rates)|co2")


def without_fuel(figures):
    if isinstance(figures, list):
        return [without_fuel(item) for item in figures]
    if isinstance(figures, dict):
        return {name: None if FUEL.search(name) else without_fuel(value) for name, value in figures.items()}
    return figures


class StoredTest(ProgramTest):
    def each_format(self):
        """Copies each format's folders to `old`, with nothing else beside them, and gives its number."""
        for stored in sorted(STORED.glob("format-*")):
            self.take(stored.name)
            yield int(stored.name.removeprefix("format-"))

    def take(self, name):
        self.setUp()
        shutil.copytree(STORED / name, self.folder / "old")
        # A folder cannot be resumed from its own scenario.yaml, which it would overwrite.
        shutil.copytree(STORED / name, self.folder / "inputs")

    def assert_as_plain(self, folder, number, old_days, *flags, has_fuel=False):
        """`folder` is as a fresh run, but for the figures that its first `old_days` lack."""
        lacking = {name for name, since in NEWER_FIGURES.items() if since > number}
        plain = self.simulate(f"{folder}/scenario.yaml", *flags, out="plain")
        for policy in plain["policies"]:
            self.assertNotIn(None, policy["delay"].values())
            policy["delay"] |= dict.fromkeys(lacking & policy["delay"].keys())
            policy[NEWEST_FIGURE] = None
            for figures in (policy, policy.get("departures", {})):
                figures |= dict.fromkeys(figures.keys() & {"by_type"})
        if not has_fuel:
            plain = without_fuel(plain)
            plain["warnings"].append("fuel_per_day is null: days stored by an earlier release lack it")
        if lacking:
            plain["warnings"].append("delay.share_over_15min is null: days stored in an older format lack it")
        self.assertEqual(self.json(f"{folder}/summary.json"), plain)
        tables = {"days"} | {table.stem for table in self.folder.glob("plain/*.csv")} & {
            "landings",
            "takeoffs",
        }
        for table in tables:
            rows = self.rows(f"plain/{table}.csv")
            for row in rows:
                absent = [name for name in row if name in lacking | {NEWEST_FIGURE, "policy_id"}]
                absent += [name for name in row if not has_fuel and (name == "type" or FUEL.search(name))]
                row |= dict.fromkeys(absent if int(row["day"]) <= old_days else (), "")
            self.assertEqual(self.rows(f"{folder}/{table}.csv"), rows)

    def assert_same_flights(self, folder):
        """As in `plain`, but for the column that its first two days lack."""
        tables = {table.name for table in self.folder.glob("plain/*")} & {"landings.csv", "takeoffs.csv"}
        self.assertTrue(tables)
        for table in tables:
            rows = self.rows(f"plain/{table}")
            rows = [row | {"policy_id": ""} if int(row["day"]) <= 2 else row for row in rows]
            self.assertEqual(self.rows(f"{folder}/{table}"), rows)

    def assert_keeps_old_days_and_says_so(self, days):
        """`finished` has spacing error, which this release simulates otherwise."""
        summary = self.json("old/finished/summary.json")
        (change,) = summary["model_changes"]
        self.assertIn("spacing error", change)
        self.assertIn(change, summary["warnings"])
        stored, rows = self.rows("inputs/finished/days.csv"), self.rows("old/finished/days.csv")
        self.assertEqual([{name: row[name] for name in stored[0]} for row in rows[: len(stored)]], stored)
        self.assertEqual(self.simulate("old/finished/scenario.yaml", out="plain")["days"], days)
        plain = self.rows("plain/days.csv")
        kept = len(stored)
        self.assertEqual(rows[kept:], plain[kept:])
        self.assertEqual([row["date"] for row in rows], [row["date"] for row in plain])
        own = [row for row in rows if row["policy"] == summary["policies"][0]["name"]]
        delay, landed = (sum(int(row[name]) for row in own) for name in ("total_delay", "landed"))
        self.assertEqual(summary["policies"][0]["delay"]["mean"], delay / landed)

    def resume(self, name, *flags):
        return self.call("run", f"inputs/{name}/scenario.yaml", "--out", f"old/{name}", "--resume", *flags)

    def report_data(self, page):
        text = (self.folder / page).read_text()
        return json.loads(re.search(r'<script id="data"[^>]*>(.*?)</script>', text, re.S)[1])

    def edit_checkpoint(self, folder, change):
        checkpoint = self.json(f"{folder}/checkpoint.json")
        change(checkpoint["run"])
        run = json.dumps(checkpoint["run"], separators=(",", ":"), ensure_ascii=False)
        self.write(f"{folder}/checkpoint.json", checkpoint | {"crc32": zlib.crc32(run.encode())})


class EveryFormat(StoredTest):
    def test_has_an_example(self):
        present = self.simulate(STORED / "format-1/shard-1/scenario.yaml")["format_version"]
        self.assertEqual(list(self.each_format()), list(range(1, present + 1)))
        for number in self.each_format():
            self.assertEqual(self.json("old/finished/checkpoint.json")["format_version"], number)

    def test_reports_and_stays_as_it_was(self):
        for number in self.each_format():
            before = self.snapshot()
            for name in ("finished", "sweep"):
                self.call("report", f"old/{name}")
            self.assertLessEqual(before.items(), self.snapshot().items())
            warnings = " ".join(self.report_data("old/finished/report.html")["summary"]["warnings"])
            self.assertRegex(warnings, "this event happened on .* spacing error")
            stored = self.json("old/finished/summary.json")["policies"][0]["delay"]
            shown = self.report_data("old/finished/report.html")["summary"]["policies"][0]["delay"]
            shown_with_diversions = {name: shown.pop(name) for name in list(shown) if "diversions" in name}
            self.assertEqual(shown, {"share_over_15min": None, "share_over_15min_ci95": None} | stored)
            self.resume("finished")
            self.assertLessEqual(
                shown_with_diversions.items(),
                self.json("old/finished/summary.json")["policies"][0]["delay"].items(),
            )
            self.assertEqual(len(shown_with_diversions["mean_with_diversions_ci95"]), 2)
            swept = self.report_data("old/sweep/report.html")["points"][1]["policies"][0]["delay"]
            self.assertEqual(swept["share_over_15min"] is None, number == 1)

    def test_resumes(self):
        for number in self.each_format():
            done = self.json("old/unfinished/checkpoint.json")["run"]["days_done"]
            self.assertIn(f"resumed after {done} days", self.resume("unfinished", "--landings").stderr)
            self.assert_as_plain("old/unfinished", number, done, "--landings")
            self.assertEqual(list(self.folder.glob("old/unfinished/*.part")), [])

    def test_extends_again_and_again(self):
        for number in self.each_format():
            for days in (4, 6, 9):
                printed = self.resume("finished", "--days", days)
                self.assert_keeps_old_days_and_says_so(days)
            self.assertIn("earlier release", printed.stderr)
            self.assertEqual("share_over_15min is null" in printed.stderr, number == 1)
            self.assertEqual(bool(re.search(r"baseline +-\n", printed.stdout)), number == 1)

    def test_merges_and_then_extends(self):
        for number in self.each_format():
            self.call("merge", "old/shard-2", "old/shard-1", "--out", "out")
            self.assert_as_plain("out", number, 2, "--landings")
            self.simulate("old/shard-1/scenario.yaml", "--landings", "--resume", "--days", 3)
            self.assert_as_plain("out", number, 2, "--landings")

    def test_merges_with_a_shard_of_this_release(self):
        for number in self.each_format():
            self.call("run", "old/shard-1/scenario.yaml", "--landings", "--shard", "2/2", "--out", "new")
            self.call("merge", "new", "old/shard-1", "--out", "out")
            self.assert_as_plain("out", number, 1, "--landings")

    def test_extends_a_sweep(self):
        for number in self.each_format():
            flags = ["--vary", "seed=1,2", "--days", 3, "--out", "old/sweep", "--resume"]
            self.call("sweep", "inputs/sweep/point-1/scenario.yaml", *flags)
            self.assert_as_plain("old/sweep/point-2", number, 2)
            self.assertEqual(
                {row["share_over_15min"] == "" for row in self.rows("old/sweep/sweep.csv")}, {number == 1}
            )


class TimetablesOnceMisread(StoredTest):
    def test_open_and_say_so(self):
        """An earlier release is played by a summary that counts other flights than the timetable gives."""
        self.write("t.csv", "time,type\n09:00,A320\n10:00,B744\n")
        self.simulate(self.write("s.yaml", {"traffic": {"file": "t.csv"}}))
        self.edit_checkpoint("out", lambda run: run.update(model=5))
        for groups in (None, "by_category", "by_hour"):
            summary = self.json("out/summary.json") | {"version": "1.9.0"}
            if groups:
                summary["policies"][0][groups][0]["flights"] += 1
            untouched = (self.folder / "out/summary.json").read_text()
            self.write("out/summary.json", json.dumps(summary))
            self.call("report", "out")
            changes = " ".join(self.report_data("out/report.html")["summary"]["model_changes"])
            self.assertEqual("from this timetable" in changes, groups is not None, groups)
            self.write("out/summary.json", untouched)


class WithDepartures(StoredTest):
    def test_reports_and_extends(self):
        self.take("format-2")
        self.call("report", "old/departures")
        self.assertIn("departures", self.report_data("old/departures/report.html")["summary"]["policies"][0])
        self.assertIn("resumed after 2 days", self.resume("departures", "--landings", "--days", 4).stderr)
        self.assert_as_plain("old/departures", 2, 2, "--landings")


class Calibration(StoredTest):
    def test_reports_and_runs_as_scored(self):
        self.take("format-2")
        validation = self.json("old/calibration/validation.json")
        self.call("report", "old/calibration")
        self.assertEqual(self.report_data("old/calibration/report.html")["validation"], validation)
        self.simulate("old/calibration/scenario.yaml", "--policies", "fcfs")
        for day, scored in zip(self.rows("out/days.csv"), validation["arrivals"]["by_date"], strict=True):
            self.assertAlmostEqual(float(day["mean_delay"]), scored["known"])


class Slots(StoredTest):
    def test_reports_and_runs_as_checked(self):
        self.take("format-2")
        answer = self.json("old/slots/slots.json")
        self.call("report", "old/slots")
        self.assertEqual(self.report_data("old/slots/report.html")["slots"], answer)
        self.simulate("old/slots/scenario.yaml", "--days", 4)
        fresh = sum(int(day["total_delay"]) for day in self.rows("out/days.csv")[2:])
        after = [period["arrivals"]["after"] for period in answer["periods"]]
        self.assertAlmostEqual(fresh, sum(2 * one["flights"] * (one["mean_delay"] or 0) for one in after))


class Comparison(StoredTest):
    def test_reports_and_extends(self):
        self.take("format-2")
        self.call("report", "old/comparison")
        stored = self.json("old/comparison/compare.json")
        shown = self.report_data("old/comparison/report.html")["comparison"]
        scenarios = [f"inputs/comparison/scenario-{number}/scenario.yaml" for number in (1, 2)]
        fresh = json.loads(self.call("compare", *scenarios, "--out", "fresh", "--json").stdout)
        self.assertEqual(shown["rankings"], fresh["rankings"])
        for old, pair, new in zip(stored["comparisons"], shown["comparisons"], fresh["comparisons"]):
            self.assertEqual(pair, old | {name: new[name] for name in new if "delay_minutes" in name})
        printed = self.call("compare", *scenarios, "--days", 3, "--out", "old/comparison", "--resume")
        self.assertIn("resumed after 2 days", printed.stderr)
        self.call("compare", *scenarios, "--days", 3, "--out", "plain")
        extended, plain = (
            self.json(f"{name}/compare.json")["comparisons"] for name in ("old/comparison", "plain")
        )
        self.assertEqual(extended, without_fuel(plain))

    def test_reports_without_its_runs(self):
        self.take("format-2")
        shutil.rmtree(self.folder / "old/comparison/scenario-2")
        self.call("report", "old/comparison")
        shown = self.report_data("old/comparison/report.html")["comparison"]
        self.assertEqual(shown, self.json("old/comparison/compare.json"))


class WithCosts(StoredTest):
    def test_reports_and_extends(self):
        self.take("format-2")
        self.call("report", "old/costs")
        shown = self.report_data("old/costs/report.html")["summary"]["who_pays"][0]["by_airline"]
        self.assertEqual([entry["airline"] for entry in shown], ["North Air", "South Air"])
        self.assertIn("resumed after 2 days", self.resume("costs", "--days", 3).stderr)
        self.simulate("old/costs/scenario.yaml", out="plain")
        self.assert_same_files("old/costs", "plain", ["summary.json", "days.csv"])


class WithAirspace(StoredTest):
    def test_reports_and_extends(self):
        self.take("format-2")
        self.call("report", "old/airspace")
        self.assertTrue(self.report_data("old/airspace/report.html")["summary"]["replay"]["arrivals"])
        self.assertIn("resumed after 2 days", self.resume("airspace", "--landings", "--days", 3).stderr)
        self.assert_as_plain("old/airspace", 2, 2, "--landings", has_fuel=True)


class WithRunways(StoredTest):
    def test_reports_and_extends(self):
        self.take("format-2")
        self.call("report", "old/runways")
        shown = self.report_data("old/runways/report.html")["summary"]["policies"][0]["by_runway"]
        self.assertEqual([runway["runway"] for runway in shown], ["north", "south"])
        self.assertIn("resumed after 2 days", self.resume("runways", "--landings", "--days", 3).stderr)
        self.simulate("old/runways/scenario.yaml", "--landings", out="plain")
        self.assert_same_files("old/runways", "plain", ["summary.json", "days.csv"])
        self.assert_same_flights("old/runways")


class WithWeather(StoredTest):
    def test_reports_and_extends(self):
        self.take("format-2")
        self.call("report", "old/weather")
        shown = self.report_data("old/weather/report.html")["summary"]["weather"]["by_date"]
        self.assertEqual([date["surface_headwind"] for date in shown], [20, 0])
        self.assertIn("resumed after 2 days", self.resume("weather", "--landings", "--days", 3).stderr)
        self.simulate("old/weather/scenario.yaml", "--landings", out="plain")
        self.assert_same_files("old/weather", "plain", ["summary.json", "days.csv", "weather.txt"])
        self.assert_same_flights("old/weather")


class WithAWorkbook(StoredTest):
    def test_reports_and_extends_though_its_copy_is_named_as_csv(self):
        self.take("format-2")
        self.assertEqual(self.call("report", "old/workbook").stderr, "")
        self.assertIn("resumed after 2 days", self.resume("workbook", "--days", 3).stderr)
        self.assert_as_plain("old/workbook", 2, 2, has_fuel=True)

    def test_goes_on_from_the_users_own_file(self):
        self.take("format-2")
        (self.folder / "inputs/workbook/timetable.csv").rename(self.folder / "inputs/workbook/own.xlsx")
        own = ["--set", "traffic.file=own.xlsx"]
        self.assertIn("resumed after 2 days", self.resume("workbook", "--days", 3, *own).stderr)
        self.assertEqual([path.name for path in self.folder.glob("old/workbook/time*")], ["timetable.xlsx"])
        self.assert_as_plain("old/workbook", 2, 2, has_fuel=True)


class Migration(StoredTest):
    def test_goes_on_after_a_kill_in_the_middle_of_it(self):
        self.take("format-1")
        self.write("old/finished/days.csv.part", "policy,day,flights,landed,div")
        self.resume("finished", "--days", 5)
        self.assert_keeps_old_days_and_says_so(5)

    def test_compares_scenarios_by_meaning(self):
        def as_with_fewer_keys(run):
            self.assertIn(", pop_ups: 0,", run["definition"])
            run["definition"] = run["definition"].replace(", pop_ups: 0,", ",").replace("1min", "60s")

        self.take("format-2")
        done = self.json("old/unfinished/checkpoint.json")["run"]["days_done"]
        self.edit_checkpoint("old/unfinished", as_with_fewer_keys)
        resume = [
            "run",
            "inputs/unfinished/scenario.yaml",
            "--out",
            "old/unfinished",
            "--resume",
            "--landings",
        ]
        self.assertIn("pop_ups: 0.1", self.refused(*resume, "--set", "uncertainty.pop_ups=0.1"))
        self.assertIn("resumed after", self.call(*resume).stderr)
        self.assert_as_plain("old/unfinished", 2, done, "--landings")

    def test_speaks_of_an_older_model_only_where_it_matters(self):
        stamps = "time,type\n2040-07-01T10:01Z,A320\n"
        japanese = "id,time,type\n" + "東京国際空港からの到着便①,06:01,A320\n" * 5
        for text, keys, changes in (
            (stamps, {"timezone": "Asia/Tokyo"}, 0),
            (stamps.replace("2040", "2036"), {"timezone": "Europe/Copenhagen"}, 0),
            (japanese, {}, 1),
        ):
            (self.folder / "t.csv").write_bytes(text.encode("cp932"))
            self.simulate(self.write("s.yaml", {"traffic": {"file": "t.csv"} | keys}))
            self.edit_checkpoint("out", lambda run: run.update(model=1))
            self.assertEqual(len(self.simulate("s.yaml", "--resume")["model_changes"]), changes)

    def test_names_each_corrected_result_only_for_the_scenarios_that_have_it(self):
        regional = MIXED["traffic"] | {"mix": {"E190": 1, "A320": 1}}
        routes = {"airspace": {"routes": {"one": {}}}, "policies": ["hindsight"]}
        narrow = {"separation": {"categories": ["a"], "seconds": [[3]]}, "conditions": {"stretch": 0.1}}
        for scenario, expected in (
            (MIXED, []),
            (MIXED | {"traffic": regional}, ["fuel"]),
            (MIXED | {"traffic": regional, "separation": "recat-eu", "planning": {"weights": "fuel"}}, []),
            (MIXED | {"traffic": regional, "planning": {"weights": "fuel"}}, ["fuel", "weight"]),
            (MIXED | {"uncertainty": {"go_arounds": 0.1}}, ["go-around"]),
            (PEAK | {"uncertainty": {"go_arounds": 0.1}}, []),
            ({"separation": "faa-classic", "departures": MIXED["departures"]}, ["faa-classic"]),
            (narrow | {"traffic": {"periods": MIXED["traffic"]["periods"]}}, ["0 s"]),
            (PEAK | routes, []),
            (PEAK | routes | {"uncertainty": {"pop_ups": 0.1}}, ["bound"]),
            (MIXED | {"scale": 2.5}, ["longest queues"]),
            (MIXED | {"scale": 2.5, "policies": ["arrivals-first"]}, []),
        ):
            self.simulate(self.write("s.yaml", scenario | {"days": 1}))
            self.edit_checkpoint("out", lambda run: run.update(model=4))
            changes = self.simulate("s.yaml", "--resume")["model_changes"]
            self.assertEqual(len(changes), len(expected), (scenario, changes))
            for change, word in zip(changes, expected, strict=True):
                self.assertIn(word, change)

    def test_says_when_an_older_model_matters_and_does_not_forget(self):
        self.take("format-1")
        self.call("report", "old/year-2040")
        self.assertIn(
            "summer time", self.report_data("old/year-2040/report.html")["summary"]["model_changes"][0]
        )
        for days in (3, 4):
            self.assertIn("lost summer time after 2037", self.resume("year-2040", "--days", days).stderr)
            changes = self.report_data("old/year-2040/report.html")["summary"]["model_changes"]
            self.assertEqual(self.json("old/year-2040/summary.json")["model_changes"], changes)
            # The flights of those days are indeed in other hours than they would now be.
            self.assertIn("other times, types or rows", changes[1])
        self.assertEqual(
            self.simulate("inputs/year-2040/scenario.yaml", out="old/year-2040")["model_changes"], []
        )


class NewerRelease(StoredTest):
    def test_is_refused_by_every_command_that_opens_its_folder(self):
        self.take("format-2")
        for name in ("finished/checkpoint", "finished/summary", "shard-2/checkpoint", "sweep/sweep"):
            self.write(f"old/{name}.json", {"format_version": 99, "all": "different"})
        self.write("old/unfinished/.arrivalsim", "format_version: 99\ncheckpoint.json\n")
        for words in (
            ["run", "inputs/finished/scenario.yaml", "--out", "old/finished", "--resume"],
            ["run", "inputs/finished/scenario.yaml", "--out", "old/unfinished"],
            ["report", "old/finished"],
            ["report", "old/sweep"],
            ["merge", "old/shard-1", "old/shard-2", "--out", "out"],
        ):
            self.assertRegex(self.refused(*words), "newer release.*format_version is 99.*update arrivalsim")

    def test_is_refused_even_in_the_same_format(self):
        for newer in ({"version": "10.0.0"}, {"model": 99}):
            self.take("format-2")
            self.edit_checkpoint("old/shard-2", lambda run: run.update(newer))
            self.assertIn(
                "newer release", self.refused("merge", "old/shard-1", "old/shard-2", "--out", "out")
            )


if __name__ == "__main__":
    unittest.main()
