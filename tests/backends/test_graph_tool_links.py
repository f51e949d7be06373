"""These need Debian's graph-tool, so `.ci/run` runs them in an environment of their own."""

import pytest

from igraph_pmi import augment, backbone, failure_bounds, load

gt = pytest.importorskip("graph_tool")


@pytest.mark.parametrize("directed", [False, True])
def test_the_results_about_edges_hold_on_a_filtered_view(directed):
    whole = gt.Graph(directed=directed)
    whole.add_edge_list([(0, 1), (1, 2), (1, 2), (2, 3), (2, 4), (4, 5), (3, 5), (5, 6)])
    g = gt.GraphView(whole, vfilt=lambda vertex: int(vertex) > 0)
    few, many, failures = (ask(g, 1) for ask in (backbone, augment, failure_bounds))
    assert (few.bound, failures.bounds[1, 2], failures.bounds[5, 6]) == (5, 5, 4)
    for result in (few, many, failures):
        assert load(result.to_dict(), g).verify(g)
    whole.add_edge_list(many.edges)
    assert backbone(g, 1).bound == 5
