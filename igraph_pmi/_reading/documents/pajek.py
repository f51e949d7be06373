"""Pajek networks and projects. igraph parses the sections, each apart from the others."""

import bisect
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import igraph

from igraph_pmi._reading.direction import overridden
from igraph_pmi._reading.documents.parsers import parse, retype_edges
from igraph_pmi._reading.documents.records import OVER_TIME
from igraph_pmi._reading.graphs import claimed_vertices, name_vertices, numbered
from igraph_pmi._reading.notes import listed, warn
from igraph_pmi._reading.source import Source
from igraph_pmi._reading.values import screen
from igraph_pmi._support.errors import PMIValueError, brief

_ONE_WAY, _BOTH_WAYS = ("*arcs", "*arcslist", "*matrix"), ("*edges", "*edgeslist")
# What else a project file holds. Each has a *Vertices line of its own.
_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_TOKEN = re.compile(r'"[^"]*"|\S+')
_TIMES = re.compile(r"\s\[[\d\s,*-]+\]$")
_RELATION = re.compile(r"(\d+)\s*:\s*")
# What may follow a vertex's label: two coordinates, a shape, or the name of a drawing parameter.
_AFTER_A_LABEL = re.compile(
    r'[-+.\d][-+.\de]*\s+[-+.\d]|"|(ellipse|circle|box|square|diamond|triangle|cross|empty|house'
    r"|man|woman|[xy]_fact|(s_)?size|sh|l?phi|r|q|[ibl]c|bw|la|lr|fos|font|url)(\s|$)",
    re.IGNORECASE,
)
_NEEDS_QUOTES = "Pajek ends a label at its first space, so put a label of several words in quotes"


class _Section(NamedTuple):
    """`texts[0]` is the heading. `lines` has the numbers of the `texts`."""

    kind: str
    lines: list[int]
    texts: list[str]


class _Network(NamedTuple):
    title: str
    vertices: _Section
    links: dict[str, _Section]
    relations: dict[str, str]
    times: list[str]


def shows(source: Source) -> bool:
    return source.shows(r"^[ \t]*\*(vertices[ \t]+\d|network\b)")


def read(source: Source) -> igraph.Graph:
    networks = _networks(source.text)
    if not networks:
        raise PMIValueError("it has no *Vertices line of a network; is it a Pajek file?")
    titles = [network.title for network in networks]
    network = networks[source.choose_part(titles, "networks", or_first=True)]
    if len(network.relations) > 1:
        names = [*network.relations.values()]
        warn(f"the file has {len(names)} relations ({listed(names)}); their union is read")
    if network.times:
        warn(OVER_TIME)

    _warn_of_cut_labels(network.vertices)
    ids = _renumber(network)
    vertices = _parse("", network.vertices)
    sizes = network.vertices.texts[0]
    # igraph would take the direction of all edges from the last section.
    parts = [_parse(f"{sizes}\n", section) for section in network.links.values()]
    filled = [part for part in parts if part.ecount()] or parts
    directed = any(part.is_directed() for part in filled)
    graph = igraph.Graph(vertices.vcount(), directed=directed)
    for part in sorted(filled, key=lambda part: not part.is_directed()):
        if directed:
            part.to_directed("mutual")
        graph.add_edges(part.get_edgelist(), {name: part.es[name] for name in part.es.attributes()})
    for name in vertices.vertex_attributes():
        graph.vs[name] = vertices.vs[name]
    name_vertices(graph, ("name",), ids or numbered(graph.vcount(), 1))
    retype_edges(graph)
    return screen(overridden(graph, source.directed, f"it has {'' if directed else 'no '}arcs"))


def _warn_of_cut_labels(vertices: _Section) -> None:
    for line, text in zip(vertices.lines[1:], vertices.texts[1:], strict=True):
        if _has_cut_label(text):
            label = text.split()[1]
            warn(f"line {line} ({brief(text)}) gives the label {brief(label)}; {_NEEDS_QUOTES}")
            return


def _has_cut_label(text: str) -> bool:
    """Whether a vertex's label has no quotes, and what follows it seems to be more of it."""
    _, *rest = text.split(maxsplit=2)
    return len(rest) == 2 and not rest[0].startswith('"') and not _AFTER_A_LABEL.match(rest[1])


def _renumber(network: _Network) -> list[str]:
    """Pajek's ids are 1 to n, but files also count from 0, leave gaps or use words.

    Such ids are rewritten for igraph, and returned in the order of the vertices.
    """
    n = int(network.vertices.texts[0].split()[1])
    lines = [
        [token.strip('"') for token in _TOKEN.findall(text)] for text in network.vertices.texts[1:]
    ]
    declared, labels = [line[0] for line in lines], {line[1]: line[0] for line in lines if line[1:]}
    links = [section for section in network.links.values() if section.kind != "*matrix"]
    are_numbers = all(id.isdecimal() and len(id) < 20 for id in declared)
    if are_numbers and all(1 <= int(id) <= n for id in declared):
        from_zero = re.compile(r"(\S+\s+)?0(\s|$)").match
        texts = (text for section in links for text in section.texts[1:])
        if not (_starts_with_a_label(texts, labels) if declared else any(map(from_zero, texts))):
            return []
    is_from_zero = (
        are_numbers and all(int(id) < n for id in declared) and ("0" in declared or not declared)
    )
    ids = numbered(n, 0) if is_from_zero else declared
    if not len(ids) == len({*ids}) == n:
        raise PMIValueError(
            f"line {network.vertices.lines[0]} counts {n:,} vertices, and since their ids are not "
            f"1 to {n:,}, each needs one line below it; there are {len({*ids}):,} ids"
        )
    numbers = {id: str(at) for at, id in enumerate(ids, 1)}
    uses = Counter(line[1] for line in lines if line[1:])
    numbers = {
        label: numbers[id]
        for label, id in labels.items()
        if id in numbers and not label.isdecimal() and uses[label] == 1
    } | numbers
    for section in (network.vertices, *links):
        ends = {"*vertices": 1, "*arcs": 2, "*edges": 2}.get(section.kind)  # a list has only ids
        for at, text in enumerate(section.texts[1:], 1):
            tokens = _TOKEN.findall(text)
            try:
                tokens[:ends] = [numbers[token.strip('"')] for token in tokens[:ends]]
            except KeyError as error:
                end = error.args[0]
                fault = f"the id {brief(end)}, which no vertex has; list it under *Vertices"
                if uses[end] > 1:
                    fault = f"the label {brief(end)}, which {uses[end]} vertices have; give the id"
                raise PMIValueError(
                    f"line {section.lines[at]} ({brief(text)}) has {fault}"
                ) from None
            section.texts[at] = " ".join(tokens)
    return ids


def _starts_with_a_label(texts: Iterator[str], labels: dict[str, str]) -> bool:
    """Whether the first link names a vertex by its label, as networkx allows."""
    first = _TOKEN.findall(next(texts, "0"))[0].strip('"')
    return first in labels and not first.isdecimal()


def _networks(text: str) -> list[_Network]:
    networks: list[_Network] = []
    section, kind, title, relation = None, "", "", ""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("*"):
            previous, kind = kind, re.split(r"[\s:]", line.lower())[0]
            rest, section = line[len(kind) :].strip(), None
            if kind == "*network":
                title = rest.strip('"')
            elif kind == "*vertices" and previous not in _VALUES:
                section = _vertices(number, rest)
                networks.append(_Network(title, section, {}, {}, []))
                title = ""
            elif kind in _ONE_WAY + _BOTH_WAYS and networks:
                section, relation = _links(networks[-1], kind, number, rest)
            elif kind not in ("*vertices", *_VALUES):
                raise PMIValueError(f"line {number} starts the unexpected section {brief(kind)}")
        elif section and line and not line.startswith(("%", "# ")):
            section.lines.append(number)
            section.texts.append(_plain(networks[-1], kind, line, relation))
    return networks


def _plain(network: _Network, kind: str, line: str, relation: str) -> str:
    """A line as igraph takes it: with no times, and with its relation as an attribute."""
    if line.endswith("]") and (times := _TIMES.search(line)):
        network.times.append(times[0])
        line = line[: times.start()]
    if ":" in line and kind != "*vertices" and (own := _RELATION.match(line)):
        relation, line = network.relations.setdefault(own[1], own[1]), line[own.end() :]
    return f'{line} relation "{relation}"' if relation and kind in ("*arcs", "*edges") else line


def _vertices(number: int, rest: str) -> _Section:
    counts = rest.split()
    if not counts or not all(count.isdecimal() for count in counts):
        raise PMIValueError(f"line {number} should give the number of vertices")
    claimed_vertices(counts[0], f"line {number}")
    return _Section("*vertices", [number], [f"*Vertices {rest}"])


def _links(network: _Network, kind: str, number: int, rest: str) -> tuple[_Section, str]:
    """The section that the next lines go to, and the name of their relation if they have one.

    Sections of one kind are joined, but for matrices.
    """
    name = ""
    if relation := re.match(r":\s*(\d+)\s*(.*)", rest):
        name = relation[2].replace('"', "") or network.relations.get(relation[1], relation[1])
        network.relations[relation[1]] = name
    key = f"{kind} {number}" if kind == "*matrix" else kind
    return network.links.setdefault(key, _Section(kind, [number], [kind])), name


def _parse(before: str, section: _Section) -> igraph.Graph:
    def attempt(end: int, *, quiet: bool) -> igraph.Graph:
        text = before + "\n".join(section.texts[:end]) + "\n"
        return parse(igraph.Graph.Read_Pajek, text, quiet=quiet)

    def fails(end: int) -> bool:
        try:
            attempt(end + 1, quiet=True)
        except PMIValueError:
            return True
        return False

    if section.kind == "*matrix":
        _check_matrix(before, section)
    try:
        return attempt(len(section.texts), quiet=False)
    except PMIValueError as error:  # igraph names no line, or the next one
        at = bisect.bisect(range(len(section.texts) - 1), False, key=fails)
        reason = re.sub(r",? line \d+", "", str(error))
        if at and section.kind == "*vertices" and _has_cut_label(section.texts[at]):
            reason = _NEEDS_QUOTES
        raise PMIValueError(
            f"line {section.lines[at]} ({brief(section.texts[at])}): {reason}"
        ) from None


def _check_matrix(sizes: str, section: _Section) -> None:
    """Refuse a matrix of the wrong size, since igraph would accept one that is cut short."""
    n, *first_mode = (claimed_vertices(count, "a *Vertices line") for count in sizes.split()[1:])
    rows, width = (first_mode[0], n - first_mode[0]) if any(first_mode) else (n, n)
    if [len(text.split()) for text in section.texts[1:]] != [width] * rows:
        raise PMIValueError(
            f"the matrix after line {section.lines[0]} should have {rows} rows of {width} numbers"
        )
