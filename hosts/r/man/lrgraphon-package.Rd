\name{lrgraphon-package}
\alias{lrgraphon-package}
\alias{lrgraphon}
\docType{package}
\title{Low-Rank Graphon Learning for Networks}
\description{
Learns a low-rank graphon, and the matrix of connection probabilities with it, from one observed
network. Start with \code{\link{fit_graphon}} or \code{vignette("lrgraphon")}.
\code{\link{validate_graphon}} checks a fit, \code{\link{predict_links}} finds the links that a network
lacks, \code{\link{find_communities}} groups its nodes, and \code{\link{graphon_intervals}} gives
confidence intervals.
}
\section{Threads and progress}{
Functions that compute take these two arguments, by name or through \code{...}.
\describe{
\item{\code{threads}}{How many threads may work. The default is the option
  \code{lrgraphon.threads}, or else 2. It never changes a result. No thread outlives a call, so
  \code{\link[parallel]{mclapply}} is safe.}
\item{\code{progress}}{\code{TRUE} shows a bar, as messages, once a call has run for
  \code{getOption("lrgraphon.progress_delay", 1)} seconds. A function is called with the share
  that is done, from 0 to 1. The default is the option \code{lrgraphon.progress}, or else
  \code{\link{interactive}()}.}
}
Ctrl-C interrupts any long call. A function that takes a network also takes, in the same way, the
options for reading a table; see \link{lrgraphon-networks}.
}
\section{Conditions}{
Errors have the class \code{lrgraphon_error} and, after the prefix \code{lrgraphon_}, one of
\code{invalid_argument}, \code{missing_value}, \code{invalid_fit}, \code{too_much_work},
\code{overflow}, \code{out_of_memory}, \code{file}, \code{newer_format} and \code{internal}. A missing
value in a network also has the fields \code{row} and \code{column}.

Warnings have the class \code{lrgraphon_warning} and, after the same prefix, one of
\code{no_edges}, \code{rank_lowered}, \code{no_real_solution}, \code{guard_stepped_down},
\code{invisible_component}, \code{sampled_counts}, \code{not_converged}, \code{rank_capped},
\code{below_noise}, \code{very_sparse}, \code{networks_differ}, \code{tied_eigenvalues},
\code{unexplained_triangles}, \code{dominant_nodes}, \code{few_links}, \code{faint_components} and
 \code{ambiguous_node}. Those that doubt how a network was
read are \code{one_way_edges}, \code{all_pairs_linked}, \code{only_pairs}, \code{only_stars}, \code{guessed_columns},
\code{doubtful_weights}, \code{two_mode}, \code{ambiguous_table}, \code{padded_names},
\code{doubtful_names} and \code{reading}.
}
\references{
Xinyuan Fan, Feiyan Ma, Chenlei Leng and Weichi Wu (2025). \emph{Low-Rank Graphon Learning for
Networks}.
}
\examples{
x <- matrix(c(0, NA, 1, 0), 2)
tryCatch(fit_graphon(x), lrgraphon_missing_value = function(e) c(e$row, e$column))
}
\keyword{package}
