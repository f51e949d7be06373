"""The bound that each vertex would give as one more leader."""

from concurrent.futures import Executor

import numpy as np

from igraph_pmi._api.selection import pose
from igraph_pmi._api.workers import as_workers
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.arguments import METHODS, Method, Mode, Vertex, require_choice
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import LimitExceeded
from igraph_pmi._support.limits import require_distances_fit


def leader_scores(
    g: object,
    *,
    fixed: object = None,
    candidates: object = None,
    method: Method = "auto",
    mode: Mode = "out",
    targets: object = None,
    time_limit: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
) -> dict[Vertex, int]:
    """The distance bound with each candidate added to the `fixed` leaders, in the graph's order.

    A candidate that is a fixed leader adds nothing, so its score is the bound of those alone.
    `pmi_sequence(g, [*fixed, candidate])` gives a proof.

    Parameters
    ----------
    g, fixed, candidates, mode, targets, workers, executor
        As for `select_leaders`.
    method
        "greedy", "dp" and "exact" give what `pmi_bound` does with that method. "auto" shares one
        budget among the candidates, so on a large graph a score can be below `pmi_bound`'s.
    time_limit
        Seconds to spend at most.

    Raises
    ------
    LimitExceeded
        If a limit leaves candidates without a score. Its `best` holds the scores so far.

    Examples
    --------
    >>> ig.Graph.Ring(5, circular=False).leader_scores()
    {0: 5, 1: 4, 2: 3, 3: 4, 4: 5}
    >>> ig.Graph.Star(4).leader_scores(fixed=[1])
    {0: 3, 1: 3, 2: 4, 3: 4}
    """
    from igraph_pmi._solvers.selection.scores import score_all

    require_choice("method", method, METHODS)
    on = as_workers(workers, executor)
    with Budget.for_call(time_limit) as budget:
        network = Network(g, mode)
        problem, allowed = pose(network, fixed, candidates, targets, method, on)
        require_distances_fit(len(problem.fixed) + 1, network.n)
        alone, scores, stopped = score_all(problem, budget)
    bounds = np.full(network.n, -1)
    bounds[problem.fixed], bounds[problem.candidates[: len(scores)]] = alone, scores
    done = allowed[bounds[allowed] >= 0]
    result = dict(zip(network.vertices(done), bounds[done].tolist(), strict=True))
    if stopped:
        raise LimitExceeded(f"{stopped}. {len(done)} of {len(allowed)} have a score.", result)
    return result
