\name{graphon}
\alias{graphon}
\alias{paper_graphon}
\title{A Graphon as a Function}
\description{Gives the graphon of a fit, or one of the seven in the paper's simulations.}
\usage{
graphon(fit)
paper_graphon(id)
}
\arguments{
\item{fit}{A result of \code{\link{fit_graphon}}.}
\item{id}{The graphon's number in the paper. Graphons 1 to 3 have rank 1 and graphons 4 and 5 have
  rank 2. Graphons 6 and 7 have two and three blocks.}
}
\details{
A fit's graphon is a smooth curve if one position for each node explains the links, and the fit then
has those \code{positions}. Otherwise it is the fitted matrix with its nodes in order.

A graphon is defined only up to a rearrangement of its axis, so a fitted one may be the mirror image
of the truth, or have its blocks in another order. Graphon 3 is unbounded as the paper prints it;
here its tangent is of \eqn{\pi (u - 1/2) / 2}.
}
\value{
A vectorised \code{function(u, v)} of positions from 0 to 1, with \code{u} among the senders or
side 0 and \code{v} among the receivers or side 1. A call of a fitted graphon may pass
over all the nodes, so ask for many points at once.
}
\examples{
fit <- fit_graphon(sample_paper_graphon(3, 500, seed = 1))
f <- graphon(fit)
u <- seq(0, 1, length.out = 41)
max(abs(outer(u, u, f) - outer(u, u, paper_graphon(3))))
head(cbind(position = fit$positions, error = fit$position_errors))
persp(u, u, outer(u, u, f), zlab = "probability", theta = -30)
}
