"""The examples of version 0.2.0. These never change.

A bound may tighten, an open verdict may be decided, and a warning may be new.
"""

import json
from pathlib import Path

import igraph as ig
import pytest

import igraph_pmi
from igraph_pmi._cli import main

HERE = Path(__file__).parent
ZACHARY = ig.Graph.Famous("Zachary")
WATER = str(HERE / "water.csv")
LEADERS = ["Reservoir", "Farm", "Mill Lane"]

pytestmark = pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")


def test_the_readme():
    g, leaders = ZACHARY, [16, 26]
    assert g.pmi_bound(leaders) == 8
    assert g.controllability(leaders).strongly_controllable is False
    assert g.select_leaders(2).bound == 10
    assert len(g.minimum_forcing_set()) == 13
    assert len(g.backbone(leaders).edges) == 7
    assert g.augment(leaders).count >= 390
    assert min(g.failure_bounds(leaders).bounds.values()) >= 8


def test_the_verdict():
    report = ig.Graph.Star(4).controllability(0)
    assert (report.lower, report.upper, report.typical, report.groups) == (2, 2, 4, ((1, 2, 3),))
    assert report.counterexample.weights == (1, 1, 1)
    assert report.counterexample.modes == ({1: 1, 2: -1}, {2: 1, 3: -1})
    assert ig.Graph.Star(4).controllable_rank(0, weights=report.counterexample.weights) == 2
    assert ig.Graph.Ring(6).controllability([0, 2, 4]).strongly_controllable is True


def test_choosing_leaders():
    selection = ZACHARY.select_leaders(3, fixed=[0], candidates=range(20), workers=2)
    assert (selection.leaders[0], selection.bounds, selection.candidates) == (0, (4, 8, 11), 19)
    assert (len(selection.scored), selection.method, selection.targets) == (2, "auto", None)
    scores = ZACHARY.leader_scores(fixed=[0])
    assert (scores[0], scores[7], max(scores.values())) == (4, 8, 8)
    assert ZACHARY.select_leaders(target=3, targets=[5, 6, 7]).bound == 3
    with pytest.raises(ValueError, match="out of reach"):
        ZACHARY.select_leaders(target=20, candidates=[0, 33])


def test_the_fewest_leaders():
    g = igraph_pmi.read_graph(WATER, directed=False)
    fewest = g.minimum_forcing_set()
    assert (len(fewest), fewest.lower_bound, fewest.exact, len(fewest.forces)) == (5, 5, True, 14)
    assert g.controllability(fewest.vertices).strongly_controllable
    cheap = g.minimum_forcing_set(fixed="Reservoir", costs=g.degree(), method="exact")
    assert (len(cheap), cheap.cost, cheap.exact) == (5, 7, True)
    assert {"vertex", "name", "fixed", "cost", "chain"} <= set(cheap.to_frame())


def test_links():
    g = igraph_pmi.read_graph(WATER)
    backbone = g.backbone(LEADERS, keep="lower")
    assert (backbone.bound, len(backbone.edges), backbone.verify(g)) == (16, 13, True)
    assert ig.Graph(19, backbone.edges).controllability(backbone.sequence.leaders).lower == 16
    safe = g.augment(LEADERS, keep="pmi")
    assert (safe.count, safe.verify(g)) == (len(safe.edges), True)
    assert (g + list(safe.edges)).controllability(LEADERS).lower >= safe.bound == 16
    routes = [("Reservoir", "Farm"), ("Reservoir", "Tower"), ("Farm", "Pier")]
    built = g.augment(LEADERS, candidates=routes).edges
    assert [g.vs[pair]["name"] for pair in built] == [["Reservoir", "Farm"]]
    assert len(g.augment(LEADERS, k=3).edges) == 3


def test_failures():
    g = igraph_pmi.read_graph(WATER)
    failures = g.failure_bounds(LEADERS)
    worst = next(iter(failures.bounds))
    assert failures.bound >= 16
    assert failures.bounds[worst] == min(failures.bounds.values()) >= 13
    assert failures.effects[worst] in ("unproven", "lost")
    failures = g.failure_bounds([*LEADERS, "Church", "School", "Depot"])
    assert failures.strongly_controllable
    assert sum(not still for still in failures.verdicts.values()) == 7


def test_storing_tables_and_figures(tmp_path):
    g = igraph_pmi.read_graph(HERE / "water.inp")
    (tmp_path / "report.json").write_text(json.dumps(g.controllability(0).to_dict()))
    report = igraph_pmi.load(tmp_path / "report.json", g)
    assert report.verify(g)
    columns = ["vertex", "name", "role", "place", "witness", "witness_name", "cell", "mode", "sign"]
    assert list(report.to_frame())[: len(columns)] == columns
    assert report.plot(kind="partition", labels=False).has_data()


@pytest.mark.parametrize(
    "command",
    [
        "bound --leaders Farm --targets Pier Depot --mode all --method exact --time-limit 60",
        "select -k 3 --fixed Reservoir --candidates Farm Pier Depot",
        "select --target 10",
        "fewest --fixed Reservoir",
        "backbone --leaders Farm --keep lower",
        "augment --leaders Reservoir Farm -k 3",
        "augment --leaders Reservoir Farm --candidates Reservoir,Farm Farm,Pier",
        "failures --leaders Farm --of vertices --no-directed --format edgelist --header",
    ],
)
def test_the_command_line(command, tmp_path, capsys):
    name, *options = command.split()
    files = ["--csv", str(tmp_path / "table.csv"), "--graphml", str(tmp_path / "g.graphml")]
    assert main([name, WATER, *options, *files, "--json"]) == 0
    (tmp_path / "result.json").write_text(capsys.readouterr().out)
    assert main(["verify", WATER, str(tmp_path / "result.json")]) == 0
    assert ig.Graph.Read_GraphML(files[3]).vcount() == 19
