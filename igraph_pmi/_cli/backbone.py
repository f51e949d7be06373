"""Find the edges that must hold for the barrier bound to stand."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question


def add_leaders(command: argparse.ArgumentParser, *, keep: bool = True) -> None:
    question.add_vertices(command, "leaders", "as the file labels them", required=True)
    if keep:
        meaning = "the bound to keep: barrier (default; also called lower), or pmi"
        choices = ("barrier", "pmi", "lower")
        command.add_argument("--keep", choices=choices, default="barrier", help=meaning)


def configure(command: argparse.ArgumentParser) -> None:
    add_leaders(command)
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    leaders = question.vertices(graph, args, "leaders")
    return igraph_pmi.backbone(graph, leaders, keep=args.keep, **options)
