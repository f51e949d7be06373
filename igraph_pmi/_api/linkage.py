"""The linkage bound: when its search runs, and where it starts."""

from typing import TYPE_CHECKING

from igraph_pmi._graphs.network import Network
from igraph_pmi._results import Linkage, Result
from igraph_pmi._results.linkage import paths_in
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.linkage.state import Paths


def has_linkage(method: str, targets: Array | None) -> bool:
    """The bound says nothing of targets, and the paper's methods give the paper's bounds alone."""
    return targets is None and method in ("auto", "exact")


def budget_for_distances(method: str, targets: Array | None, budget: Budget) -> Budget:
    """The part for the bounds by distances, which leaves time for a linkage if one is to follow."""
    from igraph_pmi._solvers.linkage.policy import DEFAULT_POLICY

    if method == "auto" and has_linkage(method, targets):
        return budget.part(time=DEFAULT_POLICY.distances_time_fraction)
    return budget


def best_paths(
    network: Network, barrier: "Barrier", given: object, budget: Budget, *, lower: int, upper: int
) -> "Paths":
    """A large linkage of the barrier's leaders, in their order, which has yet to be checked.

    `given` is what the user gave as leaders. If that is a result with a linkage that holds in this
    graph, the answer is no smaller. `lower` and `upper` are the bounds that are proved already.
    """
    from igraph_pmi._solvers.linkage.chains import chains_of_forces
    from igraph_pmi._solvers.linkage.search import enlarge, is_worth_searching
    from igraph_pmi._solvers.linkage.state import Looped, size_of

    graph, reverse, leaders = network.digraph, network.reverse_digraph, barrier.leaders
    start = chains_of_forces(graph, reverse, barrier)
    known = _known_paths(network, given, leaders.tolist())
    if known is not None and size_of(known) > size_of(start):
        start = known
    # With one chain that can grow, a shortest path from it is the best that there is.
    cannot_gain = lower >= upper or len(barrier.boundary) <= 1
    if cannot_gain or not is_worth_searching(graph, len(leaders), budget):
        return start
    return enlarge(Looped.of(graph, reverse), start, budget, enough=upper)


def _known_paths(network: Network, given: object, leaders: list[int]) -> "Paths | None":
    linkage = getattr(given, "linkage", given) if isinstance(given, Result) else None
    paths = paths_in(network, linkage) if isinstance(linkage, Linkage) else None
    return paths if paths and [path[0] for path in paths] == leaders else None
