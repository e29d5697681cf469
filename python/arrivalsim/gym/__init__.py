"""A Gymnasium environment on the engine of `arrivalsim.run`. Importing this registers it.

import gymnasium
import arrivalsim.gym

env = gymnasium.make("arrivalsim/Runway-v0", scenario=arrivalsim.EXAMPLES / "hub.yaml")
observation, info = env.reset(seed=77, options=dict(day=3))
"""

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "arrivalsim.gym needs Gymnasium; install it with: pip install gymnasium", name=error.name
    ) from error

from .._scheduler import FEATURES
from ._agents import Observation, as_policy
from ._environment import RunwayEnv

__all__ = ["FEATURES", "Observation", "RunwayEnv", "as_policy"]

if "arrivalsim/Runway-v0" not in gymnasium.registry:
    gymnasium.register("arrivalsim/Runway-v0", entry_point="arrivalsim.gym:RunwayEnv")
