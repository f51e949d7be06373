import ast
import os
import subprocess
import sys
from dataclasses import dataclass
from string import ascii_lowercase

import igraph as ig
import numpy as np
import pytest
from cases import ROOT, python

import igraph_pmi
from igraph_pmi import Adapter, PMIError, hookimpl, list_backends, register_backend
from igraph_pmi._graphs import plugins
from igraph_pmi.testing import check_backend


@pytest.fixture(autouse=True)
def _fresh_backends(monkeypatch):
    monkeypatch.setattr(plugins, "_loaded", None)


@dataclass
class Boxed:
    graph: ig.Graph


def build(n, edges, directed):
    weights = {"weight": [edge[2] for edge in edges]}
    return Boxed(ig.Graph(n, [edge[:2] for edge in edges], directed, edge_attrs=weights))


def register(**methods):
    """A backend named "boxes" whose adapter has the given functions of the boxed igraph."""

    class Plugin:
        @hookimpl
        def pmi_adapter(self, graph):
            if not isinstance(graph, Boxed):
                return None
            bound = {
                name: lambda _, *args, f=f: f(graph.graph, *args) for name, f in methods.items()
            }
            return type("Box", (Adapter,), bound)(
                range(graph.graph.vcount()), graph.graph.is_directed()
            )

    register_backend(Plugin(), name="boxes")


def hops(g, sources, mode):
    return np.array(g.distances(sources, mode=mode), float)


@pytest.mark.parametrize("methods", [{"distances": hops}, {"arcs": ig.Graph.get_edgelist}])
def test_either_distances_or_arcs_make_a_backend(methods):
    register(**methods)
    assert "boxes" in list_backends()
    check_backend(build)


def test_a_backend_that_gives_names_takes_them_and_may_warn():
    register(
        arcs=ig.Graph.get_edgelist,
        names=lambda _: ["2", "0", "1"],
        graph_caveats=lambda _, mode: ["mind the arrows"] * (mode == "in"),
    )
    g = build(3, [(0, 1, 1), (1, 2, 1)], True)
    assert [igraph_pmi.pmi_bound(g, leader) for leader in ("2", 2)] == [3, 1]
    with pytest.warns(igraph_pmi.PMIWarning, match="mind the arrows"):
        igraph_pmi.pmi_bound(g, 0, mode="in")


@pytest.mark.parametrize(
    "methods",
    [
        {"arcs": lambda g: [(v, u) for u, v in g.get_edgelist()]},
        {"distances": hops, "arcs": lambda g: [(v, u) for u, v in g.get_edgelist()]},
        {"distances": lambda g, s, mode: g.distances(s, mode=mode, weights="weight")},
        {"distances": lambda g, s, mode: np.nan_to_num(hops(g, s, mode), posinf=0)},
        {"distances": lambda g, s, mode: hops(g, s, "out")},
    ],
    ids=["reversed", "reversed arcs only", "weighted", "unreachable as 0", "mode ignored"],
)
def test_the_kit_catches_a_wrong_backend(methods):
    register(**methods)
    with pytest.raises(AssertionError, match=r"distances|arcs"):
        check_backend(build)


@pytest.mark.parametrize(
    ("methods", "message"),
    [
        ({"weights": lambda g, name: g.es[name][::-1]}, r"weights.*\(0, 1\) has 3.0"),
        ({"weights": lambda g, name: g.es[name] * 2}, "number of weights"),
        ({"names": lambda g: ["a"]}, "number of names"),
        (
            {"names": lambda g: letters(g), "position": lambda g, v: 0 if v == "b" else at(g, v)},
            "position of the name 'b'",
        ),
    ],
)
def test_the_kit_catches_wrong_weights_and_names(methods, message):
    register(arcs=ig.Graph.get_edgelist, **methods)
    with pytest.raises(AssertionError, match=message):
        check_backend(build)


def letters(g):
    return list(ascii_lowercase[: g.vcount()])


def at(g, vertex):
    if vertex not in range(g.vcount()):
        raise PMIError("no such vertex")
    return vertex


@pytest.mark.parametrize("names", [lambda g: letters(g)[::-1], lambda _: None])
def test_the_kit_compares_names_with_those_built(names):
    register(arcs=ig.Graph.get_edgelist, names=names)
    with pytest.raises(AssertionError, match=r"the names: expected \['a', 'b'\]"):
        check_backend(build, name=ascii_lowercase.__getitem__)


def test_the_kit_does_not_pass_on_nothing():
    with pytest.raises(AssertionError, match="nothing was checked"):
        check_backend(lambda *_: None)


@pytest.mark.parametrize(
    ("methods", "message"),
    [
        ({"distances": lambda g, s, mode: hops(g, s, mode).T}, r"shape \(3, 1\)"),
        ({"distances": lambda g, s, mode: hops(g, s, mode) + 1}, "distance 0 from itself"),
        ({"distances": lambda *_: [[0, 1, 2**31 - 1]]}, "count hops"),
        ({"distances": lambda *_: [[0, 1, 1.5]]}, "count hops"),
        ({"distances": lambda *_: [[0, 1, -1]]}, "positive"),
        ({"arcs": lambda _: [(0, 3)]}, "from 0 to 2"),
        ({"arcs": lambda _: [(0, 1, 2)]}, "pairs"),
        ({"arcs": lambda _: 1 / 0}, "ZeroDivisionError"),
        ({"matrix_entries": lambda _: ([0], [-1], [1])}, "from 0 to 2"),
        ({"matrix_entries": lambda _: ([0, 1], [1], [1])}, "one length"),
        ({"arcs": lambda _: [(0, 1)], "weights": lambda *_: [1, 0]}, "gave 2 for 1 edges"),
        ({"weights": lambda *_: {}["weight"]}, "KeyError"),
        ({"resolve": lambda *_: [3]}, "out of range"),
        ({}, "must define"),
    ],
)
def test_a_broken_adapter_is_named(methods, message):
    register(**methods)
    with pytest.raises(PMIError, match=f"backend 'boxes'.*{message}"):
        igraph_pmi.pmi_bound(build(3, [(0, 1, 1)], False), 0)


def test_a_backend_is_not_blamed_for_the_solvers(monkeypatch):
    def fail(*_, **__):
        raise OSError("no space left")

    monkeypatch.setattr("igraph_pmi._solvers.digraph.Digraph.from_arcs", fail)
    for graph in (ig.Graph.Ring(500), np.ones((3, 3))):
        with pytest.raises(OSError, match=r"^no space left$"):
            igraph_pmi.derived_set(graph, 0)


def test_the_built_in_backends_use_only_what_is_public():
    hidden = {
        name
        for name in (*vars(Adapter), *vars(Adapter((), False)))
        if name.startswith("_") and not name.endswith("__")
    }
    paths = list((ROOT / "backends").glob("*/*.py"))
    assert hidden
    assert paths
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module == "igraph_pmi":
                assert {alias.name for alias in node.names} <= set(igraph_pmi.__all__), path
            elif isinstance(node, ast.ImportFrom):
                assert not node.module.startswith("igraph_pmi._"), path
            elif isinstance(node, ast.alias):
                assert not node.name.startswith("igraph_pmi._"), path
            elif isinstance(node, ast.FunctionDef):
                assert node.name not in hidden, path
            elif isinstance(node, ast.Attribute) and node.attr.startswith("_"):
                assert node.attr not in hidden, path
                assert node.attr.endswith("__") or ast.unparse(node.value) == "self", path


class Misspelt:
    @hookimpl
    def pmi_adaptor(self, graph): ...


class WrongArgument:
    @hookimpl
    def pmi_adapter(self, g): ...


class Unmarked:
    def pmi_adapter(self, graph): ...


@pytest.mark.parametrize("plugin", [Misspelt, WrongArgument, Unmarked])
def test_a_misspelt_hook_is_named_and_left_out(plugin):
    with pytest.raises(PMIError, match=rf"backend '{plugin.__name__}'.*pmi_adapter\(graph\)"):
        register_backend(plugin())
    assert plugin.__name__ not in list_backends()
    assert ig.Graph.Ring(4).pmi_bound(0) == 3


def test_a_plugin_that_fails_to_load_warns_once_and_the_rest_go_on(tmp_path, monkeypatch):
    (info := tmp_path / "broken-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: broken\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[igraph_pmi]\nbroken = no_such_module\n")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.warns(igraph_pmi.PMIWarning, match="'broken' failed to load") as caught:
        bounds = [ig.Graph.Ring(4).pmi_bound(0) for _ in range(2)]
    assert (bounds, len(caught)) == ([3, 3], 1)


def test_the_example_plugin_installs_is_discovered_and_conforms(tmp_path):
    example = ROOT / "backends" / "example"
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        *offline,
        "--target",
        tmp_path,
        example,
    ]
    subprocess.run(install, check=True)
    result = python(
        "import runpy, igraph_pmi\n"
        f"runpy.run_path({str(example / 'test_conformance.py')!r})['test_conforms']()\n"
        "print('dict' in igraph_pmi.list_backends(), igraph_pmi.pmi_bound({'a': ['b']}, 'a'))",
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
    )
    assert result.stdout == "True 2\n", result.stderr
