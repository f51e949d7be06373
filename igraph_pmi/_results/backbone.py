"""The edges that carry a bound."""

from dataclasses import dataclass
from typing import Any, Self

from igraph_pmi._checking.graph import Numbering, UsersGraph, require
from igraph_pmi._checking.ranges import check_backbone
from igraph_pmi._display.pictures import Highlight, Picture
from igraph_pmi._display.summaries import Summary
from igraph_pmi._display.tables import Table
from igraph_pmi._results.links import LinksResult
from igraph_pmi._results.sequence import PMISequence
from igraph_pmi._results.stored import Stored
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

    edges: tuple[tuple[Vertex, Vertex], ...]
    bound: int
    sequence: PMISequence

    def _check(self, graph: UsersGraph | None) -> None:
        number = Numbering(graph)
        claim, edges = self._checked_claim(number, graph), number.pairs(self.edges)
        needed = len(set(self.sequence.vertices) - set(self.sequence.leaders))
        require(len(edges) >= needed, "there are too few edges to reach the sequence")
        if graph is not None:
            check_backbone(claim, edges, graph)

    def _keys(self) -> dict[str, Any]:
        return {"edges": self._origin.plain_pairs(self.edges), **self._proof_keys()}

    @classmethod
    def _from_stored(cls, stored: Stored) -> Self:
        sequence = PMISequence._from_stored(stored.child("sequence"))
        return cls(stored.pairs("edges"), stored.count("bound"), sequence)

    def _title(self) -> str:
        return f"Backbone of {counted(len(self.edges), 'edge')} for {self._kept()}"

    def _summary(self) -> Summary:
        lines = [*self._setting(), ("must hold", self._edge_list(self.edges))]
        lines.append(("may fail", "all other edges, in any number"))
        return Summary(self._title(), lines, self._edge_excerpt(self.edges))

    def _table(self) -> Table:
        forces = set(map(frozenset, self.sequence.forces or ()))
        roles = ["force" if frozenset(pair) in forces else "path" for pair in self.edges]
        return {**self._origin.edge_columns(self.edges), "role": roles}

    def _picture(self) -> Picture:
        return self._highlighting(self._title(), Highlight("must hold", "kept", self.edges))
