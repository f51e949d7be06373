"""Checking a list of forces against the rule of zero forcing."""

from collections import deque
from collections.abc import Container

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
    forced = [forced for _, forced in forces_from(graph, leaders)]
    return np.isin(np.arange(graph.n), np.append(leaders, forced))


def forces_from(
    graph: PlainGraph, leaders: Array, reluctant: Container[tuple[int, int]] = ()
) -> list[tuple[int, int]]:
    """An order of forces that derives all it can. It makes a `reluctant` force only when stuck."""
    heads_of, tails_of = graph.neighbours, turned_round(graph).neighbours
    leads = np.isin(np.arange(graph.n), leaders)
    white = np.bincount(graph.tails[~leads[graph.heads]], minlength=graph.n).tolist()
    black, waiting, postponed, forces = leads.tolist(), leaders.tolist(), deque[int](), []
    while waiting or postponed:
        is_stuck = not waiting
        vertex = postponed.popleft() if is_stuck else waiting.pop()
        if black[vertex] and white[vertex] == 1:
            (forced,) = (head for head in heads_of[vertex] if not black[head])
            if not is_stuck and (vertex, forced) in reluctant:
                postponed.append(vertex)
                continue
            black[forced] = True
            forces.append((vertex, forced))
            for tail in tails_of[forced]:
                white[tail] -= 1
            waiting += [forced, *tails_of[forced]]
    return forces


def turned_round(graph: PlainGraph) -> PlainGraph:
    return PlainGraph(graph.n, graph.heads, graph.tails)
