"""List the registered backends."""

import argparse

import igraph_pmi


def configure(command: argparse.ArgumentParser) -> None:
    command.set_defaults(run=_run)


def _run(_: argparse.Namespace) -> int:
    print("\n".join(igraph_pmi.list_backends()))
    return 0
