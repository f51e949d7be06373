"""The search on one table: states are made in the order of their waste.

A state with no column left is a sequence of as many rows as there are columns, less its waste.
So the first such state is a longest sequence, and each level without one lowers the upper bound.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from igraph_pmi._solvers.pmi.budget import Budget
from igraph_pmi._solvers.pmi.dominance import ELITE, Elite, merge, sift
from igraph_pmi._solvers.pmi.moves import NEVER, Level, Scratch, States, expand
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import Array

# What the interpreter spends on a level, in the kernels' units.
LEVEL_WORK = 60_000

# Work is handed out in tasks of about this size, so many at a time, whatever the threads.
_TASK_WORK = 2_000_000
_TASKS = 32
_MOST_CHILDREN = 8192
# A beam's older states would go on making dear moves, whose children it hardly ever keeps.
_PARENTS_PER_WIDTH = 4


class Wave:
    """Keeps the `width` smallest states of each level. With no width, `upper` is proved."""

    def __init__(self, table: Table, budget: Budget, width: float = math.inf) -> None:
        self.table, self._budget, self._width = table, budget, width
        self.upper = self._columns = table.columns
        self.work = self._in_flight = 0
        self._kept = States.empty(256, table, parents=True)
        self._kept.radii[0], self._kept.facts[0] = table.radii, (-1, -1, self._columns, 0, 0, 0)
        self._count, self._new, self._expanded = 1, 0, 1
        self._slots: Array = np.empty(0, np.int32)

    @property
    def nbytes(self) -> int:
        return self._in_flight + sum(array.nbytes for array in (*self._kept, self._slots))

    def advance(self, known: int) -> Array | None:
        """Make the next level. Returns the rows, latest first, if it ends with more than `known`.

        Call it only while `upper` is above `known`.
        """
        level = Level(self._columns - self.upper, self._columns - known - 1)
        self._make(level)
        new = slice(self._count, self._count + self._new)
        sizes = self._kept.facts["size"][new]
        order = sizes.astype(np.min_scalar_type(self._columns)).argsort(kind="stable")
        if len(order) and not sizes[order[0]]:
            return self._rows(self._count + order[0])
        kept = self._undominated(self._kept.radii[new], order)
        for array in self._kept[:2]:
            array[new][: len(kept)] = array[new].take(kept, axis=0)
        self._count += len(kept)
        self.upper = max(known, self._columns - int(self._kept.facts["due"][: self._count].min()))
        self._spend(LEVEL_WORK + 4 * self._count)
        task = f"search at width {self._width:g}"
        self._budget.clock.show(task, self._columns - self.upper, self._columns - known)
        return None

    def _make(self, level: Level) -> None:
        """Put the level's distinct states behind those that are kept."""
        self._new, self._slots = 0, self._slots[:0]
        parents = (self._kept.facts["due"][: self._count] == level.waste).nonzero()[0]
        if len(parents) > _PARENTS_PER_WIDTH * self._width:
            retired, parents = np.split(parents, [-int(_PARENTS_PER_WIDTH * self._width)])
            self._kept.facts["due"][retired] = NEVER
        made: list[tuple[States, int, int]] = []
        while len(parents):
            step = 1 + _TASK_WORK * self._expanded // (_TASK_WORK // 64 + self.work)
            some = parents[: _TASKS * step]
            tasks: list[Callable[[], Any]] = [
                partial(self._expand, some[at : at + step], level)
                for at in range(0, len(some), step)
            ]
            if made:  # merging goes on beside the next tasks
                tasks.insert(0, partial(self._merge, made))
            made = self._budget.run(tasks)[bool(made) :]
            self._expanded += len(some)
            self._spend(sum(work + 64 * count for _, count, work in made))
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
            self._budget.require(self.nbytes + more, self)
            larger = States.empty(room, self.table, parents=True)
            for new, old in zip(larger, self._kept, strict=True):
                new[:used] = old[:used]
            self._kept = larger
        if 2 * (self._new + children) > len(self._slots):
            slots = 4 << (self._new + children).bit_length()
            self._budget.require(self.nbytes + 4 * slots, self)
            self._slots = np.full(slots, -1, np.int32)
            if self._new:
                pool = States(*(array[self._count :] for array in self._kept))
                merge(pool, self._new, pool, 0, self._slots)

    def _undominated(self, radii: Array, order: Array) -> Array:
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
            for some, work in self._budget.run(
                [partial(survivors, order[at : at + step]) for at in starts]
            ):
                kept.append(some)
                count += len(some)
                self._spend(work + 64 * len(some))
            order = order[parts * step :]
        return np.concatenate(kept)[: int(min(count, self._width))]

    def _rows(self, state: int) -> Array:
        """The rows that led to a state. Each move is made once more, to see its rows of cost 1."""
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

    def _spend(self, work: int) -> None:
        self.work += work
        self._budget.spend(work)
