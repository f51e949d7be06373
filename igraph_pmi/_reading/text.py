"""From a path to text: standard input, gzip and encodings."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from pathlib import Path

from igraph_pmi._support.errors import (
    PMIFileError,
    PMIFileNotFoundError,
    PMIValueError,
    brief,
    warn,
)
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
    text = _decode(data, encoding).replace("\ufeff", "").rstrip("\x1a")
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


def _decode(data: bytes, encoding: str | None) -> str:
    marked = encoding or _marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8")
        text.encode()  # some codecs let through halves of surrogate pairs
    except (LookupError, TypeError):
        raise PMIValueError(
            f"unknown encoding {brief(marked)}; name one such as 'cp1250'"
        ) from None
    except ValueError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if marked:
            raise PMIValueError(
                f"line {line} is not {marked}; name the right {setting('encoding')}"
            ) from None
        text = data.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252)
        if not any(control in text for control in _CONTROLS):
            warn(
                f"line {line} is not UTF-8, so such bytes are read as Windows-1252; "
                f"if names look wrong, name its {setting('encoding')}"
            )
    return text


# For the bytes that UTF-8 has escaped. The five that the code page lacks are read as Latin-1.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
    for byte in range(0x80, 0x100)
}


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zero bytes beside its line ends and separators.
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if 16 * abs(even - odd) > len(data[:4096]) and len(data) % 2 == 0:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = re.match(rb"""\s*<\?xml[^>]{0,200}encoding=["']([\w-]+)""", data)
    name = declared[1].decode() if declared else ""
    # A declaration that can be read as ASCII is wrong if it says UTF-16.
    return name if name and not name.lower().startswith("utf") else None
