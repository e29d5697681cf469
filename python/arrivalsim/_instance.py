"""What a policy is given."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, Self, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _scheduler

Numbers = NDArray[np.int64]
MOST_EFFORT = 1e6
MOST_CATEGORIES = 64
# Past this, costs could overflow.
FURTHEST_TIME = 2 * 10**9
WITHOUT_EVENTS_OR_RUNWAYS: dict[str, Any] = {
    "restrictions": [],
    "previous_landing": None,
    "previous_takeoff": None,
    "runways": [],
    "runway_categories": [],
}


class Aircraft(NamedTuple):
    """A flight that needs the runway. Times are in seconds. For a departure, read "take off" for "land"."""

    category: int
    """An index into `Instance.categories`."""
    earliest: int
    target: int
    """When it would land with the runway to itself. It may lie outside the window."""
    latest: int
    early_cost: int
    late_cost: int
    """Its weights in the cost, before and after the target. All are scaled alike to whole numbers."""
    overtaken: int
    """Places already lost to flights that have left the instance. They count against `max_shift`."""
    route: int | None
    """For an arrival, the number of the route that it comes by."""
    is_departure: bool


class RunwayOffer(NamedTuple):
    """A runway that a flight may use, as a policy's `choose_runway` is offered it."""

    runway: str
    soonest: int
    """When it could go there, behind the flights that came before it."""


class RestrictionFields(NamedTuple):
    start: int
    end: int
    closed: bool
    min_separation: int
    for_arrivals: bool
    for_departures: bool


class Restriction(RestrictionFields):
    """From `start` until before `end`, the runway is `closed`, or movements are `min_separation` apart.

    It unpacks into its first six fields.
    """

    categories: frozenset[int] | None = None
    """For an event on one route, or on one of several linked runways: the only categories that it is for."""
    previous: int | None = None
    """For such an event: its last movement before the instance's first."""

    @classmethod
    def of(
        cls,
        fields: tuple[int, int, bool, int, bool, bool],
        categories: list[int] | None,
        previous: int | None,
    ) -> Self:
        made = cls(*fields)
        if categories is not None:
            made.categories = frozenset(categories)
            made.previous = previous
        return made


def as_indices(order: Iterable[SupportsIndex], count: int) -> list[int]:
    """Raises TypeError or ValueError unless `order` lists different indices under `count`."""
    if isinstance(order, (set, frozenset)):
        raise TypeError("a set has no order")
    if type(order) is not list and isinstance(order, Mapping):
        raise TypeError("a dict would be read by its keys alone")
    indices = list(map(operator.index, order))
    if indices and not 0 <= min(indices) <= max(indices) < count:
        raise ValueError(f"the instance's indices are 0 to {count - 1}")
    if len(set(indices)) < len(indices):
        raise ValueError("an index is repeated")
    return indices


def whole_numbers(name: str, values: ArrayLike, count: int | None) -> list[int]:
    """`count` of them, for which a single value may stand."""
    given = np.asarray(values)
    if (
        given.dtype.kind not in "biuf"
        or not (abs(given.astype(float)) <= FURTHEST_TIME).all()
        or (given % 1).any()
    ):
        raise ValueError(f"{name}: expected whole numbers, at most {FURTHEST_TIME:,} from zero")
    if count is not None and given.ndim == 0:
        return [int(given)] * count
    if given.ndim != 1 or count not in (None, len(given)):
        raise ValueError(f"{name}: expected one value for each aircraft, found the shape {given.shape}")
    return [int(value) for value in given]


def separation_table(
    separation: str | ArrayLike, categories: Iterable[str] | None
) -> tuple[list[str], list[list[int]]]:
    if isinstance(separation, str):
        presets = _scheduler.preset_tables()
        if separation not in presets or categories is not None:
            raise ValueError(
                f"separation: expected a table, or without categories one of {', '.join(presets)}"
            )
        return presets[separation]
    rows = np.asarray(separation)
    if rows.ndim != 2:
        raise ValueError("separation: expected a square table, with a row for each leader's category")
    names = [str(name) for name in (range(len(rows)) if categories is None else categories)]
    return names, [whole_numbers("separation", row, None) for row in rows]


def category_numbers(category: ArrayLike, names: list[str]) -> ArrayLike:
    given = np.asarray(category)
    if given.dtype.kind not in "UO":
        return given
    if unknown := [name for name in given.flat if name not in names]:
        raise ValueError(f"category: found {str(unknown[0])!r}; expected one of {', '.join(names)}")
    return np.array([names.index(name) for name in given.flat]).reshape(given.shape)


def first_departure_category(kinds: list[int], departs: list[int], categories: int) -> int:
    first = min((kind for kind, does in zip(kinds, departs, strict=True) if does), default=None)
    if first is None:
        return max(categories, MOST_CATEGORIES)
    if any(kind >= first and not does for kind, does in zip(kinds, departs, strict=True)):
        raise ValueError("is_departure: departures need categories of their own, after those of the arrivals")
    return first


class Instance:
    """The flights that are open at one tick, in first-come order. Under uncertainty it holds estimates.

    It is for one runway, or one group of linked runways, on which each flight has its runway already.

    An order is a list of indices into `aircraft`. The arrays have an entry for each aircraft, and are
    read-only. It can be pickled, and is then whole in any process.
    """

    __module__ = "arrivalsim"

    def __init__(
        self,
        *,
        target: ArrayLike,
        category: ArrayLike = 0,
        earliest: ArrayLike | None = None,
        latest: ArrayLike | None = None,
        separation: str | ArrayLike = "kulida-2019",
        categories: Iterable[str] | None = None,
        objective: str = "absolute",
        early_cost: ArrayLike = 1,
        late_cost: ArrayLike = 1,
        is_departure: ArrayLike = False,
        route: ArrayLike = -1,
        keeps_route_order: bool = False,
        max_shift: int | None = None,
        id: ArrayLike | None = None,
        day: int = 1,
        now: int = 0,
    ) -> None:
        """Builds one by hand, for one runway with no events. The keywords are its attributes.

        `target` must be in first-come order. The others that go by aircraft may be one value for all. By
        default an aircraft cannot land before its target, and has no latest time. `separation` is a preset's
        name or a table, and a `category` may be a name. Departures need a table, and its last categories.
        """
        targets = whole_numbers("target", target, None)
        count = len(targets)
        names, table = separation_table(separation, categories)
        kinds = whole_numbers("category", category_numbers(category, names), count)
        columns = (
            kinds,
            targets if earliest is None else whole_numbers("earliest", earliest, count),
            targets,
            [FURTHEST_TIME] * count if latest is None else whole_numbers("latest", latest, count),
            whole_numbers("early_cost", early_cost, count),
            whole_numbers("late_cost", late_cost, count),
            [0] * count,
            [number if number >= 0 else None for number in whole_numbers("route", route, count)],
        )
        state = {
            "categories": names,
            "separation": table,
            "aircraft": list(zip(*columns, strict=True)),
            "objective": objective,
            "max_shift": max_shift,
            "first_departure_category": first_departure_category(
                kinds, whole_numbers("is_departure", is_departure, count), len(names)
            ),
            "keeps_route_order": bool(keeps_route_order),
            "day": day,
            "now": now,
            "id": list(range(1, count + 1)) if id is None else whole_numbers("id", id, count),
        }
        self.__setstate__(state | WITHOUT_EVENTS_OR_RUNWAYS)

    @classmethod
    def _around(cls, inner: _scheduler.Instance) -> Self:
        made = cls.__new__(cls)
        made._hold(inner)
        return made

    def _hold(self, inner: _scheduler.Instance) -> None:
        self._inner = inner
        self._aircraft: tuple[Aircraft, ...] | None = None
        self._columns: dict[str, Numbers] = {}

    def __getstate__(self) -> dict[str, Any]:
        return _scheduler.state_of(self._inner)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._hold(_scheduler.instance_from(state))

    def __len__(self) -> int:
        return self._inner.size()

    def __repr__(self) -> str:
        return f"<Instance of {len(self)} aircraft>"

    def cost(self, order: Iterable[SupportsIndex]) -> float:
        """The cost at the best times: an exact int, or infinity if a window, route or `max_shift` is broken.

        An order that leaves aircraft out is taken as the start of one.
        """
        cost = self._inner.cost(as_indices(order, len(self)))
        return math.inf if cost is None else cost

    def times(self, order: Iterable[SupportsIndex]) -> Numbers | None:
        """Those times, place by place along `order`, or None where the cost is infinite."""
        times = self._inner.times(as_indices(order, len(self)))
        return None if times is None else np.frombuffer(times, np.int64)

    def order(self, policy: str, *, effort: float = 1, seed: int = 1) -> list[int]:
        """What a built-in policy such as "tower" or "exact" answers, with the budget of a tick."""
        if not 0 < effort <= MOST_EFFORT:
            raise ValueError(f"effort: found {effort}; expected a number above 0, up to {MOST_EFFORT:,.0f}")
        if not 0 <= seed < 2**64:
            raise ValueError(f"seed: found {seed}; expected a whole number from 0, of at most 64 bits")
        return self._inner.order(policy, effort, seed)

    @property
    def aircraft(self) -> tuple[Aircraft, ...]:
        if self._aircraft is None:
            self._aircraft = tuple(self._inner.aircraft(Aircraft))
        return self._aircraft

    @property
    def id(self) -> Numbers:
        """A flight keeps its id all day. With `day`, it joins to `policy_id` in landings and take-offs."""
        return self._column("id")

    @property
    def day(self) -> int:
        """Counted from 1."""
        return self._inner.day()

    @property
    def now(self) -> int:
        """The time of the tick."""
        return self._inner.now()

    @property
    def category(self) -> Numbers:
        return self._column("category")

    @property
    def earliest(self) -> Numbers:
        return self._column("earliest")

    @property
    def target(self) -> Numbers:
        return self._column("target")

    @property
    def latest(self) -> Numbers:
        return self._column("latest")

    @property
    def early_cost(self) -> Numbers:
        return self._column("early_cost")

    @property
    def late_cost(self) -> Numbers:
        return self._column("late_cost")

    @property
    def route(self) -> Numbers:
        """-1 where there is none."""
        return self._column("route")

    @property
    def is_departure(self) -> NDArray[np.bool_]:
        return self._column("is_departure").astype(np.bool_)

    @property
    def runway(self) -> Numbers:
        """An index into `runways`."""
        return self._column("runway")

    @cached_property
    def runways(self) -> tuple[str, ...]:
        """The names of its runways. It is empty where the scenario names none."""
        return tuple(self._inner.runways())

    @cached_property
    def categories(self) -> tuple[str, ...]:
        """The wake categories, and then a kind of departure for each wake category and route.

        Linked runways each have their own, so the names then repeat.
        """
        return tuple(self._inner.categories())

    @cached_property
    def separation(self) -> Numbers:
        """The least seconds between two movements, as `[leader's category, follower's category]`."""
        return np.frombuffer(self._inner.separation(), np.int64).reshape(-1, len(self.categories))

    @cached_property
    def gaps(self) -> Numbers:
        """The same by aircraft, as `[leader's index, follower's index]`."""
        gaps: Numbers = self.separation[self.category[:, np.newaxis], self.category]
        gaps.flags.writeable = False
        return gaps

    @property
    def objective(self) -> str:
        """How deviations from the targets add up: "absolute" or "squared"."""
        return self._inner.objective()

    @property
    def max_shift(self) -> int | None:
        """The most places that an aircraft may move from first-come order, in its operation and runway."""
        return self._inner.max_shift()

    @property
    def keeps_route_order(self) -> bool:
        """Whether the arrivals of one route must land in first-come order."""
        return self._inner.keeps_route_order()

    @cached_property
    def restrictions(self) -> tuple[Restriction, ...]:
        """The runway events that are known."""
        return tuple(Restriction.of(*row) for row in self._inner.restrictions())

    @property
    def previous_landing(self) -> int | None:
        """The landing before this instance's first, which a `min_separation` counts from."""
        return self._inner.previous_landing()

    @property
    def previous_takeoff(self) -> int | None:
        return self._inner.previous_takeoff()

    def _column(self, field: str) -> Numbers:
        if field not in self._columns:
            self._columns[field] = np.frombuffer(self._inner.column(field), np.int64)
        return self._columns[field]
