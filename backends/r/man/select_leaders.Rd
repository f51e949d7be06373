\name{select_leaders}
\alias{select_leaders}
\title{Choose Leaders}
\description{
Chooses \code{k} leaders with a high bound, or few leaders whose bound reaches \code{target}. The
choice is heuristic, and the bound that comes with it is proved.
}
\usage{
select_leaders(graph, k = NULL, target = NULL, method = "auto",
  mode = "out", candidates = NULL, fixed = NULL, targets = NULL,
  time_limit = NULL, workers = NULL, objective = "pmi")
}
\arguments{
  \item{graph}{\graphargument}
  \item{k}{The number of leaders, the fixed ones included.}
  \item{target}{The lower bound to reach, instead of \code{k}. \code{vcount(graph)} asks for strong controllability.}
  \item{method}{\methodargument}
  \item{mode}{\modeargument}
  \item{candidates}{The vertices that may be chosen; \code{NULL} for all.}
  \item{fixed}{Leaders that are in place already.}
  \item{targets}{\targetsargument}
  \item{time_limit}{\timeargument}
  \item{workers}{\workersargument}
  \item{objective}{\code{"pmi"} chooses by the bounds from distances and zero forcing. \code{"lower"} is the better choice: it goes on from those leaders by the \link[=linkage]{linkage bound}, and often proves far more. With \code{targets} there is no linkage, and the leaders stay.}
}
\value{
A \link[=pmi_result]{result}: the vertex sequence \code{leaders} in the order chosen, the \code{bounds} after each, the
final \code{bound} with the \code{sequence} or the \code{linkage} that proves it, the number of candidates \code{scored}
in each round, and the number of vertices \code{n}.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  print(select_leaders(g, 3, objective = "lower"))
}
}
