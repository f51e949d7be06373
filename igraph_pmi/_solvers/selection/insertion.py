"""Extending a PMI sequence by the steps that one more leader witnesses, in linear time.

The old steps keep their order and their witnesses. A vertex's *deadline* is the first step whose
witness is no further from it than from the step's own vertex. Inserted after that step it would
spoil it, and inserted anywhere before it spoils none.

The new leader witnesses an inserted vertex if every later vertex is further from that leader. So
each of its layers adds one vertex, if the layer has an unused vertex whose deadline comes after all
the steps that are at most as far from the new leader.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import kernel
from igraph_pmi._solvers.pmi.longest import Found
from igraph_pmi._support.arrays import Array


class Extendable(NamedTuple):
    """A sequence, and the deadlines: its length for a vertex with none, -1 for one not counted."""

    vertices: Array
    deadlines: Array

    @classmethod
    def of(cls, distances: Array, found: Found, is_target: Array) -> "Extendable":
        sequence, witnesses = found.sequence, found.witnesses
        deadlines = np.where(is_target, len(sequence), -1).astype(np.int32)
        order = witnesses.argsort(kind="stable")
        for steps in np.split(order, np.flatnonzero(np.diff(witnesses[order])) + 1):
            if len(steps):
                row = distances[witnesses[steps[0]]]
                _bring_forward(deadlines, row, row[sequence[steps]], steps)
        return cls(sequence, deadlines)

    def keys(self) -> Array:
        """Twice the deadline, plus 1 for a vertex that is in the sequence."""
        keys = np.maximum(2 * self.deadlines, -1)
        keys[self.vertices] += 1
        return np.asarray(keys)

    def with_leader(self, row: Array) -> "Extendable":
        """The longer sequence, for a new leader with those distances."""
        keys, latest = self.keys(), np.full((len(row) + 1, 2), -1, np.int32)
        unused, used = latest[: _find_latest(row, keys, latest)].T
        radii = np.flatnonzero(unused > np.maximum.accumulate(used))
        if not len(radii):
            return self
        last = np.flatnonzero(keys == np.append(unused, -2).take(row, mode="clip"))
        layers, first = np.unique(row[last], return_index=True)
        vertices = last[first[layers.searchsorted(radii)]]
        # As late as they can go, since each is a deadline for all that is nearer than itself.
        places = np.minimum.accumulate(unused[radii][::-1] // 2)[::-1]
        before = np.arange(-1, len(self.vertices) + 1)
        deadlines = (before + places.searchsorted(before, "right")).astype(np.int32)[
            self.deadlines + 1
        ]
        _bring_forward(deadlines, row, radii, places + np.arange(len(places)))
        return Extendable(np.insert(self.vertices, places, vertices), deadlines)


def insertion_gains(keys: Array, rows: Array, n: int) -> Array:
    """How many vertices a leader with each of `rows` would add, given `Extendable.keys`.

    Both may be cut to the same few of the `n` vertices.
    """
    gains = np.empty(len(rows), np.int64)
    _count_gains(rows, keys, np.full((n + 1, 2), -1, np.int32), gains)
    return gains


def _bring_forward(deadlines: Array, row: Array, radii: Array, steps: Array) -> None:
    """Bring the deadlines forward for one leader's steps, whose vertices lie at rising `radii`."""
    step_at = np.append(steps, len(deadlines)).astype(np.int32)
    step_at = step_at[radii.searchsorted(np.arange(radii[-1] + 2))]
    np.minimum(deadlines, step_at.take(row, mode="clip"), out=deadlines)


@kernel
def _find_latest(row: Array, keys: Array, latest: Array) -> int:
    """Note each layer's largest even and largest odd key, and return the number of layers.

    `latest` comes filled with -1. Its last row takes the unreachable, and is never read.
    """
    beyond, layers = len(latest) - 1, 0
    for vertex in range(len(row)):
        key, layer = keys[vertex], np.uint32(row[vertex] if row[vertex] < beyond else beyond)
        if key > latest[layer, key & 1]:
            latest[layer, key & 1] = key
            if layers <= layer < beyond:
                layers = int(np.int64(layer)) + 1
    return layers


@kernel
def _count_gains(rows: Array, keys: Array, latest: Array, gains: Array) -> None:
    for candidate in range(len(rows)):
        gain, used = 0, -1
        for layer in range(_find_latest(rows[candidate], keys, latest)):
            used = latest[layer, 1] if latest[layer, 1] > used else used
            gain += latest[layer, 0] > used
            latest[layer, 0] = latest[layer, 1] = -1
        gains[candidate] = gain
