"""What mypy must accept of a user's program, and what it must not. CI runs `mypy` on this file.

mypy reports an ignore that is not needed, so each wrong line below has to stay wrong.
"""

import igraph as ig
import networkx as nx

import igraph_pmi

g = ig.Graph.Famous("Zachary")
heights = [1.5] * 34
sequence = igraph_pmi.pmi_sequence(g, [0, 33], method="exact", mode="all")
first: float = heights[sequence.vertices[0]]
report = igraph_pmi.controllability(nx.path_graph("abc"), "b", targets=["a", "c"])
name: str = report.leaders[0].upper()
if report.counterexample is not None:
    rank: int = igraph_pmi.controllable_rank(g, 0, weights=report.counterexample.weights)
chosen: float = heights[igraph_pmi.select_leaders(g, 2).leaders[0]]
forcing: float = heights[igraph_pmi.minimum_forcing_set(g).vertices[0]]
ends: list[float] = [heights[u] - heights[v] for u, v in igraph_pmi.backbone(g, 0).edges]
scored: list[float] = [heights[v] * score for v, score in igraph_pmi.leader_scores(g).items()]

igraph_pmi.pmi_bound(g, 0, method="exatc")  # type: ignore[arg-type]
igraph_pmi.controllability(g, 0, mode="both")  # type: ignore[arg-type]
igraph_pmi.select_leaders(g, 2, method="best")  # type: ignore[arg-type]
igraph_pmi.minimum_forcing_set(g, method="greedy")  # type: ignore[arg-type]
igraph_pmi.backbone(g, 0, keep="upper")  # type: ignore[arg-type]
igraph_pmi.failure_bounds(g, 0, of="links")  # type: ignore[arg-type]
igraph_pmi.read_graph("g.csv", format="cvs")  # type: ignore[arg-type]
sequence.plot(kind="plain")  # type: ignore[arg-type]
print(sequence.verticies)  # type: ignore[attr-defined]
