"""Check a stored result against its graph."""

import argparse

import igraph_pmi
from igraph_pmi._cli import source
from igraph_pmi._support.errors import PMIValueError


def configure(command: argparse.ArgumentParser) -> None:
    source.add_options(command)
    command.add_argument("result", metavar="RESULT.json", help="what --json printed")
    command.set_defaults(run=_run, json=False)


def _run(args: argparse.Namespace) -> int:
    graph, first_line = source.load(args)
    result = igraph_pmi.load(args.result, graph)
    print(first_line)
    if fault := result._fault(graph):
        raise PMIValueError(
            f"{args.result} does not hold: {fault}; check that the graph is read as it was then"
        )
    print(f"{result}\nThe proof holds.")
    if claims := result._unchecked():
        print(f"Not checked: {'; '.join(claims)}.")
    return 0
