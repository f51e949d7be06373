"""What one search may use: work, time, memory and threads."""

import operator
import sys
import threading
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

import numba

from igraph_pmi._solvers.dispatch import run_in_order
from igraph_pmi._support.limits import Clock, Stop, memory_limit, over_memory
from igraph_pmi._support.spelling import setting

# Part of each level is serial, so more would gain little.
_MOST_THREADS = 4

_Result = TypeVar("_Result")


class Full(Stop):
    """The limit that was met is that of memory."""


class Holder(Protocol):
    @property
    def nbytes(self) -> int: ...


class Budget:
    """Work is counted in steps of about a nanosecond, never timed, so all machines answer alike."""

    def __init__(self, work: float, clock: Clock) -> None:
        self.left, self.clock = work, clock
        self.spent = self.reserved = 0
        self.holders: list[Holder] = []

    def spend(self, work: int) -> None:
        self.left, self.spent = self.left - work, self.spent + work
        self.clock.check()
        if self.left < 0:
            raise Stop("the budget of work is spent")

    def fits(self, size: float, instead_of: Holder | None = None) -> bool:
        """Whether that many bytes fit in memory, beside all that the `holders` have."""
        held = sum(holder.nbytes for holder in self.holders if holder is not instead_of)
        return self.reserved + held + size <= memory_limit()

    def require(self, size: float, instead_of: Holder | None = None) -> None:
        if not self.fits(size, instead_of):
            what = "the search" if instead_of else "the table of the search"
            raise Full(f"{over_memory(what)}; {setting('method', 'auto')} stays within it")

    def run(self, tasks: Sequence[Callable[[], _Result]]) -> list[_Result]:
        """The results of short tasks, in order."""
        if len(tasks) == 1:
            return [tasks[0]()]
        threads = thread_count() if len(tasks) > 2 else 1
        return list(run_in_order(operator.call, tasks, threads, self.clock.share(1, quiet=True)))


def thread_count() -> int:
    """One in a worker thread or process, whose caller has already shared out the cores."""
    processes = sys.modules.get("multiprocessing")
    if threading.current_thread() is not threading.main_thread() or (
        processes is not None and processes.parent_process() is not None
    ):
        return 1
    return min(int(numba.config.NUMBA_NUM_THREADS), _MOST_THREADS)
