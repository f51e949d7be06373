"""Choosing leaders by the best lower bound."""

import json
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import igraph as ig
import oracles
import pytest
from cases import connected, random_cases

from igraph_pmi import load
from igraph_pmi._api.forcing import derive
from igraph_pmi._api.lower_bounds import lower_bounds
from igraph_pmi._api.wrapping import barrier_sequence
from igraph_pmi._cli import main
from igraph_pmi._graphs.network import Network
from igraph_pmi._support.budget import Budget

SPARSE = connected(70, 25, seed=1)


def requests(count):
    draw = random.Random(5)
    for g, fixed, mode in random_cases(count, 13, 2, seed=5):
        everything = list(range(g.vcount()))
        candidates = draw.choice([everything, draw.sample(everything, 2 * g.vcount() // 3)])
        yield g, {"mode": mode, "fixed": fixed, "candidates": candidates}


def check(g, selection, mode, fixed, candidates):
    leaders = list(selection.leaders)
    assert leaders[: len(fixed)] == fixed
    assert len(set(leaders)) == len(leaders)
    assert set(leaders) <= {*fixed, *candidates}
    assert selection.verify(g)
    assert list(selection.bounds) == sorted(selection.bounds)
    for count, bound in enumerate(selection.bounds, 1):
        assert bound <= oracles.rank(g.vcount(), oracles.arcs_of(g, mode), leaders[:count])


def test_it_proves_no_less_than_the_defaults_leaders_and_every_bound_is_true():
    for g, options in requests(50):
        k = min(3, len({*options["fixed"], *options["candidates"]}))
        selection = g.select_leaders(k, objective="lower", **options)
        check(g, selection, **options)
        default = g.select_leaders(k, **options).leaders
        assert selection.bound >= g.controllability(default, mode=options["mode"]).lower
        assert g.controllability(selection, mode=options["mode"]).lower >= selection.bound


def test_a_target_takes_no_more_leaders_than_by_default():
    for g, options in requests(40):
        everyone = [*options["fixed"], *options["candidates"]]
        target = 5 * g.controllability(everyone, mode=options["mode"]).barrier // 6
        selection = g.select_leaders(target=target, objective="lower", **options)
        check(g, selection, **options)
        assert selection.bound >= target
        assert len(selection.leaders) <= len(g.select_leaders(target=target, **options).leaders)


def test_linkages_prove_more_with_as_many_leaders_and_as_much_with_fewer():
    selection = SPARSE.select_leaders(5, objective="lower")
    default = SPARSE.select_leaders(5)
    assert len(selection.linkage) == selection.bound >= 1.1 * default.bound
    assert selection.bounds[3] > default.bounds[3]
    for count, bound in enumerate(selection.bounds, 1):
        assert bound <= oracles.rank(70, oracles.arcs_of(SPARSE, "out"), selection.leaders[:count])
    fewer = SPARSE.select_leaders(target=selection.bound - 2, objective="lower")
    assert len(fewer.leaders) < len(SPARSE.select_leaders(target=selection.bound - 2).leaders)
    assert 'objective="lower"' in str(default)
    assert "objective" not in str(selection)


def test_a_target_that_only_a_linkage_reaches():
    edges = [(0, 3), (1, 3), (2, 3), (1, 4), (3, 4), (0, 5), (4, 5), (1, 6), (4, 6), (1, 7), (3, 7)]
    g, options = ig.Graph(edges), {"candidates": [1, 6]}
    with pytest.raises(ValueError, match="together prove 6"):
        g.select_leaders(target=7, **options)
    assert g.select_leaders(target=7, objective="lower", **options).bound == 7
    with pytest.raises(ValueError, match="together prove 7"):
        g.select_leaders(target=8, objective="lower", **options)


def test_with_targets_there_is_no_linkage():
    selection = SPARSE.select_leaders(3, targets=range(30), objective="lower")
    assert selection.linkage is None
    assert selection.verify(SPARSE)
    assert selection.bound == SPARSE.controllability(selection.leaders, targets=range(30)).lower


def test_the_answer_does_not_depend_on_workers_and_survives_a_time_limit():
    alone = SPARSE.select_leaders(3, objective="lower", workers=1)
    with ThreadPoolExecutor(2) as threads:
        for how in ({"workers": 3}, {"executor": threads}):
            assert SPARSE.select_leaders(3, objective="lower", **how) == alone
    assert SPARSE.select_leaders(3, objective="lower", time_limit=0).verify(SPARSE)
    assert SPARSE.select_leaders(target=30, objective="lower", time_limit=0).bound >= 30


def test_it_is_stored_whole_and_false_claims_fail():
    selection = SPARSE.select_leaders(4, objective="lower")
    assert load(json.loads(json.dumps(selection.to_dict())), SPARSE) == selection
    assert pickle.loads(pickle.dumps(selection)) == selection
    others = SPARSE.controllability([0, 1, 2, 3]).linkage
    for change in (
        {"linkage": None},
        {"linkage": others, "bounds": (1, 1, 1, max(len(others), len(selection.sequence)))},
        {"bounds": (*selection.bounds[:-1], selection.bound + 1)},
        {"sequence": replace(selection.sequence, targets=tuple(range(70)))},
    ):
        assert not replace(selection, **change).verify(SPARSE)


def test_a_long_summary_is_cut():
    assert len(str(ig.Graph.Star(900).select_leaders(target=900))) < 700


def test_the_command_takes_the_objective_and_targets(tmp_path, capsys):
    SPARSE.write_edgelist(file := str(tmp_path / "graph.txt"))

    def run(*options):
        assert main(["select", file, "--json", *options]) == 0
        return json.loads(capsys.readouterr().out)

    best = run("-k", "4", "--objective", "lower")
    assert best["linkage"]["size"] == best["bound"] > run("-k", "4")["bound"]
    assert len(run("--target", "2", "--targets", "5", "9")["targets"]) == 2
    assert run("--tar", "12")["bound"] >= 12


def test_the_lower_bounds_start_from_the_sequence_of_a_result():
    """With no time they would end at the greedy's. In another graph only true steps are taken."""
    g = ig.Graph.Lattice([14, 14], circular=False)
    known = g.pmi_sequence([17, 40, 75, 122, 150, 171], method="exact")
    for graph in (g, ig.Graph([*g.get_edgelist(), (0, 100)])):
        network = Network(graph, "out")
        barrier = derive(network, known.leaders)
        fresh, started = (
            lower_bounds(network, barrier, "auto", Budget(0), given=given).last
            for given in (None, known)
        )
        sequence = barrier_sequence(network, barrier, started, "auto")
        assert sequence.verify(graph)
        if graph is g:
            assert len(sequence) == len(known) > len(barrier.members) + len(fresh.sequence)
