"""Running tasks on threads or on an executor, such that Ctrl-C is safe at any moment.

`concurrent.futures` takes its locks in Python code. A KeyboardInterrupt just then leaves one held,
and a worker waits for it for ever. Only the main thread is interrupted, so another thread handles
the futures, and hands over the results through a queue that has no such lock.
"""

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext, suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import TypeVar

from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import PMIError

_POLL_SECONDS = 0.1

_Batch = TypeVar("_Batch")
_Result = TypeVar("_Result")


class PMICancelledError(PMIError, CancelledError):
    """The user's executor dropped a task."""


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

    dispatcher = Thread(target=dispatch, daemon=True)
    try:
        dispatcher.start()
        for _ in batches:
            yield _next(results)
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


def _next(results: SimpleQueue[tuple[_Result] | BaseException]) -> _Result:
    while True:
        result = None
        with suppress(Empty):  # Windows cannot interrupt a wait, so each one is short
            result = results.get(timeout=_POLL_SECONDS)
        if isinstance(result, BaseException):
            raise result
        if result is not None:
            return result[0]
