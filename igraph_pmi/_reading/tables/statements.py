"""What a table states in its comments or in a line of counts: its direction and its vertices."""

import re
from collections.abc import Collection, Iterator

from igraph_pmi._reading.direction import offer
from igraph_pmi._reading.graphs import claimed_vertices, numbered
from igraph_pmi._reading.notes import warn
from igraph_pmi._reading.offers import Offer, Trust
from igraph_pmi._reading.tables.table import Row
from igraph_pmi._support.errors import brief
from igraph_pmi._support.spelling import setting

_KIND = r"(?:(?:un)?(?:weighted|signed)|simple|acyclic|connected|temporal|bipartite)"
_NOUN = r"(?:(?:multi|di)?graph|network|edge ?list|edges|links|arcs)"
_DECLARATION = re.compile(
    rf"(?:(?:(?:this|it|the|all) )?(?:{_NOUN} )?(?:is|are) "
    rf"|(?:{_NOUN} ?)?(?:type|direction)? ?[:=] ?)?"
    rf"(?:an? )?(?:{_KIND},? )*(?P<no>un-?|non-?|not (?:an? )?)?directed(?:,? (?:and )?{_KIND})*"
    # SNAP adds a remark and the file's name: "Directed graph (each pair is saved once): a.txt".
    rf"(?: {_NOUN}(?: ?\(each [^)]*\))?(?: ?: ?(?![\d,.]+$)\S+)?)?\.?"
)
_FLAG = re.compile(
    r"\b(?:is_?)?(un)?directed(?: graph| network)?\W{1,4}(true|yes|1|false|no|0)\b\"?"
)
# Words with which a comment speaks of another version of the graph.
_OF_A_CHANGE = re.compile(r"convert|symmetri|origin|\b(was|were|made|treat\w*|ignor\w*|version)\b")


def directions_in_comments(comments: list[str]) -> Iterator[Offer]:
    """A comment declares a direction if that is all it says. A clause within one is only a hint."""
    texts = [_FLAG.sub(_as_word, " ".join(c.lower().split())).strip('#%*=-;" ') for c in comments]
    for comment, text in zip(comments, texts, strict=True):
        if declared := _DECLARATION.fullmatch(text):
            yield offer(not declared["no"], Trust.STATED, f"a comment says {brief(comment)}")
    for comment, text in zip(comments, texts, strict=True):
        clauses = re.split(r"[,;:()\[\]]|\. | - | (?:of|with|on|for|from|between) ", text)
        hinted = [_DECLARATION.fullmatch(clause.strip()) for clause in clauses]
        is_plain = text.count("directed") == 1 and not _OF_A_CHANGE.search(text)
        is_title = re.fullmatch(rf"directed (?!by |to )(\S+ ){{1,4}}{_NOUN}", clauses[0])
        if is_plain and (is_title or any(found and not found["no"] for found in hinted)):
            yield offer(True, Trust.PROBABLE, f"a comment has {brief(comment)}")
            yield offer(False, Trust.USUAL)


def _as_word(flag: re.Match[str]) -> str:
    """Turn "directed: false" into the clause "undirected"."""
    is_directed = (flag[2] in ("true", "yes", "1")) != bool(flag[1])
    return "; directed" if is_directed else "; undirected"


def could_be_counts(row: Row) -> bool:
    """Whether the row reads "n", "n m" or "n n m"."""
    cells = row.cells
    shaped = len(cells) < 3 or (len(cells) == 3 and cells[0] == cells[1])
    return shaped and all(map(_is_digits, cells))


def counted_in_row(row: Row, labels: Collection[str]) -> list[str]:
    """The vertices that a line of counts declares and no edge names."""
    n = claimed_vertices(row.cells[0], f"line {row.line}")
    missing = missing_numbers(n, labels)
    if missing:
        first = 0 if "0" in labels else 1
        warn(
            f"{row} is read as counts, so {len(missing):,} of the vertices {first} to "
            f"{first + n - 1} have no edge; give {setting('header', False)} if it is an edge"
        )
    elif n > len(labels):
        warn(f"{row} counts {n:,} vertices, but only the {len(labels):,} with edges have labels")
    return missing


def counted_in_comments(comments: list[str], labels: Collection[str], rows: int) -> list[str]:
    """The vertices that "# Nodes: n Edges: m" counts and no edge names."""
    counts = re.search(
        r"(?im)^[#% \t]*nodes: *(\d+),?(?:\s+\W*edges: *(\d+))?\s*$", "\n".join(comments)
    )
    if not counts:
        return []
    warn_if_cut_short(counts[2] or "0", rows)
    n = claimed_vertices(counts[1], "a comment")
    if n <= len(labels):
        return []
    names = missing_numbers(n, labels)
    if not names:
        taken = set(labels)
        fresh = (f"unnamed {at}" for at in range(1, n + 1))
        names = [name for name in fresh if name not in taken][: n - len(labels)]
    warn(
        f"a comment counts {n:,} vertices, so the {len(names):,} that no edge names are added, "
        f"from {names[0]!r} on"
    )
    return names


def warn_if_cut_short(stated: str, rows: int) -> None:
    """Warn of fewer rows than `stated`. Exactly half is fine: some files count each edge twice."""
    if len(stated) < 20 and rows < int(stated) != 2 * rows:
        warn(f"a comment counts {int(stated):,} edges, but {rows:,} follow; is the file cut short?")


def missing_numbers(n: int, labels: Collection[str]) -> list[str]:
    """The rest of n vertices, if the labels are numbered from 0 or from 1."""
    if n <= len(labels) or not numbered_within(n, taken := set(labels)):
        return []
    return [name for name in numbered(n, 0 if "0" in taken else 1) if name not in taken]


def numbered_within(n: int, labels: set[str]) -> bool:
    """Whether the labels are among 0 to n - 1, or among 1 to n."""
    last = n - ("0" in labels)
    return bool(labels) and all(is_count(label) and int(label) <= last for label in labels)


def is_count(cell: str) -> bool:
    return _is_digits(cell) and cell == str(int(cell))


def _is_digits(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 40
