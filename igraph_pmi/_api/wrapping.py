"""Wrapping what the solvers found as sequences over the user's own vertices."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._graphs.network import Network
from igraph_pmi._results import PMISequence
from igraph_pmi._results.origin import Origin
from igraph_pmi._support.arrays import Array, with_infinity
from igraph_pmi._support.errors import LimitExceeded

if TYPE_CHECKING:
    from igraph_pmi._solvers.bounds.barrier import Barrier
    from igraph_pmi._solvers.pmi.longest import Found


def plain_sequence(
    network: Network, leaders: Array, distances: Array, found: "Found", method: str
) -> PMISequence:
    """The proof of the distance bound."""
    return _wrap(network, leaders, distances[:, found.sequence], found, method)


def barrier_sequence(
    network: Network,
    barrier: "Barrier",
    rest: "Found",
    method: str,
    *,
    targets: Array | None = None,
    others: Array | None = None,
) -> PMISequence:
    """The proof of the barrier bound: the derived set, and then the `rest`.

    `others` are further vertices whose names the result will need.
    """
    from igraph_pmi._solvers.pmi.longest import Found

    members = barrier.members_among(targets)
    vertices = np.concatenate((members, rest.sequence))
    vectors = barrier.vectors(vertices)
    whole = Found.checked(vectors, np.arange(len(vertices)), len(members) + rest.upper)
    named = (barrier.members,) if others is None else (barrier.members, others)
    proof = _wrap(
        network, barrier.leaders, vectors, whole._replace(sequence=vertices), method, *named
    )
    return replace(proof, forces=tuple(zip(*map(network.vertices, barrier.forces()), strict=True)))


def stopped_at(limit: str, best: PMISequence) -> LimitExceeded:
    return LimitExceeded(f"{limit}. The best bound so far is {len(best)}.", best)


def _wrap(
    network: Network, leaders: Array, vectors: Array, found: "Found", method: str, *named: Array
) -> PMISequence:
    own_leaders = network.vertices(leaders)
    return PMISequence(
        vertices=network.vertices(found.sequence),
        witnesses=tuple(map(own_leaders.__getitem__, found.witnesses.tolist())),
        vectors=with_infinity(vectors.T),
        leaders=own_leaders,
        upper_bound=found.upper,
        method=method,
        mode=network.mode,
        _origin=Origin(network, (leaders, found.sequence, *named)),
    )
