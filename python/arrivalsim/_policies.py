"""Names a caller's policies, and packs them for the workers."""

from __future__ import annotations

import functools
import io
import marshal
import os
import re
import site
import sys
import sysconfig
import threading
from collections.abc import Callable, Iterable
from types import CodeType, ModuleType
from typing import TYPE_CHECKING, Any, SupportsIndex

import cloudpickle

from ._errors import InputError, warn

if TYPE_CHECKING:
    from ._instance import Instance

Policy = Callable[["Instance"], Iterable[SupportsIndex]]

# cloudpickle keeps one list, for the whole process, of the modules that go by value.
_packing = threading.Lock()


class OwnPolicies:
    """The callables of one call."""

    def __init__(self) -> None:
        self._by_use: dict[str, tuple[str, Policy]] = {}

    def add(self, policy: Policy, name: str | None = None) -> tuple[str, str]:
        """Returns what the results call it, and the name that it is registered under."""
        wanted = name_of(policy) if name is None else name
        # With no hyphen of its own, it cannot take over the name arrivals-first.
        stem = re.sub("[^a-z0-9_]+", "_", wanted.lower()) or "policy"
        for count in range(1, len(self._by_use) + 2):
            suffix = f"-{count}" if count > 1 else ""
            if self._by_use.setdefault(stem + suffix, (wanted + suffix, policy))[1] is policy:
                break
        return (wanted + suffix if name is None else name), stem + suffix

    def packed(self) -> list[tuple[str, bytes]]:
        return [(use, pack(name, policy)) for use, (name, policy) in self._by_use.items()]


def unwrapped(policy: Policy) -> Policy:
    return unwrapped(policy.func) if isinstance(policy, functools.partial) else policy


def name_of(policy: Policy) -> str:
    inner = unwrapped(policy)
    return str(getattr(inner, "__name__", type(inner).__name__)).strip("<>")


class Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: object) -> Any:
        # A cached function would go by its name, which means nothing outside the notebook that defined it.
        if isinstance(value, functools._lru_cache_wrapper) and not is_installed(value.__module__):
            return with_cache, (value.__wrapped__, value.cache_parameters())
        # cloudpickle drops the name of a function's file, without which a traceback shows no lines.
        if isinstance(value, CodeType):
            return marshal.loads, (marshal.dumps(value),)
        return super().reducer_override(value)


def with_cache(function: Callable[..., object], parameters: dict[str, Any]) -> object:
    return functools.lru_cache(**parameters)(function)


def is_installed(module_name: str) -> bool:
    """Whether a module comes with Python or from pip, and so is the same when imported afresh."""
    file = getattr(sys.modules.get(module_name), "__file__", None)
    if module_name == "__main__" or module_name.partition(".")[0] == __package__:
        return module_name != "__main__"
    return not (isinstance(file, str) and file.endswith(".py")) or file.startswith(installed_folders())


@functools.cache
def installed_folders() -> tuple[str, ...]:
    folders = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    return tuple(os.path.join(folder, "") for folder in folders)


def callers_modules(policy: Policy) -> list[ModuleType]:
    """The policy's own module, and the caller's other files, but not whole packages."""
    home = getattr(unwrapped(policy), "__module__", None)
    return [
        module
        for name, module in sys.modules.copy().items()
        if (name == home or "." not in name)
        and type(module) is ModuleType
        and module.__name__ == name
        and (name == home or "__path__" not in vars(module))
        and not is_installed(name)
    ]


def pickled(policy: Policy, by_value: Iterable[ModuleType]) -> bytes:
    with _packing:
        added = [
            each for each in by_value if each.__name__ not in cloudpickle.list_registry_pickle_by_value()
        ]
        try:
            for module in added:
                cloudpickle.register_pickle_by_value(module)
            file = io.BytesIO()
            Packer(file).dump(policy)
            return file.getvalue()
        finally:
            for module in added:
                cloudpickle.unregister_pickle_by_value(module)


def pack(name: str, policy: Policy) -> bytes:
    """The caller's own modules go by value: imported afresh, they would lack what the caller has set."""
    try:
        return pickled(policy, callers_modules(policy))
    except Exception as error:
        cause = error
    try:
        packed = pickled(policy, [])
    except Exception as error:
        raise InputError(f'policy "{name}" cannot be copied to the workers: {error}') from error
    warn(
        f'policy "{name}" cannot be copied whole ({cause}), so the workers import its modules afresh, and do '
        "not see what has been set in those since"
    )
    return packed
