"""What the questions about edges share: one proof, and the way from arcs to the user's edges."""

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
from igraph_pmi._support.limits import Clock

if TYPE_CHECKING:
    from igraph_pmi._solvers.links.proof import Proof

Keep = Literal["lower", "pmi"]
KEEPS: tuple[Keep, ...] = get_args(Keep)


class Basis(NamedTuple):
    """One proof, as the user sees it and as the solvers do.

    `members` is the derived set in order, of which `forcers` force the last ones. `witnesses` are
    the leaders on whose chains the proof's sources lie.
    """

    sequence: PMISequence
    proof: "Proof"
    homes: Array | None
    leaders: Array
    members: Array
    forcers: Array
    witnesses: Array

    def backbone_arcs(self) -> Array:
        from igraph_pmi._solvers.links.paths import needed_arcs

        forces = self.forcers, self.members[len(self.members) - len(self.forcers) :]
        return np.hstack((forces, needed_arcs(self.proof))).T


def basis(network: Network, leaders: object, keep: Keep, method: Method, clock: Clock) -> Basis:
    """The search of `controllability` or of `pmi_bound`, and then a choice among equals."""
    from igraph_pmi._solvers.links.choice import chosen
    from igraph_pmi._solvers.links.proof import Proof
    from igraph_pmi._solvers.pmi.longest import Found

    require_choice("keep", keep, KEEPS)
    require_choice("method", method, METHODS)
    if keep == "lower":
        barrier = derive(network, leaders)
        found = lower_bounds(network, barrier, method, clock).last
        led, members, inside = barrier.leaders, barrier.members, barrier.inside
        sources = barrier.boundary[: len(barrier.boundary) * bool(len(found.sequence))]
        distances = barrier.distances if len(sources) else np.empty((0, network.n), np.int32)
    else:
        led = sources = network.resolve(leaders)
        network.warn_of_weights()
        members, inside, distances = led[:0], np.zeros(network.n, bool), network.distances(led)
        found = longest_in(network, distances, method, clock)
        if found.stopped:
            raise stopped_at(found.stopped, plain_sequence(network, led, distances, found, method))
    graphs = network.digraph, network.reverse_digraph, network.undirected
    steps = Found.checked(distances, found.sequence.astype(np.int64), found.upper)[:2]
    proof, homes = chosen(Proof(*graphs, inside, sources, distances, *steps))
    found = found._replace(sequence=proof.vertices)
    if keep == "lower":
        sequence, forcers = barrier_sequence(network, barrier, found, method), barrier.forces()[0]
        witnesses = led[barrier.chains[0][proof.sources]]
    else:
        sequence = plain_sequence(network, led, distances, found, method)
        forcers, witnesses = members, proof.sources
    # A vertex can have several witnesses, and the edges serve the chosen one only.
    own = sequence.witnesses[: len(members)] + network.vertices(witnesses[proof.rows])
    object.__setattr__(sequence, "witnesses", own)
    return Basis(sequence, proof, homes, led, members, forcers, witnesses)


def keys_of(network: Network, pairs: Array) -> Array:
    """One number for each pair, the same for all that make the same arcs of influence."""
    tails, heads = pairs.astype(np.int64).T
    if network.undirected:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    return np.asarray(tails * network.n + heads)


def turned(mode: str, pairs: Array) -> Array:
    """Arcs of influence as the graph's edges, or the reverse."""
    return pairs[:, ::-1] if mode == "in" else pairs


def own_edges(network: Network, arcs: Array) -> Array:
    """For each of these arcs of influence, the graph's first edge that makes it; in its order."""
    edges, touched = network.arcs(), np.zeros(network.n, bool)
    touched[arcs] = True
    edges = edges[touched[edges[:, 0]] & touched[edges[:, 1]]]
    wanted, keys = np.sort(keys_of(network, turned(network.mode, arcs))), keys_of(network, edges)
    slots = np.searchsorted(wanted, keys)
    hits, first = (
        np.flatnonzero(np.append(wanted, -1)[slots] == keys),
        np.full(len(arcs), len(keys)),
    )
    np.minimum.at(first, slots[hits], hits)
    return np.asarray(edges[np.sort(first)])


def as_vertices(network: Network, pairs: Array) -> tuple[tuple[Vertex, Vertex], ...]:
    return tuple(zip(*map(network.vertices, pairs.T), strict=True))
