"""The `arrivalsim` program."""

import os
import sys

from ._hosting.loading import load_engine, restore_signals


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
