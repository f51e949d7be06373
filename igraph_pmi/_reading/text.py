"""From a path to text: standard input, gzip and encodings."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.offers import Offer, Trust, choose
from igraph_pmi._support.errors import PMIFileError, PMIFileNotFoundError, PMIValueError, brief
from igraph_pmi._support.spelling import setting

MOST_UNPACKED_BYTES = 512 * 2**20

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROLS = bytes([*range(9), *range(14, 27), *range(28, 32)]).decode()
# The name of the encoding in which whatever is not UTF-8 is Windows-1252, as in joined files.
_MIXED = "utf-8+cp1252"
_DEFLATE_RATIO = 1032  # the most that deflate can compress


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except FileNotFoundError:
        raise PMIFileNotFoundError(
            f"there is no file {os.fspath(path)!r}; check the path"
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise PMIFileError(
            f"cannot read {os.fspath(path)!r}: {reason}; give a readable file"
        ) from None
    return _unpack(data) if data.startswith(b"\x1f\x8b") else data


def decode(data: bytes, encoding: str | None) -> str:
    """The text, with no byte-order marks and "\\n" for every line end."""
    text = _decode(data, choose("encoding", encoding, _encodings(data)))
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if any(control in text for control in _CONTROLS):
        raise PMIValueError(
            f"it is binary, not text; save it as text, or name its {setting('encoding')}"
        )
    return text.replace("\r\n", "\n").replace("\r", "\n")


def room_after(unpacked: int) -> int:
    """How many more bytes a container may unpack to. Raises once the limit is passed."""
    if unpacked > MOST_UNPACKED_BYTES:
        raise PMIValueError(
            f"it unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**20} MB; "
            "save only the network, as a sparse matrix or an edge list"
        )
    return MOST_UNPACKED_BYTES - unpacked


def _unpack(packed: bytes) -> bytes:
    too_large = PMIValueError(
        f"it unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**20} MB, or is cut short; "
        "unpack it yourself if it is meant to be so large"
    )
    # The trailer states the size. It may lie, so the reading is limited too.
    if MOST_UNPACKED_BYTES < int.from_bytes(packed[-4:], "little") <= _DEFLATE_RATIO * len(packed):
        raise too_large
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
            size = 0
            while block := stream.read(2**20):
                size += len(block)
                if size > MOST_UNPACKED_BYTES:
                    raise too_large
            stream.seek(0)
            return stream.read()
    except (OSError, EOFError, zlib.error) as error:
        raise PMIValueError(f"its gzip data is damaged ({error}); get a fresh copy") from None


def _decode(data: bytes, encoding: str) -> str:
    if encoding == _MIXED:
        return data.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252)
    try:
        text = data.decode(encoding)
        text.encode()  # some codecs let through halves of surrogate pairs
    except (LookupError, TypeError):
        raise PMIValueError(
            f"unknown encoding {brief(encoding)}; name one such as 'cp1250'"
        ) from None
    except ValueError as error:
        raise PMIValueError(
            f"line {_line_of(error, data)} is not {encoding}; name the right {setting('encoding')}"
        ) from None
    return text


def _line_of(error: ValueError, data: bytes) -> int:
    return data.count(b"\n", 0, getattr(error, "start", 0)) + 1


# For the bytes that UTF-8 has escaped. The five that the code page lacks are read as Latin-1.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
    for byte in range(0x80, 0x100)
}


def _encodings(data: bytes) -> Iterator[Offer]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            yield Offer(encoding, Trust.STATED, "it starts with that byte-order mark")
            return
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    declared = re.match(rb"""\s*<\?xml[^>]{0,200}encoding=["']([\w-]+)""", data)
    if 16 * abs(even - odd) > len(data[:4096]) and len(data) % 2 == 0:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        yield Offer(encoding, Trust.CLEAR, "every other byte tends to be zero")
    # A declaration that can be read as ASCII is wrong if it says UTF-16.
    elif declared and not declared[1].lower().startswith(b"utf"):
        yield Offer(declared[1].decode(), Trust.STATED, "its XML declaration says so")
    else:
        yield _utf8_or_windows(data)


def _utf8_or_windows(data: bytes) -> Offer:
    try:
        data.decode()
    except ValueError as error:
        reason = f"line {_line_of(error, data)} is not UTF-8"
    else:
        return Offer("utf-8", Trust.CLEAR, "all of it is valid UTF-8")
    warn(
        f"{reason}, so such bytes are read as Windows-1252; if names look wrong, name its "
        f"{setting('encoding')}"
    )
    is_pure = data.decode("cp1252", "replace") == _decode(data, _MIXED)
    return Offer("cp1252" if is_pure else _MIXED, Trust.USUAL, reason)
