import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning

NUMBERS = [("1", "2"), ("2", "30"), ("30", "4"), ("2", "4")]
TOWNS = [("Malmö", "New York"), ("New York", "Hut #3"), ("Hut #3", "Oslo")]


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 30\n30 4\n2 4",
        "  1   2 \r\n\r\n2\t30\r\n30 4\r\n2 \t4\r\n",
        "1\t2\n2\t30\n30 4\n2\t4\n",
        "1,2\r2,30\r30,4\r2,4\r",
        "1; 2\n2; 30\n;\n30; 4\n2; 4\n",
        "1|2\n2|30\n30|4\n2|4\n",
        "# a remark, with; marks\n% another\n1 2\n2 30 # and here\n30 4\n2 4\n",
        "1 2 0,5\n2 30 1,5\n30 4 2,5\n2 4 1,0\n",
        "1 2 7\n2 30\n30 4\n2 4 1 1999\n",
        "1 2 {'weight': 1, 'kind': 'a b'}\n2 30 {}\n30 4 {'x': 1, 'y': 2}\n2 4 {}\n",
        "1,2,{'weight': 1}\n2,30,{'weight': 2}\n30,4,{'weight': 1}\n2,4,{'weight': 1}\n",
        "1,2,{'a': 1, 'b': 2}\n2,30,{}\n30,4,{'a': 1}\n2,4,{'a': 1, 'b': 2}\n",
        '[{"source": 1, "target": 2}, {"source": 2, "target": 30},\n'
        ' {"source": 30, "target": 4}, {"source": 2, "target": 4}]',
        "".join(f'{{"from": {u}, "to": {v}}}\n' for u, v in NUMBERS),
        "1.0,2\n2.0,30\n30.0,4\n2.000000e+00,4\n",
        "4\n1 2\n2 30\n30 4\n2 4\n",
        "Source,Target\n1,2\n2,30\nSource,Target\n30,4\n2,4\n",
        "WEIGHT;target;SOURCE\n0,5;2;1\n1;30;2\n1;4;30\n1;4;2\n",
        ",from_bus,to_bus\n0,1,2\n1,2,30\n2,30,4\n3,2,4\n",
        '"from" "to"\n"1" 1 2\n"2" 2 30\n"3" 30 4\n"4" 2 4\n',
        "# ToNodeId\tFromNodeId\n2\t1\n30\t2\n4\t30\n4\t2\n",
        "# Columns: source target\n1 2 5\n2 30 6\n30 4 7\n2 4 8\n",
        "From Bus To Bus\n1 2 0.1 0.2\n2 30 0.1 0.3\n30 4 1 1\n2 4 1 1\n",
        "from,to,source\n1,2,x\n2,30,x\n30,4,y\n2,4,y\n",
        "start,end,from,to\n5,6,1,2\n5,6,2,30\n5,6,30,4\n5,6,2,4\n",
        "node1,node2,start,end\n1,2,5,6\n2,30,5,6\n30,4,5,6\n2,4,5,6\n",
        "1\t2 # first\n2\t30\n30\t4\n2\t4\n",
        "1 -> 2\n2 -> 30\n30 -> 4\n2 -> 4\n",
        "sep=;\n1;2\n2;30\n30;4\n2;4\n",
        ",1,2\n,2,30\n,30,4\n,2,4\n",
    ],
)
def test_numbered_edges_in_many_forms(read, text):
    assert shape(read(text, directed=True)) == from_edges(*NUMBERS, directed=True)


@pytest.mark.parametrize(
    "text",
    [
        "Malmö,New York\nNew York,Hut #3\nHut #3,Oslo\n",
        "City 1;City 2\nMalmö;New York\nNew York;Hut #3\nHut #3;Oslo\n",
        "Malmö\tNew York\ta, b\nNew York\tHut #3\tc, d\nHut\xa0#3\tOslo\te, f\n",
        'Malmö "New York"\n"New York" "Hut #3"\n\'Hut #3\' Oslo\n',
        'node1,node2,note\n"Malmö", "New York","a\nb"\nNew York,Hut #3\nHut #3,Oslo,"5"""\n',
    ],
)
def test_named_edges_in_many_forms(read, text):
    assert shape(read(text)) == from_edges(*TOWNS)


@pytest.mark.parametrize(
    "edges",
    [
        [("#1", "#2"), ("#2", "#3")],
        [("a", "#b"), ("#b", "c")],
        [("#a", "#b"), ("#b", "c")],
        [("node1", "node2"), ("node3", "node4")],
        [("007", "7"), ("7", "1.10"), ("1.10", "1.1")],
        [("5", "2"), ("2", "3"), ("3", "9")],
        [("0", "1"), ("1", "2")],
        [("a", "b")],
    ],
)
def test_edges_that_resemble_something_else(read, edges):
    assert shape(read("".join(f"{u},{v}\n" for u, v in edges))) == from_edges(*edges)


@pytest.mark.parametrize(
    ("top", "delimiter"),
    [
        ("Our network\n\n", ","),
        ("Our network,,\nSource,Target\n", ","),
        ("Flows from wells to tanks, 2020\n", " "),
        ("Our network\nleft right\n", " "),
        ("left,right\n", ","),
        ("4 4\nSource Target\n", " "),
    ],
)
def test_a_skipped_heading_is_reported(read, top, delimiter):
    with pytest.warns(PMIWarning, match="is skipped as a heading"):
        g = read(top + "".join(delimiter.join(edge) + "\n" for edge in NUMBERS))
    assert shape(g) == from_edges(*NUMBERS)


def test_further_columns_do_not_mislead(read):
    assert shape(read("a b 0,5\nb c 1,5\n")) == from_edges("ab", "bc")
    assert shape(read("1 2 1 100\n2 3 1 101\n1 2 1 102\n")) == from_edges("12", "23", "12")


def test_the_user_can_say_what_the_first_row_is(read):
    assert read("Giver,Taker\na,b\n", header=True).vs["name"] == ["a", "b"]
    assert read("from,to\na,b\n", header=False).vcount() == 4
    assert read("a:b\n", delimiter=":").vcount() == 2


def test_the_user_can_skip_lines(read):
    text = 'A "title\nfrom,to\na,b\nb,c\nFrom a survey\n'
    assert shape(read(text, skip_lines=[1, 5])) == from_edges("ab", "bc")
    with pytest.raises(ValueError, match=r"line 5 .* lacks a vertex.*skip_lines=\[1, 5\]"):
        read(text, skip_lines=[1])
    with pytest.raises(TypeError, match="skip_lines is 2; give a list"):
        read(text, skip_lines=2)


def test_a_line_of_counts(read):
    ring, text = ("01", "12", "23", "30"), "4\n0 1\n1 2\n2 3\n3 0\n"
    assert shape(read(f"4 {text}")) == shape(read(f"4 4 {text}")) == from_edges(*ring)
    with pytest.warns(PMIWarning, match="2 of the vertices 0 to 5 have no edge"):
        assert shape(read(f"6 {text}")) == from_edges(*ring, isolated="45")
    with pytest.warns(PMIWarning, match="read as counts.*header=False"):
        assert read("4 3\n1 2\n2 3\n3 4\n").ecount() == 3


def test_vertices_keep_the_files_order_and_edges_their_weights(read):
    g = read("9,9,5\n3,1,0.5\n1,3,\n1,9,2\n")
    assert (g.vs["name"], g.es["weight"]) == (["9", "3", "1"], [5, 0.5, None, 2])


def test_a_file_can_say_that_it_is_directed(read):
    assert read("% asym unweighted\n1 2\n2 3\n3 4\n").is_directed()
    mixed = read("Source,Target,Type\na,b,Directed\nb,c,Undirected\n")
    assert shape(mixed) == from_edges("ab", "bc", "cb", directed=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n#2 3\n3 4\n1 4\n", "line 2 .* skipped as a comment"),
        ("Source,Target\n#x,ann\ncy,dan\n", "line 2 .* skipped as a comment"),
        ("u,v\nRome,Oslo\nOslo,Bern\n", "line 1 .* header=True"),
        ("4 3\n3 2\n2 1\n1 0\n", "read as counts"),
        ("4 2\na b\nb c\n", "counts 4 vertices, but only the 3"),
        ("My network\n\na b\nb c\nc d\n", "skipped as a heading"),
        ("child,parent\na,NA\nb,a\n", "'NA' is read as a vertex"),
        ("12 10\n" + "".join(f"{v} {v + 1}\n" for v in range(11)), "counts with a slip"),
        ("a,b,{'gain': 1}\nb,c,{'gain': -1}\n", "'gain' has -1"),
        ("Oslo.,a\nOslo,b\n", "'Oslo.' and 'Oslo'"),
        ("Oslo,a\nOSLO,b\n", "'Oslo' and 'OSLO'"),
    ],
)
def test_a_doubt_is_reported(read, text, message):
    with pytest.warns(PMIWarning, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n\n# x\n3\n4 5\n", "line 4 .* lacks a vertex"),
        ("a,b\n,c\nc,d\n", "line 2 .* lacks a vertex"),
        ("a\na,b\nb,c\n", "line 1 .* lacks a vertex"),
        ("Oslo Bern\nBern Rome\nNew York Oslo\n", "line 3 .* quotes"),
        ("source,target\na,b\nParis, Texas,b\n", "line 3 .* 3 cells"),
        ('a,b,x\nb,c,"y\nc,d,z\n', "line 2 .* quote"),
        ("a,b,1\nParis, Texas,b,2\nb,c,3\n", "line 2 .* 4 cells"),
        ("New York Boston\nBoston Los Angeles\n", "line 1 .* quotes"),
        ("1 2 1 100\n2 3 1 101\n1 2 1 102\n3 4 1 103\n", "edges or a matrix"),
        ("Target,Weight\na,1\n", "no two columns"),
        ("1000000000000 2\n0 1\n1 2\n", "claims 1000000000000 vertices"),
        ("90 2\n0 1\n1 2\n", "looks like counts.*header=True"),
        ("6 9\n0 1\n1 2\n3 4\n4 5\n", "looks like counts, but"),
        ("New York\t1\nOld Town\t{}\nOld Town\t0\n", "multiline adjacency list"),
        ("", "no edges"),
        ("# only\nSource,Target\n", "no edges"),
        ('{"nodes": [1, 2]}', "JSON"),
    ],
)
def test_a_fault_is_named(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_all_rows_that_lack_a_vertex_are_offered_for_skipping(read):
    text = "source,target\na,b\nx,\nb,c\ny,\n"
    with pytest.raises(PMIError, match=r"line 3 .* skip_lines=\[3, 5\]"):
        read(text)
    assert shape(read(text, skip_lines=[3, 5])) == from_edges("ab", "bc")
    with pytest.raises(PMIError, match=r"give each edge two$"):
        read("a->b\nb->c\nc->d\n")


def test_a_cell_that_lists_several_vertices_is_reported(read):
    with pytest.warns(PMIWarning, match="'b;c' is read as one vertex"):
        read("source,target\na,b;c\nb,c\n")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (
            "node1 typeA node2\nnode2 typeB x y\n",
            [("node1", "node2"), ("node2", "x"), ("node2", "y")],
        ),
        ("a\tbinds\t1\nb\tcuts\t2\n", ["a1", "b2"]),
        ("1 1 2\n2 1 3\n3 1 4\n", ["12", "23", "34"]),
    ],
)
def test_a_file_named_sif_is_read_as_such(read, text, edges):
    assert shape(read(text, ".sif")) == from_edges(*edges)
