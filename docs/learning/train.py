"""Trains a small policy by the cross-entropy method, and scores it on fresh days beside the built-in ones.

python train.py [ROUNDS [DAYS_TO_SCORE]]
"""

import sys

import gymnasium
import numpy as np
from numpy.typing import NDArray

import arrivalsim
from arrivalsim.gym import FEATURES, Observation, as_policy

SCENARIO = arrivalsim.EXAMPLES / "hub.yaml"
CATEGORIES = 4
CATEGORY, EARLIEST, TARGET = map(FEATURES.index, ("category", "earliest", "target"))
TRAINING_SEED, SCORING_SEED = 100, 200


class Learned:
    """A flight's priority is its target, moved for its wake category and for how soon it could land."""

    def __init__(self, weights: NDArray[np.float64]) -> None:
        self.by_category, self.for_waiting = weights[:CATEGORIES], weights[CATEGORIES]

    def __call__(self, observation: Observation) -> NDArray[np.float64]:
        rows = observation["aircraft"]
        waiting = rows[:, EARLIEST] - rows[:, TARGET]
        moved: NDArray[np.float64] = (
            self.by_category[rows[:, CATEGORY].astype(int)] + self.for_waiting * waiting
        )
        return rows[:, TARGET] + moved


def cost_of(agent: Learned, env: gymnasium.Env[Observation, NDArray[np.float64]], day: int) -> float:
    observation, info = env.reset(seed=TRAINING_SEED, options={"day": day})
    is_over = False
    while not is_over:
        observation, _, is_over, _, info = env.step(agent(observation))
    return float(info["cost"])


def train(rounds: int, candidates: int = 24, days: int = 4) -> Learned:
    random = np.random.default_rng(1)
    mean, spread = np.zeros(CATEGORIES + 1), np.ones(CATEGORIES + 1)
    with gymnasium.make("arrivalsim/Runway-v0", scenario=SCENARIO) as env:
        for first_day in range(1, rounds * days, days):
            # All candidates of a round meet the same days, so that luck does not choose between them.
            tried = random.normal(mean, spread, (candidates, len(mean)))
            costs = [sum(cost_of(Learned(one), env, first_day + day) for day in range(days)) for one in tried]
            best = tried[np.argsort(costs)[: candidates // 4]]
            mean, spread = best.mean(axis=0), best.std(axis=0) + 0.05
    return Learned(mean)


def main(rounds: int = 12, days: int = 300) -> None:
    policies: arrivalsim.Policies = ["fcfs", as_policy(train(rounds)), "swap", "exact"]
    result = arrivalsim.run(SCENARIO, policies, seed=SCORING_SEED, days=days)
    for pair in result.summary["comparisons"]:
        low, high = pair["gain_ci95"]
        print(f"{pair['policy']:8} saves {pair['gain']:.1%} of the cost of fcfs ({low:.1%} to {high:.1%})")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
