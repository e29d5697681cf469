"""What the package raises and warns of."""

import inspect
import re
import warnings


class HasFields(Exception):
    """What a program may read of an error. The message is for people, and its words may change."""

    place: str | None = None
    """A file or flag, or the name of a dict or of a DataFrame's row, as "traffic.file.iloc[2]"."""
    line: int | None = None
    """In that file, from 1."""
    key: str | None = None
    """A key's path, as "planning.freeze", or a table's column."""
    cause: str
    day: int | None = None
    policy: str | None = None
    """The day that was being simulated, from 1, and the name of your policy that failed on it."""
    days_kept: int | None = None
    """How many finished days the folder `out` holds, from which `resume=True` goes on."""

    def __init__(self, *args: object) -> None:
        super().__init__(*args)
        self.cause = str(self)


class InputError(HasFields, ValueError):
    """A scenario, file or keyword cannot be used. The message names the place and the cause."""

    __module__ = "arrivalsim"


class RunError(HasFields, RuntimeError):
    """The input was taken, and the work failed: a disk was full, a worker died, a policy gave no order."""

    __module__ = "arrivalsim"


class ResultWarning(UserWarning):
    """Something that may make the results mislead."""

    __module__ = "arrivalsim"


def printable(text: str) -> str:
    """With each control character, which a terminal would act on, spelled out as the command line does."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", text)


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and str(frame.f_globals.get("__package__")).partition(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(printable(message), ResultWarning, stacklevel=level)
