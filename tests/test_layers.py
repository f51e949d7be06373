"""Who may import whom, and what is public."""

import ast

import pytest
from cases import ROOT, python

import igraph_pmi

PACKAGE = ROOT / "igraph_pmi"
LIBRARIES = {"igraph", "networkx", "rustworkx", "graph_tool", "scipy"}
# What each layer may import of the package, besides itself. "" is the public interface.
MAY_KNOW = {
    "_cli": {"", "_display", "_reading", "_support"},
    "_api": {"_results", "_graphs", "_solvers", "_support"},
    "_results": {"_checking", "_display", "_graphs", "_solvers", "_support"},
    "_checking": {"_graphs", "_support"},
    "_display": {"_support"},
    "_reading": {"_support"},
    "_graphs": {"_solvers", "_support"},
    "_solvers": {"_support"},
    "_support": set(),
}


def imports(folder):
    found = set()
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                found.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                found.update(f"{node.module}.{alias.name}" for alias in node.names)
    assert found
    return found


def roots(modules):
    return {module.partition(".")[0] for module in modules}


def layers_known(folder):
    names = (
        f"{name}.".split(".")[1] for name in imports(folder) if roots([name]) == {"igraph_pmi"}
    )
    return {name if name.startswith("_") else "" for name in names}


def test_every_private_module_is_in_a_layer():
    private = {path.stem for path in PACKAGE.glob("_[a-z]*")}
    assert private == set(MAY_KNOW)


@pytest.mark.parametrize("layer", MAY_KNOW)
def test_imports_run_only_down_the_layers(layer):
    assert MAY_KNOW[layer] - {""} <= set(list(MAY_KNOW)[list(MAY_KNOW).index(layer) + 1 :])
    assert layers_known(PACKAGE / layer) - {layer} <= MAY_KNOW[layer]


def test_the_solvers_see_only_arrays():
    assert not roots(imports(PACKAGE / "_solvers")) & {*LIBRARIES, "pluggy"}


def test_the_core_imports_no_backend():
    assert "igraph_pmi_backends" not in roots(imports(PACKAGE))


def test_importing_loads_neither_numba_nor_an_optional_library():
    result = python(
        "import sys, igraph\n"  # which loads matplotlib itself, where it finds it
        "before = set(sys.modules)\n"
        "import igraph_pmi; igraph_pmi.list_backends()\n"
        "print(*set(sys.modules) - before)"
    )
    loaded = roots(result.stdout.split())
    assert "igraph_pmi_backends" in loaded
    assert not loaded & {
        *LIBRARIES,
        "numba",
        "matplotlib",
        "dask",
        "tqdm",
        "pysat",
        "pandas",
        "highspy",
    }


def test_only_the_listed_names_are_public():
    public = {name for name in vars(igraph_pmi) if not name.startswith("_")}
    assert public - {"testing"} == set(igraph_pmi.__all__)
