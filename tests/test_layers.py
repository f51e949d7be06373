"""Who may import whom, and what is public."""

import ast

from cases import ROOT, python

import igraph_pmi

PACKAGE = ROOT / "igraph_pmi"
LIBRARIES = {"igraph", "networkx", "rustworkx", "graph_tool", "scipy"}


def imports(paths):
    found = set()
    for node in (node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))):
        if isinstance(node, ast.Import):
            found.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            found.add(node.module)
    assert found
    return found


def roots(modules):
    return {module.partition(".")[0] for module in modules}


def test_the_solvers_see_only_arrays():
    modules = imports((PACKAGE / "_solvers").rglob("*.py"))
    assert not roots(modules) & {*LIBRARIES - {"scipy"}, "pluggy"}
    ours = {module.split(".")[1] for module in modules if module.startswith("igraph_pmi.")}
    assert ours <= {"_solvers", "_support"}


def test_the_core_imports_no_backend():
    assert "igraph_pmi_backends" not in roots(imports(PACKAGE.rglob("*.py")))


def test_importing_loads_neither_numba_nor_an_optional_library():
    result = python(
        "import sys, igraph\n"  # which loads matplotlib itself, where it finds it
        "before = set(sys.modules)\n"
        "import igraph_pmi; igraph_pmi.list_backends()\n"
        "print(*set(sys.modules) - before)"
    )
    loaded = roots(result.stdout.split())
    assert "igraph_pmi_backends" in loaded
    assert not loaded & {*LIBRARIES, "numba", "matplotlib", "dask", "tqdm"}


def test_only_the_listed_names_are_public():
    public = {name for name in vars(igraph_pmi) if not name.startswith("_")}
    assert public - {"testing"} == set(igraph_pmi.__all__)
