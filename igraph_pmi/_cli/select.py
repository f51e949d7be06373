"""Choose leaders."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question
from igraph_pmi._cli.source import typed


def configure(command: argparse.ArgumentParser) -> None:
    goal = command.add_mutually_exclusive_group(required=True)
    goal.add_argument("-k", type=int, metavar="N", help="choose N leaders")
    goal.add_argument("--target", type=int, metavar="N", help="choose few that prove a bound of N")
    command.add_argument("--candidates", help="choose only among these", **question.VERTICES)
    command.add_argument("--fixed", help="leaders that are in place already", **question.VERTICES)
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    options.update(candidates=typed(graph, args.candidates), fixed=typed(graph, args.fixed))
    return igraph_pmi.select_leaders(graph, args.k, target=args.target, **options)
