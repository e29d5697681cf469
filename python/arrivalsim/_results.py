"""What the studies return. Each holds all that it needs, so its folder may go or be written again."""

from __future__ import annotations

import html
import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml

from ._frames import read_frame, records_frame
from ._request import SCENARIO_NAME, ScenarioFiles

if TYPE_CHECKING:
    from pandas import DataFrame

REPORT_NAME = "report.html"
MOVEMENT_COLUMNS = ["id", "time", "category", "target", "deviation", "shift"]


def bills_in(figures: dict[str, Any]) -> dict[str, Any]:
    return {
        name: value for name, value in figures.items() if name.startswith(("delay_minutes", "fuel", "money"))
    }


def who_pays_frame(summary: dict[str, Any]) -> DataFrame:
    """`by` is the kind of group, such as "hour", and `group` the group."""
    rows = []
    for change in summary.get("who_pays", []):
        names = {key: value for key, value in change.items() if not key.startswith("by_")}
        for kind in ("operation", "category", "hour", "airline"):
            for entry in change[f"by_{kind}"] or []:
                figures = {key: value for key, value in entry.items() if key != kind}
                rows.append(names | {"by": kind, "group": entry[kind]} | figures)
    return records_frame(rows)


@dataclass(kw_only=True, repr=False, eq=False)
class Result:
    """Printed, it is the command's table. In a notebook, it is the report."""

    summary: dict[str, Any]
    """The command's JSON. A shard's is empty."""
    report: str | None
    """The page, as HTML."""
    folder: Path | None
    """`out`, if that was given."""
    _text: str

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str | None:
        if self.report is None:
            return None
        # In a frame of its own, the page's styles and scripts cannot touch the notebook's.
        return (
            '<iframe title="arrivalsim report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(self.report)}"></iframe>'
        )


@dataclass(kw_only=True, repr=False, eq=False)
class Run(Result):
    """The days of one scenario. `summary` is summary.json."""

    _tables: dict[str, bytes]

    @cached_property
    def days(self) -> DataFrame:
        """A row for each day and policy, as days.csv."""
        return read_frame(self._tables["days.csv"])

    @cached_property
    def table(self) -> DataFrame:
        """A row for each policy: minutes of delay, fuel and money, and their changes against the first."""
        pairs: list[dict[str, Any]] = [{}, *self.summary.get("comparisons", [])]
        policies = self.summary.get("policies", [])
        return records_frame(
            [
                {"policy": own["name"]} | bills_in(own | pair)
                for own, pair in zip(policies, pairs, strict=False)
            ]
        )

    @cached_property
    def who_pays(self) -> DataFrame:
        """How each policy's change falls on each operation, category, hour and airline."""
        return who_pays_frame(self.summary)

    @cached_property
    def landings(self) -> DataFrame | None:
        """A row for each day, policy and arrival, as landings.csv. None without `landings=True`."""
        return self._frame("landings.csv")

    @cached_property
    def takeoffs(self) -> DataFrame | None:
        """The same for departures, as takeoffs.csv. None also where the scenario has none."""
        return self._frame("takeoffs.csv")

    def _frame(self, name: str) -> DataFrame | None:
        return read_frame(self._tables[name]) if name in self._tables else None


@dataclass(kw_only=True, repr=False, eq=False)
class Sweep(Result):
    """`summary` is sweep.json."""

    points: list[Run]
    """A run for each combination of values, with the last key changing fastest."""
    _table: bytes | None

    @cached_property
    def table(self) -> DataFrame:
        """A row for each point and policy, as sweep.csv. A shard's is empty."""
        return records_frame([]) if self._table is None else read_frame(self._table)


@dataclass(kw_only=True, repr=False, eq=False)
class Comparison(Result):
    """`summary` is compare.json."""

    runs: list[Run]
    """One for each scenario."""

    @cached_property
    def table(self) -> DataFrame:
        """The changes against the first scenario, with a row for each later one and policy."""
        return records_frame(self.summary.get("comparisons", []))

    @cached_property
    def ranking(self) -> DataFrame:
        """A row for each policy and scenario, best first, with minutes of delay, fuel and money."""
        figures = {
            (scenario["name"], own["name"]): own
            for scenario in self.summary.get("scenarios", [])
            for own in scenario["policies"]
        }
        for pair in self.summary.get("comparisons", []):
            key = pair["scenario"], pair["policy"]
            figures[key] = figures[key] | pair
        return records_frame(
            [
                {"policy": ranking["policy"]}
                | option
                | bills_in(figures[option["scenario"], ranking["policy"]])
                for ranking in self.summary.get("rankings", [])
                for option in ranking["options"]
            ]
        )

    @cached_property
    def who_pays(self) -> DataFrame:
        """How each change falls on each operation, category, hour and airline."""
        return who_pays_frame(self.summary)


@dataclass(kw_only=True, repr=False, eq=False)
class Capacity(Result):
    """`summary` is what `capacity --json` prints. Only the envelope has a report."""

    @cached_property
    def table(self) -> DataFrame:
        """A row for each policy."""
        return records_frame(self.summary["policies"])


@dataclass(kw_only=True, repr=False, eq=False)
class Calibration(Result):
    """`summary` is validation.json."""

    scenario: ScenarioFiles
    """The fitted scenario, for `run` and the other studies."""


@dataclass(kw_only=True, repr=False, eq=False)
class Slots(Result):
    """`summary` is slots.json."""

    scenario: ScenarioFiles
    """The schedule with what was granted, for `run` and the other studies."""
    _tables: dict[str, bytes]

    @cached_property
    def periods(self) -> DataFrame:
        """A row for each period, as periods.csv."""
        return read_frame(self._tables["periods.csv"])

    @cached_property
    def requests(self) -> DataFrame:
        """A row for each request, as requests.csv."""
        return read_frame(self._tables["requests.csv"])


@dataclass(kw_only=True, repr=False, eq=False)
class Solution(Result):
    """`summary` is what `solve --json` prints. Its "cost" is None if there is no schedule."""

    @cached_property
    def landings(self) -> DataFrame:
        """In landing order."""
        return records_frame(self.summary["landings"], MOVEMENT_COLUMNS)

    @cached_property
    def takeoffs(self) -> DataFrame:
        return records_frame(self.summary.get("takeoffs", []), MOVEMENT_COLUMNS)


@dataclass(frozen=True)
class Folder:
    """Where a study has just written."""

    path: Path
    is_kept: bool

    def __truediv__(self, name: str) -> Folder:
        return Folder(self.path / name, self.is_kept)

    def read(self, name: str) -> bytes | None:
        file = self.path / name
        return file.read_bytes() if file.exists() else None

    def read_all(self, names: list[str]) -> dict[str, bytes]:
        return {name: content for name in names if (content := self.read(name)) is not None}

    def read_json(self, name: str) -> Any:
        return json.loads(self.read(name) or "{}")

    def read_scenario(self) -> ScenarioFiles:
        """The one that a study wrote, with plain timetables."""
        files = self.read_all([SCENARIO_NAME, "timetable.csv", "departure-timetable.csv"])
        if weather := yaml.safe_load(files[SCENARIO_NAME]).get("weather", {}).get("file"):
            files |= self.read_all([weather])
        return ScenarioFiles(files)

    def common_fields(self, summary: dict[str, Any] | None, text: str) -> dict[str, Any]:
        """Those of every `Result`. `summary` is None for a shard."""
        report = self.read(REPORT_NAME) if summary else None
        return {
            "summary": summary or {},
            "report": None if report is None else report.decode(),
            "folder": self.path if self.is_kept else None,
            "_text": text,
        }

    def read_run(self, landings: bool, text: str | None = None) -> Run:
        summary = self.read_json("summary.json")
        text = text or f"<Run of {summary.get('scenario', 'a shard')}>"
        tables = self.read_all(["days.csv", "landings.csv", "takeoffs.csv"] if landings else ["days.csv"])
        return Run(**self.common_fields(summary, text), _tables=tables)
