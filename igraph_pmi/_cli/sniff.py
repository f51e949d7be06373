"""Show how a file is read, and why."""

import argparse
import json

from igraph_pmi._cli import source
from igraph_pmi._reading import sniff


def configure(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    command.add_argument("--json", action="store_true", help="print the reading as JSON")
    source.add_reading_options(command)
    command.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> int:
    reading = sniff(args.file, **source.reading_options(args))
    print(json.dumps(reading.to_dict()) if args.json else reading)
    return 0
