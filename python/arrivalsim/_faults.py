"""The engine's errors and warnings, which come as fields, and the words in which the package says them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, TypeVar

from ._errors import HasFields, InputError, printable

Raised = TypeVar("Raised", bound=HasFields)


@dataclass(frozen=True)
class Fault:
    """As `Fault` in scheduler/problem/errors.hpp. A warning has only a place and a cause."""

    cause: str
    source: str = ""
    line: int = 0
    key: str = ""
    details: tuple[Fault, ...] = ()
    day: int | None = None
    policy: str = ""
    thrown: str | None = None
    days_kept: int | None = None
    days_wanted: int | None = None
    folder: str | None = None

    @classmethod
    def of(cls, fields: dict[str, Any]) -> Fault:
        return cls(**{**fields, "details": tuple(map(cls.of, fields.get("details", ())))})

    def text(self) -> str:
        parts = (
            f"{self.source}:{self.line}" if self.line else self.source,
            self.key,
            self.day and f"day {self.day}",
            f'policy "{self.policy}" {self.cause}' if self.policy else self.cause,
            self.thrown,
        )
        text = ": ".join(part for part in parts if part)
        if self.days_kept is not None:
            text += f". {self.days_kept} of {self.days_wanted} days are kept in {self.folder}"
            text += "; add --resume to go on from them"
        return "\n".join([printable(text), *(detail.text() for detail in self.details)])

    def as_error(self, kind: type[Raised], more: str = "") -> Raised:
        """With `more` at the end of its message."""
        error = kind(self.text() + more)
        error.place, error.line, error.key = self.source or None, self.line or None, self.key or None
        error.cause, error.day, error.policy = self.cause, self.day, self.policy or None
        error.days_kept = self.days_kept
        return error


def refusal(cause: str, place: str = "", key: str = "") -> InputError:
    """For what the package refuses before the engine sees it."""
    return Fault(cause, place, key=key).as_error(InputError)
