"""igraph's parsers, whose warnings may mean that a part of the file was skipped."""

import re
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import igraph

from igraph_pmi._reading.attributes import retyped
from igraph_pmi._reading.notes import warn
from igraph_pmi._support.errors import PMIValueError
from igraph_pmi._support.spelling import setting

_ERRORS = (igraph.InternalError, ValueError, NotImplementedError, OverflowError, MemoryError)
_LOSES_EDGES = re.compile(r"rest of file|attribute '(graph|node|edge)'|type for 'directed'")
_HARMLESS = re.compile(r"Composite \w+ attribute '(?!weight')|entit(y|ies)", re.I)


def parse(reader: Callable[[str], igraph.Graph], text: str, *, quiet: bool = False) -> igraph.Graph:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        path = Path(folder, "graph")
        path.write_bytes(text.encode())
        try:
            graph = reader(str(path))
        except _ERRORS as error:
            raise PMIValueError(
                f"{_reason(error)}; mend the file, or name its {setting('format')}"
            ) from None
    reasons = [_reason(item.message) for item in caught if item.category is RuntimeWarning]
    for reason in filter(_LOSES_EDGES.search, reasons):
        cause = "it is not understood" if "rest of file" in reason else reason
        raise PMIValueError(f"{cause}, so edges would be lost; mend or delete it")
    skipped = [reason for reason in reasons if not _HARMLESS.search(reason)]
    if skipped and not quiet:
        warn(f"a part of the file is skipped or amended: {skipped[0]}")
    return graph


def _reason(error: object) -> str:
    """igraph's message, without the place in igraph's own code that it names."""
    text = " ".join(str(error).split())
    place = r"^Error at \S+ | -- [^-]*$| (Location:|at) (src|vendor)/\S+$"
    return re.sub(place, "", text).rstrip(".")


def retype_edges(graph: igraph.Graph) -> None:
    """Type the attributes as a table's are. igraph fills in NaN for a weight that is not given."""
    values = retyped({name: graph.es[name] for name in graph.edge_attributes()})
    if "weight" in values:
        values["weight"] = [weight if weight == weight else None for weight in values["weight"]]
    for name, column in values.items():
        graph.es[name] = column
