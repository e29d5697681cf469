"""Starts the engine's process, stops it when asked or when the caller dies, and ends all of its group."""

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
# For what a policy has started to tidy up, as joblib does its shared memory.
TIDYING_SECONDS = 1.0


def main() -> None:
    scratch, events, caller = sys.argv[1], Events(int(sys.argv[2])), int(sys.argv[3])
    del sys.argv[1:]
    watch_call(scratch, events, caller)


def watch_call(
    scratch: str, events: Events, parent: int, in_child: Callable[[], None] = lambda: None
) -> None:
    """Ends the process. The engine's process calls `in_child` first."""
    # What the caller ignores, as under nohup, stays ignored. These two are our own business.
    for own in (signal.SIGTERM, signal.SIGCHLD):
        signal.signal(own, signal.SIG_DFL)
    heeded = (*STOP_SIGNALS, signal.SIGTSTP, signal.SIGCHLD)
    awaited = {each for each in heeded if signal.getsignal(each) != signal.SIG_IGN}
    signal.pthread_sigmask(signal.SIG_SETMASK, awaited)
    try:
        load_engine().watch_over_processes()
    except ImportError as error:
        events.send("missing", str(error))
        os._exit(1)

    from .serving import STARTS_THREADS, serve

    def work(load_in_workers: bool) -> int:
        in_child()
        return serve(scratch, events, load_in_workers)

    status = None
    if os.getppid() == parent:
        status = watch(lambda: work(load_in_workers=False), awaited)
    if status == STARTS_THREADS:
        status = watch(lambda: work(load_in_workers=True), awaited)
    if not events.send("status", status) or os.getppid() != parent:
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
        if came is not None and came.si_signo == signal.SIGTSTP:
            pause_with(child)
        elif deadline is None and came is not None and came.si_signo in STOP_SIGNALS:
            os.kill(child, signal.SIGTERM)
            deadline = time.monotonic() + GRACE_SECONDS
        elif deadline is not None and time.monotonic() > deadline:
            os.kill(child, signal.SIGKILL)
    return end_group(child, was_stopped=deadline is not None)


def signal_group(leader: int, number: signal.Signals) -> None:
    try:
        os.killpg(leader, number)
    except ProcessLookupError:
        pass  # It has no group yet, or ended before it had one.


def pause_with(leader: int) -> None:
    """Ctrl-Z reaches only the caller's group. The other stops for as long as this process does."""
    signal_group(leader, signal.SIGSTOP)
    signal.raise_signal(signal.SIGTSTP)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTSTP])
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTSTP])
    signal_group(leader, signal.SIGCONT)


def end_group(leader: int, was_stopped: bool) -> int:
    """Ends what is left, such as a solver that a policy started, and waits until it is gone."""
    signal_group(leader, signal.SIGTERM)
    status = os.waitstatus_to_exitcode(os.waitpid(leader, 0)[1])
    deadline = time.monotonic() + TIDYING_SECONDS
    try:
        while True:
            if os.waitpid(-leader, os.WNOHANG)[0] == 0:
                if time.monotonic() > deadline:
                    signal_group(leader, signal.SIGKILL)
                signal.sigtimedwait([signal.SIGCHLD], 0.1)
    except ChildProcessError:
        return -signal.SIGTERM if was_stopped and status not in (0, 1) else status
