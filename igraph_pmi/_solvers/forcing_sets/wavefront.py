"""The exact search for small graphs: the wavefront algorithm, with iterative deepening.

It is a shortest path through the derived sets, a move at a time. Each move blackens something, so
states are expanded in the order of their number of white vertices, and each is then known at its
lowest cost. A *pass* keeps only the states below a limit. If it finds no forcing set, that limit
is a floor, and the next pass has a higher one. A pass that keeps only the cheapest few states of
each size is a beam search, which finds good sets early but proves nothing.

The work grows with the number of leaders, and not with the density that makes prices weak.
"""

import functools
import math
from contextlib import closing, suppress

import numpy as np

from igraph_pmi._solvers.dispatch import run_in_order, thread_count
from igraph_pmi._solvers.forcing_sets.bitsets import MOST_VERTICES, members, packed
from igraph_pmi._solvers.forcing_sets.bracket import Bracket
from igraph_pmi._solvers.forcing_sets.expansion import BitGraph, StateTable, expand, insert
from igraph_pmi._solvers.forcing_sets.policy import ForcingPolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit

# The work of Python's part in expanding the states of one size, and of storing one state.
_LAYER_WORK, _INSERT_WORK = 60_000, 60
# A thread's batch has room for this many children. So many batches run between two looks at the
# budget, whatever the number of threads, so that every machine stops at the same place.
_BATCH_CHILDREN, _BATCHES = 2**17, 32


class Wavefront:
    """Tightens a bracket for as long as each call's budget lasts, and goes on in the next.

    `floor` is what the wavefront has proved by itself. It `fits` until it runs out of memory.
    """

    def __init__(self, bracket: Bracket, policy: ForcingPolicy) -> None:
        self._bracket, self._policy = bracket, policy
        self.fits, self.floor = bracket.instance.n <= MOST_VERTICES, bracket.floor
        self._beam: _Pass | None = None
        self._pass: _Pass | None = None
        self._stride = self._states = 0

    @functools.cached_property
    def _graph(self) -> BitGraph:
        return BitGraph.of(self._bracket.instance)

    def tighten(self, budget: Budget) -> None:
        if not self.fits or not self._bracket.gap or budget.exhausted:
            return
        try:
            with suppress(Stop):
                self._widen_beam(budget.part(work=self._policy.beam_fraction * budget.work_left))
            with suppress(Stop):
                self._deepen(budget)
        except MemoryError:
            self.fits, self._beam, self._pass = False, None, None

    def _widen_beam(self, budget: Budget) -> None:
        bracket = self._bracket
        while bracket.gap and self._policy.beam_fraction:
            beam = self._beam = self._beam or _Pass(bracket, self._graph, bracket.cost, width=16)
            beam.run(budget)
            if not beam.cut:
                bracket.raise_floor(beam.limit)
            self._beam = _Pass(bracket, self._graph, bracket.cost, width=4 * beam.width)

    def _deepen(self, budget: Budget) -> None:
        bracket = self._bracket
        while bracket.gap:
            current = self._pass = self._pass or _Pass(bracket, self._graph, self._next_limit())
            budget.show("proving", bracket.floor, bracket.cost)
            current.run(budget)
            self._adapt_stride(current)
            self.floor, self._pass = current.limit, None
            bracket.raise_floor(self.floor)

    def _next_limit(self) -> int:
        """Equal steps of about the stride up to the cost, so that the last is not a short one."""
        cost, gap = self._bracket.instance.cost, self._bracket.cost - self.floor
        stride = max(self._stride, int(cost[cost > 0].min()))
        return self.floor + gap // max(round(gap / stride), 1)

    def _adapt_stride(self, finished: "_Pass") -> None:
        """The number of states grows about exponentially with the limit."""
        growth = max(finished.expanded / max(self._states, 1), 1.01)
        factor = min(math.log(self._policy.deepening_growth) / math.log(growth), 2)
        self._stride = round((finished.limit - self.floor) * factor)
        self._states = finished.expanded


class _Pass:
    """One search for sets that cost less than `limit`, which falls to the cost of any it finds.

    Only the `width` cheapest states of each size are expanded, and `cut` says if others were lost.
    """

    def __init__(
        self, bracket: Bracket, graph: BitGraph, limit: int, width: float = math.inf
    ) -> None:
        self.limit, self.width, self.cut, self.expanded = limit, width, False, 0
        self._bracket, self._graph = bracket, graph
        instance = bracket.instance
        # No move buys a vertex that nothing sees and that sees nothing white, so these come first.
        sources = (instance.reverse.degrees() == 0) & (instance.cost > 0)
        white = ~instance.forcing(np.flatnonzero(sources)).colours.black
        first = np.append(packed(np.stack((white, sources))), instance.cost[sources].sum())
        self._table = StateTable.empty(256, len(first))
        self._whites = instance.n + 1
        self._batch = _BATCH_CHILDREN // instance.n
        self._waiting = first[np.newaxis][:0]
        self._add(first[np.newaxis])

    def run(self, budget: Budget) -> None:
        """Finish the pass. After a `Stop` it can be run again, and after a `MemoryError` not."""
        while self._bracket.gap and (len(self._waiting) or self._take_layer(budget)):
            budget.check()
            self.limit = min(self.limit, self._bracket.cost)
            states = self._waiting[: _BATCHES * self._batch]
            batches = np.split(states, range(self._batch, len(states), self._batch))
            results = run_in_order(self._children, batches, thread_count(), budget.part())
            work = 0
            with closing(results):
                for children, steps in results:
                    self._add(children)
                    work += steps + _INSERT_WORK * len(children)
            budget.charge(work)
            self._waiting = self._waiting[len(states) :]
            self.expanded += len(states)

    def _take_layer(self, budget: Budget) -> bool:
        """Make the states with the next number of white vertices wait, if any are left."""
        rows, whites = self._table.rows, self._table.whites[: self._table.used[0]]
        layer = np.empty(0, np.int64)
        while self._whites > 1 and not len(layer):
            self._whites -= 1
            layer = np.flatnonzero(whites == self._whites)
        if len(layer) > self.width:
            layer, self.cut = layer[rows[layer, -1].argsort(kind="stable")[: int(self.width)]], True
        self._waiting = rows.take(layer, axis=0)
        budget.charge(_LAYER_WORK)
        return bool(len(layer))

    def _children(self, states: Array) -> tuple[Array, int]:
        graph, n = self._graph, self._bracket.instance.n
        children = np.empty((n * len(states), states.shape[1]), np.int64)
        moves = np.empty(2 * n, np.int64)
        count, work = expand(graph, graph.words, states, self.limit, moves, children)
        return children[:count].copy(), work

    def _add(self, states: Array) -> None:
        if self._table.used[0] + len(states) > len(self._table.rows):
            self._make_room(len(states))
        if (finished := insert(self._table, states)) >= 0:
            words = len(self._graph.words)
            self._bracket.offer(members(self._table.rows[finished, words : 2 * words]))

    def _make_room(self, more: int) -> None:
        """Move the states that have not been expanded yet to a new table.

        The old table and the new one are held together, and the beam's beside them, so each may
        take a third of the memory.
        """
        rows, whites, slots, used = self._table
        kept = whites[: used[0]] < self._whites
        needed = int(np.count_nonzero(kept)) + more
        state_bytes = rows[0].nbytes + whites.itemsize + 2 * slots.itemsize
        capacity = min(4 * needed, memory_limit() // 3 // state_bytes, 2**30)
        if capacity < 1.25 * needed:
            raise MemoryError
        self._table = StateTable.empty(capacity, rows.shape[1])
        for first in range(0, len(kept), _BATCH_CHILDREN):
            some = slice(first, min(first + _BATCH_CHILDREN, len(kept)))
            insert(self._table, rows[some][kept[some]])
