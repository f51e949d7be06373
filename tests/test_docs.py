"""Runs the examples of the README, the manual and the docstrings.

The README's two shell commands make environments, so `.ci/run` runs those.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import igraph as ig
import pytest
from cases import ROOT

import igraph_pmi
from igraph_pmi import testing
from igraph_pmi._cli import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = [getattr(igraph_pmi, name) for name in igraph_pmi.__all__] + [testing.check_backend]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def _beside_the_data(tmp_path, monkeypatch):
    for data in (ROOT / "docs").glob("water.*"):
        shutil.copy(data, tmp_path)
    monkeypatch.chdir(tmp_path)


def examples_run(text, name):
    names = {"ig": ig, "igraph_pmi": igraph_pmi}
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    )
    assert not result.failed
    return result.attempted


@pages_with("pycon")
def test_python_examples(page):
    assert examples_run("\n".join(blocks(page, "pycon")), page.name)


def test_docstring_examples():
    classes = {base for owner in PUBLIC if isinstance(owner, type) for base in owner.__mro__}
    ours = [owner for owner in classes if owner.__module__.startswith("igraph_pmi")]
    members = [member for owner in ours for member in vars(owner).values()]
    ran = sum(
        examples_run(each.__doc__ or "", str(each)) for each in filter(callable, PUBLIC + members)
    )
    sources = (path.read_text("utf-8") for path in (ROOT / "igraph_pmi").rglob("*.py"))
    assert ran == sum(source.count(">>> ") for source in sources)


@pages_with("console")
def test_command_line_examples(page, capsys):
    for block in blocks(page, "console"):
        for example in block.split("$ igraph-pmi ")[1:]:
            line, _, expected = example.partition("\n")
            command, _, file = line.partition(" > ")
            main(shlex.split(command))
            out, err = capsys.readouterr()
            if file:
                Path(file).write_text(out)
            assert ("" if file else out) + err == expected


def test_the_study_runs_from_a_shell(capsys):
    for line in blocks(ROOT / "docs" / "study.md", "sh")[0].splitlines():
        command, _, file = line.partition(" > ")
        assert main(shlex.split(command)[1:]) == 0
        out = capsys.readouterr().out
        if file:
            Path(file).write_text(out)
    assert "The proof holds." in out


@pages_with("r")
def test_r_examples(page):
    installed = ["Rscript", "-e", "library(igraphpmi)"]
    if not shutil.which("Rscript") or subprocess.run(installed, capture_output=True).returncode:
        pytest.skip("the R package is not installed")
    environment = {**os.environ, "RETICULATE_PYTHON": sys.executable}
    code = "".join(blocks(page, "r"))
    result = subprocess.run(
        ["Rscript", "-"], input=code, text=True, capture_output=True, env=environment
    )
    assert result.returncode == 0, result.stderr
    assert "Steerable" in result.stdout


@pages_with("(?:python|toml)")
def test_listings_are_those_of_the_tested_example_plugin(page):
    files = [
        path.read_text("utf-8")
        for path in (ROOT / "backends" / "example").glob("*.*")
        if path.is_file()
    ]
    for block in blocks(page, "(?:python|toml)"):
        assert any(block in text for text in files)


def test_the_reference_lists_the_public_names():
    listed = re.findall(
        r"^::: igraph_pmi\.(\w+)$", (ROOT / "docs" / "api.md").read_text("utf-8"), re.M
    )
    assert sorted(listed) == sorted(igraph_pmi.__all__)
