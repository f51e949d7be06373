"""How a table was written: its delimiter, and the habits of the programs that export it."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

SAMPLE_ROWS = 200

# networkx writes the vertices of a grid as (0, 1), without quotes.
_TUPLE = r"\((?:[^()\"\n]|\([^()\"\n]*\))*\)"
_TUPLE_ROW = re.compile(rf"(?:[#%].*\n)*(?=[^)]*, ){_TUPLE}[ \t,;|]+{_TUPLE}")
_DICTIONARY = re.compile(r",\{(?:'.*)?\}$", re.MULTILINE)
_DICTIONARY_ROW = re.compile(rf'[^\n"{{,]+,[^\n"{{,]+{_DICTIONARY.pattern}', re.MULTILINE)
_AS_R_WRITES = re.compile(
    r'(?P<head>"[^"\n]+"(?P<gap>[ \t,;])(?:"[^"\n]+"(?P=gap))*"[^"\n]+")\n(?P<row>"\d+"(?P=gap).*)'
)


def sniff(all_lines: Callable[[], Iterator[tuple[int, str]]]) -> str:
    """The delimiter that the first lines agree on, or a space."""
    filled = (text.strip(" ") for _, text in all_lines() if text.strip(" \t,;|"))
    lines = list(islice((text for text in filled if text[0] not in "#%"), SAMPLE_ROWS))
    lines = lines or list(islice((text for _, text in all_lines() if text), SAMPLE_ROWS))
    bare = [re.sub(r'"[^"]*"|\s\{.*', "q", text) for text in lines]

    def evenness(delimiter: str) -> int:
        """How many lines agree on the number of cells."""
        counts = Counter(text.count(delimiter) for text in bare if delimiter in text)
        return max(counts.values(), default=0)

    used = [mark for mark in "\t;,|" if 2 * sum(mark in text for text in bare) >= len(bare) > 0]
    used = used or [mark for mark in "\t;,|" if bare and mark in bare[-1] and len(bare) < 8]
    if not used:
        return " "
    best = max(used, key=evenness)
    # Commas in a later column, or a mix of tabs and spaces, do not decide.
    spaced = sum(
        bool(re.match(r"\s*(\d+\s+\d+(\s|$)|([^\s,]+ +){2}\d+,\d+$)", text)) for text in bare
    )
    tabbed = best == "\t" and all("\t" in text for text in bare[1:])
    return " " if 2 * spaced > len(bare) and not tabbed else best


def regular(text: str) -> str:
    """The text as a plain table with the same lines."""
    return _with_corner(_with_quoted_tuples(_without_dictionaries(text)))


def _without_dictionaries(text: str) -> str:
    """networkx leaves an edge's attributes unquoted, commas and all."""
    return _DICTIONARY.sub("", text) if _DICTIONARY_ROW.match(text[:10_000]) else text


def _with_quoted_tuples(text: str) -> str:
    has_tuples = '"' not in text and _TUPLE_ROW.match(text[:10_000])
    return re.sub(_TUPLE, r'"\g<0>"', text) if has_tuples else text


def _with_corner(text: str) -> str:
    """R's write.table quotes its headings and its rows' numbers, and has no heading above those."""
    top = _AS_R_WRITES.match(text[:100_000])
    if not top:
        return text
    gap, numbers = top["gap"], re.findall(r'\n"(\d+)"', top.string)
    headings, cells = (re.sub(r'"[^"]*"', "", top[row]).split(gap) for row in ("head", "row"))
    # Other programs quote every cell, where R leaves its numbers bare.
    by_r = any(cells) and len(cells) == len(headings) + 1 and len({*numbers}) == len(numbers)
    return f'""{gap}{text}' if by_r else text


def has_idle_quotes(text: str, delimiter: str) -> bool:
    """Whether each quoted cell would read the same without its quotes, and so more quickly."""
    ends = re.escape(delimiter) + r"\n"
    return bool(re.fullmatch(rf'(?:[^"]++|(?<![^{ends}])"[^"#%{ends}]*+"(?![^{ends}]))*+', text))
