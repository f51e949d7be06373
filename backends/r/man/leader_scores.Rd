\name{leader_scores}
\alias{leader_scores}
\title{What Each Vertex Is Worth as a Leader}
\description{
The \code{\link{pmi_bound}} with each candidate added to the fixed leaders. A candidate that is fixed
already adds nothing. \code{"auto"} shares one budget among the candidates, so on a large graph a score
can be below that of \code{pmi_bound}.
}
\usage{
leader_scores(graph, fixed = NULL, candidates = NULL, method = "auto",
  mode = "out", targets = NULL, time_limit = NULL, workers = NULL)
}
\arguments{
  \item{graph}{\graphargument}
  \item{fixed}{Leaders that are in place already.}
  \item{candidates}{The vertices to score; \code{NULL} for all.}
  \item{method}{\methodargument}
  \item{mode}{\modeargument}
  \item{targets}{\targetsargument}
  \item{time_limit}{Seconds to spend, or \code{NULL}. If that leaves candidates without a score, the error has class \code{pmi_limit_exceeded}, and its field \code{best} has the scores so far.}
  \item{workers}{\workersargument}
}
\value{
An integer for each vertex, in the order of \code{V(graph)} and with its names. A vertex that was not
scored has \code{NA}.
}
\seealso{
\code{\link{select_leaders}}
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  scores <- leader_scores(g, fixed = 1)
  print(which.max(scores))
  plot(g, vertex.color = hcl.colors(max(scores))[scores])
}
}
