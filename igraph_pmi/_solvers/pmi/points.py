"""Distance vectors as points: merging equal ones, and finding the witnesses of a sequence."""

import numpy as np

from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import UNREACHABLE, Array

MIX = 0x2545F4914F6CDD1D

# Distances copied at a time.
_CHUNK = 2**20


def first_equal(distances: Array) -> Array:
    """For each vertex, the first vertex that has the same vector."""
    return _compare(distances)[0]


def distinct(distances: Array) -> Array:
    """The first vertex with each distinct vector, among those that some leader reaches."""
    return _compare(distances)[1]


def _compare(distances: Array) -> tuple[Array, Array]:
    n = distances.shape[1]
    first, firsts = np.empty(n, np.int32), np.zeros(n, np.int64)
    slots = np.zeros(2 << n.bit_length(), np.int32)
    return first, firsts[: _find_first_equal(np.ascontiguousarray(distances), slots, first, firsts)]


def reached(distances: Array) -> Array:
    """Marks the vertices that some leader reaches."""
    return np.asarray(distances.min(axis=0, initial=UNREACHABLE) != UNREACHABLE)


def to_levels(points: Array) -> tuple[Array, Array]:
    """Number each leader's distinct distances from 0, and count the finite ones.

    An infinite distance gets the number after the last finite one.
    """
    levels, counts = np.empty(points.shape, np.int32), np.empty(len(points), np.int64)
    points = np.ascontiguousarray(points)
    _number_levels(points, np.empty(farthest(points) + 2, np.int32), levels, counts)
    return levels, counts


def farthest(distances: Array) -> int:
    """The largest finite distance, or 0."""
    largest = int(np.maximum.reduce(distances, None, initial=0))
    if largest == UNREACHABLE:  # one more than that wraps round to the least number
        step = 1 + _CHUNK // distances.shape[1]
        parts = (distances[at : at + step] for at in range(0, len(distances), step))
        largest = max(int(np.maximum.reduce(part + 1, None, initial=1)) for part in parts) - 1
    return largest


def witnesses(distances: Array, sequence: Array) -> Array:
    """The first leader that witnesses each vertex of `sequence`, or -1 where none does."""
    found = np.empty(len(sequence), np.int64)
    _find_witnesses(np.ascontiguousarray(distances), np.ascontiguousarray(sequence), found)
    return found


def sweep(row: Array) -> Array:
    """The sequence of one leader alone: the first vertex at each finite distance."""
    values, first = np.unique(row, return_index=True)
    return np.asarray(first[values != UNREACHABLE])


@kernel
def _find_first_equal(distances: Array, slots: Array, first: Array, firsts: Array) -> int:
    """Hashing with open addressing; a slot holds a vertex plus one. Returns how many `firsts`.

    `firsts` comes zeroed, and holds each vertex's hash until that vertex has had its turn.
    """
    m, n = distances.shape
    for leader in range(m):
        for vertex in range(n):
            mixed = (firsts[vertex] + distances[leader, vertex]) * MIX
            firsts[vertex] = mixed ^ (mixed >> 29)
    count = 0
    for vertex in range(n):
        slot = firsts[vertex] >> 8
        while True:
            slot = (slot + 1) & (len(slots) - 1)
            other, leader = slots[slot] - 1, 0
            if other < 0:
                break
            while leader < m and distances[leader, other] == distances[leader, vertex]:
                leader += 1
            if leader == m:
                break
        if other < 0:
            other, slots[slot] = vertex, vertex + 1
            while leader < m and distances[leader, vertex] == UNREACHABLE:
                leader += 1
            firsts[count] = vertex
            count += leader < m
        first[vertex] = other
    return count


@kernel
def _find_witnesses(distances: Array, sequence: Array, found: Array) -> None:
    """A leader witnesses each vertex that is nearer to it than all later ones."""
    for step in range(len(sequence)):
        found[step] = -1
    for leader in range(len(distances) - 1, -1, -1):
        nearest_later = UNREACHABLE
        for step in range(len(sequence) - 1, -1, -1):
            distance = distances[leader, sequence[step]]
            if distance < nearest_later:
                found[step], nearest_later = leader, distance


@kernel
def _number_levels(points: Array, number: Array, levels: Array, counts: Array) -> None:
    beyond = len(number) - 1
    for leader in range(len(points)):
        row = points[leader]
        for distance in range(beyond):
            number[distance] = 0
        for point in range(len(row)):
            number[row[point] if row[point] < beyond else beyond] = 1
        count = 0
        for distance in range(beyond):
            number[distance], count = count, count + number[distance]
        number[beyond] = counts[leader] = count
        for point in range(len(row)):
            levels[leader, point] = number[row[point] if row[point] < beyond else beyond]
