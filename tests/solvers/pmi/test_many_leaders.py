"""More leaders than the memory limit has room for."""

import random

import igraph as ig
import oracles
import pytest
from cases import connected, random_cases

from igraph_pmi import LimitExceeded, PMIWarning
from igraph_pmi._api.forcing import derive
from igraph_pmi._api.lower_bounds import lower_bounds
from igraph_pmi._api.wrapping import barrier_sequence
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.budget import Budget

GRID = ig.Graph.Lattice([60, 60], circular=False)
LEADERS = random.Random(0).sample(range(3600), 60)  # the distances of 12 fit in a megabyte


def report_sequence(g, leaders, mode="out", targets=None):
    network = Network(g, mode)
    barrier, among = derive(network, leaders), network.resolve_subset(targets)
    lower = lower_bounds(network, barrier, "auto", Budget(), among, past_memory=True)
    return barrier_sequence(network, barrier, lower.last, "auto", targets=among)


@pytest.mark.parametrize("find", [ig.Graph.pmi_sequence, report_sequence])
def test_as_many_leaders_as_fit_are_searched_from(monkeypatch, find):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    with pytest.warns(PMIWarning, match="only 12 of the leaders were searched from"):
        sequence = find(GRID, LEADERS)
    assert len(sequence) >= GRID.pmi_bound(LEADERS[:12], method="greedy") > 4 * len(LEADERS)
    assert sequence.leaders == tuple(LEADERS)
    assert not sequence.exact
    assert sequence.verify(GRID)


def test_the_bound_is_the_sequences_length_and_only_auto_gives_one(monkeypatch):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    with pytest.warns(PMIWarning, match="memory limit of 1 MB"):
        assert GRID.pmi_bound(LEADERS) == len(GRID.pmi_sequence(LEADERS))
    for call in (GRID.pmi_bound, GRID.pmi_sequence, GRID.controllability):
        with pytest.raises(LimitExceeded, match="the distances from 60 leaders"):
            call(LEADERS, method="greedy")


@pytest.mark.parametrize("find", [ig.Graph.pmi_sequence, report_sequence])
def test_a_sequence_is_cut_where_its_vectors_would_not_fit(monkeypatch, find):
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "2")
    leaders = [v for v in range(3600) if v % 2 == v // 60 % 2 == 0]
    random.Random(0).shuffle(leaders)
    with pytest.warns(PMIWarning, match="the sequence was cut short"):
        sequence = find(GRID, leaders)
    assert sequence.verify(GRID)
    assert 100 < len(sequence) - len(leaders) * (find is report_sequence) < 2**21 / 8 / len(leaders)


def test_few_followers_are_searched_from_instead(monkeypatch):
    g, leaders = connected(400, 100), list(range(60, 400))
    expected = g.pmi_bound(leaders, method="exact")
    monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
    assert g.pmi_bound(leaders) == g.controllability(leaders).pmi == expected


@pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")
def test_the_brackets_hold_however_little_fits(monkeypatch):
    draw = random.Random(4)
    for g, leaders, mode in random_cases(150, 11, 7, seed=4):
        n, arcs = g.vcount(), oracles.arcs_of(g, mode)
        targets = draw.choice([None, draw.sample(range(n), n // 2)])
        room = draw.randint(0, 3) * n
        monkeypatch.setattr("igraph_pmi._support.limits._BYTES_PER_DISTANCE", 2**20 / (room + 0.5))
        monkeypatch.setenv("IGRAPH_PMI_MEMORY_MB", "1")
        plain = g.pmi_sequence(leaders, mode=mode, targets=targets)
        best = oracles.longest(oracles.distances(n, arcs, leaders), targets)
        assert len(plain) <= best <= plain.upper_bound
        report = g.controllability(leaders, mode=mode, targets=targets)
        assert report.pmi <= report.combined <= report.barrier
        barred = report_sequence(g, leaders, mode, targets)
        assert len(plain) <= len(barred) <= oracles.rank(n, arcs, leaders, None, targets)
        monkeypatch.undo()
        assert plain.verify(g)
        assert report.verify(g)
        assert barred.verify(g)
