"""What a report says, and the stored reports that must be refused."""

import pickle
import random
from dataclasses import replace

import igraph as ig
import pytest

from igraph_pmi import load


def lines_of(result):
    title, *lines = str(result).splitlines()
    return title, {name.strip(): text.strip() for name, text in (x.split(":", 1) for x in lines)}


def test_a_report_leads_with_the_verdict_and_keeps_worst_and_typical_weights_apart():
    title, lines = lines_of(ig.Graph.Famous("Zachary").controllability([0, 33], method="exact"))
    assert title == (
        "Not strongly controllable. Steerable whatever the weights: at least 7 of 34 dimensions"
    )
    assert lines["at the worst weights"].startswith("between 7 and ")
    assert lines["at typical weights"] == "all 34 can be steered"
    assert 'select_leaders(k, objective="lower")' in lines["to prove more"]
    assert "minimum_forcing_set()" in lines["to steer all"]


def test_a_report_gives_no_advice_that_cannot_help():
    title, lines = lines_of(ig.Graph.Ring(4, circular=False).controllability(0))
    assert title == "Strongly controllable. Steerable whatever the weights: all 4 dimensions"
    assert list(lines) == ["leaders", "lower bounds"]
    _, lines = lines_of(ig.Graph.Star(4).controllability(0))
    assert lines["at the worst weights"] == "exactly 2 can be steered"
    assert "to prove more" not in lines


def test_components_without_a_leader_are_counted():
    draw = random.Random(25)
    for _ in range(40):
        edges = [(draw.randrange(30), draw.randrange(30)) for _ in range(draw.randrange(30))]
        g, leaders = ig.Graph(30, edges, directed=draw.random() < 0.5), draw.sample(range(30), 2)
        count = sum(not set(part) & set(leaders) for part in g.connected_components("weak"))
        stored = g.controllability(leaders).to_dict()
        assert stored["leaderless_components"] == count
        assert not load(stored | {"leaderless_components": count - 1 if count else 1}).verify(g)
    _, lines = lines_of(ig.Graph([(0, 1), (2, 3)], n=5).controllability(0))
    assert lines["reached by no leader"] == "2, 3, 4; 2 components of the graph have no leader"


def test_a_target_listed_twice_cannot_turn_the_verdict():
    g = ig.Graph.Ring(3, circular=False)
    report = g.controllability(0, targets=[1, 2])
    stored = report.to_dict() | {"targets": [1, 2, 2], "strongly_controllable": False}
    stored["sequence"]["targets"] = [1, 2, 2]
    with pytest.raises(ValueError, match="a target is listed twice"):
        load(stored, g)
    assert not replace(report.sequence, targets=(1, 2, 2)).verify()


@pytest.mark.parametrize("gone", [["pmi_vertices"], ["pmi_vertices", "combined_vertices"]])
def test_a_bound_cannot_be_raised_by_deleting_its_proof(gone):
    stored = ig.Graph.Famous("Zachary").controllability([0, 33]).to_dict()
    stored = {key: value for key, value in stored.items() if key not in gone}
    with pytest.raises(ValueError, match="pmi"):
        load(stored | {"pmi": stored["combined"]})


def test_a_pickle_holds_no_solver():
    report = ig.Graph.Famous("Zachary").controllability([0, 33])
    assert b"_solvers" not in (data := pickle.dumps(report))
    assert pickle.loads(data).counterexample == report.counterexample
