import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning

GML = (
    'Creator "x"\ngraph [ directed 1 node [ id 5 {} ] node [ id 9 {} ] edge [ source 5 target 9 ] ]'
)
GRAPHML = (
    '<?xml version="1.0" encoding="{}"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    '<key id="k" for="node" attr.name="id" attr.type="double"/><graph edgedefault="undirected">'
    '<node id="é"><data key="k">1</data></node><node id="b"/><edge source="é" target="b" {}/>'
    "</graph></graphml>"
)


@pytest.mark.parametrize(
    ("first", "second", "names"),
    [
        ("", "", ["5", "9"]),
        ('label "caf&#233;"', 'label "A&M &amp; B"', ["café", "A&M & B"]),
        ('label "same"', 'label "same"', ["5", "9"]),
        ("label 20", "graphics [ x 1 ]", ["20", "9"]),
    ],
)
def test_gml_names(read, first, second, names):
    assert shape(read(GML.format(first, second))) == from_edges(names, directed=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_graphml_keeps_its_own_ids(read, encoding):
    assert shape(read(GRAPHML.format(encoding, "").encode(encoding))) == from_edges("éb")


def test_the_user_can_override_the_direction(read):
    assert not read(GML.format("", ""), directed=False).is_directed()
    assert shape(read(GRAPHML.format("utf-8", ""), directed=True)) == from_edges(
        "éb", "bé", directed=True
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('*Vertices 3\n1 "a"\n\n2 "b"\n*Arcs\n*Edges\n\n1 2\n2 3 5\n', from_edges("ab", "b3")),
        ("*Vertices 3\n*Edges\n0 1\n", from_edges("01", isolated="2")),
        ('*Vertices 3\n5 "a"\n20 "b"\n7\n*Edgeslist\n20 5 7\n', from_edges("ab", "b7")),
        ("*Vertices 3\n1 a\n2 b\n3 c\n*Edges\na b\nb 3\n", from_edges("ab", "bc")),
        ("*vertices 3\n*arcs\n1 2\n*edges\n2 3\n", from_edges("12", "23", "32", directed=True)),
        (
            "*Partition p\n*Vertices 2\n1\n1\n\n*Network n\n*Vertices 2\n*Arcs\n2 1\n"
            "*Vector v\n*Vertices 2\n0.5\n1\n",
            from_edges("21", directed=True),
        ),
    ],
)
def test_pajek(read, text, expected):
    assert shape(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [("*Vertices 2\n*Edges\n", "no edges"), ("*Vertices 2\n*Edges\n1 2\n" * 2, "only the first")],
)
def test_a_surprise_is_reported(read, text, message):
    with pytest.warns(PMIWarning, match=message):
        assert read(text).vcount() == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3"),
        ("*Vertices 2\n*Edges\n1 2\n1 5\n2 1\n", "line 4"),
        (f"*Vertices {10**12}\n*Edges\n1 2\n", "claims 1000000000000"),
        ('<?xml version="1.0"?><gxl/>', "not plain GraphML"),
    ],
)
def test_a_fault_is_named(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def graphml(content, keys="", default="undirected"):
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    return f'<graphml>{keys}<graph edgedefault="{default}">{nodes}{content}</graph></graphml>'


@pytest.mark.parametrize("flag", ['"true"', "'1'", '" true "'])
def test_a_graphml_edge_has_its_own_direction(read, flag):
    edges = f'<edge source="a" target="b" directed = {flag}/><edge source="b" target="c"/>'
    assert shape(read(graphml(edges))) == from_edges("ab", "bc", "cb", directed=True)


def test_a_nested_graph_has_its_own_default(read):
    inner = (
        '<node id="d"><graph edgedefault="directed"><edge source="a" target="b"/></graph></node>'
    )
    g = read(graphml(f'{inner}<edge source="c" target="d"/>'))
    assert shape(g) == from_edges("ab", "cd", "dc", directed=True)


def test_graphml_keys(read):
    keys = (
        '<key id="w" attr.name="weight" attr.type="int"><default>3</default></key>'
        '<key id="s" for="edge" attr.name="in_service" attr.type="boolean"/>'
    )
    edge = '<edge source="a" target="{}">{}</edge>'.format
    edges = edge("b", '<data key="w">5</data>') + edge("c", '<data key="lost">1</data>')
    with pytest.warns(PMIWarning, match=r"undeclared keys 'lost'"):
        assert read(graphml(edges, keys)).es["weight"] == [5, 3]


def test_a_yed_drawing(read):
    box = '<y:Geometry x="1.5" y="2"/><y:NodeLabel>well</y:NodeLabel>'
    drawn = f'<data key="d"><y:Shape>{box}</y:Shape></data>'
    line = '<data key="d"><y:Line><y:Arrows source="none" target="none"/></y:Line></data>'
    content = f'<node id="n">{drawn}</node><edge source="n" target="a">{line}</edge>'
    with pytest.warns(PMIWarning, match="not drawn as one arrow.*directed=False"):
        well = read(graphml(content, '<key id="d" yfiles.type="x"/>', "directed")).vs[3]
    assert (well["name"], well["x"], well["y"]) == ("well", 1.5, 2)


def test_gml_as_other_programs_write_it(read):
    text = GML.format('label "directed" graphics [ w 5 x -1.5 y 2 ]', "").replace("edge", "Edge")
    for flag in ('"1"', '"true"', "true"):
        g = read(text.replace("directed 1", f"directed {flag}"))
        assert shape(g) == from_edges(("directed", "9"), directed=True)
    assert (g.vs[0]["x"], g.vs[0]["y"]) == (-1.5, 2)


def test_gml_ids_may_be_quoted_or_words(read):
    g = read('graph [ node [ id "1" ] node [ id b ] edge [ id e1 source "1" target b ] ]')
    assert (shape(g), g.es["id"]) == (from_edges("1b"), ["e1"])


def test_pajek_relations(read):
    text = "*Vertices 3\n*Arcs :1 a\n*Arcs :2 b\n*Arcs\n1: 1 2\n2: 2 3\n"
    with pytest.warns(PMIWarning, match=r"2 relations \('a', 'b'\)"):
        assert shape(read(text)) == from_edges("12", "23", directed=True)


@pytest.mark.parametrize(
    "text",
    [
        'graph [ name "one" node [ id 1 ] edge [ source 1 target 1 ] ]\n'
        'graph [ name "two" node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]',
        "*Network one\n*Vertices 1\n*Edges\n1 1\n*Network two\n*Vertices 2\n*Edges\n1 2\n",
        '<graphml><graph id="one" edgedefault="directed"><edge source="1" target="1"/></graph>'
        '<graph id="two" edgedefault="undirected"><edge source="1" target="2"/></graph></graphml>',
    ],
)
def test_one_of_several_graphs_can_be_chosen(read, text):
    with pytest.warns(PMIWarning, match=r"2 \w+ \('one', 'two'\).*part=\"two\""):
        assert read(text).vcount() == 1
    assert shape(read(text, part="two")) == shape(read(text, part=1)) == from_edges("12")
    with pytest.raises(ValueError, match=r"no part=2; its \w+ are 'one', 'two'"):
        read(text, part=2)


def test_gexf(read):
    g = read(
        '<gexf version="1.3"><graph defaultedgetype="directed"><nodes>'
        '<node id="0" label="a"><viz:position x="1" y="2"/><nodes><node id="1" label="b"/></nodes>'
        '</node><node id="2" label="c"/></nodes><edges><edge source="0" target="1" weight="4"/>'
        '<edge source="1" target="2" type="mutual"/></edges></graph></gexf>'
    )
    assert shape(g) == from_edges("ab", "bc", "cb", directed=True)
    assert (g.es["weight"], g.vs["y"]) == ([4, None, None], [2, None, None])


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": [{"id": "b"}, {"id": "a"}], "edges": [{"source": "a", "target": "b"}]}',
        '{"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": 1, "target": 0}]}',
        '{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "a", "target": "b"}]}',
        '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"from": "a", "to": "b"}]}}',
        '{"elements": {"nodes": [{"data": {"id": "7", "name": "a"}}, {"data": {"id": "8", '
        '"name": "b"}}], "edges": [{"data": {"source": "7", "target": "8"}}]}}',
    ],
)
def test_node_link_json(read, text):
    assert shape(read(text, directed=True)) == from_edges("ab", directed=True)


def test_an_edges_own_data_state_nothing_of_the_graph(read):
    edge = (
        '{"source": "a", "target": "b", "from": 1990, "to": 1999, "metadata": {"directed": true}}'
    )
    g = read(f'{{"graph": {{"directed": false, "edges": [{edge}]}}}}')
    assert shape(g) == from_edges("ab")
    assert g.es[0].attributes() == {"directed": True, "from": 1990, "to": 1999}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 3\n*Arcs\n1 2\nstray\n2 3\n", "line 4 .* edges would be lost"),
        ("*Vertices 2\na\nb\n*Arcs\na c\n", "line 5 .* the id 'c', which no vertex has"),
        ("*Vertices 2\n*Matrix\n0 1\n", "should have 2 rows of 2"),
        (GML.format("graph [ node [ id 7 ] ]", ""), "edges would be lost"),
        (graphml('<edge source="a" target="b" directed="maybe"/>'), "directed is 'maybe'"),
        (graphml('<edge source="a"/>'), "lacks 'target'"),
        (graphml('<node id="d"><locator/></node>'), "<locator>"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "entities"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', "'2', which is no node"),
        ('{"nodes": [{"id": 1}, {"id": "1"}], "links": [[1, 1]]}', "same id"),
        ("Ch\nC~\n", r"2 graphs \(0, 1\).*part=1"),
        (":~~~~~~~~\n", "claims 68719476735 vertices"),
    ],
)
def test_what_would_lose_edges_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("digraph g {\na -> b\n}\n", "DOT"),
        ("[team]\nrobots = 3\n", "settings"),
        ("targets, factors\nA, B & C\n", "BoolNet"),
        ("1 one\n2 two\n#\n1 2\n", "TGF"),
        ("[JUNCTIONS]\nJ1 5\n[CONDUITS]\nC1 J1 J2\n", "SWMM"),
        ("a 1\nb {}\nb 0\n", "multiline adjacency list"),
        ('<?xml version="1.0"?><graph label="x"/>', "XGMML"),
        ("<!DOCTYPE html>\n<html><meta charset=utf-8>", "a web page"),
        ('{"_module": "pandapower.auxiliary"}', "pandapower"),
        (b"\x80\x04K\x01.", "pickle"),
        (b"\xd0\xcf\x11\xe0", r"\.xls"),
        (b"BZh91AY&SY", "bzip2"),
        (b"MATLAB 7.3 MAT-file", "HDF5"),
    ],
)
def test_another_format_is_refused_by_its_name(read, content, name):
    with pytest.raises(ValueError, match=name):
        read(content)


def test_pajek_times_and_comments(read):
    text = '*Vertices 2\n1 "a" [1-3]\n2 "b" [2,5-*]\n# remark\n*Arcs\n1 2 4 [2-3]\n'
    with pytest.warns(PMIWarning, match="over time"):
        g = read(text)
    assert (shape(g), g.es["weight"]) == (from_edges("ab", directed=True), [4])


def test_a_pajek_edge_keeps_its_relation(read):
    text = '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "is near"\n2 3 5\n1: 3 1\n'
    with pytest.warns(PMIWarning, match="2 relations"):
        assert read(text).es["relation"] == ["likes", "is near", "likes"]


def test_json_ends_that_are_both_positions_and_names(read):
    text = '{"nodes": [{"name": 1}, {"name": 2}, {"name": 3}], "links": [[1, 2]]}'
    with pytest.warns(PMIWarning, match="read as positions"):
        assert shape(read(text)) == from_edges("23", isolated="1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[{"source": "a", "target": ["b", "c"]}]', "a list"),
        ('{"graph": {"nodes": {"a": {}}, "hyperedges": [{"nodes": ["a"]}]}}', "hyperedges"),
    ],
)
def test_a_json_edge_has_two_ends(read, text, cause):
    with pytest.raises(PMIError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("second", "names"),
    [("Los Angeles", ["New", "Los"]), ("New Haven", ["1", "2"]), ("b 0.1 0.2", ["New", "b"])],
)
def test_a_pajek_label_ends_at_a_space_with_a_warning(read, second, names):
    with pytest.warns(PMIWarning, match="line 2 .* the label 'New'.* in quotes"):
        assert read(f"*Vertices 2\n1 New York\n2 {second}\n*Edges\n1 2\n").vs["name"] == names


@pytest.mark.parametrize("rest", ["0.1 0.2", "1e-2 -3 0 box", "box", "ellipse ic Red"])
def test_what_may_follow_a_pajek_label_needs_no_warning(read, rest):
    assert shape(read(f"*Vertices 2\n1 a {rest}\n2 b\n*Edges\n1 2\n")) == from_edges("ab")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 2\n1 Bus 1\n2 Bus 2\n*Edges\n1 2\n", "line 2 .* in quotes"),
        ("*Vertices 2\n1 a\n2 New York City\n*Edges\n1 2\n", "line 3 .* in quotes"),
        ("*Vertices 3\n1 a\n2 a\n3 b\n*Edges\na b\n", "'a', which 2 vertices have"),
    ],
)
def test_a_pajek_label_that_cannot_be_read_is_refused(read, text, message):
    with pytest.raises(PMIError, match=message):
        read(text)


@pytest.mark.parametrize("wrapper", ["[%s]", '{"nodes": ["a", "b", "c"], "edges": [%s]}'])
@pytest.mark.parametrize(
    ("source", "target", "directed"),
    [("Source", "Target", False), ("From", "To", False), ("pre", "post", True)],
)
def test_json_edges_may_have_the_headings_of_a_table(read, wrapper, source, target, directed):
    edges = f'{{"{target}": "b", "{source}": "a", "km": 2}}, {{"{source}": "b", "{target}": "c"}}'
    g = read(wrapper % edges)
    assert shape(g) == from_edges("ab", "bc", directed=directed)
    assert g.es[0].attributes() == {"km": 2}


@pytest.mark.parametrize(
    "keys", ["gene1 gene2 Source Target", "bus0 bus1 bus2", "start end", "prey predator"]
)
def test_json_keys_that_leave_the_ends_in_doubt_are_refused(read, keys):
    record = ", ".join(f'"{key}": {at}' for at, key in enumerate(keys.split()))
    with pytest.raises(PMIError, match="leave their source and target in doubt"):
        read(f"[{{{record}}}]")
