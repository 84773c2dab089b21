# Fitting, counting and choosing a rank: everything that starts from a network.

fit_graphon <- function(x, rank = NULL, method = c("refined", "moments"), ..., directed = FALSE,
                        bipartite = NULL, unobserved = NULL, max_rank = 256L,
                        counts = c("auto", "exact", "walks", "sampled"), guarded = TRUE,
                        tau = 0.2, reference = NULL, seed = NULL,
                        na = c("error", "zero", "unobserved"), largest_component = FALSE,
                        nodes = NULL, threads = NULL, progress = NULL) {
  no_extras(...)
  arguments <- mget(names(fit_defaults()), environment())
  run_fit(fit_request(x, arguments))
}

fit_defaults <- function() {
  defaults <- formals(fit_graphon)
  lapply(defaults[setdiff(names(defaults), c("x", "..."))], eval)
}

# For the functions that pass their `...` on to a fit.
fit_arguments <- function(...) {
  given <- list(...)
  defaults <- fit_defaults()
  do.call(no_extras, given[!methods::allNames(given) %in% names(defaults)])
  replace(defaults, names(given), given)
}

# The network, the options, and the texts of the warnings that reading gave.
fit_request <- function(x, arguments) {
  method <- choice(arguments$method, "method", fit_methods)
  doubts <- character()
  withCallingHandlers(
    lrgraphon_warning = function(warning) doubts <<- c(doubts, conditionMessage(warning)),
    {
      network <- read_network(x, arguments$na, arguments$largest_component, arguments$nodes,
                              arguments$directed, arguments$bipartite, arguments$unobserved)
      if (is.null(arguments$bipartite)) {
        network <- one_set_if_needed(network, method, arguments$rank)
      }
    }
  )
  options <- fit_options(method, arguments$rank, arguments$counts, arguments$seed,
                         arguments$guarded, arguments$tau, arguments$reference, arguments$max_rank)
  if (method != "moments" && (options$counts != 0L || !options$guarded || options$tau != 0.2)) {
    invalid("`counts`, `guarded` and `tau` apply only to `method = \"moments\"`")
  }
  control <- arguments[c("threads", "progress")]
  list(
    network = network, method = method, options = options, doubts = doubts,
    run = function(work) with_control(work, threads = control$threads, progress = control$progress)
  )
}

run_fit <- function(request) {
  out <- request$run(function(control) {
    labels <- node_labels(request$network, control)
    list2env(list(labels = labels), .Call(C_fit, request$network, request$options, control))
  })
  out$warnings <- c(request$doubts, signal_warnings(out, request$network))
  new_fit(out, request$network, request$method, request$options)
}

new_fit <- function(out, network, method, options) {
  rank <- length(out$eigenvalues)
  kind <- network_kinds[network$kind + 1L]
  table <- function(values) by_row(values, out$nodes, out$labels$node_names)
  fit <- c(
    list(
      nodes = as.integer(out$nodes), edges = out$edges, rank = rank, eigenvalues = out$eigenvalues,
      components = table(out$components), order = out$order, smoothed = out$smoothed != 0,
      method = method, seed = options$seed, warnings = out$warnings
    ),
    out$labels,
    list(kind = kind),
    switch(kind,
      bipartite = list(sides = network$sides),
      directed = list(
        receiving = table(out$receiving),
        receiving_order = if (length(out$receiving_order) > 0L) out$receiving_order else out$order
      )
    ),
    list(
      networks = out$networks, unobserved = out$unobserved, hidden = out$hidden,
      loops = out$loops + network$unread[["loops"]], repeats = out$repeats,
      one_way = if (network$symmetric) 0 else out$one_way,
      missing = out$missing + network$unread[["missing"]],
      converged = out$converged != 0, iterations = as.integer(out$iterations),
      residual = out$residual, reference = if (out$reference > 0) as.integer(out$reference)
    ),
    if (method == "moments") moments_report(out, rank, options) else refined_report(out)
  )
  structure(fit, class = "lrgraphon")
}

refined_report <- function(out) mget(c("spectrum", "noise_edge", "shrinkage"), out)

moments_report <- function(out, rank, options) {
  list(
    counts = count_methods[out$counts + 1], rank_trials = rank_trials(out),
    means = out$means[seq_len(rank)], cycle_errors = by_cycle(out$cycle_errors[seq_len(rank)]),
    guarded = options$guarded, tau = options$tau
  )
}

rank_trials <- function(out) {
  ranks <- out$trial_ranks
  eigenvalues <- by_row(out$trial_eigenvalues, length(ranks))
  eigenvalues[col(eigenvalues) > ranks] <- NA
  used <- seq_len(max(0L, ranks))
  eigenvalues <- eigenvalues[, used, drop = FALSE]
  colnames(eigenvalues) <- sprintf("eigenvalue_%d", used)
  data.frame(rank = ranks, eigenvalues, residual = out$trial_residuals)
}

# The library's tables lie row by row.
by_row <- function(values, rows, names = NULL, columns = length(values) / max(rows, 1L)) {
  table <- matrix(values, rows, columns, byrow = TRUE)
  if (!is.null(names)) dimnames(table) <- list(names, NULL)
  table
}

nan_as_na <- function(values) replace(values, is.nan(values), NA)

by_cycle <- function(values) stats::setNames(values, seq_along(values) + 2L)

select_rank <- function(x, tau = 0.2, ..., counts = c("auto", "exact", "walks", "sampled"),
                        guarded = TRUE, seed = NULL, na = c("error", "zero"),
                        largest_component = FALSE, nodes = NULL) {
  network <- read_plain_network(x, na, largest_component, nodes)
  options <- fit_options("moments", NULL, counts, seed, guarded, tau)
  out <- with_control(function(control) .Call(C_select_rank, network, options, control), ...)
  warnings <- signal_warnings(out, network)
  list(rank = as.integer(out$rank), rank_trials = rank_trials(out), warnings = warnings)
}

count_subgraphs <- function(x, rank = 1L, counts = c("auto", "exact", "walks", "sampled"), ...,
                            seed = NULL, na = c("error", "zero"), largest_component = FALSE,
                            nodes = NULL) {
  network <- read_plain_network(x, na, largest_component, nodes)
  options <- fit_options("moments", whole(rank, "rank", 1L, max_moment_rank), counts, seed)
  with_control(function(control) {
    names <- node_labels(network, control)$node_names
    out <- .Call(C_count_subgraphs, network, options, control)
    paths <- by_row(out$paths, out$nodes)
    dimnames(paths) <- list(names, seq_len(rank))
    structure(class = "lrgraphon_counts", list(
      nodes = as.integer(out$nodes), edges = out$edges, rank = as.integer(rank),
      counts = count_methods[out$method + 1], walks = out$walks != 0, paths = paths,
      cycles = by_cycle(out$cycles), cycle_errors = by_cycle(out$cycle_errors)
    ))
  }, ...)
}
