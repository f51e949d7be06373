"""Paths and cycles, where the paper's theorems give δ without a search."""

from igraph_pmi._graphs.adapter import Adapter
from igraph_pmi._support.arguments import as_count


def path_bound(n: int, leaders: object) -> int:
    """δ of the path 0, 1, ..., n - 1: n less the shortest run of followers.

    The runs lie between the leaders and at both ends, and may be empty.

    Examples
    --------
    >>> igraph_pmi.path_bound(10, [2, 6]), igraph_pmi.path_bound(10, [0])
    (8, 10)
    """
    return _closed_form(as_count("n", n), leaders, cycle=False)


def cycle_bound(n: int, leaders: object) -> int:
    """δ of the cycle 0, 1, ..., n - 1: n less the shortest run of followers between two leaders.

    One leader alone has `n // 2 + 1` distinct distances.

    Examples
    --------
    >>> igraph_pmi.cycle_bound(10, [0, 3]), igraph_pmi.cycle_bound(10, 0)
    (8, 6)
    """
    return _closed_form(as_count("n", n), leaders, cycle=True)


def _closed_form(n: int, leaders: object, *, cycle: bool) -> int:
    from igraph_pmi._solvers.pmi.paths_and_cycles import left_out

    places = sorted(set(Adapter(range(n), directed=False).resolve(leaders)))
    return n - len(left_out(n, places, cycle=cycle)) if places else 0
