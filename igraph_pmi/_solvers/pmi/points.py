"""Distance vectors as points: merging equal ones, and finding the witnesses of a sequence."""

import numpy as np

from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import UNREACHABLE, Array

_MIX = 0x2545F4914F6CDD1D


def first_equal(distances: Array) -> Array:
    """For each vertex, the first vertex that has the same vector."""
    n = distances.shape[1]
    first = np.empty(n, np.int32)
    slots = np.full(2 << n.bit_length(), -1, np.int32)
    _find_first_equal(np.ascontiguousarray(distances), np.zeros(n, np.int64), slots, first)
    return first


def distinct(distances: Array) -> Array:
    """The first vertex with each distinct vector, among those that some leader reaches."""
    is_first = first_equal(distances) == np.arange(distances.shape[1])
    return np.flatnonzero(is_first & reached(distances))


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
    return _farthest(np.ascontiguousarray(distances).ravel())


def witnesses(distances: Array, sequence: Array) -> Array:
    """The first leader that witnesses each vertex of `sequence`, or -1 where none does."""
    found = np.full(len(sequence), -1)
    for leader in reversed(range(len(distances))):
        row = np.append(distances[leader, sequence], UNREACHABLE)
        nearest_from = np.minimum.accumulate(row[::-1])[::-1]
        found[row[:-1] < nearest_from[1:]] = leader
    return found


def sweep(row: Array) -> Array:
    """The sequence of one leader alone: the first vertex at each finite distance."""
    values, first = np.unique(row, return_index=True)
    return np.asarray(first[values != UNREACHABLE])


@kernel
def _find_first_equal(distances: Array, hashes: Array, slots: Array, first: Array) -> None:
    """Hashing with open addressing; equal hashes are confirmed entry by entry."""
    m, n = distances.shape
    for leader in range(m):
        for vertex in range(n):
            mixed = (hashes[vertex] + distances[leader, vertex]) * _MIX
            hashes[vertex] = mixed ^ (mixed >> 29)
    for vertex in range(n):
        slot = hashes[vertex] >> 8
        while True:
            slot = (slot + 1) & (len(slots) - 1)
            other = slots[slot]
            if other < 0:
                slots[slot] = first[vertex] = vertex
                break
            same = hashes[other] == hashes[vertex]
            if same:
                for leader in range(m):
                    same &= distances[leader, other] == distances[leader, vertex]
            if same:
                first[vertex] = other
                break


@kernel
def _farthest(distances: Array) -> int:
    largest = 0
    for index in range(len(distances)):
        finite = distances[index] if distances[index] != UNREACHABLE else 0
        largest = finite if finite > largest else largest
    return largest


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
