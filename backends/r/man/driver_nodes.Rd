\name{driver_nodes}
\alias{driver_nodes}
\title{Driver Nodes from a Largest Matching}
\description{
Finds the vertices that a largest matching leaves without an in-arc (Liu, Slotine and Barabasi, 2011).
No fewer leaders are strongly controllable, but the driver nodes themselves need not be;
\code{\link{minimum_forcing_set}} gives leaders that are.
}
\usage{
driver_nodes(graph, mode = "out")
}
\arguments{
  \item{graph}{An igraph graph. Loops are ignored, and an undirected edge is an arc each way.}
  \item{mode}{\modeargument}
}
\value{
A \link[=pmi_result]{result} with these fields.
\item{vertices, size}{The driver nodes as a vertex sequence, and their number. Other largest matchings may leave other vertices, but always as many. If every vertex is matched, the first is the driver node.}
\item{matching}{A matrix of ids with a row (u, v) for each matched arc, where u influences v.}
\item{hall_set}{The proof that no matching is larger: ids of vertices that outnumber their in-neighbours by as many as are unmatched.}
\item{n, mode}{The number of vertices, and the mode as it was given.}
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph(c("well", "orchard", "orchard", "farm", "orchard", "dairy"))
  print(driver_nodes(g)$vertices)
}
}
