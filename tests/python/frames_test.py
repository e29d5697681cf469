"""DataFrames as timetables, and text in the tables that come back."""

import datetime

import pandas as pd
import pytest
from made_up import first_come, stored

import arrivalsim
from arrivalsim import EXAMPLES, InputError

TIMES = pd.to_datetime(["2030-06-03 00:00:00", "2030-06-03 06:00:30", "2030-06-03 23:59:59"])
TARGETS = [0, 6 * 3600 + 30, 86399]


def landings(frame, **keys):
    return arrivalsim.run({"traffic": {"file": frame, **keys}}, ["fcfs"], landings=True).landings


def test_a_frame_is_read_as_its_file_is(program):
    def scenario(file):
        columns = {"id": "Flight", "time": "Scheduled", "type": "Aircraft"}
        return {
            "separation": "icao",
            "traffic": {"file": file, "columns": columns, "where": {"Direction": "arrival"}},
            "departures": {"file": file, "columns": columns, "where": {"Direction": "departure"}},
        }

    program("run", scenario(str(EXAMPLES / "arrivals.csv")), "--out", "out")
    frame = pd.read_csv(EXAMPLES / "arrivals.csv", parse_dates=["Scheduled"])
    before = frame.copy()
    result = arrivalsim.run(scenario(frame), landings=True)
    assert result.summary == stored("out/summary.json")
    assert set(result.takeoffs.flight) == set(frame.query("Direction == 'departure'").Flight)
    assert frame.equals(before)


@pytest.mark.parametrize(
    "times",
    [
        TIMES,
        TIMES.tz_localize("Asia/Tokyo"),
        TIMES.time,
        TIMES - TIMES[0],
        (TIMES - TIMES[0]).to_pytimedelta(),
        pd.Categorical(TIMES.astype(str)),
    ],
    ids=["naive", "zoned", "times", "timedeltas", "plain timedeltas", "categorical"],
)
def test_each_kind_of_time(times):
    assert list(landings(pd.DataFrame({"time": times, "type": "A320"})).target) == TARGETS


def test_a_column_that_is_all_at_midnight_holds_dates():
    frame = pd.DataFrame(
        {"date": pd.to_datetime(["2030-06-03", "2030-06-04"]), "time": "00:01", "type": "A320"}
    )
    assert landings(frame)[["day", "target"]].values.tolist() == [[1, 60], [2, 60]]
    with pytest.raises(InputError, match="has no time of day"):
        landings(frame.assign(time=frame.date))


def test_an_index_is_a_column_only_if_it_has_a_name():
    frame = pd.DataFrame({"type": "A320"}, index=TIMES)
    assert list(landings(frame.rename_axis("time")).target) == TARGETS
    repeated = pd.DataFrame({"time": TIMES, "type": "A320"}, index=[7, 7, 7])
    assert list(landings(repeated).target) == TARGETS


def test_numbers_flags_and_dates_keep_their_meaning():
    frame = pd.DataFrame({"time": TIMES, "type": "A320", "id": [123, None, 7], "gone": [False, False, True]})
    day = datetime.date(2030, 6, 3)
    assert list(landings(frame, where={"gone": False}, dates={"from": day}).flight) == ["123", "F2"]


@pytest.mark.parametrize("backend", ["numpy_nullable", "pyarrow"])
def test_other_kinds_of_column(backend):
    frame = pd.DataFrame({"time": TIMES, "type": "A320", "id": [123, None, 7], "weight": [0.5, None, 1]})
    converted = frame.convert_dtypes(dtype_backend=backend)
    assert landings(converted).equals(landings(frame))


def test_where_takes_a_missing_value_and_refuses_a_time():
    frame = pd.DataFrame({"time": TIMES, "type": "A320", "gate": [1, None, 2]})
    for missing in (float("nan"), pd.NA):
        assert list(landings(frame, where={"gate": {"not": missing}}).target) == [TARGETS[0], TARGETS[2]]
    for time in (TIMES[1], TIMES.values[1]):
        with pytest.raises(InputError, match="filter the DataFrame"):
            landings(frame, where={"time": {"not": time}})


def test_text_stays_text():
    ids = ["007", "NA", "=1+1", "'quoted", "-", 'a,"b";c', "null", "東京"]
    frame = pd.DataFrame({"id": ids, "time": [f"06:{10 + n}" for n in range(len(ids))], "type": "A320"})
    assert list(landings(frame).flight) == ids
    names = ["1", "=x", "no", "NaN", "a: [b, 'c'] # d"]
    result = arrivalsim.run(
        {"traffic": {"file": frame}}, [{"name": name, "use": first_come} for name in names]
    )
    assert list(result.days.policy) == names


@pytest.mark.parametrize("bad", ["soon", None])
def test_a_bad_cell_is_named_by_its_row(bad):
    frame = pd.DataFrame({"time": ["06:00", "06:05", bad, "06:20"], "type": "A320", "note": 'two\n"lines"'})
    with pytest.raises(InputError, match=r"^traffic\.file\.iloc\[2\]: ") as caught:
        landings(frame)
    error = caught.value
    assert (error.place, error.line, error.key) == ("traffic.file.iloc[2]", None, 'column "time"')
    assert str(error).endswith(f": {error.cause}")


def test_a_warning_names_its_row_too():
    frame = pd.DataFrame({"time": ["06:01", "soon", "06:22"], "type": "A320"})
    with pytest.warns(arrivalsim.ResultWarning, match=r'^traffic\.file\.iloc\[1\]: column "time": '):
        landings(frame, bad_rows="skip")


def test_an_empty_frame_is_refused():
    for frame in (pd.DataFrame(), pd.DataFrame(columns=["time", "type"])):
        with pytest.raises(InputError, match=r"^traffic\.file"):
            landings(frame)
