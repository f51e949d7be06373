"""The nested elements of a MATLAB 5 file, checked before scipy sees them.

scipy trusts their types and sizes: a damaged file can crash the interpreter or fill the memory.
"""

import math
import struct
import zlib
from collections.abc import Iterator

from igraph_pmi._reading.text import room_after

_HEADER = 128
_MATRIX, _COMPRESSED = 14, 15
_PLAIN = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
# The classes of a matrix, and the flag of a complex one.
_CELL, _STRUCT, _OBJECT, _CHAR, _SPARSE, _FUNCTION, _OPAQUE = 1, 2, 3, 4, 5, 16, 17
_COMPLEX = 0x800
_DEEPEST = 50


def checked(data: bytes) -> bytes:
    """The file with nothing compressed. Raises `ValueError` if it is not sound."""
    order = "<" if data[_HEADER - 2 : _HEADER] == b"IM" else ">"
    pieces, size = [data[:_HEADER]], 0
    for kind, content in _elements(memoryview(data)[_HEADER:], order):
        if kind == _COMPRESSED:
            unpacked = zlib.decompressobj().decompress(content, room_after(size) + 1)
            room_after(size := size + len(unpacked))
            kind, content = next(_elements(memoryview(unpacked), order))
        _require(kind == _MATRIX)
        _check_matrix(content, order, _DEEPEST)
        pieces += [struct.pack(f"{order}II", kind, len(content)), bytes(content)]
    return b"".join(pieces)


def _require(sound: bool) -> None:
    if not sound:
        raise ValueError("its elements are damaged")


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:  # up to four bytes stand within the tag
            _require(kind >> 16 <= 4 and kind & 0xFFFF in _PLAIN)
            yield kind & 0xFFFF, data[at + 4 : at + 4 + (kind >> 16)]
            at += 8
        else:
            _require(at + 8 + size <= len(data))
            yield kind, data[at + 8 : at + 8 + size]
            at += 8 + size + (-size % 8 if kind != _COMPRESSED else 0)


def _check_matrix(content: memoryview, order: str, depth: int) -> None:
    """Require the plain elements and then the inner matrices that the matrix's class needs."""
    if not content:
        return
    elements = list(_elements(content, order))
    plain = [data for kind, data in elements if kind in _PLAIN]
    inner = elements[len(plain) :]
    _require(depth > 0 and len(plain) >= 3 and len(plain[0]) == 8)
    _require(all(kind == _MATRIX for kind, _ in inner))
    (flags,) = struct.unpack_from(f"{order}I", plain[0])
    kind, parts = flags & 0xFF, 2 if flags & _COMPLEX else 1
    if kind in (_FUNCTION, _OPAQUE):
        expected = (3 if kind == _FUNCTION else 4, 1)
    else:
        shape = struct.unpack(f"{order}{len(plain[1]) // 4}i", plain[1])
        _require(len(shape) > 1 and min(shape) >= 0)
        size = math.prod(shape)
        _require(kind == _SPARSE or size <= max(len(content), 1000))
        if kind in (_STRUCT, _OBJECT):
            fields = len(plain[-1]) // max(struct.unpack(f"{order}i", plain[-2])[0], 1)
            expected = (5 if kind == _STRUCT else 6, size * fields)
        else:
            others = {_CELL: (3, size), _CHAR: (4, 0), _SPARSE: (5 + parts, 0)}
            expected = others.get(kind, (3 + parts, 0))
    _require((len(plain), len(inner)) == expected)
    for _, matrix in inner:
        _check_matrix(matrix, order, depth - 1)
