"""What the questions about edges share: one proof, and the way from arcs to the user's edges."""

import math
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

import numpy as np

from igraph_pmi._api.forcing import derive
from igraph_pmi._api.lower_bounds import lower_bounds
from igraph_pmi._api.pmi import longest_in
from igraph_pmi._api.wrapping import barrier_sequence, plain_sequence, stopped_at
from igraph_pmi._graphs.network import Network
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._support.arguments import METHODS, Method, Vertex, require_choice
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.budget import Budget

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.links.policy import LinksPolicy
    from igraph_pmi._solvers.links.sequence_proof import SequenceProof

Keep = Literal["barrier", "pmi", "lower"]
KEEPS: tuple[Keep, ...] = get_args(Keep)


class KeptBound(NamedTuple):
    """One proof, both as the user sees it and as the solvers do.

    `members` is the derived set in order, of which `forcers` force the last ones. `witnesses` are
    the leaders on whose chains the proof's sources lie. `preferred_levels` are those for which the
    sequence was chosen, if any.
    """

    sequence: PMISequence
    proof: "SequenceProof"
    preferred_levels: Array | None
    members: Array
    forcers: Array
    witnesses: Array

    def backbone_arcs(self) -> Array:
        from igraph_pmi._solvers.links.paths import needed_arcs

        forces = self.forcers, self.members[len(self.members) - len(self.forcers) :]
        return np.hstack((forces, needed_arcs(self.proof))).T


def kept_bound(
    network: Network, leaders: object, keep: Keep, method: Method, budget: Budget,
    policy: "LinksPolicy",
) -> KeptBound:  # fmt: skip
    """Search as `controllability` or `pmi_bound` does, and then choose among equal sequences."""
    require_choice("keep", keep, KEEPS)
    require_choice("method", method, METHODS)
    if keep == "pmi":
        return _distance_bound(network, leaders, method, budget, policy)
    barrier = derive(network, leaders)
    found = lower_bounds(network, barrier, method, budget, given=leaders).last
    return barrier_bound(network, barrier, found.sequence, found.upper, method, budget, policy)


def barrier_bound(
    network: Network, barrier: "Barrier", rest: Array, upper: int, method: Method, budget: Budget,
    policy: "LinksPolicy",
) -> KeptBound:  # fmt: skip
    """`rest` is a sequence outside the derived set, and none is longer than `upper`."""
    from igraph_pmi._solvers.links.choice import choose_sequence
    from igraph_pmi._solvers.pmi.longest import Found

    if len(rest):
        sources, distances = barrier.boundary, barrier.distances
    else:
        sources, distances = barrier.boundary[:0], np.empty((0, network.n), np.int32)
    proof = sequence_proof(network, barrier.inside, sources, distances, rest)
    proof, preferred = choose_sequence(proof, budget, policy)
    # A vertex can have several witnesses, and the edges serve only the one that was chosen.
    chains, found = barrier.chains[0][proof.sources], Found(proof.vertices, proof.rows, upper)
    sequence = barrier_sequence(network, barrier, found, method, witnesses=chains[proof.rows])
    witnesses = barrier.leaders[chains]
    return KeptBound(sequence, proof, preferred, barrier.members, barrier.forces()[0], witnesses)


def _distance_bound(
    network: Network, leaders: object, method: Method, budget: Budget, policy: "LinksPolicy"
) -> KeptBound:
    from igraph_pmi._solvers.links.choice import choose_sequence

    sources = network.resolve(leaders)
    network.warn_of_weights()
    distances = network.distances(sources)
    found = longest_in(network, distances, method, budget)
    if found.stopped:
        raise stopped_at(found.stopped, plain_sequence(network, sources, distances, found, method))
    proof = sequence_proof(network, np.zeros(network.n, bool), sources, distances, found.sequence)
    proof, preferred = choose_sequence(proof, budget, policy)
    used = np.flatnonzero(np.isin(sources, proof.sources))
    found = found._replace(sequence=proof.vertices, witnesses=used[proof.rows])
    sequence = plain_sequence(network, sources, distances, found, method)
    return KeptBound(sequence, proof, preferred, sources[:0], sources[:0], proof.sources)


def sequence_proof(
    network: Network, inside: Array, sources: Array, distances: Array, vertices: Array
) -> "SequenceProof":
    from igraph_pmi._solvers.links.sequence_proof import SequenceProof
    from igraph_pmi._solvers.pmi.longest import Found

    graphs = network.digraph, network.reverse_digraph, network.undirected
    found = Found.checked(distances, vertices.astype(np.int64), len(vertices))
    return SequenceProof(*graphs, inside, sources, distances, found.sequence, found.witnesses)


def keys_of(network: Network, pairs: Array) -> Array:
    """One number for each pair, the same for all that make the same arcs of influence."""
    tails, heads = pairs.astype(np.int64).T
    if network.undirected:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    return np.asarray(tails * network.n + heads)


def turned(mode: str, pairs: Array) -> Array:
    """Arcs of influence as the graph's edges, or the reverse."""
    return pairs[:, ::-1] if mode == "in" else pairs


def first_edges(network: Network, arcs: Array) -> Array:
    """The sorted indices of the graph's first edges that make these arcs of influence."""
    edges, touched = network.arcs(), np.zeros(network.n, bool)
    touched[arcs] = True
    near = np.flatnonzero(touched[edges[:, 0]] & touched[edges[:, 1]])
    keys, first = np.unique(keys_of(network, edges[near]), return_index=True)
    wanted = np.searchsorted(keys, keys_of(network, turned(network.mode, arcs)))
    return np.sort(near[first[wanted]])


def edge_ids(network: Network, edges: Array) -> tuple[str | None, ...] | None:
    """The attribute "id" of the edges with these indices, as text; or `None` if there is none.

    Each edge stands for those that are parallel to it, so it gets their ids as well.
    """
    given = network.edge_attribute("id")
    if given is None:
        return None
    keys = keys_of(network, network.arcs())
    ids: dict[int, list[str]] = {key: [] for key in keys[edges].tolist()}
    for key, value in zip(keys.tolist(), given, strict=True):
        if key in ids and (text := _id_text(value)):
            ids[key].append(text)
    return tuple(" + ".join(texts) or None for texts in ids.values())


def _id_text(value: object) -> str:
    """Some formats store whole numbers as floats, and a missing one as NaN."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def as_vertices(network: Network, pairs: Array) -> tuple[tuple[Vertex, Vertex], ...]:
    return tuple(zip(*map(network.vertices, pairs.T), strict=True))
