"""Seeded random graphs in every form: the same graph or a refusal, and never another graph."""

import io
import json
import random
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from shapes import shape, shape_of

from igraph_pmi import PMIError

pytestmark = pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")

HEADINGS = [("source", "target"), ("from_bus", "to_bus"), ("bus0", "bus1"), ("Node1", "Node2")]


def random_graph(rng, first=None):
    """Connected, with a cycle. Labels are numbers from `first`, if it is given."""
    n = rng.randint(7, 14)
    words = [f"{a}{b}" for a in ("ash", "elm", "fir", "oak") for b in ("by", "ley", "ton", "wick")]
    numbers = rng.sample(range(100, 999), n)
    names = (
        rng.choice([rng.sample(words, n), numbers]) if first is None else range(first, first + n)
    )
    g = nx.Graph()
    g.add_nodes_from(map(str, names))
    g.add_edges_from((v, rng.choice(list(g)[:at])) for at, v in enumerate(list(g)) if at)
    while g.number_of_edges() < n + 2:
        g.add_edge(*rng.sample(list(g), 2))
    for *_, data in g.edges(data=True):
        data.update(length=round(rng.uniform(1, 9), 2), kind=rng.choice(["road", "rail"]))
    return g


def table(g, rng, *, headed):
    """With an id column and further attributes. Headed, in any order; else the id comes first."""
    prefix = rng.choice(["", "L", "e"])
    rows = [
        [f"{prefix}{at}", u, v, *data.values()]
        for at, (u, v, data) in enumerate(g.edges(data=True))
    ]
    order = [0, 1, 2, *rng.sample([3, 4], rng.randint(0, 2))][rng.random() < 0.3 :]
    if headed or rng.random() < 0.3:
        rng.shuffle(order)
    if headed:
        rows.insert(0, [rng.choice(["name", "id", "Pipe"]), *rng.choice(HEADINGS), "km", "kind"])
    return [[row[at] for at in order] for row in rows]


def joined(rows, delimiter=" "):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows).encode()


def saved(save):
    out = io.BytesIO()
    save(out)
    return out.getvalue()


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return saved(book.save)


def rectangle(g, rng):
    rows, columns = (list(dict.fromkeys(ends)) for ends in zip(*g.edges, strict=True))
    rng.shuffle(columns)
    edges = set(g.edges)
    return joined(
        [["", *columns], *([u, *(int((u, v) in edges) for v in columns)] for u in rows)], ","
    )


def epanet(g, _):
    pipes = [[f"P{at}", u, v, 10, 12, 100] for at, (u, v) in enumerate(g.edges)]
    return joined([["[JUNCTIONS]"], *([v, 5] for v in g), ["[PIPES]"], *pipes])


def matpower(g, _):
    branches = ([u, v, 0, 0.1, *[0] * 6, "1;"] for u, v in g.edges)
    return joined(
        [["mpc.bus = ["], *([v, "1;"] for v in g), ["];\nmpc.branch = ["], *branches, "]"]
    )


def once(g):
    return {u: [v for v in g[u] if (u, v) in set(g.edges)] for u in g}


# The first number of the labels where a form has none of its own, and the writer.
FORMS = {
    "headed": (None, lambda g, rng: joined(table(g, rng, headed=True), rng.choice(",;\t "))),
    "bare": (None, lambda g, rng: joined(table(g, rng, headed=False), rng.choice(",;\t "))),
    "xlsx": (None, lambda g, rng: workbook(table(g, rng, headed=True))),
    "rectangle": (None, rectangle),
    "sif": (None, lambda g, _: joined([u, "pp", *vs] for u, vs in once(g).items() if vs)),
    "adjlist": (None, lambda g, _: joined([u, *vs] for u, vs in once(g).items())),
    "full adjlist": (None, lambda g, _: joined([u, *g[u]] for u in g)),
    "lgl": (None, lambda g, _: joined(([f"# {u}", *vs] for u, vs in once(g).items()), "\n")),
    "networkx": (None, lambda g, _: saved(lambda out: nx.write_edgelist(g, out))),
    "gexf": (None, lambda g, _: saved(lambda out: nx.write_gexf(g, out))),
    "graphml": (None, lambda g, _: saved(lambda out: nx.write_graphml(g, out))),
    "gml": (None, lambda g, _: saved(lambda out: nx.write_gml(g, out))),
    "pajek": (1, lambda g, _: joined([["*Vertices", len(g)], ["*Edges"], *g.edges])),
    "json": (None, lambda g, _: json.dumps(nx.node_link_data(g)).encode()),
    "epanet": (None, epanet),
    "matpower": (1, matpower),
    "konect": (1, lambda g, _: joined([["% sym posweighted"], *g.edges(data="length")])),
    "metis": (1, lambda g, _: joined([[len(g), len(g.edges)], *g.adj.values()])),
    "graph6": (0, lambda g, _: nx.to_graph6_bytes(g, header=False)),
    "sparse6": (0, lambda g, _: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(g))),
    "npy": (0, lambda g, _: saved(lambda out: np.save(out, nx.to_numpy_array(g)))),
    "npz": (0, lambda g, _: saved(lambda out: scipy.sparse.save_npz(out, nx.adjacency_matrix(g)))),
    "mat": (
        1,
        lambda g, _: saved(lambda out: scipy.io.savemat(out, {"A": nx.adjacency_matrix(g)})),
    ),
    "mtx": (1, lambda g, _: saved(lambda out: scipy.io.mmwrite(out, nx.adjacency_matrix(g)))),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_form_gives_the_same_graph_or_a_refusal(read, form):
    first, write = FORMS[form]
    trials, refused = 150 if form in ("headed", "bare") else 15, 0
    for rng in map(random.Random, range(trials)):
        g = random_graph(rng, first)
        content = write(g, rng)
        try:
            found = read(content, "", directed=False)
        except PMIError:
            refused += 1
        else:
            assert shape(found) == shape_of(g, g.edges), content
    assert refused <= (trials // 3 if form == "bare" else 0)


def mutated(content, rng):
    """Within an archive's members, since a change outside only breaks a checksum."""
    if content.startswith(b"PK") and rng.random() < 0.8:
        out, archive = io.BytesIO(), zipfile.ZipFile(io.BytesIO(content))
        chosen = rng.choice(archive.namelist())
        with zipfile.ZipFile(out, "w") as copy:
            for name in archive.namelist():
                member = archive.read(name)
                copy.writestr(name, mutated(member, rng) if name == chosen else member)
        return out.getvalue()
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(content) + 1)
        piece = rng.choice([rng.randbytes(1), *(bytes([byte]) for byte in b'\0\x0e\n 0-"[,')])
        content = content[:at] + piece + content[at + rng.choice([1, 1, 1, 0, 9, 10**6]) :]
    return content


@pytest.mark.parametrize("form", FORMS)
def test_a_damaged_file_gives_a_graph_or_a_pmi_error(read, form):
    first, write = FORMS[form]
    rng = random.Random(0)
    content = write(random_graph(rng, first), rng)
    for _ in range(40):
        try:
            g = read(mutated(content, rng), "")
        except PMIError:
            continue
        assert len({name for name in g.vs["name"] if isinstance(name, str)}) == g.vcount() > 0
