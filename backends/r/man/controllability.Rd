\name{controllability}
\alias{controllability}
\title{Whether Leaders Steer a Network, Whatever the Weights}
\description{
Decides whether the leaders steer every dimension at all positive edge weights, and brackets the
dimension that they do steer.
}
\usage{
controllability(graph, leaders, method = "auto", mode = "out",
  time_limit = NULL, targets = NULL)
}
\arguments{
  \item{graph}{\graphargument}
  \item{leaders}{\leadersargument}
  \item{method}{\methodargument}
  \item{mode}{\modeargument}
  \item{time_limit}{\timeargument}
  \item{targets}{\targetsargument}
}
\value{
A \link[=pmi_result]{result} with these fields.
\item{strongly_controllable}{The verdict. It is \code{NA} where the budget ran out, or for targets that the bounds do not settle.}
\item{lower, upper, typical, n}{The bounds, the dimension at almost all weights, and the number of vertices.}
\item{pmi, zero_forcing, combined, barrier}{The separate lower bounds.}
\item{leaders, targets, unreachable}{Vertex sequences; \code{targets} is \code{NULL} for all.}
\item{sequence}{The proof of \code{barrier}, as from \code{\link{pmi_sequence}}, with a matrix \code{forces} of forcing and forced ids.}
\item{linkage}{A \link{linkage}: disjoint \code{paths}, one from each leader, whose \code{size} is a lower bound; or \code{NULL} with \code{targets} or the paper's methods.}
\item{leaderless_components}{The number of weak components that have no leader.}
\item{stems_and_cycles}{The \code{cells}, \code{credits} and \code{tolls} that prove \code{upper} in some directed graphs, and otherwise \code{NULL}.}
\item{partition, groups}{A cell for each vertex, \code{NA} if it is unreachable; and a list of the vertex sequences that move as one at equal weights.}
\item{counterexample}{If the verdict is \code{FALSE}: the \code{weights}, one for each edge in the graph's order, that steer at most \code{upper} dimensions, and the \code{modes} that they lose. Each mode has \code{vertices} and \code{values}, and the sum of value times state stays 0 whatever the inputs. The numbers are \link[=controllable_rank]{exact}.}
The other fields are parts of the proof, for \code{\link{verify}}.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  report <- controllability(g, c(1, 34))
  print(report)
  print(report$groups[[1]])
}
}
