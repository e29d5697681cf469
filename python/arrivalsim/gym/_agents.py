"""What an agent sees and answers, in the environment and in a run."""

import operator
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _scheduler
from .._instance import Instance

Observation = dict[str, NDArray[np.float32]]
USUALLY_SHOWN = 32
MOST_SHOWN = 1000


def checked_count(max_aircraft: int) -> int:
    if not 1 <= operator.index(max_aircraft) <= MOST_SHOWN:
        raise ValueError(
            f"max_aircraft: found {max_aircraft}; expected a whole number from 1 to {MOST_SHOWN}"
        )
    return int(max_aircraft)


def checked_action(action: ArrayLike, shown: int) -> NDArray[np.float64]:
    priorities = np.asarray(action)
    if priorities.shape != (shown,):
        raise ValueError(
            f"the action has the shape {priorities.shape}; expected ({shown},), a priority for each row"
        )
    if priorities.dtype.kind not in "fiub":
        raise TypeError(f"the action holds {priorities.dtype}; expected real numbers")
    return np.ascontiguousarray(priorities, np.float64)


class AgentPolicy:
    def __init__(self, agent: Callable[[Observation], ArrayLike], shown: int) -> None:
        self._agent = agent
        self._shown = shown
        self.__name__ = getattr(agent, "__name__", type(agent).__name__)
        if hasattr(agent, "begin_day"):
            self.begin_day = agent.begin_day

    def __call__(self, instance: Instance) -> list[int]:
        aircraft = np.zeros((self._shown, len(_scheduler.FEATURES)), np.float32)
        gaps = np.zeros((self._shown, self._shown), np.float32)
        _scheduler.observe(instance._inner, aircraft, gaps)
        action = checked_action(self._agent({"aircraft": aircraft, "gaps": gaps}), self._shown)
        return _scheduler.order_by_priorities(instance._inner, action)


def as_policy(
    agent: Callable[[Observation], ArrayLike], max_aircraft: int = USUALLY_SHOWN
) -> Callable[[Instance], list[int]]:
    """An `agent`, which turns an observation into an action, as a policy for `run` and the other studies.

    It flies each day just as it would in an environment with that `max_aircraft`.
    """
    return AgentPolicy(agent, checked_count(max_aircraft))
