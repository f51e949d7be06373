"""Checking an augmentation that is too large to list, by its levels."""

from itertools import pairwise

import numpy as np

from igraph_pmi._checking.forces import chains
from igraph_pmi._checking.graph import UsersGraph, require
from igraph_pmi._checking.ranges import steps_of
from igraph_pmi._checking.sequences import Claim
from igraph_pmi._support.arrays import Array

_MOST_AT_ONCE = 2**20


def check_levels(
    claim: Claim, witnesses: Array, outside: Array, levels: Array, count: int, graph: UsersGraph
) -> None:
    """A sequence that holds in `graph` does so with any of the `count` edges that levels allow.

    A forcer may point at the vertices that were black before its force, and any other vertex at
    the whole derived set. Outside that set an arc may rise by 1 in each row, which starts from 0 at
    the end of its witness's chain. So a path there is at least as long as its last vertex's level.
    """
    forces = np.empty((0, 2), int) if claim.forces is None else claim.forces
    members = chains(claim.leaders, forces)
    ends = {int(claim.leaders[index]): (end, depth) for end, (index, depth) in members.items()}
    black = [] if claim.forces is None else list(members)
    everyone = np.sort(np.concatenate((outside, black)))
    require(np.array_equal(everyone, np.arange(graph.n)), "the levels are of other vertices")
    steps = list(steps_of(claim))
    rows = dict(zip(witnesses.tolist(), levels, strict=True))
    require(len(rows) == len(levels) and rows.keys() <= ends.keys(), "levels are of no witness")
    for witness, row in rows.items():
        level = np.full(graph.n, np.nan)  # no comparison with it holds
        level[outside] = row
        require(black or level[witness] == 0, "a witness is not at level 0")
        start = np.where(np.arange(graph.n) == ends[witness][0], 0, level)
        steep = level[graph.heads] > start[graph.tails] + 1
        require(not steep.any(), "an edge of the graph rises by more than one level")
    for witness, _, _, needs in steps:
        level = np.full(graph.n, np.inf)  # the forces fix the members' distances
        level[outside] = rows.get(witness, int(bool(black))) + ends[witness][1]
        low = level[claim.vertices[claim.implied :]] < needs
        require(not low.any(), "a vertex of the sequence is at too low a level")

    ways, rest, open_ends = 1 + graph.undirected, len(outside), len(black) - len(forces)
    arcs = _close_pairs(levels, graph.undirected) - rest
    if black:
        arcs += ways * (open_ends * rest - int(np.count_nonzero(levels > 1)))
        arcs += open_ends * (open_ends - 1)
        if graph.undirected:  # a vertex turns black beside the end of each chain
            arcs += 2 * open_ends * len(forces)
        else:  # the forcer has all black before it; an end and the rest have all members
            arcs += sum(range(open_ends, len(black))) + open_ends * len(forces) + rest * len(black)
    require(arcs - len(graph.tails) == ways * count, "the levels allow another number of edges")


def _close_pairs(levels: Array, undirected: bool) -> int:
    """The ordered pairs of columns that rise by at most 1 in each row, and fall so if undirected.

    Sorted, the columns form a tree of prefixes. A task holds nodes of one depth, each with a run
    of the nodes that are close to it so far.
    """
    if not levels.size:
        return int(levels.shape[1]) ** 2
    levels = levels[:, np.lexsort(levels[::-1])].astype(np.int64) + 1
    differs = np.logical_or.accumulate(levels[:, 1:] != levels[:, :-1], axis=0)
    starts = [np.array([0, levels.shape[1]])]
    starts += [np.flatnonzero(np.concatenate(([True], row, [True]))) for row in differs]
    children = [np.searchsorted(below, above) for above, below in pairwise(starts)]
    span, keys = int(levels.max()) + 2, []
    for row, first, start in zip(levels, children, starts[1:], strict=True):
        keys.append(np.repeat(np.arange(len(first) - 1), np.diff(first)) * span + row[start[:-1]])
    total, tasks = 0, [(0, np.array([[0], [0], [1]]))]
    while tasks:
        depth, task = tasks.pop()
        node, low, high = task
        if depth == len(levels):
            start = starts[depth]
            total += int((start[node + 1] - start[node]) @ (start[high] - start[low]))
            continue
        first = children[depth]
        work = (first[node + 1] - first[node]) * (high - low)
        if work.sum() > _MOST_AT_ONCE and (len(node) > 1 or high[0] - low[0] > 1):
            if len(node) == 1:
                middle = (low + high) // 2
                task = np.hstack(((node, low, middle), (node, middle, high)))
            tasks += [(depth, half) for half in np.array_split(task, 2, axis=1)]
            continue
        each = np.repeat(np.arange(len(node)), work)
        child, other = divmod(
            np.arange(len(each)) - (work.cumsum() - work)[each], (high - low)[each]
        )
        child, base = child + first[node][each], (other + low[each]) * span
        level = keys[depth][child] % span
        low = np.searchsorted(keys[depth], base + undirected * (level - 1))
        high = np.searchsorted(keys[depth], base + level + 2)
        tasks.append((depth + 1, np.stack((child, low, high))[:, low < high]))
    return total
