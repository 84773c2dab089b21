# Confidence intervals for eigenvalues, motif densities, pairs and components.

graphon_intervals <- function(x, level = 0.95, pairs = NULL, ..., fit = NULL) {
  if (is_fit(x) && is.null(fit)) return(graphon_intervals(NULL, level, pairs, ..., fit = x))
  arguments <- list(level = level, pairs = as_pairs(pairs, "pairs"))
  out <- run_with_fit("intervals", x, fit, arguments, ...)
  new_result("lrgraphon_intervals", out, c(
    list(level = out$level), population_intervals(out),
    list(links = if (!is.null(pairs)) links_table(out$links, out$fit), band = out[["band"]])
  ))
}

population_intervals <- function(out) {
  names <- names(coef(out$fit))
  ends <- c("lower", "upper")
  list(
    eigenvalues = `dimnames<-`(out$eigenvalues, list(names, ends)),
    eigenvalue_estimates = stats::setNames(out$eigenvalue_estimates, names),
    motifs = `colnames<-`(do.call(rbind, out$motifs), ends),
    motif_estimates = unlist(out$motif_estimates),
    warnings = as.character(out$doubts)
  )
}

# Only the intervals of pairs and the band, which need less work.
partial_intervals <- function(fit, arguments, ...) {
  run_with_fit("intervals", NULL, fit, c(arguments, population = FALSE), ...)
}

confint.lrgraphon <- function(object, parm, level = 0.95, ..., network = NULL) {
  found <- population_intervals(
    run_with_fit("intervals", network, object, list(level = level, points = 0L), ...)
  )
  table <- rbind(found$eigenvalues, found$motifs)
  known <- if (missing(parm)) seq_along(found$eigenvalue_estimates) else parm
  if (is.character(known)) known <- match(known, rownames(table))
  if (!is.numeric(known) || !all(known %in% seq_len(nrow(table)))) {
    invalid("`parm` must be among ", toString(quoted(rownames(table))), ", or their numbers")
  }
  tails <- 100 * c(1 - level, 1 + level) / 2
  colnames(table) <- paste(format(tails, trim = TRUE, scientific = FALSE, digits = 3L), "%")
  table[known, , drop = FALSE]
}

predict_interval <- function(fit, pairs, level, ...) {
  arguments <- list(level = level, pairs = as_pairs(pairs, "newdata"), points = 0L)
  links <- partial_intervals(fit, arguments, ...)$links
  cbind(fit = links$probability, lwr = links$lower, upr = links$upper)
}
