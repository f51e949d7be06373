"""Find the edges that must hold for the bound to stand."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question
from igraph_pmi._cli.source import typed


def add_leaders(command: argparse.ArgumentParser, *, keep: bool = True) -> None:
    add = command.add_argument
    add("--leaders", required=True, help="as the file labels them", **question.VERTICES)
    if keep:
        meaning = "lower (default): keep the barrier bound; pmi: the distance bound"
        add("--keep", choices=("lower", "pmi"), default="lower", help=meaning)


def configure(command: argparse.ArgumentParser) -> None:
    add_leaders(command)
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    return igraph_pmi.backbone(graph, typed(graph, args.leaders), keep=args.keep, **options)
