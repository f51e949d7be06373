"""The report that brackets the steerable dimension from both sides, and gives the verdict."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.forcing import derive
from igraph_pmi._api.linkage import best_paths, budget_for_distances, has_linkage
from igraph_pmi._api.lower_bounds import lower_bounds
from igraph_pmi._api.wrapping import barrier_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import Controllability
from igraph_pmi._results.counterexample import Counterexample, Outline
from igraph_pmi._results.linkage import checked_linkage
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.tolls import TollProof
from igraph_pmi._support.arguments import METHODS, Method, Mode, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

if TYPE_CHECKING:
    from igraph_pmi._solvers.forts.policy import UpperPolicy
    from igraph_pmi._solvers.forts.upper import Upper


def controllability(
    g: object,
    leaders: object,
    *,
    mode: Mode = "out",
    method: Method = "auto",
    targets: object = None,
    time_limit: float | None = None,
) -> Controllability:
    """Whether the leaders steer the network whatever the weights, and bounds on how much of it.

    The arguments are those of `pmi_sequence`. Every search has a fixed budget, so the answer is the
    same on any machine. `time_limit` lifts that budget: the upper bound and the verdict may take
    half of it, and the searches for the lower bounds share the rest. `method="exact"` lifts it for
    all but the linkage, whose search is never complete.

    `leaders` may be an earlier result. The search for a linkage then starts from that result's own,
    so it proves at least as much.

    Raises
    ------
    LimitExceeded
        If a search by "exact" or "dp" meets the limit of time or memory. Its `best` is a valid
        sequence.

    Examples
    --------
    >>> report = ig.Graph.Star(4).controllability(0)
    >>> report.lower, report.upper, report.typical, report.strongly_controllable
    (2, 2, 4, False)
    >>> report.counterexample.weights, report.counterexample.modes
    ((1, 1, 1), ({1: 1, 2: -1}, {2: 1, 3: -1}))
    """
    from igraph_pmi._solvers.forts.policy import DEFAULT_POLICY

    require_choice("method", method, METHODS)
    with Budget.for_call(time_limit) as budget:
        return report_under(DEFAULT_POLICY, Network(g, mode), leaders, targets, method, budget)


def report_under(
    policy: "UpperPolicy",
    network: Network,
    leaders: object,
    targets: object,
    method: Method,
    budget: Budget,
) -> Controllability:
    """`controllability`, with the policy for its upper bound given."""
    from igraph_pmi._solvers.components import leaderless_components
    from igraph_pmi._solvers.forts.upper import upper_bound

    barrier, among = derive(network, leaders), network.resolve_subset(targets)
    if method == "exact" or budget.timed:
        policy = policy.exhaustive()
    graphs = network.digraph, network.reverse_digraph
    part = budget.part(time=policy.time_fraction)
    upper = upper_bound(graphs, network.undirected, barrier, among, part, policy)
    part = budget_for_distances(method, among, budget)
    pmi, combined, last = lower_bounds(
        network, barrier, method, part, among, past_memory=True, given=leaders
    )
    sequence = barrier_sequence(network, barrier, last, method, targets=among)
    lower, linkage = len(sequence), None
    if has_linkage(method, among):
        proved = upper.bound if upper.no_fort else lower
        paths = best_paths(network, barrier, leaders, budget, lower=proved, upper=upper.bound)
        linkage = checked_linkage(network, paths, proved=lower)
        lower = max(lower, len(linkage))
    if lower > upper.bound:
        raise AssertionError("the lower bound passed the upper; please report this input")
    derived = len(sequence) - len(last.sequence)
    lost = upper.bound < (network.n if among is None else len(among))
    unreachable = np.flatnonzero(upper.cells < 0)
    leaderless = leaderless_components(network.arcs(), upper.cells >= 0) if len(unreachable) else 0
    return Controllability(
        n=network.n,
        leaders=sequence.leaders,
        pmi=len(pmi),
        zero_forcing=derived,
        combined=derived + len(combined),
        barrier=len(sequence),
        upper=upper.bound,
        unreachable=network.vertices(unreachable),
        sequence=sequence,
        partition=tuple(upper.cells.tolist()),
        counterexample=_counterexample(network, barrier.leaders, among, upper) if lost else None,
        linkage=linkage,
        _no_fort=upper.no_fort and lower < upper.bound,
        _parts=(pmi, combined),
        _leaderless=leaderless,
        _tolls=None if upper.tolls is None else TollProof(upper.moving_as_one, *upper.tolls),
    )


def _counterexample(
    network: Network, leaders: Array, targets: Array | None, upper: "Upper"
) -> Counterexample:
    outline = Outline(
        Origin(network),
        network.mode,
        network.undirected,
        leaders,
        targets,
        upper.moving_as_one,
        upper.marks,
        by_tolls=upper.tolls is not None,
    )
    return Counterexample(_edges=network.arcs(), _content=outline)
