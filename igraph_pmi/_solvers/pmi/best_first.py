"""Uniform-cost search on one table, where the cost of a state is its waste.

A state with no column left is a sequence of as many rows as there are columns, less its waste.
So the first such state is a longest sequence, and each level of waste without one lowers the upper
bound. A state makes only the moves that bring it to the present level (partial expansion).
"""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np

from igraph_pmi._solvers.dispatch import run_in_order, thread_count
from igraph_pmi._solvers.pmi.dominance import ELITE, Elite, merge, sift
from igraph_pmi._solvers.pmi.memory import Memory
from igraph_pmi._solvers.pmi.moves import NEVER, Level, Scratch, States, expand
from igraph_pmi._solvers.pmi.policy import SearchPolicy
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

# What the interpreter spends on a level, in the kernels' units.
LEVEL_WORK = 60_000

# So many tasks are handed out at a time, whatever the number of threads.
_TASKS = 32
# The size of a task's buffer of children.
_MOST_CHILDREN = 8192

_Result = TypeVar("_Result")


class BestFirst:
    """Keeps the `width` smallest states of each level. With no width, `upper` is proved."""

    def __init__(
        self, table: Table, memory: Memory, policy: SearchPolicy, width: float = math.inf
    ) -> None:
        self.table, self._memory, self._policy, self._width = table, memory, policy, width
        self.upper = self._columns = table.columns
        self._in_flight = 0  # the bytes of children that are not yet merged
        # Tasks are sized by the mean work of the states that were expanded so far.
        self._expanded, self._expanding_work = 1, policy.task_work // 64
        self._kept = States.empty(256, table, parents=True)
        # The first state has no parent and no row, and all its columns are uncovered.
        self._kept.radii[0], self._kept.facts[0] = table.radii, (-1, -1, self._columns, 0, 0, 0)
        self._count, self._new = 1, 0
        self._slots: Array = np.empty(0, np.int32)

    @property
    def nbytes(self) -> int:
        return self._in_flight + sum(array.nbytes for array in (*self._kept, self._slots))

    def advance(self, known: int, budget: Budget) -> Array | None:
        """Make the next level. Returns the rows, latest first, if it ends with more than `known`.

        Call it only while `upper` is above `known`.
        """
        level = Level(self._columns - self.upper, self._columns - known - 1)
        self._make(level, budget)
        new = slice(self._count, self._count + self._new)
        sizes = self._kept.facts["size"][new]
        order = sizes.astype(np.min_scalar_type(self._columns)).argsort(kind="stable")
        if len(order) and not sizes[order[0]]:
            return self._rows(self._count + order[0])
        kept = self._undominated(self._kept.radii[new], order, budget)
        for array in self._kept[:2]:
            array[new][: len(kept)] = array[new].take(kept, axis=0)
        self._count += len(kept)
        self.upper = max(known, self._columns - int(self._kept.facts["due"][: self._count].min()))
        budget.spend(LEVEL_WORK + 4 * self._count)
        task = f"search at width {self._width:g}"
        budget.show(task, self._columns - self.upper, self._columns - known)
        return None

    def _make(self, level: Level, budget: Budget) -> None:
        """Put the level's distinct states behind those that are kept."""
        self._new, self._slots = 0, self._slots[:0]
        parents = (self._kept.facts["due"][: self._count] == level.waste).nonzero()[0]
        most_parents = self._policy.beam_parents_per_width * self._width
        if len(parents) > most_parents:  # a beam gives up its oldest states, which are the largest
            given_up, parents = np.split(parents, [-int(most_parents)])
            self._kept.facts["due"][given_up] = NEVER
        made: list[tuple[States, int, int]] = []
        while len(parents):
            step = 1 + self._policy.task_work * self._expanded // self._expanding_work
            some = parents[: _TASKS * step]
            tasks: list[Callable[[], Any]] = [
                partial(self._expand, some[at : at + step], level)
                for at in range(0, len(some), step)
            ]
            if made:  # merging goes on beside the next tasks
                tasks.insert(0, partial(self._merge, made))
                made = _run(tasks, budget)[1:]
            else:
                made = _run(tasks, budget)
            spent = sum(work + 64 * count for _, count, work in made)
            self._expanded += len(some)
            self._expanding_work += spent
            budget.spend(spent)
            # One batch of children is merged while the next is made.
            batch = sum(array.nbytes for children, _, _ in made for array in children)
            self._in_flight = max(self._in_flight, 2 * batch)
            self._reserve(sum(count for _, count, _ in made))
            unfinished = some[self._kept.facts["due"][some] == level.waste]
            parents = parents[len(some) - len(unfinished) :]
            parents[: len(unfinished)] = unfinished
        self._merge(made)

    def _expand(self, parents: Array, level: Level) -> tuple[States, int, int]:
        room = min(16 * len(parents) + 240, 1 + 64 * _MOST_CHILDREN // len(self.table.by_chain))
        children = States.empty(min(room, _MOST_CHILDREN), self.table, parents=False)
        scratch = Scratch.of(self.table, self._columns)
        return children, *expand(self.table, self._kept, parents, level, scratch, children)

    def _merge(self, made: list[tuple[States, int, int]]) -> None:
        pool = States(*(array[self._count :] for array in self._kept))
        for children, count, _ in made:
            self._new = merge(children, count, pool, self._new, self._slots)

    def _reserve(self, children: int) -> None:
        """Make room for that many more states, or stop if they do not fit in memory."""
        used, room = self._count + self._new, len(self._kept.facts)
        if used + children > room:
            room = max(used + children, 3 * room // 2)
            more = sum(array.nbytes for array in self._kept) * room / len(self._kept.facts)
            self._memory.require(self.nbytes + more, self)
            larger = States.empty(room, self.table, parents=True)
            for new, old in zip(larger, self._kept, strict=True):
                new[:used] = old[:used]
            self._kept = larger
        if 2 * (self._new + children) > len(self._slots):
            slots = 4 << (self._new + children).bit_length()
            self._memory.require(self.nbytes + 4 * slots, self)
            self._slots = np.full(slots, -1, np.int32)
            if self._new:
                pool = States(*(array[self._count :] for array in self._kept))
                merge(pool, self._new, pool, 0, self._slots)

    def _undominated(self, radii: Array, order: Array, budget: Budget) -> Array:
        """The states to keep, from those of a level in the `order` of their size."""
        elite = Elite.empty(len(order), len(self.table.by_chain))

        def survivors(some: Array) -> tuple[Array, int]:
            count, work = sift(radii, some, elite)
            return some[:count], work

        kept, count, step = [order[:0]], 0, int(min(ELITE, 16 + 2 * self._width)) * 4
        while len(order) and count < self._width:
            # Once the elite is full it is only read, so threads can share it.
            parts = _TASKS if count >= ELITE and count + _TASKS * step < self._width else 1
            starts = range(0, min(parts * step, len(order)), step)
            tasks = [partial(survivors, order[at : at + step]) for at in starts]
            for some, work in _run(tasks, budget):
                kept.append(some)
                count += len(some)
                budget.spend(work + 64 * len(some))
            order = order[parts * step :]
        return np.concatenate(kept)[: int(min(count, self._width))]

    def _rows(self, state: int) -> Array:
        """The rows that led to a state.

        Rows that waste nothing are not stored, so each move is made again to find them.
        """
        table, scratch, rows = self.table, Scratch.of(self.table, self._columns), []
        parent, child = (States.empty(1, table, parents=each) for each in (True, False))
        while state:
            move = self._kept.facts[state]
            state, row, waste = int(move["parent"]), int(move["row"]), int(move["waste"])
            parent.radii[0], parent.facts[0] = self._kept.radii[state], self._kept.facts[state]
            parent.facts["due"], parent.done[0] = waste, -1
            parent.done[0, row >> 6] ^= np.int64(1) << (row & 63)
            scratch.taken.fill(-1)
            expand(
                table, parent, np.zeros(1, np.int64), Level(waste, self._columns), scratch, child
            )
            rows.append(scratch.taken[scratch.taken >= 0][::-1])
        return np.concatenate(rows)


def _run(tasks: Sequence[Callable[[], _Result]], budget: Budget) -> list[_Result]:
    """The results of short tasks, in order."""
    if len(tasks) == 1:
        return [tasks[0]()]
    threads = thread_count() if len(tasks) > 2 else 1
    return list(run_in_order(operator.call, tasks, threads, budget.part(quiet=True)))
