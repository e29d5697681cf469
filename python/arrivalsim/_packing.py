"""Copies a policy for the workers, with cloudpickle.

The caller's own modules go by value. Imported afresh, they would lack what the caller has set in them, and
give other numbers without a word.
"""

from __future__ import annotations

import dis
import functools
import io
import itertools
import marshal
import os
import pickle
import sys
import sysconfig
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle

from ._errors import InputError, warn
from ._faults import Fault

# cloudpickle keeps one list, for the whole process, of the modules that go by value.
_registry_lock = threading.Lock()
OF_THE_IMPORT_SYSTEM = ("__builtins__", "__loader__", "__spec__")


@dataclass(frozen=True)
class Packed:
    # Pickles in a row: the policy, lists of the modules that it imports as it runs, and `classes`.
    stream: bytes
    # Every class in it. An exception comes back with their places in this list, because a class that came
    # back by value would overwrite the caller's.
    classes: list[type]


def pack(name: str, policy: object) -> Packed:
    try:
        return packed_with(policy, callers_modules())
    except Exception as error:
        cause = error
    try:
        packed = packed_with(policy, {})
    except Exception as error:
        fault = Fault("cannot be copied to the workers", policy=name, thrown=str(error))
        raise fault.as_error(InputError) from error
    warn(
        f'policy "{name}" cannot be copied whole ({cause}), so the workers import its modules afresh, and do '
        "not see what has been set in those since"
    )
    return packed


def unpack(stream: bytes) -> tuple[Any, list[type]]:
    """The policy, and the classes."""
    file = io.BytesIO(stream)
    unpickler, parts = pickle.Unpickler(file), []
    while file.tell() < len(stream):
        parts.append(unpickler.load())
    return parts[0], parts[-1]


def packed_with(policy: object, by_value: dict[str, ModuleType]) -> Packed:
    with _registry_lock:
        added = [by_value[name] for name in by_value.keys() - cloudpickle.list_registry_pickle_by_value()]
        try:
            for module in added:
                cloudpickle.register_pickle_by_value(module)
            file = io.BytesIO()
            packer = Packer(file, by_value)
            packer.dump(policy)
            while packer.imported:
                modules, packer.imported = packer.imported, []
                packer.dump(modules)
            packer.dump(packer.classes.copy())
            return Packed(file.getvalue(), packer.classes)
        finally:
            for module in added:
                cloudpickle.unregister_pickle_by_value(module)


def callers_modules() -> dict[str, ModuleType]:
    """The top-level modules and packages that are plain Python, and come neither with it nor from pip."""
    modules = {name: each for name, each in sys.modules.copy().items() if type(each) is ModuleType}
    standard = os.path.join(sysconfig.get_path("stdlib"), "")
    own: set[str] = set()
    others = {"__main__", top_of(__name__)}
    for name, module in modules.items():
        if isinstance(file := vars(module).get("__file__"), str):
            is_installed = file.startswith(standard) or "/site-packages/" in file or "/dist-packages/" in file
            (own if file.endswith(".py") and not is_installed else others).add(top_of(name))
    return {
        name: modules[name] for name in own - others if getattr(modules.get(name), "__name__", "") == name
    }


def top_of(module_name: object) -> str:
    return str(module_name).partition(".")[0]


class Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, file: io.BytesIO, by_value: dict[str, ModuleType]) -> None:
        super().__init__(file)
        self._by_value = by_value
        self.classes: list[type] = []
        self.imported: list[ModuleType] = []

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, type) and self._goes_by_value(value):
            self.classes.append(value)
        elif isinstance(value, FunctionType) and self._goes_by_value(value):
            names = imported_by(value.__code__, value.__module__)
            self.imported += [self._by_value[name] for name in names if name in self._by_value]
        # A cached function would go by its name, which means nothing outside the notebook that defined it.
        elif isinstance(value, functools._lru_cache_wrapper) and self._goes_by_value(value):
            return with_cache, (value.__wrapped__, value.cache_parameters())
        # cloudpickle drops the name of a function's file, without which a traceback shows no lines.
        elif isinstance(value, CodeType):
            return marshal.loads, (marshal.dumps(value),)
        # Made first and filled after, so that modules may refer to each other.
        elif isinstance(value, ModuleType) and top_of(value.__name__) in self._by_value:
            names_in_it = {key: each for key, each in vars(value).items() if key not in OF_THE_IMPORT_SYSTEM}
            if "__path__" in names_in_it:
                names_in_it["__path__"] = list(value.__path__)
            return new_module, (value.__name__,), names_in_it
        return super().reducer_override(value)

    def _goes_by_value(self, value: Any) -> bool:
        home = top_of(getattr(value, "__module__", None))
        is_local = "<locals>" in getattr(value, "__qualname__", "")
        return is_local or home == "__main__" or home in self._by_value or home not in sys.modules


def imported_by(code: CodeType, home: str) -> Iterator[str]:
    """The top-level names of what `code`, which is in the module `home`, imports as it runs."""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    for level, step in zip(steps, itertools.islice(steps, 2, None)):
        if step.opname == "IMPORT_NAME":
            yield top_of(home if level.argval else step.argval)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from imported_by(inner, home)


def new_module(name: str) -> ModuleType:
    """In the worker, where an `import` then finds it."""
    module = sys.modules[name] = ModuleType(name)
    return module


def with_cache(function: Callable[..., object], parameters: dict[str, Any]) -> object:
    return functools.lru_cache(**parameters)(function)


def pack_exception(error: BaseException, classes: list[type]) -> bytes:
    places = {id(each): place for place, each in enumerate(classes)}

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def persistent_id(self, value: object) -> int | None:
            return places.get(id(value))

    file = io.BytesIO()
    Pickler(file).dump(error)
    return file.getvalue()


def unpack_exception(packed: bytes, classes: list[type]) -> object:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, place: int) -> type:
            return classes[place]

    return Unpickler(io.BytesIO(packed)).load()
