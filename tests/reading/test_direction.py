import shlex

import pytest
from shapes import from_edges, shape

from igraph_pmi import PMIError, PMIWarning
from igraph_pmi._cli import main

CHAIN = from_edges("ab", "bc", directed=True)


@pytest.mark.parametrize(
    "text",
    [
        "# Directed graph (each unordered pair of nodes is saved once): x.txt\na b\nb c\n",
        "% This is a directed, weighted graph.\na b\nb c\n",
        "from,to,type,directed\na,b,road,yes\nb,c,rail,yes\n",
        "# directed: true\na b\nb c\n",
        "post_root_id,pre_root_id\nb,a\nc,b\n",
        "Target gene\tRegulator\tSource\nb\ta\tx\nc\tb\tx\n",
        "TF,target,source\na,b,db1\nb,c,db2\n",
        "sender,receiver\na,b\nb,c\n",
        "from,to,directed\na,b,TRUE\nb,c,TRUE\n",
        "b <- a\nb -> c\n",
    ],
)
def test_a_stated_direction_is_followed(read, text):
    assert shape(read(text, assuming=False)) == CHAIN
    assert not read(text, directed=False).is_directed()


@pytest.mark.parametrize(
    "comment", ["Directed graph of citations", "Mail network (directed)", "Directed mail network"]
)
def test_a_clause_of_a_comment_is_followed_aloud(read, comment):
    with pytest.warns(PMIWarning, match="read as directed, since a comment.*directed=False"):
        assert shape(read(f"# {comment}\na b\nb c\n", assuming=False)) == CHAIN


def test_statements_that_differ_are_both_named(read):
    with pytest.warns(PMIWarning, match="comment says '# Undirected'.*header has 'pre'"):
        assert not read("# Undirected\npre,post\na,b\n").is_directed()


def test_a_convention_is_said_aloud(read):
    text = "predator,prey\nb,a\nc,b\n"
    with pytest.warns(PMIWarning, match=r"from 'prey' to 'predator'.*columns=\(0, 1\)"):
        assert shape(read(text)) == CHAIN
    assert shape(read(text, columns=("predator", "prey"))) == from_edges("ba", "cb", directed=True)


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb a\nb c\nc b\nc c\n",
        "a b 2\nb a 2\n",
        "# Directed graph\na b\nb a\n",
        "# Undirected graph\na b\n",
        "# directed: no\na b\n",
        "% sym unweighted\n1 2\n",
        "Source,Target,Type\na,b,Undirected\n",
        "a -- b\n",
    ],
)
def test_a_file_can_show_that_it_is_undirected(read, text):
    assert not read(text, assuming=False).is_directed()


@pytest.mark.parametrize(
    ("text", "pointed"),
    [
        ("a b\nb c\n", False),
        ("parent,child\na,b\na,c\n", False),
        ("source,target,type\na,b,road\n", False),
        ("# films directed by one person\na b\n", False),
        ("# not all of the directed edges are here\na b\n", False),
        ("# the original is a directed graph, made symmetric\na b\n", False),
        ("# undirected edges were dropped\na b\n", False),
        ("plant,prey\nprey,predator\n", False),
        ('{"links": [{"source": "a", "target": "b"}]}', False),
        ("a b\nb a\nb c\n", True),
        ("a b 1\nb a 2\n", True),
    ],
)
def test_an_assumed_direction_is_one_warning(read, text, pointed):
    with pytest.warns(PMIWarning, match="directed=True or directed=False") as caught:
        assert not read(text, assuming=False).is_directed()
    assert [("1 pair in both orders" in str(item.message)) for item in caught] == [pointed]
    assert read(text, assuming=False, directed=True).is_directed()


@pytest.mark.parametrize(
    "text",
    [
        "from,to,type\na,b,directed\nb,c,directd\n",
        "from,to,type\na,b,Gerichtet\nb,c,Gerichtet\n",
    ],
)
def test_a_type_that_is_not_understood_is_an_error(read, text):
    with pytest.raises(PMIError, match=r"not understood.*directed=True"):
        read(text)
    assert shape(read(text, directed=True)) == CHAIN


@pytest.mark.parametrize(
    ("rows", "flags", "in_line", "warned"),
    [
        ("x,a,b\ny,b,c\n", "", True, False),
        ("x,a,b\ny,b,c\n", "--json", False, True),
        ("x,a,b\ny,b,c\nz,c,b\n", "", True, True),
        ("x,a,b\ny,b,c\n", "--no-directed", False, False),
    ],
)
def test_the_command_line_says_what_it_assumed(tmp_path, capsys, rows, flags, in_line, warned):
    path = tmp_path / "pipes.csv"
    path.write_text(f"pipe,up,down\n{rows}")
    assert main(["bound", str(path), *shlex.split(f"--leaders a --columns up 2 {flags}")]) == 0
    out, err = capsys.readouterr()
    assert ("the direction is assumed" in out.splitlines()[0]) == in_line
    assert ("--directed or --no-directed" in err) == warned


@pytest.mark.parametrize("comment", ["# Directed edges: 0", "# Undirected edges: 12"])
def test_a_count_declares_nothing(read, comment):
    with pytest.warns(PMIWarning, match="directed=True"):
        read(f"{comment}\na b\nb c\n", assuming=False)


def test_a_flag_may_follow_the_noun(read):
    assert not read("# Directed graph: no\na b\nb c\n", assuming=False).is_directed()
    assert read("# Undirected graph: false\na b\nb c\n", assuming=False).is_directed()
