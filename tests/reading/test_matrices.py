import math

import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning

BANNER = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1,0\nb,0,0,2.5\nc,0,0,0\n",
        "name;c;b;a\na;;1;\nb;2,5;;\nc;;;\n",
        '"a" "b" "c"\n"a" 0 1 0\n"b" 0 0 1\n"c" 0 0 0\n',
        "c,b,a,\n0,1,0,a\n1,0,0,b\n0,0,0,c\n",
        ',a,b,c\na,0,"1,200.5",0\nb,0,0,1 200\nc,0,0,0\n',
        "a,b,c\n0,1,0\n0,0,1\n0,0,0\n",
        "a\t0\t1\t0\nb\t0\t0\t1\nc\t0\t0\t0\n",
        ",a,b,c\na,-,TRUE,FALSE\nb,FALSE,-,TRUE\nc,FALSE,FALSE,-\n",
    ],
)
def test_labelled_matrices(read, text):
    assert shape(read(text)) == from_edges("ab", "bc", directed=True)


@pytest.mark.parametrize(
    "text",
    [
        '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n',
        '"V1" "V2" "V3"\n"1" 0 1 0\n"2" 1 0 1\n"3" 0 1 0\n',
        "1,2,3\n0,1,0\n1,0,1\n0,1,0\n",
    ],
)
def test_matrices_as_r_and_pandas_write_them(read, text):
    assert shape(read(text)) == from_edges("12", "23")


def test_rows_and_columns_may_encode_an_accent_differently(read):
    text = ",a,e\u0301,c\na,0,1,0\né,1,0,1\nc,0,1,0\n"
    assert shape(read(text)) == from_edges("aé", "éc")


def test_a_bare_symmetric_matrix_is_undirected_unless_told(read):
    text = "0 1 0 0\n1 0 3 0\n0 3 0 0\n0 0 0 0\n"
    assert shape(read(text)) == from_edges("01", "12", isolated="3")
    assert read(text, directed=True).ecount() == 4
    with pytest.warns(PMIWarning, match="skipped as a heading"):
        assert read(f"Who knows whom\n{text}").ecount() == 2


@pytest.mark.parametrize(
    ("text", "arcs"), [("1 2 5\n2 3 1\n3 1 7\n", 9), ("0 1 1\n1 0 1\n0 2 0\n", 5)]
)
def test_a_square_table_that_could_be_either_asks_for_the_format(read, text, arcs):
    with pytest.raises(ValueError, match=r'edges or a matrix; give .*format="edgelist"'):
        read(text)
    assert read(text, format="edgelist").ecount() == 3
    assert read(text, format="adjacency").ecount() == arcs


@pytest.mark.parametrize(
    ("text", "directed"),
    [
        ("coordinate pattern symmetric\n% note\n4 4 2\n2 1\n3 2\n", False),
        ("coordinate real general\n4 4 5\n1 2 1\n2 1 1\n2 3 2\n3 2 2\n1 4 0\n", False),
        ("coordinate complex general\n4 4 2\n1 2 0 1\n2 3 1 0\n", True),
        ("array real general\n4 4\n" + "\n".join("0000100001000000"), True),
        ("array integer symmetric\n4 4\n" + "\n".join("0100010000"), False),
    ],
)
def test_matrix_market(read, text, directed):
    assert shape(read(BANNER + text)) == from_edges("12", "23", directed=directed, isolated="4")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1 0 0\n1 0 1\n0 1 0 1\n0 0 1 0\n", "line 2 .* does not have 4 cells"),
        ("0 1 0 0 1\n1 0 1 0 0\n0 1 0 1 0\n0 0 1 0 1\n", "4 rows of 5 cells"),
        (",a,b\na,0,?\nb,1,0\n", r"line 2 has '\?'"),
        (",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nC,0,1,0,1\nd,0,0,1,0\n", "line 4 has the label 'C'"),
        ("b,,a,c\n1,a,0,0\n0,b,1,1\n1,c,0,0\n", "seems to be a matrix"),
        (BANNER + "coordinate real general\n2 3 1\n1 2 1\n", "square"),
        (BANNER + "coordinate real general\n2 2 2\n1 2 1\n", "promises 2 entries, but 1"),
        (BANNER + "coordinate real general\n2 2 1\n1 3 1\n", "line 3 .* from 1 to 2"),
        (BANNER + f"coordinate real general\n{10**12} {10**12} 0\n", "claims 1000000000000"),
    ],
)
def test_a_fault_is_named(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        ",b,c\na,1,0\nb,0,2\n",
        "prey\tc\tb\na\t\t1\nb\t1\n",
        '"b" "c"\n"a" 1 0\n"b" 0 1\n',
        ",b,c,a\na,1,0,0\nb,0,1,0\n",
        ",b,c\na,1,0\nb,0,1\nc,0,0\n",
    ],
)
def test_a_matrix_is_a_graph_on_the_union_of_its_labels(read, text):
    with pytest.warns(PMIWarning, match="from its row to its column; give directed=True"):
        assert shape(read(text)) == from_edges("ab", "bc", directed=True)
    assert shape(read(text, directed=False)) == from_edges("ab", "bc")


@pytest.mark.parametrize(
    "text",
    [
        '"","a.1","X7","c"\n"a 1",0,1,0\n"7",1,0,1\n"c",0,1,0\n',
        ",0,1,2\na 1,0,1,0\n7,1,0,1\nc,0,1,0\n",
        ",a 1,7,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
    ],
)
def test_labels_that_a_program_has_respelt_or_counted_are_no_new_vertices(read, text):
    assert shape(read(text)) == from_edges(("a 1", "7"), ("7", "c"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",b,c\na,1,0\na,0,1\nb,0,1\n", "'a' stands twice"),
        ("prey,b,c\na,#DIV/0!,0\nb,0,1\nd,0,1\ne,1,1\n", "line 2 has '#DIV/0!'"),
        (",b,c\na,1,0\nb,0,1\nFrom a survey\n", "line 4 does not have a label and 2 cells"),
        (",b,c,Total\na,1,0,1\nb,0,1,1\n", "'Total' is no vertex"),
        (",Al,Bi,Ce\nalder,0,1,0\nbirch,1,0,1\ncedar,0,1,0\n", "symmetric.*label them alike"),
        ("plant,bee,fly\nrose,3,0\nlily,0,5\n", 'format="adjacency"'),
    ],
)
def test_a_doubtful_rectangle_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize("gap", ["inf", "NaN"])
def test_an_entry_that_is_not_finite_is_no_edge(read, gap):
    with pytest.warns(PMIWarning, match=r"2 of the matrix's entries .* \('a', 'c'\)"):
        assert shape(read(f",a,b,c\na,NA,1,{gap}\nb,1,0,1\nc,{gap},1,inf\n")) == from_edges(
            "ab", "bc"
        )


def test_a_laplacian_is_recognised(read):
    with pytest.warns(PMIWarning, match="read as a Laplacian"):
        g = read("2 -2 0\n-2 3 -1\n0 -1 1\n")
    assert g.es.select(_is_loop=False)["weight"] == [2, 1]
    with pytest.warns(PMIWarning, match='Laplacian.*mode="in"'):
        assert read(",a,b,c\na,0,0,0\nb,-1,1,0\nc,0,-1,1\n").is_directed()
    assert read(",a,b,c\na,0,-1,0\nb,-1,0,-1\nc,0,-1,0\n").es["weight"] == [-1, -1]


def test_a_small_state_matrix_is_never_an_edge_list_in_silence(read):
    with pytest.warns(PMIWarning, match='x\' = Ax.*mode="in"'):
        assert read("-1,0,0\n1,-2,0\n0,1,-3\n").vcount() == 3
    with pytest.raises(ValueError, match="edges or a matrix"):
        read("-1,2,0\n0,1,1\n0,0,2\n")


def test_matrix_market_values(read):
    g = read(BANNER + "coordinate real general\n3 3 4\n1 2 1\n2 3 1.5D+00\n1 2 -1\n2 3 1d0\n")
    assert (g.get_edgelist(), g.es["weight"]) == ([(1, 2)], [2.5])
    real, other = read(BANNER + "coordinate complex hermitian\n3 3 2\n2 1 4 0\n3 2 1 1\n").es[
        "weight"
    ]
    assert real == 4
    assert math.isnan(other)


def test_a_pivot_table_of_numbered_vertices(read):
    with pytest.warns(PMIWarning, match="different labels"):
        g = read("source,2,3,4\n1,1,1,0\n2,0,0,1\n")
    assert shape(g) == from_edges("12", "13", "24", directed=True)


@pytest.mark.parametrize(
    ("corner", "message", "edges"),
    [
        ("rows: targets / columns: sources", "from its column to its row", ("ba", "cb")),
        ("To \\ From", 'suggests that the columns are the sources.*mode="in"', ("ab", "bc")),
    ],
)
def test_a_corner_can_say_that_the_columns_are_the_sources(read, corner, message, edges):
    with pytest.warns(PMIWarning, match=message):
        g = read(f"{corner},a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n")
    assert shape(g) == from_edges(*edges, directed=True)


def test_a_corner_that_agrees_needs_no_warning(read):
    for corner in ("from/to", "rows regulators", "columns are targets"):
        assert read(f"{corner},a,b\na,0,1\nb,0,0\n").get_edgelist() == [(0, 1)]


@pytest.mark.parametrize(
    ("text", "directed"),
    [
        ("0 0 0 0\n2 0 0 0\n3 4 0 0\n0 0 1 0\n", False),
        ("0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", True),
        ("pre/post,a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", True),
    ],
)
def test_a_triangle_that_is_mostly_filled_is_undirected(read, text, directed):
    with pytest.warns(PMIWarning, match=f"one triangle.*directed={not directed}"):
        g = read(text)
    assert shape(g) == shape(read(text, directed=directed))
    assert read(text, directed=not directed).ecount() == g.ecount()


def test_a_comment_declares_the_direction_of_a_matrix(read):
    triangle = "0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n"
    assert read(f"# directed\n{triangle}").is_directed()
    assert not read(f"# undirected\n{triangle}").is_directed()
    with pytest.warns(PMIWarning, match="not symmetric, although a comment says"):
        assert read("# undirected\n0 1 1 0\n0 0 1 0\n1 0 0 1\n0 0 0 0\n").is_directed()


@pytest.mark.parametrize("corner", ["columns regulate rows", "col -> row", "row <- column"])
def test_a_corner_may_have_a_verb_or_an_arrow(read, corner):
    with pytest.warns(PMIWarning, match="from its column to its row"):
        assert read(f"{corner},a,b\na,0,1\nb,0,0\n").get_edgelist() == [(1, 0)]


def test_the_entries_of_a_matrix_share_one_decimal_mark(read):
    assert read(',a,b\na,0,"1,200"\nb,"2,400.5",0\n').es["weight"] == [1200, 2400.5]


def test_half_a_matrix_is_not_offered_as_an_edge_list(read):
    with pytest.raises(PMIError, match=r"label its rows and columns$"):
        read("0\n1,0\n1,1,0\n0,1,1,0\n")


ONE_ARC = [
    "{}\n,a,b\na,0,1\nb,0,0\n",
    "%%MatrixMarket matrix coordinate pattern general\n{}\n2 2 1\n1 2\n",
]


@pytest.mark.parametrize("text", ONE_ARC)
@pytest.mark.parametrize(
    "comment",
    [
        "% columns are sources",
        "% Rows: targets\n% Columns: regulators",
        "% edges run from column to row",
        "% column to row",
        "% rows are regulated by columns",
    ],
)
def test_a_comment_can_say_that_the_columns_are_the_sources(read, text, comment):
    with pytest.warns(PMIWarning, match="the comment .* from its column to its row"):
        assert read(text.format(comment)).get_edgelist() == [(1, 0)]


@pytest.mark.parametrize("text", ONE_ARC)
@pytest.mark.parametrize(
    "comment", ["% In the original the columns are the sources", "% A[i,j] = 1 if j regulates i"]
)
def test_a_longer_comment_only_suggests_it(read, text, comment):
    with pytest.warns(PMIWarning, match='suggests that the columns are the sources.*mode="in"'):
        assert read(text.format(comment)).get_edgelist() == [(0, 1)]


@pytest.mark.parametrize(
    "comment",
    [
        "# rows are sources",
        "# row to column",
        "# columns from the survey",
        "# columns: from to",
        "# sources in rows, targets in columns",
        "# source: column 3",
    ],
)
def test_other_comments_leave_a_matrix_as_it_is(read, comment):
    assert read(ONE_ARC[0].format(comment)).get_edgelist() == [(0, 1)]


def test_to_between_the_sides_of_a_corner_is_an_arrow(read):
    assert read("row to column,a,b\na,0,1\nb,0,0\n").get_edgelist() == [(0, 1)]
    with pytest.warns(PMIWarning, match="from its column to its row"):
        assert read("column to row,a,b\na,0,1\nb,0,0\n").get_edgelist() == [(1, 0)]
