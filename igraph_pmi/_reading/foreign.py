"""Formats that are recognised only to be refused by name."""

import re

from igraph_pmi._reading.source import Source
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import setting

_SAVE = "save the network as an edge list or GraphML"

_PACKED = {
    "bzip2": rb"BZh\d(1AY&SY|\x17rE8P)",
    "xz": rb"\xfd7zXZ\0",
    "Zstandard": rb"\x28\xb5\x2f\xfd",
    "7-Zip": rb"7z\xbc\xaf",
    "RAR": rb"Rar!\x1a",
    "tar": rb".{257}ustar(\0| {2}\0)",
}
_BINARY = {
    "an old Excel workbook (.xls)": rb"\xd0\xcf\x11\xe0",
    "an OpenDocument workbook": rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis",
    "a Python pickle": rb"\x80[\x02-\x05].*\.\Z",
    "HDF5 or netCDF": rb"\x89HDF\r\n|CDF[\x01\x02\x05]",
    "Parquet": rb"PAR1.*PAR1\Z",
    "Arrow or Feather": rb"ARROW1\0",
    "an SQLite database or a GeoPackage": rb"SQLite format 3\0",
    "R data": rb"RD[XAB][23]\n|X\n\0\0\0",
    "graph-tool's own format": rb"\xe2\x9b\xbe gt",
    "a shapefile": rb"\0\0\x27\x0a",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,20}\0",
    "PDF": rb"%PDF-\d",
}
_TEXT = {
    "DOT": r"^[ \t]*(strict )?(di)?graph\b.{0,200}\s?\{[ \t]*$|\A\s*(di)?graph\b.{0,200}\{",
    "DIMACS": r"^p (edge|col|sp|max|min|tw|td|ds) \d+ \d+",
    "UCINET DL": r"\A\s*dl([\s,]+n[rcm]? ?=|[ \t]*$)",
    "Netdraw VNA": r"^\*(node|tie) data[ \t]*$",
    "GDF": r"\A\s*nodedef>",
    "TGF": r"\A(\d+( [^\d\n].{0,200})?\n){2,}#\n\d+ \d+",
    "LEDA": r"^LEDA\.GRAPH$",
    "Tulip TLP": r'\A\s*\(tlp "',
    "TNTP": r"^<(NUMBER OF (ZONES|NODES|LINKS)|END OF METADATA)>",
    "PSS/E RAW": r"^ *0 */ *END OF \w+ DATA|\A *[01], *\d+\.\d+ *(, *[\d.]+ *){0,4}/|\A@!IC,",
    "the IEEE common data format": r"^BUS DATA FOLLOWS",
    "OpenDSS": r'^new +(object=)?"?(circuit|line)\.\S',
    "a PYPOWER case": r"""^\s{0,20}ppc\[["']\w+["']\] *=""",
    "SWMM": r"^\[(CONDUITS|SUBCATCHMENTS|OUTFALLS)\]",
    "Abaqus": r"^\*(heading[ \t]*$|element, *type=)",
    "Octave's text format": r"^# name: \w+\n# type: ",
    "Harwell-Boeing": r"\A.*\n[ \d]+\n[RCPI][SUHZR][AE]( +\d+){3}",
    "RDF": r"^@prefix \w*: *<|\A<\w+://[^>\s]+> <\w+://[^>\s]+> .+ \.$",
    "Newick": r"\A\({2,}[^\n]*\)[^\n(]{0,99};\s*\Z",
    "YAML": (
        r"\A(%YAML|!!python/|---\n[\w-]+:)|^[\w-]+: *\n *- |^[\w-]+: *\n +[\w-]+:( |$)"
        r"|^(edges|links|adjacency): *\[\["
    ),
    "a file of settings (INI or TOML)": r"\A([#;].*\n|\n)*\[[\w. -]+\]\s*\n[\w.-]+ *=",
    "a Boolean model (CNET)": r"^\.v +\d+[ \t]*$",
    "a Boolean model (BoolNet)": r"^targets, *factors\b",
    "a Boolean model's rules": r"\A(#.*\n|\n)*([\w.]+ *(\* *=|= .*\b(and|or|not)\b).*\n)",
    "networkx's multiline adjacency list": (
        r"\A(#.*\n)*(.+[ \t,]0\n)*[^\n{]+[ \t,]\d+\n([^\s,]+ |[^\n\t,{]+[\t,])\{.*\}$"
    ),
    "digraph6": r"\A(>>digraph6<<|&[?-~]+$)",
    "a web page": r"\A\s*<(!DOCTYPE html|html)\b",
    "a Git LFS pointer to the real file": r"\Aversion \S+git-lfs",
}


def refuse_binary(data: bytes) -> None:
    for name, magic in (_PACKED | _BINARY).items():
        if re.match(magic, data, re.DOTALL):
            if name in _PACKED:
                raise PMIValueError(f"it is a {name} archive, which is not read; unpack it")
            raise PMIValueError(f"it is {name}, a binary format that is not read; {_SAVE}")


def refuse_text(source: Source) -> None:
    for name, signature in _TEXT.items():
        # Flat YAML has the shape of lists of neighbours, "a: b", so only its name can tell.
        is_named = name == "YAML" and source.suffix in (".yaml", ".yml")
        if source.shows(signature) or (is_named and source.shows(r"^[\w-]+: +[^\[\s]")):
            remedy = _SAVE
            if _has_rows_like_edges(source):
                remedy += f", or give {setting('format', 'edgelist')} if it is one"
            raise PMIValueError(f"it looks like {name}, which is not read; {remedy}")


def _has_rows_like_edges(source: Source) -> bool:
    try:
        rows = source.table.sample()
    except PMIValueError:
        return False
    is_even = len({len(row.cells) for row in rows}) == 1
    return is_even and all(row.starts_with_two_cells() for row in rows)
