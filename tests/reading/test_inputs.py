"""Small files of the kinds that are easily read as another graph."""

import warnings
from pathlib import Path

import pytest

from igraph_pmi import PMIError, PMIWarning, read_graph

INPUTS = Path(__file__).with_name("inputs")

# Vertices, simple edges, direction, and a warning on reading or at the first bound.
READ = {
    "adjlist_numbers.adjlist": (6, 6, False, ""),
    "biogrid_tab.txt": (4, 3, False, "does not say"),
    "bip.konect": (4, 2, False, "bipartite"),
    "cytoscape_repeated_key.graphml": (2, 1, True, ""),
    "directed_1.graphml": (3, 2, True, ""),
    "dynamic.konect": (3, 1, False, "last state"),
    "epanet.inp": (3, 2, False, ""),
    "first_edge_silent.konect": (6, 4, False, ""),
    "foodweb_rectangular.csv": (4, 4, True, "row to its column"),
    "foodweb_rectangular_tall.csv": (5, 5, True, "row to its column"),
    "foodweb_square_other_labels.csv": (6, 6, True, "row to its column"),
    "graph6.g6": (4, 3, False, ""),
    "header_pre_post.csv": (3, 3, True, ""),
    "header_tf_target.csv": (3, 3, True, ""),
    "id_first_bus0_bus1.csv": (4, 3, False, "does not say"),
    "key_for_all.graphml": (3, 2, False, "weights are"),
    "matpower.m": (3, 2, False, ""),
    "metis.graph": (5, 6, False, ""),
    "nan_diag.csv": (4, 3, False, ""),
    "nested_groups.graphml": (4, 2, False, ""),
    "nx_grid_edgelist.txt": (4, 4, False, "does not say"),
    "pajek_multi.net": (3, 2, True, "union"),
    "pandapower_line.csv": (4, 2, False, "out of service"),
    "r_prefix_columns.csv": (4, 3, False, ""),
    "sif_spaces_chain.sif": (4, 3, False, "does not say"),
    "sif_tabs.sif": (4, 3, False, "does not say"),
    "signed_konect4.txt": (4, 3, True, "weights are"),
    "snap_directed.txt": (4, 3, True, ""),
    "square.konect": (3, 3, True, ""),
    "sym_isolated.konect": (4, 2, False, ""),
    "toy.lgl": (3, 3, False, "does not say"),
    "yed_labels.graphml": (2, 1, True, ""),
    "zero_weight_long.csv": (4, 4, False, "'value' has 0"),
}
REFUSED = {
    "counts_typo.txt": "looks like counts",
    "cytoscape_edge_table.csv": "Cytoscape table",
    "gephi_localised_type.csv": "'Orienté'.*directed=",
    "hyperedge.graphml": "hyperedge",
    "incidence.txt": "incidence matrix",
    "matrix_header_only.csv": "header with no rows.*columns=",
    "nx_adjlist_spaces.adjlist": "'new farm'.*format=",
    "pajek_nan.net": "line 3 ",
    "pajek_stops.net": "line 4 .*edges would be lost",
    "psse.raw": "PSS/E",
    "road_full.tntp": "TNTP",
}


def test_every_input_is_listed():
    assert {path.name for path in INPUTS.iterdir()} == READ.keys() | REFUSED.keys()


@pytest.mark.parametrize("name", READ)
def test_an_input_is_read(name):
    *counts, warning = READ[name]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PMIWarning)
        g = read_graph(INPUTS / name)
        if "weight" in g.edge_attributes():
            g.zero_forcing_bound(g.vs[:1])
    assert [g.vcount(), g.simplify().ecount(), g.is_directed()] == counts
    said = [str(item.message) for item in caught if item.category is PMIWarning]
    assert any(warning in message for message in said) if warning else not said


@pytest.mark.parametrize("name", REFUSED)
def test_an_input_is_refused(name):
    with pytest.raises(PMIError, match=REFUSED[name]):
        read_graph(INPUTS / name)
