# A fit is the library's model as a plain list. Parts that are not named here pass through as they
# are, in both directions.

is_fit <- function(x) inherits(x, "lrgraphon")

# The parts with a row or a value for each node, which take the nodes' names.
node_values <- c(
  "components", "receiving", "positions", "position_errors", "receiving_positions",
  "receiving_position_errors"
)

new_fit <- function(model) {
  model <- Filter(Negate(is.null), model)
  labels <- node_labels(model)
  model[c("naming", "node_numbers")] <- NULL
  fit <- fit_template(model)
  fit[c(names(model), names(labels))] <- c(model, labels)
  for (name in c("nodes", "rank", "iterations")) fit[[name]] <- as.integer(fit[[name]])
  for (name in intersect(node_values, if (!is.null(fit$node_names)) names(fit))) {
    if (is.matrix(fit[[name]])) {
      dimnames(fit[[name]]) <- list(fit$node_names, NULL)
    } else {
      names(fit[[name]]) <- fit$node_names
    }
  }
  if (fit$method == "moments") {
    fit$rank_trials <- trials_table(fit$rank_trials)
    errors <- fit$cycle_errors
    fit$cycle_errors <- by_cycle(if (length(errors) > 0L) errors else numeric(fit$rank))
  }
  structure(fit, class = "lrgraphon")
}

# The released fields in their order, with the values that they have if a file lacks them.
fit_template <- function(model) {
  order <- if (is.null(model[["order"]])) seq_len(model$nodes) else model$order
  c(
    list(
      nodes = NULL, edges = NA_real_, rank = NULL, eigenvalues = NULL, components = NULL,
      order = order, smoothed = FALSE, method = "unknown", seed = NA_real_, warnings = character(),
      node_names = NULL, node_ids = NULL, kept = NULL, kind = "undirected"
    ),
    switch(fit_kind(model),
      bipartite = list(sides = NULL), directed = list(receiving = NULL, receiving_order = order)
    ),
    list(
      networks = 1, unobserved = 0, hidden = 0, loops = 0, repeats = 0, one_way = 0, missing = 0,
      converged = TRUE, iterations = 0L, residual = NaN, reference = NULL
    ),
    if (identical(model[["method"]], "moments")) {
      list(counts = NULL, rank_trials = list(), means = numeric(), cycle_errors = numeric(),
           guarded = NULL, tau = NULL)
    } else {
      list(spectrum = numeric(), noise_edge = numeric(), shrinkage = NaN)
    }
  )
}

# Names cost time, so they go along only if some node is to be found or shown by its name.
as_model <- function(fit, named = FALSE) {
  check_fit(fit)
  model <- unclass(fit)
  names <- if (is.null(fit[["node_ids"]])) fit[["node_names"]] else fit$node_ids
  model[c("node_names", "node_ids")] <- NULL
  model$node_names <- if (named) names
  for (name in c("edges", "seed")) if (anyNA(model[[name]])) model[[name]] <- NULL
  if (is.data.frame(model[["rank_trials"]])) model$rank_trials <- trials_list(model$rank_trials)
  if (!identical(model[["counts"]], "sampled")) model$cycle_errors <- NULL
  model
}

# Anyone may have edited a fit. The library checks what it is given, and would fill in these.
check_fit <- function(fit) {
  if (!is_fit(fit) || !is.list(fit)) invalid("`fit` must come from `fit_graphon()`")
  damaged <- function(...) abort("invalid_fit", "the fit is damaged: ", ...)
  for (name in c("nodes", "order", "smoothed")) {
    if (is.null(fit[[name]])) damaged("it lacks `", name, "`")
  }
  if (!is_number(fit$nodes)) damaged("its `nodes` must be a number")
  for (name in c("node_names", "node_ids")) {
    if (!length(fit[[name]]) %in% c(0L, NROW(fit[["components"]]))) {
      damaged("its `", name, "` must be NULL or have one value for each node")
    }
  }
}

# Fits of release 1 have no `kind`.
fit_kind <- function(fit) if (is.null(fit[["kind"]])) "undirected" else fit[["kind"]]

# A seed that is missing, or too large for a double, counts as 0.
fit_seed <- function(fit) if (is_number(fit[["seed"]])) fit$seed else 0

# `arguments` with the model, and with the network `x` on its nodes unless that is NULL.
with_model <- function(fit, x, arguments = list(), na = NULL) {
  model <- list(model = as_model(fit, named = !is.null(x) || !is.null(arguments[["pairs"]])))
  if (is.null(x)) return(c(model, arguments[names(arguments) != "unobserved"]))
  if (is.null(na)) na <- if (isTRUE(fit$unobserved > 0)) "unobserved" else "zero"
  c(model, with_network(x, c(arguments, na = na)))
}

# The names of a result's nodes, and their numbers if those are not their positions.
node_labels <- function(out) {
  if (out$naming == "none") return(list(node_names = NULL, node_ids = NULL))
  ids <- if (is.null(out[["node_names"]])) seq_len(out$nodes) else out[["node_numbers"]]
  largest <- max(0, abs(as.double(ids)))
  if (!is.null(ids) && largest <= .Machine$integer.max) ids <- as.integer(ids)
  list(
    node_names = if (is.null(out[["node_names"]])) as.character(ids) else out$node_names,
    node_ids = if (out$naming == "numbers" && largest <= largest_whole) ids
  )
}

# A table of links, with their two ends as the user knows them.
links_table <- function(links, labels) {
  names <- labels[["node_ids"]]
  if (is.null(names) && !anyDuplicated(labels[["node_names"]])) names <- labels[["node_names"]]
  if (!is.null(names)) links[1:2] <- lapply(links[1:2], function(places) names[places])
  list2DF(links)
}

trials_table <- function(trials) {
  found <- lapply(trials, `[[`, "eigenvalues")
  used <- seq_len(max(0L, lengths(found)))
  eigenvalues <- matrix(as.double(unlist(lapply(found, `[`, used))), length(trials), length(used),
                        byrow = TRUE, dimnames = list(NULL, sprintf("eigenvalue_%d", used)))
  data.frame(rank = lengths(found), eigenvalues, residual = vapply(trials, `[[`, 0, "residual"))
}

trials_list <- function(table) {
  lapply(seq_len(nrow(table)), function(at) {
    list(eigenvalues = as.double(table[at, 1L + seq_len(table$rank[at])]),
         residual = table$residual[at])
  })
}

by_cycle <- function(values) stats::setNames(values, seq_along(values) + 2L)

nan_as_na <- function(values) replace(values, is.nan(values), NA)
