# Fitting, counting and choosing a rank.

fit_graphon <- function(x, rank = NULL, method = c("refined", "moments"), ..., directed = FALSE,
                        bipartite = NULL, unobserved = NULL, max_rank = 256L,
                        counts = c("auto", "exact", "walks", "sampled"), guarded = TRUE,
                        tau = 0.2, reference = NULL, seed = NULL,
                        na = c("error", "zero", "unobserved"), largest_component = FALSE,
                        nodes = NULL, format = NULL, header = NULL, columns = NULL, weight = NULL,
                        min_weight = NULL, threads = NULL, progress = NULL) {
  control <- run_control(..., threads = threads, progress = progress)
  arguments <- own_arguments(except = c("x", "threads", "progress"))
  new_fit(run("fit", with_network(x, arguments), control)$model)
}

# Runs an analysis that fits `x` first, with the arguments of `fit_graphon()` in `...`.
run_fitting <- function(analysis, x, arguments, ..., threads = NULL, progress = NULL) {
  defaults <- formals(fit_graphon)
  defaults <- lapply(defaults[!names(defaults) %in% c("x", "...", "threads", "progress")], eval)
  given <- list(...)
  do.call(no_extras, given[!methods::allNames(given) %in% names(defaults)])
  options <- settled(replace(defaults, names(given), given), defaults)
  control <- run_control(threads = threads, progress = progress)
  run(analysis, c(with_network(x, options), arguments), control)
}

# The same, unless a `fit` is given. The result has the fit either way.
run_with_fit <- function(analysis, x, fit, arguments, ..., unobserved = NULL) {
  if (is.null(fit)) {
    out <- run_fitting(analysis, x, arguments, ..., unobserved = unobserved)
    fit <- new_fit(out$model)
  } else {
    check_fit(fit)
    arguments <- c(arguments, list(unobserved = unobserved, seed = fit_seed(fit)))
    out <- run(analysis, with_model(fit, x, arguments), run_control(...))
  }
  # The fit's account, so that the result is the same whenever it was made.
  out$reading <- sprintf("Read     %s\n", as.character(fit[["read"]]))
  c(out, list(fit = fit))
}

select_rank <- function(x, tau = 0.2, ..., counts = c("auto", "exact", "walks", "sampled"),
                        guarded = TRUE, seed = NULL, na = c("error", "zero"),
                        largest_component = FALSE, nodes = NULL) {
  arguments <- own_arguments(except = "x")
  out <- run("select_rank", with_network(x, arguments), run_control(...))
  list(
    rank = as.integer(out$rank), rank_trials = trials_table(out$rank_trials),
    warnings = out$warnings
  )
}

count_subgraphs <- function(x, rank = 1L, counts = c("auto", "exact", "walks", "sampled"), ...,
                            seed = NULL, na = c("error", "zero"), largest_component = FALSE,
                            nodes = NULL) {
  arguments <- own_arguments(except = "x")
  out <- run("counts", with_network(x, arguments), run_control(...))
  dimnames(out$paths) <- list(node_labels(out)$node_names, seq_len(out$rank))
  new_result("lrgraphon_counts", out, list(
    nodes = as.integer(out$nodes), edges = out$edges, rank = as.integer(out$rank),
    counts = out$counts, walks = out$walks, paths = out$paths, cycles = by_cycle(out$cycles),
    cycle_errors = by_cycle(out$cycle_errors)
  ))
}
