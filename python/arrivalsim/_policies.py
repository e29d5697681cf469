"""Names a caller's policies."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, SupportsIndex

from ._packing import Packed, pack

if TYPE_CHECKING:
    from ._instance import Instance

Policy = Callable[["Instance"], Iterable[SupportsIndex]]


class OwnPolicies:
    """The callables of one call."""

    def __init__(self) -> None:
        self._by_use: dict[str, tuple[str, Policy]] = {}

    def __len__(self) -> int:
        return len(self._by_use)

    def add(self, policy: Policy, name: str | None = None) -> tuple[str, str]:
        """Returns what the results call it, and the name that it is registered under."""
        wanted = name_of(policy) if name is None else name
        # With no hyphen of its own, it cannot take over the name arrivals-first. It may take over tower.
        stem = re.sub("[^a-z0-9_]+", "_", wanted.lower()) or "policy"
        for count in range(1, len(self._by_use) + 2):
            suffix = f"-{count}" if count > 1 else ""
            if self._by_use.setdefault(stem + suffix, (wanted + suffix, policy))[1] is policy:
                break
        return (wanted + suffix if name is None else name), stem + suffix

    def chooses_runways(self, use: str) -> bool:
        return callable(getattr(self._by_use[use][1], "choose_runway", None))

    def packed(self) -> dict[str, Packed]:
        return {use: pack(name, policy) for use, (name, policy) in self._by_use.items()}


def unwrapped(policy: Policy) -> Policy:
    return unwrapped(policy.func) if isinstance(policy, functools.partial) else policy


def name_of(policy: Policy) -> str:
    inner = unwrapped(policy)
    return str(getattr(inner, "__name__", type(inner).__name__)).strip("<>")
