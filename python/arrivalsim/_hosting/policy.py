"""A caller's policy, as the engine calls it."""

import inspect
import os
import pickle
import reprlib
import traceback
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import _scheduler
from .._errors import RunError
from .._instance import Instance, RunwayOffer, as_indices
from .._packing import pack_exception, unpack
from . import FAILURE_MARK

if TYPE_CHECKING:
    from .._policies import Policy

# Of a traceback, the innermost. The thousand of an endless recursion are too deep to pickle.
MOST_FRAMES = 100


class HostedPolicy:
    def __init__(self, name: str, pickled: bytes, scratch: str) -> None:
        self.name = name
        self._pickled = pickled
        self._scratch = scratch
        self._policy: Policy | None = None
        self._classes: list[type] = []
        self._load_failure: BaseException | None = None
        self._has_begun = False

    def load(self) -> BaseException | None:
        """Unpickles it, unless that was tried before. Returns what went wrong."""
        if self._policy is None and self._load_failure is None:
            try:
                self._policy, self._classes = unpack(self._pickled)
                if not hasattr(self._policy, "begin_day"):
                    self._pickled = b""
            except BaseException as error:
                self._load_failure = error
        return self._load_failure

    def begin_day(self, day: int) -> None:
        """A policy with state gets each day afresh, or its results would depend on which worker flew what."""
        try:
            if self._has_begun and self._pickled:
                self._policy = None
            self._has_begun = True
            if tell := getattr(self._loaded(), "begin_day", None):
                arguments = [day] if takes_an_argument(tell) else []
                tell(*arguments)
        except BaseException as error:
            raise RuntimeError(self.store_failure(error)) from None

    def choose(self, inner: _scheduler.Instance) -> list[int]:
        if not self._has_begun:  # As in `solve`, which has no days.
            self.begin_day(1)
        try:
            answer = self._loaded()(Instance._around(inner))
            count = inner.size()
            if type(answer) is np.ndarray:
                answer = answer.tolist()
            if type(answer) is list and is_permutation(answer, count):
                return answer
            # A generator runs only now, and what it raises is the policy's own exception.
            return self._checked(list(answer) if isinstance(answer, Iterator) else answer, count)
        except BaseException as error:
            raise RuntimeError(self.store_failure(error)) from None

    def choose_runway(self, alone: _scheduler.Instance, offered: list[tuple[str, int]]) -> int:
        if not self._has_begun:
            self.begin_day(1)
        try:
            offers = tuple(RunwayOffer(*offer) for offer in offered)
            answer = self._loaded().choose_runway(Instance._around(alone).aircraft[0], offers)  # type: ignore[attr-defined]
            for index, offer in enumerate(offers):
                if isinstance(answer, (str, RunwayOffer)) and answer in (offer, offer.runway):
                    return index
            raise RunError(
                f'choose_runway of policy "{self.name}" returned {reprlib.repr(answer)}; expected one of the '
                f"offers, or its name: {', '.join(offer.runway for offer in offers)}"
            )
        except BaseException as error:
            raise RuntimeError(self.store_failure(error)) from None

    def store_failure(self, error: BaseException) -> str:
        """Writes `error` for the caller, pickled if it can be and as text, and returns the file's name."""
        from tblib import pickling_support

        # The frames of this file are no help to the policy's author.
        frames, frame = [], error.__traceback__
        while frame is not None:
            if frame.tb_frame.f_code.co_filename != __file__:
                frames.append(frame)
            frame = frame.tb_next
        error.__traceback__ = frames[-MOST_FRAMES:][0] if frames else None
        try:
            pickling_support.install(error)
            packed = pack_exception(error, self._classes)
        except Exception:
            packed = b""
        name = f"{FAILURE_MARK}{os.getpid()}"
        with open(os.path.join(self._scratch, name), "wb") as file:
            pickle.dump((self.name, packed, "".join(traceback.format_exception(error)).rstrip()), file)
        return name

    def _loaded(self) -> "Policy":
        if self._policy is None and (failure := self.load()):
            raise failure
        assert self._policy is not None
        return self._policy

    def _checked(self, answer: object, count: int) -> list[int]:
        try:
            order = as_indices(answer, count)  # type: ignore[arg-type]
            if len(order) == count:
                return order
            fault = f"it has {len(order)}"
        except (TypeError, ValueError) as error:
            fault = str(error)
        raise RunError(
            f'policy "{self.name}" returned {reprlib.repr(answer)}, which is not a permutation of the '
            f"{count} aircraft's indices: {fault}"
        )


def takes_an_argument(function: Callable[..., object]) -> bool:
    try:
        return bool(inspect.signature(function).parameters)
    except ValueError:  # Compiled code need not say.
        return True


def is_permutation(answer: list[Any], count: int) -> bool:
    """A quick test for the usual answer, a list of plain ints."""
    return set(map(type, answer)) == {int} and sorted(answer) == list(range(count))
