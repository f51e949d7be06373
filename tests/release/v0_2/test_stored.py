"""What version 0.2.0 stored still opens, whole. The files here never change."""

import json
import os
import pickle
import runpy
import shutil
import subprocess
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import igraph_pmi

HERE = Path(__file__).parent
ASKED = runpy.run_path(str(HERE / "questions.py"))
STORED = [json.loads(line) for line in (HERE / "stored.jsonl").read_text().splitlines()]

pytestmark = pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")
each_question = pytest.mark.parametrize(
    "at",
    range(len(STORED)),
    ids=[f"{graph} {function}" for graph, function, *_ in ASKED["QUESTIONS"]],
)


def graph_of(at):
    return ASKED["GRAPHS"][ASKED["QUESTIONS"][at][0]]


def only_keys_of(model, data):
    if not isinstance(model, dict):
        return data
    return {key: only_keys_of(value, data[key]) for key, value in model.items()}


@cache
def unpickled():
    return pickle.loads((HERE / "results.pickle").read_bytes())


@each_question
def test_json_loads_verifies_and_writes_the_same_values(at):
    g, stored = graph_of(at), STORED[at]
    too_many_edges = stored.get("levels") is not None
    for result in (igraph_pmi.load(stored), igraph_pmi.load(stored, g)):
        assert result.verify(g)
        assert result.to_dict() == stored
        if not too_many_edges:
            assert only_keys_of(stored, replace(result).to_dict()) == stored  # from its attributes
        assert str(result)
        assert result._repr_html_()
    if not too_many_edges:
        assert len(result.to_frame())


@each_question
@pytest.mark.skipif(np.lib.NumpyVersion(np.__version__) < "1.26.1", reason="pickled by numpy 2")
def test_pickles_open(at):
    result = unpickled()[at]
    assert result.verify(graph_of(at))
    assert only_keys_of(STORED[at], result.to_dict()) == STORED[at]
    assert str(result)


@each_question
def test_the_same_question_gets_json_with_all_the_old_keys(at):
    _, function, arguments, options = ASKED["QUESTIONS"][at]
    today = getattr(igraph_pmi, function)(graph_of(at), *arguments, **options).to_dict()
    assert today.keys() >= STORED[at].keys()
    assert today.get("lower", 0) >= STORED[at].get("lower", 0)
    assert today.get("upper", 0) <= STORED[at].get("upper", 0)


def test_results_saved_from_r_open():
    installed = ["Rscript", "-e", "library(igraphpmi)"]
    if not shutil.which("Rscript") or subprocess.run(installed, capture_output=True).returncode:
        pytest.skip("the R package is not installed")
    code = """
        library(igraphpmi)
        pdf(NULL)
        for (result in readRDS("results.rds")) {
          stopifnot(verify(result), nrow(as.data.frame(result)) > 0)
          stopifnot(length(capture.output(print(result), print(summary(result)))) > 2)
          plot(result)
          write_result(result, tempfile())
          cat("opened\n")
        }
    """
    environment = {**os.environ, "RETICULATE_PYTHON": sys.executable}
    run = subprocess.run(
        ["Rscript", "-"], input=code, text=True, capture_output=True, env=environment, cwd=HERE
    )
    assert run.stdout.count("opened") == 15, run.stderr
