"""Checking a list of forces against the rule of zero forcing."""

import numpy as np

from igraph_pmi._checking.graph import PlainGraph, all_distinct, require
from igraph_pmi._support.arrays import Array


def chains(leaders: Array, forces: Array) -> dict[int, tuple[int, int]]:
    """For each member of the derived set, the index of its chain's leader and its steps from it.

    This checks all that needs no graph: a vertex forces at most once, and only once it is black.
    """
    require(all_distinct(leaders), "a leader is listed twice")
    require(all_distinct(forces[:, 0]), "a vertex forces twice")
    members = {leader: (index, 0) for index, leader in enumerate(leaders.tolist())}
    for forcer, forced in forces.tolist():
        require(forcer in members, "a vertex forces before it is black")
        require(forced not in members, "a vertex is forced that is black already")
        members[forced] = (members[forcer][0], members[forcer][1] + 1)
    return members


def check_forces(graph: PlainGraph, leaders: Array, forces: Array) -> Array:
    """Each (forcer, forced) pair in turn follows the rule. Marks the vertices that end up black."""
    chains(leaders, forces)
    never, turns = len(forces) + 1, np.arange(1, len(forces) + 1)
    black_at, forces_at = np.full((2, graph.n), never)
    black_at[leaders], black_at[forces[:, 1]], forces_at[forces[:, 0]] = 0, turns, turns
    forcing = forces_at[graph.tails] < never
    lag = (black_at[graph.heads] - forces_at[graph.tails])[forcing]
    require(np.count_nonzero(lag == 0) == len(forces), "a force runs along no edge")
    require((lag <= 0).all(), "a vertex forces while it has another white neighbour")
    return np.asarray(black_at < never)


def white_neighbours(graph: PlainGraph, black: Array) -> Array:
    """How many white neighbours each black vertex has; 0 for the white ones."""
    return np.bincount(graph.tails[black[graph.tails] & ~black[graph.heads]], minlength=graph.n)


def derived_set(graph: PlainGraph, leaders: Array) -> Array:
    """Marks the derived set, for a result that lists no forces."""
    reverse = PlainGraph(graph.n, graph.heads, graph.tails)
    black = np.isin(np.arange(graph.n), leaders)
    white = np.bincount(graph.tails[~black[graph.heads]], minlength=graph.n).tolist()
    waiting = leaders.tolist()
    while waiting:
        vertex = waiting.pop()
        if black[vertex] and white[vertex] == 1:
            (forced,) = (head for head in graph.neighbours[vertex] if not black[head])
            black[forced] = True
            for tail in reverse.neighbours[forced]:
                white[tail] -= 1
            waiting += [forced, *reverse.neighbours[forced]]
    return black
