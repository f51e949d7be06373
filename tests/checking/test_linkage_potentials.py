"""The check of a linkage by potentials that come from elsewhere."""

import random
from itertools import pairwise

import igraph as ig
import numpy as np
from cases import random_cases

from igraph_pmi._checking.graph import Fault, UsersGraph
from igraph_pmi._checking.linkages import check_linkage, check_with_potentials
from igraph_pmi._graphs.network import Network


def passes(check, *arguments):
    try:
        check(*arguments)
    except Fault:
        return False
    return True


def random_paths(graph, leaders, draw):
    paths, used = [[leader] for leader in leaders], set(leaders)
    for path in draw.choices(paths, k=graph.n):
        if free := sorted(set(graph.neighbours[path[-1]]) - used):
            path.append(draw.choice(free))
            used.add(path[-1])
    return paths


def relaxed_potentials(graph, paths):
    """Bellman and Ford's relaxation, which settles if the paths are shortest."""
    before = {head: tail for path in paths for tail, head in pairwise(path)}
    leaders, potentials = {path[0] for path in paths}, np.zeros(graph.n, int)
    arcs = [(vertex, tail, -1) for vertex, tail in before.items()]
    for tail, head in zip(graph.tails.tolist(), graph.heads.tolist(), strict=True):
        if head not in leaders:
            arcs.append((tail, before.get(head, head), int(head not in before)))
    for tail, head, cost in arcs * graph.n:
        potentials[head] = max(potentials[head], potentials[tail] - cost)
    return potentials


def test_it_agrees_with_the_full_check_and_no_potentials_deceive_it():
    draw, answers = random.Random(0), []
    for g, leaders, mode in random_cases(500, 9, seed=11):
        if leaders:
            graph = UsersGraph(Network(g, mode))
            paths = random_paths(graph, leaders, draw)
            answers.append(passes(check_linkage, paths, graph.neighbours))
            given, best = (paths, graph.tails, graph.heads), relaxed_potentials(graph, paths)
            assert passes(check_with_potentials, *given, best) == answers[-1]
            other = best + np.array(draw.choices([-1, 0, 0, 1], k=graph.n))
            assert answers[-1] or not passes(check_with_potentials, *given, other)
    assert 20 < answers.count(False) < answers.count(True)


def test_a_step_must_be_an_edge():
    graph = UsersGraph(Network(ig.Graph(3, [(0, 1)]), "out"))
    assert not passes(check_with_potentials, [[0, 2]], graph.tails, graph.heads, np.zeros(3, int))
