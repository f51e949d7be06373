"""The files that a command writes beside its answer: a picture, a table, the marked graph."""

import argparse
import math
import os
import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import igraph

from igraph_pmi._display.tables import Table, to_csv
from igraph_pmi._support.errors import PMIFileError, PMIValueError

_PICTURES = (".png", ".svg", ".pdf", ".jpg", ".jpeg", ".eps")
_KEY_COLUMNS = ("vertex", "name", "id", "source", "target", "source_name", "target_name")
# XML has no way to hold these characters, but for the carriage return, which its readers change.
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# igraph writes numbers with 15 digits, so longer integers are written as text.
_LARGEST_INTEGER = 10**15 - 1


def add_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the result and its proof as JSON")
    add("--plot", metavar="FILE", help="also draw the result, as .png, .svg or .pdf")
    add("--csv", metavar="FILE", help="also write the result as a table")
    add("--graphml", metavar="FILE", help="also write the graph, with that table as attributes")


def check_paths(args: argparse.Namespace) -> None:
    """Before the work, not after it."""
    if args.plot is not None:
        import igraph_pmi._display.plots  # noqa: F401 (says so if matplotlib is missing)

        if Path(args.plot).suffix.lower() not in _PICTURES:
            endings = ", ".join(_PICTURES)
            raise PMIValueError(f"cannot draw to {args.plot!r}; end its name in {endings}")
    names = [name for name in (args.plot, args.csv, args.graphml) if name is not None]
    inputs = {"graph's": args.graph, "leaders'": getattr(args, "leaders_from", None)}
    for name in names:
        path = Path(name)
        if not os.path.isdir(path.parent):
            raise PMIFileError(f"cannot write {name!r}; make the folder {str(path.parent)!r} first")
        for whose, given in inputs.items():
            if os.path.exists(name) and given and os.path.exists(given) and path.samefile(given):
                raise PMIValueError(f"{name!r} is the {whose} own file; write to another")
        if name == "-" or sum(os.path.realpath(n) == os.path.realpath(name) for n in names) > 1:
            raise PMIValueError(f"cannot write to {name!r}; give each output a file of its own")


def write(args: argparse.Namespace, graph: igraph.Graph, result: Any) -> None:
    writers: list[tuple[str | None, Callable[[str], object]]] = [
        (args.plot, lambda name: _draw(result, name)),
        (args.csv, lambda name: Path(name).write_bytes(to_csv(result._table()))),
        (args.graphml, lambda name: Path(name).write_bytes(_graphml(graph, result._table()))),
    ]
    for name, writer in writers:
        try:
            if name is not None:
                writer(name)
        except OSError as error:
            raise PMIFileError(f"cannot write {name!r}: {error.strerror}; choose another") from None


def _draw(result: Any, name: str) -> None:
    import matplotlib.pyplot as plt

    plt.switch_backend("agg")
    try:
        result.plot().figure.savefig(name, dpi=200)
    finally:
        plt.close()


def _graphml(graph: igraph.Graph, table: Table) -> bytes:
    """A copy of the graph with the table's columns. Pairs that it lacks become new edges."""
    graph = graph.copy()
    if "vertex" in table:
        elements, row_of = graph.vs, {vertex: row for row, vertex in enumerate(table["vertex"])}
        rows = list(map(row_of.get, range(graph.vcount())))
    else:
        order = tuple if graph.is_directed() else sorted
        pairs = zip(table["source"], table["target"], strict=True)
        row_of = {tuple(order(pair)): row for row, pair in enumerate(pairs)}
        present = set(graph.get_edgelist())
        graph.add_edges([pair for pair in row_of if pair not in present])
        elements, rows = graph.es, list(map(row_of.get, graph.get_edgelist()))
    for name, column in table.items():
        if name not in _KEY_COLUMNS:
            own = f"pmi_{name}" if name in elements.attributes() else name
            elements[own] = [None if row is None else column[row] for row in rows]
    attributes = graph.vertex_attributes()
    if "name" in attributes and "label" not in attributes:  # Gephi shows that one
        graph.vs["label"] = graph.vs["name"]
    for elements in (graph.vs, graph.es):
        for name in elements.attributes():
            elements[name] = _of_one_type(elements[name])
    for name in graph.attributes():
        graph[name] = _of_one_type([graph[name]])[0]
    with tempfile.TemporaryDirectory() as folder:  # igraph writes only to real files
        path = Path(folder, "graph.graphml")
        graph.write_graphml(str(path))
        return path.read_bytes()


def _of_one_type(values: Sequence[Any]) -> list[Any]:
    """As igraph writes them: booleans, numbers with NaN for none, or text that XML can hold."""
    if all(isinstance(value, bool) for value in values):
        return list(values)
    if all(value is None or _is_number(value) for value in values):
        return [math.nan if value is None else float(value) for value in values]
    texts = ("" if value is None else str(value) for value in values)
    return [_NOT_IN_XML.sub(lambda match: repr(match[0])[1:-1], text) for text in texts]


def _is_number(value: object) -> bool:
    return isinstance(value, float) or (isinstance(value, int) and abs(value) <= _LARGEST_INTEGER)
