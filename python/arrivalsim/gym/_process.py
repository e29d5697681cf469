"""The process in which an environment's days are flown, since SimGrid allows one engine in each."""

import contextlib
import marshal
import os
import subprocess
import weakref
from collections.abc import Iterable, Mapping
from typing import Any

from .. import _scheduler
from .._calling.call import how_it_ended
from .._calling.hosts import start_python
from .._errors import InputError, RunError, warn
from .._faults import Fault
from .._instance import Instance
from .._request import Request
from .._studies import Scenario, scratch_folder


def end_process(process: subprocess.Popen[bytes], owner: int) -> None:
    """A forked copy of the caller has a copy of the environment, but not its process."""
    if os.getpid() == owner:
        with contextlib.suppress(OSError), process:
            process.kill()


class EngineProcess:
    """It ends when it is closed or dropped, or when the caller's process does."""

    def __init__(
        self, scenario: Scenario, settings: Mapping[str, Any] | Iterable[str] | None, shown: int
    ) -> None:
        memory = os.memfd_create("arrivalsim")
        try:
            self.channel = _scheduler.Channel(memory, shown)
            # In a session of its own, it is out of reach of a Ctrl-C that the caller may survive.
            self._process = start_python(
                "episodes",
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                pass_fds=[memory],
                start_new_session=True,
            )
        finally:
            os.close(memory)
        self.close = weakref.finalize(self, end_process, self._process, os.getpid())
        try:
            with scratch_folder() as scratch:
                self._request = Request("run", scratch)
                self._request.add_operand(scenario, "scenario")
                self._request.add_flags({"set": settings})
                job = (*self._request.scenario_and_settings(), memory, shown, os.getpid())
                assert self._process.stdin is not None
                with contextlib.suppress(BrokenPipeError), self._process.stdin as pipe:
                    marshal.dump(job, pipe)
                self.seed: int = self._receive()
        except BaseException:
            self.close()
            raise

    def await_answer(self) -> "_scheduler.Answer":
        while (answer := self.channel.wait()) is None:
            if self._process.poll() is not None:
                self._receive()
        return answer

    def instance(self) -> Instance:
        self.channel.ask_for_instance()
        instance = Instance._around(_scheduler.instance_from(self._receive()))
        self.await_answer()
        return instance

    def _receive(self) -> Any:
        """The next value that is no warning."""
        assert self._process.stdout is not None
        while True:
            try:
                kind, value = marshal.load(self._process.stdout)
            except EOFError:
                raise RunError(f"the environment's process {how_it_ended(self._process.wait())}") from None
            if kind in ("ready", "instance"):
                return value
            if kind == "missing":
                raise ImportError(value)
            fault = self._request.in_callers_terms(Fault.of(value))
            if kind != "warning":
                raise fault.as_error(InputError) if kind == "bad input" else fault.as_error(RunError)
            warn(fault.text())
