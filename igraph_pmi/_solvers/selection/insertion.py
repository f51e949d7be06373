"""What one more leader adds to a sequence whose steps stay as they are.

A vertex's *turn* is the first step that has it no further from the step's witness than the step's
own vertex. It can go anywhere before that step, and do the earlier steps no harm. A new leader
witnesses it there if no later vertex is as near. So each layer of the new leader adds one vertex,
if it holds a spare one whose turn comes after every step that is as near.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import kernel
from igraph_pmi._support.arrays import Array


class Turns(NamedTuple):
    """A sequence, and each vertex's turn: the length if it has none, -1 if it may not be used."""

    sequence: Array
    turns: Array

    @classmethod
    def of(cls, distances: Array, sequence: Array, witnesses: Array, usable: Array) -> "Turns":
        turns = np.where(usable, len(sequence), -1).astype(np.int32)
        order = witnesses.argsort(kind="stable")
        for steps in np.split(order, np.flatnonzero(np.diff(witnesses[order])) + 1):
            if len(steps):
                row = distances[witnesses[steps[0]]]
                _bring_forward(turns, row, row[sequence[steps]], steps)
        return cls(sequence, turns)

    def keys(self) -> Array:
        """Twice the turn, and odd for a vertex that is not spare."""
        keys = np.maximum(2 * self.turns, -1)
        keys[self.sequence] += 1
        return np.asarray(keys)

    def with_leader(self, row: Array) -> "Turns":
        """The longer sequence, for a new leader with those distances."""
        keys, latest = self.keys(), np.full((len(row) + 1, 2), -1, np.int32)
        spare, used = latest[: _find_latest(row, keys, latest)].T
        radii = np.flatnonzero(spare > np.maximum.accumulate(used))
        if not len(radii):
            return self
        last = np.flatnonzero(keys == np.append(spare, -2).take(row, mode="clip"))
        layers, first = np.unique(row[last], return_index=True)
        vertices = last[first[layers.searchsorted(radii)]]
        # As late as they can go, since each ends the turn of all that is nearer than itself.
        places = np.minimum.accumulate(spare[radii][::-1] // 2)[::-1]
        before = np.arange(-1, len(self.sequence) + 1)
        turns = (before + places.searchsorted(before, "right")).astype(np.int32)[self.turns + 1]
        _bring_forward(turns, row, radii, places + np.arange(len(places)))
        return Turns(np.insert(self.sequence, places, vertices), turns)


def insertion_gains(keys: Array, rows: Array, n: int) -> Array:
    """How many vertices a leader with each of `rows` would add, given `Turns.keys`.

    Both may be cut to the same few of the `n` vertices.
    """
    gains = np.empty(len(rows), np.int64)
    _count_gains(rows, keys, np.full((n + 1, 2), -1, np.int32), gains)
    return gains


def _bring_forward(turns: Array, row: Array, radii: Array, steps: Array) -> None:
    """Allow for one leader's steps, whose vertices lie at the rising `radii` from it."""
    step_at = np.append(steps, len(turns)).astype(np.int32)
    step_at = step_at[radii.searchsorted(np.arange(radii[-1] + 2))]
    np.minimum(turns, step_at.take(row, mode="clip"), out=turns)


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
