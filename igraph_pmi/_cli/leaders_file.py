"""Reading the leaders for `--leaders-from`: a result's JSON, a table of ours, or a list of names.

All three go by name, so they may come from a graph whose vertices are in another order.
"""

import codecs
import csv
import io
import json
from pathlib import Path

import igraph

import igraph_pmi
from igraph_pmi._cli.source import typed
from igraph_pmi._support.errors import PMIFileError, PMIValueError

_ROLES = ("leader", "forced", "sequence", "other", "unreachable")
# The tables of a report, a selection and a forcing set each have one of these.
_COLUMNS_OF_LEADERS = {"role", "round", "fixed"}
_WANTED = "give a result's JSON, the CSV of bound, select or fewest, or one name on each line"


def read_leaders(path: str, graph: igraph.Graph) -> object:
    """The leaders as the public functions take them: a result, or a list of vertices."""
    text = _text(path)
    labels = set(graph.vs["name"]) if "name" in graph.vertex_attributes() else set()
    lines = [line for line in io.StringIO(text, newline=None).read().split("\n") if line.strip()]
    if not lines:
        raise PMIValueError(f"{path!r} is empty; {_WANTED}")
    if lines[0] not in labels and lines[0].lstrip().startswith("{"):
        return _result(path, graph)
    names = _names_in_json(text)
    if names is None:
        names = _names_in_table(path, text, labels)
    if names is None:
        names = [line if line in labels else line.strip() for line in lines]
    return typed(graph, names)


def _text(path: str) -> str:
    try:
        data = Path(path).read_bytes()
        # PowerShell redirects output to UTF-16.
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if is_wide else "utf-8-sig")
    except OSError as error:
        raise PMIFileError(f"cannot read {path!r}: {error.strerror}; {_WANTED}") from None
    except UnicodeDecodeError:
        raise PMIValueError(f"{path!r} is not text in UTF-8; save it in that encoding") from None


def _result(path: str, graph: igraph.Graph) -> object:
    try:
        return igraph_pmi.load(path, graph)
    except PMIValueError:
        # The graph may have lost or gained other vertices, and only the leaders must be in it.
        return igraph_pmi.load(path)


def _names_in_json(text: str) -> list[str] | None:
    try:
        names = json.loads(text)
    except (ValueError, RecursionError):
        return None
    is_list = isinstance(names, list) and all(type(name) in (str, int) for name in names)
    return list(map(str, names)) if is_list else None


def _names_in_table(path: str, text: str, labels: set[str]) -> list[str] | None:
    """The column "name" of the leaders' rows. The column "vertex" holds ids, and is never read."""
    for delimiter in ",;\t":  # a spreadsheet may have saved the table again
        table = csv.DictReader(io.StringIO(text, newline=""), delimiter=delimiter, restval="")
        try:
            columns = set(table.fieldnames or ())
            if _is_of_other_things(columns):
                raise PMIValueError(
                    f"{path!r} is a table that does not say who the leaders are; {_WANTED}"
                )
            if "name" in columns and (len(columns) > 1 or "name" not in labels):
                return [_as_written(row["name"], labels) for row in _rows_of_leaders(list(table))]
        except csv.Error as error:
            raise PMIValueError(f"cannot read {path!r}: {error}; {_WANTED}") from None
    return None


def _is_of_other_things(columns: set[str]) -> bool:
    """Whether this is one of our tables of edges, failures, driver nodes and so on."""
    has_findings = columns > {"vertex", "name"} and not columns & _COLUMNS_OF_LEADERS
    return has_findings or "source_name" in columns


def _rows_of_leaders(rows: list[dict[str, str]]) -> list[dict[str, str]]:
    """A report's table has a row for every vertex, with its role. The others list only leaders."""
    if any(row.get("role") in _ROLES for row in rows):
        return [row for row in rows if row["role"] == "leader"]
    return rows


def _as_written(name: str, labels: set[str]) -> str:
    """Without the apostrophe that keeps a spreadsheet from running the name as a formula."""
    return name[1:] if name.startswith("'") and name not in labels and name[1:] in labels else name
