\name{predict.lrgraphon}
\alias{predict.lrgraphon}
\alias{fitted.lrgraphon}
\alias{missing_links}
\alias{place_nodes}
\title{Connection Probabilities, Missing Links and New Nodes}
\description{
Gives the probabilities of all pairs or of some, finds the likeliest pairs that are not edges, and
places new nodes in a fit from their links to known ones.
}
\usage{
\method{fitted}{lrgraphon}(object, ...)
\method{predict}{lrgraphon}(object, newdata, type = c("pairs", "missing_links", "new_nodes"),
        ..., interval = c("none", "confidence"), level = 0.95)
missing_links(fit, x, count = 10L, ..., unobserved = NULL)
place_nodes(fit, neighbours, ..., side = NULL)
}
\arguments{
\item{object, fit}{A result of \code{\link{fit_graphon}}.}
\item{newdata}{For pairs, a data frame or two-column matrix with a pair in each row, or a vector of
  two nodes; without it, \code{predict} is \code{fitted}. For missing links it is \code{x}, and for
  new nodes \code{neighbours}.}
\item{type}{What to predict.}
\item{interval, level}{Whether pairs get confidence intervals, and their level; see
  \code{\link{graphon_intervals}}.}
\item{x}{The observed network, whose edges are left out; \code{NULL} ranks all pairs.}
\item{unobserved}{As in \code{\link{fit_graphon}}: these pairs are ranked even if they are edges.}
\item{count}{How many links to find.}
\item{neighbours}{The known nodes that each new node links to: a vector for one new node, a list of
  such vectors, a data frame of edges from new nodes to known ones, or a matrix or \pkg{Matrix}
  with a row for each new node and a column for each known one, or for each of one side.}
\item{side}{In a directed fit, 0 if the new nodes send these arcs and 1 if they receive them; the
  components and probabilities are for that role. In a bipartite fit, the new nodes' side, which
  their links tell by default.}
\item{...}{\code{count} for missing links, \code{side} for new nodes, and \code{threads} and
  \code{progress}; see
  \link{lrgraphon-package}.}
}
\details{Nodes are given by name or by number; see \link{lrgraphon-networks}.}
\value{
\item{\code{fitted}}{The square matrix of probabilities from row to column, with the node names and
  a zero diagonal. For a bipartite fit it has both sides: \code{p[fit$sides == 0, fit$sides == 1]} is
  the rectangle between them. It takes \eqn{8n^2} bytes, so ask for pairs when the network is large.}
\item{\code{type = "pairs"}}{A probability for each pair, or with intervals a matrix of \code{fit},
  \code{lwr} and \code{upr}.}
\item{\code{missing_links}}{A data frame of \code{from}, \code{to} and \code{probability},
  likeliest first. Where node names repeat, it gives positions.}
\item{\code{type = "new_nodes"}}{Probabilities, with a row for each new node and a column for each
  known one.}
\item{\code{place_nodes}}{Components, with a row for each new node.}
}
\examples{
x <- sample_paper_graphon(6, 300, seed = 1)
fit <- fit_graphon(x[-1, -1])
fitted(fit)[1:3, 1:3]
predict(fit, cbind(c(1, 1), c(2, 3)))
predict(fit, x[-1, -1], type = "missing_links", count = 3)

links <- list(newcomer = which(x[1, -1] != 0))
place_nodes(fit, links)
predict(fit, links, type = "new_nodes")[, 1:5]
}
