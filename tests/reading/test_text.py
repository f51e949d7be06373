import gc
import gzip
from typing import get_args

import pytest

from igraph_pmi import PMIError, PMIWarning, read_graph
from igraph_pmi._reading import FORMATS, text
from igraph_pmi._reading.options import FormatName

TEXT = "Source,Target\r\nŠibenik,Malmö\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"]
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_unicode_is_recognised(read, encoding, pack):
    assert read(pack(TEXT.encode(encoding))).vs["name"] == ["Šibenik", "Malmö"]


def test_a_code_page_is_guessed_aloud_or_named(read):
    with pytest.warns(PMIWarning, match="line 2 is not UTF-8.*encoding="):
        assert read(TEXT.encode("cp1252")).vs["name"] == ["Šibenik", "Malmö"]
    assert read("Łódź,Győr".encode("cp1250"), encoding="cp1250").vs["name"] == ["Łódź", "Győr"]


@pytest.mark.parametrize("tail", [b"", gzip.compress(b"1 2\n", mtime=0)], ids=["stated", "hidden"])
def test_gzip_stops_at_the_limit(read, monkeypatch, tail):
    monkeypatch.setattr(text, "MOST_UNPACKED_BYTES", 2**20)
    with pytest.raises(ValueError, match="limit of 1 MB"):
        read(gzip.compress(b"1 2\n" * 2**19) + tail)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (gzip.compress(b"1 2\n3 4\n", mtime=0)[:-9], {}, "damaged"),
        (b"PK\x03\x04", {}, "workbook"),
        (b"\x89PNG\x01\x02\x03", {}, "binary"),
        (b"a b", {"encoding": "klingon"}, "unknown encoding 'klingon'"),
        (b"a b", {"format": "csv"}, "unknown format 'csv'"),
        (b"a b", {"directed": "yes"}, "directed is 'yes'"),
        (b"a b", {"delimiter": "::"}, "delimiter is '::'"),
    ],
)
def test_a_fault_is_named(read, content, options, message):
    with pytest.raises(PMIError, match=message):
        read(content, **options)


def test_the_annotation_and_the_docstring_list_each_format():
    assert get_args(FormatName) == FORMATS
    assert all(f'"{name}"' in read_graph.__doc__ for name in FORMATS)


def test_a_missing_file_is_both_kinds_of_error(tmp_path):
    with pytest.raises(FileNotFoundError, match="gone") as caught:
        read_graph(tmp_path / "gone")
    assert isinstance(caught.value, PMIError)


def test_the_garbage_collector_is_left_as_it_was(read):
    with pytest.raises(ValueError, match="no edges"):
        read("")
    assert gc.isenabled()
    gc.disable()
    try:
        read("a b\n")
        assert not gc.isenabled()
    finally:
        gc.enable()
