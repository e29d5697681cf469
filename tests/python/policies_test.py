"""Policies written in Python: what they are given, what they may be, and how they fail."""

import functools
import importlib
import itertools
import math
import os
import pickle
import signal
import sys
import threading
import traceback
import warnings
from pathlib import Path

import numpy as np
import pytest
from made_up import CROSSINGS, MIXED, PEAK, first_come, rows_of
from pandas.testing import assert_frame_equal

import arrivalsim
from arrivalsim import InputError, ResultWarning, RunError


def names(result):
    return [policy["name"] for policy in result.summary["policies"]]


def assert_all_fly_as(policy, result):
    for name in names(result):
        assert_frame_equal(rows_of(result.days, name), rows_of(result.days, policy))


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("crossing", CROSSINGS)
def test_first_come_order_gives_the_days_of_fcfs(crossing, jobs):
    result = arrivalsim.run(CROSSINGS[crossing], ["fcfs", first_come], landings=True, jobs=jobs)
    assert_all_fly_as("fcfs", result)
    assert_frame_equal(rows_of(result.landings, "first_come"), rows_of(result.landings, "fcfs"))
    assert result.days.total_delay.min() > 0
    assert (
        "window" not in CROSSINGS[crossing] or crossing == "early landings" or result.days.diverted.sum() > 0
    )


class ByWeight:
    """Sends heavies to the runway `heavy`, and checks what it is shown."""

    def __init__(self, heavy):
        self.heavy = heavy

    def __call__(self, instance):
        assert instance.runways == ("north", "south")
        for category, runway in zip(instance.category, instance.runway, strict=True):
            assert (instance.categories[category] == "heavy") == (instance.runways[runway] == "south")
        return first_come(instance)

    def choose_runway(self, aircraft, offers):
        assert [offer.runway for offer in offers] == ["north", "south"]
        assert all(offer.soonest >= aircraft.target for offer in offers)
        return self.heavy if aircraft.category == 2 else offers[0]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_policy_may_choose_runways(jobs):
    link = {"runways": ["north", "south"], "landing_landing": "30s"}
    scenario = {**PEAK, "scale": 0.5, "runways": {"north": {}, "south": {}}, "between_runways": [link]}
    result = arrivalsim.run(scenario, [ByWeight("south")], landings=True, jobs=jobs)
    used = set(zip(result.landings.category, result.landings.runway, strict=True))
    assert used == {("light", "north"), ("medium", "north"), ("heavy", "south")}
    with pytest.raises(
        RunError, match="returned 'east'; expected one of the offers, or its name: north, south"
    ):
        arrivalsim.run(scenario, [ByWeight("east")], jobs=jobs)


def test_solve_takes_runways():
    instance = arrivalsim.EXAMPLES / "instances/small.yaml"
    solved = arrivalsim.solve(instance, runways=2)
    assert set(solved.landings.runway) == {"1", "2"}
    assert solved.summary["cost"] < arrivalsim.solve(instance).summary["cost"]


@pytest.mark.parametrize("built_in", ["swap", "search", "exact"])
@pytest.mark.parametrize("crossing", ["diversions", "routes", "departures"])
def test_a_built_in_policys_order_gives_its_landings(crossing, built_in):
    policies = [{"use": use, "max_shift": 3} for use in (built_in, lambda instance: instance.order(built_in))]
    result = arrivalsim.run(CROSSINGS[crossing], policies, landings=True, days=2)
    assert_frame_equal(rows_of(result.landings, "lambda"), rows_of(result.landings, built_in))
    assert result.landings["shift"].abs().max() > 0


def test_an_event_for_one_route_names_its_categories(capsys):
    def watching(instance):
        for rule in instance.restrictions:
            start, end, closed, gap, for_arrivals, for_departures = rule
            for aircraft in instance.aircraft:
                if closed and not aircraft.is_departure:
                    print(aircraft.route, aircraft.category in rule.categories)
        return first_come(instance)

    arrivalsim.run(CROSSINGS["events for one route"], [watching], days=1)
    assert set(capsys.readouterr().out.splitlines()) == {"0 True", "1 False"}


def plain_cost(instance, order):
    """From the arrays alone, where nobody may land early."""
    times = []
    for place, index in enumerate(order):
        behind = [
            time + instance.gaps[ahead, index] for ahead, time in zip(order[:place], times, strict=True)
        ]
        times.append(max(instance.earliest[index], instance.target[index], *behind))
    if any(times > instance.latest[list(order)]):
        return math.inf, None
    return sum(instance.late_cost[list(order)] * (times - instance.target[list(order)]) ** 2), times


def test_costs_and_the_optimum_agree_with_brute_force_on_the_arrays(capsys):
    def checked(instance):
        if 2 <= len(instance) <= 4:
            orders = list(itertools.permutations(range(len(instance))))
            for order in orders:
                cost, times = plain_cost(instance, order)
                assert instance.cost(order) == cost
                assert np.array_equal(instance.times(order), times)
            assert instance.cost(instance.order("exact")) == min(map(instance.cost, orders))
            print("infeasible" if math.inf in map(instance.cost, orders) else "feasible")
        return instance.order("exact")

    arrivalsim.run({**MIXED, "window": {"max_delay": "5min"}}, [checked], days=2, jobs=1)
    assert set(capsys.readouterr().out.split()) == {"feasible", "infeasible"}


def test_an_instance_says_what_its_file_says():
    window = {"earliest": 0, "latest": 10**9}
    stated = {
        "separation": "icao",
        "objective": "squared",
        "departures": {"weight": 1, "routes": {"north": 1}},
        "aircraft": [
            {"id": "C", "category": "light", "target": 30, "route": "east", **window},
            {"id": "A", "category": "heavy", "target": 10, "route": "east", "early_cost": 3, **window},
            {"id": "B", "category": "light", "target": 20, "latest": 900, "operation": "departure"},
            {
                "id": "D",
                "category": "light",
                "target": 40,
                "earliest": 10**9,
                "latest": 10**9,
                "late_cost": 10**6,
            },
        ],
    }

    def looks(instance):
        assert isinstance(instance, arrivalsim.Instance)
        assert instance.aircraft[0] == arrivalsim.Aircraft(2, 0, 10, 10**9, 3, 1, 0, 0, False)
        for field in ("category", "earliest", "target", "latest", "early_cost", "late_cost", "is_departure"):
            assert list(getattr(instance, field)) == [getattr(each, field) for each in instance.aircraft]
        assert list(instance.target) == [10, 20, 30, 40]
        assert list(instance.route) == [0, -1, 0, -1]
        assert list(instance.is_departure) == [False, True, False, False]
        assert [instance.categories[index] for index in instance.category[[0, 2]]] == ["heavy", "light"]
        assert instance.gaps[0, 2] == instance.separation[2, 0] > instance.gaps[2, 0]
        assert (instance.objective, instance.max_shift, instance.keeps_route_order) == ("squared", 1, True)
        assert instance.cost([0, 1, 2, 3]) - instance.cost([0, 1, 2]) == 10**6 * (10**9 - 40) ** 2 > 2**64
        assert instance.cost([2, 0]) == instance.cost([3]) == math.inf
        for misuse in (
            lambda: instance.cost([0, 0]),
            lambda: instance.cost([-1]),
            lambda: instance.order("x"),
        ):
            with pytest.raises(ValueError):
                misuse()
        with pytest.raises(ValueError, match="read-only"):
            instance.target[0] = 0
        return [1, 0, 2, 3]

    result = arrivalsim.solve(stated, looks, max_shift=1)
    assert list(result.landings.id) == ["A", "C", "D"] and list(result.takeoffs.place) == [1]


def test_an_instance_has_the_known_events_and_may_be_kept(capsys):
    kept = []

    def looks(instance):
        kept.append((instance, instance.cost(range(len(instance)))))
        assert kept[0][0].cost(range(len(kept[0][0]))) == kept[0][1]
        for rule in instance.restrictions:
            print(rule.end, rule.closed, rule.min_separation, rule.for_arrivals, rule.for_departures)
        return first_come(instance)

    arrivalsim.run(CROSSINGS["everything"], [looks], days=1)
    assert set(capsys.readouterr().out.splitlines()) == {
        "25200 True 0 False True",
        "27600 False 180 True False",
    }
    assert kept == []


class Model:
    def __init__(self):
        self.weights = np.array([1.0, 0.0])

    def __call__(self, instance):
        return np.argsort(self.weights @ [instance.target, instance.category], kind="stable")

    def decide(self, instance):
        return tuple(self(instance))


@functools.cache
def up_to(count):
    return [] if count == 0 else [*up_to(count - 1), count - 1]


def test_every_kind_of_callable_and_of_answer():
    start = 0

    def closure(instance):
        yield from range(start, len(instance))

    def shifted(instance, by):
        return [index + by for index in range(len(instance))]

    policies = [closure, lambda it: range(len(it)), lambda it: up_to(len(it)), Model(), Model().decide]
    result = arrivalsim.run(PEAK, ["fcfs", *policies, functools.partial(shifted, by=0)], days=2)
    assert names(result) == ["fcfs", "closure", "lambda", "lambda-2", "Model", "decide", "shifted"]
    assert_all_fly_as("fcfs", result)


def test_a_callable_may_stand_in_the_scenario_and_is_never_taken_for_its_namesake():
    own = {**PEAK, "policies": ["fcfs", first_come, {"name": "again", "use": first_come, "max_shift": 0}]}
    assert_all_fly_as("fcfs", arrivalsim.run(own, days=2))
    assert names(arrivalsim.run(PEAK, {"usual": "fcfs", "mine": first_come}, days=1)) == ["usual", "mine"]
    namesake = {**PEAK, "policies": [{"name": "first_come", "use": "exact"}]}
    assert_all_fly_as("fcfs", arrivalsim.run(namesake, ["fcfs", first_come], days=2))

    def exact(instance):
        return first_come(instance)

    with pytest.raises(InputError, match='"exact" is taken'):
        arrivalsim.run(PEAK, [exact])
    assert names(arrivalsim.run(PEAK, [{"name": "mine", "use": exact}], days=1)) == ["mine"]


@pytest.fixture
def module(monkeypatch):
    """Writes a module of the caller's, and imports it."""
    monkeypatch.syspath_prepend(os.getcwd())
    written = []

    def write(name, source):
        written.extend([name, name.partition(".")[0]])
        file = Path(name.replace(".", "/") + ".py")
        file.parent.mkdir(exist_ok=True)
        file.write_text(source)
        importlib.invalidate_caches()
        return importlib.import_module(name)

    yield write
    for name in written:
        sys.modules.pop(name, None)


@pytest.mark.parametrize(
    "name, at_top, inside",
    [
        ("settings", "import settings", "pass"),
        ("settings", "", "import settings"),
        ("study.settings", "from study import settings", "pass"),
        ("study.settings", "import study.settings", "settings = study.settings"),
        ("study.settings", "from . import settings", "pass"),
        ("study.settings", "", "from . import settings"),
        ("study.settings", "", "import study.settings as settings"),
    ],
)
@pytest.mark.parametrize("has_init", [False, True])
def test_workers_see_what_the_caller_has_set_in_its_own_modules(module, name, at_top, inside, has_init):
    if has_init:
        Path("study").mkdir()
        Path("study/__init__.py").touch()
    settings = module(name, "POLICY = 'exact'")
    mine = module("study.mine", f"{at_top}\ndef choose(it):\n {inside}\n return it.order(settings.POLICY)")
    settings.POLICY = "fcfs"
    with warnings.catch_warnings(action="error"):
        assert_all_fly_as("fcfs", arrivalsim.run(PEAK, ["fcfs", mine.choose], days=1))


def test_a_module_that_cannot_be_copied_is_imported_afresh_with_a_warning(module):
    source = "import threading\nLOCK = threading.Lock()\ndef choose(it):\n with LOCK: return range(len(it))"
    with pytest.warns(ResultWarning, match="import its modules afresh"):
        assert_all_fly_as("fcfs", arrivalsim.run(PEAK, ["fcfs", module("locked", source).choose], days=2))


class Served:
    """Loading it starts a thread, without which it never answers."""

    def __reduce__(self):
        return Served, ()

    def __init__(self):
        from concurrent.futures import ThreadPoolExecutor

        self.pool = ThreadPoolExecutor(1)
        self.pool.submit(int).result()

    def __call__(self, instance):
        return self.pool.submit(first_come, instance).result(timeout=20)


def test_a_policy_whose_loading_starts_threads_is_loaded_in_each_worker():
    model = Served()
    with model.pool:
        assert_all_fly_as("fcfs", arrivalsim.run(PEAK, ["fcfs", model], days=2, jobs=2))
        assert arrivalsim.solve(arrivalsim.EXAMPLES / "instances" / "small.yaml", model).summary["cost"] > 0


def test_an_exception_leaves_the_callers_classes_as_they_were():
    class Counting:
        calls = 0

        def __call__(self, instance):
            Counting.calls += 1
            raise Refusal(self, code=Counting.calls)

    methods = Counting.__call__, Refusal.__init__
    with pytest.raises(Refusal) as caught:
        arrivalsim.run(PEAK, [Counting()])
    assert isinstance(caught.value.args[0], Counting) and caught.value.code == 1
    assert (Counting.calls, Counting.__call__, Refusal.__init__) == (0, *methods)


class Refusal(Exception):
    def __init__(self, reason, *, code):
        super().__init__(reason)
        self.code = code


@pytest.mark.parametrize("study", ["run", "solve"])
def test_an_exception_comes_back_with_its_traceback(study):
    def deep_down():
        raise Refusal("no thanks", code=7) from KeyError("first")

    def refuses(instance):
        return deep_down()

    source = PEAK if study == "run" else arrivalsim.EXAMPLES / "instances" / "small.yaml"
    with pytest.raises(Refusal) as caught:
        getattr(arrivalsim, study)(source, [refuses] if study == "run" else refuses)
    assert (caught.value.args, caught.value.code) == (("no thanks",), 7)
    assert isinstance(caught.value.__cause__, KeyError)
    lines = [frame.line for frame in traceback.extract_tb(caught.tb)]
    assert lines[-2:] == ["return deep_down()", 'raise Refusal("no thanks", code=7) from KeyError("first")']
    assert caught.value.__notes__ == [f'{"day 1: " * (study == "run")}policy "refuses" failed']


def raises(error):
    raise error


def recurses(instance):
    return recurses(instance)


@pytest.mark.parametrize(
    "policy, kind, message",
    [
        (lambda it: None, RunError, "returned None, which is not a permutation"),
        (lambda it: [], RunError, "it has 0"),
        (lambda it: [0] * len(it), RunError, "an index is repeated"),
        (lambda it: range(-1, len(it) - 1), RunError, "indices are 0 to"),
        (lambda it: [2**70] * len(it), RunError, "indices are 0 to"),
        (lambda it: np.arange(len(it)) / 1, RunError, "cannot be interpreted as an integer"),
        (lambda it: set(range(len(it))), RunError, "a set has no order"),
        (lambda it: dict(enumerate(it.order("swap"))), RunError, "read by its keys"),
        (lambda it: (1 / 0 for _ in it.aircraft), ZeroDivisionError, "division by zero"),
        ({"use": lambda it: first_come(it)[::-1], "max_shift": 1}, RunError, "breaks max_shift$"),
        (lambda: [], TypeError, "takes 0 positional arguments"),
        (recurses, RecursionError, "recursion"),
        (lambda it: raises(ValueError(threading.Lock())), RunError, r"(?s)in raises.*ValueError: <unlocked"),
        (lambda it: sys.exit(3), RunError, "SystemExit: 3"),
        (lambda it: raises(KeyboardInterrupt()), RunError, "KeyboardInterrupt"),
        (lambda it: os._exit(0), RunError, "ended early with status 0$"),
        (lambda it: os.kill(os.getpid(), signal.SIGKILL), RunError, "died of signal 9"),
        (lambda it: os.kill(os.getppid(), signal.SIGKILL), RunError, "died of signal 9"),
    ],
)
def test_no_fault_of_a_policy_ends_the_interpreter(policy, kind, message):
    with pytest.raises(kind, match=f"(?m){message}"):
        arrivalsim.run(PEAK, [policy])


def test_an_error_has_the_day_the_policy_and_the_days_kept():
    def third_day_fails(instance):
        return first_come(instance)[:: -1 if instance.target[-1] > 20 * 3600 else 1]

    hours = {1: 6, 2: 6, 3: 21}
    rows = [f"2030-06-0{day} {hour}:0{minute},A320" for day, hour in hours.items() for minute in range(3)]
    Path("flights.csv").write_text("\n".join(["time,type", *rows]))
    policy = {"use": third_day_fails, "name": "mine", "max_shift": 0}
    for out, kept in (("out", 2), (None, None)):
        with pytest.raises(RunError) as caught:
            arrivalsim.run({"traffic": {"file": "flights.csv"}}, [policy], out=out)
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.day, error.policy, error.days_kept, error.place) == (3, "mine", kept, None)
        assert ("are kept" in str(error)) == (out is not None)


@pytest.mark.parametrize("status", [0, 2, 3, 75])
def test_a_policy_that_ends_solves_process_is_an_error(status, capsys):
    with pytest.raises(RunError, match=f"ended early with status {status}"):
        arrivalsim.solve(arrivalsim.EXAMPLES / "instances" / "small.yaml", lambda it: os._exit(status))


class Unloadable:
    def __reduce__(self):
        return int, ("not a number",)

    def __call__(self, instance):
        return first_come(instance)


def test_a_policy_that_cannot_travel_is_refused_before_the_folder_is_touched():
    before = arrivalsim.run(PEAK, days=1, out="out").summary
    lock = threading.Lock()
    with pytest.raises(InputError, match='policy "lambda" cannot be copied to the workers: .*lock'):
        arrivalsim.run(PEAK, [lambda it: lock], out="out")
    with pytest.raises(ValueError, match="(?s)not a number.*cannot be loaded in another process"):
        arrivalsim.run(PEAK, [Unloadable()], out="out")
    assert arrivalsim.run(PEAK, days=1, out="out", resume=True).summary == before


def test_what_a_policy_prints_reaches_the_caller_and_not_the_result(capsys):
    def chatty(instance):
        print("from Python")
        os.write(1, b"from below\n")
        print("complaint", file=sys.stderr)
        return first_come(instance)

    result = arrivalsim.solve(arrivalsim.EXAMPLES / "instances" / "small.yaml", chatty)
    assert capsys.readouterr() == ("from Python\nfrom below\n", "complaint\n")
    assert str(result).startswith("aircraft")
