\name{validate_graphon}
\alias{validate_graphon}
\alias{print.lrgraphon_validation}
\alias{plot.lrgraphon_validation}
\title{Check Whether the Model Fits a Network}
\description{
Compares the network's degrees, triangles and shared partners with the range in networks drawn from its fit,
and measures by cross-validation how well the model, the link predictor and degrees alone find hidden edges.
}
\usage{
validate_graphon(x, ...)
\method{plot}{lrgraphon_validation}(x, ...)
}
\arguments{
\item{x}{One network of any kind; see \link{lrgraphon-networks}. For the methods, a result.}
\item{...}{The arguments of \code{\link{fit_graphon}}, by their full names. For \code{plot}, those of
  \code{\link{plot.default}}.}
}
\value{
A list of class \code{"lrgraphon_validation"}. \code{plot} draws each check, and the calibration.
\item{fits, verdict}{Whether no check objects, and the findings in plain words.}
\item{checks}{A data frame of each \code{check} and whether it \code{objects}. A directed network adds mutual
  pairs, and a bipartite one has 4-cycles in place of triangles and shared partners.}
\item{ranges}{For each check, the \code{observed} value beside the \code{lower} end, \code{mean} and
  \code{upper} end of the draws. It is a count where \code{at_least} is 0, and otherwise the share of linked
  nodes, or of edges, that have at least so many.}
\item{scores}{The \code{auc} and \code{log_loss} of each \code{predictor}; \code{NA} if the network is too
  small.}
\item{calibration}{For groups of pairs, the \code{predicted} and \code{observed} share of hidden edges, and
  the number of those \code{edges}.}
\item{rank, warnings}{Of the fit to the whole network.}
\item{folds, hidden_edges, draws}{How much was cross-validated and drawn.}
}
\examples{
check <- validate_graphon(sample_paper_graphon(6, 100, seed = 1), seed = 1)
check
plot(check)
}
