"""The progress bar, for a terminal or a notebook."""

import sys
import time
from importlib import import_module
from typing import Any

QUIET_SECONDS = 1.0
BAR_LENGTH = 30


def is_in_notebook() -> bool:
    return type(sys.stderr).__module__.startswith(("ipykernel", "google.colab"))


def is_on_terminal() -> bool:
    return hasattr(sys.stderr, "isatty") and not sys.stderr.closed and sys.stderr.isatty()


class ProgressBar:
    """Shows itself once the work has taken a second."""

    def __init__(self, wanted: bool | None) -> None:
        self._is_on = is_in_notebook() or is_on_terminal() if wanted is None else wanted
        self._start = time.monotonic()
        self._width = 0
        self._display: Any = None

    def draw(self, counted: str, done: int, wanted: int) -> None:
        if self._is_on and time.monotonic() - self._start >= QUIET_SECONDS:
            filled = "#" * (BAR_LENGTH * done // max(wanted, 1))
            label = "".join(letter if letter.isprintable() else "?" for letter in counted[:28])
            self._show(f"[{filled:.<{BAR_LENGTH}}] {done}/{wanted} {label}")

    def wipe(self) -> None:
        if self._width > 0:
            self._show("")

    def _show(self, line: str) -> None:
        # A notebook shows standard error as a red band, which would stay.
        if not is_in_notebook():
            print(f"\r{line:<{self._width}}", end="" if line else "\r", file=sys.stderr, flush=True)
        elif self._display is None:
            self._display = import_module("IPython.display").display(
                {"text/plain": line}, raw=True, display_id=True
            )
        else:
            self._display.update({"text/plain": line}, raw=True)
        self._width = len(line)
