"""Loads the extension, for the command line and for a call."""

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
