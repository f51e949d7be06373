"""The arguments `workers` and `executor`."""

import os
from concurrent.futures import Executor

from igraph_pmi._support.arguments import as_count
from igraph_pmi._support.errors import PMITypeError, brief


def as_workers(workers: object, executor: object) -> Executor | int:
    """What to run batches on: the user's executor, or else a number of threads."""
    threads = _cores() if workers is None else as_count("workers", workers, least=1)
    if executor is None:
        return threads
    if not isinstance(executor, Executor):
        raise PMITypeError(
            f"executor is {brief(executor)}; give a concurrent.futures.Executor, "
            "such as a Dask client's get_executor()"
        )
    return executor


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
