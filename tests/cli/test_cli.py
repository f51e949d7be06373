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
    assert "reached by no leader: Malmö\n" in out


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
    assert "--skip-lines 1" in err
    assert run("select titled.txt -k 1 --skip-lines 1")[::2] == (0, "")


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


def test_verify_ends_with_what_it_did_not_check(run):
    stored = igraph.Graph.Famous("Zachary").pmi_sequence([0, 33]).to_dict()
    cut = {key: stored[key][:2] for key in ("vertices", "witnesses", "vectors")}
    Path("cut.json").write_text(json.dumps(stored | cut | {"length": 2, "upper_bound": 2}))
    status, out, _ = run("verify Zachary cut.json")
    ending = ["The proof holds.", "Not checked: that no sequence is longer than 2."]
    assert (status, out.splitlines()[-2:]) == (0, ending)


def test_graphml_keeps_names_and_attributes_whole(run):
    names = ["a\xa0b", "\u200cc\u3000d", "e\tf"]
    rows = f"From,To,id,length\n{names[0]},{names[1]},P1,0.5\n{names[1]},{names[2]},P\xa02,12\n"
    Path("in.csv").write_text(rows, "utf-8")
    assert run("select in.csv -k 1 --graphml out.graphml")[0] == 0
    written = igraph.Graph.Read_GraphML("out.graphml")
    assert written.vs["name"] == names
    assert (written.es["id"], written.es["length"]) == (["P1", "P\xa02"], [0.5, 12])


def leaders_from(run, graph, file):
    status, out, err = run(f"bound {graph} --no-directed --json --leaders-from {file}")
    assert status == 0, err
    return sorted(json.loads(out)["leaders"])


@pytest.mark.parametrize(
    "command", ["bound --leaders 1 =x", "select -k 2 --fixed 1 =x", "fewest --fixed 1 =x"]
)
def test_leaders_come_from_an_answer_by_name(run, command):
    Path("old.csv").write_text("From,To\n1,0\n0,2\n2,=x\n")
    Path("new.csv").write_text("From,To\n9,=x\n=x,0\n0,1\n")
    name, options = command.split(" ", 1)
    Path("a.json").write_text(run(f"{name} old.csv {options} --json --csv a.csv")[1], "utf-16")
    Path("excel.csv").write_text(Path("a.csv").read_text().replace(",", ";").replace('"', ""))
    for graph in ("old.csv", "new.csv"):
        for file in ("a.json", "a.csv", "excel.csv"):
            assert leaders_from(run, graph, file) == ["1", "=x"]


@pytest.mark.parametrize(
    "text", ["New York\r\n\r\n 7 \r\n", "New York, 7", '["New York", 7]', "name\nNew York\n7\n"]
)
def test_leaders_come_from_a_list_of_names(run, text):
    Path("names.txt").write_bytes(text.encode())
    assert leaders_from(run, "roads.csv", "names.txt") == ["7", "New York"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", "", "is empty"),
        (b"Malm\xf6", "", "UTF-8"),
        (b"Paris", "", "no vertex 'Paris'"),
        (b'{"format": 1', "", "not whole JSON"),
        (b"source,target,source_name,target_name\n0,1,a,b", "", "who the leaders are"),
        (b"vertex,name,driver\n0,7,False", "", "who the leaders are"),
        (b"7", "--csv given", "the leaders' own file"),
        (b"7", "--leaders 1", "not allowed"),
    ],
)
def test_a_bad_file_of_leaders_is_explained(run, content, options, message):
    Path("given").write_bytes(content)
    status, _, err = run(f"bound roads.csv --leaders-from given {options}")
    assert (bool(status), message in err) == (True, True)


def test_the_leaders_option_can_still_be_abbreviated(run):
    assert run("bound Zachary --leader 0") == run("bound Zachary --leaders 0")
    assert "--leaders-from FILE" in run("bound --help")[1]
