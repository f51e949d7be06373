"""Running tasks on threads or on an executor, such that Ctrl-C is safe at any moment.

`concurrent.futures` takes its locks in Python code. A KeyboardInterrupt just then leaves one held,
and a worker waits for it for ever. Only the main thread is interrupted, so another thread handles
the futures, and hands over the results through a queue that has no such lock.
"""

from collections.abc import Callable, Generator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import nullcontext, suppress
from queue import Empty, SimpleQueue
from threading import Thread

from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock

_POLL_SECONDS = 0.1


def run_in_order(
    task: Callable[[Array], Array], batches: list[Array], on: Executor | int, clock: Clock
) -> Generator[Array, None, None]:
    """The result of each batch, from an executor or from that many threads.

    Raises `Stop` once `clock` runs out. Closing it expires `clock`, which ends the work.
    """
    results: SimpleQueue[Array | BaseException] = SimpleQueue()

    def dispatch() -> None:
        futures: list[Future[Array]] = []
        with ThreadPoolExecutor(on) if isinstance(on, int) else nullcontext(on) as executor:
            try:
                for batch in batches:
                    clock.check()
                    futures.append(executor.submit(task, batch))
                for future in futures:
                    clock.check()
                    while not wait([future], _POLL_SECONDS).done:
                        clock.check()
                    results.put(future.result())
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
        clock.expire()
        if dispatcher.is_alive():
            dispatcher.join()


def _next(results: SimpleQueue[Array | BaseException]) -> Array:
    while True:
        result = None
        with suppress(Empty):  # Windows cannot interrupt a wait, so each one is short
            result = results.get(timeout=_POLL_SECONDS)
        if isinstance(result, BaseException):
            raise result
        if result is not None:
            return result
