"""The command line. Each command is a module, whose docstring is its help."""

import argparse
import importlib
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

import igraph_pmi
from igraph_pmi._support.spelling import spelled_for

_COMMANDS = (
    "bound",
    "select",
    "fewest",
    "drivers",
    "backbone",
    "augment",
    "failures",
    "verify",
    "sniff",
    "compile",
    "backends",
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
    for name in _COMMANDS:
        module = importlib.import_module(f"igraph_pmi._cli.{name}")
        summary = module.__doc__
        module.configure(commands.add_parser(name, help=summary, description=summary))
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    args = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with spelled_for("shell"), warnings.catch_warnings():
            warnings.simplefilter("always", igraph_pmi.PMIWarning)
            warnings.showwarning = lambda message, *_, **__: _say("warning", str(message))
            status: int = args.run(args)
            sys.stdout.flush()
    except igraph_pmi.PMIError as error:
        _say("error", str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader has left; Python must not try to flush again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status


def _say(level: str, message: str) -> None:
    print(f"igraph-pmi: {level}: {' '.join(message.splitlines())}", file=sys.stderr)
