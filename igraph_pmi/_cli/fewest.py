"""Find the fewest leaders that force the whole graph, with a floor that proves it."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question


def configure(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    question.add_vertices(command, "candidates", "choose only among these")
    question.add_vertices(command, "fixed", "leaders that are in place already")
    add("--costs", metavar="ATTRIBUTE", help="the vertex attribute that gives each leader's cost")
    add(
        "--survive",
        choices=("edges", "vertices", "leaders"),
        help="also force the graph after any one edge, vertex or leader's input fails",
    )
    question.add_options(command, _ask, methods=("auto", "exact"))


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    for name in ("candidates", "fixed"):
        options[name] = question.vertices(graph, args, name)
    return igraph_pmi.minimum_forcing_set(graph, costs=args.costs, survive=args.survive, **options)
