"""Bound the dimension that given leaders can steer."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question
from igraph_pmi._cli.source import typed


def configure(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("--leaders", required=True, help="as the file labels them", **question.VERTICES)
    add("--targets", help="count only these vertices' dimensions", **question.VERTICES)
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    leaders, targets = typed(graph, args.leaders), typed(graph, args.targets)
    return igraph_pmi.controllability(graph, leaders, targets=targets, **options)
