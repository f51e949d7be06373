from concurrent.futures import ThreadPoolExecutor
from math import inf, nan

import igraph as ig
import numpy as np
import oracles
import pytest
from cases import connected, random_cases

from igraph_pmi import PMIError, PMIWarning, longest_pmi, pmi_bound

ZACHARY = ig.Graph.Famous("Zachary")


def test_distances_count_hops_in_each_mode():
    for g, leaders, mode in random_cases(200, 10):
        if g.vcount() % 3 == 0:  # dense graphs take another route
            g.add_edges(g.get_edgelist() * 12)
        g.es["weight"] = range(2, 2 + g.ecount())
        expected = oracles.distances(g.vcount(), oracles.arcs_of(g, mode), leaders)
        found = g.distance_to_leaders(leaders, mode=mode)
        assert (found.shape, found.tolist()) == ((len(leaders), g.vcount()), expected)


def test_repeated_leaders_count_once_and_none_give_zero():
    assert ZACHARY.pmi_sequence([33, 0, 33, 0]) == ZACHARY.pmi_sequence([33, 0])
    assert ZACHARY.pmi_bound([]) == 0
    assert type(ZACHARY.pmi_bound(0)) is int


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({"method": "best"}, ValueError, "unknown method 'best'.*'auto'"),
        ({"mode": "up"}, ValueError, "unknown mode 'up'.*'out'"),
        ({"time_limit": -1}, ValueError, "time_limit is -1"),
        ({"time_limit": nan}, ValueError, "time_limit is nan"),
        ({"time_limit": "5"}, TypeError, "time_limit is '5'"),
        ({"targets": [99]}, ValueError, "99 is out of range"),
    ],
)
def test_bad_options_are_named(options, kind, message):
    with pytest.raises(kind, match=message) as caught:
        ZACHARY.pmi_bound(0, **options)
    assert isinstance(caught.value, PMIError)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[0, 1], [1]], "ragged"),
        ([0, 1], r"2-D.*\(2,\)"),
        (np.zeros((1, 2, 2)), "2-D"),
        ([[0, nan]], r"\[0\]\[1\] is NaN"),
        ([[0, 1], [-3, 0]], r"\[1\]\[0\] is -3"),
        ([[0, -inf]], "-inf"),
        ([[0, 2**60]], str(2**60)),
        ([["0", "1"]], "must hold numbers"),
        ([[0, None]], "must hold numbers"),
    ],
)
def test_bad_matrices_are_named(matrix, message):
    with pytest.raises(PMIError, match=message):
        longest_pmi(matrix)


def test_masked_distances_are_unreachable():
    assert len(longest_pmi(np.ma.masked_greater([[0, 1, 99]], 50))) == 2


def test_an_unknown_object_gets_the_list_of_backends():
    with pytest.raises(TypeError, match=r"str 'power\.gml'.*igraph, matrix, networkx"):
        pmi_bound("power.gml", 0)


@pytest.mark.parametrize("weight", [0, -2.5, nan])
def test_weights_outside_the_guarantee_are_warned_of_once(weight):
    g = ig.Graph(
        [(0, 0), (0, 1), (1, 2), (2, 3)], edge_attrs={"weight": [-1, None, weight, weight]}
    )
    for call in (g.pmi_bound, g.controllability, g.derived_set, g.select_leaders):
        with pytest.warns(PMIWarning, match=r"2 edge weights .* edge 2 \(1, 2\)") as caught:
            call(1)
        assert [warning.filename for warning in caught] == [__file__]


def test_the_graph_is_left_as_it_was():
    g = ig.Graph(
        [(0, 1), (1, 1), (0, 1), (2, 1)], directed=True, edge_attrs={"weight": [1, 2, 3, 4]}
    )
    before = g.__reduce__()
    for call in (g.pmi_sequence, g.controllability, g.select_leaders):
        call(1, mode="in").plot()
    assert g.__reduce__() == before


def test_threads_get_the_answers_of_one_thread():
    g = connected(300, 200)
    leader_sets = [range(first, 300, 23) for first in range(16)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(g.controllability, leader_sets)) == list(
            map(g.controllability, leader_sets)
        )
