# Whether a low-rank model fits a network.

validate_graphon <- function(x, ...) {
  if (inherits(x, "lrgraphon")) {
    invalid("`x` must be the network, not a fit, since parts of it are fitted anew")
  }
  request <- fit_request(x, fit_arguments(...))
  out <- request$run(function(control) .Call(C_validate, request$network, request$options, control))
  structure(class = "lrgraphon_validation", list(
    fits = out$fits != 0, verdict = out$verdict, rank = as.integer(out$rank),
    warnings = c(request$doubts, signal_warnings(out, request$network)),
    folds = as.integer(out$folds), hidden_edges = out$hidden_edges, draws = as.integer(out$draws),
    scores = data.frame(
      predictor = out$predictor_names[seq_along(out$auc)], auc = nan_as_na(out$auc),
      log_loss = nan_as_na(out$log_loss)
    ),
    calibration = data.frame(
      predictor = out$predictor_names[out$calibration_predictors],
      predicted = out$calibration_predicted, observed = out$calibration_observed,
      edges = out$calibration_edges
    ),
    checks = data.frame(check = out$check_names[out$checks], objects = out$check_objects != 0L),
    ranges = data.frame(
      check = out$check_names[out$range_checks], at_least = out$range_at_least,
      observed = out$range_observed, lower = out$range_lower, mean = out$range_mean,
      upper = out$range_upper
    )
  ))
}

print.lrgraphon_validation <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  for (line in strsplit(x$verdict, "\n", fixed = TRUE)[[1L]]) say(line)
  if (!all(is.na(x$scores$auc))) {
    cat("\n")
    say("Cross-validated on ", counted(x$hidden_edges, "edge"), " in ", x$folds, " folds:")
    print(x$scores, digits = digits, row.names = FALSE)
  }
  cat("\n")
  say("Against ", counted(x$draws, "network"), " drawn from the model of rank ", x$rank, ":")
  outcomes <- ifelse(x$checks$objects, "differs", "agrees")
  writeLines(paste0("  ", format(spaced(x$checks$check)), "  ", outcomes))
  say_warnings(x)
  invisible(x)
}

spaced <- function(names) chartr("_", " ", names)
