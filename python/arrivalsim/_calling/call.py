"""Runs a request in a process of its own, and passes on what that says.

The caller's process never loads the engine and never forks a copy of itself. So its threads are safe, and no
crash can reach it.
"""

from __future__ import annotations

import ast
import codecs
import contextlib
import json
import marshal
import os
import pickle
import selectors
import signal
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from .._errors import InputError, RunError, warn
from .._faults import Fault
from .._hosting import ANSWER_FILE, BAD_INPUT, DONE, FAILURE_MARK, JOB_FILE, NO_ANSWER, TEXT_FILE
from .._packing import Packed, unpack_exception
from .._request import Request
from .hosts import Host, start_watcher
from .progress import ProgressBar


@dataclass(frozen=True)
class Answer:
    """What a study returned, and what its command printed."""

    json: Any
    text: str


class Call:
    def __init__(self, request: Request, progress: bool | None) -> None:
        self._request = request
        self._bar = ProgressBar(progress)
        self._readers = selectors.PollSelector()
        self._unread = b""
        self._is_stopping = False
        self._error: Fault | None = None
        self._missing_library: str | None = None
        self._status: int | None = None

    def answer(self) -> Answer:
        scratch = self._request.scratch
        policies = self._request.policies.packed()
        job = (
            self._request.words(),
            [
                (use, packed.stream, self._request.policies.chooses_runways(use))
                for use, packed in policies.items()
            ],
            self._request.keeps_results,
        )
        (scratch / JOB_FILE).write_bytes(marshal.dumps(job))
        try:
            self._run_host()
        except KeyboardInterrupt as interrupt:
            if self._error is not None and self._error.days_kept is not None:
                interrupt.add_note(self._error.text())
            raise
        if self._status not in (DONE, NO_ANSWER) or not (scratch / ANSWER_FILE).exists():
            raise self._failure(policies)
        if self._error is not None:
            warn(self._error.text())
        text = (scratch / TEXT_FILE).read_text("utf-8", "replace")
        lasting = "".join(line for line in text.splitlines(True) if scratch.name not in line)
        return Answer(json.loads((scratch / ANSWER_FILE).read_bytes()), lasting.rstrip())

    def _run_host(self) -> None:
        with contextlib.ExitStack() as tidying:
            tidying.callback(self._bar.wipe)
            with contextlib.ExitStack() as hosts_ends:

                def pipe_to(take: Callable[[bytes], None]) -> int:
                    ours, theirs = os.pipe()
                    tidying.callback(os.close, ours)
                    hosts_ends.callback(os.close, theirs)
                    self._readers.register(ours, selectors.EVENT_READ, take)
                    return theirs

                printed, complained = pipe_to(self._relay("stdout")), pipe_to(self._relay("stderr"))
                events = pipe_to(self._take_events)
                host = start_watcher(self._request.scratch, printed, complained, events)
                tidying.callback(self._stop, host)
            self._listen(host)

    def _listen(self, host: Host) -> None:
        """Until the host has ended. A process that escaped it may hold the pipes open for longer."""
        while self._readers.get_map():
            has_ended = host.poll() is not None
            ready = self._readers.select(0 if has_ended else 0.1)
            for reader, _ in ready:
                if data := os.read(reader.fd, 1 << 16):
                    reader.data(data)
                else:
                    self._readers.unregister(reader.fd)
            if has_ended and not ready:
                break
        host.wait()

    def _stop(self, host: Host) -> None:
        """The host ends within seconds, with every process under it, so a second Ctrl-C waits too."""
        self._is_stopping = True
        while host.returncode is None:
            with contextlib.suppress(KeyboardInterrupt):
                host.terminate()
                self._listen(host)

    def _relay(self, stream_name: str) -> Callable[[bytes], None]:
        """What a policy prints goes where the caller's `print` does, which in a notebook is the cell."""
        decoder = codecs.getincrementaldecoder("utf-8")("replace")

        def relay(data: bytes) -> None:
            if not self._is_stopping and (stream := getattr(sys, stream_name)) is not None:
                self._bar.wipe()
                print(decoder.decode(data), end="", file=stream, flush=True)

        return relay

    def _take_events(self, data: bytes) -> None:
        *lines, self._unread = (self._unread + data).split(b"\n")
        for line in filter(None, lines):
            try:
                kind, *values = ast.literal_eval(line.decode())
            except (SyntaxError, ValueError):
                continue  # Its writer was killed halfway, and the status will say so.
            self._take_event(kind, values)

    def _take_event(self, kind: str, values: list[Any]) -> None:
        if kind == "status":
            self._status = values[0]
        elif kind == "missing":
            self._missing_library = values[0]
        elif kind == "error":
            self._error = self._request.in_callers_terms(Fault.of(values[0]))
        elif self._is_stopping:
            return
        elif kind == "progress":
            self._bar.draw(*values)
        else:
            self._bar.wipe()
            message = self._request.in_callers_terms(Fault.of(values[0])).text()
            if kind == "warning":
                warn(message)
            else:
                print(message, file=sys.stderr)

    def _failure(self, policies: dict[str, Packed]) -> BaseException:
        if self._missing_library is not None:
            return ImportError(self._missing_library)
        if self._error is None:
            return RunError(f"the simulation's process {how_it_ended(self._status)}")
        fault = self._error
        if fault.thrown is not None and fault.thrown.startswith(FAILURE_MARK):
            stored = (self._request.scratch / fault.thrown).read_bytes()
            return policys_exception(stored, policies, replace(fault, thrown=None))
        return fault.as_error(InputError) if self._status == BAD_INPUT else fault.as_error(RunError)


def how_it_ended(status: int | None) -> str:
    if status is None:
        return "was killed, or could not start"
    if status < 0:
        return f"died of signal {-status} ({signal.strsignal(-status)})"
    return f"ended early with status {status}"


def policys_exception(stored: bytes, policies: dict[str, Packed], fault: Fault) -> BaseException:
    """From `HostedPolicy.store_failure`. `fault` names the day and the policy."""
    use, packed, traceback = pickle.loads(stored)
    try:
        error = unpack_exception(packed, policies[use].classes)
    except Exception:
        error = None
    # SystemExit is no Exception, and raised here it would end the interpreter.
    if not isinstance(error, Exception):
        return fault.as_error(RunError, f"\n{traceback}")
    if isinstance(error, RunError):  # As for an answer that is no order.
        error.day, error.policy, error.days_kept = fault.day, fault.policy, fault.days_kept
    error.add_note(fault.text())
    return error
