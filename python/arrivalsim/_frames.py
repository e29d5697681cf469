"""DataFrames to the CSV that the engine reads, and from the CSV that it writes."""

from __future__ import annotations

import io
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeGuard

if TYPE_CHECKING:
    from pandas import DataFrame, Series

TEXT_COLUMNS = ("policy", "flight", "id", "category", "status", "type", "route", "date", "runway")
# The engine puts this before text that a spreadsheet would take for a formula.
GUARD = "'"


def is_frame(value: object) -> TypeGuard[DataFrame]:
    """pandas is slow to import, and whoever has a DataFrame has imported it."""
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def write_frame(frame: DataFrame, file: Path) -> None:
    """An index with a name is a column like the others."""
    import pandas

    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = frame.reset_index(named)
    columns = {place: as_written(table.iloc[:, place]).array for place in range(table.shape[1])}
    header = [
        ".".join(str(part) for part in name if part != "") if isinstance(name, tuple) else str(name)
        for name in table.columns
    ]
    # With this line end, a lone carriage return in a cell is quoted too.
    pandas.DataFrame(columns).to_csv(
        file, header=header, index=False, lineterminator="\r\n", errors="replace"
    )


def as_written(column: Series[Any]) -> Series[Any]:
    if column.dtype.kind == "m":
        clock: Series[Any] = column.dt.total_seconds().map(time_of_day, na_action="ignore")
        return clock
    # All at once, because pandas writes in batches, and leaves the time out of one that is all at midnight.
    if column.dtype.kind == "M":
        return column.astype(str).where(column.notna())
    # One missing value turns a column of whole numbers into floats, and flight 123 into 123.0.
    if column.dtype.kind == "f":
        known = column.dropna().to_numpy(float)
        if ((known == known.round()) & (abs(known) < 2**63)).all():
            return column.astype("Float64").astype("Int64")
    return column


def time_of_day(seconds: float) -> str:
    minutes, second = divmod(int(abs(seconds)), 60)
    return f"{'-' * (seconds < 0)}{minutes // 60:02}:{minutes % 60:02}:{second:02}"


def row_at_line(file: Path, line: int) -> int | None:
    """The position of the row on that line of a file from `write_frame`, or None for the header."""
    rows_begun, is_quoted = 0, False
    for text in file.read_bytes().splitlines()[:line]:
        rows_begun += not is_quoted
        is_quoted ^= text.count(b'"') % 2 == 1
    return rows_begun - 2 if rows_begun > 1 else None


def read_frame(text: bytes) -> DataFrame:
    """As `pandas.read_csv` would, but a flight 007 or a route NA stays the text that it is."""
    import pandas

    frame = pandas.read_csv(
        io.BytesIO(text),
        dtype=dict.fromkeys(TEXT_COLUMNS, str),
        keep_default_na=False,
        na_values=[""],
        low_memory=False,
    )
    has_guards = GUARD.encode() in text
    for name in frame.select_dtypes(exclude=["number", "bool"]).columns:
        if name in TEXT_COLUMNS and frame[name].isna().all():
            frame[name] = frame[name].astype(float)
        elif has_guards:
            frame[name] = frame[name].map(unguarded)
    return frame.rename(columns=unguarded)


def unguarded(cell: Any) -> Any:
    return cell.removeprefix(GUARD) if isinstance(cell, str) else cell


def records_frame(records: list[dict[str, Any]], columns: list[str] | None = None) -> DataFrame:
    import pandas

    return pandas.DataFrame(records, columns=None if records else columns)
