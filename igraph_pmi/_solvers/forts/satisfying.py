"""Whether there is a signed fort, as a problem for a SAT solver."""

import math
from collections.abc import Iterator

import numpy as np

from igraph_pmi._solvers.bounds.reach import steps_from_outside
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.limits import Clock, Stop, memory_limit
from igraph_pmi._support.sat import satisfy

# Sizes of a problem, in vertices and arcs.
_FIRST_WINDOW = 100_000
_LARGEST_BY_DEFAULT = 1_000_000
_BYTES_EACH = 400


def fort_by_solver(graph: Digraph, free: Array, clock: Clock, conflicts: float) -> Array:
    """The signs of a fort of `free` vertices, all 0 if there is none. Raises `Stop` at a limit.

    What stands in a fort's way lies beside the other vertices. So in a large graph, only a window
    near them is left to the solver at first, and all beyond it is taken into the fort as +.
    """
    near_first = steps_from_outside(graph, np.flatnonzero(~free)).argsort(kind="stable")
    near_first = near_first[free[near_first]]
    sizes = np.cumsum(1 + graph.degrees()[near_first])
    largest = min(
        memory_limit() // _BYTES_EACH, _LARGEST_BY_DEFAULT if conflicts < math.inf else math.inf
    )
    size = _FIRST_WINDOW
    while True:
        window = near_first[: np.searchsorted(sizes, min(size, largest), "right")]
        signs = _solve(graph, free, window, clock, conflicts)
        if signs.any() or len(window) == len(near_first):
            return signs
        if size >= largest:
            raise Stop("the graph is too large for the solver")
        size *= 4


def _solve(graph: Digraph, free: Array, window: Array, clock: Clock, conflicts: float) -> Array:
    # Variable p says that a vertex is +, and p + 1 that it is -. All beyond the window share 1.
    plus = free.astype(np.int64)
    plus[window] = 3 + 2 * np.arange(len(window))
    true = satisfy(_clauses(graph, plus, len(window)), clock, conflicts)
    values = np.zeros(2 * len(window) + 4, np.int8)
    values[[variable for variable in true or () if variable < len(values)]] = 1
    return np.asarray((values[plus] - values[plus + 1]) * free, np.int8)


def _clauses(graph: Digraph, plus: Array, chosen: int) -> Iterator[list[int]]:
    """A vertex that sees one sign, and is not in the fort, sees the other too."""
    pluses = range(3, 3 + 2 * chosen, 2)
    yield [1] if (plus == 1).any() else list(pluses)  # turning all signs gives a fort too
    yield [-2]
    for variable in pluses:
        yield [-variable, -variable - 1]
    tails, seen = graph.tails(), plus[graph.heads]
    matters = (seen > 0) & (plus[tails] != 1)
    tails, firsts = np.unique(tails[matters], return_index=True)
    bounds, seen = [*firsts.tolist(), None], seen[matters]
    for index, own in enumerate(plus[tails].tolist()):
        heads = seen[bounds[index] : bounds[index + 1]].tolist()
        inside = [own, own + 1] if own else []
        for side in (0, 1):
            sees = 3 + 2 * (chosen + index) + side
            yield [-sees, *inside, *(head + 1 - side for head in heads)]
            for head in heads:
                yield [-head - side, sees]
