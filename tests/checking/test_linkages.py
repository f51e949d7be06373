import igraph as ig
import oracles
import pytest
from cases import random_cases

from igraph_pmi._checking.graph import Fault
from igraph_pmi._checking.linkages import check_linkage


def passes(paths, neighbours):
    try:
        check_linkage(paths, neighbours)
    except Fault:
        return False
    return True


def test_it_accepts_only_proofs_and_nearly_all_of_them():
    accepted = proofs = 0
    for g, leaders, mode in random_cases(400, 8, most_leaders=3):
        arcs = oracles.arcs_of(g, mode)
        neighbours = [list({h for t, h, _ in arcs if t == v}) for v in range(g.vcount())]
        proving = oracles.proving_linkages(arcs, leaders)
        passed = [paths for paths in oracles.linkages(arcs, leaders) if passes(paths, neighbours)]
        assert all(paths in proving for paths in passed)
        accepted, proofs = accepted + len(passed), proofs + len(proving)
    assert accepted >= 0.99 * proofs > 1000


@pytest.mark.parametrize(
    ("edges", "paths", "fault"),
    [
        ([(0, 2), (0, 3), (1, 2), (1, 3)], [[0, 2], [1, 3]], "to the ends differently"),
        ([(0, 1), (1, 2), (0, 2)], [[0, 1, 2]], "a smaller linkage"),
        ([(0, 2), (2, 3), (1, 4), (0, 4), (1, 3)], [[0, 2, 3], [1, 4]], "a smaller linkage"),
        ([(0, 1), (2, 3)], [[0, 1, 2]], "no edge"),
        ([(0, 2), (1, 2)], [[0, 2], [1, 2]], "twice"),
        ([(0, 1)], [[0, 1], []], "empty"),
    ],
)
def test_it_names_the_fault(edges, paths, fault):
    with pytest.raises(Fault, match=fault):
        check_linkage(paths, ig.Graph(edges).get_adjlist())


def test_a_long_path_and_a_shortcut_at_its_far_end():
    n = 20_000
    g = ig.Graph.Ring(n, circular=False)
    assert passes([list(range(n))], g.get_adjlist())
    g.add_edge(n - 3, n - 1)
    assert not passes([list(range(n))], g.get_adjlist())
