"""What the results about edges share: one sequence that holds for many graphs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.sequences import Claim, check_sequence
from igraph_pmi._display.pictures import Highlight, Pair, Picture
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt
from igraph_pmi._results.base import Result
from igraph_pmi._results.keys import TEXT, list_of, optional
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._support.arguments import Vertex

# The graph's own id for each of some edges, where it has ids.
EdgeIds = tuple[str | None, ...] | None
EDGE_IDS = optional(list_of(optional(TEXT)))


class LinksResult(Result):
    """A result with a `bound`, and a `sequence` that holds as edges come and go."""

    if TYPE_CHECKING:

        @property
        def bound(self) -> int: ...

        @property
        def sequence(self) -> PMISequence: ...

    @property
    def leaders(self) -> tuple[Vertex, ...]:
        """The leaders, without repeats."""
        return self.sequence.leaders

    @property
    def _origin(self) -> Origin:
        return self.sequence._origin

    @property
    def _mode(self) -> str:
        return self.sequence.mode

    def _checked_claim(self, number: Numbering, graph: UsersGraph | None) -> Claim:
        """The sequence, for a result whose bound is its length."""
        require(self.bound == len(self.sequence), "the bound is not the length of its sequence")
        claim = self.sequence._claim(number)
        check_sequence(claim, graph)
        return claim

    def _kept_bound(self) -> str:
        name = "distance" if self.sequence.forces is None else "barrier"
        return f"the {name} bound of {self.bound:,}"

    def _setting(self) -> list[tuple[str, str]]:
        return [("leaders", self._origin.listed(self.leaders)), *self.sequence._setting()]

    def _edge_label(self, pair: Pair, edge_id: str | None) -> str:
        """`P937 (J251, J385)`, or the ends alone."""
        ends = self._origin.edge_label(pair)
        if edge_id is None:
            return ends
        printable = "".join(char if char.isprintable() else repr(char)[1:-1] for char in edge_id)
        return f"{printable} {ends}"

    def _edge_excerpt(self, first: Sequence[Pair], total: int) -> Excerpt:
        rows = [list(map(self._origin.label, pair)) for pair in first[:MOST_ROWS]]
        return Excerpt(("source", "target"), rows, total)

    def _highlighting(self, title: str, *highlights: Highlight) -> Picture:
        picture = self._bare_picture(title, self.leaders)._replace(targets=self.sequence.targets)
        return picture._replace(highlights=[h for h in highlights if h.edges or h.vertices])
