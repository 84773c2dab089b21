\name{fit_graphon}
\alias{fit_graphon}
\title{Fit a Low-Rank Graphon to a Network}
\description{
Estimates the probability of an edge between each pair of nodes, and the graphon behind them. For
\eqn{i \ne j}{i != j} the probability is
\eqn{\sum_k \lambda_k G_{ik} G_{jk}}{sum(eigenvalues * components[i, ] * components[j, ])},
clamped to \eqn{[0, 1]}. In a directed fit the last factor is from \code{receiving}, and in a
bipartite one the probability is 0 within a side.
}
\usage{
fit_graphon(x, rank = NULL, method = c("refined", "moments"), ...,
            directed = FALSE, bipartite = NULL, unobserved = NULL,
            max_rank = 256L, counts = c("auto", "exact", "walks", "sampled"),
            guarded = TRUE, tau = 0.2, reference = NULL, seed = NULL,
            na = c("error", "zero", "unobserved"), largest_component = FALSE,
            nodes = NULL, format = NULL, header = NULL, columns = NULL,
            weight = NULL, min_weight = NULL, threads = NULL, progress = NULL)
}
\arguments{
\item{x}{A network: a matrix, a \pkg{Matrix}, an \pkg{igraph} or \pkg{network} object, or a data
  frame of edges; or a list of networks on the same nodes. See \link{lrgraphon-networks}.}
\item{rank}{The number of components: up to \code{max_rank}, or 8 for moments. \code{NULL} or
  \code{"auto"} chooses it. A rank that the network cannot support is lowered with a warning. That
  of a bipartite fit is even.}
\item{method}{\code{"refined"} is a regularised spectral embedding, denoised by empirical Bayes.
  \code{"moments"} is the paper's estimator, from counts of paths and cycles. It takes only one
  undirected network with every pair observed.}
\item{...}{Must be empty: the later arguments need their full names.}
\item{directed}{Whether arcs keep their direction, from row to column or from the first end to the
  second.}
\item{bipartite}{\code{TRUE} makes the rows and the columns, or the two ends of the edges, two sides.
  \code{FALSE} reads one set of nodes. By default the input decides.}
\item{unobserved}{Pairs that count as neither edge nor non-edge: two columns of nodes, or a matrix
  or graph whose edges they are. For several networks it applies to all, or is a list with an entry
  for each.}
\item{max_rank}{The highest rank that may be chosen or given, up to 256.}
\item{counts}{Moments: how to count; see \code{\link{count_subgraphs}}.}
\item{guarded}{Moments: whether to drop components that the network does not bear out.}
\item{tau}{Moments: the eigenvalue ratio at which the rank stops rising.}
\item{reference}{The component that orders the nodes. By default the method orders them.}
\item{seed}{A whole number from 0 that decides every random choice and leaves \R's generator
  alone. By default it is drawn from that generator, so \code{\link{set.seed}} governs the result.}
\item{na}{Whether a missing value is an error, no edge, or an unobserved pair.}
\item{largest_component}{Whether to keep only the largest connected component, of all edges
  together and whatever their directions.}
\item{nodes}{For a list of edges: all of its nodes, or their number. With \code{bipartite = TRUE},
  a list of two such.}
\item{format, header, columns, weight, min_weight}{How to read a table, where its own look should not
  decide; see \link{lrgraphon-networks}.}
\item{threads, progress}{See \link{lrgraphon-package}.}
}
\value{
A list of class \code{"lrgraphon"}. It holds neither the network nor an \eqn{n \times n}{n by n}
matrix, and can be kept with \code{\link{saveRDS}} or \code{\link{write_graphon}}.
\item{nodes, edges, rank}{The sizes. A network without edges has rank 0. Edges are summed over
  several networks. A bipartite fit has two components, of opposite eigenvalues, for each pattern.}
\item{kind}{\code{"undirected"}, \code{"directed"} or \code{"bipartite"}.}
\item{sides}{Bipartite: 0 (the rows) or 1 (the columns) for each node.}
\item{receiving, receiving_order}{Directed: the nodes' components and order as receivers.
  \code{components} and \code{order} are theirs as senders.}
\item{networks, unobserved, hidden}{How many networks there were, how many of their pairs were
  unobserved, and how many links those pairs hid.}
\item{eigenvalues}{On the graphon's scale, largest in size first.}
\item{components}{A matrix with a row for each node and a column for each eigenvalue.}
\item{node_names, node_ids}{The nodes' names, and their numbers if those are not their positions;
  or \code{NULL}.}
\item{kept}{With \code{largest_component}, the nodes' positions in the whole network.}
\item{order, reference}{The nodes along the graphon's axis, and the component that ordered them, if
  one did.}
\item{curve}{Only if one position for each node explains the links: the smooth graphon, as the
  coefficients of Legendre polynomials for each component; \code{\link{graphon}} evaluates it.
  Otherwise the graphon is the nodes' own rows in \code{order}.}
\item{positions, position_errors}{With a curve: each node's position from 0 to 1, and its standard
  error given the curve. A directed fit also has \code{receiving_positions} and
  \code{receiving_position_errors}.}
\item{smoothed}{Whether the components were denoised.}
\item{method, seed, warnings}{What was run, and the texts of its warnings.}
\item{read}{One line on what was read: which columns, as what, and what was left out.}
\item{loops, repeats, one_way, missing}{How many loops and repeats were dropped, edges made
  undirected, and missing values read as no edge.}
\item{converged, iterations, residual}{How the solver ended.}
\item{spectrum, noise_edge}{Refined: the kept eigenvalues of the degree-scaled adjacency and the
  next one, and the size that noise alone would reach. They do not pair up with the components.}
\item{shrinkage}{Refined: how far nodes moved to their posterior means, from 0 to 1.}
\item{counts, cycle_errors}{Moments: how it counted, and the standard errors of sampled totals.}
\item{rank_trials}{Moments: the ranks tried, as in \code{\link{select_rank}}.}
\item{guarded, tau}{Moments: as they were given.}
\item{means}{Moments: the mean of each component.}
}
\references{
Xinyuan Fan, Feiyan Ma, Chenlei Leng and Weichi Wu (2025). \emph{Low-Rank Graphon Learning for
Networks}.
}
\seealso{
\code{\link{summary.lrgraphon}}, \code{\link{predict.lrgraphon}}, \code{\link{plot.lrgraphon}},
\code{\link{simulate.lrgraphon}}, \code{\link{graphon}}, \code{\link{motif_densities}}
}
\examples{
set.seed(1)
x <- sample_paper_graphon(6, 500)
fit <- fit_graphon(x)
fit

u <- attr(x, "positions")
error <- fitted(fit) - outer(u, u, paper_graphon(6))
mean(error[upper.tri(error)]^2)

fit_graphon(x, rank = 2, method = "moments")

fit_graphon(x[1:200, 201:500])
fit_graphon(simulate(fit, nsim = 3))
fit_graphon(x, unobserved = cbind(1, 2:250))
}
