"""What a matrix's corner cell and comments say of whether its rows or its columns act."""

import re

from igraph_pmi._reading.notes import warn
from igraph_pmi._support.errors import brief
from igraph_pmi._support.spelling import setting

_ROWS, _COLUMNS = "rows?", "col(?:umn)?s?"
_ACTING = (
    "sources?|origins?|regulators?|tfs?|senders?|pre(?:synaptic)?|causes?"
    "|(?:regulate|influence|affect|drive|act)s?|->|\u2192"
)
_ACTED_ON = (
    "targets?|destinations?|receivers?|post(?:synaptic)?|effects?"
    "|regulated|influenced|affected|driven|<-|\u2190"
)
_SIDE = f"{_ROWS}|{_COLUMNS}"
_SOURCES, _TARGETS = f"{_ACTING}|from", f"{_ACTED_ON}|to"
_ROLE = f"{_SOURCES}|{_TARGETS}"
_FILLER = (
    "the|an?|each|is|are|and|on|in|by|as|holds?|represents?|runs?|go(?:es)?|edges?|arcs?|links?"
    "|nodes?|vertex|vertices|genes?|neurons?"
)
# A phrase within a longer comment, such as "the columns are the sources" or "from j to i".
_HINT = re.compile(
    rf"\b(?:(?:{_COLUMNS}) (?:(?:{_FILLER}) )*(?:{_ACTING})"
    rf"|{_ROWS} (?:(?:{_FILLER}) )*(?:{_ACTED_ON})"
    rf"|j (?:{_ACTING}|to) (?:(?:{_FILLER}|row) )*i)(?!\S)"
)


def is_oriented(corner: str, comments: list[str]) -> bool:
    """Whether the file speaks of sources and targets, as that of an undirected graph would not."""
    return bool(_matching(_ROLE, corner)) or any(map(_is_declaration, comments))


def columns_are_sources(corner: str, comments: list[str]) -> bool:
    """Whether the file says so in as many words. A mere hint gives False, with a warning.

    The corner outranks the comments, and a comment counts only if it says nothing else.
    """
    places = {text: f"the comment {brief(text)}" for text in comments}
    places[corner] = f"the corner cell {brief(corner)}"
    statements = [*filter(_is_declaration, comments)]
    if _matching(_SIDE, corner) and _matching(_ROLE, corner):
        statements.insert(0, corner)
    reverse = f"give the bounds {setting('mode', 'in')}"
    if statements and _puts_columns_first(statements[0]):
        warn(
            f"{places[statements[0]]} says that the columns are the sources, so an entry is read "
            f"as an edge from its column to its row; {reverse} for the other way"
        )
        return True
    hints = [*filter(_puts_columns_first, [corner, *statements])]
    remarks = (text for text in comments if text not in statements)
    hints += [text for text in remarks if _HINT.search(" ".join(_words(text)))]
    if hints:
        warn(
            f"{places[hints[0]]} suggests that the columns are the sources, but an entry is read "
            f"as an edge from its row to its column; {reverse} if they are"
        )
    return False


def _is_declaration(comment: str) -> bool:
    """Whether a comment gives a role to the rows or the columns, and says nothing else."""
    if len(_matching(f"{_SIDE}|{_ROLE}|{_FILLER}", comment)) < len(_words(comment)):
        return False
    # "columns: source target" has two roles for one side, and describes a list of edges.
    return 0 < len(_matching(_ROLE, comment)) <= len(_matching(_SIDE, comment))


def _puts_columns_first(text: str) -> bool:
    """Whether the text makes the columns the sources.

    Its first role goes with the first side that it names, or with the rows if it names none.
    """
    sides, roles = _matching(_SIDE, text), _matching(_ROLE, text)
    if not roles:
        return False
    is_of_columns = bool(sides and re.fullmatch(_COLUMNS, sides[0]))
    return is_of_columns == bool(re.fullmatch(_SOURCES, roles[0]))


def _matching(pattern: str, text: str) -> list[str]:
    return [word for word in _words(text) if re.fullmatch(pattern, word)]


def _words(text: str) -> list[str]:
    """The words and arrows of a text. In "row to column", the "to" is an arrow and not a role."""
    text = text.lower()
    for word, arrow, opposite in (("to", "->", "from"), ("from", "<-", "to")):
        between_sides = rf"\b({_SIDE})[ -]{word}[ -](?=(?:the )?(?:{_SIDE})\b(?! {opposite}))"
        text = re.sub(between_sides, rf"\1 {arrow} ", text)
    return re.findall(r"[^\W\d_]+|\d+|->|<-|[\u2190\u2192]", text)
