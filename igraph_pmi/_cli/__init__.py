"""The command line."""

import argparse
import io
import json
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn
from unicodedata import normalize

import igraph

import igraph_pmi
from igraph_pmi._reading import FORMATS
from igraph_pmi._support.arguments import METHODS, MODES
from igraph_pmi._support.errors import PMIError, PMIValueError
from igraph_pmi._support.spelling import as_flags, counted

# How the library's messages spell what the command line calls by other names.
_SPELLINGS = (
    (r"\bheader=True", "--header"),
    (r"\bheader=False", "--no-header"),
    (r'\b(format|method)="(\w+)"', r"--\1 \2"),
    (r"\b(format|encoding|delimiter)=", r"--\1"),
    (r"\btime_limit\b", "--time-limit"),
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        _say("error", f"{message}; see {self.prog} --help")
        raise SystemExit(2)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="igraph-pmi",
        description="How much of a network can its leaders steer, whatever the edge weights?",
    )
    parser.add_argument("--version", action="version", version=igraph_pmi.__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    vertices: dict[str, Any] = {"nargs": "+", "metavar": "V", "action": "extend"}

    bound = commands.add_parser("bound", help="bound the dimension that given leaders can steer")
    bound.add_argument("--leaders", required=True, help="as the file labels them", **vertices)
    select = commands.add_parser("select", help="choose leaders")
    goal = select.add_mutually_exclusive_group(required=True)
    goal.add_argument("-k", type=int, metavar="N", help="choose N leaders")
    goal.add_argument("--target", type=int, metavar="N", help="choose few that prove a bound of N")
    select.add_argument("--candidates", help="choose only among these", **vertices)
    select.add_argument("--fixed", help="leaders that are in place already", **vertices)
    for command in (bound, select):
        _add_common_options(command)
    commands.add_parser("backends", help="list the registered backends")
    return parser


def _add_common_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("graph", metavar="GRAPH", help="a file, - for standard input, or a famous graph: Zachary")
    add(
        "--mode", choices=MODES, default="out", help="out (default): an edge u v lets u influence v"
    )
    add("--method", choices=METHODS, default="auto", help="how to search (default: auto)")
    add("--time-limit", type=float, metavar="SECONDS", help="how long to search")
    add("--json", action="store_true", help="print the result and its proof as JSON")
    add("--plot", metavar="FILE", help="also draw the result, as .png, .svg or .pdf")
    add = command.add_argument_group("reading (by default, as the file shows)").add_argument
    add("--directed", action=argparse.BooleanOptionalAction, help="whether edges have a direction")
    add("--format", choices=FORMATS, help="the file's format")
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row is no edge")
    add("--delimiter", metavar="CHAR", help="the character between columns, or 'tab'")
    add("--encoding", metavar="NAME", help="such as cp1250")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    args = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with as_flags(), warnings.catch_warnings():
            warnings.simplefilter("always", igraph_pmi.PMIWarning)
            warnings.showwarning = lambda message, *_, **__: _say("warning", str(message))
            _run(args)
            sys.stdout.flush()
    except PMIError as error:
        _say("error", str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader has left; Python must not try to flush again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return 0


def _say(level: str, message: str) -> None:
    for pattern, flag in _SPELLINGS:
        message = re.sub(pattern, flag, message)
    print(f"igraph-pmi: {level}: {' '.join(message.splitlines())}", file=sys.stderr)


def _run(args: argparse.Namespace) -> None:
    if args.command == "backends":
        print("\n".join(igraph_pmi.list_backends()))
        return
    if args.plot is not None:
        from igraph_pmi._display.plots.files import check_picture_path, save_picture

        check_picture_path(args.plot, args.graph)  # before the work, not after it
    graph = _load(args)
    options = {"mode": args.mode, "method": args.method, "time_limit": args.time_limit}
    result: igraph_pmi.Controllability | igraph_pmi.LeaderSelection
    if args.command == "bound":
        result = igraph_pmi.controllability(graph, _typed(graph, args.leaders), **options)
    else:
        options.update(candidates=_typed(graph, args.candidates), fixed=_typed(graph, args.fixed))
        result = igraph_pmi.select_leaders(graph, args.k, target=args.target, **options)
    print(
        json.dumps(result.to_dict()) if args.json else f"{_describe(graph, args.graph)}\n{result}"
    )
    if args.plot is not None:
        save_picture(result, args.plot)


def _load(args: argparse.Namespace) -> igraph.Graph:
    delimiter = "\t" if args.delimiter in ("tab", r"\t") else args.delimiter
    options = {"format": args.format, "header": args.header, "encoding": args.encoding}
    if args.graph == "-" or os.path.exists(args.graph) or not args.graph.isidentifier():
        return igraph_pmi.read_graph(args.graph, args.directed, delimiter=delimiter, **options)
    try:
        graph = igraph.Graph.Famous(args.graph)
    except (igraph.InternalError, ValueError):
        raise PMIValueError(
            f"{args.graph!r} is neither a file nor one of igraph's famous graphs, such as Zachary"
        ) from None
    return graph.as_directed() if args.directed else graph


def _typed(graph: igraph.Graph, words: list[str] | None) -> list[str | int] | None:
    """The vertices that the user typed: labels, or ids in a famous graph. Commas may part them."""
    if words is None:
        return None
    named = "name" in graph.vertex_attributes()
    # A keyboard and a file may spell one accent in two ways.
    labels = {normalize("NFC", name): name for name in graph.vs["name"]} if named else {}
    labels.update((name, name) for name in (graph.vs["name"] if named else ()))
    vertices: list[str | int] = []
    for word in words:
        whole = word in labels or normalize("NFC", word) in labels
        for part in [word] if whole else [p.strip() for p in word.split(",") if p] or [word]:
            is_id = not named and re.fullmatch(r"-?\d{1,20}", part)
            vertices.append(
                int(part) if is_id else labels.get(part) or labels.get(normalize("NFC", part), part)
            )
    return vertices


def _describe(graph: igraph.Graph, source: str) -> str:
    edges = graph.ecount()
    if not graph.is_simple():
        edges = (
            igraph.Graph(graph.vcount(), graph.get_edgelist(), graph.is_directed())
            .simplify()
            .ecount()
        )
    idle = graph.ecount() - edges
    return (
        f"{'standard input' if source == '-' else source}: "
        f"{counted(graph.vcount(), 'vertex', 'vertices')}, {counted(edges, 'edge')}, "
        f"{'directed' if graph.is_directed() else 'undirected'}"
        + f" (and {counted(idle, 'loop or repeat', 'loops or repeats')}, of no effect)"
        * bool(idle)
    )
