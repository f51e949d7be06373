"""Choosing, among sequences of one length, one that allows many new edges and needs few old ones.

The method is simulated annealing. A move puts another vertex into the sequence, or changes the
preferred level of a row (see `levels`). A state is scored by the safe pairs in a sample of the
vertices. No move changes the length, so the choice cannot affect the bound.

It depends on the graph and the first sequence alone. So a backbone and an augmentation rest on one
proof, which holds for every graph between the two.
"""

from typing import NamedTuple

import numpy as np

from igraph_pmi._solvers.jit import kernel, subroutine
from igraph_pmi._solvers.links.level_index import LevelIndex, fill_index, find_partners
from igraph_pmi._solvers.links.levels import commonest_levels, level_ranges, source_edge_score
from igraph_pmi._solvers.links.paths import with_shared_paths
from igraph_pmi._solvers.links.policy import LinksPolicy
from igraph_pmi._solvers.links.sampling import next_random, stratified_sample
from igraph_pmi._solvers.links.sequence_proof import SequenceProof
from igraph_pmi._support.arrays import UNREACHABLE, Array
from igraph_pmi._support.budget import Budget

# Distances are held in 16 bits, which lets the processor work on many at once. This one stands for
# "no path", and any two of them can still be added.
_FAR = 2**14 - 1
# A move is drawn from this many kinds. Kind 0 changes a preferred level, the next ones give a
# vertex of the sequence another witness or place, and the rest put in any vertex.
_KINDS, _OWN_VERTEX_KINDS = 64, 24


class _State(NamedTuple):
    """A sequence with the row of each step's witness, and the preferred level of each row."""

    vertices: Array
    rows: Array
    preferred: Array


class _Sample(NamedTuple):
    """The vertices on which a state is scored.

    `distance_to[v, p]` is the distance from the p-th of them to the vertex v, and `highest` holds
    their greatest levels. `source_edge` is as in `levels`. The last four fields are working
    space.
    """

    distance_to: Array
    highest: Array
    offset_edges_per_step: int
    source_edge: int
    levels: Array
    level_index: LevelIndex
    partners: Array
    counts: Array


def choose_sequence(
    proof: SequenceProof, budget: Budget, policy: LinksPolicy
) -> tuple[SequenceProof, Array | None]:
    """A proof that is as long and uses all its sources; and its preferred levels, if annealed."""
    proof, preferred = _annealed(with_shared_paths(proof), budget, policy)
    too_near = proof.distances[:, proof.vertices] < proof.least_distances()
    if too_near.any() or (proof.radii() == UNREACHABLE).any():
        raise AssertionError("a solver's answer failed its check; please report this input")
    if preferred is not None:
        preferred = preferred[np.unique(proof.rows)]
    return proof.without_unused_sources(), preferred


def _annealed(
    proof: SequenceProof, budget: Budget, policy: LinksPolicy
) -> tuple[SequenceProof, Array | None]:
    length, graph = len(proof.vertices), proof.graph
    if (
        length < 2
        or graph.n > policy.most_annealed_vertices
        or graph.size > policy.most_annealed_size
    ):
        return proof, None
    sampled = stratified_sample(np.flatnonzero(~proof.inside), policy.annealing_sample_vertices)
    trial_work = len(proof.sources) * len(sampled) * (8 + length // 12)
    trials = min(policy.annealing_work // trial_work, policy.most_trials_per_step * length)
    if trials < policy.least_trials_per_step * length:
        return proof, None
    lowest, highest = (levels.take(sampled, axis=1) for levels in level_ranges(proof))
    best = _State(proof.vertices.copy(), proof.rows.copy(), commonest_levels(lowest, highest))
    current, trial = (_State(*map(np.copy, best)) for _ in range(2))
    reached = np.flatnonzero((proof.distances < UNREACHABLE).any(axis=0) & ~proof.inside)
    _anneal(proof.distances, reached, _sample(proof, sampled, policy), best, current, trial, trials)
    budget.charge(trials * trial_work)
    return proof._replace(vertices=best.vertices, rows=best.rows), best.preferred


def _sample(proof: SequenceProof, sampled: Array, policy: LinksPolicy) -> _Sample:
    distances = proof.distances
    tops = np.where(distances < UNREACHABLE, distances, 0).max(axis=1) + 1
    index = LevelIndex.empty(len(sampled), np.zeros_like(tops), tops, proof.undirected)
    distance_to = np.minimum(proof.graph.distances(sampled, proof.inside), _FAR).T
    highest = np.minimum(distances.take(sampled, axis=1), tops[:, None]).astype(np.int16)
    return _Sample(
        np.ascontiguousarray(distance_to, np.int16),
        highest,
        policy.backbone_offset_edges_per_step,
        source_edge_score(proof, sampled),
        np.empty_like(highest),
        index,
        np.empty((len(sampled), index.table.shape[1]), np.int64),
        np.empty(len(sampled), np.int64),
    )


@subroutine
def _score(distances: Array, state: _State, sample: _Sample) -> int:
    """The safe pairs of the sample, divided by an estimate of the backbone's edges.

    Each sampled vertex is put as near to the preferred level as the sequence allows. For the
    estimate, each path of a witness is taken to branch off the one before, as it would in a tree.
    """
    (vertices, rows, preferred), distance_to, levels = state, sample.distance_to, sample.levels
    size, edges, near_sources = levels.shape[1], 0, 0
    for row in range(len(distances)):
        least_distance, previous = 0, 0
        start = preferred[row]
        for place in range(size):
            levels[row, place] = start
        for step in range(len(vertices)):
            vertex = vertices[step]
            if least_distance > start:
                for place in range(size):
                    least = np.int16(np.int16(least_distance) - distance_to[vertex, place])
                    levels[row, place] = max(levels[row, place], least)
            if rows[step] == row:
                # By the triangle inequality, `gap` is at most the distance between the two.
                radius, gap = distances[row, vertex], np.int16(0)
                for place in range(size):
                    difference = distance_to[vertex, place] - distance_to[previous, place]
                    gap = max(gap, np.int16(difference))
                branch = (gap + radius - least_distance + 2) // 2
                edges += min(radius, branch) if least_distance else radius
                least_distance, previous = radius + 1, vertex
        for place in range(size):
            levels[row, place] = min(levels[row, place], sample.highest[row, place])
            near_sources += levels[row, place] <= 1
    fill_index(sample.level_index, levels)
    pairs = find_partners(sample.level_index, levels, sample.partners, sample.counts)
    pairs += 2 * sample.source_edge * near_sources  # each pair is counted from both of its ends
    return (pairs << 20) // (sample.offset_edges_per_step * len(vertices) + edges)


@subroutine
def _copy(source: _State, target: _State) -> None:
    for step in range(len(source.vertices)):
        target.vertices[step], target.rows[step] = source.vertices[step], source.rows[step]
    for row in range(len(source.preferred)):
        target.preferred[row] = source.preferred[row]


@subroutine
def _swap_in(distances: Array, state: _State, vertex: int, row: int, random: int) -> bool:
    """Put `vertex` into the sequence with the witness `row`, and drop one step to make way.

    The vertex must come after each step that is as near to its witness as it is, and before each
    step whose witness is as near to it as to that step. The step that is dropped is the vertex's
    own if it has one, and else one of the two that bound its place. Returns False, with nothing
    changed, if that leaves no place for it.
    """
    vertices, rows, length = state.vertices, state.rows, len(state.vertices)
    radius, dropped = distances[row, vertex], -1
    for attempt in range(2):
        after, before, own = -1, length, -1
        for step in range(length):
            if step != dropped:
                if distances[row, vertices[step]] <= radius:
                    after = step
                if distances[rows[step], vertex] <= distances[rows[step], vertices[step]]:
                    before = min(before, step)
                if vertices[step] == vertex:
                    own = step
        if attempt == 0:
            dropped = own
            if own < 0:
                dropped = before if random & 1 else after
    if after >= before or radius == UNREACHABLE or not 0 <= dropped < length:
        return False
    place = after + 1 + (random >> 1) % (before - after)
    if place > dropped:
        place -= 1
    way = 1 if place > dropped else -1
    for step in range(dropped, place, way):
        vertices[step], rows[step] = vertices[step + way], rows[step + way]
    vertices[place], rows[place] = vertex, row
    return True


@kernel
def _anneal(
    distances: Array, reached: Array, sample: _Sample,
    best: _State, current: _State, trial: _State, trials: int,
) -> None:  # fmt: skip
    """Accept each move that loses less than a random threshold, which shrinks to nothing."""
    best_score = score = _score(distances, current, sample)
    random = 1
    for left in range(trials, 0, -1):
        _copy(current, trial)
        # Most vertices have no place in the sequence, and finding that out is cheap. So draw
        # again, up to 32 times. A change of a preferred level always succeeds.
        for _ in range(32):
            random = next_random(random)
            row, kind = random % len(distances), (random >> 16) % _KINDS
            random = next_random(random)
            if kind == 0:
                trial.preferred[row] = max(trial.preferred[row] + (-1 if random & 1 else 1), 0)
                break
            among = trial.vertices if kind < _OWN_VERTEX_KINDS else reached
            vertex, random = among[random % len(among)], next_random(random)
            if _swap_in(distances, trial, vertex, row, random):
                break
        trial_score, random = _score(distances, trial, sample), next_random(random)
        # At first a move may lose up to a third of what one step of the sequence scores.
        most_loss = score * left // (3 * len(best.rows) * trials)
        if score - trial_score <= random % (1 + most_loss):
            _copy(trial, current)
            score = trial_score
            if score > best_score:
                _copy(trial, best)
                best_score = score
