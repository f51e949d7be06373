"""Which edges may be added."""

from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.links import Keep, KeptBound, kept_bound, keys_of, turned
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.augmentation import Augmentation, Levels
from igraph_pmi._support.arguments import Method, Mode, as_count
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget
from igraph_pmi._support.errors import LimitExceeded, PMIValueError, warn
from igraph_pmi._support.limits import memory_limit, over_memory
from igraph_pmi._support.spelling import option, setting

if TYPE_CHECKING:
    from igraph_pmi._solvers.digraph import Digraph
    from igraph_pmi._solvers.links.policy import LinksPolicy
    from igraph_pmi._solvers.links.safe_arcs import SafeArcs


def augment(
    g: object,
    leaders: object,
    *,
    k: int | None = None,
    candidates: object = None,
    keep: Keep = "barrier",
    mode: Mode = "out",
    method: Method = "auto",
    time_limit: float | None = None,
) -> Augmentation:
    """Many new edges, any subset of which keeps the barrier bound.

    Without a `time_limit`, the proof is that of `backbone` for the same arguments. So edges off the
    backbone may fail while these are added.

    Parameters
    ----------
    g, leaders, mode, method
        As for `pmi_sequence`.
    k
        Of the safe edges, take the `k` that most improve robustness, or all if there are fewer.
        Each in turn lowers the Kirchhoff index the most, with every edge a unit resistor. Needs an
        undirected graph or `mode="all"`, and memory for a few n × n matrices.
    candidates
        The pairs of vertices that can be joined; by default all. Loops, repeats and edges that the
        graph has are left out. Where two exclude each other, either may be taken.
    keep
        The bound to keep: the `barrier` of `controllability`, or the `pmi_bound`. "lower" is
        another name for "barrier". The report's `lower` can be higher than either.

    time_limit
        Seconds for the whole call. If they run out, the edges are still safe, but may be fewer or
        less well chosen, and a warning says so.

    Raises
    ------
    LimitExceeded
        If the matrices for `k` do not fit; or if "exact" or "dp" meets the limit of time or memory,
        and then its `best` is a valid sequence.

    Examples
    --------
    >>> g = ig.Graph.Famous("Zachary")
    >>> g.augment([0, 33]).count > 300
    True
    >>> best = g.augment([0, 33], k=3)
    >>> best.bound, len(best.edges), best.kirchhoff_after < best.kirchhoff_before
    (7, 3, True)
    """
    from igraph_pmi._solvers.links.policy import DEFAULT_POLICY

    with Budget.for_call(time_limit) as budget:
        network = Network(g, mode)
        return find_augmentation(
            network, leaders, budget, DEFAULT_POLICY,
            k=k, candidates=candidates, keep=keep, method=method,
        )  # fmt: skip


def find_augmentation(
    network: Network,
    leaders: object,
    budget: Budget,
    policy: "LinksPolicy",
    *,
    k: int | None = None,
    candidates: object = None,
    keep: Keep = "barrier",
    method: Method = "auto",
) -> Augmentation:
    from igraph_pmi._solvers.links import augmentation as solver

    if k is not None:
        k = as_count(option("k"), k)
        _require_index(network, 0)
    offered = None if candidates is None else _new(network, network.resolve_pairs(candidates))
    # Only "auto" can settle for what a part of the time gives.
    search = budget.part(time=policy.augment_search_time if method == "auto" else 1)
    kept = kept_bound(network, leaders, keep, method, search, policy)
    graph, mode, sequence = kept.proof.graph, network.mode, kept.sequence
    safe = solver.find_safe_arcs(
        kept.proof, kept.preferred_levels, kept.members, kept.forcers, budget, policy
    )
    if offered is not None:
        pairs = _safe_among(offered, kept, safe, mode, budget, policy)
    elif (count := solver.count_new_edges(safe, graph, budget, policy)) is None:
        pairs = solver.sample_new_edges(safe, graph, mode, None, policy)
        warn(f"the new edges are only a sample of the safe ones, since {budget.overdue}")
    elif k is None and count > policy.most_listed_edges:
        sample = solver.sample_new_edges(safe, graph, mode, count, policy)
        levels = Levels(
            network.vertices(kept.witnesses), network.vertices(safe.outside), safe.levels
        )
        return Augmentation(None, count, len(sequence), sequence, _levels=levels, _pairs=sample)
    else:
        if k is not None:
            _require_index(network, count)
        pairs = solver.list_new_edges(safe, graph, mode, budget)
    if k is None:
        return Augmentation(None, len(pairs), len(sequence), sequence, _pairs=pairs)
    return _best_few(network, kept, pairs, k, budget, policy)


def _safe_among(
    offered: Array, kept: KeptBound, safe: "SafeArcs", mode: str, budget: Budget,
    policy: "LinksPolicy",
) -> Array:  # fmt: skip
    from igraph_pmi._solvers.links.candidates import safe_candidates

    arcs = turned(mode, offered)
    taken, tried_all = safe_candidates(kept.proof, safe, arcs, budget.part(), policy)
    if not tried_all:
        warn(f"some of the candidates that were left out may be safe, since {budget.overdue}")
    return np.asarray(offered[taken])


def _best_few(
    network: Network, kept: KeptBound, pairs: Array, k: int, budget: Budget, policy: "LinksPolicy"
) -> Augmentation:
    from igraph_pmi._solvers.links.kirchhoff import best_edges

    _require_index(network, len(pairs))
    best = best_edges(network.digraph, network.arcs(), pairs, k, budget.part(), policy)
    count, sequence = len(best.pairs), kept.sequence
    if best.unhurried < count:
        warn(
            f"{count - best.unhurried:,} of the {count:,} new edges were chosen from a sample of "
            f"the safe ones, since {budget.overdue}"
        )
    indices = best.before, best.after
    return Augmentation(None, count, len(sequence), sequence, *indices, _pairs=best.pairs)


def _require_index(network: Network, pairs: int) -> None:
    from igraph_pmi._solvers.links.kirchhoff import bytes_needed

    if not network.undirected:
        raise PMIValueError(
            f"{option('k')} chooses by the Kirchhoff index, which a directed graph does not have; "
            f"leave it out, or give {setting('mode', 'all')} if influence runs both ways"
        )
    if bytes_needed(network.n, pairs) > memory_limit():
        what = f"choosing by the Kirchhoff index among {network.n:,} vertices"
        remedy = f"give fewer {option('candidates')}" if pairs else f"leave {option('k')} out"
        raise LimitExceeded(f"{over_memory(what)}; {remedy}")


def _new(network: Network, pairs: Array) -> Array:
    """The first of each set of parallel pairs, in order, less loops and the graph's own edges."""
    keys, first = np.unique(keys_of(network, pairs), return_index=True)
    pairs = pairs[np.sort(first[~np.isin(keys, keys_of(network, network.arcs()))])]
    return np.asarray(pairs[pairs[:, 0] != pairs[:, 1]])


# The pickles of version 0.2 call these two functions by name, as they are opened.


def _listed(safe: "SafeArcs", graph: "Digraph", mode: str) -> Array:
    from igraph_pmi._solvers.links.augmentation import list_new_edges

    return list_new_edges(safe, graph, mode, Budget())


def _sample(safe: "SafeArcs", graph: "Digraph", mode: str, count: int) -> Array:
    from igraph_pmi._solvers.links.augmentation import sample_new_edges
    from igraph_pmi._solvers.links.policy import DEFAULT_POLICY

    return sample_new_edges(safe, graph, mode, count, DEFAULT_POLICY)
