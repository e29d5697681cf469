"""The Gymnasium environment, held to the days of `run`."""

import copy
import gc
import os
import signal
import subprocess
import sys
from pathlib import Path

import gymnasium
import numpy as np
import psutil
import pytest
from conftest import ROOT
from gymnasium.error import ResetNeeded
from gymnasium.utils.env_checker import check_env
from made_up import CROSSINGS, MIXED, PEAK, ROUTES, wait_until

import arrivalsim
from arrivalsim.gym import FEATURES, RunwayEnv, as_policy

NAME = "arrivalsim/Runway-v0"
ASCENDING = np.linspace(-1, 1, 32, dtype=np.float32)


def column(observation, name):
    return observation["aircraft"][:, FEATURES.index(name)]


def play(env, agent=lambda observation: ASCENDING, **reset):
    """The day's cost, which the rewards must add up to, and the rewards."""
    observation, _ = env.reset(**reset)
    rewards, is_over = [], False
    while not is_over:
        observation, reward, is_over, is_truncated, info = env.step(agent(observation))
        assert observation in env.observation_space and reward <= 0 and not is_truncated
        rewards.append(reward)
    assert sum(rewards) == -info["cost"]
    return info["cost"], rewards


def heavies_later(observation):
    return column(observation, "target") + 1.5 * column(observation, "category")


def test_it_passes_gymnasiums_checks():
    with gymnasium.make(NAME, scenario=CROSSINGS["everything"]) as env:
        check_env(env.unwrapped)


@pytest.mark.parametrize("crossing", CROSSINGS)
def test_days_cost_what_they_do_in_a_run(crossing):
    scenario = CROSSINGS[crossing] | {"planning": {"weights": {"heavy": 1.7}}}
    days = arrivalsim.run(scenario, ["fcfs", as_policy(heavies_later)], seed=77, days=3).days
    with gymnasium.make(NAME, scenario=scenario) as env:
        for policy, agent in (("fcfs", lambda observation: ASCENDING), ("heavies_later", heavies_later)):
            env.reset(seed=5)
            env.step(-ASCENDING)  # A day that is left must leave no trace.
            third, rewards = play(env, agent, seed=77, options=dict(day=3))
            costs = [play(env, agent, seed=77)[0], play(env, agent)[0], third]
            assert costs == list(days.cost[days.policy == policy])
            # The cost comes as flights are settled, and not in a few lumps.
            assert np.count_nonzero(rewards) > 15
    assert days.cost[0] != days.cost[1]


def test_the_observation_is_the_instance_and_its_best_order_gives_the_days_of_exact():
    def imitate(observation):
        instance = env.instance()
        count = len(instance)
        assert list(column(observation, "present")) == [1] * count + [0] * (64 - count)
        for name in ("earliest", "target", "latest"):
            assert column(observation, name)[:count] == pytest.approx(
                (getattr(instance, name) - instance.now) / 60
            )
        assert list(column(observation, "is_departure")[:count]) == list(instance.is_departure)
        assert observation["gaps"][:count, :count] == pytest.approx(instance.gaps / 60)
        first_come = (instance.times(range(count)) - instance.now) / 60
        assert column(observation, "first_come_time")[:count] == pytest.approx(first_come)
        return np.pad(np.argsort(instance.order("exact")), (0, 64 - count))

    with RunwayEnv(MIXED, max_aircraft=64, set={"scale": 1.1}) as env:
        assert play(env, imitate)[0] == arrivalsim.run(MIXED, ["exact"], set={"scale": 1.1}).days.cost[0]


def test_any_priorities_keep_a_routes_order_and_those_not_shown_follow():
    def backward(observation):
        return -np.arange(3)

    result = arrivalsim.run(PEAK | {"airspace": ROUTES}, ["fcfs", as_policy(backward, 3)], days=1)
    assert result.days.overtaking_orders[1] == 0 and result.days.cost[0] != result.days.cost[1]
    assert as_policy(backward, 3)(arrivalsim.Instance(target=range(5))) == [2, 1, 0, 3, 4]


def test_a_day_with_no_flights_takes_one_step():
    with RunwayEnv(PEAK | {"scale": 0}) as env:
        env.reset()
        assert len(env.instance()) == 0
        assert play(env) == (0, [0])


@pytest.mark.parametrize("mode", ["sync", "async"])
def test_vector_environments(mode):
    envs = gymnasium.make_vec(NAME, 2, mode, scenario=PEAK)
    envs.reset(seed=8)
    costs = [[], []]
    while min(map(len, costs)) < 2:
        _, _, are_over, _, info = envs.step(np.stack([ASCENDING] * 2))
        for index in np.flatnonzero(are_over):
            costs[index].append(info["cost"][index])
    envs.close()
    assert [own[:2] for own in costs] == [
        list(arrivalsim.run(PEAK, ["fcfs"], seed=seed, days=2).days.cost) for seed in (8, 9)
    ]


def test_bad_input_is_refused_and_the_day_goes_on():
    with pytest.raises(
        arrivalsim.InputError, match='scenario: planning.tik: unknown key; did you mean "tick"'
    ):
        RunwayEnv(PEAK | {"planning": {"tik": "1s"}})
    with pytest.raises(ValueError, match="max_aircraft"):
        RunwayEnv(PEAK, 0)
    with RunwayEnv(PEAK) as env:
        with pytest.raises(ResetNeeded):
            env.step(ASCENDING)
        for reset in (
            {"seed": -1},
            {"options": {"day": 0}},
            {"options": {"day": 1.5}},
            {"options": {"dya": 1}},
        ):
            with pytest.raises(ValueError, match="found"):
                env.reset(**reset)

        def stumbles(observation):
            for action, message in (
                (ASCENDING[:5], r"shape \(5,\)"),
                (0, "shape"),
                ([np.nan] * 32, "NaN"),
                (["1"] * 32, "numbers"),
            ):
                with pytest.raises((TypeError, ValueError), match=message):
                    env.step(action)
            return ASCENDING

        assert play(env, stumbles) == play(copy.deepcopy(env))
        with pytest.raises(ResetNeeded):
            env.step(ASCENDING)


def test_one_that_is_dropped_or_whose_process_dies_leaves_nothing():
    me = psutil.Process()
    gc.collect()
    before = me.num_fds(), me.num_threads(), me.children()
    env = gymnasium.make(NAME, scenario=PEAK)
    expected = play(env, seed=1)
    env.reset()
    (engine,) = set(me.children()) - set(before[2])
    engine.kill()
    with pytest.raises(arrivalsim.RunError, match="died of signal 9"):
        for _ in range(100):
            env.step(ASCENDING)
    assert play(env, seed=1) == expected
    env.reset()
    del env
    gc.collect()
    assert (me.num_fds(), me.num_threads(), me.children()) == before
    assert "simgrid" not in Path("/proc/self/maps").read_text()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_nothing_outlives_its_caller(script, ending):
    caller = script(f"""
        import arrivalsim.gym
        env = arrivalsim.gym.RunwayEnv({PEAK})
        print("started")
        while env.reset():
            while not env.step(range(32))[2]:
                pass
    """)
    assert caller.stdout.readline() == "started\n"
    (engine,) = psutil.Process(caller.pid).children(recursive=True)
    os.killpg(caller.pid, ending)
    assert ("KeyboardInterrupt" in caller.communicate()[1]) == (ending == signal.SIGINT)
    wait_until(lambda: not engine.is_running() or engine.status() == psutil.STATUS_ZOMBIE)


def test_the_example_learns_something():
    words = [sys.executable, ROOT / "docs" / "learning" / "train.py", "3", "30"]
    learned, swap, exact = subprocess.run(
        words, capture_output=True, text=True, check=True
    ).stdout.splitlines()
    assert learned.startswith("Learned") and float(learned.split("(")[1].split("%")[0]) > 0
    assert swap.startswith("swap") and exact.startswith("exact")
