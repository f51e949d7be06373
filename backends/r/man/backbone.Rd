\name{backbone}
\alias{backbone}
\alias{augment}
\title{Edges That Must Hold, and Edges That May Be Added}
\description{
\code{backbone} gives few edges that carry the bound, so that any number of the others may fail.
\code{augment} gives new edges, any subset of which keeps it. The package broom has an \code{augment} too;
where both are attached, write \code{igraphpmi::augment} and \code{broom::augment}.
}
\usage{
backbone(graph, leaders, keep = "barrier", method = "auto", mode = "out",
  time_limit = NULL)

augment(graph, leaders, k = NULL, candidates = NULL, keep = "barrier",
  method = "auto", mode = "out", time_limit = NULL)
}
\arguments{
  \item{graph}{\graphargument}
  \item{leaders}{\leadersargument}
  \item{keep}{\code{"barrier"} keeps the barrier bound of \code{\link{controllability}}, and \code{"pmi"} the \code{\link{pmi_bound}}. \code{"lower"} means \code{"barrier"}: the linkage bound is not kept.}
  \item{method}{\methodargument}
  \item{mode}{\modeargument}
  \item{time_limit}{\timeargument}
  \item{k}{Take only the \code{k} safe edges that in turn lower the Kirchhoff index the most. Needs an undirected graph, or \code{mode = "all"}.}
  \item{candidates}{The pairs that can be joined: a matrix or data frame of two columns, or a vector \code{c(from, to, from, to, ...)}. \code{NULL} for all.}
}
\value{
A \link[=pmi_result]{result} with \code{edges}, the \code{bound} and the \code{sequence} that proves it.

The \code{edges} of a backbone are an edge sequence. Those of \code{augment} are the ids of their ends in turn, as
\code{igraph::add_edges} takes them, and \code{count} is their number. Over 1,000,000 are not listed: \code{edges} is
\code{NULL}, with a warning. With \code{k} there are also \code{kirchhoff_before} and \code{kirchhoff_after}.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  print(backbone(g, c(1, 34))$edges)
  print(igraph::ecount(igraph::add_edges(g, augment(g, c(1, 34), k = 3)$edges)))
}
}
