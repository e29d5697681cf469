"""The progress bar, for a terminal or a notebook."""

import sys
import time

QUIET_SECONDS = 1.0
BAR_LENGTH = 30


def has_screen() -> bool:
    """Whether standard error is a terminal or a notebook's cell, and not a log."""
    stream = sys.stderr
    if stream is None or getattr(stream, "closed", False):
        return False
    is_terminal = hasattr(stream, "isatty") and stream.isatty()
    return is_terminal or type(stream).__module__.startswith(("ipykernel", "google.colab"))


class ProgressBar:
    """Shows itself once the work has taken a second."""

    def __init__(self, wanted: bool | None) -> None:
        self._is_on = has_screen() if wanted is None else wanted
        self._start = time.monotonic()
        self._width = 0

    def draw(self, counted: str, done: int, wanted: int) -> None:
        if self._is_on and time.monotonic() - self._start >= QUIET_SECONDS:
            filled = "#" * (BAR_LENGTH * done // max(wanted, 1))
            label = "".join(letter if letter.isprintable() else "?" for letter in counted[:28])
            self._write(f"[{filled:.<{BAR_LENGTH}}] {done}/{wanted} {label}", end="")

    def wipe(self) -> None:
        if self._width > 0:
            self._write("", end="\r")

    def _write(self, line: str, end: str) -> None:
        # A notebook knows no code for erasing a line, so spaces do it.
        print(f"\r{line:<{self._width}}", end=end, file=sys.stderr, flush=True)
        self._width = len(line)
