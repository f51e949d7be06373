"""Floors on what the default search finds and proves, counted in work and never timed."""

import random

import igraph as ig
import numpy as np
from cases import connected

from igraph_pmi._solvers.pmi.longest import longest
from igraph_pmi._support.budget import Budget


def search(g, leaders, work):
    chosen = random.Random(0).sample(range(g.vcount()), leaders)
    return longest(np.array(g.distances(chosen), np.int32), "auto", Budget(work=work))


def test_the_transposed_table_proves_what_many_leaders_reach():
    found = search(connected(200, 200), 90, 3e7)
    assert len(found.sequence) == found.upper  # 194 to 200 without it


def test_the_reductions_and_the_beam_on_the_table_narrow_the_bracket():
    found = search(connected(200, 200), 55, 1e8)
    assert len(found.sequence) >= 158  # 147 without the beam
    assert found.upper <= 180  # 191 without the reductions


def test_the_beam_on_shells_finds_long_sequences_on_a_grid():
    grid = ig.Graph.Lattice([70, 70], circular=False)
    assert len(search(grid, 25, 1e8).sequence) >= 976  # 891 without it


def test_a_beam_comes_to_an_end_with_hundreds_of_leaders():
    found = search(connected(600, 600), 120, 2e8)
    assert len(found.sequence) >= 423  # the greedy's 406 if it expands all of its old states
