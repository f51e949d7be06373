"""Saving, loading and verifying results."""

import json
import random
import tracemalloc
from dataclasses import replace

import igraph as ig
import networkx as nx
import pytest
from cases import in_every_backend, random_cases
from selection_cases import select_under

import igraph_pmi
from igraph_pmi import PMIError, load


def results_of(g, leaders, mode, targets):
    yield igraph_pmi.pmi_sequence(g, leaders, mode=mode, targets=targets)
    yield igraph_pmi.controllability(g, leaders, mode=mode, targets=targets)
    yield igraph_pmi.select_leaders(g, len(leaders), mode=mode, targets=targets, workers=1)
    yield igraph_pmi.select_leaders(g, target=len(leaders), mode=mode, workers=1)


def test_every_result_comes_back_on_every_backend():
    draw = random.Random(20)
    for twin, numbers, mode in random_cases(30, 9, seed=20):
        some = draw.choice([None, [v for v in range(twin.vcount()) if draw.random() < 0.6]])
        for g, own in in_every_backend(twin):
            targets = some and [own(v) for v in some]
            for result in results_of(g, [own(v) for v in numbers], mode, targets):
                stored = json.loads(json.dumps(result.to_dict(), allow_nan=False))
                bound, unbound = load(stored, g), load(stored)
                assert (bound, str(bound)) == (result, str(result))
                for each in (result, bound, unbound):
                    assert (each.verify(), each.verify(g)) == (True, True)
                    assert each.to_dict() == replace(each).to_dict() == stored


def test_names_resolve_whatever_the_order_of_vertices_and_edges():
    draw = random.Random(21)
    for g, leaders, mode in random_cases(60, 9, seed=21):
        g.vs["name"] = [f"v{v}" for v in range(g.vcount())]
        other = ig.Graph(directed=g.is_directed())
        other.add_vertices(draw.sample(g.vs["name"], g.vcount()))
        other.add_edges([g.vs[edge]["name"] for edge in draw.sample(g.get_edgelist(), g.ecount())])
        for result in results_of(g, leaders, mode, None):
            stored = result.to_dict()
            loaded = load(stored, other)
            assert [other.vs[v]["name"] for v in loaded.leaders] == stored["leaders"]
            assert (loaded.verify(other), load(stored).verify(other)) == (True, True)
            assert loaded.to_dict() == stored
            if getattr(loaded, "counterexample", None):
                weights = loaded.counterexample.weights
                rank = other.controllable_rank(loaded.leaders, weights=weights, mode=mode)
                assert rank <= loaded.upper


def test_a_file_loads_in_any_of_the_encodings_that_shells_write(tmp_path):
    g = nx.grid_2d_graph(2, 3)
    report = igraph_pmi.controllability(g, (0, 1))
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        (path := tmp_path / "report.json").write_text(json.dumps(report.to_dict()), encoding)
        assert load(path, g) == load(str(path)) == report


def test_targets_are_recorded():
    g = ig.Graph.Famous("Zachary")
    for result in (
        g.pmi_sequence([16, 26], targets=[3, 1, 2]),
        g.controllability([16, 26], targets=[3, 1, 2]),
        g.select_leaders(2, targets=[3, 1, 2]),
    ):
        assert (result.targets, result.to_dict()["targets"]) == ((1, 2, 3), [1, 2, 3])
        assert "3 targets" in str(result).splitlines()[0]


def test_a_proof_by_zero_forcing_takes_linear_memory():
    # The earlier bounds have a fixed budget, whose 35 MB would hide the rest at this size.
    little_work = {"earlier_bounds_work": 1e7}
    g = ig.Graph.Star(n := 4000)
    select_under(little_work, g, target=n).verify(g)  # imports and compiling
    tracemalloc.start()
    selection = select_under(little_work, g, target=n)
    loaded = load(selection.to_dict(), g)
    holds = loaded.verify(g) and loaded == selection and selection.sequence._repr_html_()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert holds
    assert peak < n * n  # the vectors take eight times that
    assert loaded.sequence.vectors.shape == (n, n - 2)


REPORT = ig.Graph.Star(4).controllability


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2}, "format 2.*upgrade"),
        ({"format": True}, '"format" is True'),
        ({"kind": "poem"}, "\"kind\" is 'poem'"),
        ({"lower": 3}, '"lower" is 3, and should be 2'),
        ({"upper": 3}, "contradicts its own proof"),
        ({"strongly_controllable": True}, "should be False"),
        ({"leaders": [[{}]]}, "where a vertex should"),
        ({"partition": "none"}, "should be a list"),
        ({"n": float("nan")}, "no value of JSON"),
        ({"n": {1}}, "no value of JSON"),
    ],
)
def test_bad_json_is_explained(change, message):
    with pytest.raises(ValueError, match=message):
        load(REPORT(0).to_dict() | change)


def test_other_bad_sources_are_explained(tmp_path):
    (cut := tmp_path / "cut.json").write_text(json.dumps(REPORT(0).to_dict())[:50])
    (listed := tmp_path / "list.json").write_text("[1]")
    for source, g, message in (
        (cut, None, "cut.json: it is not whole JSON"),
        (listed, None, "no result"),
        (tmp_path / "gone.json", None, "no file"),
        (tmp_path, None, "cannot read"),
        (7, None, "source is 7"),
        (REPORT(0).to_dict(), ig.Graph.Star(5), "of 4 vertices, and the graph has 5"),
        (REPORT(0).to_dict(), nx.path_graph("abcd"), "no vertex 0"),
    ):
        with pytest.raises(PMIError, match=message):
            load(source, g)


def test_any_damage_gives_a_result_or_a_clear_error():
    draw = random.Random(22)
    g = ig.Graph([(0, 1), (1, 2), (1, 3), (1, 4), (4, 5)], n=7)
    junk = [None, True, -1, 0, 3, 10**30, 0.5, "x", "1/0", [], [[]], [9], [[0, 9]], {}, [{}]]
    refused = 0
    for result in results_of(g, [0], "out", [1, 2, 3, 4, 5, 6]):
        for _ in range(400):
            holder = stored = result.to_dict()
            while True:
                key = draw.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
                if not (
                    isinstance(holder[key], dict | list) and holder[key] and draw.random() < 0.8
                ):
                    break
                holder = holder[key]
            holder[key] = draw.choice(junk)
            if draw.random() < 0.1:
                del holder[key]
            try:
                loaded = load(stored, draw.choice([g, None]))
            except PMIError:
                refused += 1
            else:
                assert loaded.verify(g) in (True, False)
                assert str(loaded)
    assert refused > 1000
