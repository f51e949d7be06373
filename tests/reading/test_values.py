"""Values that are no positive link, and vertices that only a header names."""

import math

import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning

PATH = from_edges("ab", "bc")
GML = 'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ] {} ]'
GML = GML.format("edge [ source 1 target 2 ] edge [ source 2 target 3 {} ]")


@pytest.mark.parametrize(
    "text",
    [
        "from,to,r\na,b,0.5\nb,c,-0.2\n",
        "from;to;flow\na;b;1,5\nb;c;0,0\n",
        "from,to,km\na,b,1\nb,c,inf\n",
        "from,to,weight,sign\na,b,1,1\nb,c,1,-1\n",
        "from,to,effect\na,b,+\nb,c,-\n",
        "from,to,effect\na,b,up\nb,c,down\n",
        "a b 1 2001\nb c -1 2002\n",
        "a b Activation\nb c Repression\n",
        "a b {'gain': 1}\nb c {'gain': -1.5}\n",
        "from,to,mode\na,b,activator\nb,c,repressor\n",
        "from,to,km,trips\na,b,2,5\nb,c,3,0\n",
        GML.format("value -1"),
        GML.format("weight NAN"),
    ],
)
def test_a_value_that_is_no_link_is_reported(read, text):
    with pytest.warns(PMIWarning, match="positive weights only"):
        assert shape(read(text)) == PATH


@pytest.mark.parametrize(
    "text",
    [
        ",from,to,lon,time\n0,a,b,-3.5,0\n1,b,c,-3.6,1\n",
        "from,to,weight,shunt\na,b,1,0\nb,c,2,0\n",
        "from,to,r_ohmkm,x\na,b,0,0.1\nb,c,0.2,0\n",
        "from,to,fusion,database,combined_score\na,b,0,9,9\nb,c,5,0,0\n",
        "from,to,km\na,b,0.05\nb,c,\n",
        "from,to,value\na,b,1\nb,c,1e-9\nc,c,0\n",
    ],
)
def test_other_numbers_draw_no_warning(read, text):
    assert shape(read(text).simplify()) == PATH


def test_a_gap_junction_gets_both_arcs_once(read):
    text = "pre,post,kind\na,b,GapJunction\nb,a,GapJunction\nb,c,GapJunction\nc,b,Send\n"
    with pytest.warns(PMIWarning, match="^1 edge with 'GapJunction'.*both ways"):
        g = read(text)
    assert (g.get_edgelist()[4:], g.es[4]["kind"]) == ([(2, 1)], "GapJunction")
    assert read(text, directed=False).ecount() == 4
    assert read("from,to,layer_kind\na,b,electrical\nb,c,gas\n", directed=True).ecount() == 2


def test_a_weight_may_be_infinite(read):
    assert read("a b inf\nb c 2\n").es["weight"] == [math.inf, 2]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,in_service\na,b,True\nb,c,False\n",
        "from,to,BR_STATUS\na,b,1\nb,c,0\n",
        "from,to,out of service\na,b,\nb,c,yes\n",
        "from,to,Diameter,Status\na,b,5,Open\nb,c,5,Closed\n",
        "from_bus,to_bus,status\na,b,closed\nb,c,open\n",
        "from,to,switch,is_open\na,b,s1,no\nb,c,s2,yes\n",
        "from,to,pipe,closed\na,b,p1,0\nb,c,p2,1\n",
        "from,to,switch\na,b,closed\nb,c,open\n",
        GML.format("inservice 0"),
    ],
)
def test_an_edge_out_of_service_is_left_out(read, text):
    with pytest.warns(PMIWarning, match="1 edge .* out of service is left out"):
        assert shape(read(text)) == from_edges("ab", isolated="c")


@pytest.mark.parametrize("marks", [("open", "closed"), ("0", "2")])
def test_a_status_that_could_mean_either_is_kept_aloud(read, marks):
    with pytest.warns(PMIWarning, match="not clear which"):
        assert shape(read("from,to,status\na,b,{}\nb,c,{}\n".format(*marks))) == PATH


@pytest.mark.parametrize(
    ("rows", "names"),
    [("0 1\n1 3\n", ["0", "1", "3", "2"]), ("10 20\n20 5\n", ["10", "20", "5", "unnamed 1"])],
)
def test_vertices_that_snap_declares_are_real(read, rows, names):
    with pytest.warns(PMIWarning, match="counts 4 vertices"):
        assert read(f"# Nodes: 4 Edges: 2\n{rows}").vs["name"] == names


def test_konect(read):
    with pytest.warns(PMIWarning, match="bipartite"):
        g = read("% bip unweighted\n% 2 2 3\n1 1\n2 1\n")
    assert shape(g) == from_edges(("L1", "R1"), ("L2", "R1"), isolated=("R2", "R3"))
    assert shape(read("% bip unweighted\n1 3\n2 3\n")) == from_edges("13", "23")
    assert shape(read("% sym dynamic\n1 2 +1 9\n2 1 -1 5\n1 2 +1 1\n")) == from_edges("12")
    with pytest.warns(PMIWarning, match="cut short"):
        read("% sym unweighted\n% 5 2 2\n1 2\n")


@pytest.mark.parametrize("top", ["# Nodes: {} Edges: 1", "% sym unweighted\n% 1 {0} {0}"])
def test_a_comment_cannot_claim_too_many_vertices(read, top):
    with pytest.raises(PMIError, match="claims 1000000000000 vertices"):
        read(top.format(10**12) + "\n1 2\n")


def test_a_message_lists_values_in_no_one_language(read):
    with pytest.warns(PMIWarning, match="which of 'closed', 'open' in 'status'"):
        read("from,to,status\na,b,open\nb,c,closed\n")


def chain(heading, *cells):
    rows = zip("abcd", "bcde", map(str, cells), strict=False)
    return "\n".join([f"from,to,{heading}", *map(",".join, rows)])


@pytest.mark.parametrize(
    "column",
    [
        ("bidirectional", "false", "true"),
        ("Is two-way", 0, 1),
        ("gap_junctions", 0, 3),
        ("direction", "forward", "both"),
        ("kind", "directed", "undirected"),
        ("class", "one-way", "two-way"),
        ("class", "chemical", "electrical (gap junction)"),
    ],
)
def test_a_link_that_acts_both_ways_gets_both_arcs(read, column):
    with pytest.warns(PMIWarning, match="^1 edge .* acts both ways"):
        assert read(chain(*column), directed=True).get_edgelist() == [(0, 1), (1, 2), (2, 1)]


@pytest.mark.parametrize(
    "text",
    [
        chain("undirected", "no", "yes"),
        chain("way", "->", "<->"),
        "from,way,to\nb,<-,a\nb,<->,c\n",
        "b \u2190 a\nb \u2194 c\n",
        '<gexf><graph><edge source="a" target="b" type="directed"/><edge source="b" target="c"/>'
        "</graph></gexf>",
    ],
)
def test_each_edge_may_state_its_direction(read, text):
    assert shape(read(text)) == from_edges("ab", "bc", "cb", directed=True)


@pytest.mark.parametrize(
    "column", [("direction", "forward", "reverse"), ("oneway", 1, -1), ("relation", "pd", "pp")]
)
def test_a_link_that_may_act_another_way_is_kept_aloud(read, column):
    with pytest.warns(PMIWarning, match="only the arc from their source"):
        assert read(chain(*column), directed=True).get_edgelist() == [(0, 1), (1, 2)]


@pytest.mark.parametrize(
    "column",
    [
        ("effect", "up-regulates activity", "down-regulates activity"),
        ("type", "pos", "neg"),
        ("effect", "+", "\u2013"),
        ("label", "activates", "inhibits"),
        ("is_inhibition", 0, 1),
    ],
)
def test_a_repressor_in_other_words_is_reported(read, column):
    with pytest.warns(PMIWarning, match=r"on the edge \('b', 'c'\).*positive weights only"):
        read(chain(*column))


def test_a_name_is_no_sign(read):
    assert read(chain("protein", "kinase", "kinase inhibitor 1")).ecount() == 2


@pytest.mark.parametrize(
    "text",
    [
        chain("switch", "NC", "NO"),
        chain("switch", "closed", "Opened"),
        chain("condition", "in service", "out of service"),
        chain("pipe,status", "p,NO", "q,NC"),
    ],
)
def test_a_status_in_other_words_is_followed(read, text):
    with pytest.warns(PMIWarning, match="1 edge .* out of service is left out"):
        assert shape(read(text)) == from_edges("ab", isolated="c")


@pytest.mark.parametrize(
    "column",
    [("status", "existing", "planned"), ("state", "on", "off"), ("to_status", "true", "false")],
)
def test_a_status_that_is_not_understood_is_kept_aloud(read, column):
    with pytest.warns(PMIWarning, match="not clear which"):
        assert shape(read(chain(*column))) == PATH


def test_a_zero_under_any_heading_counts_only_where_most_pairs_have_a_row(read):
    assert read(chain("code,note", "2,x", "0,y", "1,x", "0,y"), directed=True).ecount() == 4
    with pytest.warns(PMIWarning, match="'code' has 0"):
        read("from,to,code,note\na,b,2,x\na,c,0,y\nb,c,1,x\n", directed=True)


@pytest.mark.parametrize(
    "column", [("mutual", 5, 2), ("pressure,gap", "1,2", "3,4"), ("p", "<=", "<=")]
)
def test_other_columns_leave_the_arcs_alone(read, column):
    assert read(chain(*column), directed=True).get_edgelist() == [(0, 1), (1, 2)]
