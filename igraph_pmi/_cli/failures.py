"""Bound what is left after each single failure."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question
from igraph_pmi._cli.backbone import add_leaders


def configure(command: argparse.ArgumentParser) -> None:
    add_leaders(command, keep=False)
    question.add_vertices(command, "targets", "count only these vertices")
    add, kinds = command.add_argument, ("edges", "vertices", "leaders")
    add("--of", choices=kinds, default="edges", help="what fails (default: edges)")
    add("--workers", type=int, metavar="N", help="threads (default: one for each core)")
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    leaders = question.vertices(graph, args, "leaders")
    options["targets"] = question.vertices(graph, args, "targets")
    return igraph_pmi.failure_bounds(graph, leaders, of=args.of, workers=args.workers, **options)
