"""Find new edges that keep the barrier bound."""

import argparse
from typing import Any

import igraph

import igraph_pmi
from igraph_pmi._cli import question
from igraph_pmi._cli.backbone import add_leaders
from igraph_pmi._cli.source import typed
from igraph_pmi._support.errors import PMIValueError, brief


def configure(command: argparse.ArgumentParser) -> None:
    add_leaders(command)
    add = command.add_argument
    add("-k", "--k", type=int, metavar="N", help="take the N that most improve robustness")
    pairs: dict[str, Any] = {**question.VERTICES, "metavar": "U,V"}
    add("--candidates", help="choose only among these links", **pairs)
    question.add_options(command, _ask)


def _ask(graph: igraph.Graph, args: argparse.Namespace, **options: Any) -> object:
    if (ends := typed(graph, args.candidates)) is not None:
        if len(ends) % 2:
            raise PMIValueError(
                f"--candidates leaves {brief(ends[-1])} without a partner; "
                "give two vertices for each link, as in A,B C,D"
            )
        options["candidates"] = list(zip(ends[::2], ends[1::2], strict=True))
    leaders = question.vertices(graph, args, "leaders")
    return igraph_pmi.augment(graph, leaders, k=args.k, keep=args.keep, **options)
