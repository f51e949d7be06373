"""The clock that time limits go by. It stands still while kernels are being compiled.

Python raises KeyboardInterrupt in the main thread only, and the main thread never stops this
clock. So no Ctrl-C can come between stopping it and starting it again.
"""

import _thread
import atexit
import math
import os
import threading
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import TypeVar

# Windows cannot interrupt a wait, so each one is short.
_POLL_SECONDS = 0.1

_Result = TypeVar("_Result")

# The seconds left out so far, and when the present pause began. Threads read both at once.
_state = (0.0, math.inf)
_pauses = 0
_lock = threading.Lock()


def now() -> float:
    left_out, since = _state
    return min(time.monotonic(), since) - left_out


def leave_out(seconds: float) -> None:
    """Put the clock back by seconds that have just passed."""
    global _state
    with _lock:
        if not _pauses:
            _state = (_state[0] + seconds, math.inf)


def run_paused(work: Callable[[], _Result]) -> _Result:
    """The result of `work()`, during which the clock stands still.

    The main thread hands the work to another. Ctrl-C then ends the wait, and the work runs on.
    """
    if threading.get_ident() != threading.main_thread().ident:
        _count_pause(1)
        try:
            return work()
        finally:
            _count_pause(-1)
    outcomes: SimpleQueue[tuple[_Result] | BaseException] = SimpleQueue()

    def report() -> None:
        try:
            outcomes.put((run_paused(work),))
        except BaseException as error:
            outcomes.put(error)

    try:
        # `Thread.start` takes locks in Python code, where a Ctrl-C can leave one held.
        _thread.start_new_thread(report, ())
    except RuntimeError:  # the system allows no more threads, or Python is shutting down
        return work()
    return next_outcome(outcomes)


def next_outcome(outcomes: SimpleQueue[tuple[_Result] | BaseException]) -> _Result:
    """Wait for another thread's result, or raise its error. Ctrl-C is safe meanwhile."""
    while True:
        try:
            outcome = outcomes.get(timeout=_POLL_SECONDS)
        except Empty:
            continue
        if isinstance(outcome, BaseException):
            raise outcome
        return outcome[0]


def _count_pause(change: int) -> None:
    global _state, _pauses
    with _lock:
        _pauses += change
        reading, real = now(), time.monotonic()
        _state = (real - reading, real if _pauses else math.inf)


@atexit.register
def _wait_for_paused_work() -> None:
    """The compiler would crash if its libraries were unloaded under it."""
    while _pauses:
        time.sleep(_POLL_SECONDS)


def _restart_in_child() -> None:
    """A forked process has none of the threads that would end the pauses."""
    global _lock
    _lock = threading.Lock()
    _count_pause(-_pauses)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_restart_in_child)
