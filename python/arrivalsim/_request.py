"""Turns Python's values into the words and files of a command. The engine alone judges what they say."""

from __future__ import annotations

import datetime
import math
import numbers
import os
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from ._faults import Fault, refusal
from ._frames import is_frame, row_at_line, write_frame
from ._policies import OwnPolicies

FILE_KEYS = ("traffic.file", "departures.file", "weather.file")
SWITCHES = ("landings", "resume", "same_demand", "envelope")
SCENARIO_NAME = "scenario.yaml"


@dataclass(frozen=True)
class ScenarioFiles:
    """A scenario and its files, held in memory. Pass it wherever a scenario is wanted."""

    files: Mapping[str, bytes] = field(repr=False)


class Dumper(yaml.SafeDumper):
    """A class of our own, so that what is added below leaves the caller's PyYAML as it is."""


# Without an exponent, which an exact decimal such as a weight may not have.
Dumper.add_representer(
    Decimal,
    lambda dumper, number: dumper.represent_scalar(
        "tag:yaml.org,2002:" + ("float" if "." in f"{number:f}" else "int"), f"{number:f}"
    ),
)


def as_yaml(plain: object) -> str:
    """On one line."""
    listed = yaml.dump(
        [plain], Dumper=Dumper, default_flow_style=True, width=math.inf, sort_keys=False, allow_unicode=True
    )
    return listed.strip()[1:-1]


class Request:
    """One command, with the folder `scratch` for the files that it needs."""

    def __init__(self, command: str, scratch: Path) -> None:
        self.command = command
        self.scratch = scratch
        self.policies = OwnPolicies()
        self._flags: list[str] = []
        self._operands: list[str] = []
        # The files written for the caller's values, each with what the caller knows it as.
        self._stand_ins: dict[Path, str] = {}
        self._has_dict = False
        self.keeps_results = False

    def words(self) -> list[bytes]:
        words = [self.command, *self._flags, "--", *self._operands]
        for word in words:
            if "\0" in word:
                raise refusal("a name or value cannot hold a null character", repr(word))
        return [os.fsencode(word) for word in words]

    def scenario_and_settings(self) -> tuple[bytes, list[tuple[str, str]]]:
        """The one operand, and each key and value of `set`, for an environment, which runs no command."""
        *settings, _, file = self.words()[1:]
        pairs = [os.fsdecode(word).removeprefix("--set=").partition("=") for word in settings]
        return file, [(key, value) for key, _, value in pairs]

    def add_operand(self, value: object, label: str, takes_frame: bool = False) -> None:
        """A scenario or an instance. Messages call it `label`, unless it is a file."""
        if isinstance(value, str | bytes | os.PathLike):
            file = os.fsdecode(value)
        elif isinstance(value, Mapping):
            self._has_dict = True
            text = as_yaml(self._plain(value, "")).encode(errors="replace")
            file = self._store({"instance.yaml" if self.command == "solve" else SCENARIO_NAME: text}, label)
        elif isinstance(value, ScenarioFiles):
            file = self._store(value.files, label)
        elif takes_frame and is_frame(value):
            file = self._plain(value, label)
        else:
            kinds = "a path, a dict or a DataFrame" if takes_frame else "a path or a dict"
            raise refusal(f"found {type(value).__name__}; expected {kinds}", label)
        self._operands.append(file)

    def add_flags(self, keywords: Mapping[str, Any]) -> None:
        """Add the operands first. None leaves a flag out."""
        for keyword, value in keywords.items():
            if (
                keyword in ("out", "report")
                and value is not None
                and not str(value).startswith(str(self.scratch))
            ):
                self.keeps_results = True
            flag = "--" + keyword.replace("_", "-")
            if keyword in SWITCHES:
                self._flags += [flag] if value else []
            elif value is not None:
                for text in self._flag_values(keyword, value):
                    # After a sign of equality, an empty value would take the next word for its own.
                    self._flags += [f"{flag}={text}"] if text else [flag, ""]

    def in_callers_terms(self, fault: Fault) -> Fault:
        """`fault` with a dict or DataFrame named as the caller knows it, and not by its temporary file."""
        source, line, cause = fault.source, fault.line, fault.cause
        if label := self._stand_ins.get(file := Path(source)):
            row = row_at_line(file, line) if line and file.suffix == ".csv" else None
            source, line = label if row is None else f"{label}.iloc[{row}]", 0
        # A cause may name a second input, as when two scenarios cannot be compared.
        for file, label in self._stand_ins.items():
            cause = cause.replace(str(file), label)
        details = tuple(map(self.in_callers_terms, fault.details))
        fault = replace(fault, source=source, line=line, cause=cause, details=details)
        # The temporary folder is about to be deleted, with any days that it holds.
        if fault.folder is not None and Path(fault.folder).is_relative_to(self.scratch):
            fault = replace(fault, days_kept=None, days_wanted=None, folder=None)
        return fault

    def _flag_values(self, keyword: str, value: Any) -> list[str]:
        if keyword in ("set", "vary"):
            if isinstance(value, Mapping):
                as_text = self._set_text if keyword == "set" else self._vary_text
                return [f"{key}={as_text(str(key), item)}" for key, item in value.items()]
            return [str(item) for item in value] if is_list(value) else [str(value)]
        if keyword == "policies" and not isinstance(value, str):
            if isinstance(value, Mapping) and "use" not in value and "name" not in value:
                value = [{"name": name, "use": use} for name, use in value.items()]
            entries = self._plain(value if is_list(value) else [value], keyword)
            return [",".join(entry if isinstance(entry, str) else as_yaml(entry) for entry in entries)]
        if keyword == "policy" and callable(value):
            return [self.policies.add(value)[1]]
        if keyword == "shard" and is_list(value):
            return ["/".join(map(str, value))]
        plain = self._plain(value, keyword)
        return [plain if isinstance(plain, str) else as_yaml(plain)]

    def _set_text(self, key: str, value: object) -> str:
        return as_yaml(self._plain(value, key))

    def _vary_text(self, key: str, values: Any) -> str:
        if isinstance(values, str):
            return values
        items = list(values) if is_list(values) and not is_frame(values) else [values]
        if any(map(is_frame, items)):
            raise refusal("a DataFrame cannot label a point; give the scenarios to compare", "vary", key)
        return ",".join(self._set_text(key, item) for item in items)

    def _plain(self, value: Any, key: str) -> Any:
        """`value` in the types that YAML has. `key` is its path in the scenario."""
        if key.count(".") > 64:
            raise refusal("it is nested too deeply, or holds itself", key=key.partition(".")[0])
        if is_frame(value):
            return self._store_frame(value, key)
        if hasattr(value, "items") and not callable(value):  # A Series too, as from value_counts().
            return self._plain_map(dict(value.items()), key)
        if callable(value) and re.fullmatch(r"policies\.\d+(\.use)?", key.lower()):
            name, use = self.policies.add(value)
            return use if key.lower().endswith("use") else {"name": name, "use": use}
        if is_list(value):
            # A set's order changes from one process to the next.
            items = sorted(value, key=str) if isinstance(value, set | frozenset) else value
            return [self._plain(item, f"{key}.{index}") for index, item in enumerate(items)]
        if re.match(r"(traffic|departures|weather)\.where\.", key.lower()):
            return as_cell(value, key)
        plain = plain_scalar(value, key)
        if self._has_dict and key.lower() in (*FILE_KEYS, "extends") and isinstance(plain, str) and plain:
            return os.path.join(os.getcwd(), plain)
        return plain

    def _plain_map(self, entries: dict[Any, Any], key: str) -> dict[Any, Any]:
        if callable(entries.get("use")):
            given = entries.get("name")
            name, use = self.policies.add(entries["use"], None if given is None else str(given))
            entries = {**entries, "name": name, "use": use}
        return {
            plain_scalar(name, key): self._plain(item, f"{key}.{name}" if key else str(name))
            for name, item in entries.items()
        }

    def _new_folder(self) -> Path:
        folder = self.scratch / f"input-{len(self._stand_ins)}"
        folder.mkdir()
        return folder

    def _store(self, files: Mapping[str, bytes], label: str) -> str:
        """Writes the files side by side, and returns the path of the first."""
        folder = self._new_folder()
        for name, content in files.items():
            (folder / name).write_bytes(content)
        first = folder / next(iter(files))
        self._stand_ins[first] = label
        return str(first)

    def _store_frame(self, frame: Any, key: str) -> str:
        if key.lower() not in (*FILE_KEYS, "instance", "wishlist"):
            raise refusal(f"found a DataFrame, which only {', '.join(FILE_KEYS)} may be", key=key)
        file = self._new_folder() / f"{key.partition('.')[0]}.csv"
        write_frame(frame, file)
        self._stand_ins[file] = key
        return str(file)


def is_list(value: object) -> bool:
    is_scalar = isinstance(value, str | bytes | Mapping) or getattr(value, "shape", None) == ()
    return isinstance(value, Iterable) and not is_scalar


def as_cell(value: Any, key: str) -> object:
    """A value of `where`, which is matched against the text of a table's cells."""
    if type(value).__name__ == "NAType" or (isinstance(value, numbers.Real) and value != value):
        return ""
    is_numpys = getattr(getattr(value, "dtype", None), "kind", "") in ("m", "M")
    if is_numpys or isinstance(value, datetime.datetime | datetime.timedelta):
        raise refusal("a time has many spellings; give the cell's text, or filter the DataFrame", key=key)
    return plain_scalar(value, key)


def plain_scalar(value: Any, key: str) -> object:
    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(value, numpy.generic) and not isinstance(value, numpy.floating):
        # In nanoseconds, a time would become a bare number.
        value = (value.astype(f"{value.dtype.kind}8[us]") if value.dtype.kind in "mM" else value).item()
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return "".join(value)  # Of a subclass, such as an enum's member, the text alone.
    if isinstance(value, bytes | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        exact = Decimal(str(float(value) if isinstance(value, numbers.Rational) else value))
        return exact if exact.is_finite() else str(value)
    if isinstance(value, datetime.timedelta):
        return f"{Decimal(str(value.total_seconds())).normalize():f}s"
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat().removesuffix("T00:00:00")
    raise refusal(f"found {type(value).__name__}, which a scenario cannot hold", key=key or "scenario")
