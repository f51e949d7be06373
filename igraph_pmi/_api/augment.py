"""Which edges may be added."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._api.links import Keep, as_vertices, basis, keys_of, turned
from igraph_pmi._graphs.network import Network
from igraph_pmi._results import augmentation
from igraph_pmi._results.augmentation import Augmentation, Levels
from igraph_pmi._support.arguments import Method, Mode, as_count
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded, PMIValueError
from igraph_pmi._support.limits import Clock, memory_limit, over_memory
from igraph_pmi._support.spelling import option, setting

if TYPE_CHECKING:
    from igraph_pmi._solvers.digraph import Digraph
    from igraph_pmi._solvers.links.room import Room

_MOST_DRAWS = 2_000_000


def augment(
    g: object,
    leaders: object,
    *,
    k: int | None = None,
    candidates: object = None,
    keep: Keep = "lower",
    mode: Mode = "out",
    method: Method = "auto",
    time_limit: float | None = None,
) -> Augmentation:
    """Many new edges, any subset of which keeps the bound.

    Without a `time_limit`, the proof is that of `backbone` for the same arguments. So edges off the
    backbone may fail while these are added.

    Parameters
    ----------
    g, leaders, mode, method, time_limit
        As for `pmi_sequence`. The time is for the search.
    k
        Of the safe edges, take the `k` that most improve robustness, or all if there are fewer.
        Each in turn lowers the Kirchhoff index the most, with every edge a unit resistor. Needs an
        undirected graph or `mode="all"`, and memory for a few n × n matrices.
    candidates
        The pairs of vertices that can be joined; by default all. Loops, repeats and edges that the
        graph has are left out. Where two exclude each other, either may be taken.
    keep
        "lower" keeps the barrier bound of `controllability`, and "pmi" the `pmi_bound`.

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
    from igraph_pmi._solvers.links.candidates import admitted
    from igraph_pmi._solvers.links.kirchhoff import descend
    from igraph_pmi._solvers.links.levels import tuned_levels
    from igraph_pmi._solvers.links.room import Room

    with Clock.for_call(time_limit) as clock:
        network = Network(g, mode)
        if k is not None:
            k = as_count(option("k"), k)
            _require_index(network, 0)
        pairs = None if candidates is None else _new(network, network.resolve_pairs(candidates))
        sequence, proof, homes, _, members, forcers, witnesses = basis(
            network, leaders, keep, method, clock
        )
        levels = tuned_levels(proof, homes)
        room = Room.of(network.undirected, members, forcers, proof.sources, levels)
        if pairs is not None:
            pairs = pairs[admitted(proof, room, *turned(mode, pairs).T)]
            count = len(pairs)
        else:
            count = room.count(clock) - len(proof.graph.heads) // (1 + network.undirected)
        listed = partial(_listed, room, proof.graph, mode)
        if k is not None:
            _require_index(network, count)
            pairs = listed() if pairs is None else pairs
            taken, indices = descend(proof.graph, network.arcs(), pairs, k, clock)
            edges = as_vertices(network, pairs[taken])
            return Augmentation(edges, len(edges), len(sequence), sequence, indices[0], indices[-1])
    if pairs is not None:
        return Augmentation(as_vertices(network, pairs), count, len(sequence), sequence)
    if count <= augmentation.MOST_EDGES_LISTED:
        return Augmentation._unlisted(count, sequence, None, listed)
    held = Levels(network.vertices(witnesses), network.vertices(room.outside), room.levels)
    return Augmentation._unlisted(
        count, sequence, held, partial(_sample, room, proof.graph, mode, count)
    )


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


def _keys(room: "Room", mode: str, tails: Array, heads: Array) -> Array:
    """Numbers that sort arcs of influence as the graph's own pairs."""
    if room.undirected:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    elif mode == "in":
        tails, heads = heads, tails
    return np.asarray(tails.astype(np.int64) << 32 | heads)


def _sample(room: "Room", graph: "Digraph", mode: str, count: int) -> Array:
    """The safe ones among random pairs: about as many as a plot shows."""
    draws = min(augmentation.MOST_EDGES_DRAWN * graph.n**2 // max(count, 1), _MOST_DRAWS)
    tails, heads = np.random.RandomState(0).randint(graph.n, size=(2, draws), dtype=np.int64)
    safe = (tails != heads) & room.forces_allow(tails, heads) & room.levels_allow(tails, heads)
    keys = _keys(room, mode, tails[safe], heads[safe])
    new = np.setdiff1d(keys, _keys(room, mode, graph.tails(), graph.heads))
    return np.column_stack(np.divmod(new, 1 << 32))


def _listed(room: "Room", graph: "Digraph", mode: str) -> Array:
    """The edges that `room` allows and the graph lacks, in order."""
    keys = partial(_keys, room, mode)
    allowed = np.sort(np.concatenate([keys(*arcs) for arcs in room.arcs()]))
    new = np.delete(allowed, np.searchsorted(allowed, keys(graph.tails(), graph.heads)))
    return np.column_stack(np.divmod(new, 1 << 32))
