"""Checking the floors by nullity and by crossing paths. Each counts one component's leaders."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import igraph
import numpy as np

from igraph_pmi._checking.counterexamples import Exact
from igraph_pmi._checking.forces import forces_from
from igraph_pmi._checking.graph import PlainGraph, all_distinct, require
from igraph_pmi._support.arrays import Array

# Residues are held in bytes.
_PRIMES = [p for p in range(2, 128) if all(p % factor for factor in range(2, p))]


class NullityClaim(NamedTuple):
    """The matrix has 1 at each arc and `shift` on its diagonal, less the out-degree if `laplacian`.

    On the weak component that `forcing_set` forces, it has this `nullity` modulo `prime`.
    """

    prime: int
    shift: int
    laplacian: bool
    nullity: int
    forcing_set: Array


class CrossingClaim(NamedTuple):
    rows: Sequence[Array]
    columns: Sequence[Array]


def lattice_floor(
    graph: PlainGraph,
    costs: Mapping[int, Exact],
    fixed: set[int],
    nullities: Sequence[NullityClaim],
    crossings: Sequence[CrossingClaim],
) -> tuple[Exact, set[int]]:
    """What the leaders on the claims' components cost at least, and those components' vertices."""
    arcs = zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)
    clustering = igraph.Graph(graph.n, arcs).connected_components()
    component, members = clustering.membership, list(clustering)
    forces = defaultdict(list)
    starts = np.array([vertex for claim in nullities for vertex in claim.forcing_set], np.int64)
    for force in forces_from(graph, starts) if nullities else ():
        forces[component[force[0]]].append(force)

    needed = []
    for claim in nullities:
        require(len(claim.forcing_set), "a nullity has no forcing set")
        own = component[claim.forcing_set[0]]
        _check_nullity(graph, claim, members[own], forces[own])
        needed.append((own, claim.nullity))
    for rows, columns in crossings:
        _check_crossing(graph, rows, columns)
        needed.append((component[rows[0][0]], min(len(rows), len(columns))))
    require(len(dict(needed)) == len(needed), "two floors count the same component")

    floor: Exact = 0
    for own, leaders in needed:
        placed = [costs[vertex] for vertex in members[own] if vertex in fixed]
        others = sorted(costs[v] for v in members[own] if v in costs and v not in fixed)
        floor += sum(placed) + sum(others[: max(leaders - len(placed), 0)])
    return floor, {vertex for own, _ in needed for vertex in members[own]}


def _check_nullity(
    graph: PlainGraph, claim: NullityClaim, vertices: list[int], forces: list[tuple[int, int]]
) -> None:
    """A null vector that is zero on a forcing set is zero everywhere, force by force.

    So no forcing set is smaller than the nullity. And any values on the claim's forcing set extend
    in one way to a vector that the forcers' rows accept, which leaves the other rows to eliminate.
    """
    prime, leaders = claim.prime, claim.forcing_set.tolist()
    require(prime in _PRIMES, "a nullity is not modulo a small prime")
    black = sorted([*leaders, *(forced for _, forced in forces)])
    require(black == sorted(vertices), "the set of a nullity does not force just one component")
    place = {vertex: at for at, vertex in enumerate(vertices)}
    values = np.zeros((len(vertices), len(leaders)), np.int8)
    values[[place[leader] for leader in leaders], range(len(leaders))] = 1

    def row_times_values(vertex: int) -> Array:
        heads = [place[head] for head in graph.neighbours[vertex]]
        diagonal = (claim.shift - claim.laplacian * len(heads)) % prime
        own = values[place[vertex]].astype(np.int64)
        return np.asarray((values[heads].sum(axis=0, dtype=np.int64) + diagonal * own) % prime)

    for forcer, forced in forces:
        values[place[forced]] = -row_times_values(forcer) % prime
    equations = np.array([row_times_values(v) for v in place.keys() - dict(forces).keys()])
    require(len(leaders) - _rank(equations, prime) >= claim.nullity, "a nullity is too high")


def _rank(matrix: Array, prime: int) -> int:
    rank = 0
    while matrix.size:
        column, matrix = matrix[:, 0], matrix[:, 1:]
        if column.any():
            pivot = column.argmax()
            factors = column * pow(int(column[pivot]), -1, prime) % prime
            matrix = np.delete((matrix - np.outer(factors, matrix[pivot])) % prime, pivot, axis=0)
            rank += 1
    return rank


def _check_crossing(graph: PlainGraph, rows: Sequence[Array], columns: Sequence[Array]) -> None:
    """When the first row or column is wholly black, each across it holds the end of a chain.

    That end is a vertex that has just turned black, or a black one with an arc to a white one. So
    each row and column must be connected by two-way edges. Each leader's chain has one end.
    """
    for lines in (rows, columns):
        require(lines and all(map(len, lines)), "a crossing has no paths, or an empty one")
        require(all_distinct(np.concatenate(lines)), "two paths that run side by side meet")
        for first, *others in (line.tolist() for line in lines):
            earlier = {first}
            for vertex in others:
                joined = earlier.intersection(graph.neighbours[vertex])
                two_way = any(vertex in graph.neighbours[other] for other in joined)
                require(two_way, "a crossing path is not connected by two-way edges")
                earlier.add(vertex)
    row_of = {vertex: index for index, row in enumerate(rows) for vertex in row.tolist()}
    for column in columns:
        met = {row_of[vertex] for vertex in column.tolist() if vertex in row_of}
        require(len(met) == len(rows), "two paths that should cross do not")
