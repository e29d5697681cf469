"""An environment's process. It writes pairs of a kind and a value to its standard output, with marshal."""

import marshal
import os
import sys
from typing import Any

from .. import _scheduler
from .loading import load_engine


def tell(kind: str, value: Any) -> None:
    marshal.dump((kind, _scheduler.state_of(value) if kind == "instance" else value), sys.stdout.buffer)
    sys.stdout.buffer.flush()


def main() -> None:
    scenario, settings, memory, shown, caller = marshal.load(sys.stdin.buffer)
    try:
        load_engine().serve_environment(scenario, settings, memory, shown, caller, tell)
    except ImportError as error:
        tell("missing", str(error))
    os._exit(1)
