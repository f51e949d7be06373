import igraph as ig
import numpy as np
import pytest
from igraph_pmi_backends import _igraph

from igraph_pmi import PMIError, PMIWarning
from igraph_pmi.testing import check_backend

G = ig.Graph.Ring(12)
G.vs["name"] = ["Oslo", "Bern", "twin", "twin", *"abcdefgh"]


@pytest.mark.parametrize("small", [0, 100], ids=["by its edges", "by its own search"])
def test_conforms(small, monkeypatch):
    monkeypatch.setattr(_igraph, "_SMALL", small)
    check_backend(
        lambda n, edges, directed: ig.Graph(
            n,
            [e[:2] for e in edges],
            directed,
            edge_attrs={"weight": [e[2] for e in edges]},
            vertex_attrs={"name": [f"v{v}" for v in range(n)]},
        ),
        name="v{}".format,
    )


@pytest.mark.parametrize(
    ("leaders", "ids"),
    [
        *((one, (0,)) for one in (0, "Oslo", np.int8(0), np.array(0), np.str_("Oslo"), G.vs[0])),
        *(
            (two, (1, 0))
            for two in ([1, 0], ("Bern", 0), np.array([1, 0]), G.vs[1, 0], iter([1, 0]))
        ),
        (np.array(["Bern", "Oslo"]), (1, 0)),
        ({"Bern", "a", "Oslo"}, (0, 1, 4)),
        (range(2), (0, 1)),
        ([G.vs[1], "a"], (1, 4)),
        (G.vs.select(name="twin"), (2, 3)),
    ],
)
def test_leaders_come_in_many_forms(leaders, ids):
    assert G.pmi_sequence(leaders).leaders == ids


@pytest.mark.parametrize(
    ("leaders", "kind", "message"),
    [
        ("Olso", ValueError, "'Olso'; did you mean 'Oslo'"),
        (12, ValueError, "12 is out of range; ids run from 0 to 11"),
        ([-1], ValueError, "-1 is out of range"),
        ([2**70], ValueError, "out of range"),
        ([1.0], TypeError, "1.0 is a float"),
        (np.array([1.5]), TypeError, "1.5 is a float"),
        ([True, False], TypeError, "True is a boolean"),
        (np.arange(12) < 2, TypeError, "True is a boolean"),
        (ig.Graph.Ring(3).vs[1], ValueError, "Vertex 1 belongs to another graph"),
        (G.copy().vs[:2], ValueError, "another graph"),
        ("twin", ValueError, r"\[2, 3\] share the name 'twin'"),
        (None, TypeError, "None is not a vertex"),
        ([[0, 1]], TypeError, r"\[0, 1\] is not a vertex"),
    ],
)
def test_bad_leaders_are_named(leaders, kind, message):
    with pytest.raises(kind, match=message) as caught:
        G.pmi_bound(leaders)
    assert isinstance(caught.value, PMIError)


@pytest.mark.parametrize("spell", [int, str])
def test_ids_that_could_be_names_of_other_vertices_are_warned_of(spell):
    g = ig.Graph.TupleList([(spell(u), spell(v)) for u, v in [(2, 1), (1, 0), (0, 70)]])
    with pytest.warns(PMIWarning, match=r"\[0\] are read as vertex ids"):
        assert g.pmi_sequence(0).leaders == (0,)
    for unambiguous in (1, [0, 2], 3, g.vs[0]):
        assert g.pmi_bound(unambiguous) > 0
    with pytest.raises(ValueError, match="named so, give '70'"):
        g.pmi_bound(70)
    assert g.pmi_sequence("70").leaders == (3,)
