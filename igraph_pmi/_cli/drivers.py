"""Find the driver nodes: the vertices that a largest matching leaves without an in-arc."""

import argparse
import json

import igraph_pmi
from igraph_pmi._cli import files, source
from igraph_pmi._support.arguments import MODES


def configure(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--mode", choices=MODES, default="out", help="out (default): an edge u v lets u influence v"
    )
    files.add_options(command)
    source.add_options(command)
    command.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> int:
    files.check_paths(args)
    graph, first_line = source.load(args)
    result = igraph_pmi.driver_nodes(graph, mode=args.mode)
    print(json.dumps(result.to_dict()) if args.json else f"{first_line}\n{result}")
    files.write(args, graph, result)
    return 0
