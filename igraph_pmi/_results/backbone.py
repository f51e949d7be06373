"""The edges that carry a bound."""

from dataclasses import dataclass, field
from itertools import repeat

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.ranges import check_backbone
from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.summaries import MOST_LISTED, Summary, joined
from igraph_pmi._display.tables import Table
from igraph_pmi._results.base import nested
from igraph_pmi._results.keys import COUNT, PAIRS, Key
from igraph_pmi._results.links import EDGE_IDS, EdgeIds, LinksResult
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._support.arguments import Vertex
from igraph_pmi._support.spelling import counted


@dataclass(frozen=True, repr=False)
class Backbone(LinksResult):
    """Few edges that carry a bound. Any number of the others may fail.

    `verify(g)` checks that the proof holds in every part of `g` that has these edges. It does not
    check that none of them is spare.

    Attributes
    ----------
    edges
        Pairs of vertices, in the graph's own order and direction. Of parallel edges, one will do.
    bound
        The dimension that can be steered as long as they hold, whatever the weights.
    sequence
        The proof. Without any one of the edges, a force is gone or a vertex is farther from its
        witness than the sequence says.
    """

    _KIND = "backbone"
    _KEYS = (
        Key("edges", PAIRS),
        Key("ids", EDGE_IDS, "_ids"),
        Key("bound", COUNT),
        Key("sequence", nested(PMISequence)),
    )

    edges: tuple[tuple[Vertex, Vertex], ...]
    bound: int
    sequence: PMISequence
    _ids: EdgeIds = field(default=None, compare=False)

    def _check(self, graph: UsersGraph | None) -> None:
        number = Numbering(graph)
        claim, edges = self._checked_claim(number, graph), number.pairs(self.edges)
        needed = len(set(self.sequence.vertices) - set(self.leaders))
        require(len(edges) >= needed, "there are too few edges to reach the sequence")
        require(self._ids is None or len(self._ids) == len(edges), "its ids are of other edges")
        if graph is not None:
            check_backbone(claim, edges, graph)

    def _unchecked(self) -> list[str]:
        return [] if self._ids is None else ["the ids of the edges"]

    def _title(self) -> str:
        return f"Backbone of {counted(len(self.edges), 'edge')} for {self._kept_bound()}"

    def _summary(self) -> Summary:
        labels = map(self._edge_label, self.edges, self._ids or repeat(None))
        steerable = f"at least {counted(self.bound, 'dimension')}, whatever the weights"
        lines = [
            ("steerable", f"{steerable}, as long as these edges hold"),
            *self._setting(),
            ("must hold", joined(labels, len(self.edges), MOST_LISTED // 2)),
            ("may fail", "all other edges, in any number"),
        ]
        return Summary(self._title(), lines, self._edge_excerpt(self.edges, len(self.edges)))

    def _table(self) -> Table:
        forces = set(map(frozenset, self.sequence.forces or ()))
        roles = ["force" if frozenset(pair) in forces else "path" for pair in self.edges]
        table = {**self._origin.edge_columns(self.edges), "role": roles}
        return table if self._ids is None else {**table, "id": self._ids}

    def _picture(self) -> Picture:
        return self._highlighting(self._title(), Highlight("must hold", "kept", self.edges))
