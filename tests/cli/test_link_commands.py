import json
import shlex

import pytest
from cases import ROOT

import igraph_pmi
from igraph_pmi._cli import main

WATER = ROOT / "docs" / "water.csv"
LEADERS = ["Reservoir", "Farm"]
CANDIDATES = [("Mill Lane", "Pier"), ("Tower", "Park"), ("Reservoir", "Tower")]


def run(words, *more):
    command, *options = shlex.split(words)
    return main([command, str(WATER), "--leaders", *LEADERS, *options, *map(str, more)])


@pytest.mark.parametrize(
    ("words", "function", "options"),
    [
        ("backbone --keep pmi", "backbone", {"keep": "pmi"}),
        ("augment -k 2", "augment", {"k": 2}),
        (
            "augment --candidates 'Mill Lane,Pier' Tower Park Reservoir,Tower",
            "augment",
            {"candidates": CANDIDATES},
        ),
        ("backbone --keep barrier", "backbone", {}),
        ("failures --targets Pier Depot", "failure_bounds", {"targets": ["Pier", "Depot"]}),
        ("failures --of vertices --workers 1", "failure_bounds", {"of": "vertices"}),
    ],
)
def test_a_command_gives_its_functions_result(words, function, options, tmp_path, capsys):
    picture, table, stored = (tmp_path / name for name in ("a.svg", "a.csv", "a.json"))
    assert run(words, "--json", "--plot", picture, "--csv", table) == 0
    stored.write_text(capsys.readouterr().out)
    expected = getattr(igraph_pmi, function)(igraph_pmi.read_graph(WATER), LEADERS, **options)
    assert json.loads(stored.read_text()) == expected.to_dict()
    assert "<svg" in picture.read_text()
    assert len(table.read_text().splitlines()) == 1 + len(expected.to_frame())
    assert main(["verify", str(WATER), str(stored)]) == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("augment --candidates Tower,Park Pier", "leaves 'Pier' without a partner"),
        ("augment -k 1 --directed", "give --mode all"),
    ],
)
def test_errors_speak_of_flags(words, message, capsys):
    assert run(words) == 1
    assert message in capsys.readouterr().err
