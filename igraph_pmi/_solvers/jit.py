"""How kernels are compiled.

Kernels return integers only, and write to arrays that their caller made. That keeps compiling
short, and lets Ctrl-C through: numba turns it into a SystemError while it hands back an array.
A kernel that can run long returns after `SLICE` steps, to be called again.
"""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from igraph_pmi._support.limits import Clock
from igraph_pmi._support.progress import someone_is_watching

SLICE = 20_000_000

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile `function` on first use, and cache it wherever a folder can be written."""
    try:
        return cast(_Function, numba.njit(function, cache=True, nogil=True))
    except RuntimeError:
        return cast(_Function, numba.njit(function, nogil=True))


def inline(function: _Function) -> _Function:
    """A step of a kernel, compiled into it: a real call would count references to each array."""
    return cast(_Function, numba.njit(function, inline="always"))


class _CompileWatch(event.Listener):  # type: ignore[misc]
    """Says once that kernels are being compiled, and keeps that time off users' limits."""

    def __init__(self) -> None:
        self._announced = False
        self._outermost: object = None  # numba compiles under one lock, so compilations nest

    def on_start(self, compilation: Any) -> None:
        function = compilation.data["dispatcher"].py_func
        if self._outermost or not (function.__module__ or "").startswith("igraph_pmi."):
            return
        self._outermost = function
        Clock.pause_all()
        if not self._announced and someone_is_watching():
            self._announced = True
            print("igraph-pmi: compiling for first use, a few seconds...", file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        if compilation.data["dispatcher"].py_func is self._outermost:
            Clock.resume_all()
            self._outermost = None


event.register("numba:compile", _CompileWatch())
