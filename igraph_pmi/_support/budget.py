"""The one way in which every solver spends work and time.

A public function makes a `Budget` from the user's `time_limit`, and hands a `part` of it to each
solver, which may hand parts of that to its own steps. How large a part is stands in the solver's
policy, with the reason.

*Work* is counted and never timed, in steps of about a nanosecond. So a search that is limited by
work alone gives the same answer on every machine, however busy.
"""

import math
import numbers
from typing import Any, Self

from igraph_pmi._support import clock
from igraph_pmi._support.errors import PMITypeError, PMIValueError, brief
from igraph_pmi._support.progress import Progress
from igraph_pmi._support.spelling import option

WORK_PER_SECOND = 1e9


class Stop(Exception):
    """A solver met a limit. The message says which, and what the user can do."""


class Budget:
    """The work and the time that a computation may still use, and the progress bar of its call.

    A solver that can stop at any moment calls `spend`, and catches `Stop` where it keeps its best
    answer. One that must finish its step calls `charge`, and asks whether it is `exhausted`.
    """

    def __init__(self, time_limit: float | None = None, *, work: float = math.inf) -> None:
        self.time_limit = time_limit
        self.spent: float = 0
        self._work = work
        self._deadline = math.inf if time_limit is None else clock.now() + time_limit
        self._whole: Budget | None = None
        self._progress: Progress | None = None

    @classmethod
    def for_call(cls, time_limit: object) -> Self:
        """The budget of a public function, to be used in a `with` block."""
        budget = cls(None if time_limit is None else _as_seconds(time_limit))
        budget._progress = Progress()
        return budget

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._progress is not None:
            self._progress.close()

    def part(self, *, work: float = math.inf, time: float = 1.0, quiet: bool = False) -> "Budget":
        """A budget of at most `work` steps, and of the fraction `time` of the seconds left.

        What a part spends is charged to the whole as well. Its own limit is fixed here, so parts
        that run on different threads do not affect one another. A `quiet` part shows no progress.
        """
        part = Budget(work=min(work, self.work_left))
        part.time_limit, part._whole = self.time_limit, self
        if time < 1:
            part._deadline = clock.now() + time * self.seconds_left
        part._progress = None if quiet else self._progress
        return part

    def untimed_part(self, *, time: float) -> "Budget":
        """A part in which solvers do their default's fixed work, as far as its time allows."""
        part = self.part(time=time)
        part.time_limit = None
        return part

    @property
    def timed(self) -> bool:
        """Whether the user gave a time limit, which takes the place of a default's fixed work."""
        return self.time_limit is not None

    @property
    def work_left(self) -> float:
        return self._work - self.spent

    @property
    def seconds_left(self) -> float:
        deadline, whole = self._deadline, self._whole
        while whole is not None:
            deadline, whole = min(deadline, whole._deadline), whole._whole
        return math.inf if deadline == math.inf else max(deadline - clock.now(), 0.0)

    @property
    def affordable_work(self) -> float:
        """The work that is left, or about as much as fits in the time that is left if less."""
        return min(self.work_left, self.seconds_left * WORK_PER_SECOND)

    @property
    def exhausted(self) -> bool:
        return self.work_left < 0 or not self.seconds_left

    @property
    def overdue(self) -> str | None:
        """What to tell the user, once the time is up."""
        if self.seconds_left:
            return None
        return f"the time limit of {self.time_limit or 0:g} s ran out; raise {option('time_limit')}"

    def charge(self, work: float) -> None:
        """Record work that was done."""
        budget: Budget | None = self
        while budget is not None:
            budget.spent += work
            budget = budget._whole

    def check(self) -> None:
        """Raise `Stop` if the time or the work has run out."""
        if message := self.overdue:
            raise Stop(message)
        if self.work_left < 0:
            raise Stop("the budget of work is spent")

    def spend(self, work: float) -> None:
        self.charge(work)
        self.check()

    def cancel(self) -> None:
        """Make whatever runs under this budget, or a part of it, stop at its next check."""
        self._deadline = -math.inf

    def show(self, task: str, done: int, total: int) -> None:
        if self._progress is not None:
            self._progress.show(task, done, total)

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets what is left, and counts the seconds from when it arrives."""
        return _received, (self.time_limit, self.seconds_left, self.work_left)


def _received(time_limit: float | None, seconds: float, work: float) -> Budget:
    budget = Budget(seconds, work=work)
    budget.time_limit = time_limit
    return budget


def _as_seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
        raise PMITypeError(f"{option('time_limit')} is {brief(time_limit)}; give seconds")
    seconds = float(time_limit)
    if not seconds >= 0:
        raise PMIValueError(f"{option('time_limit')} is {seconds:g}; give seconds, 0 or more")
    return seconds
