"""XML as a tree whose tags are as written, whatever namespaces the file declares."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from igraph_pmi._reading.values import NO, YES
from igraph_pmi._support.errors import PMIValueError, brief

_KNOWN = {"graph": "XGMML", "gxl": "GXL", "sbml": "SBML", "RDF": "RDF, such as CIM or BioPAX"}
_KNOWN |= {"osm": "OpenStreetMap", "pathway": "KGML", "html": "a web page", "svg": "SVG"}
_NUMBERS = ("int", "integer", "long", "short", "byte", "float", "double", "bigdecimal")


def parse_xml(text: str, root: str, format: str) -> Element:
    def refuse_entities(*_: object) -> NoReturn:
        raise PMIValueError(f"it is XML with entities, not plain {format}; export it again")

    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entities
    try:
        # The text is decoded by now, whatever its declaration says.
        parser.Parse(re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text), True)
    except expat.ExpatError as error:
        raise PMIValueError(f"it is not well-formed XML ({error}); mend the {format}") from None
    tree = builder.close()
    if tag(tree) != root:
        kind = _KNOWN.get(tag(tree), f"XML with the root {brief(tag(tree))}")
        raise PMIValueError(f"it is {kind}, not plain {format}; export it as GraphML or GEXF")
    return tree


def tag(element: Element) -> str:
    return element.tag.rpartition(":")[2]


def children(element: Element, name: str) -> Iterator[Element]:
    return (child for child in element if child.tag.endswith(name) and tag(child) == name)


def descendants(element: Element, name: str) -> Iterator[Element]:
    return (child for child in element.iter() if tag(child) == name)


def lacking(element: Element, error: KeyError) -> PMIValueError:
    return PMIValueError(f"a <{tag(element)}> with {brief(element.attrib)} lacks {error}; add it")


def converter(kind: str) -> Callable[[str], Any]:
    """What turns text into a value of a declared type. Text that does not fit stays text."""
    return _truth if kind == "boolean" else number if kind in _NUMBERS else str


def number(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text.strip() or None


def _truth(text: str) -> bool | str:
    flag = text.strip().lower()
    return flag in YES if flag in YES | NO else text
