"""The same text, spelled for each front end."""

import igraph as ig
import pytest

from igraph_pmi._support.spelling import call, setting, spelled_for, vertex, vertices_called


@pytest.mark.parametrize(
    ("language", "texts"),
    [
        ("python", ["header=False", "columns=(1, 2)", 'select_leaders(k, mode="in")', "0"]),
        ("shell", ["--no-header", "--columns 1 2", "igraph-pmi select -k K --mode in", "0"]),
        ("r", ["header = FALSE", "columns = c(1, 2)", 'select_leaders(k, mode = "in")', "1"]),
    ],
)
def test_options_calls_and_ids_are_spelled_for_their_reader(language, texts):
    with spelled_for(language):
        options = [setting("header", False), setting("columns", (1, 2))]
        assert [*options, call("select_leaders", "k", mode="in"), vertex(0)] == texts
        assert vertex("0") == "'0'"


def test_summaries_for_r_count_from_one_or_use_its_names():
    sequence = ig.Graph([(0, 1)]).pmi_sequence(0)
    with spelled_for("r"):
        assert "vertices:  1, 2\n" in str(sequence)
        with vertices_called(["a", "a"]):
            assert "vertices:  a, a\n" in str(sequence)
    assert "vertices:  0, 1\n" in str(sequence)
