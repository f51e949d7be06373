"""The search on one table: a sequence grows from its end, one layer of states for each row."""

import math
from collections.abc import Callable

import numpy as np

from igraph_pmi._solvers.pmi.dominance import undominated
from igraph_pmi._solvers.pmi.moves import Expander
from igraph_pmi._solvers.pmi.table import Table
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, memory_limit, over_memory
from igraph_pmi._support.spelling import setting

# What the interpreter spends on a layer, in the kernels' units.
LAYER_WORK = 20_000


class Beam:
    """Passes over a table at growing widths. A pass that cuts no layer is exhaustive.

    `upper` is always proved: each sequence that could beat the one in hand runs through a state
    that was cut or is still open, and can add at most one row for each column left uncovered.
    """

    def __init__(self, table: Table, clock: Clock, spend: Callable[[int], None]) -> None:
        self._clock = clock
        self._table, self._spend, self._limit = table, spend, memory_limit()
        self._expander = Expander(table, spend, self._reserve)
        self._trail: list[tuple[Array, Array]] = []
        self._trail_bytes = 0
        # Up to the first cut, every pass would do the same; the next one starts from there.
        self._uncut = (0, table.radii[None], np.array([len(table.columns)]))
        self.upper = len(table.columns)

    def run(self, width: float, floor: int) -> Array:
        """One pass that looks for more than `floor` rows. Returns the longest list that it met."""
        depth, states, sizes = self._uncut
        del self._trail[depth:]
        self._trail_bytes = sum(2 * parents.nbytes for parents, _ in self._trail)
        cut_bound, was_cut = floor, False
        while True:
            self.upper = min(self.upper, max(cut_bound, depth + int(sizes.max())))
            if len(states) > width:
                if not was_cut:
                    self._uncut, was_cut = (depth, states, sizes), True
                ranked = (-sizes).argsort(kind="stable")
                cut_bound = max(cut_bound, depth + int(sizes[ranked[int(width)]]))
                chosen = ranked[: int(width)].astype(np.int32)
                children = self._expander.expand(states[chosen], floor - depth)
                children = children._replace(parents=chosen[children.parents])
            else:
                children = self._expander.expand(states, floor - depth)
            if not len(children.states):
                self.upper = min(self.upper, max(cut_bound, depth))
                return self._rows()
            kept = undominated(children.states, self._table.start, self._spend)
            states, sizes = children.states[kept], children.sizes[kept]
            self._trail.append((children.parents[kept], children.rows[kept]))
            self._trail_bytes += 8 * len(kept)
            self._reserve(len(children.states))
            self._spend(LAYER_WORK)
            depth += 1
            self._clock.show(f"search at width {width:g}", depth, max(floor, depth))

    def _rows(self) -> Array:
        """The rows that led to the first state of the last layer, latest first."""
        state, taken = 0, []
        for parents, rows in reversed(self._trail):
            taken.append(rows[state])
            state = parents[state]
        return np.array(taken, np.int64)

    def _reserve(self, children: int) -> None:
        """Stop unless a layer of that many children fits, with its copies, keys and index."""
        table = self._table
        each = 10 * table.levels.shape[1] + 80 + math.ceil(len(table.columns) / 7)
        if table.columns.nbytes + self._trail_bytes + children * each > self._limit:
            raise Stop(f"{over_memory('the search')}; {setting('method', 'auto')} stays within it")
