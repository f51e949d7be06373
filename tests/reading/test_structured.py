import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIWarning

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
