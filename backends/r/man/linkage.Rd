\name{linkage}
\alias{linkage}
\title{Disjoint Paths That Prove a Lower Bound}
\description{
A linkage has one path from each leader, and no two paths share a vertex. No such paths to the same
ends have fewer vertices, and all that have as many join each leader to the same end. Its number of
vertices is then a lower bound on the dimension that can be steered, whatever the positive weights.

It is the field \code{linkage} of the results of \code{\link{controllability}}, \code{\link{failure_bounds}}
and \code{\link{select_leaders}} with \code{objective = "lower"}.
}
\value{
A \link[=pmi_result]{result} with these fields. \code{\link{verify}} checks it from the paths alone.
\item{size}{The bound.}
\item{paths}{A list of vertex sequences, each from a leader to its end.}
\item{leaders, mode}{The first vertex of each path, and the mode as it was given.}
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  linkage <- controllability(igraph::make_graph("Zachary"), c(12, 17, 27))$linkage
  print(linkage$paths)
  plot(linkage)
}
}
