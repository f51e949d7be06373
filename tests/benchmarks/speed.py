"""Prints the tables of docs/performance.md."""

import argparse
import importlib
from pathlib import Path

import igraph as ig
from common import Baseline

from igraph_pmi import read_graph

# Each is a module beside this one, with a function `run(given, quick)`.
PARTS = (
    "linkage",
    "search",
    "hard",
    "small",
    "scale",
    "verdict",
    "directed",
    "fewest",
    "lattices",
    "surviving",
    "selection",
    "links",
    "libraries",
    "reading",
)


def compile_kernels():
    g = ig.Graph.Famous("Zachary")
    g.controllability([0, 16, 33])
    g.select_leaders(2, method="dp")
    g.select_leaders(2)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", type=Path, help="files of further undirected graphs")
    parser.add_argument("--only", action="append", choices=PARTS, help="run just this part")
    parser.add_argument("--quick", action="store_true", help="tiny sizes, to see that it runs")
    parser.add_argument("--against", metavar="PYTHON", help="one with a release to compare with")
    args = parser.parse_args()
    Baseline.python = args.against and Path(args.against).absolute()
    given = {path.name: read_graph(path, directed=False) for path in args.graphs}
    for g in given.values():
        del g.vs["name"]  # leaders are ids here, whatever the file's labels
    compile_kernels()
    for name in args.only or PARTS:
        print(f"\n## {name}")
        importlib.import_module(name).run(given, args.quick)


if __name__ == "__main__":
    main()
