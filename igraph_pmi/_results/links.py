"""What the results about edges share: one sequence that holds for many graphs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.sequences import Claim, check_sequence
from igraph_pmi._display.pictures import Highlight, Pair, Picture
from igraph_pmi._display.summaries import MOST_ROWS, Excerpt
from igraph_pmi._results.base import Result
from igraph_pmi._results.origin import Origin
from igraph_pmi._results.sequence import PMISequence

MOST_LISTED = 6


class LinksResult(Result):
    """A result whose `bound` is the length of its `sequence`."""

    if TYPE_CHECKING:

        @property
        def bound(self) -> int: ...

        @property
        def sequence(self) -> PMISequence: ...

    @property
    def _origin(self) -> Origin:
        return self.sequence._origin

    @property
    def _mode(self) -> str:
        return self.sequence.mode

    def _checked_claim(self, number: Numbering, graph: UsersGraph | None) -> Claim:
        require(self.bound == len(self.sequence), "the bound is not the length of its sequence")
        claim = self.sequence._claim(number)
        check_sequence(claim, graph)
        return claim

    def _proof_keys(self) -> dict[str, Any]:
        return {"bound": self.bound, "sequence": self.sequence.to_dict()}

    def _kept(self) -> str:
        return f"the {'distance ' * (self.sequence.forces is None)}bound of {self.bound:,}"

    def _setting(self) -> list[tuple[str, str]]:
        return [("leaders", self._origin.listed(self.sequence.leaders)), *self.sequence._setting()]

    def _edge_label(self, pair: Pair) -> str:
        return f"({', '.join(map(self._origin.label, pair))})"

    def _edge_list(self, pairs: Sequence[Pair]) -> str:
        more = ", ..." * (len(pairs) > MOST_LISTED)
        return ", ".join(map(self._edge_label, pairs[:MOST_LISTED])) + more or "none"

    def _edge_excerpt(self, pairs: Sequence[Pair]) -> Excerpt:
        rows = [list(map(self._origin.label, pair)) for pair in pairs[:MOST_ROWS]]
        return Excerpt(("source", "target"), rows, len(pairs))

    def _highlighting(self, title: str, *highlights: Highlight) -> Picture:
        picture = self._bare_picture(title, self.sequence.leaders)
        return picture._replace(highlights=[h for h in highlights if h.edges or h.vertices])
