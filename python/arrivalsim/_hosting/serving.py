"""The engine's process: runs one command, with the caller's policies."""

import marshal
import os
import signal
import time

from .. import _engine
from . import ANSWER_FILE, BAD_INPUT, FAILED, JOB_FILE, TEXT_FILE
from .events import Events

# An exit status that no command has. It has the watcher start again, and the workers load the policies.
STARTS_THREADS = 75
SECONDS_BETWEEN_COUNTS = 0.1


class Teller:
    """Passes on what the command says."""

    def __init__(self, scratch: str, events: Events) -> None:
        self._scratch = scratch
        self._events = events
        self._next_count = 0.0

    def tell(self, kind: str, fields: dict[str, object]) -> None:
        # The caller raises the policy's own exception, so it needs no saying that there was one.
        self._events.send(kind, {**fields, "cause": "failed"} if "thrown" in fields else fields)

    def answer(self, text: bytes) -> None:
        with open(os.path.join(self._scratch, ANSWER_FILE), "wb") as file:
            file.write(text)
        # Until now, standard output has had only what policies print. From now on it has only the results.
        _engine.flush()
        with open(os.path.join(self._scratch, TEXT_FILE), "wb") as file:
            os.dup2(file.fileno(), 1)

    def count(self, counted: str, done: int, wanted: int) -> None:
        if (now := time.monotonic()) >= self._next_count:
            self._next_count = now + SECONDS_BETWEEN_COUNTS
            self._events.send("progress", counted, done, wanted)


def serve(scratch: str, events: Events, load_in_workers: bool) -> int:
    """Returns the exit status."""
    _engine.die_with_parent()
    # This group is in a terminal's background, where these would otherwise stop it.
    for each in (signal.SIGTTIN, signal.SIGTTOU):
        signal.signal(each, signal.SIG_IGN)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    with open(os.path.join(scratch, JOB_FILE), "rb") as file:
        words, packed_policies, keeps_results = marshal.load(file)
    if not keeps_results:
        _engine.stop_syncing()
    if packed_policies and (status := add_policies(packed_policies, scratch, events, load_in_workers)):
        return status

    teller = Teller(scratch, events)
    _engine.take_over(teller.tell, teller.count, teller.answer)
    status = _engine.run_command_line(words)
    _engine.flush()
    return status


def add_policies(
    packed: list[tuple[str, bytes, bool]], scratch: str, events: Events, load_in_workers: bool
) -> int:
    """Returns 0, or the status to end with.

    Loading them once, here, saves each worker the imports, and finds a fault before any folder is touched.
    But a thread that loading starts would be missing in the workers, and its locks held for ever.
    """
    from .policy import HostedPolicy

    policies = [HostedPolicy(name, pickled, scratch) for name, pickled, _ in packed]
    for policy, (*_, chooses_runways) in zip(policies, packed, strict=True):
        try:
            _engine.add_policy(
                policy.name,
                policy.choose,
                policy.choose_runway if chooses_runways else None,
                policy.begin_day,
            )
        except ValueError as error:
            events.send("error", {"cause": f"{error}; give your policy another"})
            return BAD_INPUT
        if not load_in_workers and (failure := policy.load()):
            cause = "cannot be loaded in another process"
            stored = policy.store_failure(failure)
            events.send("error", {"policy": policy.name, "cause": cause, "thrown": stored})
            return FAILED
    if not load_in_workers and len(os.listdir("/proc/self/task")) > 1:
        return STARTS_THREADS

    def fork() -> int:
        child = os.fork()
        if child == 0:
            for policy in policies:
                policy.load()
        return child

    _engine.fork_workers_with(fork)
    return 0
