\name{graphon_intervals}
\alias{graphon_intervals}
\alias{confint.lrgraphon}
\alias{print.lrgraphon_intervals}
\title{Confidence Intervals}
\description{
Gives intervals for the eigenvalues and motif densities of the graphon that an undirected network's nodes
were drawn from, for the probabilities of pairs, and for the graphon's components.
}
\usage{
graphon_intervals(x, level = 0.95, pairs = NULL, ..., fit = NULL)
\method{confint}{lrgraphon}(object, parm, level = 0.95, ..., network = NULL)
}
\arguments{
\item{x}{A network (see \link{lrgraphon-networks}), or a fit.}
\item{object}{A fit.}
\item{level}{The confidence level, between 0 and 1.}
\item{pairs}{A data frame or two-column matrix with a pair in each row, or a vector of two nodes.}
\item{parm}{Names as in \code{coef(object)} and \code{\link{motif_densities}}, or numbers that count the
  eigenvalues and then the motifs. By default the eigenvalues.}
\item{...}{With a network, the arguments of \code{\link{fit_graphon}}, by their full names. With a fit,
  \code{threads} and \code{progress}.}
\item{fit}{A fit of the network \code{x}, to save fitting it again.}
\item{network}{The network of \code{object}.}
}
\details{
The intervals assume that the nodes were drawn independently, and linked independently by a graphon of the
fitted rank. A warning says when the fit contradicts that: as with tied eigenvalues, a capped rank, a few
dominant nodes, or more triangles than the model explains.

Where the network is given, the motifs' intervals centre on its own counts, which holds even where the
model is wrong.
}
\value{
\code{confint} gives a matrix of lower and upper bounds. \code{graphon_intervals} gives a list of class
\code{"lrgraphon_intervals"}.
\item{eigenvalues, motifs}{Matrices of \code{lower} and \code{upper} bounds.}
\item{eigenvalue_estimates, motif_estimates}{What those surround, corrected for the fit's shrinkage.}
\item{links}{With \code{pairs}, a data frame of \code{source}, \code{target}, \code{probability},
  \code{lower} and \code{upper}.}
\item{band}{If the fit has a curve, or one component orders the nodes, a pointwise band: \code{components}, \code{lower} and
  \code{upper} have a row for each \code{position}. \code{\link{plot.lrgraphon}} draws it.}
\item{level, warnings}{The level, and the texts of the warnings.}
}
\seealso{\code{\link{predict.lrgraphon}} for \code{interval = "confidence"}.}
\examples{
x <- sample_paper_graphon(4, 400, seed = 1)
fit <- fit_graphon(x, seed = 1)
confint(fit)
confint(fit, "triangle", level = 0.9, network = x)
graphon_intervals(fit, pairs = cbind(1, 2:3))
}
