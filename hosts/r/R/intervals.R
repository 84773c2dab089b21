# Confidence intervals for eigenvalues, motif densities, pairs and components.

band_points <- 101L

graphon_intervals <- function(x, level = 0.95, pairs = NULL, ..., fit = NULL) {
  level <- share(level, "level")
  alone <- inherits(x, "lrgraphon") && is.null(fit)
  given <- if (alone) fit_and_network(NULL, x, ...) else fit_and_network(x, fit, ...)
  fit <- given$fit
  # A mistaken name is reported before the long work.
  ends <- if (!is.null(pairs)) find_pairs(fit, pairs, "pairs")
  population <- population_intervals(given, level)
  links <- if (!is.null(pairs)) {
    data.frame(
      source = name_nodes(fit, ends[[1L]]), target = name_nodes(fit, ends[[2L]]),
      given$run(function(control) pair_intervals(fit, ends, level, control))
    )
  }
  u <- seq(0, 1, length.out = band_points)
  band <- if (has_band(fit)) given$run(function(control) component_band(fit, u, level, control))
  structure(c(list(level = level), population, list(links = links, band = band)),
            class = "lrgraphon_intervals")
}

interval_options <- function(fit, level) {
  list(
    level = share(level, "level"), seed = fit_seed(fit), warnings = as.character(fit$warnings),
    networks = max(1, fit$networks), unobserved = sum(fit$unobserved)
  )
}

bounds_table <- function(bounds, names = NULL) {
  matrix(bounds, ncol = 2L, byrow = TRUE, dimnames = list(names, c("lower", "upper")))
}

population_intervals <- function(given, level) {
  fit <- given$fit
  options <- interval_options(fit, level)
  # Only the counts of one whole network are the population's own.
  whole <- if (options$networks == 1 && options$unobserved == 0) given$network
  if (!is.null(whole)) whole$missing_as_unobserved <- FALSE
  out <- given$run(function(control) {
    .Call(C_graphon_intervals, native_model(fit), whole, options, control)
  })
  names <- names(coef(fit))
  list(
    eigenvalues = bounds_table(out$eigenvalues, names),
    eigenvalue_estimates = stats::setNames(out$eigenvalue_estimates, names),
    motifs = bounds_table(out$motifs, motif_names),
    motif_estimates = stats::setNames(out$motif_estimates, motif_names),
    warnings = signal_warnings(out)
  )
}

pair_intervals <- function(fit, ends, level, control) {
  model <- native_model(fit)
  options <- interval_options(fit, level)
  bounds <- .Call(C_predict_intervals, model, options, ends[[1L]] - 1L, ends[[2L]] - 1L, control)
  probability <- .Call(C_predict, model, ends[[1L]] - 1L, ends[[2L]] - 1L, control)
  cbind(probability, bounds_table(bounds))
}

has_band <- function(fit) fit_kind(fit) == "undirected" && fit$rank > 0L && !is.null(fit$reference)

component_band <- function(fit, u, level, control) {
  bounds <- .Call(C_component_band, native_model(fit), interval_options(fit, level), u, control)
  list(
    position = u, components = graphon_components(fit, u),
    lower = by_row(bounds[c(TRUE, FALSE)], length(u)),
    upper = by_row(bounds[c(FALSE, TRUE)], length(u))
  )
}

confint.lrgraphon <- function(object, parm, level = 0.95, ..., network = NULL) {
  found <- population_intervals(fit_and_network(network, object, ...), level)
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
  native_model(fit)
  ends <- find_pairs(fit, pairs, "newdata")
  table <- with_control(function(control) pair_intervals(fit, ends, level, control), ...)
  `colnames<-`(table, c("fit", "lwr", "upr"))
}

print.lrgraphon_intervals <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  say(100 * x$level, "% confidence intervals")
  eigenvalues <- t(cbind(estimate = x$eigenvalue_estimates, x$eigenvalues))
  print(rbind(t(ends_of(eigenvalues)), cbind(x$motif_estimates, x$motifs)), digits = digits,
        na.print = "")
  if (!is.null(x$links)) {
    cat("\n")
    print_head(x$links, "links", digits)
  }
  say_warnings(x)
  invisible(x)
}
