"""Starts the engine's process, stops it when asked or when the caller dies, and leaves no process behind."""

import os
import signal
import sys
import time
from collections.abc import Callable

from .events import Events
from .loading import load_engine

STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT}
# Ample for a checkpoint.
GRACE_SECONDS = 5.0


def main() -> None:
    scratch, events, caller = sys.argv[1], Events(int(sys.argv[2])), int(sys.argv[3])
    del sys.argv[1:]
    # What the caller ignores, as under nohup, stays ignored. These two are our own business.
    for own in (signal.SIGTERM, signal.SIGCHLD):
        signal.signal(own, signal.SIG_DFL)
    awaited = {each for each in (*STOP_SIGNALS, signal.SIGCHLD) if signal.getsignal(each) != signal.SIG_IGN}
    signal.pthread_sigmask(signal.SIG_SETMASK, awaited)
    try:
        load_engine().watch_over_processes()
    except ImportError as error:
        events.send("missing", str(error))
        os._exit(1)

    from .serving import STARTS_THREADS, serve

    status = None
    if os.getppid() == caller:
        status = watch(lambda: serve(scratch, events, load_in_workers=False), awaited)
    if status == STARTS_THREADS:
        status = watch(lambda: serve(scratch, events, load_in_workers=True), awaited)
    if not events.send("status", status) or os.getppid() != caller:
        import shutil

        shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)


def watch(work: Callable[[], int], awaited: set[signal.Signals]) -> int:
    """Does `work` in a process group of its own. Returns its status, or minus the signal that ended it."""
    child = os.fork()
    if child == 0:
        status = 1
        try:
            os.setpgid(0, 0)
            status = work()
        except BaseException as error:
            sys.excepthook(type(error), error, error.__traceback__)
        finally:
            os._exit(status)

    deadline = None
    # The child is not reaped yet, so that no other process can take its group's number.
    while os.waitid(os.P_PID, child, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None:
        came = signal.sigwaitinfo(awaited) if deadline is None else signal.sigtimedwait(awaited, 0.1)
        if deadline is None and came is not None and came.si_signo in STOP_SIGNALS:
            os.kill(child, signal.SIGTERM)
            deadline = time.monotonic() + GRACE_SECONDS
        elif deadline is not None and time.monotonic() > deadline:
            os.kill(child, signal.SIGKILL)
    return end_group(child, was_stopped=deadline is not None)


def end_group(leader: int, was_stopped: bool) -> int:
    """Kills what is left, such as a solver that a policy started, and waits until it is gone."""
    try:
        os.killpg(leader, signal.SIGKILL)
    except ProcessLookupError:
        pass  # It ended before it had a group.
    status = os.waitstatus_to_exitcode(os.waitpid(leader, 0)[1])
    try:
        while True:
            os.waitpid(-leader, 0)
    except ChildProcessError:
        return -signal.SIGTERM if was_stopped and status not in (0, 1) else status
