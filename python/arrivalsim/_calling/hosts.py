"""Starts the processes that the package works in."""

from __future__ import annotations

import contextlib
import marshal
import os
import select
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# The workers already take a core each, and a pool of threads is not safe to fork.
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}


def start_python(module: str, *arguments: object, **options: Any) -> subprocess.Popen[bytes]:
    """Runs `main` of that module of `_hosting`, with the caller's path, so that it finds the same modules."""
    source = (
        f"import sys; sys.path[:] = sys.argv[{len(arguments) + 1}:]; "
        f"from arrivalsim._hosting.{module} import main; main()"
    )
    words = [sys.executable, "-u", "-c", source, *map(str, [*arguments, *sys.path])]
    return subprocess.Popen(words, env={**ONE_THREAD, **os.environ}, **options)


class ForkedWatcher:
    """The part of `Popen` that a call uses, for a watcher that is the resident's child and not ours."""

    def __init__(self, process: int, life: int) -> None:
        self._process = process
        self._life = life
        self.returncode: int | None = None

    def poll(self) -> int | None:
        return self._await_end(0)

    def wait(self) -> None:
        self._await_end(None)

    def terminate(self) -> None:
        if self.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self._process, signal.SIGTERM)

    def _await_end(self, milliseconds: int | None) -> int | None:
        if self.returncode is None:
            ending = select.poll()
            ending.register(self._life)
            if ending.poll(milliseconds):
                self.returncode = 0
                os.close(self._life)
        return self.returncode


Host = subprocess.Popen[bytes] | ForkedWatcher


class Resident:
    def __init__(self) -> None:
        self._requests, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        with theirs:
            self._process = start_python(
                "resident", theirs.fileno(), stdin=subprocess.DEVNULL, pass_fds=[theirs.fileno()]
            )
        self._owner = os.getpid()
        self._lock = threading.Lock()

    def fork_watcher(self, scratch: Path, pipes: list[int]) -> ForkedWatcher | None:
        """None if it cannot, as in a child that the caller has forked."""
        if os.getpid() != self._owner:
            return None
        message = (str(scratch), os.getcwd(), {**ONE_THREAD, **os.environ}, list(map(str, sys.path)))
        life, theirs = os.pipe()
        with self._lock:
            try:
                socket.send_fds(
                    self._requests, [marshal.dumps(message)], [*pipes, theirs], socket.MSG_NOSIGNAL
                )
                return ForkedWatcher(int(self._requests.recv(32)), life)
            except BaseException as error:
                # Its answer could otherwise be taken for that to the next request.
                self.stop()
                os.close(life)
                if isinstance(error, OSError | ValueError):
                    return None
                raise
            finally:
                os.close(theirs)

    def stop(self) -> None:
        """Its calls end with it."""
        self._requests.close()
        if os.getpid() == self._owner:
            self._process.kill()
            self._process.wait()


_residents: list[Resident] = []


@contextlib.contextmanager
def keep_warm() -> Iterator[None]:
    """Inside this block, calls start from a process that has the engine loaded, which makes many small ones
    several times as fast. That process ends with the block, and so does any call that is still under way.

        with arrivalsim.keep_warm():
            costs = [arrivalsim.solve(instance).summary["cost"] for instance in instances]
    """
    resident = Resident()
    _residents.append(resident)
    try:
        yield
    finally:
        _residents.remove(resident)
        resident.stop()


def start_watcher(scratch: Path, printed: int, complained: int, events: int) -> Host:
    for resident in _residents[:1]:
        if watcher := resident.fork_watcher(scratch, [printed, complained, events]):
            return watcher
    return start_python(
        "watcher",
        scratch,
        events,
        os.getpid(),
        stdin=subprocess.DEVNULL,
        stdout=printed,
        stderr=complained,
        pass_fds=[events],
    )
