"""MATLAB's .mat files, up to version 7. scipy parses them."""

import io
import re
from collections.abc import Iterator
from typing import Any

import igraph
import numpy as np

from igraph_pmi._reading.binary.arrays import read_arrays
from igraph_pmi._reading.binary.matlab_elements import checked
from igraph_pmi._reading.documents.matpower import from_case, other_links
from igraph_pmi._reading.libraries import optional, parsing
from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError


def shows(source: Source) -> bool:
    """Version 4 has no signature. It starts with five small 32-bit numbers."""
    start = source.data[:128]
    has_version = start[124:] in (b"\0\x01IM", b"\x01\0MI", b"\0\x02IM")
    if has_version or re.match(rb"MATLAB \d\.\d MAT", start):
        return True
    return source.suffix == ".mat" and b"\0\0" in start[:4] and start[12:15] == bytes(3)


def read(source: Source) -> igraph.Graph:
    if source.data.startswith(b"MATLAB 7.3"):
        raise PMIValueError("it is a MATLAB 7.3 (HDF5) file; save it again with save(..., '-v7')")
    loadmat = optional("scipy.io", "scipy", "a MATLAB file").loadmat
    with parsing("a MATLAB file"):
        data = source.data if 0 in source.data[:4] else checked(source.data)
        variables = loadmat(io.BytesIO(data))
        arrays = {
            path: array
            for name, item in variables.items()
            if not name.startswith("__")
            for path, array in _leaves(name, item)
        }
    cases = [name.removesuffix("bus") for name in arrays if name.rpartition(".")[2] == "bus"]
    cases = [case for case in cases if _is_table(arrays[f"{case}bus"], arrays.get(f"{case}branch"))]
    if not cases or source.part in arrays:
        return read_arrays(source, arrays, 1)
    case = cases[source.choose_part([case.rstrip(".") for case in cases], "MATPOWER cases")]
    fields = [name.removeprefix(case) for name, array in arrays.items() if array.size]
    buses, branches = (arrays[case + name].astype(float).tolist() for name in ("bus", "branch"))
    return from_case(buses, branches, other_links(fields), source.directed)


def _is_table(*arrays: Any) -> bool:
    return all(
        isinstance(array, np.ndarray) and array.ndim == 2 and array.dtype.kind in "iuf"
        for array in arrays
    )


def _leaves(name: str, item: Any) -> Iterator[tuple[str, Any]]:
    """The arrays within structs and cells, by the names that MATLAB would give them."""
    if not hasattr(item, "dtype"):
        return
    if item.dtype.names:
        for at, struct in enumerate(item.ravel("F"), 1):
            prefix = name if item.size == 1 else f"{name}({at})"
            for field in item.dtype.names:
                yield from _leaves(f"{prefix}.{field}", struct[field])
    elif item.dtype.kind != "O":
        yield name, item
    elif all(getattr(cell, "shape", 0) == (1,) and cell.dtype.kind == "U" for cell in item.flat):
        yield name, np.array([cell[0] for cell in item.flat], str)
    else:
        for at, cell in enumerate(item.ravel("F"), 1):
            yield from _leaves(f"{name}{{{at}}}", cell)
