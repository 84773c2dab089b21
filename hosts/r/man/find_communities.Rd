\name{find_communities}
\alias{find_communities}
\alias{print.lrgraphon_communities}
\alias{plot.lrgraphon_communities}
\title{Find Communities}
\description{
Finds blocks of nodes that link alike. Groups that link to each other rather than within count too, and
uneven degrees alone make no group. A bipartite network has communities on each side.
}
\usage{
find_communities(x, count = NULL, ..., fit = NULL)
\method{plot}{lrgraphon_communities}(x, network = NULL, ..., colours = NULL)
}
\arguments{
\item{x}{A network of any kind; see \link{lrgraphon-networks}. For the methods, a result.}
\item{count}{The number of communities, on both sides together. By default the links decide.}
\item{...}{The arguments of \code{\link{fit_graphon}}, by their full names. With \code{fit}, only
  \code{unobserved}, the options for reading a table, \code{threads} and \code{progress}.
  For \code{plot}, those of \code{\link{plot.lrgraphon}}.}
\item{fit}{A fit of \code{x}, to save fitting it again.}
\item{network}{The observed network, to draw too.}
\item{colours}{As in \code{\link{plot.lrgraphon}}.}
}
\value{
A list of class \code{"lrgraphon_communities"}. \code{plot} draws the heat map with the nodes by community
and the borders between those.
\item{community}{Each node's community, from 1 and largest first. \pkg{igraph} takes it as a membership.}
\item{count, sizes}{The number of communities, and of the nodes in each.}
\item{probabilities}{Each node's (row's) probability of each community.}
\item{link_probabilities}{The share of the pairs between two communities that are linked, from row to
  column.}
\item{sides}{Bipartite: each community's side. Those of side 0 come first.}
\item{node_names, order}{The nodes' names, and the nodes by community.}
\item{fit}{The fit.}
}
\examples{
x <- sample_paper_graphon(7, 300, seed = 1)
groups <- find_communities(x, seed = 1)
groups
truth <- ceiling(3 * attr(x, "positions"))
table(groups$community, truth)
plot(groups, network = x, colours = truth)
}
