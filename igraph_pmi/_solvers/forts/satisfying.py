"""Whether there is a signed fort, as a problem for a SAT solver."""

from collections.abc import Iterator

import numpy as np

from igraph_pmi._solvers.bounds.reach import steps_from_outside
from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.forts.policy import UpperPolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget, Stop
from igraph_pmi._support.limits import memory_limit
from igraph_pmi._support.sat import satisfy

# What the SAT solver holds for each vertex and each arc of its problem.
_BYTES_EACH = 400


def fort_by_solver(graph: Digraph, free: Array, budget: Budget, policy: UpperPolicy) -> Array:
    """The signs of a fort of `free` vertices, all 0 if there is none. Raises `Stop` at a limit.

    Only a vertex outside a fort puts a condition on it. So in a large graph the solver first gets
    a window: the free vertices nearest to those that are not free. The others join the fort as +.
    """
    near_first = steps_from_outside(graph, np.flatnonzero(~free)).argsort(kind="stable")
    near_first = near_first[free[near_first]]
    sizes = np.cumsum(1 + graph.degrees()[near_first])
    size, largest = policy.sat_first_size, min(memory_limit() // _BYTES_EACH, policy.sat_size)
    while True:
        window = near_first[: np.searchsorted(sizes, min(size, largest), "right")]
        signs = _solve(graph, free, window, budget)
        if signs.any() or len(window) == len(near_first):
            return signs
        if size >= largest:
            raise Stop("the graph is too large for the solver")
        size *= 4


def _solve(graph: Digraph, free: Array, window: Array, budget: Budget) -> Array:
    # Variable plus[v] says that v is +, and plus[v] + 1 that it is -. plus[v] is 0 if v cannot be
    # in a fort. The free vertices beyond the window all use 1, which is true, and 2, which is not.
    plus = free.astype(np.int64)
    plus[window] = 3 + 2 * np.arange(len(window))
    true = satisfy(_clauses(graph, plus, len(window)), budget)
    values = np.zeros(2 * len(window) + 4, np.int8)
    values[[variable for variable in true or () if variable < len(values)]] = 1
    return np.asarray((values[plus] - values[plus + 1]) * free, np.int8)


def _clauses(graph: Digraph, plus: Array, window_size: int) -> Iterator[list[int]]:
    """A vertex that sees one sign, and is not in the fort, sees the other too."""
    pluses = range(3, 3 + 2 * window_size, 2)
    # Some vertex is +. That loses nothing, since swapping all the signs of a fort gives a fort.
    yield [1] if (plus == 1).any() else list(pluses)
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
            sees = 3 + 2 * (window_size + index) + side
            yield [-sees, *inside, *(head + 1 - side for head in heads)]
            for head in heads:
                yield [-head - side, sees]
