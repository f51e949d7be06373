\name{minimum_forcing_set}
\alias{minimum_forcing_set}
\title{The Fewest Leaders That Force a Whole Graph}
\description{
Finds the fewest leaders, or the cheapest, whose derived set is the whole graph. They control it at
all non-zero weights. At positive weights, fewer leaders can be enough.
}
\usage{
minimum_forcing_set(graph, candidates = NULL, fixed = NULL, costs = NULL,
  method = "auto", mode = "out", time_limit = NULL, survive = NULL)
}
\arguments{
  \item{graph}{\graphargument}
  \item{candidates}{The vertices that may be chosen; \code{NULL} for all.}
  \item{fixed}{Leaders that are in place already. They count toward the cost.}
  \item{costs}{What each vertex costs as a leader: one number for each vertex, a vector named by vertex names, or the name of a vertex attribute. \code{NULL} for 1 each.}
  \item{method}{\code{"auto"} has a fixed budget of work, and \code{"exact"} goes on until it has a proof.}
  \item{mode}{\modeargument}
  \item{time_limit}{\timeargument}
  \item{survive}{The leaders must also force the graph after any one failure of these: \code{"edges"}, \code{"vertices"} or \code{"leaders"}, as \code{of} in \code{\link{failure_bounds}}. \code{NULL} for no failure.}
}
\value{
A \link[=pmi_result]{result}: the vertex sequence \code{leaders}, also called \code{vertices}; their \code{cost}; a
\code{lower_bound} on the cost of any forcing set; \code{exact}, true only if none costs less; and the
matrix \code{forces} of forcing and forced ids. The other fields hold the question, such as \code{survive}, and the
certificate of the lower bound, for \code{\link{verify}}.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  print(minimum_forcing_set(g))
  print(minimum_forcing_set(igraph::make_ring(8), survive = "edges")$leaders)
}
}
