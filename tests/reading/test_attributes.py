"""Further columns, and the edge attributes of other formats, stay on the graph."""

import pytest

from igraph_pmi import PMIWarning


def attributes(g):
    return {name: g.es[name] for name in g.edge_attributes()}


def test_every_column_is_kept_with_its_type(read):
    g = read(
        "Line ID,from,to,x_ohmkm,cables,kind,ref,overhead,Weight,kind\n"
        "L1,a,b,0.32,3,road,007,TRUE,2,x\n"
        "L2,b,c,NA,6,,12,false,,y\n"
    )
    assert repr(attributes(g)) == repr(
        {
            "Line ID": ["L1", "L2"],
            "x_ohmkm": [0.32, None],
            "cables": [3, 6],
            "kind": ["road", None],
            "ref": ["007", "12"],
            "overhead": [True, False],
            "Weight": [2.0, None],
            "kind_9": ["x", "y"],
            "weight": [2.0, None],
            "id": ["L1", "L2"],
        }
    )


def test_a_column_can_serve_as_the_weights(read):
    star = read("from,to,x\nhub,a,0.5\nhub,b,2\n")
    assert (star.controllable_rank("hub"), star.controllable_rank("hub", weights="x")) == (2, 3)


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (("1,200.5", "3"), [1200.5, 3]),
        (("1.200,5", "1.300"), [1200.5, 1300]),
        (("1,200", "2,500,000"), [1200, 2500000]),
        (("1,200", "0,25"), [1.2, 0.25]),
        (("1 200,5", "2'000"), [1200.5, 2000]),
        (("#DIV/0!", "\uff11\uff0e\uff15"), [None, 1.5]),
        (("1.200", "1.300"), [1.2, 1.3]),
        (("720575940379279273", "1"), [720575940379279273, 1]),
    ],
)
def test_numbers_as_people_write_them(read, cells, numbers):
    assert read("from;to;km\na;b;{}\nb;c;{}\n".format(*cells)).es["km"] == numbers


@pytest.mark.parametrize(
    ("cell", "message", "weight"),
    [("1,200", "'1,200' in 'weight' is read as 1200", 1200), ("high", "'high' is no number", None)],
)
def test_a_doubtful_weight_is_reported(read, cell, message, weight):
    with pytest.warns(PMIWarning, match=message):
        assert read(f"from\tto\tweight\na\tb\t{cell}\nb\tc\t3\n").es["weight"] == [weight, 3]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b 1 x\nb c 2 y\n", {"column_2": [1, 2], "column_3": ["x", "y"]}),
        ("1 2 7\n2 3\n3 4 1\n3 5 1 9\n", {"weight": [7, None, 1, 1], "column_3": [None] * 3 + [9]}),
        (
            "a b {'weight': np.float64(2.5), 'kind': 'x, y'}\nb c {}\n",
            {"weight": [2.5, None], "kind": ["x, y", None]},
        ),
        ("% sym posweighted\n1 2 3 1999\n", {"weight": [3], "time": [1999]}),
        ("a pp b c\nb pd c\n", {"relation": ["pp", "pp", "pd"]}),
        ('{"links": [{"source": 1, "target": 2, "via": [3, 4]}]}', {"via": [[3, 4]]}),
        (
            '<gexf><graph><edges><edge id="e" source="a" target="b" kind="rail"/></edges></graph>'
            "</gexf>",
            {"id": ["e"], "kind": ["rail"]},
        ),
        (
            "[JUNCTIONS]\na\nb\n[PIPES]\nP a b 50 12 100\n",
            {"id": ["P"], "kind": ["pipe"], "length": [50], "diameter": [12], "roughness": [100]},
        ),
    ],
)
def test_each_format_keeps_what_it_has(read, text, expected):
    assert attributes(read(text)) == expected


def graphml(name, *values):
    edges = "".join(
        f'<edge id="e{at}" source="{at}" target="{at + 1}"><data key="k">{value}</data></edge>'
        for at, value in enumerate(values)
    )
    key = f'<key id="k" for="edge" attr.name="{name}" attr.type="string"/>'
    graph = f'<graph edgedefault="directed">{edges}</graph>'
    return f'<?xml version="1.0"?><graphml>{key}{graph}</graphml>'


def test_the_id_that_a_graphml_edge_is_given_outranks_its_serial_number(read):
    assert attributes(read(graphml("id", "P937", "12"))) == {"id": ["P937", "12"]}


@pytest.mark.parametrize(
    "text",
    [
        graphml("{0}", "3", "1,200.5"),
        '[{{"from": 1, "to": 2, "{0}": "3"}}, {{"from": 2, "to": 3, "{0}": "1,200.5"}}]',
        'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 {0} "3" ] '
        'edge [ source 1 target 2 {0} "1,200.5" ] ]',
    ],
)
def test_other_formats_type_their_attributes_as_tables_do(read, text):
    assert read(text.format("km")).es["km"] == [3, 1200.5]
    assert read(text.format("Weight")).es["weight"] == [3, 1200.5]
