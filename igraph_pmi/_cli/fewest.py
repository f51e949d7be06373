"""Find the fewest leaders that force the whole graph, with a floor that proves it."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question
from igraph_pmi._cli.source import typed


def configure(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--candidates", help="choose only among these", **question.VERTICES)
    add("--fixed", help="leaders that are in place already", **question.VERTICES)
    add("--costs", metavar="ATTRIBUTE", help="the vertex attribute that gives each leader's cost")
    question.add_options(command, _ask, methods=("auto", "exact"))


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    options.update(candidates=typed(graph, args.candidates), fixed=typed(graph, args.fixed))
    return igraph_pmi.minimum_forcing_set(graph, costs=args.costs, **options)
