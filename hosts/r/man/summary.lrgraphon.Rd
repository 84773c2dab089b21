\name{summary.lrgraphon}
\alias{summary.lrgraphon}
\alias{print.lrgraphon}
\alias{print.summary.lrgraphon}
\alias{coef.lrgraphon}
\alias{expected_edges}
\title{Describe a Fit}
\description{Shows what was read, what was fitted and how the rank was decided.}
\usage{
\method{summary}{lrgraphon}(object, x = NULL, ...)
\method{print}{lrgraphon}(x, digits = max(3L, getOption("digits") - 4L), ...)
\method{print}{summary.lrgraphon}(x, digits = max(3L, getOption("digits") - 4L), ...)
\method{coef}{lrgraphon}(object, ...)
expected_edges(fit, ...)
}
\arguments{
\item{object, fit}{A result of \code{\link{fit_graphon}}.}
\item{x}{For \code{summary}, the observed network, to show its motif densities beside the fit's.
  For \code{print}, the object.}
\item{digits}{Significant digits of the motif densities, and of a fit's line of eigenvalues.}
\item{...}{\code{threads} and \code{progress}; see \link{lrgraphon-package}.}
}
\value{
\code{summary} gives the fit's fields other than those for each node, with
\code{expected_edges} and \code{motifs}. \code{coef} gives the eigenvalues.
\code{expected_edges} gives the sum of the probabilities of all pairs. \code{print} returns its
argument invisibly.
}
\examples{
x <- sample_paper_graphon(7, 300, seed = 1)
fit <- fit_graphon(x)
summary(fit, x)
coef(fit)
c(expected_edges(fit), fit$edges)
}
