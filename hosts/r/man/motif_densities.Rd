\name{motif_densities}
\alias{motif_densities}
\title{Motif Densities of a Fit or a Network}
\description{Gives the chance that random nodes have all the edges of each of some small graphs.}
\usage{
motif_densities(x, ..., directed = FALSE, bipartite = NULL, seed = NULL,
                na = c("error", "zero"), largest_component = FALSE,
                nodes = NULL)
}
\arguments{
\item{x}{A fit, for the densities that it implies, or a network (see \link{lrgraphon-networks}),
  for the observed ones. The arguments after \code{...} apply to a network.}
\item{...}{\code{threads} and \code{progress}; see \link{lrgraphon-package}.}
\item{directed, bipartite}{As in \code{\link{fit_graphon}}.}
\item{seed}{A whole number from 0 that decides every random choice and leaves \R's generator
  alone. By default it is drawn from that generator, so \code{\link{set.seed}} governs the result.}
\item{na}{Whether a missing value is an error or no edge.}
\item{largest_component}{Whether to keep only the largest connected component.}
\item{nodes}{For a list of edges: all of its nodes, or their number.}
}
\value{
A named vector: \code{edge}, \code{two_star}, \code{three_star}, \code{triangle},
\code{four_cycle}, \code{five_cycle} and \code{transitivity}, which is \code{triangle} over
\code{two_star}. It has the attribute \code{"sampled"} if some had to be estimated by sampling.

A directed or bipartite network has \code{edge}, \code{four_cycle} (two rows that both link to two
columns), \code{row_two_star} (a row with two columns) and \code{column_two_star}. A directed one also
has \code{reciprocity}, the share of arcs that are returned. The others are then \code{NA}.
}
\examples{
x <- sample_paper_graphon(6, 300, seed = 1)
cbind(fitted = motif_densities(fit_graphon(x)), observed = motif_densities(x))
}
