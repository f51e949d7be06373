\name{pmi_result}
\alias{pmi_result}
\alias{print.pmi_result}
\alias{summary.pmi_result}
\alias{as.data.frame.pmi_result}
\alias{plot.pmi_result}
\title{Results as Text, Tables and Pictures}
\description{
A result is a list of class \code{pmi_result}. It keeps its graph and no Python object, so it survives
\code{saveRDS}, and these methods need no Python. The exceptions are a result that was edited or saved by an
earlier version, which without Python prints only its fields, and the table of a very large one.
}
\usage{
\method{print}{pmi_result}(x, ...)

\method{summary}{pmi_result}(object, ...)

\method{as.data.frame}{pmi_result}(x, row.names = NULL, optional = FALSE, ...)

\method{plot}{pmi_result}(x, kind = NULL, layout = NULL, labels = NULL,
  main = NULL, legend = TRUE, ...)
}
\arguments{
  \item{x, object}{A result.}
  \item{row.names, optional}{As for \code{\link{as.data.frame}}.}
  \item{kind}{\code{"graph"}; \code{"proof"}, only the proof and its surroundings; \code{"modes"} and \code{"partition"}, the counterexample and the groups of a report; \code{"plane"}, the distance vectors of two leaders; or \code{"curve"}, the bound after each leader of a selection. The default is the graph, or the proof where the graph is too dense to read, and for a selection the curve. With \code{layout} it is always the graph.}
  \item{layout}{A matrix with a row for each vertex, or a function such as \code{igraph::layout_with_fr}. By default the graph's own \code{layout}, or its \code{x} and \code{y}, or else the same places in every plot.}
  \item{labels}{\code{TRUE} names every vertex and \code{FALSE} none; or give the vertices to name. By default all are named on a small graph, and up to 30 leaders and the worst failures on any.}
  \item{main}{The title; \code{""} for none.}
  \item{legend}{Whether to draw the legend under a graph.}
  \item{...}{For \code{plot}, parameters of \code{igraph::plot.igraph} such as \code{vertex.size}, or of \code{plot.default} for the plane and the curve.}
}
\value{
\code{as.data.frame} gives one row for each vertex, edge or round, with the columns of Python's
\code{to_frame()}. Ids, cells and modes count from 1. \code{summary} gives the printed lines with that \code{table}.
\code{print} and \code{plot} give \code{x}, invisibly.
}
\examples{
if (reticulate::py_module_available("igraph_pmi")) {
  g <- igraph::make_graph("Zachary")
  report <- controllability(g, c(1, 34))
  print(summary(report))
  plot(report, kind = "partition")
}
}
