import csv
import io
import json
import shlex
import sys
from pathlib import Path

import igraph
import pytest

import igraph_pmi
from igraph_pmi._cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("roads.csv").write_text("From,To\nMalmö,New York\nNew York,7\n7,7\n7,1\n", "utf-8")

    def run(command):
        try:
            status = main(shlex.split(command))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_the_report_starts_with_what_was_read_and_uses_the_files_labels(run):
    status, out, err = run("bound roads.csv --leaders 'New York' 1 --directed")
    assert (status, err) == (0, "")
    assert out.startswith("roads.csv: 4 vertices, 3 edges, directed (and 1 loop or repeat")
    assert "New York, 1\n" in out
    assert out.endswith("Malmö\n")


@pytest.mark.parametrize("typed", ["Malmö 7", "Malmö,7", "Malmo\u0308 --leaders 7"])
def test_json_is_the_results_dict_alone(run, typed):
    _, out, _ = run(f"bound roads.csv --json --leaders {typed}")
    expected = igraph_pmi.read_graph("roads.csv", False).controllability(["Malmö", "7"])
    assert json.loads(out) == expected.to_dict()
    assert json.loads(out)["leaders"] == ["Malmö", "7"]


def test_select_reads_standard_input_and_draws(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"a b\nb c\nc d\n")))
    _, out, _ = run("select - --target 4 --candidates b c d --json --plot curve.png")
    assert json.loads(out)["leaders"] == ["d"]
    assert Path("curve.png").read_bytes().startswith(b"\x89PNG")


def test_backends_are_listed(run):
    assert run("backends")[1].split() == igraph_pmi.list_backends()


def test_a_warning_is_one_line_in_the_command_lines_words(run):
    Path("titled.txt").write_text("My own small network\n1 2\n2 3\n3 4\n")
    status, _, err = run("select titled.txt -k 1")
    assert (status, err.count("\n")) == (0, 1)
    assert "warning: line 1" in err
    assert "--no-header" in err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("bound roads.csv --leaders malmo", "did you mean 'Malmö'"),
        ("bound roads.csv --leaders 0", "no vertex '0'"),
        ("bound Zachary --leaders 34", "0 to 33"),
        ("bound Zachary --leaders x", "no names"),
        ("bound Zachery --leaders 0", "neither a file nor"),
        ("bound gone.csv --leaders 0", "no file 'gone.csv'"),
        ("bound . --leaders 0", "cannot read"),
        ("bound Zachary", "--leaders"),
        ("bound Zachary --leaders 0 --method best", "'best'"),
        ("bound Zachary --leaders 0 --time-limit -1", "--time-limit is -1"),
        ("bound Zachary --leaders 0 --plot roads.csv", "end its name in .png"),
        ("bound Zachary --leaders 0 --plot no/x.png", "make the folder"),
        ("bound roads.csv --leaders 7 --csv roads.csv", "own file"),
        ("select Zachary -k 40", "k is 40"),
        ("select Zachary -k 1 --target 2", "not allowed"),
        ("select Zachary --target 99", "prove 34"),
        ("", "required"),
    ],
)
def test_a_mistake_is_one_line_and_a_failure(run, command, message):
    status, out, err = run(command)
    assert (bool(status), out, err.count("\n")) == (True, "", 1)
    assert message in err


def test_verify_succeeds_only_if_the_proof_holds(run):
    Path("proof.json").write_text(run("bound roads.csv --leaders 7 --directed --json")[1])
    status, out, _ = run("verify roads.csv proof.json --directed")
    assert (status, out.splitlines()[-1]) == (0, "The proof holds.")
    status, _, err = run("verify roads.csv proof.json --no-directed")
    assert (status, "proof.json does not hold" in err) == (1, True)
    assert run("verify Zachary proof.json")[0] == run("verify Zachary roads.csv")[0] == 1


def test_the_table_goes_to_csv_and_graphml_with_labels_as_text(run):
    Path("odd.csv").write_text('From,To\n=1+1,<b>\n<b>,"Malmö, ""x"""\n<b>,@a\n', "utf-8")
    assert run("bound odd.csv --directed --leaders =1+1 --csv t.csv --graphml g.graphml")[0] == 0
    table = list(csv.DictReader(Path("t.csv").read_text("utf-8-sig").splitlines()))
    assert [row["name"] for row in table] == ["'=1+1", "<b>", 'Malmö, "x"', "'@a"]
    assert [row["sign"] for row in table] == ["", "", "1", "-1"]
    g = igraph.Graph.Read_GraphML("g.graphml")
    assert g.vs["label"] == ["=1+1", "<b>", 'Malmö, "x"', "@a"]
    assert (g.vs["role"], g.ecount()) == ([row["role"] for row in table], 3)
