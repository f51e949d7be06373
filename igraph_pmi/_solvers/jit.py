"""Kernels: loops that run as Python while their work is small, and are compiled once it is not.

Each kernel has an allowance of Python statements, worth about a fifth of the time that compiling
it would take. A call that uses up the allowance is undone and made again, compiled, and so is every
later call. A small question therefore never imports numba, and a large one loses little. Both ways
give the same answers, which `tests/solvers/running/test_both_ways.py` holds.

Rules for a kernel:

- It returns integers only, and writes to arrays that its caller made. That keeps compiling short,
  and lets Ctrl-C through: numba turns it into a SystemError while it hands back an array.
- It is compiled without numba's reference counting, so it can slice an array but not make one, nor
  assign one to a slice.
- If it can run long, it returns after `SLICE` steps, to be called again.
- It is shown to compile only by running it compiled, so `igraph-pmi compile` must reach it.

IGRAPH_PMI_COMPILE=always compiles each kernel at its first call. NUMBA_DISABLE_JIT=1 runs kernels
just as they are written, for a debugger. There numpy's scalars do not widen, so convert a narrow
or unsigned value with `np.int64` before arithmetic that could leave its type.
"""

import functools
import operator
import os
import time
from collections.abc import Callable
from typing import Any, TypeVar, cast

from igraph_pmi._solvers.running import cache_files
from igraph_pmi._solvers.running.interpreter import Allowance, Interpreter, Unfinished, run_plainly
from igraph_pmi._solvers.running.routines import Role, Routine
from igraph_pmi._support import clock

SLICE = 20_000_000

# A statement takes about half a microsecond. Kernels that are in the cache need no compiling, only
# one import of numba for them all, so they share this allowance.
_STATEMENTS_BEFORE_LOADING = 200_000
# Any other has its own, which grows with its length as the time to compile it does.
_STATEMENTS_PER_KERNEL = 150_000
_STATEMENTS_PER_BYTE_OF_CODE = 160

_NEVER_COMPILE = os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")

_Function = TypeVar("_Function", bound=Callable[..., Any])

_shared_allowance = Allowance(_STATEMENTS_BEFORE_LOADING)
_interpreting = True


def kernel(function: _Function) -> _Function:
    """A loop that Python calls, and that other kernels may call too."""
    if _NEVER_COMPILE:
        return cast(_Function, functools.wraps(function)(functools.partial(run_plainly, function)))
    return cast(_Function, Kernel(function, Role.KERNEL))


def subroutine(function: _Function) -> _Function:
    """A kernel that only kernels call. With no entry from Python it compiles sooner."""
    return function if _NEVER_COMPILE else cast(_Function, Routine(function, Role.SUBROUTINE))


def inline(function: _Function) -> _Function:
    """A step of a kernel, compiled into it."""
    return function if _NEVER_COMPILE else cast(_Function, Kernel(function, Role.INLINE))


def instruction(function: _Function) -> _Function:
    """A step that is compiled as the function of its name in `running/instructions.py` says."""
    return function if _NEVER_COMPILE else cast(_Function, Routine(function, Role.INSTRUCTION))


def asked_to_compile() -> bool:
    """Whether the user wants each kernel compiled at its first call."""
    return os.environ.get("IGRAPH_PMI_COMPILE") == "always"


def stop_interpreting() -> None:
    """Compile every kernel at its next call.

    Call this before threads share arrays, where undoing one thread's call could undo another's.
    """
    global _interpreting
    _interpreting = False


class Kernel(Routine):
    """A routine that Python can call."""

    # A call goes straight to `_run`, with no Python in between once that is the compiled code.
    __call__ = property(operator.attrgetter("_run"))

    def __init__(self, function: Callable[..., Any], role: Role) -> None:
        super().__init__(function, role)
        self._run: Callable[..., Any] = self._interpret_or_compile

    @functools.cached_property
    def _interpreter(self) -> Interpreter:
        if cache_files.seems_cached(self.function):
            return Interpreter(self, _shared_allowance)
        length = sum(len(each.function.__code__.co_code) for each in self.with_callees())
        statements = _STATEMENTS_PER_KERNEL + _STATEMENTS_PER_BYTE_OF_CODE * length
        return Interpreter(self, Allowance(statements))

    def _interpret_or_compile(self, *arguments: Any, **named: Any) -> Any:
        if _interpreting and not asked_to_compile():
            start = time.monotonic()
            try:
                return self._interpreter.run(*arguments, **named)
            except Unfinished:
                pass
            finally:
                clock.leave_out(time.monotonic() - start)  # it stands in for compiling
        self._run = clock.run_paused(self._load)
        return self._run(*arguments, **named)

    def _load(self) -> Callable[..., Any]:
        from igraph_pmi._solvers.running.compiler import compiled

        _shared_allowance.use_up()
        return compiled(self)
