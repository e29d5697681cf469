"""What the package raises and warns of."""

import inspect
import warnings


class InputError(ValueError):
    """A scenario, file or keyword cannot be used. The message names the place and the cause."""

    __module__ = "arrivalsim"


class RunError(RuntimeError):
    """The input was taken, and the work failed: a disk was full, a worker died, a policy gave no order."""

    __module__ = "arrivalsim"


class ResultWarning(UserWarning):
    """Something that may make the results mislead."""

    __module__ = "arrivalsim"


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ResultWarning, stacklevel=level)
