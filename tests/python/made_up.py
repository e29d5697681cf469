"""Small scenarios and policies that several tests use."""

import json
import time
from pathlib import Path

PEAK = {"days": 6, "traffic": {"periods": [{"from": "06:00", "to": "08:00", "load": 1.1}]}}
MIXED = {
    "days": 4,
    "separation": "icao",
    "traffic": {"mix": {"medium": 4, "heavy": 1}, "periods": [{"from": "06:00", "to": "08:00", "rate": 20}]},
    "departures": {"periods": [{"from": "06:00", "to": "08:00", "rate": 20}]},
}
NOISE = {"eta_sd": "60s", "spacing_sd": "10s", "pop_ups": 0.1, "go_arounds": 0.05}
ROUTES = {"routes": {"east": {"share": 2, "time": "12min"}, "west": {"share": 1, "time": "11min"}}}
TIGHT = {"max_delay": "8min"}
CLOSURE = {"from": "06:30", "to": "07:00", "runway": "closed", "notice": "5min"}

# Each feature that bears on a policy, and windows so tight that first-come order is often infeasible.
CROSSINGS = {
    "calm": PEAK,
    "diversions": {**PEAK, "window": TIGHT},
    "early landings": {**PEAK, "window": {"max_advance": "2min"}},
    "uncertainty": {**PEAK, "uncertainty": NOISE, "window": TIGHT},
    "closure": {**PEAK, "events": [CLOSURE]},
    "routes": {**PEAK, "airspace": ROUTES, "uncertainty": NOISE},
    "departures": MIXED,
    "departures and diversions": {**MIXED, "scale": 1.4, "window": TIGHT},
    "events for one route": {
        **MIXED,
        "airspace": ROUTES,
        "events": [
            {**CLOSURE, "route": "east"},
            {"from": "07:10", "to": "07:40", "min_separation": "4min", "route": "left"},
        ],
    },
    "linked runways": {
        **MIXED,
        "scale": 1.6,
        "runways": {"north": {}, "south": {}, "far": {"use": "arrivals", "extra_time": "2min"}},
        "between_runways": [
            {"runways": ["north", "south"], "takeoff_landing": "40s", "landing_landing": "30s"}
        ],
        "uncertainty": NOISE,
    },
    "wind and pressure": {
        **MIXED,
        "runways": {"main": {"heading": 270}},
        "weather": {"wind": {"from": 250, "speed": "15kt"}},
        "conditions": {"stretch": 1.2, "pressure": {"stretch": 0.9}},
        "flow_control": {"max_holding": "3min"},
    },
    "everything": {
        **MIXED,
        "window": TIGHT,
        "uncertainty": NOISE,
        "airspace": ROUTES,
        "events": [
            {**CLOSURE, "for": "departures"},
            {"from": "07:10", "to": "07:40", "min_separation": "3min"},
        ],
    },
}


def first_come(instance):
    return list(range(len(instance.aircraft)))


def wait_until(condition):
    """The limit only keeps a fault from hanging the tests."""
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("it never happened")


def stored(name):
    return json.loads(Path(name).read_text())


def rows_of(frame, policy):
    """Without the policy's name, so that two policies' rows can be compared."""
    return frame[frame.policy == policy].drop(columns="policy").reset_index(drop=True)
