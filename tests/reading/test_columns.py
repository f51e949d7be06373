"""Which columns of a table are the ends, and tables that are no edge lists."""

import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning

PATH = from_edges("ab", "bc", "cd")


@pytest.mark.parametrize(
    "text",
    [
        "name,bus0,bus1\n1,a,b\n2,b,c\n3,c,d\n",
        "Pipe Node1 Node2 Length\nP1 a b 5\nP2 b c 6\nP3 c d 7\n",
        "Node B;km;Node A\nb;1,5;a\nc;2;b\nd;3;c\n",
        "key,u,v\nx,a,b\ny,b,c\nz,c,d\n",
        "# id source target\n7 a b\n8 b c\n9 c d\n",
        "trafo,hv_bus,lv_bus\n1,a,b\n2,b,c\n3,c,d\n",
        "tf,source,target\nc,a,b\nx,b,c\nx,c,d\n",
        "u,v,from,to\na,b,1990,1995\nb,c,1995,1999\nc,d,1990,2001\n",
        "start,end,bus0,bus1\n1,2,a,b\n2,3,b,c\n1,3,c,d\n",
        "source,target,from,to\na,b,1,2\nb,c,2,3\nc,d,3,4\n",
        "a feeds b\nb feeds c\nc feeds d\n",
    ],
)
def test_the_ends_are_found_among_other_columns(read, text):
    assert shape(read(text)) == PATH


@pytest.mark.parametrize("text", ["L1,a,b\nL2,b,c\nL3,c,d\n", "x a b 1\ny b c 1\nz c d 2\n"])
def test_a_column_of_ids_is_passed_over_aloud(read, text):
    with pytest.warns(PMIWarning, match=r"read as ids.*columns=\(1, 2\)"):
        assert shape(read(text)) == PATH
    assert shape(read(text, columns=(1, 2))) == PATH


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("pre,post,sender,receiver\na,b,a,c\nb,c,c,d\nc,d,d,a\n", (2, 3)),
        ("left,right,start,end\na,b,1990,1995\nb,c,1995,1999\nc,d,1990,2001\n", (2, 3)),
    ],
)
def test_two_likely_pairs_of_columns_are_both_named(read, text, other):
    with pytest.warns(PMIWarning, match=r"columns=\(0, 1\) to confirm.*columns=\(2, 3\)"):
        assert shape(read(text, directed=False)) == PATH
    assert shape(read(text, directed=False, columns=other)) != PATH


def test_a_trees_ids_are_its_vertices(read):
    with pytest.warns(PMIWarning, match="skipped as a heading"):
        g = read("id,name,parent_id\n2,x,1\n3,y,1\n4,z,2\n")
    assert shape(g) == from_edges("21", "31", "42")


@pytest.mark.parametrize("columns", [("Down", "Up"), ("down", "up"), (2, 1), ("2", "Up")])
def test_the_user_can_choose_the_columns(read, columns):
    text = "source,Up,Down,target\nx,a,b,y\nx,b,c,y\n"
    assert shape(read(text, columns=columns, directed=True)) == from_edges(
        "ba", "cb", directed=True
    )


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        ("a,b,c\n1,2,3\n", ("a", "z"), r"no header has 'a' and 'z'.*'a', 'b', 'c'"),
        ("1,2,3\n", (1, 3), "of which there are 3"),
        ("1,2,3\n", (1, 1), "two different"),
        ("1,2,3\n", "ab", "give two"),
        ("1,2,3\n", (0, -1), "position from 0"),
        ("1,2,3\n", (0, 1.0), "position from 0"),
        ("graph [ node [ id 1 ] ]", (0, 1), "read as gml.*drop columns"),
    ],
)
def test_a_bad_choice_is_named(read, text, columns, message):
    with pytest.raises(PMIError, match=message):
        read(text, columns=columns)


@pytest.mark.parametrize(
    "rows",
    [
        [("ann", "chess", 3), ("bob", "chess", 1), ("cy", "golf", 2), ("dan", "polo", 3)],
        [(leaf, 0, 1 + leaf % 3) for leaf in range(1, 30)],
        [(0, leaf, leaf % 2 + 1, "road") for leaf in range(1, 30)],
        [(child, child // 2, 1 + child % 2) for child in range(2, 30)],
        [("ash", "oak", "north"), ("elm", "oak", "south"), ("fir", "elm", "north")],
    ],
    ids=["bipartite", "star inward", "star outward", "parents", "named parents"],
)
def test_ordinary_edge_lists_draw_no_suspicion(read, rows):
    g = read("".join(",".join(map(str, row)) + "\n" for row in rows))
    assert shape(g) == from_edges(*((str(u), str(v)) for u, v, *_ in rows))


@pytest.mark.parametrize(
    "text",
    [
        "7 1 2\n9 1 3\n4 1 5\n8 1 6\n",
        "1 2 5\n2 3 6\n3 4 7\n4 5 8\n",
        "k7,ann,chess\nq2,bob,chess\nz5,cy,golf\nb1,dan,polo\n",
        "source target\n3 1 2\n1 2 4\n2 4 3\n5 3 1\n",
    ],
)
def test_a_first_column_that_could_as_well_be_ids_is_read_as_vertices_aloud(read, text):
    rows = [line.replace(",", " ").split() for line in text.splitlines()[-4:]]
    with pytest.warns(
        PMIWarning, match=r"columns=\(1, 2\) so that the first column is read as ids"
    ):
        assert shape(read(text)) == from_edges(*(row[:2] for row in rows))
    assert shape(read(text, columns=(0, 1))) == from_edges(*(row[:2] for row in rows))
    assert shape(read(text, columns=(1, 2))) == from_edges(*(row[1:] for row in rows))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 3 4 5 6 2\n2 3 4 5 6 1 5\n", "one edge a column"),
        ("1 2 3 4\n2 5\n3 6 7\n", 'adjacency list; give format="adjlist"'),
        ("".join(f"on,off,{at}\n" for at in range(100)), "100 rows would join only two vertices"),
        ("hub feeds a\nhub feeds b\nhub feeds c\n", r"relations such as 'feeds'.*columns=\(0, 2\)"),
        ("a,likes,b\nb,hates,c\nc,knows,d\n", r"columns=\(0, 2\)"),
        ("0.5,1,2\n0.7,2,3\n0.1,3,4\n1.5,4,5\n", r"columns=\(1, 2\)"),
        ("e1,hub,a\ne2,hub,b\n", r"names the edges.*columns=\(1, 2\)"),
        ("1 1 2\n2 1 3\n3 2 4\n4 3 4\n", r"names the edges.*columns=\(1, 2\)"),
        ("Id,Label\n1,ann\n2,bob\n", "table of vertices"),
        ("(1, 2)\n(2, 3)\n", "in brackets"),
        ("0.1 0.5 0.3\n0.2 0.7 0.9\n0.4 0.6 0.8\n0.15 0.2 0.1\n", "measurements"),
    ],
)
def test_a_table_that_speaks_against_its_first_columns_is_refused(read, text, message):
    with pytest.raises(PMIError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "suffix"),
    [
        ("1 2 3\n2 1 3\n3 1 2 4\n4 3\n5\n", ""),
        ("1 2 3\n2 3\n3 4\n4\n5\n", ""),
        ("1: 2, 3\n2: 3\n3: 4\n5:\n", ""),
        ("1 2 3\n3 2 4\n5\n", ".adjlist"),
        ("1 pp 2 3\n3 pd 2 4\n5\n", ""),
        ("1\tsets off\t2\t3\n3\tx\t2\n3\ty\t4\n5\n", ".sif"),
        ("% made up\n5 4 1\n2 7 3 1\n1 7 3 2\n1 1 2 2 4 9\n3 9\n\n", ""),
        ("# 1\n2\n3\n# 3\n2\n4\n# 5\n", ""),
    ],
)
def test_lists_of_neighbours(read, text, suffix):
    assert shape(read(text, suffix)) == from_edges("12", "13", "23", "34", isolated="5")


def test_a_rings_lists_could_also_be_weighted_edges(read):
    text = "1 2 5\n2 1 3\n3 2 4\n4 3 5\n5 4 1\n"
    with pytest.warns(PMIWarning, match='format="adjlist" to confirm.*format="edgelist"'):
        assert shape(read(text, assuming=False)) == from_edges("12", "23", "34", "45", "51")
    assert read(text, format="edgelist").es["weight"] == [5, 3, 4, 5, 1]


def test_an_edge_list_is_read_whatever_its_extension(read):
    for suffix in (".sif", ".adjlist", ".lgl", ".mat"):
        assert shape(read("a b 0.5\nb c 1\nc d 2\n", suffix)) == PATH


@pytest.mark.parametrize("delimiter", " ,")
def test_a_long_table_is_read_whole_and_its_lines_are_counted(read, delimiter):
    lines = [f"{at}{delimiter}{at + 1}" for at in range(20_000)]
    lines[5], lines[9000] = "# a remark", f"\n007{delimiter}7"
    pairs = [line.strip().split(delimiter) for line in lines if "#" not in line]
    g = read("\n".join(lines), directed=True)
    assert g.vs["name"] == list(dict.fromkeys(label for pair in pairs for label in pair))
    assert shape(g) == from_edges(*pairs, directed=True)
    with pytest.raises(PMIError, match=r"line 20002 .* lacks a vertex"):
        read("\n".join([*lines, "5"]))


def test_whole_weights_that_resemble_a_stars_leaves_are_only_a_doubt(read):
    rows = [(1, leaf, weight) for leaf, weight in enumerate([7, 4, 1, 3, 2, 1, 2, 1], 2)]
    with pytest.warns(PMIWarning, match=r"share their labels.*columns=\(0, 1\) to confirm"):
        g = read("".join(f"{u} {v} {weight}\n" for u, v, weight in rows))
    assert shape(g) == from_edges(*((str(u), str(v)) for u, v, _ in rows))


@pytest.mark.parametrize(
    "text",
    [
        "to_stop_id,from_stop_id\nb,a\nc,b\n",
        "TargetAirport,SourceAirport,seats\nb,a,5\nc,b,6\n",
        "src,target_name,dst\na,x,b\nb,y,c\n",
        "sink,source\nb,a\nc,b\n",
        "gene,TF\nb,a\nc,b\n",
        "source_name,source_id,target_id,target_name\na,1,2,b\nb,2,3,c\n",
        "source_type,target_type,start,end\nx,y,a,b\ny,y,b,c\n",
        "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\na\tcontrols\tb\nb\tcontrols\tc\n",
    ],
)
def test_like_headings_go_together_in_their_order(read, text):
    assert shape(read(text, directed=True)) == from_edges("ab", "bc", directed=True)


@pytest.mark.parametrize(
    "text",
    ["upstream dam,downstream dam\ndownstream dam,sea\n", "source,target\nsource,a\na,target\n"],
)
def test_labels_that_could_be_headings_are_an_edge_if_they_recur(read, text):
    with pytest.warns(PMIWarning, match="read as an edge, although it has the words of a header"):
        assert read(text).ecount() == text.count("\n")


@pytest.mark.parametrize(
    ("header", "third"),
    [
        ("hv_bus,lv_bus,mv_bus", "mv_bus"),
        ("bus0,bus1,bus2", "bus2"),
        ("Node 1,Node 2,Node 3", "Node 3"),
        ("geneA,geneB,geneC", "geneC"),
        ("from_bus,to_bus,tertiary_bus", "tertiary_bus"),
        ("source,target,target2", "target2"),
    ],
)
def test_a_third_end_is_named(read, header, third):
    text = f"{header}\na,b,x\nb,c,y\nc,d,\n"
    with pytest.warns(PMIWarning, match=rf"'{third}' names a further end.*columns=\(0, 1\)"):
        assert shape(read(text)) == PATH
    assert shape(read(text, columns=(0, 1))) == PATH


@pytest.mark.parametrize(
    "text",
    [
        "bus0,bus1,bus2\na,b,\nb,c,\nc,d,\n",
        "u,v,w\na,b,1\nb,c,2\nc,d,3\n",
        "geneA,geneB,genes\na,b,1\nb,c,2\nc,d,3\n",
        "source,target,tf\na,b,x\nb,c,y\nc,d,x\n",
        "u,v,start,end\na,b,1,5\nb,c,2,4\nc,d,3,6\n",
        "source,target,pre,post\na,b,0.1,0.5\nb,c,0.2,0.4\nc,d,0.3,0.6\n",
    ],
)
def test_further_columns_that_hold_no_ends_need_no_warning(read, text):
    assert shape(read(text)) == PATH


def test_a_second_pair_of_ends_is_named_beside_source_and_target(read):
    text = "gene1,gene2,source,target\na,b,kegg,x\nb,c,string,y\nc,d,kegg,x\n"
    with pytest.warns(PMIWarning, match=r"columns=\(2, 3\) to confirm.*columns=\(0, 1\)"):
        read(text)
    assert shape(read(text, columns=(0, 1))) == PATH


def test_a_second_pair_is_named_even_if_its_ids_differ_in_size(read):
    text = "gene1,gene2,source,target\n7157,10,kegg,x\n7157,20,string,y\n672,20,kegg,x\n"
    with pytest.warns(PMIWarning, match=r"columns=\(0, 1\) so that"):
        read(text)
