"""Checking a proof against the definitions. Nothing here is shared with the solvers."""

import math
from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np

from igraph_pmi._graphs.network import Network

if TYPE_CHECKING:
    from igraph_pmi._results import PMISequence

_Neighbours = dict[Hashable, set[Hashable]]


def is_pmi(sequence: "PMISequence") -> bool:
    """Whether each vertex is strictly nearer to its witness than every later one, and reached."""
    length, vectors = len(sequence.vertices), np.asarray(sequence.vectors, float)
    coordinate = {leader: index for index, leader in enumerate(sequence.leaders)}
    if not len(set(sequence.vertices)) == len(sequence.witnesses) == len(vectors) == length:
        return False
    if length and vectors.shape[1:] != (len(coordinate),):
        return False
    nearest_later = np.full(len(coordinate), math.inf)
    for vector, witness in zip(vectors[::-1], sequence.witnesses[::-1], strict=True):
        index = coordinate.get(witness)
        if index is None or not vector[index] < nearest_later[index]:
            return False
        np.minimum(nearest_later, vector, out=nearest_later)
    return True


def matches(sequence: "PMISequence", graph: object) -> bool:
    """Whether the sequence's vectors are the true distances in `graph`."""
    influenced = _influenced(Network(graph, sequence.mode))
    if not influenced.keys() >= {*sequence.leaders, *sequence.vertices}:
        return False
    if sequence.forces is not None:
        derived = set(sequence.leaders)
        for forcer, forced in sequence.forces:
            if forcer not in derived or influenced[forcer] - derived != {forced}:
                return False
            derived.add(forced)
        influenced = {vertex: heads - derived for vertex, heads in influenced.items()}
        influenced.update((forcer, {forced}) for forcer, forced in sequence.forces)
    for index, leader in enumerate(sequence.leaders):
        hops = _hops(influenced, leader)
        true = [hops.get(vertex, math.inf) for vertex in sequence.vertices]
        if true != [vector[index] for vector in sequence.vectors]:
            return False
    return True


def _influenced(network: Network) -> _Neighbours:
    vertices = network.adapter.vertices
    influenced: _Neighbours = {vertex: set() for vertex in vertices}
    for tail, head in network.arcs().tolist():
        if tail != head and (network.undirected or network.mode == "out"):
            influenced[vertices[tail]].add(vertices[head])
        if tail != head and (network.undirected or network.mode == "in"):
            influenced[vertices[head]].add(vertices[tail])
    return influenced


def _hops(influenced: _Neighbours, leader: Hashable) -> dict[Hashable, int]:
    hops, queue = {leader: 0}, [leader]
    for tail in queue:
        for head in influenced[tail]:
            if head not in hops:
                hops[head] = hops[tail] + 1
                queue.append(head)
    return hops
