"""Compiling kernels with numba. Importing this is slow, so it waits until a kernel needs it."""

import functools
import sys
from collections.abc import Callable
from types import FunctionType
from typing import Any

import numba
from numba.core import event
from numba.extending import intrinsic

from igraph_pmi._solvers.running import cache, instructions
from igraph_pmi._solvers.running.routines import Role, Routine
from igraph_pmi._support import clock
from igraph_pmi._support.garbage import collector_paused
from igraph_pmi._support.progress import someone_is_watching

# These leave out reference counts and an entry from C. Kernels are right without them, too.
_SAVINGS = {"_nrt": False, "no_cfunc_wrapper": True}

_versions: dict[Routine, Any] = {}


def compiled(kernel: Routine) -> Callable[..., Any]:
    """Numba's version of the kernel, which compiles itself for the types that it is called with."""
    new = {each: _version(each) for each in kernel.with_callees() if each not in _versions}
    versions = new | _versions
    for routine, version in new.items():
        if routine.role is not Role.INSTRUCTION:
            version.py_func.__globals__.update(routine.globals(versions.__getitem__))
    for routine, version in new.items():
        _versions.setdefault(routine, version)  # another thread may have been quicker
    result: Callable[..., Any] = _versions[kernel]
    return result


def _version(routine: Routine) -> Any:
    """Numba's version of a routine, whose global names are still to be filled in."""
    written = routine.function
    if routine.role is Role.INSTRUCTION:
        return intrinsic(getattr(instructions, written.__name__))
    namespace = {"__name__": written.__module__}
    function = FunctionType(
        written.__code__, namespace, argdefs=written.__defaults__, closure=written.__closure__
    )
    if routine.role is Role.INLINE:
        dispatcher = numba.njit(function, inline="always")
    else:
        only_kernels_call = routine.role is Role.SUBROUTINE
        dispatcher = numba.njit(
            function, nogil=True, no_cpython_wrapper=only_kernels_call, **_SAVINGS
        )
        cache.attach(dispatcher, routine)
        _ignore_constants(dispatcher)
    dispatcher.compile = functools.partial(_compile, dispatcher, dispatcher.compile)
    return dispatcher


def _ignore_constants(dispatcher: Any) -> None:
    """Left alone, numba compiles a callee once more for each constant that is passed to it."""
    if template := getattr(dispatcher, "get_call_template", None):
        dispatcher.get_call_template = lambda given, *others: template(
            tuple(map(numba.types.unliteral, given)), *others
        )


def _compile(dispatcher: Any, compile_for: Callable[[Any], Any], signature: Any) -> Any:
    """Compile or load for one signature, outside users' time limits and out of Ctrl-C's reach.

    An interrupt inside numba can be swallowed, or come out as some other error.
    """

    def work() -> Any:
        # Looking for garbage among numba's many objects takes a tenth of the time.
        with collector_paused():
            try:
                return compile_for(signature)
            except KeyError as error:
                if not any(option in str(error) for option in _SAVINGS):
                    raise
            for option in _SAVINGS:  # this numba no longer knows one of them
                dispatcher.targetoptions.pop(option, None)
            return compile_for(signature)

    return clock.run_paused(work)


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says once that kernels are being compiled."""

    announced = False

    def on_start(self, compilation: Any) -> None:
        ours = any(compilation.data["dispatcher"] is each for each in list(_versions.values()))
        if ours and not self.announced and someone_is_watching():
            _Announcer.announced = True
            print("igraph-pmi: compiling for first use, a few seconds...", file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
