\name{failure_bounds}
\alias{failure_bounds}
\title{The Bound After Each Single Failure}
\description{
Proves a bound for the failure of each edge, vertex or leader. If the network is strongly
controllable, each failure gets a verdict too.
}
\usage{
failure_bounds(graph, leaders, of = "edges", method = "auto", mode = "out",
  time_limit = NULL, workers = NULL, targets = NULL)
}
\arguments{
  \item{graph}{An igraph graph. Its weights have no effect.}
  \item{leaders}{\leadersargument}
  \item{of}{What fails. \code{"edges"}: one edge, so that any parallel edge takes over. \code{"vertices"}: one vertex, with its edges and its input. \code{"leaders"}: one input, while its vertex stays.}
  \item{method}{\methodargument}
  \item{mode}{\modeargument}
  \item{time_limit}{\timeargument}
  \item{workers}{\workersargument}
  \item{targets}{\targetsargument}
}
\value{
A \link[=pmi_result]{result} with these fields.
\item{bound, strongly_controllable, sequence, linkage}{With no failure: the \code{lower} bound of \code{\link{controllability}}, the verdict and the proofs.}
\item{failed}{An edge or vertex sequence, worst first. The next fields follow its order.}
\item{bounds}{The proven bound after each failure.}
\item{cut_off}{The number of vertices, or of \code{targets}, that no leader reaches any more.}
\item{ids}{The edges' attribute \code{id} as text, if the graph has one.}
\item{effects}{\code{"kept"}; \code{"lost"} if it is proved that some weights steer less; or \code{"unproven"} if the bound fell with no proof of a loss.}
\item{verdicts}{Whether what is left of a strongly controllable network still is so; otherwise \code{NA}.}
The other fields are parts of the proof, for \code{\link{verify}}.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  failures <- failure_bounds(g, c(12, 17))
  print(failures)
  weakened <- igraph::delete_edges(g, failures$failed[1])
}
}
