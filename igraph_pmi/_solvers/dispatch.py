"""Running tasks on threads or on an executor, such that Ctrl-C is safe at any moment.

`concurrent.futures` takes its locks in Python code. A KeyboardInterrupt just then leaves one held,
and a worker waits for it for ever. Only the main thread is interrupted, so another thread handles
the futures, and hands over the results through a queue that has no such lock.
"""

import os
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext, suppress
from queue import SimpleQueue
from threading import Thread, current_thread, main_thread
from typing import TypeVar

from igraph_pmi._solvers.jit import stop_interpreting
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.clock import next_outcome
from igraph_pmi._support.errors import PMIError

_POLL_SECONDS = 0.1
# Part of each step of our searches is serial, so more threads would gain little.
_MOST_THREADS = 4

_Batch = TypeVar("_Batch")
_Result = TypeVar("_Result")


class PMICancelledError(PMIError, CancelledError):
    """The user's executor dropped a task."""


def thread_count() -> int:
    """How many threads a solver may start: one for each core, or as NUMBA_NUM_THREADS says.

    It is one in a worker thread or process, whose caller has already shared out the cores.
    """
    processes = sys.modules.get("multiprocessing")
    in_worker_process = processes is not None and processes.parent_process() is not None
    if in_worker_process or current_thread() is not main_thread():
        return 1
    asked = os.environ.get("NUMBA_NUM_THREADS", "")
    if asked.isdecimal():
        cores = int(asked)
    elif hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    else:
        cores = os.cpu_count() or 1
    return max(1, min(cores, _MOST_THREADS))


def run_in_order(
    task: Callable[[_Batch], _Result], batches: Sequence[_Batch], on: Executor | int, budget: Budget
) -> Generator[_Result, None, None]:
    """The result of each batch, from an executor or from that many threads.

    Raises `Stop` once `budget` runs out. Closing it cancels `budget`, which ends the work: so give
    it a budget of its own, and let a long task check that budget.
    """
    try:
        if isinstance(on, int) and min(on, len(batches)) <= 1:
            for batch in batches:
                budget.check()
                yield task(batch)
        else:
            yield from _run_elsewhere(task, batches, on, budget)
    finally:
        budget.cancel()


def _run_elsewhere(
    task: Callable[[_Batch], _Result], batches: Sequence[_Batch], on: Executor | int, budget: Budget
) -> Generator[_Result, None, None]:
    results: SimpleQueue[tuple[_Result] | BaseException] = SimpleQueue()

    def dispatch() -> None:
        futures: list[Future[_Result]] = []
        with ThreadPoolExecutor(on) if isinstance(on, int) else nullcontext(on) as executor:
            try:
                for batch in batches:
                    budget.check()
                    futures.append(executor.submit(task, batch))
                for future in futures:
                    results.put((_result_of(future, budget),))
            except BaseException as error:
                results.put(error)
                for future in futures:
                    future.cancel()

    stop_interpreting()
    dispatcher = Thread(target=dispatch, daemon=True)
    try:
        dispatcher.start()
        for _ in batches:
            yield next_outcome(results)
    finally:
        budget.cancel()
        if dispatcher.is_alive():
            dispatcher.join()


def _result_of(future: Future[_Result], budget: Budget) -> _Result:
    """`concurrent.futures.wait` will not do: it never sees a future that a shutdown cancels."""
    budget.check()
    while not future.done():
        with suppress(TimeoutError, CancelledError):
            future.exception(_POLL_SECONDS)
        budget.check()
    if future.cancelled():
        raise PMICancelledError(
            "the executor cancelled a task, as it does when it is shut down; "
            "keep it running until the call returns"
        )
    return future.result()
