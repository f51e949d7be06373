"""From a proof to its new edges: all of them, the safe ones among candidates, or a sample."""

import numpy as np

from igraph_pmi._solvers.digraph import Digraph
from igraph_pmi._solvers.links.levels import tuned_levels
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.links.safe_arcs import SafeArcs
from igraph_pmi._solvers.links.sequence_proof import SequenceProof
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget


def find_safe_arcs(
    proof: SequenceProof, preferred: Array | None, members: Array, forcers: Array,
    budget: Budget, policy: LinksPolicy,
) -> SafeArcs:  # fmt: skip
    """`members` is the derived set in order, of which `forcers` force the last ones."""
    levels = tuned_levels(proof, preferred, budget.part(time=policy.tuning_time), policy)
    return SafeArcs.of(proof.undirected, members, forcers, proof.sources, levels)


def count_new_edges(
    safe: SafeArcs, graph: Digraph, budget: Budget, policy: LinksPolicy
) -> int | None:
    """How many safe edges the graph lacks, or `None` if the time ran out."""
    count = safe.counted(budget.part(), policy)
    return None if count is None else count - len(graph.heads) // (2 if safe.undirected else 1)


def list_new_edges(safe: SafeArcs, graph: Digraph, mode: str, budget: Budget) -> Array:
    """The safe edges that the graph lacks, sorted, in the graph's own direction."""
    keys = np.concatenate(list(safe.listed(budget, turned=mode == "in")))
    keys.sort()
    own = np.sort(safe.keys(graph.tails(), graph.heads, turned=mode == "in"))
    return _pairs(np.delete(keys, np.searchsorted(keys, own)))


def sample_new_edges(
    safe: SafeArcs, graph: Digraph, mode: str, count: int | None, policy: LinksPolicy
) -> Array:
    """The safe ones among random pairs. `count` is the number of all safe edges, if it is known."""
    if count is None:
        draws = policy.hurried_pairs
    else:
        draws = min(policy.sampled_edges * graph.n**2 // max(count, 1), policy.most_drawn_pairs)
    tails, heads = np.random.RandomState(0).randint(graph.n, size=(2, draws), dtype=np.int64)
    allowed = (tails != heads) & safe.forces_allow(tails, heads) & safe.levels_allow(tails, heads)
    keys = np.unique(safe.keys(tails[allowed], heads[allowed], turned=mode == "in"))
    # Only the arcs that leave a drawn vertex can be among them.
    own_tails = graph.tails()
    near = np.isin(own_tails, tails[allowed], kind="table")
    own = safe.keys(own_tails[near], graph.heads[near], turned=mode == "in")
    return _pairs(keys[~np.isin(keys, own)])


def _pairs(keys: Array) -> Array:
    """The high and the low half of each key, without a copy."""
    return keys.astype("<i8", copy=False).view("<i4").reshape(-1, 2)[:, ::-1]
