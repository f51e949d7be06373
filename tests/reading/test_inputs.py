"""Small files of the kinds that are easily read as another graph."""

import warnings
from pathlib import Path

import pytest

from igraph_pmi import PMIError, PMIWarning, read_graph, sniff

INPUTS = Path(__file__).with_name("inputs")

# Vertices, simple edges, direction, and a warning on reading or at the first bound.
READ = {
    "adjlist_numbers.adjlist": (6, 6, False, ""),
    "biogrid_tab.txt": (4, 3, False, "does not say"),
    "bip.konect": (4, 2, False, "bipartite"),
    "comment_mentions_undirected.txt": (4, 3, False, "does not say"),
    "corner_cols_regulate.csv": (4, 3, True, "from its column to its row"),
    "cytoscape_flat.json": (3, 2, False, "does not say"),
    "cytoscape_repeated_key.graphml": (2, 1, True, ""),
    "directed_1.graphml": (3, 2, True, ""),
    "dynamic.konect": (3, 1, False, "last state"),
    "epanet.inp": (3, 2, False, ""),
    "epanet_control_closes.inp": (3, 2, False, "a control or a rule closes"),
    "epanet_control_disabled.inp": (3, 1, False, "has closed"),
    "epanet_control_zero.inp": (3, 1, False, "has closed"),
    "epanet_cv.inp": (3, 2, False, "check valve"),
    "epanet_extra_token.inp": (3, 1, False, "has closed"),
    "epanet_nbsp.inp": (3, 2, False, ""),
    "epanet_status_number.inp": (3, 1, False, "has closed"),
    "extra_column_tf.csv": (4, 3, False, "does not say"),
    "extra_columns_years.csv": (4, 3, False, "does not say"),
    "first_edge_silent.konect": (6, 4, False, ""),
    "foodweb_rectangular.csv": (4, 4, True, "row to its column"),
    "foodweb_rectangular_tall.csv": (5, 5, True, "row to its column"),
    "foodweb_square_other_labels.csv": (6, 6, True, "row to its column"),
    "gap_junction_once.tsv": (4, 4, True, "acts both ways"),
    "gexf_networkx_multigraph.gexf": (3, 2, False, ""),
    "gexf_node_times.gexf": (3, 2, False, "over time"),
    "gml_gephi_word_ids.gml": (2, 1, False, ""),
    "graph6.g6": (4, 3, False, ""),
    "graphology_id_attr2.json": (2, 1, True, ""),
    "header_pre_post.csv": (3, 3, True, ""),
    "header_tf_target.csv": (3, 3, True, ""),
    "id_first_bus0_bus1.csv": (4, 3, False, "does not say"),
    "jgf_default_directed.json": (3, 2, True, ""),
    "key_for_all.graphml": (3, 2, False, "weights are"),
    "labels_last_column.csv": (3, 2, False, ""),
    "matpower.m": (3, 2, False, ""),
    "matpower_spaced2.m": (3, 2, False, ""),
    "matrix_group_bands.xlsx": (4, 4, True, "skipped as a heading"),
    "matrix_number_header.csv": (4, 3, False, ""),
    "metis.graph": (5, 6, False, ""),
    "metis_ncon0.graph": (3, 2, False, ""),
    "nan_diag.csv": (4, 3, False, ""),
    "nested_groups.graphml": (4, 2, False, ""),
    "nx_digraph_directed_false.json": (3, 2, True, ""),
    "nx_grid_edgelist.txt": (4, 4, False, "does not say"),
    "pajek_from_zero.net": (3, 2, True, ""),
    "pajek_multi.net": (3, 2, True, "union"),
    "pajek_remark.net": (3, 3, False, ""),
    "pajek_word_ids.net": (3, 2, True, ""),
    "pandapower_line.csv": (4, 2, False, "out of service"),
    "r_prefix_columns.csv": (4, 3, False, ""),
    "sif_hash2.sif": (4, 3, False, "does not say"),
    "sif_numeric_targets.sif": (4, 3, False, "does not say"),
    "sif_spaces_chain.sif": (4, 3, False, "does not say"),
    "sif_tabs.sif": (4, 3, False, "does not say"),
    "sign_in_type_column.csv": (4, 3, True, "positive weights only"),
    "signed_konect4.txt": (4, 3, True, "weights are"),
    "snap_directed.txt": (4, 3, True, ""),
    "square.konect": (3, 3, True, ""),
    "state_matrix.csv": (3, 2, True, 'mode="in"'),
    "switch_closed_false.csv": (4, 2, False, "'closed' marks"),
    "sym_isolated.konect": (4, 2, False, ""),
    "total_row.csv": (3, 2, False, "holds totals"),
    "toy.lgl": (3, 3, False, "does not say"),
    "type_synapse.csv": (4, 3, False, "does not say"),
    "types_row_roads.csv": (4, 3, False, "types or units"),
    "upper_triangle.csv": (4, 5, False, "one triangle"),
    "weight_thousands.csv": (3, 2, True, "such as -1200.5"),
    "weights_like_neighbours.txt": (4, 4, False, 'format="edgelist"'),
    "xlsx_merged.xlsx": (4, 3, False, "does not say"),
    "yed_labels.graphml": (2, 1, True, ""),
    "zero_weight_long.csv": (4, 4, False, "'value' has 0"),
}
REFUSED = {
    "boolean_model.cnet": "Boolean model",
    "counts_typo.txt": "looks like counts",
    "cytoscape_edge_table.csv": "Cytoscape table",
    "edge_index_two_rows.csv": "transposed",
    "gephi_localised_type.csv": "'Orienté'.*directed=",
    "hyperedge.graphml": "hyperedge",
    "incidence.txt": "incidence matrix",
    "json_positions.json": "positions",
    "matpower_logical.m": "code .* may change",
    "matpower_var_col.m": "code .* may change",
    "matrix_header_only.csv": "header with no rows.*columns=",
    "mtx_no_size_line.mtx": 'format="edgelist"',
    "nx_adjlist_spaces.adjlist": "'new farm'.*format=",
    "pajek_nan.net": "line 3 ",
    "psse.raw": "PSS/E",
    "road_full.tntp": "TNTP",
    "sheet_hint_readme.xlsx": 'part="links"',
    "swarm_config.yaml": "YAML",
}


def whole(g):
    attributes = {name: repr(g.es[name]) for name in g.edge_attributes()}
    return g.is_directed(), g.vs["name"], g.get_edgelist(), attributes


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


@pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")
@pytest.mark.parametrize(
    ("name", "options", "first_edge"),
    [
        ("corner_cols_regulate.csv", {}, ["GA1", "GB2"]),
        ("extra_column_tf.csv", {}, ["a", "b"]),
        ("extra_columns_years.csv", {}, ["a", "b"]),
        ("pajek_word_ids.net", {}, ["YCD2", "YAB1"]),
        ("type_synapse.csv", {}, ["N1", "N2"]),
        # With the options that their refusals suggest.
        ("mtx_no_size_line.mtx", {"format": "edgelist"}, ["2", "1"]),
        ("sheet_hint_readme.xlsx", {"part": "links"}, ["a1", "b1"]),
    ],
)
def test_the_ends_are_the_right_ones(name, options, first_edge):
    g = read_graph(INPUTS / name, **options)
    assert g.vs[g.es[0].tuple]["name"] == first_edge


@pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")
@pytest.mark.parametrize("name", READ)
def test_an_input_is_replayed_with_no_guess(name):
    options = sniff(INPUTS / name).options
    assert whole(read_graph(INPUTS / name, **options)) == whole(read_graph(INPUTS / name))
    assert {choice.basis for choice in sniff(INPUTS / name, **options).choices.values()} == {
        "given"
    }
