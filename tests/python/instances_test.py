"""What a policy is told, its state from day to day, and instances outside a run."""

import itertools
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from made_up import CROSSINGS, MIXED, PEAK, first_come

import arrivalsim
from arrivalsim import Instance

ATTRIBUTES = [
    name for name in vars(Instance) if not name.startswith("_") and not callable(getattr(Instance, name))
]


def seen_in(scenario, label=lambda instance: None, **flags):
    """The result, and each instance that a first-come policy saw, with what `label` made of it there."""

    def keeps(instance):
        with open("seen.pickle", "ab") as file:
            pickle.dump((instance, label(instance)), file)
        return first_come(instance)

    result = arrivalsim.run(scenario, [keeps], landings=True, jobs=1, **flags)
    seen = []
    with open("seen.pickle", "rb") as file:
        while file.peek(1):
            seen.append(pickle.load(file))
    return result, seen


def all_about(instance):
    shown = [getattr(instance, name) for name in ATTRIBUTES]
    order = instance.order("exact")
    rules = [(rule.categories, rule.previous) for rule in instance.restrictions]
    return (
        [np.asarray(value).tolist() for value in shown],
        rules,
        order,
        instance.order("tower"),
        instance.cost(order),
    )


@pytest.mark.parametrize("crossing", ["events for one route", "linked runways", "everything"])
def test_a_pickled_instance_is_whole_and_its_ids_join_to_the_flights(crossing):
    result, seen = seen_in(CROSSINGS[crossing], all_about, days=2)
    for instance, there in seen:
        assert all_about(instance) == there
    assert "simgrid" not in Path("/proc/self/maps").read_text()
    flights = pd.concat([result.landings.assign(departs=False), result.takeoffs.assign(departs=True)])
    flights = flights.set_index(["day", "policy_id"])
    assert flights.index.is_unique
    for instance, _ in seen:
        rows = flights.loc[[(instance.day, each) for each in instance.id]]
        assert list(rows.departs) == list(instance.is_departure)
        assert all(name in instance.categories[kind] for name, kind in zip(rows.category, instance.category))
        assert instance.now % 60 == 0 and instance.earliest.min() >= instance.now
    assert {instance.day for instance, _ in seen} == {1, 2}


def test_neither_a_first_sighting_nor_an_id_gives_a_target_away():
    result, seen = seen_in(PEAK | {"uncertainty": {"eta_sd": "3min", "pop_ups": 0.2}}, days=12)
    first = {}
    for instance, _ in seen:
        for each, estimate in zip(instance.id, instance.target):
            first.setdefault((instance.day, each), (instance.now, estimate))
    flights = result.landings.set_index(["day", "policy_id"]).loc[list(first)]
    flights[["now", "estimate"]] = list(first.values())
    usual = flights[flights.estimate - flights.now > 1200]
    # Taking it for due at the horizon is no better a guess than its estimate, and the error has no bias.
    error = usual.target - usual.estimate
    assert (usual.target - usual.now).std() > 0.98 * error.std() > 160
    assert abs(error.mean()) < 4 * error.sem()
    for _, day in flights.groupby("day"):
        assert day.sort_index().now.is_monotonic_increasing


class Counts:
    """It never resets `asked`, and yet must not depend on which days its worker has flown."""

    def __init__(self):
        self.asked = 0

    def begin_day(self, day):
        assert self.asked == 0
        self.day = day

    def __call__(self, instance):
        assert instance.day == self.day
        self.asked += 1
        return instance.order("swap" if (self.asked + self.day) % 3 else "fcfs")


def test_a_policy_with_state_gives_the_same_with_any_jobs_and_in_shards():
    scenario = MIXED | {"days": 6, "runways": {"north": {}, "south": {}}, "scale": 2}
    one, three = (arrivalsim.run(scenario, [Counts(), "swap"], jobs=jobs).days for jobs in (1, 3))
    pd.testing.assert_frame_equal(one, three)
    assert list(one.cost[::2]) != list(one.cost[1::2])
    shard = arrivalsim.run(scenario, [Counts(), "swap"], shard=(2, 2), out="out").days
    assert list(shard.cost) == list(one.cost[6:])
    assert arrivalsim.solve(arrivalsim.EXAMPLES / "instances" / "small.yaml", Counts()).summary["cost"] > 0


def test_an_exception_as_a_day_begins_comes_back_even_on_a_day_with_no_flights():
    class Fails(Counts):
        def begin_day(self):
            raise KeyError("unready")

    with pytest.raises(KeyError, match="unready") as caught:
        arrivalsim.run(PEAK | {"scale": 0}, [Fails()])
    assert caught.traceback[-1].name == "begin_day" and "day 1" in caught.value.__notes__[0]


def test_one_built_by_hand_has_the_optimum_of_brute_force_and_of_solve():
    random = np.random.default_rng(3)
    for objective in ("absolute", "squared"):
        targets, kinds = np.sort(random.integers(0, 300, 6)), random.choice(["light", "medium", "heavy"], 6)
        instance = Instance(target=targets, category=kinds, separation="icao", objective=objective)
        best = instance.cost(instance.order("exact"))
        assert best == min(map(instance.cost, itertools.permutations(range(6)))) < instance.cost(range(6))
        frame = pd.DataFrame({"category": kinds, "earliest": targets, "target": targets, "latest": 9000})
        frame["id"] = list("abcdef")
        assert best == arrivalsim.solve(frame, separation="icao", objective=objective).summary["cost"]
    mixed = Instance(
        target=[0, 0], category=[0, 1], is_departure=[False, True], separation=[[90, 50], [20, 60]], id=[7, 3]
    )
    assert (mixed.order("exact"), list(mixed.is_departure), list(mixed.id)) == ([1, 0], [False, True], [7, 3])


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"target": [5, 1]}, "first-come order"),
        ({"target": [0.5, 1]}, "target: expected whole numbers"),
        ({"target": [np.nan, 1]}, "target: expected whole numbers"),
        ({"category": [0, 3]}, "has category 3"),
        ({"category": "huge"}, "expected one of light"),
        ({"latest": [1, 2, 3]}, "latest: expected one value for each"),
        ({"late_cost": -1}, "negative"),
        ({"separation": [[1, 2]]}, "square"),
        ({"separation": "iaco"}, "one of kulida"),
        ({"objective": "cubed"}, "objective"),
        ({"max_shift": -1}, "max_shift"),
        ({"is_departure": [True, False]}, "categories of their own"),
    ],
)
def test_a_bad_one_is_refused(keywords, message):
    with pytest.raises(ValueError, match=message):
        Instance(**{"target": [0, 1]} | keywords)
