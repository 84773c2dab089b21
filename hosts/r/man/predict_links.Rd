\name{predict_links}
\alias{predict_links}
\alias{print.lrgraphon_links}
\title{Find the Links That a Network Lacks}
\description{
Gives the probability that a pair without an edge is a hidden edge. It adds the paths between the pair
to the score of a low-rank model, and learns their weights on edges that it hides from itself. On sparse
networks it ranks pairs far better than \code{\link{missing_links}}, which asks the model alone.
}
\usage{
predict_links(x, top = NULL, pairs = NULL, nodes = NULL, hidden_share = 0.1, ...,
              directed = FALSE, bipartite = NULL, unobserved = NULL,
              na = c("error", "zero", "unobserved"), seed = NULL)
}
\arguments{
\item{x}{A network; see \link{lrgraphon-networks}.}
\item{top}{How many of the likeliest absent links to find: 10, unless \code{pairs} is given.}
\item{pairs}{Pairs to score instead: a data frame or two-column matrix, or a vector of two nodes.}
\item{nodes}{Nodes that each get their own \code{top} links.}
\item{hidden_share}{The share of the true edges that the network lacks. A wrong value scales the
  probabilities, and changes their order little.}
\item{...}{\code{threads} and \code{progress}; see \link{lrgraphon-package}.}
\item{directed, bipartite, unobserved, na, seed}{As in \code{\link{fit_graphon}}.}
}
\details{
Edges are taken to be missing at random. Each call learns anew, so ask for all pairs at once.
}
\value{
A list of class \code{"lrgraphon_links"}.
\item{links}{A data frame of \code{source}, \code{target} and \code{probability}: likeliest first, or in
  the order of \code{pairs}. A given pair has 1 if it is an edge already, and 0 if it cannot be linked.}
\item{auc, model_auc}{The chance that a hidden edge outranks a pair without an edge, on pairs that were
  not learned from, for the predictor and for the model alone. \code{NA} if the network is too small.}
\item{hidden_edges}{How many edges the predictor hid from itself.}
\item{importances}{How much each kind of evidence mattered, as shares.}
\item{hidden_share, warnings}{The share that was given, and the texts of the warnings.}
}
\seealso{\code{\link{validate_graphon}}}
\examples{
x <- sample_paper_graphon(6, 100, seed = 1)
predict_links(x, top = 5, seed = 1)
predict_links(x, top = 2, nodes = c(7, 8), seed = 1)$links
}
