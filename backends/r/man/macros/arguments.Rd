% What several pages say of the same arguments.
\newcommand{\graphargument}{An igraph graph. Weights are never used as lengths, and loops and parallel edges have no effect on a bound.}
\newcommand{\leadersargument}{The vertices that take inputs: ids from 1, names, \code{V(graph)[...]}, or a result that has leaders. The search starts from a result's proof, where that holds in this graph.}
\newcommand{\methodargument}{\code{"auto"} is the best found within a fixed budget of work, and \code{"exact"} proves its answer. \code{"dp"} and \code{"greedy"} are the algorithms of Shabbir et al. (2022).}
\newcommand{\modeargument}{\code{"out"} if an edge from u to v means that u influences v, \code{"in"} for the reverse, \code{"all"} for both. The default differs from that of \code{igraph::distances}.}
\newcommand{\targetsargument}{Count only the dimensions of these vertices; \code{NULL} for all.}
\newcommand{\timeargument}{Seconds to search for, or \code{NULL}. If that stops a proof, the error has class \code{pmi_limit_exceeded}, and its field \code{best} is the best result so far.}
\newcommand{\workersargument}{The number of threads; \code{NULL} for one on each core.}
