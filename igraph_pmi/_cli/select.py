"""Choose leaders."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question


def configure(command: argparse.ArgumentParser) -> None:
    goal = command.add_mutually_exclusive_group(required=True)
    goal.add_argument("-k", type=int, metavar="N", help="choose N leaders")
    goal.add_argument("--target", type=int, metavar="N", help="choose few that prove a bound of N")
    # These were abbreviations of --target before --targets began with the same letters.
    short = ["--target"[:length] for length in range(len("--ta"), len("--target"))]
    goal.add_argument(*short, dest="target", type=int, help=argparse.SUPPRESS)
    command.add_argument(
        "--objective",
        choices=("pmi", "lower"),
        default="pmi",
        help="pmi (default): go by distances; lower: by the best lower bound, often far higher",
    )
    question.add_vertices(command, "candidates", "choose only among these")
    question.add_vertices(command, "fixed", "leaders that are in place already")
    question.add_vertices(command, "targets", "count only these vertices' dimensions")
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    for name in ("candidates", "fixed", "targets"):
        options[name] = question.vertices(graph, args, name)
    return igraph_pmi.select_leaders(
        graph, args.k, target=args.target, objective=args.objective, **options
    )
