"""The distance bound of a graph, with the shortcuts that a bare matrix does not allow."""

from typing import NamedTuple, Protocol

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.distances import rows_that_fit
from igraph_pmi._solvers.pmi.longest import Found, longest
from igraph_pmi._solvers.pmi.paths_and_cycles import longest_on_path_or_cycle, may_be_path_or_cycle
from igraph_pmi._solvers.pmi.policy import DEFAULT_POLICY, SearchPolicy
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.limits import distances_fit, memory_limit

# A distance in a result, with its copy as a float when the result is checked or stored.
_BYTES_PER_STORED_DISTANCE = 12


class Graph(Protocol):
    """A graph whose arcs are fetched only if they are asked for."""

    @property
    def n(self) -> int: ...
    @property
    def undirected(self) -> bool: ...
    @property
    def digraph(self) -> Digraph: ...
    @property
    def reverse_digraph(self) -> Digraph: ...


def longest_in(
    graph: Graph,
    distances: Array,
    method: str,
    budget: Budget,
    among: Array | None = None,
    policy: SearchPolicy = DEFAULT_POLICY,
) -> Found:
    """As `longest`, unless a theorem gives the answer."""
    theorem_applies = among is None and method in ("auto", "exact")
    if theorem_applies and may_be_path_or_cycle(distances) and graph.undirected:
        found = longest_on_path_or_cycle(graph.digraph, distances)
        if found is not None:
            return found
    return longest(distances, method, budget, among=among, policy=policy)


class LeadersFirst(NamedTuple):
    """A sequence of `leaders` and then `followers`. No sequence is longer than `upper`.

    The distances of only `searched_from` leaders were used.
    """

    leaders: Array
    followers: Array
    upper: int
    searched_from: int

    @property
    def sequence(self) -> Array:
        return np.concatenate((self.leaders, self.followers))


def has_few_followers(n: int, leaders: Array, targets: Array | None) -> bool:
    """Whether it pays to search backwards from the followers, and their distances fit."""
    followers = n - len(leaders) if targets is None else len(np.setdiff1d(targets, leaders))
    return 2 * followers < len(leaders) and distances_fit(followers, n)


def leaders_first(
    graph: Graph,
    leaders: Array,
    budget: Budget,
    targets: Array | None,
    policy: SearchPolicy = DEFAULT_POLICY,
) -> LeadersFirst:
    """The method "auto" for very many leaders, without the table of all their distances.

    Each leader is its own witness, so the leaders can go before any sequence of followers. That
    is found from the followers' side if they are few, and else from as many leaders as fit.
    """
    counted = np.arange(graph.n) if targets is None else targets
    first, followers = np.intersect1d(counted, leaders), np.setdiff1d(counted, leaders)
    if has_few_followers(graph.n, leaders, targets):
        distances = graph.reverse_digraph.distances(followers).T[leaders]
        found = longest(distances, "auto", budget, policy=policy)
        upper = len(first) + found.upper
        return LeadersFirst(first, followers[found.sequence], upper, len(leaders))
    sources = leaders[: rows_that_fit(len(leaders), graph.n)]
    distances = graph.digraph.distances(sources)
    found = longest(distances, "auto", budget, among=followers, policy=policy)
    return LeadersFirst(first, found.sequence, len(counted), len(sources))


def most_vectors(graph: Digraph, leaders: int, budget: Budget) -> int:
    """How many vertices a proof may have, given that it lists their distances from all leaders.

    Finding those takes a traversal from each leader or from each vertex. If there is no time for
    the former, the proof is kept short enough for the latter.
    """
    fitting = rows_that_fit(leaders, graph.n)
    if (leaders - fitting) * graph.size > budget.affordable_work:
        return fitting
    return memory_limit() // (_BYTES_PER_STORED_DISTANCE * max(leaders, 1))
