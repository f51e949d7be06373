"""Bound the dimension that given leaders can steer."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question


def configure(command: argparse.ArgumentParser) -> None:
    question.add_vertices(command, "leaders", "as the file labels them", required=True)
    question.add_vertices(command, "targets", "count only these vertices' dimensions")
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    leaders, targets = (question.vertices(graph, args, name) for name in ("leaders", "targets"))
    return igraph_pmi.controllability(graph, leaders, targets=targets, **options)
