"""The questions of `igraph-pmi compile`, with each kernel run both as Python and compiled."""

import importlib
import pkgutil
import threading

import numpy as np
import pytest

from igraph_pmi import _solvers
from igraph_pmi._cli.compile import QUESTIONS
from igraph_pmi._solvers.jit import Kernel
from igraph_pmi._solvers.running.compiler import compiled
from igraph_pmi._solvers.running.interpreter import Allowance, Interpreter, Unfinished
from igraph_pmi._solvers.running.routines import Role

STATEMENTS_FOR_EACH_KERNEL = 60_000


def every_kernel():
    found = set()
    for module in pkgutil.walk_packages(_solvers.__path__, "igraph_pmi._solvers."):
        values = vars(importlib.import_module(module.name)).values()
        found.update(each for each in values if isinstance(each, Kernel))
    return {kernel for kernel in found if kernel.role is Role.KERNEL}


def arrays_in(values):
    for value in values:
        if isinstance(value, tuple):
            yield from arrays_in(value)
        elif isinstance(value, np.ndarray) and value.flags.writeable:
            yield value


class BothWays:
    """Stands in for a kernel. It runs each call as Python too, until its allowance is used up."""

    def __init__(self, kernel):
        self.compiled, self.name = compiled(kernel), f"{kernel.__module__}.{kernel.__name__}"
        self.interpreter = Interpreter(kernel, Allowance(STATEMENTS_FOR_EACH_KERNEL))
        self.called = self.compared = False
        self.faults = set()

    def __call__(self, *arguments, **named):
        self.called = True
        if self.interpreter is None or threading.current_thread() is not threading.main_thread():
            return self.compiled(*arguments, **named)
        arrays = list(arrays_in([*arguments, *named.values()]))
        before = [array.copy() for array in arrays]
        try:
            as_python = self.interpreter.run(*arguments, **named)
        except Unfinished as stop:
            if isinstance(stop.__cause__, StopIteration):
                self.interpreter = None
            elif not isinstance(stop.__cause__, MemoryError):
                self.faults.add(repr(stop.__cause__))
            return self.compiled(*arguments, **named)
        written = [array.tobytes() for array in arrays]
        for array, old in zip(arrays, before, strict=True):
            array[...] = old
        result = self.compiled(*arguments, **named)
        self.compared = True
        if result != as_python:
            self.faults.add(f"returned {as_python} as Python and {result} compiled")
        if written != [array.tobytes() for array in arrays]:
            self.faults.add("wrote other values as Python")
        return result


@pytest.fixture(scope="module")
def watched():
    watched = {kernel: BothWays(kernel) for kernel in every_kernel()}
    with pytest.MonkeyPatch.context() as patch:
        for kernel, both_ways in watched.items():
            patch.setattr(kernel, "_run", both_ways)
        for ask in QUESTIONS.values():
            ask()
    return watched


def test_the_compile_command_reaches_every_kernel_and_each_acts_alike_both_ways(watched):
    """One test, so that two workers do not both ask all the questions."""
    assert {each.name: each.faults for each in watched.values() if each.faults} == {}

    called = [kernel for kernel, each in watched.items() if each.called]
    reached = {callee for kernel in called for callee in kernel.with_callees()}
    missed = sorted(each.name for kernel, each in watched.items() if kernel not in reached)
    assert not missed, f"add questions to igraph_pmi/_cli/compile.py that reach {missed}"

    # A few kernels have no call that is short enough.
    unmatched = [watched[kernel].name for kernel in called if not watched[kernel].compared]
    assert len(unmatched) <= len(called) // 10, unmatched
