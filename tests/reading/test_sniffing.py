"""What a file states outranks any guess, and every guess can be seen and replayed."""

import ast
import json
import random
import re
import shlex
from pathlib import Path

import pytest

from igraph_pmi import PMIError, PMIWarning, read_graph, sniff
from igraph_pmi._cli import main

KNOWN = [("source", "target"), ("From", "To"), ("from_bus", "to_bus"), ("bus0", "bus1"), ("u", "v")]
MISLEADING = ["tf", "start", "end", "sender", "type", "id", "parent", "post", "direction"]
COMMENTS = [
    "# converted from undirected to directed",
    "# films directed by one person",
    "% source, target and more",
    "# not all edges are directed here",
]
TOWNS = [f"{a}{b}" for a in ("ash", "elm", "fir", "oak") for b in ("by", "ley", "ton", "wick")]


def random_edges(rng):
    labels = rng.choice([TOWNS, [*map(str, range(16))], [*map(str, range(1990, 2006))]])
    pairs = [(u, v) for v in range(16) for u in range(v)]
    bipartite = [(u, v) for u, v in pairs if u < 3 <= v]
    chosen = rng.sample(rng.choice([pairs, bipartite, pairs[:10]]), rng.randint(2, 10))
    return [(labels[u], labels[v]) for u, v in chosen], labels


def misleading_cells(rng, labels, rows):
    kinds = [labels, range(1990, 1996), range(1, 5), (0, 1), ("road", "rail"), (0.5, 1.25)]
    return rng.choices(rng.choice(kinds), k=rows)


def joined(rows, delimiter):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def named_edges(g):
    return [tuple(g.vs[edge]["name"]) for edge in g.get_edgelist()]


@pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")
def test_further_columns_and_comments_never_change_the_graph(read):
    for rng in map(random.Random, range(300)):
        (edges, labels), header = random_edges(rng), rng.choice(KNOWN)
        names = rng.sample(MISLEADING, rng.randint(1, 4))
        columns = [[name, *misleading_cells(rng, labels, len(edges))] for name in names]
        at = rng.randint(0, len(columns))
        columns[at:at] = zip(header, *edges, strict=True)
        lines = joined(zip(*columns, strict=True), rng.choice(",;\t ")).splitlines()
        for comment in rng.sample(COMMENTS, rng.randint(0, 2)):
            lines.insert(rng.choice([0, 0, 2, len(lines)]), comment)
        g = read("\n".join(lines), directed=True)
        assert named_edges(g) == edges, lines
        assert g.vs["name"] == list(dict.fromkeys(end for edge in edges for end in edge))
        assert g.edge_attributes() == names
        assert not read("\n".join(lines)).is_directed(), lines


def random_table(rng):
    edges, labels = random_edges(rng)
    values = misleading_cells(rng, labels, len(edges))
    rows = [[*edge, value] for edge, value in zip(edges, values, strict=True)]
    entries = [[int((u, v) in edges) for v in labels] for u in labels]
    forms = [
        edges,
        rows,
        [[f"L{at}", *row] for at, row in enumerate(rows)],
        [["left", "right", "km"], *rows],
        [["Our network"], ["pre", "post", "weight"], *rows, ["Total", "", 1]],
        [["from", "to"], *([at + 1, *edge] for at, edge in enumerate(edges))],
        [[len({end for edge in edges for end in edge}), len(edges)], *edges],
        [[u, *(v for tail, v in edges if tail == u)] for u in labels],
        [[u, "pp", v] for u, v in edges],
        entries,
        [labels, *entries],
        [
            ["A title"],
            ["name", *labels],
            *([u, *row] for u, row in zip(labels, entries, strict=True)),
        ],
    ]
    text = rng.choice(["", "# Directed\n", "# Malmö\n"]) + joined(
        rng.choice(forms), rng.choice(",;\t")
    )
    return text.encode(rng.choice(["utf-8", "utf-16", "cp1252"]))


@pytest.mark.filterwarnings("ignore::igraph_pmi.PMIWarning")
def test_the_options_replay_a_reading_with_no_guess(tmp_path):
    path, formats = tmp_path / "graph", set()
    for rng in map(random.Random, range(200)):
        path.write_bytes(random_table(rng))
        try:
            first = sniff(path)
        except PMIError:
            continue
        again, graphs = (
            sniff(path, **first.options),
            (read_graph(path), read_graph(path, **first.options)),
        )
        one, other = (
            (g.is_directed(), g.vs["name"], g.get_edgelist(), [e.attributes() for e in g.es])
            for g in graphs
        )
        assert one == other, path.read_bytes()
        assert {choice.basis for choice in again.choices.values()} == {"given"}
        assert not any("to confirm" in text or "does not say" in text for text in again.warnings)
        formats.add(first.options["format"])
    assert formats == {"edgelist", "adjacency", "adjlist", "sif"}


@pytest.fixture
def lines(tmp_path):
    path = tmp_path / "lines.csv"
    path.write_text("Grid of 2020\nname;bus0;bus1;in_service\nL1;a;b;True\nL2;b;c;False\n")
    return path


def test_a_reading_shows_each_choice_and_what_was_left_out(lines):
    reading = sniff(lines, directed=False)
    assert {name: choice[:2] for name, choice in reading.choices.items()} == {
        "encoding": ("utf-8", "guessed"),
        "format": ("edgelist", "stated"),
        "delimiter": (";", "guessed"),
        "skip_lines": ([1], "guessed"),
        "header": (True, "stated"),
        "columns": ((1, 2), "stated"),
        "directed": (False, "given"),
    }
    assert reading.left_out == [
        "line 1 ('Grid of 2020')",
        "1 edge that 'in_service' marks as out of service",
    ]
    with pytest.warns(PMIWarning) as caught:
        read_graph(lines, directed=False)
    assert [str(item.message) for item in caught] == reading.warnings
    assert "stated   the header has 'bus0' and 'bus1'" in str(reading)


def test_the_command_prints_flags_that_replay_it(lines, capsys):
    assert main(["sniff", str(lines)]) == 0
    flags = shlex.split(capsys.readouterr().out.splitlines()[-1].partition(": ")[2])
    assert main(["sniff", str(lines), "--json", *flags]) == 0
    reading = json.loads(capsys.readouterr().out)
    assert {choice["basis"] for choice in reading["choices"].values()} == {"given"}
    assert (reading["vertices"], reading["edges"], Path(reading["file"])) == (3, 1, lines)


@pytest.mark.parametrize(
    "text",
    [
        "Our network\nfrom,to\na,b\n",
        "from,to,km\na,b,2\nb,c,3\nTotal,,5\n",
        "Flows from wells to tanks\n1 2\n2 30\n30 4\n2 4\n",
        "Who knows whom\n0 1 0 0\n1 0 3 0\n0 3 0 0\n0 0 0 0\n",
        "from,to\nint,int\n1,2\n2,3\n",
        "digraph g {\na -> b\n}\n",
        "targets,factors\na,b\n",
        "b,,a,c\n1,a,0,0\n0,b,1,1\n1,c,0,0\n",
    ],
)
def test_each_option_that_a_message_suggests_works(tmp_path, text):
    path = tmp_path / "graph"
    path.write_text(text)
    try:
        message = " ".join(sniff(path, directed=False).warnings)
    except PMIError as error:
        message = str(error)
    assert message
    for name, value in re.findall(r'(\w+)=("\w+"|\[.*?\]|True|False)', message):
        assert sniff(path, **{name: ast.literal_eval(value)}).edges
