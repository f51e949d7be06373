"""Storing, showing and checking the results about edges, on every backend."""

import json
import pickle
from dataclasses import replace
from functools import partial
from itertools import cycle

import igraph as ig
import networkx as nx
import pytest
import rustworkx as rx
from cases import ROOT, connected, in_every_backend
from link_cases import by_levels
from scipy import sparse

from igraph_pmi import PMIError, augment, backbone, failure_bounds, load, read_graph

WATER = read_graph(ROOT / "docs" / "water.csv")
LEADERS = [0, WATER.vs.find("Farm").index]
RING = ig.Graph.Ring(6)


QUESTIONS = {
    "backbone": backbone,
    "backbone of pmi": partial(backbone, keep="pmi", mode="in"),
    "augment": augment,
    "best few": partial(augment, k=3, mode="all"),
    "levels": by_levels,
    "levels of pmi": partial(by_levels, keep="pmi"),
    "edges": failure_bounds,
    "vertices": partial(failure_bounds, of="vertices"),
    "leaders": partial(failure_bounds, of="leaders"),
}


def libraries(directed):
    """One network in each library, with its leaders. Some have a parallel edge."""
    for g, own in in_every_backend(ig.Graph([*WATER.get_edgelist(), (0, 1)], directed=directed)):
        yield g, list(map(own, LEADERS))
    yield sparse.csr_array(g), LEADERS


@pytest.mark.parametrize(("question", "directed"), list(zip(QUESTIONS, cycle([False, True]))))
def test_each_result_is_stored_and_checked_on_every_backend(question, directed):
    bounds = set()
    for g, leaders in libraries(directed):
        result = QUESTIONS[question](g, leaders)
        data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
        assert load(data, g) == result == pickle.loads(pickle.dumps(result))
        assert result.verify(g)
        assert load(data).verify(g)
        bounds.add(result.bound)
    assert len(bounds) == 1


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_stored_result_holds_in_another_order_of_the_graph(question):
    named_edges = [WATER.vs[edge]["name"][::-1] for edge in WATER.get_edgelist()]
    other = ig.Graph.TupleList(named_edges[::-1])
    assert load(QUESTIONS[question](WATER, LEADERS).to_dict(), other).verify(other)


def test_the_pairs_suit_each_library():
    for g, leaders in list(libraries(directed=True))[:3]:
        new, needed = augment(g, leaders), backbone(g, leaders)
        spare = [p for p, effect in failure_bounds(g, leaders).effects.items() if effect == "kept"]
        add, delete = {
            ig.Graph: ("add_edges", "delete_edges"),
            nx.MultiDiGraph: ("add_edges_from", "remove_edges_from"),
            rx.PyDiGraph: ("add_edges_from_no_data", "remove_edges_from"),
        }[type(g)]
        getattr(g, add)(new.edges)
        getattr(g, delete)([pair for pair in spare if pair not in needed.edges])
        assert backbone(g, leaders).bound >= new.bound


@pytest.mark.parametrize("question", ["backbone", "best few", "levels", "edges", "vertices"])
def test_each_result_can_be_shown(question):
    result = QUESTIONS[question](WATER, LEADERS)
    assert "Reservoir, Farm" in repr(result)
    assert "Reservoir, Farm" in result._repr_html_()
    drawn = [
        part for each in result._picture().highlights for part in (*each.edges, *each.vertices)
    ]
    if question in ("edges", "vertices"):
        fallen = {key for key, bound in result.bounds.items() if bound < result.bound}
        assert set(drawn) == fallen | {key for key, count in result.cut_off.items() if count}
    else:
        assert tuple(drawn) == (augment(WATER, LEADERS) if question == "levels" else result).edges
    if question.startswith("levels"):
        with pytest.raises(PMIError, match="are listed"):
            result.to_frame()
    else:
        rows = result.edges if hasattr(result, "edges") else result.bounds
        assert len(result.to_frame()) == len(rows)


def test_the_summary_of_failures_says_how_many_cuts_keep_the_bound():
    """The leader's branches have two vertices and one, and the bound needs only the first."""
    lines = dict(ig.Graph([(0, 1), (1, 2), (0, 3)]).failure_bounds(0)._summary().lines)
    assert lines["cut off"].startswith("3 of 3 single failures cut vertices off")
    assert lines["cut off"].endswith("; the bound is kept for 1 of these")
    assert lines["bound kept"] == "for 1 of 3 single failures"
    assert lines["lowest bounds"] == "2 if (0, 1) fails; 2 if (1, 2) fails"


def accepted(data, g):
    try:
        return load(data, g).verify(g)
    except PMIError:
        return False


def changed(data, path, value):
    data = json.loads(json.dumps(data))
    place = data
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return data


@pytest.mark.parametrize("keep", ["barrier", "pmi"])
def test_a_false_backbone_is_rejected(keep):
    few = backbone(WATER, LEADERS, keep=keep)
    spare = next(edge for edge in WATER.get_edgelist() if edge not in few.edges)
    assert replace(few, edges=(*few.edges, spare)).verify(WATER)
    for at in range(len(few.edges)):
        assert not replace(few, edges=(*few.edges[:at], *few.edges[at + 1 :])).verify(WATER)
    for extra in (tuple(LEADERS), few.edges[0][::-1]):
        assert not replace(few, edges=(*few.edges, extra)).verify(WATER)
    assert not replace(few, bound=few.bound + 1).verify()
    assert not few.verify(ig.Graph([*WATER.get_edgelist(), (0, 12)]))


@pytest.mark.parametrize("keep", ["barrier", "pmi"])
def test_a_false_augmentation_is_rejected(keep):
    everything = WATER.complementer(loops=False).get_edgelist()
    many = augment(WATER, LEADERS, keep=keep, candidates=everything)
    unsafe = sorted(set(everything) - set(many.edges))[::7]
    for extra in (*unsafe, many.edges[0][::-1], (0, 1), (5, 5)):
        assert not replace(many, edges=(*many.edges, extra), count=many.count + 1).verify(WATER)
    assert not replace(many, count=many.count + 1).verify()
    best = augment(WATER, LEADERS, keep=keep, k=2)
    assert not replace(best, kirchhoff_before=best.kirchhoff_before + 1).verify(WATER)
    assert not replace(best, kirchhoff_after=best.kirchhoff_after - 1).verify(WATER)
    assert not accepted(changed(best.to_dict(), ["bound"], best.bound + 1), WATER)


@pytest.mark.parametrize("keep", ["barrier", "pmi"])
def test_false_levels_are_rejected_even_with_the_count_that_they_give(keep):
    data = by_levels(WATER, LEADERS, keep=keep).to_dict()
    assert not accepted(changed(data, ["count"], data["count"] + 1), WATER)
    row = data["levels"]["rows"][0]
    lies = {
        "too low a level": [min(level, 1) for level in row],
        "rises by more": [2 * level for level in row],
        "not at level 0" if keep == "pmi" else "rises by": [level + 1 for level in row],
    }
    for fault, lie in lies.items():
        lie = [min(level, len(row)) for level in lie]
        assert fault in load(changed(data, ["levels", "rows", 0], lie), WATER)._fault(WATER)
    assert not accepted(changed(data, ["levels", "rows", 0], row[1:]), WATER)
    twice = changed(data, ["levels", "vertices", 0], data["levels"]["vertices"][1])
    assert not accepted(twice, WATER)


@pytest.mark.parametrize("of", ["edges", "vertices", "leaders"])
@pytest.mark.parametrize(("g", "leaders"), [(WATER, LEADERS), (RING, [0, 1]), (RING, [0, 2, 4])])
def test_each_false_claim_of_a_failure_is_rejected(g, leaders, of):
    found = failure_bounds(g, leaders, of=of)
    goal = min(g.vcount() - (of == "vertices"), g.controllability(leaders).lower)

    def claiming(key, bound, effect, cut=None):
        verdict = {"kept": True, "lost": False}.get(effect) if found.strongly_controllable else None
        bounds = dict(sorted({**found.bounds, key: bound}.items(), key=lambda item: item[1]))
        effects = {each: effect if each == key else found.effects[each] for each in bounds}
        verdicts = {each: verdict if each == key else found.verdicts[each] for each in bounds}
        cut_off = {each: found.cut_off[each] for each in bounds}
        cut_off |= {} if cut is None else {key: cut}
        lie = replace(found, bounds=bounds, effects=effects, verdicts=verdicts, cut_off=cut_off)
        return lie.verify(g)

    for key, bound in list(found.bounds.items())[:: 1 + len(found.bounds) // 7]:
        effect = found.effects[key]
        assert claiming(key, bound, effect)
        assert not claiming(key, bound + 1, "kept" if bound + 1 >= goal else effect)
        assert effect == "lost" or not claiming(key, min(bound, goal - 1), "lost")
        assert not claiming(key, bound, effect, found.cut_off[key] + 1)
        assert not found.cut_off[key] or not claiming(key, bound, effect, found.cut_off[key] - 1)
    assert not found._proofs or not replace(found, _proofs={}).verify(g)
    fewer = {
        k: dict(list(getattr(found, k).items())[1:])
        for k in ("bounds", "effects", "verdicts", "cut_off")
    }
    assert not replace(found, **fewer).verify(g)
    assert not replace(found, n=found.n + 1).verify(g)
    assert not replace(found, _backbone=found._backbone[1:]).verify(g)


def test_false_verdicts_and_proofs_of_failures_are_rejected():
    data = failure_bounds(RING, [0, 1], of="leaders").to_dict()
    assert data["verdicts"] == [False, False]
    assert not accepted(changed(data, ["verdicts", 0], True), RING)
    assert not accepted(changed(data, ["strongly_controllable"], False), RING)
    assert not accepted(changed(data, ["proofs", 0, "minus"], []), RING)
    assert not accepted(changed(data, ["proofs", 0, "changes"], []), RING)
    assert not accepted(changed(data, ["proofs", 0, "plus"], [99]), RING)
    star = ig.Graph.Star(3)
    data = failure_bounds(star, 0, of="leaders").to_dict()
    assert not accepted(data | {"strongly_controllable": True, "verdicts": [False]}, star)


@pytest.mark.parametrize("directed", [False, True])
def test_a_pair_stands_for_both_directions_only_where_the_graph_says_so(directed):
    path = ig.Graph([(0, 1), (1, 2)], directed=directed)
    data = failure_bounds(path, 0).to_dict()
    assert data["either_way"] is not directed
    assert accepted(data, path)
    assert not accepted(data | {"either_way": directed}, path)


def test_a_stored_failure_holds_only_what_it_changes():
    """A comb, whose long spine is nearly all of each proof."""
    g = ig.Graph([*((v, v + 1) for v in range(39)), *((v, v + 40) for v in range(40))])
    found = failure_bounds(g, [0, 39])
    proofs = [proof for proof in found.to_dict()["proofs"] if proof]
    assert len(proofs) >= 30
    assert sum(len(proof.get("changes", ())) for proof in proofs) < found.bound * len(proofs) / 2


def test_false_linkages_of_failures_are_rejected():
    g, leaders = connected(18, 12, 20).simplify(), [17, 9, 4, 12]
    data = failure_bounds(g, leaders).to_dict()
    assert accepted(data, g)
    assert not accepted(data | {"linkage": None}, g)
    assert not accepted(data | {"bound": data["bound"] + 1}, g)
    assert not accepted(data | {"bound": data["bound"] + 1, "no_fort": True}, g)
    rerouted = [at for at, proof in enumerate(data["proofs"]) if proof and "linkage" in proof]
    assert rerouted
    for at in rerouted[:4]:
        # Unchanged, the paths still take the failed edge.
        for lie in ({"arcs": [], "ends": []}, {"arcs": [leaders[:2], leaders[1::-1]], "ends": []}):
            assert not accepted(changed(data, ["proofs", at, "linkage"], lie), g)
        assert not accepted(changed(data, ["proofs", at], {"no_fort": True}), g)


def test_a_proof_about_targets_names_only_targets():
    g = ig.Graph([(0, 1), (0, 2), (1, 3), (2, 4), (1, 2), (4, 5)])
    found = failure_bounds(g, 0, targets=[1, 3, 5])
    data, at = found.to_dict(), list(found.bounds).index((4, 5))
    assert found.verify(g)
    assert not accepted(changed(data, ["proofs", at], {"plus": [1], "minus": [2]}), g)
    assert not accepted(changed(data, ["cut_off", list(found.bounds).index((2, 4))], 2), g)
