"""Each function gives what its command gives."""

import datetime
import html
import inspect
import os
import re
import shutil
import typing
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from made_up import CROSSINGS, MIXED, PEAK, first_come, stored
from pandas import read_csv
from pandas.testing import assert_frame_equal

import arrivalsim
from arrivalsim import EXAMPLES, InputError, ResultWarning

SMALL = EXAMPLES / "instances" / "small.yaml"


def test_a_run_equals_the_command_lines(program):
    printed = program(
        "run", CROSSINGS["everything"], "--policies", "fcfs,exact", "--landings", "--out", "out"
    )
    for scenario in (CROSSINGS["everything"], "scenario.yaml", Path("scenario.yaml")):
        result = arrivalsim.run(scenario, policies=["fcfs", "exact"], landings=True)
        assert result.summary == stored("out/summary.json")
        assert_frame_equal(result.days, read_csv("out/days.csv"))
        assert_frame_equal(result.landings, read_csv("out/landings.csv"))
        assert_frame_equal(result.takeoffs, read_csv("out/takeoffs.csv"))
        assert result.report == Path("out/report.html").read_text()
        assert f"{result}\n\nReport: out/report.html\n" == printed.stdout
    assert sorted(os.listdir()) == ["out", "scenario.yaml"]


def test_keywords_are_flags(program):
    flags = ["--days", 40, "--seed", 2**64 - 1, "--precision", "45.5s", "--jobs", 1, "--out", "out"]
    changes = ["--set", "planning.freeze=5min", "--set", "traffic.mix={light: 1, heavy: 0.00002}"]
    program("run", PEAK, *flags, *changes, "--policies", "swap,{name: near, use: exact, max_shift: 1}")
    result = arrivalsim.run(
        PEAK,
        ["swap", {"name": "near", "use": "exact", "max_shift": np.int8(1)}],
        days=np.int64(40),
        seed=2**64 - 1,
        precision=datetime.timedelta(seconds=45.5),
        jobs=1,
        set={
            "planning.freeze": np.timedelta64(300 * 10**9, "ns"),
            "traffic.mix": pd.Series({"light": 1, "heavy": 2e-5}),
        },
        out="-mine",
    )
    assert result.summary == stored("out/summary.json") == stored("-mine/summary.json")
    assert [policy["max_shift"] for policy in result.summary["policies"]] == [None, 1]
    assert result.folder == Path("-mine").absolute()
    assert result.landings is None and result.takeoffs is None


@pytest.mark.parametrize("command", ["run", "sweep", "capacity", "compare", "calibrate", "slots", "solve"])
def test_every_flag_is_a_typed_keyword(program, command):
    flags = set(re.findall(r"^  --([a-z-]+)", program(command, "--help").stdout, re.MULTILINE)) - {"json"}
    function = getattr(arrivalsim, command)
    parameters = inspect.signature(function).parameters
    (shared,) = typing.get_args(eval(parameters["flags"].annotation, function.__globals__))
    keywords = {name.replace("_", "-") for name in (*parameters, *shared.__annotations__)}
    assert len(flags) > 5
    assert keywords - {"scenario", "first", "later", "instance", "flags", "progress"} == flags


def test_a_result_outlasts_its_folder():
    first = arrivalsim.run(PEAK, out="out", days=2)
    second = arrivalsim.run(PEAK, out="out", days=3)
    shutil.rmtree("out")
    assert (first.days.day.max(), second.days.day.max()) == (2, 3)


def test_a_dicts_files_are_relative_to_the_working_folder():
    Path("flights.csv").write_text("time,category,file\n06:00,heavy,a\n06:00,light,a\n06:00,light,b\n")
    traffic = {"file": "flights.csv", "where": {"file": "a"}}
    assert arrivalsim.run({"traffic": traffic}).summary["policies"][0]["flights"] == 2
    changed = arrivalsim.run({"traffic": {}}, set={"traffic.file": Path("flights.csv")})
    assert changed.summary["policies"][0]["flights"] == 3


def test_shards_and_resuming_match_a_plain_run_with_a_policy_in_python(program):
    def backwards(instance):
        return instance.order("swap")[::-1]

    policies = ["fcfs", backwards]
    plain = arrivalsim.run(PEAK, policies)
    shards = [arrivalsim.run(PEAK, policies, shard=(index, 2), out=f"shard-{index}") for index in (1, 2)]
    assert shards[0].summary == {} and shards[0].report is None
    assert_frame_equal(pd.concat([shard.days for shard in shards], ignore_index=True), plain.days)
    program("merge", "shard-1", "shard-2", "--out", "merged")
    assert stored("merged/summary.json") == plain.summary
    program("report", "merged")
    assert "unknown policy" in program("run", "merged/scenario.yaml", status=2).stderr

    arrivalsim.run(PEAK, policies, days=2, out="resumed")
    with pytest.warns(ResultWarning, match="whether your policy has changed"):
        assert arrivalsim.run(PEAK, policies, out="resumed", resume=True).summary == plain.summary


def test_sweep(program):
    vary = ["--vary", "traffic.scale=0.9,1", "--vary", "planning.freeze=5min,10min"]
    program("sweep", PEAK, *vary, "--landings", "--out", "out")
    values = {"traffic.scale": np.array([0.9, 1], np.float32), "planning.freeze": ("5min", "10min")}
    result = arrivalsim.sweep(PEAK, values, landings=True)
    assert result.summary["points"] == [
        [scale, freeze] for scale in ("0.9", "1.0") for freeze in ("5min", "10min")
    ]
    assert_frame_equal(result.table, read_csv("out/sweep.csv"))
    assert [point.summary for point in result.points] == [
        stored(f"out/point-{n}/summary.json") for n in (1, 2, 3, 4)
    ]
    assert_frame_equal(result.points[3].landings, read_csv("out/point-4/landings.csv"))

    for index in (1, 2):
        arrivalsim.sweep(PEAK, values, policies=[first_come], shard=f"{index}/2", out=f"shard-{index}")
    program("merge", "shard-1", "shard-2", "--out", "merged")
    assert list(read_csv("merged/sweep.csv").mean_delay) == list(
        result.table.query("policy == 'fcfs'").mean_delay
    )


def test_compare(program):
    files = [EXAMPLES / "fleet-icao.yaml", EXAMPLES / "fleet-recat.yaml"]
    program("compare", *files, "--days", 5, "--same-demand", "--out", "out")
    result = arrivalsim.compare(*files, days=5, same_demand=True)
    assert result.summary == stored("out/compare.json")
    assert_frame_equal(result.runs[1].days, read_csv("out/scenario-2/days.csv"))

    own = arrivalsim.compare(files, days=5, same_demand=True, policies=[first_come])
    assert list(own.table.mean_delay_change) == [result.table.mean_delay_change[0]]


def test_a_dict_extends_a_file_and_the_tables_hold_the_money(program):
    shutil.copy(EXAMPLES / "options" / "today.yaml", "today.yaml")
    variant = {"extends": "today.yaml", "name": "recat", "separation": "recat-eu"}
    program("compare", "today.yaml", EXAMPLES / "options" / "option-recat.yaml", "--days", 5, "--out", "out")
    result = arrivalsim.compare("today.yaml", variant, days=5)
    assert result.summary == stored("out/compare.json")
    change = result.summary["comparisons"][0]["money_change_per_year"]
    assert list(result.ranking.scenario) == ["recat", "today"]
    assert result.ranking.money_change_per_year[0] == change
    parts = result.who_pays.groupby("by").money_change_per_year.sum()
    assert dict(parts) == pytest.approx(dict.fromkeys(["category", "hour", "operation"], change))

    run = arrivalsim.run(variant, days=5, policies=["tower", "swap"])
    assert run.table.money_per_year[0] == result.ranking.money_per_year[0]
    hours = run.who_pays.query("by == 'hour'")
    assert hours.money_change_per_year.sum() == pytest.approx(run.table.money_change_per_year[1])


def test_capacity(program):
    program("capacity", MIXED, "--max-mean-delay", "2min", "--policies", "fcfs", "--envelope", "--out", "out")
    result = arrivalsim.capacity(MIXED, max_mean_delay="2min", policies=["fcfs"], envelope=True)
    assert result.summary == stored("out/capacity.json")
    assert result.report == Path("out/report.html").read_text()

    own = arrivalsim.capacity(MIXED, max_mean_delay="2min", policies=[first_come])
    assert list(own.table.scale) == list(result.table.scale)
    assert own.report is None and own._repr_html_() is None


def test_calibrate_gives_a_scenario_to_run(program):
    program("calibrate", EXAMPLES / "observed.yaml", "--fit-until", "2025-03-08", "--out", "fitted")
    program("run", "fitted/scenario.yaml", "--out", "out")
    observed = {
        "name": "observed",
        "separation": "icao",
        "policies": ["fcfs", "exact"],
        "traffic": {
            "file": read_csv(EXAMPLES / "observed.csv"),
            "columns": {"id": "flight", "entry": "entered", "actual": "landed", "bearing": "bearing"},
        },
    }
    result = arrivalsim.calibrate(observed, fit_until=datetime.date(2025, 3, 8))
    assert result.summary == stored("fitted/validation.json")
    assert arrivalsim.run(result.scenario).summary == stored("out/summary.json")

    own = arrivalsim.calibrate(observed, fit_until=pd.Timestamp("2025-03-08"), policies=[first_come])
    assert own.summary["stretch"] == result.summary["stretch"]


def test_slots_takes_a_frame_of_requests_and_gives_a_scenario_to_run(program):
    def first_come(instance):
        return range(len(instance))

    season = EXAMPLES / "slots" / "season.yaml"
    july = {f"{side}.dates": {"from": "2027-07-05", "to": "2027-07-05"} for side in ("traffic", "departures")}
    wishes = pd.DataFrame(
        {"id": ["007", "008"], "arrival": ["08:00", None], "departure": "09:00", "type": "A320"}
    )
    wishes.to_csv("w.csv", index=False)
    flags = [f"--set={key}={dates}" for key, dates in july.items()]
    program(
        "slots", season, "--wishlist=w.csv", "--days=3", "--per=6h", "--policies=fcfs", "--out=out", *flags
    )
    result = arrivalsim.slots(season, wishes, days=3, per="6h", policies=["fcfs"], set=july)
    assert result.summary == stored("out/slots.json")
    assert list(result.requests.id) == ["007", "008"]
    granted = arrivalsim.run(result.scenario, landings=True).takeoffs.query("day == 1")
    assert (
        len(granted)
        == result.periods.departures_flights_after.sum()
        > result.periods.departures_flights.sum()
    )
    own = arrivalsim.slots(season, "w.csv", days=3, per="6h", policies=[first_come], set=july)
    assert own.summary["requests"] == result.summary["requests"]
    with pytest.raises(arrivalsim.InputError, match=r"wishlist.iloc\[1\].*not a known aircraft type"):
        arrivalsim.slots(season, wishes.assign(type=["A320", "Z999"]))


def test_weather_may_be_a_frame_and_goes_with_a_calibration():
    times = pd.date_range("2025-03-01", "2025-03-21", freq="h", tz="UTC")
    wind = pd.DataFrame({"time": times, "wind_direction": 270, "wind_speed": times.day, "gust": float("nan")})
    changes = {"weather.file": wind, "runways": {"main": {"heading": 270}}, "traffic.timezone": "UTC"}
    fitted = arrivalsim.calibrate(EXAMPLES / "observed.yaml", fit="pressure", set=changes, policies=["fcfs"])
    assert fitted.summary["pressure_stretch"] <= fitted.summary["stretch"]
    result = arrivalsim.run(fitted.scenario, set={"weather.wind_aloft": 2}, landings=True)
    assert (result.landings.headwind == 2 * result.landings.day).all()


def test_solve(program):
    Path("answer.json").write_text(program("solve", SMALL, "--max-shift", 1, "--json").stdout)
    result = arrivalsim.solve(SMALL, max_shift=1, report="page.html")
    assert {**result.summary, "seconds": 0} == {**stored("answer.json"), "seconds": 0}
    assert result.report == Path("page.html").read_text()
    assert result.landings.to_dict("records") == result.summary["landings"]
    assert result.takeoffs.empty

    own = arrivalsim.solve(SMALL, first_come).summary
    assert (own["policy"], own["status"], own["cost"]) == (
        "first_come",
        "feasible",
        result.summary["fcfs_cost"],
    )


def test_solve_takes_a_dict_or_a_frame_and_warns_if_there_is_no_schedule():
    # Light behind heavy needs 180 s, and the other way round 60 s.
    window = {"earliest": 0, "target": 0, "latest": 600}
    aircraft = [{"id": "H", "category": "heavy", **window}, {"id": "L", "category": "light", **window}]
    for instance in ({"aircraft": aircraft}, pd.DataFrame(aircraft)):
        assert arrivalsim.solve(instance).landings[["id", "time"]].values.tolist() == [["L", 0], ["H", 60]]
    with pytest.warns(ResultWarning, match="^instance: there is no schedule"):
        result = arrivalsim.solve(pd.DataFrame(aircraft).assign(latest=10))
    assert result.summary["status"] == "infeasible" and result.landings.empty


def test_a_report_in_a_notebook_keeps_users_text_inside_its_frame():
    result = arrivalsim.run({**PEAK, "name": '"></iframe><script>alert(1)</script>'}, days=1)
    frame = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', result._repr_html_())
    assert html.unescape(frame[1]) == result.report


def test_warnings_are_the_command_lines_and_point_at_the_caller(program):
    printed = program("run", {**PEAK, "policies": [{"use": "fcfs", "effort": 2}]}, "--out", "out").stderr
    with pytest.warns(ResultWarning) as caught:
        arrivalsim.run("scenario.yaml")
    assert "".join(f"warning: {each.message}\n" for each in caught) == printed
    assert {each.filename for each in caught} == {__file__}


@pytest.mark.parametrize(
    "keywords, flags",
    [
        ({"days": 0}, ["--days", "0"]),
        ({"days": True}, ["--days", "true"]),
        ({"days": -3}, ["--days=-3"]),
        ({"dayz": 3}, ["--dayz", "3"]),
        ({"out": ""}, ["--out", ""]),
        ({"precision": 5}, ["--precision", "5"]),
        ({"policies": ["exct"]}, ["--policies", "exct"]),
        ({"set": {"window.max_delay": "soon"}}, ["--set", "window.max_delay=soon"]),
        ({"set": ["traffic.file=missing.csv"]}, ["--set", "traffic.file=missing.csv"]),
    ],
)
def test_bad_input_has_the_command_lines_message(program, keywords, flags):
    printed = program("run", PEAK, *flags, status=2).stderr
    with pytest.raises(ValueError) as caught:
        arrivalsim.run("scenario.yaml", **keywords)
    assert caught.type is InputError
    assert f"error: {caught.value}\n" == printed
    assert os.listdir() == ["scenario.yaml"]


def endless():
    scenario = {"traffic": {}}
    scenario["traffic"]["mix"] = scenario
    return scenario


@pytest.mark.parametrize(
    "call, message",
    [
        (
            lambda: arrivalsim.run({**PEAK, "windw": {}}),
            r'^scenario: windw: unknown key; did you mean "window"',
        ),
        (lambda: arrivalsim.compare(PEAK, {**PEAK, "days": "x"}), r"^scenario 2: days: "),
        (lambda: arrivalsim.run(3), r"^scenario: found int; expected a path or a dict"),
        (lambda: arrivalsim.run(pd.DataFrame()), r"^scenario: found DataFrame; expected a path or a dict"),
        (lambda: arrivalsim.run({**PEAK, "seed": object()}), r"^seed: found object"),
        (lambda: arrivalsim.run({**PEAK, "seed": float("nan")}), r"^scenario: seed: "),
        (lambda: arrivalsim.run({**PEAK, "events": pd.DataFrame()}), r"^events: found a DataFrame"),
        (lambda: arrivalsim.run(endless()), r"^traffic: it is nested too deeply"),
        (lambda: arrivalsim.run("a\0b"), "null character"),
        (lambda: arrivalsim.run("--help"), r"^--help: "),
        (lambda: arrivalsim.run(os.fsdecode(b"\xff.yaml")), r"^\udcff\.yaml: "),
        (lambda: arrivalsim.run("a\x1b[2J\x9b.yaml"), r"^a\\x1b\[2J\\x9b\.yaml: "),
        (lambda: arrivalsim.run(PEAK, []), r"^--policies: the value is empty"),
        (lambda: arrivalsim.run(PEAK, resume=True), r"^resume: it needs out"),
        (lambda: arrivalsim.run(PEAK, out=True), r"^out: found bool"),
        (lambda: arrivalsim.sweep(PEAK, {"traffic.file": [pd.DataFrame()]}), "give the scenarios to compare"),
        (lambda: arrivalsim.capacity(PEAK), "--max-mean-delay"),
    ],
)
def test_bad_values_are_named_as_the_caller_knows_them(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_an_error_in_a_file_has_its_place_line_and_key():
    traffic = "traffic: {periods: [{from: 06:00, to: 07:00, rate: 9}]}"
    Path("bad.yaml").write_text(traffic + "\nplanning: {freeze: soon}\n")
    with pytest.raises(arrivalsim.InputError) as caught:
        arrivalsim.run("bad.yaml")
    error = caught.value
    assert (error.place, error.line, error.key, error.day) == ("bad.yaml", 2, "planning.freeze", None)
    assert str(error) == f"bad.yaml:2: planning.freeze: {error.cause}"
