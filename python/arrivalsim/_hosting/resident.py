"""The process of `keep_warm`. It has loaded what a call needs, and forks a watcher for each."""

import marshal
import os
import signal
import socket
import sys

from .events import Events
from .loading import load_engine
from .watcher import watch_call

MOST_BYTES = 1 << 20


def main() -> None:
    requests = socket.socket(fileno=int(sys.argv[1]))
    del sys.argv[1:]
    # A terminal's signals are for the calls, each of which puts back the mask that it needs.
    signal.pthread_sigmask(signal.SIG_SETMASK, [signal.SIGINT, signal.SIGQUIT])
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        load_engine().warm_up()
        from . import policy, serving  # noqa: F401
    except ImportError:
        pass  # Each call will say so.
    own = os.getpid()
    while True:
        message, pipes, _, _ = socket.recv_fds(requests, MOST_BYTES, 4)
        if not message:  # The caller has left the block, or died.
            os._exit(0)
        if (watcher := os.fork()) == 0:
            requests.close()
            become_watcher(message, pipes, own)
        for pipe in pipes:
            os.close(pipe)
        requests.send(str(watcher).encode())


def become_watcher(message: bytes, pipes: list[int], parent: int) -> None:
    """The last of the `pipes` is never written to. The caller sees the watcher's end by its closing."""
    try:
        scratch, folder, environment, sys.path[:] = marshal.loads(message)
        printed, complained, events, life = pipes
        for pipe, stream in ((printed, 1), (complained, 2)):
            os.dup2(pipe, stream)
            os.close(pipe)
        os.chdir(folder)
        for name in os.environ.keys() - environment.keys():
            del os.environ[name]
        os.environ.update(
            {name: value for name, value in environment.items() if os.environ.get(name) != value}
        )
        watch_call(scratch, Events(events), parent, lambda: os.close(life))
    finally:
        os._exit(1)
