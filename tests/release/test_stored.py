"""What version 0.1.0 stored still opens, whole. The files here never change."""

import json
import pickle
import runpy
from dataclasses import replace
from pathlib import Path

import igraph as ig
import numpy as np
import pytest

import igraph_pmi

HERE = Path(__file__).parent
GRAPHS = {
    name: g for name, (g, *_) in runpy.run_path(str(HERE / "released_graphs.py"))["GRAPHS"].items()
} | {None: None, "large star": ig.Graph.Star(220)}
STORED = [json.loads(line) for line in (HERE / "stored.jsonl").read_text().splitlines()]


def only_keys_of(model, data):
    if not isinstance(model, dict):
        return data
    return {key: only_keys_of(value, data[key]) for key, value in model.items()}


@pytest.mark.parametrize("entry", STORED, ids=lambda e: f"{e['graph']} {e['result']['kind']}")
def test_json_loads_verifies_and_writes_the_same_values(entry):
    g, stored = GRAPHS[entry["graph"]], entry["result"]
    for result in (igraph_pmi.load(stored), igraph_pmi.load(stored, g)):
        assert result.verify(g)
        assert result.to_dict() == stored
        assert only_keys_of(stored, replace(result).to_dict()) == stored  # from its attributes
        assert str(result)
        assert result._repr_html_()
    assert len(result.to_frame())


def test_todays_json_only_adds_keys():
    g, leaders = GRAPHS["named"], ["well", "spare"]
    results = [g.pmi_sequence(leaders), g.controllability(leaders), g.select_leaders(2)]
    for result, entry in zip(results, STORED, strict=False):
        assert only_keys_of(entry["result"], result.to_dict()) == entry["result"]


def test_a_selection_without_a_sequence_is_checked_by_zero_forcing():
    selection = igraph_pmi.load(STORED[-1]["result"])
    assert selection.sequence is None
    assert not selection.verify(ig.Graph.Full(220))


@pytest.mark.skipif(np.lib.NumpyVersion(np.__version__) < "1.26.1", reason="pickled by numpy 2")
def test_pickles_open():
    results = pickle.loads((HERE / "results.pickle").read_bytes())
    for result, entry in zip(results, STORED, strict=False):
        assert result.verify(GRAPHS["named"])
        assert only_keys_of(entry["result"], result.to_dict()) == entry["result"]
        assert "well" in str(result)
        assert result.plot().has_data()
