"""Simulates arrivals and departures at an airport, and compares sequencing policies.

    import arrivalsim

    def heavies_last(instance):
        return (instance.target + 30 * instance.category).argsort(kind="stable")

    result = arrivalsim.run(arrivalsim.EXAMPLES / "hub.yaml", policies=["fcfs", heavies_last, "exact"])

Each function is a command of the `arrivalsim` program, and takes its flags as keywords.
"""

from ._built import VERSION as __version__

# The command line, and the process that serves each call, start here too. So this imports nothing slow until
# it is asked for, not even `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._calling.hosts import keep_warm
    from ._errors import InputError, ResultWarning, RunError
    from ._instance import Aircraft, Instance, Restriction, RunwayOffer
    from ._policies import Policy
    from ._results import Calibration, Capacity, Comparison, Result, Run, Slots, Solution, Sweep
    from ._studies import EXAMPLES, Policies, Scenario, calibrate, capacity, compare, run, slots, solve, sweep

__all__ = [
    "EXAMPLES",
    "Aircraft",
    "Calibration",
    "Capacity",
    "Comparison",
    "InputError",
    "Instance",
    "Policies",
    "Policy",
    "Restriction",
    "Result",
    "ResultWarning",
    "Run",
    "RunError",
    "RunwayOffer",
    "Scenario",
    "Slots",
    "Solution",
    "Sweep",
    "__version__",
    "calibrate",
    "capacity",
    "compare",
    "keep_warm",
    "run",
    "slots",
    "solve",
    "sweep",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name in __all__:
            for module in (
                "._errors",
                "._policies",
                "._results",
                "._studies",
                "._calling.hosts",
                "._instance",
            ):
                if name in (names := vars(import_module(module, __name__))):
                    return names[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
