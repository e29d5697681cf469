"""`arrivalsim/Runway-v0`."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any

import gymnasium
from gymnasium.error import ResetNeeded
from gymnasium.spaces import Box, Dict
from numpy.typing import ArrayLike

from .. import _scheduler
from .._instance import Instance
from .._studies import EXAMPLES, Scenario
from ._agents import USUALLY_SHOWN, Observation, checked_action, checked_count
from ._process import EngineProcess


def whole_number(name: str, value: Any, least: int) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or not least <= value < 2**64:
        raise ValueError(f"{name}: found {value!r}; expected a whole number from {least}, of at most 64 bits")
    return operator.index(value)


class RunwayEnv(gymnasium.Env[Observation, ArrayLike]):
    """An episode is a day of the scenario, and a step is one of the planner's requests for an order.

    scenario      A YAML file's path, or the same keys in a dict. Its policies and days play no part.
    max_aircraft  How many of the open flights are shown. Any others follow them in first-come order.
    set           Changes to the scenario's keys, as {"planning.freeze": "5min"}.

    The observation's "aircraft" has a row of `FEATURES` for each flight, in first-come order, and "gaps" the
    minutes from each to each. The action has a priority for each row, and the lowest goes first. The rewards
    sum to minus the day's cost.
    """

    def __init__(
        self,
        scenario: Scenario = EXAMPLES / "hub.yaml",
        max_aircraft: int = USUALLY_SHOWN,
        set: Mapping[str, Any] | Iterable[str] | None = None,
        render_mode: None = None,
    ) -> None:
        if render_mode is not None:
            raise ValueError("render_mode: there is none; the report of `arrivalsim.run` replays a day")
        self._shown = shown = checked_count(max_aircraft)
        self._arguments = scenario, shown, set
        limit = _scheduler.OBSERVED_LIMIT
        self.observation_space = Dict(
            aircraft=Box(-limit, limit, (shown, len(_scheduler.FEATURES))), gaps=Box(0, limit, (shown, shown))
        )  # type: ignore[assignment]
        self.action_space = Box(-1, 1, (shown,))
        self._is_playing = False
        self._engine: EngineProcess | None = None
        self._seed = self._start_engine().seed
        self._day = 0
        self._cost = 0.0

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A copy is a new environment, which needs a `reset`."""
        return type(self), self._arguments

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Begins the day after the last, or with a `seed` day 1 of a run with that seed.

        `options=dict(day=3)` chooses the day. The first seed is the scenario's.
        """
        options = options or {}
        if unknown := options.keys() - {"day", "reset_mask"}:
            raise ValueError(f'options: found {unknown.pop()!r}; the only one is "day"')
        if seed is not None:
            seed = whole_number("seed", seed, 0)
        self._day = whole_number("day", options.get("day", self._day + 1 if seed is None else 1), 1)
        self._seed = self._seed if seed is None else seed
        super().reset(seed=seed)
        engine = self._engine or self._start_engine()
        try:
            engine.channel.begin_day(self._seed, self._day)
            _, now, open_flights, _ = engine.await_answer()
        except BaseException:
            self.close()
            raise
        self._is_playing, self._cost = True, 0.0
        return self._observation(), {"cost": 0.0, "day": self._day, "now": now, "open_flights": open_flights}

    def step(self, action: ArrayLike) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """The reward is minus the cost of the flights whose fate was settled since the last step."""
        engine = self._playing_engine()
        channel = engine.channel
        try:
            if not channel.send_action(action):
                channel.send_action(checked_action(action, self._shown))
            cost, now, open_flights, is_over = channel.wait() or engine.await_answer()
        except (TypeError, ValueError):
            raise  # It was refused before it was sent, so the day goes on.
        except BaseException:
            self.close()
            raise
        reward, self._cost, self._is_playing = self._cost - cost, cost, not is_over
        info = {"cost": cost, "day": self._day, "now": now, "open_flights": open_flights}
        return self._observation(), reward, is_over, False, info

    def instance(self) -> Instance:
        """The whole of what the last observation shows, as a policy would get it."""
        engine = self._playing_engine()
        if self._aircraft[0, 0] == 0:
            return Instance(target=[], day=self._day)
        try:
            return engine.instance()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        """Ends its process. A later `reset` starts another."""
        engine, self._engine, self._is_playing = self._engine, None, False
        if engine is not None:
            engine.close()

    def _start_engine(self) -> EngineProcess:
        scenario, shown, settings = self._arguments
        self._engine = engine = EngineProcess(scenario, settings, shown)
        self._aircraft = engine.channel.aircraft().reshape(shown, -1)
        self._gaps = engine.channel.gaps().reshape(shown, -1)
        return engine

    def _playing_engine(self) -> EngineProcess:
        if not self._is_playing or self._engine is None:
            raise ResetNeeded("the day is over, was interrupted or has not begun; call reset()")
        return self._engine

    def _observation(self) -> Observation:
        return {"aircraft": self._aircraft.copy(), "gaps": self._gaps.copy()}
