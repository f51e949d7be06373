"""Reading stored results."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from igraph_pmi._graphs.network import Network
from igraph_pmi._results import KINDS, Result
from igraph_pmi._results.base import FORMAT
from igraph_pmi._results.stored import Mismatch, Names, Stored
from igraph_pmi._support.errors import (
    PMIFileError,
    PMIFileNotFoundError,
    PMITypeError,
    PMIValueError,
    brief,
)
from igraph_pmi._support.spelling import call, in_r, on_command_line, option


def load(source: Mapping[str, Any] | str | os.PathLike[str], g: object = None) -> Any:
    """The result that `save`, `to_dict` or `--json` wrote.

    Its numbers are checked against its own proof. `verify(g)` checks the proof against the graph.

    Parameters
    ----------
    source
        The dict, or the name of a JSON file.
    g
        The graph, of any backend and in any order. Stored names are looked up in it, and the result
        holds its vertices. Without it the result holds the names, and cannot draw the graph.

    Examples
    --------
    >>> g = ig.Graph.Famous("Zachary")
    >>> report = igraph_pmi.load(g.controllability([0, 33]).to_dict(), g)
    >>> report.lower, report.verify(g)
    (7, True)
    """
    if not isinstance(source, Mapping | str | os.PathLike):
        raise PMITypeError(f"source is {brief(source)}; give a dict, or the name of a JSON file")
    shown = "the dict" if isinstance(source, Mapping) else os.fspath(source)
    names = Names(None if g is None else Network(g, "out"))
    try:
        text = _as_json(source)
        result = _result(json.loads(text, parse_constant=_refuse), names)
    except Mismatch as error:
        raise PMIValueError(f"{shown}: {error}") from None
    except (ValueError, RecursionError) as error:
        broken = "" if isinstance(error, PMIValueError) else "it is not whole JSON: "
        how = option("json") if on_command_line() else call("save")
        raise PMIValueError(
            f"{shown}: {broken}{error}; store the result again, with {how}"
        ) from None
    result._remember_json(text)
    return result


def _as_json(source: Mapping[str, Any] | str | os.PathLike[str]) -> str | bytes:
    if isinstance(source, Mapping):
        return json.dumps(dict(source), default=_refuse)
    remedy = "give the name of a JSON file"
    if not (on_command_line() or in_r()):
        remedy += ", or a dict"
    try:
        return Path(source).read_bytes()  # json finds the encoding
    except FileNotFoundError:
        raise PMIFileNotFoundError(
            f"there is no file {brief(os.fspath(source))}; {remedy}"
        ) from None
    except OSError as error:
        raise PMIFileError(
            f"cannot read {brief(os.fspath(source))}: {error.strerror}; {remedy}"
        ) from None


def _refuse(value: object) -> None:
    raise PMIValueError(f"{brief(value)} is no value of JSON")


def _result(data: object, names: Names) -> Result:
    if not isinstance(data, dict):
        raise PMIValueError(f"it holds {brief(data)}, and no result")
    stored = Stored(data, names)
    if stored.count("format") > FORMAT:
        raise Mismatch(
            f"it is of format {data['format']}, and this version reads format {FORMAT}; "
            "upgrade igraph-pmi"
        )
    if data["format"] != FORMAT:
        raise stored.wrong("format", str(FORMAT))
    result = KINDS[stored.choice("kind", list(KINDS))]._from_stored(stored)
    if fault := result._fault(None):
        raise PMIValueError(f"it contradicts its own proof: {fault}")
    return result
