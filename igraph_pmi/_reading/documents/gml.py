"""GML. igraph parses it; this keeps from igraph what it would misread."""

import html
import re

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.documents.parsers import parse, retype_edges
from igraph_pmi._reading.graphs import as_label, name_vertices
from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.values import NO, YES, screen
from igraph_pmi._support.errors import PMIValueError, brief

# Each pattern that rewrites starts with this, so that it passes over strings and comments.
_SKIPPED = r'"[^"]*"|^#.*'
_PLACE = "igraphpmi"
_IDS = [(["node"], "id"), (["edge"], "source"), (["edge"], "target")]


def shows(source: Source) -> bool:
    return source.shows(r"^(?![ \t]*[#%]).{0,200}?\bgraph\s{0,200}\[\s{0,200}(\]|#|\w+\s)")


def read(source: Source) -> igraph.Graph:
    # igraph leaves entities such as &#233; as they are.
    text = re.sub(r"&#?\w{1,10};", lambda entity: _as_gml(html.unescape(entity[0])), source.text)
    if source.part is not None or len(re.findall(r"graph\s{0,200}\[", text)) > 1:
        text = _chosen_graph(text, source)
    if re.search(r'directed\s+["a-zA-Z]|N(?:ode|ODE)\s*\[|E(?:dge|DGE)\s*\[', text):
        pattern = rf'{_SKIPPED}|\bdirected\s+("[^"]*"|true\b|false\b)|\b(node|edge)(?=\s*\[)'
        text = re.sub(pattern, _regular, text, flags=re.MULTILINE | re.IGNORECASE)
    if "graphics" in text:  # igraph drops whatever is nested
        text = re.sub(rf"{_SKIPPED}|\bgraphics\s*\[([^\[\]]*)", _lifted, text, flags=re.MULTILINE)
    text, word_ids = _with_numbered_ids(text)
    graph = parse(igraph.Graph.Read_GML, text)
    _keep_places(graph)
    if word_ids and "id" in graph.vertex_attributes():
        graph.vs["id"] = [word_ids[int(at)] if at == at else None for at in graph.vs["id"]]
    own = graph.vs["id"] if "id" in graph.vertex_attributes() else [None] * graph.vcount()
    name_vertices(graph, ("label", "name"), [as_label(v) or str(at) for at, v in enumerate(own)])
    if "weight" in graph.edge_attributes() and re.search(r"weight\s+[-+]?(?i:nan)\b", text):
        warn("some edge weights are NaN; the bounds are guaranteed for positive weights only")
    retype_edges(graph)
    if "directed" in graph.edge_attributes() and source.directed is None:
        _refuse_mixed(graph)
    return screen(overridden(graph, source.directed, "GML is undirected unless it says otherwise"))


def _with_numbered_ids(text: str) -> tuple[str, list[str]]:
    """igraph takes only integers for ids, but Gephi writes words. Returns the ids as they were."""
    if not re.search(r"\b(id|source|target)\s+(?!-?\d+[\s\]])[^\[\s]", text):
        return text, []
    numbers: dict[str, int] = {}
    words: list[str] = []
    keys: list[str] = []  # those of the lists that are open

    def numbered(pair: re.Match[str]) -> str:
        key, given = pair[1], pair[2]
        if given == "[":
            keys.append(key)
        elif pair[0] == "]":
            del keys[-1:]
        elif (keys[-1:], key) in _IDS:
            if not re.fullmatch(r"-?[\d.]+", given):
                words.append(given)
            id = html.unescape(given.strip('"'))
            return f"{key} {numbers.setdefault(id, len(numbers))}"
        elif (keys[-1:], key) == (["edge"], "id") and given[0].isalpha():
            return f'id "{given}"'
        return pair[0]

    pairs = r'^#.*|\]|(\w+)(?:\s+|(?=[\["]))(\[|"[^"]*"|[^\s\]]+)'
    renumbered = re.sub(pairs, numbered, text, flags=re.MULTILINE)
    return (renumbered, list(numbers)) if words else (text, [])


def _as_gml(text: str) -> str:
    return text.replace("&", "&amp;").replace('"', "&quot;").replace("\0", "")


def _chosen_graph(text: str, source: Source) -> str:
    """The text from one outermost graph on, after blank lines that keep the numbering."""
    starts, depth = [], 0
    for token in re.finditer(rf"{_SKIPPED}|(\bgraph\s*)?\[|\]", text, re.MULTILINE):
        if token[1] and not depth:
            starts.append(token.start())
        depth += {"[": 1, "]": -1}.get(token[0][-1], 0) * (token[0][0] != "#")
    if not starts:
        return text
    titled = re.compile(r'graph\s*\[[^\[\]]*?\b(?:name|label)\s+"([^"]*)"')
    names = [title[1] if (title := titled.match(text, start)) else "" for start in starts]
    start = starts[source.choose_part(names, "graphs", or_first=True)]
    return "\n" * text.count("\n", 0, start) + text[start:]


def _regular(match: re.Match[str]) -> str:
    """igraph knows a direction only as 0 or 1, and keywords only in lower case."""
    if match[1] is None:
        return match[2].lower() if match[2] else match[0]
    flag = match[1].strip('" ').lower()
    if flag not in YES | NO:
        raise PMIValueError(f"directed is {brief(flag)}; make it 0 or 1")
    return f"directed {int(flag in YES)}"


def _lifted(match: re.Match[str]) -> str:
    places = re.findall(r'"[^"]*"|\b([xy])\s+(-?\d[\d.]*(?:[eE][-+]?\d+)?)', match[1] or "")
    return "".join(f"{_PLACE}{axis} {value} " for axis, value in places if axis) + match[0]


def _keep_places(graph: igraph.Graph) -> None:
    for axis in "xy":
        if _PLACE + axis in graph.edge_attributes():
            del graph.es[_PLACE + axis]
        if _PLACE + axis in graph.vertex_attributes():
            if axis not in graph.vertex_attributes():
                graph.vs[axis] = graph.vs[_PLACE + axis]
            del graph.vs[_PLACE + axis]


def _refuse_mixed(graph: igraph.Graph) -> None:
    """Some writers put a direction on each edge, although GML has one for the whole graph."""
    if int(not graph.is_directed()) in graph.es["directed"]:
        raise PMIValueError(
            "some edges differ in direction from the graph; save it as a directed graph, with "
            "two arcs for each undirected edge, or as GraphML"
        )
