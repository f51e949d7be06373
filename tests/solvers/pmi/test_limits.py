"""The solvers at the limits of memory and time."""

import random
import tracemalloc

import igraph as ig
import pytest
from cases import hard_case

from igraph_pmi import LimitExceeded


def peak_megabytes(call):
    call()  # compiling takes memory too
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("chords", [[], [(5, 900), (2000, 3500)]])
def test_as_many_distances_as_the_limit_allows_stay_within_it(monkeypatch, chords):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "10")
    g = ig.Graph.Ring(4000, circular=False) + chords
    leaders = random.Random(0).sample(range(4000), 108)
    assert peak_megabytes(lambda: g.pmi_sequence(leaders)) <= 10


def test_the_states_of_a_search_stay_within_the_limit(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "12")
    g, leaders = hard_case()

    def stopped():
        with pytest.raises(LimitExceeded, match="the search would pass the memory limit"):
            g.pmi_bound(leaders, method="exact")

    assert peak_megabytes(stopped) <= 12


def test_a_table_that_is_too_large_is_never_built(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "2")
    g, leaders = ig.Graph.Lattice([100, 100], circular=False), range(1234, 9000, 977)
    with pytest.raises(LimitExceeded, match="table of the search") as caught:
        g.pmi_bound(leaders, method="exact")
    assert caught.value.best.verify(g)
    assert g.pmi_bound(leaders) >= g.pmi_bound(leaders, method="greedy")


@pytest.mark.parametrize("targets", [None, range(0, 3700, 2)])
def test_shells_beat_the_greedy_where_the_table_is_too_tall(default_policy, targets):
    """Beside the grid lie vertices that no leader reaches, and some that only one does."""
    default_policy(shells_first_points=0, shells_only_points=0)
    g = ig.Graph.Lattice([60, 60], circular=False) + ig.Graph.Ring(50) + 50
    leaders = [*random.Random(0).sample(range(3600), 8), 3610]
    found = g.pmi_sequence(leaders, targets=targets)
    best = g.pmi_bound(leaders, targets=targets, method="exact")
    assert found.verify(g)
    assert g.pmi_bound(leaders, targets=targets, method="greedy") < len(found)
    assert len(found) <= best <= found.upper_bound
