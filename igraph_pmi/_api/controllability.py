"""The report that brackets the steerable dimension from both sides."""

import numpy as np

from igraph_pmi._api.forcing import derive
from igraph_pmi._api.lower_bounds import lower_bounds
from igraph_pmi._api.wrapping import barrier_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import Controllability
from igraph_pmi._support.arguments import METHODS, Method, Mode, require_choice
from igraph_pmi._support.limits import Clock


def controllability(
    g: object,
    leaders: object,
    *,
    mode: Mode = "out",
    method: Method = "auto",
    targets: object = None,
    time_limit: float | None = None,
) -> Controllability:
    """Proven lower and upper bounds on the dimension that can be steered whatever the weights.

    The arguments are those of `pmi_sequence`. Up to three searches share `time_limit`.

    Raises
    ------
    LimitExceeded
        If "exact" or "dp" meets the limit of time or memory. Its `best` is a valid sequence.

    Examples
    --------
    >>> report = ig.Graph.Famous("Zachary").controllability([0, 33])
    >>> report.lower, report.upper, report.strongly_controllable
    (7, 27, False)
    """
    from igraph_pmi._solvers.bounds.partition import reachable_cells

    require_choice("method", method, METHODS)
    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        barrier, among = derive(network, leaders), network.resolve_subset(targets)
        pmi, combined, last = lower_bounds(network, barrier, method, clock, among)
    sequence = barrier_sequence(network, barrier, last, method, targets=among)
    derived = len(sequence) - len(last.sequence)
    graphs = network.digraph, network.reverse_digraph
    lower = len(sequence) if among is None else -1
    cells = reachable_cells(*graphs, barrier.leaders, barrier.reachable, lower)
    return Controllability(
        n=network.n,
        leaders=sequence.leaders,
        pmi=len(pmi),
        zero_forcing=derived,
        combined=derived + len(combined),
        barrier=len(sequence),
        upper=len(set((cells if among is None else cells[among]).tolist()) - {-1}),
        unreachable=network.vertices(np.flatnonzero(cells < 0)),
        sequence=sequence,
        partition=tuple(cells.tolist()),
        _parts=(pmi, combined),
    )
