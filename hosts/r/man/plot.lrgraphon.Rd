\name{plot.lrgraphon}
\alias{plot.lrgraphon}
\alias{heat_map}
\title{Pictures of a Fit}
\description{
Draws the probabilities with the nodes in the fit's order, the graphon, its first four component
functions and the spectrum. \code{heat_map} gives the numbers of the first picture.
}
\usage{
\method{plot}{lrgraphon}(x, which = c("heat_map", "graphon", "components", "spectrum"),
     network = NULL, col = NULL, ..., colours = NULL, level = 0.95)
heat_map(fit, size = min(fit$nodes, 400L), x = NULL, ...)
}
\arguments{
\item{x}{For \code{plot}, a fit. For \code{heat_map}, a network whose edges are averaged in place
  of the probabilities.}
\item{which}{The pictures, by name or number. Several share a page, unless a layout is set.}
\item{network}{The observed network, to draw below the heat map's diagonal, or beside it if the fit is
  directed or bipartite. Cells that were not observed are grey.}
\item{col}{The colours from low to high probability.}
\item{colours}{A value for each node, in the fit's order or by name, shown as strips of colour
  along the heat map.}
\item{level}{The level of the band around the components, or \code{NULL} for none. An undirected fit
  has one if it has a curve, or a component orders its nodes; see \code{\link{graphon_intervals}}.}
\item{fit}{A result of \code{\link{fit_graphon}}.}
\item{size}{The number of cells along each side.}
\item{...}{For \code{plot}, arguments of \code{\link{plot.default}} such as \code{main}. For
  \code{heat_map}, \code{threads} and \code{progress}.}
}
\details{
Rows are the senders or side 0, and columns the receivers or side 1.
Colours follow the probability, or a root of it where most are small. So that a few hubs do not take
the whole scale, the highest cells may share the last colour, which the colour bar marks with a plus. In the
spectrum, kept values are filled and the grey band is what noise alone would reach.
}
\value{\code{plot} returns the fit invisibly. \code{heat_map} gives a \code{size} by \code{size} matrix.}
\seealso{\code{\link{find_communities}} for a heat map by community.}
\examples{
x <- sample_paper_graphon(7, 300, seed = 1)
fit <- fit_graphon(x)
plot(fit)
plot(fit, "heat_map", network = x)
heat_map(fit, 3)
}
