"""numpy's .npy and .npz, and scipy's sparse .npz. Pickles are never loaded."""

import io
import math
import zipfile
from typing import Any

import igraph
import numpy as np

from igraph_pmi._reading.binary.archives import ZIP, members
from igraph_pmi._reading.binary.arrays import read_arrays
from igraph_pmi._reading.graphs import claimed_vertices
from igraph_pmi._reading.libraries import optional, parsing
from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError

_PICKLED = "Python objects in a pickle, which is never loaded since it could run code"


def shows_npy(source: Source) -> bool:
    return source.data.startswith(b"\x93NUMPY")


def shows_npz(source: Source) -> bool:
    names = members(source.data) if source.data.startswith(ZIP) else []
    return bool(names) and all(name.endswith(".npy") for name in names)


def read_npy(source: Source) -> igraph.Graph:
    array = _load(source.data)
    if array is None:
        raise PMIValueError(f"it holds {_PICKLED}; save an array of numbers")
    return read_arrays(source, {"": array}, 0)


def read_npz(source: Source) -> igraph.Graph:
    names = members(source.data)
    with parsing("an .npz file"), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        loaded = {
            name.removesuffix(".npy"): _load(archive.open(name).read(2**30)) for name in names
        }
    arrays = {name: array for name, array in loaded.items() if array is not None}
    if pickled := ", ".join(name for name in loaded if name not in arrays):
        if not any(array.ndim > 1 for array in arrays.values()):
            raise PMIValueError(f"{pickled} holds {_PICKLED}; save an array of numbers")
        warn(f"{pickled} is skipped: it holds {_PICKLED}")
    if {"format", "shape", "data"} <= arrays.keys():
        sparse = optional("scipy.sparse", "scipy", "a sparse .npz file")
        with parsing("a sparse matrix"):
            claimed_vertices(int(arrays["shape"].max()), "the matrix")
            arrays = {"": sparse.load_npz(io.BytesIO(source.data))}
    return read_arrays(source, arrays, 0)


def _load(data: bytes) -> Any:
    """The array, or `None` for a pickle. Its header may claim no more than the file holds."""
    stream, reader = io.BytesIO(data), np.lib.format
    with parsing("a numpy array"):
        old = reader.read_magic(stream) == (1, 0)
        header = reader.read_array_header_1_0 if old else reader.read_array_header_2_0
        shape, _, dtype = header(stream)
        if dtype.hasobject:
            return None
        if math.prod(max(size, 1) for size in shape) * max(dtype.itemsize, 1) > len(data) + 2**20:
            raise PMIValueError(f"it claims an array of shape {shape}, but is far too short")
        return np.load(io.BytesIO(data), allow_pickle=False)
