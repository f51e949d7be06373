"""What the commands that ask a question of a graph share."""

import argparse
import json
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import igraph

from igraph_pmi._cli import files, source
from igraph_pmi._cli.leaders_file import read_leaders
from igraph_pmi._support.arguments import METHODS, MODES

# For `add_argument`, where an option takes vertices. `source.typed` turns them into the graph's.
VERTICES: dict[str, Any] = {"nargs": "+", "metavar": "V", "action": "extend"}

Ask = Callable[..., Any]


def add_vertices(
    command: argparse.ArgumentParser, name: str, meaning: str, *, required: bool = False
) -> None:
    """An option that takes vertices. The leaders can also come from a file."""
    if name != "leaders":
        command.add_argument(f"--{name}", required=required, help=meaning, **VERTICES)
        return
    add = command.add_mutually_exclusive_group(required=required).add_argument
    add("--leaders", help=meaning, **VERTICES)
    # These were abbreviations of --leaders before a second option began with the same letters.
    short = ["--leaders"[:length] for length in range(len("--l"), len("--leaders"))]
    add(*short, dest="leaders", help=argparse.SUPPRESS, **VERTICES)
    add("--leaders-from", metavar="FILE", help="a result's JSON or CSV, or a list of names")


def vertices(graph: igraph.Graph, args: argparse.Namespace, name: str) -> object:
    """What was given for an option of `add_vertices`, as the public functions take it."""
    if name == "leaders" and args.leaders_from is not None:
        return read_leaders(args.leaders_from, graph)
    return source.typed(graph, getattr(args, name))


def add_options(
    command: argparse.ArgumentParser, ask: Ask, methods: Sequence[str] = METHODS
) -> None:
    """`ask(graph, args, mode=, method=, time_limit=)` gives the command's result."""
    add = command.add_argument
    add(
        "--mode", choices=MODES, default="out", help="out (default): an edge u v lets u influence v"
    )
    add("--method", choices=methods, default="auto", help="how to search (default: auto)")
    add("--time-limit", type=float, metavar="SECONDS", help="how long to search")
    files.add_options(command)
    source.add_options(command)
    command.set_defaults(run=partial(_answer, ask))


def _answer(ask: Ask, args: argparse.Namespace) -> int:
    files.check_paths(args)
    graph, first_line = source.load(args)
    result = ask(graph, args, mode=args.mode, method=args.method, time_limit=args.time_limit)
    print(json.dumps(result.to_dict()) if args.json else f"{first_line}\n{result}")
    files.write(args, graph, result)
    return 0
