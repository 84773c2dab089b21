\name{simulate.lrgraphon}
\alias{simulate.lrgraphon}
\alias{sample_paper_graphon}
\title{Draw Random Networks}
\description{Draws networks from a fit, or from one of the paper's graphons.}
\usage{
\method{simulate}{lrgraphon}(object, nsim = 1L, seed = NULL, nodes = NULL, ...)
sample_paper_graphon(id, nodes, sparsity = 1, seed = NULL, ...)
}
\arguments{
\item{object}{A result of \code{\link{fit_graphon}}.}
\item{nsim}{The number of networks.}
\item{seed}{A whole number from 0 that decides every random choice and leaves \R's generator
  alone. By default it is drawn from that generator, so \code{\link{set.seed}} governs the result.}
\item{nodes}{The number of new nodes. \code{NULL} draws edges between the fit's own nodes.}
\item{id}{The graphon's number, from 1 to 7; see \code{\link{paper_graphon}}.}
\item{sparsity}{A factor from 0 to 1 on every probability.}
\item{...}{\code{threads} and \code{progress}; see \link{lrgraphon-package}.}
}
\value{
A network is a sparse square \pkg{Matrix} of zeros and ones, symmetric unless it is directed. Its
attribute \code{"positions"} has each node's place on the graphon's axis. A bipartite one has the
attribute \code{"sides"}, by which it is read as bipartite again. \code{sample_paper_graphon} gives one network.
\code{simulate} gives a list of \code{nsim}, whose attribute \code{"seed"} draws them again.
}
\examples{
set.seed(1)
x <- sample_paper_graphon(4, 300)
fit <- fit_graphon(x)
triangles <- function(x) count_subgraphs(x, rank = 1)$cycles[["3"]]
triangles(x)
sapply(simulate(fit, nsim = 4), triangles)
dim(simulate(fit, nodes = 1000)[[1]])
}
