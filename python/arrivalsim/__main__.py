"""The `arrivalsim` program."""

import os
import signal
import sys

from ._hosting.loading import load_engine


def restore_signals() -> None:
    """As a program has them. Python's handlers would not run while the engine does."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)


def main() -> None:
    restore_signals()
    try:
        engine = load_engine()
    except ImportError as error:
        sys.exit(f"error: {error}")
    status = engine.run_command_line([os.fsencode(word) for word in sys.argv[1:]])
    # The libraries that SimGrid brings take milliseconds to tidy up, and every file is closed by now.
    engine.flush()
    os._exit(status)


if __name__ == "__main__":
    main()
