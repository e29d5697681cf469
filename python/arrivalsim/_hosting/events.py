"""The pipe to the caller."""

import os


class Events:
    def __init__(self, pipe: int) -> None:
        os.set_inheritable(pipe, False)
        self._pipe = pipe

    def send(self, kind: str, *values: object) -> bool:
        """Returns whether the caller is still there."""
        # The first line end closes a line whose writer was killed.
        unsent = f"\n{[kind, *values]!a}\n".encode()
        try:
            while unsent:
                unsent = unsent[os.write(self._pipe, unsent) :]
        except BrokenPipeError:
            return False
        return True
