"""The certificate of a directed graph's upper bound by stems and cycles."""

from typing import NamedTuple

import numpy as np

from igraph_pmi._results.keys import Codec, Key, record
from igraph_pmi._support.arrays import Array


class TollProof(NamedTuple):
    """The cell of each vertex in a bisimulation, or -1, and the credit and toll of each cell."""

    cells: Array
    credits: Array
    tolls: Array


def _numbers(least: int) -> Codec:
    return Codec(
        lambda _, numbers: numbers.tolist(),
        lambda stored, key: np.array(stored.counts(key, least), np.int64),
    )


TOLL_PROOF = record(
    TollProof, Key("cells", _numbers(-1)), Key("credits", _numbers(0)), Key("tolls", _numbers(0))
)
