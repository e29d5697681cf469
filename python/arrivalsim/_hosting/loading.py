"""Loads the extension, for the command line and for a call."""

import signal
from types import ModuleType

from .._built import LINKED_PACKAGES


def load_engine() -> ModuleType:
    """Raises ImportError, which says what to install."""
    try:
        from .. import _engine
    except ImportError as error:
        raise ImportError(
            f"arrivalsim cannot load a library that it was built with: {error}\n"
            f"On Debian or Ubuntu, run: sudo apt-get install {LINKED_PACKAGES}\n"
            "If those are installed, the wheel was built for another system; build it again on this one."
        ) from error
    return _engine


def restore_signals() -> None:
    """As a program has them. Python's handlers would not run while the engine does."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
