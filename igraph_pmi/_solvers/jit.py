"""How kernels are compiled.

Kernels return integers only, and write to arrays that their caller made. That keeps compiling
short, and lets Ctrl-C through: numba turns it into a SystemError while it hands back an array.
They count no references, so they can slice an array but not make one, nor assign one to a slice.
A kernel that can run long returns after `SLICE` steps, to be called again.

Under NUMBA_DISABLE_JIT=1 they run as Python, where numpy's scalars do not widen: convert a narrow
or unsigned value with `np.int64` before arithmetic that could leave its type.
"""

import functools
import pickle
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.types.misc import unliteral

from igraph_pmi._support import clock
from igraph_pmi._support.garbage import collector_paused
from igraph_pmi._support.progress import someone_is_watching

SLICE = 20_000_000

_CACHE_FAULTS = (OSError, EOFError, pickle.UnpicklingError)

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _OptionalCache(FunctionCache):  # type: ignore[misc]
    """A cache only saves time, so a full disk or a damaged file means compiling again."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(*_CACHE_FAULTS):
            loaded = super().load_overload(signature, context)
            # Processes that save two versions of a kernel at once can give both one file name.
            if loaded is not None and loaded.signature.args == tuple(signature):
                return loaded
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(*_CACHE_FAULTS):
            super().save_overload(signature, compiled)


def kernel(function: _Function) -> _Function:
    """Compile `function` on first use, and cache it wherever a folder can be written."""
    if numba.config.DISABLE_JIT:
        return _interpreted(function)
    return _compiled(function)


def subroutine(function: _Function) -> _Function:
    """A kernel that only kernels call. With no entry from Python it compiles sooner."""
    return function if numba.config.DISABLE_JIT else _compiled(function, no_cpython_wrapper=True)


def _compiled(function: _Function, **options: bool) -> _Function:
    compiled = numba.njit(function, nogil=True, _nrt=False, no_cfunc_wrapper=True, **options)
    with suppress(RuntimeError):  # no folder can be written
        compiled._cache = _OptionalCache(function)
    # Left alone, numba compiles a callee once more for each constant that a kernel passes to it.
    template = compiled.get_call_template
    compiled.get_call_template = lambda given, named: template(tuple(map(unliteral, given)), named)
    return cast(_Function, compiled)


def _interpreted(function: _Function) -> _Function:
    """As compiled, integers wrap round, which hashing relies on, and results are Python's own."""

    def plain(value: Any) -> Any:
        return value.item() if isinstance(value, np.generic) else value

    @functools.wraps(function)
    def run(*arguments: Any, **named: Any) -> Any:
        with np.errstate(over="ignore"):
            result = function(*arguments, **named)
        return tuple(map(plain, result)) if type(result) is tuple else plain(result)

    return cast(_Function, run)


def inline(function: _Function) -> _Function:
    """A step of a kernel, compiled into it."""
    return cast(_Function, numba.njit(function, inline="always"))


class _CompileWatch(event.Listener):  # type: ignore[misc]
    """Says once that kernels are being compiled, and keeps that time off users' limits."""

    def __init__(self) -> None:
        self._announced, self._pause = False, ExitStack()
        self._outermost: object = None  # numba compiles under one lock, so compilations nest

    def on_start(self, compilation: Any) -> None:
        function = compilation.data["dispatcher"].py_func
        if self._outermost or not (function.__module__ or "").startswith("igraph_pmi."):
            return
        self._outermost = function
        clock.pause()
        # Looking for garbage among numba's many objects takes a tenth of the time.
        self._pause.enter_context(collector_paused())
        if not self._announced and someone_is_watching():
            self._announced = True
            print("igraph-pmi: compiling for first use, a few seconds...", file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        if compilation.data["dispatcher"].py_func is self._outermost:
            self._pause.close()
            clock.resume()
            self._outermost = None


event.register("numba:compile", _CompileWatch())
