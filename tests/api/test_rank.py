import random
from fractions import Fraction
from math import inf, nan

import igraph as ig
import oracles
import pytest
from cases import random_cases

from igraph_pmi import LimitExceeded, PMIError


def test_the_rank_equals_the_rational_one():
    draw = random.Random(6)
    for g, leaders, mode in random_cases(400, 10, 2, seed=6):
        arcs = oracles.arcs_of(g, mode)
        g.es["w"] = draw.choices([1, 1, 2, 0.5, 0.1, Fraction(1, 3)], k=g.ecount())
        for given, weights in ((None, None), ("w", g.es["w"]), (g.es["w"], g.es["w"])):
            expected = oracles.rank(g.vcount(), arcs, leaders, weights)
            assert g.controllable_rank(leaders, weights=given, mode=mode) == expected


def test_it_is_right_where_floating_point_is_not():
    assert ig.Graph.Ring(300, circular=False).controllable_rank(0) == 300
    assert ig.Graph.Star(3).controllable_rank(0, weights=[0.3, 0.1 + 0.2]) == 3
    assert ig.Graph.Star(3).controllable_rank(0, weights=[5e-324, 1e308]) == 3


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        *(([1, bad], rf"edge 1 \(1, 2\) has weight {bad!r}") for bad in (0, -1, nan, inf, "2")),
        ([1, None], r"edge 1 \(1, 2\) has no weight"),
        ([1], r"1 weights for 2 edges, so edge 1 \(1, 2\)"),
        ([1, 2, 3], "3 weights for 2 edges"),
        ("strength", r"edge 0 \(0, 1\) has no attribute 'strength'"),
        (2, "weights is 2"),
    ],
)
def test_bad_weights_name_the_edge(weights, message):
    with pytest.raises(PMIError, match=message):
        ig.Graph([(0, 1), (1, 2)]).controllable_rank(0, weights=weights)


def test_it_refuses_a_large_graph():
    with pytest.raises(LimitExceeded, match=r"5,000.*5,001"):
        ig.Graph.Ring(5001).controllable_rank(0)
