"""The limits of time and memory under which a call runs."""

import math
import numbers
import os
import time
from typing import Self

from igraph_pmi._support.errors import LimitExceeded, PMITypeError, PMIValueError, brief
from igraph_pmi._support.progress import Progress
from igraph_pmi._support.spelling import option

_MEMORY_VARIABLE = "IGRAPH_PMI_MEMORY_MB"
_DEFAULT_MEGABYTES = 3072
# One distance, with its share of the copies and buckets that the greedy makes.
_BYTES_PER_DISTANCE = 24


class Stop(Exception):
    """A solver met a limit. The message says which, and what the user can do."""


def memory_limit() -> int:
    """The bytes that the tables of one call may take."""
    text = os.environ.get(_MEMORY_VARIABLE) or str(_DEFAULT_MEGABYTES)
    if not text.isdecimal() or int(text) == 0:
        raise PMIValueError(
            f"{_MEMORY_VARIABLE} is {text!r}; set it to a positive whole number of megabytes"
        )
    return int(text) * 2**20


def over_memory(what: str) -> str:
    """The message for `what` not fitting in memory."""
    return (
        f"{what} would pass the memory limit of {memory_limit() // 2**20} MB "
        f"(the environment variable {_MEMORY_VARIABLE} raises it)"
    )


def distances_fit(leaders: int, vertices: int) -> bool:
    return leaders * vertices * _BYTES_PER_DISTANCE <= memory_limit()


def require_distances_fit(leaders: int, vertices: int) -> None:
    if not distances_fit(leaders, vertices):
        what = f"the distances from {leaders:,} leaders to {vertices:,} vertices"
        raise LimitExceeded(f"{over_memory(what)}; use fewer leaders, or zero_forcing_bound")


class Clock:
    """The deadline of a call, and its progress bar. Time spent compiling is not counted."""

    # The seconds left out so far, and when the present pause began. Threads read both at once.
    _pause = (0.0, math.inf)

    def __init__(self, time_limit: float | None = None, progress: Progress | None = None) -> None:
        self.time_limit = time_limit
        self._end = math.inf if time_limit is None else self._now() + time_limit
        self._progress = progress

    @classmethod
    def for_call(cls, time_limit: object) -> Self:
        """Start the clock of a public function from the user's `time_limit`."""
        if time_limit is None:
            return cls(None, Progress())
        if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
            raise PMITypeError(f"{option('time_limit')} is {brief(time_limit)}; give seconds")
        seconds = float(time_limit)
        if not seconds >= 0:
            raise PMIValueError(f"{option('time_limit')} is {seconds:g}; give seconds, 0 or more")
        return cls(seconds, Progress())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._progress is not None:
            self._progress.close()

    @staticmethod
    def pause_all() -> None:
        Clock._pause = (Clock._pause[0], time.monotonic())

    @staticmethod
    def resume_all() -> None:
        Clock._pause = (time.monotonic() - Clock._now(), math.inf)

    @staticmethod
    def _now() -> float:
        left_out, since = Clock._pause
        return min(time.monotonic(), since) - left_out

    @property
    def remaining(self) -> float:
        return max(self._end - self._now(), 0.0)

    def share(self, parts: float, *, quiet: bool = False) -> "Clock":
        """A clock for the first of `parts` equal steps in the time that is left."""
        clock = Clock(self.time_limit, None if quiet else self._progress)
        clock._end = self._now() + self.remaining / parts
        return clock

    def expire(self) -> None:
        """Make whichever thread runs under this clock stop at its next check."""
        self._end = -math.inf

    @property
    def overdue(self) -> str | None:
        """What to tell the user, once the time is up."""
        if self.remaining:
            return None
        return f"the time limit of {self.time_limit or 0:g} s ran out; raise {option('time_limit')}"

    def check(self) -> None:
        if message := self.overdue:
            raise Stop(message)

    def show(self, task: str, done: int, total: int) -> None:
        if self._progress is not None:
            self._progress.show(task, done, total)
