"""Choosing, among sequences of one length, one that leaves room for many new edges.

The choice depends on the graph and the first sequence alone. So a backbone and an augmentation
rest on one proof, which holds for every graph between the two.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._solvers.links.levels import extremes, likely_homes
from igraph_pmi._solvers.links.panel import Panel, draw, partners, seat, spread_evenly
from igraph_pmi._solvers.links.paths import straightened
from igraph_pmi._solvers.links.proof import Proof
from igraph_pmi._support.arrays import UNREACHABLE, Array

_SEATS = 128
_WORK = 60_000_000
_MOST_TRIALS_A_STEP = 200
# Fewer trials than this only scatter the sequence, and lengthen its paths.
_LEAST_TRIALS_A_STEP = 16
# Distances from the panel are held in 16 bits, and take a traversal for each seat.
_MOST_VERTICES = 10_000
_LARGEST_SIZE = 200_000
# A plan is worth its new edges, divided by its backbone's and this many more for each step.
_EDGES_A_STEP = 6


class _Plan(NamedTuple):
    """A sequence, and the level that each row's vertices keep to where they can."""

    vertices: Array
    rows: Array
    homes: Array


class _Scales(NamedTuple):
    """What it takes to weigh a plan. `apart[v, p]` is the distance from seat p to vertex v."""

    panel: Panel
    apart: Array
    high: Array
    reward: int
    levels: Array
    words: Array
    counts: Array


def chosen(proof: Proof) -> tuple[Proof, Array | None]:
    """A proof that is as long and has no idle source, and its home levels if they were sought."""
    proof, homes = _roomier(straightened(proof))
    radii = proof.radii()
    if (radii == UNREACHABLE).any() or (proof.distances[:, proof.vertices] < proof.needs()).any():
        raise AssertionError("a solver's answer failed its check; please report this input")
    return proof.without_idle_sources(), None if homes is None else homes[np.unique(proof.rows)]


def _roomier(proof: Proof) -> tuple[Proof, Array | None]:
    length, rows = len(proof.vertices), len(proof.sources)
    if length < 2 or proof.graph.n > _MOST_VERTICES or proof.graph.size > _LARGEST_SIZE:
        return proof, None
    seated = spread_evenly(np.flatnonzero(~proof.inside), _SEATS)
    each = rows * len(seated) * (8 + length // 12)
    trials = min(_WORK // each, _MOST_TRIALS_A_STEP * length)
    if trials < _LEAST_TRIALS_A_STEP * length:
        return proof, None
    low, high = (levels.take(seated, axis=1) for levels in extremes(proof))
    best = _Plan(proof.vertices.copy(), proof.rows.copy(), likely_homes(low, high))
    current, trial = (_Plan(*map(np.copy, best)) for _ in range(2))
    reached = np.flatnonzero((proof.distances < UNREACHABLE).any(axis=0) & ~proof.inside)
    _anneal(proof.distances, reached, _scales(proof, seated), best, current, trial, trials)
    return proof._replace(vertices=best.vertices, rows=best.rows), best.homes


def _scales(proof: Proof, seated: Array) -> _Scales:
    distances = proof.distances
    tops = np.where(distances < UNREACHABLE, distances, 0).max(axis=1) + 1
    panel = Panel.empty(len(seated), np.zeros_like(tops), tops, proof.undirected)
    apart = np.minimum(proof.graph.distances(seated, proof.inside), 2 * _MOST_VERTICES)
    high = np.minimum(distances.take(seated, axis=1), tops[:, None]).astype(np.int16)
    return _Scales(
        panel,
        np.ascontiguousarray(apart.T, np.int16),
        high,
        2 * int(proof.inside.any() and len(seated) == np.count_nonzero(~proof.inside)),
        np.empty_like(high),
        np.empty((len(seated), panel.table.shape[1]), np.int64),
        np.empty(len(seated), np.int64),
    )


@subroutine
def _weigh(distances: Array, plan: _Plan, scales: _Scales) -> int:
    """The pairs of seats that are allowed when each is as near to home as it can be, scaled down by
    the likely size of the backbone: a path branches off the one before, as it would in a tree."""
    (vertices, rows, homes), apart, levels = plan, scales.apart, scales.levels
    seats, pairs, edges = levels.shape[1], 0, 0
    for row in range(len(distances)):
        home, need, previous = homes[row], 0, 0
        for place in range(seats):
            levels[row, place] = home
        for step in range(len(vertices)):
            vertex = vertices[step]
            if need > home:
                for place in range(seats):
                    least = np.int16(np.int16(need) - apart[vertex, place])
                    levels[row, place] = max(levels[row, place], least)
            if rows[step] == row:
                radius, gap = distances[row, vertex], np.int16(0)
                for place in range(seats):
                    gap = max(gap, np.int16(apart[vertex, place] - apart[previous, place]))
                edges += min(radius, (gap + radius - need + 2) // 2) if need else radius
                need, previous = radius + 1, vertex
        for place in range(seats):
            levels[row, place] = min(levels[row, place], scales.high[row, place])
            pairs += scales.reward * (levels[row, place] <= 1)
    seat(scales.panel, levels)
    pairs += partners(scales.panel, levels, scales.words, scales.counts)
    return (pairs << 20) // (_EDGES_A_STEP * len(vertices) + edges)


@subroutine
def _copy(source: _Plan, target: _Plan) -> None:
    for step in range(len(source.vertices)):
        target.vertices[step], target.rows[step] = source.vertices[step], source.rows[step]
    for row in range(len(source.homes)):
        target.homes[row] = source.homes[row]


@subroutine
def _insert(distances: Array, plan: _Plan, vertex: int, row: int, chance: int) -> bool:
    """Give `vertex` the witness `row`, in place of its own step or of one that is in its way.

    It must follow each step that is as near to that witness, and precede each whose ball holds it.
    """
    vertices, rows, length = plan.vertices, plan.rows, len(plan.vertices)
    radius, dropped = distances[row, vertex], -1
    for attempt in range(2):
        last, first, own = -1, length, -1
        for step in range(length):
            if step != dropped:
                if distances[row, vertices[step]] <= radius:
                    last = step
                if distances[rows[step], vertex] <= distances[rows[step], vertices[step]]:
                    first = min(first, step)
                if vertices[step] == vertex:
                    own = step
        if attempt == 0:
            dropped = own if own >= 0 else first if chance & 1 else last
    if last >= first or radius == UNREACHABLE or not 0 <= dropped < length:
        return False
    place = last + 1 + (chance >> 1) % (first - last)
    place -= place > dropped
    way = 1 if place > dropped else -1
    for step in range(dropped, place, way):
        vertices[step], rows[step] = vertices[step + way], rows[step + way]
    vertices[place], rows[place] = vertex, row
    return True


@kernel
def _anneal(
    distances: Array, reached: Array, scales: _Scales,
    best: _Plan, current: _Plan, trial: _Plan, trials: int,
) -> None:  # fmt: skip
    """Change one step or one home at a time, and accept losses that shrink to nothing."""
    most = weight = _weigh(distances, current, scales)
    state = 1
    for left in range(trials, 0, -1):
        _copy(current, trial)
        for _ in range(32):
            state = draw(state)
            row, kind = state % len(distances), (state >> 16) % 64
            state = draw(state)
            if kind == 0:
                trial.homes[row] = max(trial.homes[row] + 1 - 2 * (state & 1), 0)
                break
            among = trial.vertices if kind < 24 else reached
            vertex, state = among[state % len(among)], draw(state)
            if _insert(distances, trial, vertex, row, state):
                break
        other, state = _weigh(distances, trial, scales), draw(state)
        if weight - other <= state % (1 + weight * left // (3 * len(best.rows) * trials)):
            _copy(trial, current)
            weight = other
            if weight > most:
                _copy(trial, best)
                most = weight
