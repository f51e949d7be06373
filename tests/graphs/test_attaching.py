import igraph as ig
import networkx as nx
import numpy as np
import pytest
from cases import python

import igraph_pmi
from igraph_pmi import PMIError, PMIWarning, attach


def ours(graph_class):
    return {
        name
        for name in igraph_pmi.__all__
        if getattr(graph_class, name, None) is getattr(igraph_pmi, name)
    }


def test_a_class_gets_what_igraph_has_and_its_parent_nothing():
    class Mine(nx.Graph): ...

    attach(Mine)
    attach(Mine)
    assert Mine([(0, 1)]).pmi_bound(0) == 2
    assert ours(Mine) == ours(ig.Graph)
    assert not ours(nx.Graph)


@pytest.mark.parametrize("own", [None, property(lambda _: 7), lambda _: 7])
def test_a_class_keeps_its_own_attribute(own):
    class Mine(type("Parent", (nx.Graph,), {"derived_set": own})): ...

    with pytest.warns(PMIWarning, match="Mine has its own 'derived_set'"):
        attach(Mine)
    assert Mine.derived_set is own
    assert ours(Mine) == ours(ig.Graph) - {"derived_set"}


@pytest.mark.parametrize(
    ("given", "message"), [(nx.Graph(), r"type\(g\)"), (np.ndarray, "takes no new methods")]
)
def test_what_cannot_have_methods_is_refused(given, message):
    with pytest.raises(PMIError, match=message):
        attach(given)


def test_graph_tool_is_awaited_but_never_imported(tmp_path):
    (tmp_path / "graph_tool.py").write_text("class Graph: ...\nloader = type(__loader__).__name__")
    result = python(
        f"import sys; sys.path.insert(0, {str(tmp_path)!r})\n"
        "import importlib.util, igraph_pmi\n"
        "print(bool(importlib.util.find_spec('graph_tool')), 'graph_tool' in sys.modules)\n"
        "import graph_tool\n"
        "print(graph_tool.Graph.pmi_bound is igraph_pmi.pmi_bound, graph_tool.loader)"
    )
    assert result.stdout == "True False\nTrue SourceFileLoader\n", result.stderr
