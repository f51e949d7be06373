"""Kernels and their steps as they were written, and which of them call which."""

import enum
import inspect
import os
from collections.abc import Callable, Iterator
from types import CodeType, ModuleType
from typing import Any


class Role(enum.Enum):
    """Which decorator of `jit.py` made a routine."""

    KERNEL = enum.auto()
    SUBROUTINE = enum.auto()
    INLINE = enum.auto()
    INSTRUCTION = enum.auto()


class Routine:
    """A function that kernels may call.

    The interpreter and the compiler each make their own version of it, whose global names stand
    for their own versions of its callees.
    """

    def __init__(self, function: Callable[..., Any], role: Role) -> None:
        self.__module__, self.__doc__ = function.__module__, function.__doc__
        self.__name__ = function.__name__
        self.function, self.role = function, role
        self._written_at = _last_change(function)

    def __reduce__(self) -> str:
        return self.function.__qualname__

    def source(self) -> str:
        """The function's text. Raises `OSError` if that is gone, as after an upgrade."""
        if _last_change(self.function) != self._written_at:
            raise OSError(f"the source of {self.__name__} has changed since it was imported")
        return inspect.getsource(self.function)

    def globals(self, version: Callable[["Routine"], Any] = lambda same: same) -> dict[str, Any]:
        """The global names that the function reads, with `version(callee)` for each callee."""
        names = sorted(set(_names(self.function.__code__)))

        def translated(namespace: dict[str, Any]) -> dict[str, Any]:
            found = {name: namespace[name] for name in names if name in namespace}
            for name, value in found.items():
                if isinstance(value, Routine):
                    found[name] = version(value)
                elif _is_our_module(value) and namespace is self.function.__globals__:
                    found[name] = ModuleType(value.__name__)
                    vars(found[name]).update(translated(vars(value)))
            return found

        return translated(self.function.__globals__)

    def with_callees(self) -> list["Routine"]:
        """This routine, and then all that it calls, directly or not."""
        found = [self]
        for routine in found:
            if routine.role is not Role.INSTRUCTION:
                routine.globals(lambda callee: None if callee in found else found.append(callee))
        return found


def _last_change(function: Callable[..., Any]) -> float | None:
    try:
        return os.path.getmtime(function.__code__.co_filename)
    except OSError:
        return None


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _is_our_module(value: object) -> bool:
    return isinstance(value, ModuleType) and value.__name__.startswith("igraph_pmi.")
