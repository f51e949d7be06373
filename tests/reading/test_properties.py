import csv
import gzip
import io
import random
import warnings
from collections import Counter

import networkx as nx
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from shapes import from_edges, shape, shape_of

from igraph_pmi import PMIError
from igraph_pmi._reading import FORMATS

pytestmark = pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")

WORDS = st.text("abcé#' ,;", min_size=1, max_size=6).map(lambda word: f"k{word}z")


@st.composite
def graphs(draw):
    """Five or more edges, no vertex isolated, and no two arcs between one pair."""
    numbers = st.integers(100, 999).map(str)
    names = draw(
        st.lists(draw(st.sampled_from([WORDS, numbers])), min_size=6, max_size=10, unique=True)
    )
    pairs = [(draw(st.integers(0, v - 1)), v) for v in range(1, len(names))]
    pairs += draw(st.lists(st.sampled_from([(0, 5), (1, 4), (2, 3)])))
    g = nx.DiGraph() if draw(st.booleans()) else nx.Graph()
    g.add_edges_from((names[u], names[v])[:: draw(st.sampled_from([1, -1]))] for u, v in set(pairs))
    return g


def table(rows, delimiter):
    out = io.StringIO()
    quoting = csv.QUOTE_NONNUMERIC if any(not str(c).isalnum() for row in rows for c in row) else 0
    csv.writer(out, delimiter=delimiter, quoting=quoting).writerows(rows)
    return out.getvalue()


@settings(max_examples=200)
@given(
    graphs(),
    st.sampled_from(",;\t "),
    st.sampled_from(["", "# a remark\n", "% one\n\n% two\n"]),
    st.sampled_from(["bare", "weights", "header", "counts", "matrix"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from([bytes, gzip.compress]),
)
def test_tables_read_back(read, g, delimiter, top, form, encoding, pack):
    edges = [list(edge) for edge in g.edges]
    rows = {
        "bare": edges,
        "weights": [[*edge, 0.5] for edge in edges],
        "header": [["TARGET", "Weight", "source"], *([v, 2, u] for u, v in edges)],
        "counts": [[len(g), len(edges)], *edges],
        "matrix": [["", *g], *([u, *(int(g.has_edge(u, v)) for v in g)] for u in g)],
    }[form]
    found = read(pack((top + table(rows, delimiter)).encode(encoding)), directed=g.is_directed())
    assert shape(found) == shape_of(g, g.edges, g.is_directed())


@given(
    graphs(), st.sampled_from([nx.write_gml, nx.write_graphml, nx.write_pajek, scipy.io.mmwrite])
)
def test_other_writers_files_read_back(read, g, write):
    out = io.BytesIO()
    if write is scipy.io.mmwrite:
        write(out, nx.to_scipy_sparse_array(g))
        g = nx.relabel_nodes(g, {node: str(at + 1) for at, node in enumerate(g)})
    else:
        write(g, out)
    assert shape(read(out.getvalue())) == shape_of(g, g.edges, g.is_directed())


def random_edges(rng):
    """A star, a bipartite list, a tree or any other simple graph, on vertices below 40."""
    m = rng.choice([2, 3, 4, 6, 10, 20])
    left, n = rng.randint(2, m), rng.randint(int((2 * m) ** 0.5) + 2, m + 2)
    edges = rng.choice(
        [
            [(0, leaf + 1) for leaf in range(m)],
            [(leaf + 1, 0) for leaf in range(m)],
            rng.sample([(u, left + v) for u in range(left) for v in range(m)], m),
            [(rng.randrange(child + 1), child + 1) for child in range(m)],
            rng.sample([(u, v) for v in range(n) for u in range(v)], m),
        ]
    )
    return rng.choice([edges, sorted(edges)])


def random_labels(rng, prefix):
    words = {"".join(rng.choices("abcdefghijklm", k=6)): None for _ in range(50)}
    numbers = [range(40), range(1, 41), rng.sample(range(40), 40), rng.sample(range(999), 40)]
    return [*map(str, rng.choice([*numbers, words, [f"{prefix}{at}" for at in range(40)]]))]


def test_ids_under_no_header_never_give_another_graph_in_silence(read):
    rng, outcomes = random.Random(0), Counter()
    for _ in range(400):
        names, ids = random_labels(rng, "v"), random_labels(rng, "L")
        edges = [(names[u], names[v]) for u, v in random_edges(rng)]
        extra = rng.choice([(), (2,), (0.5,)])
        rows = [[id, *edge, *extra] for id, edge in zip(ids, edges, strict=False)]
        text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
        text, expected = text.replace(" ", rng.choice(", \t")), from_edges(*edges, directed=True)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            assert shape(read(text, directed=True, columns=(1, 2))) == expected, text
            try:
                same = shape(read(text, directed=True)) == expected
            except PMIError:
                outcomes["refused"] += 1
                continue
        assert same or any("columns=(1, 2)" in str(each.message) for each in caught), text
        outcomes["same" if same else "warned"] += 1
    assert outcomes.keys() == {"same", "warned", "refused"}


CELLS = "0 1 2 3 -1 1.5 1e999 ² ٣ a b source target weight type , ; \" ' # % [ ] { & sep="
KEYWORDS = "graph node edge id label *Vertices *Edges *Arcs *Matrix *Arcslist *Network *Partition"
PIECES = [
    *CELLS.split(),
    *KEYWORDS.split(),
    *["\n", "\n", "\n", " ", " ", "\t", "\xa0", "\x0c", "9" * 30, "&#0;", "&#xd800;"],
    *["%%MatrixMarket matrix coordinate real symmetric\n", "%%MatrixMarket matrix array\n"],
    *["<graphml>", '<graph edgedefault="directed">', '<node id="a"/>', "</graph></graphml>"],
]


@settings(max_examples=700)
@given(
    st.binary() | st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
    st.sampled_from([None] * 6 + list(FORMATS)),
    st.sampled_from([None, None, True, False]),
)
def test_arbitrary_bytes_give_a_graph_or_a_pmi_error(read, content, format, header):
    try:
        g = read(content, format=format, header=header)
    except PMIError:
        return
    assert len({name for name in g.vs["name"] if isinstance(name, str)}) == g.vcount() > 0
