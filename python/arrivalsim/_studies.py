"""A function for each command."""

from __future__ import annotations

import contextlib
import datetime
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from ._calling.call import Answer, Call
from ._errors import warn
from ._faults import refusal
from ._policies import Policy
from ._request import Request, ScenarioFiles
from ._results import REPORT_NAME, Calibration, Capacity, Comparison, Folder, Run, Slots, Solution, Sweep

if TYPE_CHECKING:
    from pandas import DataFrame

EXAMPLES = Path(__file__).parent / "examples"

File = str | os.PathLike[str]
Scenario = File | Mapping[str, Any] | ScenarioFiles
Duration = str | datetime.timedelta
Policies = Iterable[str | Policy | Mapping[str, Any]] | Mapping[str, str | Policy] | Policy


class ScenarioFlags(TypedDict, total=False):
    seed: int | None
    set: Mapping[str, Any] | Iterable[str] | None
    out: File | None
    jobs: int | None
    progress: bool | None


class LengthFlags(ScenarioFlags, total=False):
    days: int | None
    precision: Duration | None


class RunFlags(LengthFlags, total=False):
    shard: tuple[int, int] | str | None
    resume: bool


def run(
    scenario: Scenario, policies: Policies | None = None, landings: bool = False, **flags: Unpack[RunFlags]
) -> Run:
    """Simulates a scenario, and compares its policies.

    scenario   A YAML file's path, or the same keys in a dict. Its `traffic.file` and `departures.file` may
               be DataFrames.
    policies   Names such as "exact", callables, or dicts such as {"use": mine, "max_shift": 2}. The first
               is the baseline. A callable gets an `Instance`, and returns its indices in landing order.
    landings   Whether to keep a row for each flight.
    days, seed In place of the scenario's.
    set        Changes to its keys, as {"planning.freeze": "5min"}.
    out        A folder for the results. Without one, no file is left.
    jobs       Worker processes. By default, one for each core.
    precision  Stop once every change in mean delay is known to within this, as "2s".
    shard      Simulate only one share of the days, as (1, 4).
    resume     Go on from the days that `out` holds.
    progress   Whether a long run shows a bar. By default it does on a terminal and in a notebook.

    Raises InputError for bad input, a policy's own exception if it has one, and otherwise RunError.
    """
    with scratch_folder() as scratch:
        answer, folder = study(
            Request("run", scratch), [scenario], policies=policies, landings=landings, **flags
        )
        return folder.read_run(landings, answer.text)


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Iterable[Any]] | Iterable[str],
    *,
    same_demand: bool = False,
    policies: Policies | None = None,
    landings: bool = False,
    **flags: Unpack[RunFlags],
) -> Sweep:
    """Runs a scenario for each combination of values, as in `vary={"traffic.scale": [0.9, 1, 1.1]}`.

    `same_demand` holds the rates, by taking each load at the first point's capacity. The rest is as for
    `run`.
    """
    own = {"vary": vary, "same_demand": same_demand, "policies": policies, "landings": landings}
    with scratch_folder() as scratch:
        answer, folder = study(Request("sweep", scratch), [scenario], **own, **flags)
        summary = answer.json and folder.read_json("sweep.json")
        count = len(summary["points"]) if summary else 0
        return Sweep(
            **folder.common_fields(summary, answer.text),
            points=[(folder / f"point-{index + 1}").read_run(landings) for index in range(count)],
            _table=folder.read("sweep.csv"),
        )


def compare(
    first: Scenario | Sequence[Scenario],
    *later: Scenario,
    same_demand: bool = False,
    policies: Policies | None = None,
    landings: bool = False,
    **flags: Unpack[RunFlags],
) -> Comparison:
    """Sets the `later` scenarios against the `first`, on the same days. They may also come as one list.

    `same_demand` holds the rates, by taking each load at the first one's capacity. The rest is as for `run`,
    and applies to all.
    """
    scenarios = [*(first if isinstance(first, list | tuple) else [first]), *later]
    own = {"same_demand": same_demand, "policies": policies, "landings": landings}
    with scratch_folder() as scratch:
        answer, folder = study(Request("compare", scratch), scenarios, **own, **flags)
        compared = answer.json["scenarios"] if answer.json else []
        return Comparison(
            **folder.common_fields(answer.json, answer.text),
            runs=[(folder / scenario["folder"]).read_run(landings) for scenario in compared],
        )


def capacity(
    scenario: Scenario,
    *,
    max_mean_delay: Duration | None = None,
    max_peak_delay: Duration | None = None,
    max_departure_delay: Duration | None = None,
    max_diverted: str | None = None,
    envelope: bool = False,
    policies: Policies | None = None,
    landings: bool = False,
    **flags: Unpack[LengthFlags],
) -> Capacity:
    """Finds, for each policy, the most traffic that keeps within the limits.

    max_mean_delay       The mean delay to keep, as "4min". Give this limit, the next, or both.
    max_peak_delay       The same in the worst clock hour.
    max_departure_delay  The mean delay for departures. By default, that of the arrivals.
    max_diverted         The share of flights that may be lost. By default "1%".
    envelope             Also find the most departures an hour against the arrivals an hour.

    The rest is as for `run`. If no demand keeps the limits, it warns, and each policy has a "reason".
    """
    own = {
        "max_mean_delay": max_mean_delay,
        "max_peak_delay": max_peak_delay,
        "max_departure_delay": max_departure_delay,
        "max_diverted": max_diverted,
        "envelope": envelope,
        "policies": policies,
        "landings": landings,
    }
    with scratch_folder() as scratch:
        # With a folder it also runs each policy at its limit, which only the envelope's picture is worth.
        answer, folder = study(Request("capacity", scratch), [scenario], envelope, **own, **flags)
        return Capacity(**folder.common_fields(answer.json, answer.text))


def calibrate(
    scenario: Scenario,
    *,
    fit_until: str | datetime.date | None = None,
    fit: str | None = None,
    policies: Policies | None = None,
    **flags: Unpack[ScenarioFlags],
) -> Calibration:
    """Fits a scenario to observed times, and scores it on dates that the fit never saw.

    `fit_until` is the last date to fit on, by default the end of the first half. With `fit="pressure"` it
    also fits the stretch in a long queue, and the wind aloft. The rest is as for `run`.
    """
    own = {"fit_until": fit_until, "fit": fit, "policies": policies}
    with scratch_folder() as scratch:
        answer, folder = study(Request("calibrate", scratch), [scenario], **own, **flags)
        return Calibration(**folder.common_fields(answer.json, answer.text), scenario=folder.read_scenario())


def slots(
    scenario: Scenario,
    wishlist: File | DataFrame | None = None,
    *,
    max_mean_delay: Duration | None = None,
    max_departure_delay: Duration | None = None,
    per: Duration | None = None,
    retime: Duration | None = None,
    policies: Policies | None = None,
    days: int | None = None,
    **flags: Unpack[ScenarioFlags],
) -> Slots:
    """Finds how many more flights each period of a schedule can take, and which requests to grant.

    wishlist             A file or a DataFrame of requests, with id, arrival, departure and type.
    max_mean_delay       The mean delay to keep in every period. By default "10min".
    max_departure_delay  The same for departures. By default, that of the arrivals.
    per                  The length of a period. By default "30min".
    retime               How far a request may be moved. By default "30min".

    The first policy flies. The rest is as for `run`.
    """
    own = {
        "wishlist": wishlist,
        "max_mean_delay": max_mean_delay,
        "max_departure_delay": max_departure_delay,
        "per": per,
        "retime": retime,
        "policies": policies,
        "days": days,
    }
    with scratch_folder() as scratch:
        answer, folder = study(Request("slots", scratch), [scenario], **own, **flags)
        return Slots(
            **folder.common_fields(answer.json, answer.text),
            scenario=folder.read_scenario(),
            _tables=folder.read_all(["periods.csv", "requests.csv"]),
        )


class SolveFlags(TypedDict, total=False):
    objective: str | None
    separation: str | Mapping[str, Any] | None
    max_shift: int | None
    runways: int | None
    time_limit: Duration | None
    work: int | None
    seed: int | None


def solve(
    instance: File | Mapping[str, Any] | DataFrame,
    policy: str | Policy | None = None,
    *,
    report: File | None = None,
    **flags: Unpack[SolveFlags],
) -> Solution:
    """Sequences one set of aircraft, from a file, a dict, or a DataFrame with a row for each.

    policy      A name or a callable. By default "exact".
    report      A file for the page, which the result holds in any case.
    objective   "absolute" or "squared", in place of the instance's.
    separation  A preset such as "icao", in place of the instance's.
    max_shift   The most places from first-come order.
    runways     That many equal, independent runways, in place of the instance's.
    time_limit  Stop a built-in policy after this long, as "10s", with the best order found.
    work        Or after this many million steps, which is repeatable.
    seed        For "search".

    If there is no schedule, it warns, and the summary's "status" and "conflict" say why.
    """
    with scratch_folder() as scratch:
        request = Request("solve", scratch)
        page = request.scratch / REPORT_NAME if report is None else Path(report)
        request.add_operand(instance, "instance", takes_frame=True)
        request.add_flags({"policy": policy, "report": page, **flags})
        answer = Call(request, progress=False).answer()
        # The caller's file may be a pipe, which cannot be read back.
        text = page.read_text("utf-8") if page.is_file() else None
        return Solution(summary=answer.json, report=text, folder=None, _text=answer.text)


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="arrivalsim-") as scratch:
        yield Path(scratch)


def study(
    request: Request, scenarios: list[Any], needs_folder: bool = True, /, **keywords: Any
) -> tuple[Answer, Folder]:
    """Runs the command. Unless it is the caller's `out`, the folder is in the request's scratch folder."""
    progress, out = keywords.pop("progress", None), keywords.get("out")
    for keyword in ("resume", "shard"):
        if keywords.get(keyword) and out is None:
            raise refusal("it needs out, a folder that is kept", keyword)
    if not isinstance(out, str | os.PathLike | None):
        raise refusal(f"found {type(out).__name__}; expected a path", "out")
    folder = Folder(Path(request.scratch / "results" if out is None else out).absolute(), out is not None)
    if out is None and needs_folder:
        keywords["out"] = folder.path
    for index, scenario in enumerate(scenarios):
        request.add_operand(scenario, f"scenario {index + 1}" if len(scenarios) > 1 else "scenario")
    request.add_flags(keywords)
    if keywords.get("resume") and request.policies and folder.path.is_dir() and any(folder.path.iterdir()):
        warn(
            f"resume: the days in {out} are kept, and nothing can tell whether your policy has changed since"
        )
    return Call(request, progress).answer(), folder
