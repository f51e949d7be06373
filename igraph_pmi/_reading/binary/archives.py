"""Zip archives, which workbooks and .npz files are."""

import io
import zipfile

from igraph_pmi._reading.libraries import parsing
from igraph_pmi._reading.text import room_after

ZIP = (b"PK\x03\x04", b"PK\x05\x06")


def members(data: bytes) -> list[str]:
    """The names in an archive that is within the limit on size."""
    with parsing("a workbook or a zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
    # No member is read beyond its stated size, and deflate is unpacked a block at a time.
    room_after(sum(entry.file_size for entry in entries))
    plain = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    known = all(entry.compress_type in plain for entry in entries)
    return [entry.filename for entry in entries] if known else []
