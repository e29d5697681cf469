"""The extension with the simulator, which the caller's process never loads."""

from collections.abc import Callable
from typing import Any

from ._scheduler import Instance

def add_policy(
    name: str,
    choose: Callable[[Instance], list[int]],
    choose_runway: Callable[[Instance, list[tuple[str, int]]], int] | None,
    begin_day: Callable[[int], None],
    /,
) -> None:
    """Raises ValueError if the name is taken. `choose_runway` gets an instance of just the one aircraft."""

def take_over(
    tell: Callable[[str, dict[str, object]], None],
    progress: Callable[[str, int, int], None],
    answer: Callable[[bytes], None],
    /,
) -> None:
    """From now on `tell` gets each "warning", "remark" and "error", and `answer` a study's JSON."""

def serve_environment(
    scenario: bytes,
    settings: list[tuple[str, str]],
    memory: int,
    shown: int,
    caller: int,
    tell: Callable[[str, Any], None],
    /,
) -> None:
    """`tell` gets each "warning", then "ready" and the seed, and each "instance" that is asked for.

    It returns only after "bad input" or an "error".
    """

def stop_syncing() -> None:
    """For results that are about to be deleted."""

def warm_up() -> None:
    """Builds the tables that every command needs, so that the processes forked from this one have them."""

def fork_workers_with(fork: Callable[[], int], /) -> None: ...
def run_command_line(words: list[bytes], /) -> int: ...
def watch_over_processes() -> None:
    """Has this process sent SIGTERM when its parent ends, and adopt the orphans among its descendants."""

def die_with_parent() -> None: ...
def flush() -> None:
    """Writes out what C's streams hold."""
