"""Wrapping what the solvers found as sequences over the user's own vertices."""

from typing import TYPE_CHECKING, cast

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._results import PMISequence
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arguments import Method, Mode, Vertex
from igraph_pmi._support.arrays import Array
from igraph_pmi._support.errors import LimitExceeded

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.pmi.longest import Found


def plain_sequence(
    network: Network,
    leaders: Array,
    distances: Array,
    found: "Found",
    method: str,
    *,
    targets: Array | None = None,
) -> PMISequence:
    """The proof of the distance bound."""
    hops = distances.take(found.sequence, axis=1)
    return wrap_sequence(network, leaders, hops, found, method, targets)


def barrier_sequence(
    network: Network,
    barrier: "Barrier",
    rest: "Found",
    method: str,
    *,
    targets: Array | None = None,
    witnesses: Array | None = None,
) -> PMISequence:
    """The proof of the barrier bound: the derived set, in linear memory, and the `rest`.

    `witnesses` index the leaders, one for each step of `rest`. By default they are found afresh.
    """
    from igraph_pmi._solvers.pmi.longest import Found

    members, hops = barrier.members_among(targets), barrier.vectors(rest.sequence)
    if witnesses is None:
        witnesses = Found.checked(hops, np.arange(len(rest.sequence)), rest.upper).witnesses
    whole = Found(
        np.concatenate((members, rest.sequence)),
        np.concatenate((barrier.chains[0][members], witnesses)),
        len(members) + rest.upper,
    )
    forces = tuple(zip(*map(network.vertices, barrier.forces()), strict=True))
    return wrap_sequence(network, barrier.leaders, hops, whole, method, targets, forces)


def stopped_at(limit: str, best: PMISequence) -> LimitExceeded:
    return LimitExceeded(f"{limit}. The best bound so far is {len(best)}.", best)


def wrap_sequence(
    network: Network,
    leaders: Array,
    hops: Array,
    found: "Found",
    method: str,
    targets: Array | None,
    forces: tuple[tuple[Vertex, Vertex], ...] | None = None,
) -> PMISequence:
    """`hops` are the leaders' distances to the last vertices; `forces` imply those to the rest."""
    own_leaders = network.vertices(leaders)
    return PMISequence(
        _hops=hops,
        vertices=network.vertices(found.sequence),
        witnesses=tuple(map(own_leaders.__getitem__, found.witnesses.tolist())),
        leaders=own_leaders,
        upper_bound=found.upper,
        method=cast(Method, method),
        mode=cast(Mode, network.mode),
        forces=forces,
        _origin=Origin(network),
        targets=None if targets is None else network.vertices(targets),
    )
