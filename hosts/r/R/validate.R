# Whether a low-rank model fits a network.

validate_graphon <- function(x, ...) {
  if (is_fit(x)) invalid("`x` must be the network, not a fit, since parts of it are fitted anew")
  out <- run_fitting("validate", x, list(), ...)
  counts <- c("rank", "folds", "draws")
  out[counts] <- lapply(out[counts], as.integer)
  out$ranges$at_least <- as.integer(out$ranges$at_least)
  out$scores[-1L] <- lapply(out$scores[-1L], nan_as_na)
  new_result("lrgraphon_validation", out, c(
    out[c("fits", "verdict", "rank", "warnings", "folds", "hidden_edges", "draws")],
    lapply(out[c("scores", "calibration", "checks", "ranges")], list2DF)
  ))
}
