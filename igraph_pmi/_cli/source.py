"""The graph that a command is about: reading it, saying what was read, and its typed vertices."""

import argparse
import os
import re
from typing import Any
from unicodedata import normalize

import igraph

from igraph_pmi._reading import FORMATS, NOT_SAID, OPTIONS, read_file
from igraph_pmi._support.errors import PMIValueError, warn
from igraph_pmi._support.spelling import counted


def add_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "graph", metavar="GRAPH", help="a file, - for standard input, or a famous graph: Zachary"
    )
    add_reading_options(command)


def add_reading_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("reading (by default, as the file shows)").add_argument
    add("--directed", action=argparse.BooleanOptionalAction, help="whether edges have a direction")
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row is no edge")
    add("--delimiter", metavar="CHAR", help="the character between columns, or 'tab'")
    add("--encoding", metavar="NAME", help="such as cp1250")
    add("--columns", nargs=2, metavar=("A", "B"), help="an edge's ends: headings, or places from 0")
    add("--part", metavar="NAME", help="which sheet, matrix or graph: its name, or place from 0")
    add("--skip-lines", nargs="*", type=int, metavar="N", help="lines to leave out, from 1")


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """The flags as the arguments of `read_graph`."""
    options = {name: getattr(args, name) for name in OPTIONS}
    return options | {"delimiter": "\t"} if args.delimiter in ("tab", r"\t") else options


def load(args: argparse.Namespace) -> tuple[igraph.Graph, str]:
    """The graph, and the line that says what was read."""
    if args.graph != "-" and not os.path.exists(args.graph) and args.graph.isidentifier():
        graph = _famous(args.graph)
        graph = graph.as_directed() if args.directed else graph
        return graph, _describe(graph, args.graph)
    graph, reading = read_file(args.graph, **reading_options(args))
    reason, line = reading.choices["directed"].reason, _describe(graph, reading.file)
    for message in reading.warnings:
        # The line takes the place of the plain warning of an assumed direction, but not in JSON.
        if args.json or not reason.endswith(NOT_SAID) or NOT_SAID not in message:
            warn(message)
    if NOT_SAID in reason:
        line += "; the direction is assumed, so give --directed or --no-directed"
    return graph, line


def _famous(name: str) -> igraph.Graph:
    try:
        return igraph.Graph.Famous(name)
    except (igraph.InternalError, ValueError):
        raise PMIValueError(
            f"{name!r} is neither a file nor one of igraph's famous graphs, such as Zachary"
        ) from None


def typed(graph: igraph.Graph, words: list[str] | None) -> list[str | int] | None:
    """The vertices that the user typed: labels, or ids in a famous graph. Commas may part them."""
    if words is None:
        return None
    named = "name" in graph.vertex_attributes()
    # A keyboard and a file may spell one accent in two ways.
    labels = {normalize("NFC", name): name for name in graph.vs["name"]} if named else {}
    labels.update((name, name) for name in (graph.vs["name"] if named else ()))
    vertices: list[str | int] = []
    for word in words:
        whole = word in labels or normalize("NFC", word) in labels
        for part in [word] if whole else [p.strip() for p in word.split(",") if p] or [word]:
            is_id = not named and re.fullmatch(r"-?\d{1,20}", part)
            vertices.append(
                int(part) if is_id else labels.get(part) or labels.get(normalize("NFC", part), part)
            )
    return vertices


def _describe(graph: igraph.Graph, name: str) -> str:
    edges = graph.ecount()
    if not graph.is_simple():
        edges = (
            igraph.Graph(graph.vcount(), graph.get_edgelist(), graph.is_directed())
            .simplify()
            .ecount()
        )
    idle = graph.ecount() - edges
    return (
        f"{name}: "
        f"{counted(graph.vcount(), 'vertex', 'vertices')}, {counted(edges, 'edge')}, "
        f"{'directed' if graph.is_directed() else 'undirected'}"
        + (
            f" (and {counted(idle, 'loop or repeat', 'loops or repeats')}, of no effect)"
            if idle
            else ""
        )
    )
