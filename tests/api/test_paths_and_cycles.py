import random
from itertools import combinations

import igraph as ig
import pytest

from igraph_pmi import PMIError, cycle_bound, path_bound


@pytest.mark.parametrize(("closed_form", "circular"), [(path_bound, False), (cycle_bound, True)])
def test_closed_forms_and_built_sequences_equal_dp(closed_form, circular):
    draw = random.Random(0)
    for n in range(1, 13):
        number = draw.sample(range(n), n)
        edges = ig.Graph.Ring(n, circular=circular).get_edgelist()
        g = ig.Graph(n, [(number[u], number[v]) for u, v in edges + edges[:1]] + [(0, 0)])
        for places in (places for m in range(5) for places in combinations(range(n), m)):
            leaders = [number[place] for place in places]
            built = g.pmi_sequence(leaders, time_limit=0)
            assert closed_form(n, places) == g.pmi_bound(leaders, method="dp") == len(built)
            assert built.exact
            assert built.verify()


def test_a_long_path_is_exact():
    leaders = random.Random(0).sample(range(100_000), 50)
    sequence = ig.Graph.Ring(100_000, circular=False).pmi_sequence(leaders)
    assert (len(sequence), sequence.exact) == (path_bound(100_000, leaders), True)


@pytest.mark.parametrize(
    ("n", "leaders", "message"),
    [
        (5, [5], "5 is out of range"),
        (-1, [], "n is -1"),
        (5.0, [0], "n is 5.0"),
        (5, [True], "True"),
    ],
)
def test_bad_arguments_are_named(n, leaders, message):
    with pytest.raises(PMIError, match=message):
        path_bound(n, leaders)
