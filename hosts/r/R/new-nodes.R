# New nodes, placed in a fit from their links to known ones.

place_nodes <- function(fit, neighbours, ..., side = NULL) {
  placed(fit, neighbours, side, run_control(...))$components
}

predict_new <- function(fit, neighbours, ..., side = NULL) {
  control <- run_control(...)
  new <- placed(fit, neighbours, side, control)
  if (is.null(side) && length(new$sides) > 0L) side <- new$sides[1L]
  arguments <- list(model = as_model(fit), components = new$components, side = side)
  probabilities <- run("predict_placed", arguments, control)$probabilities
  rownames(probabilities) <- rownames(new$components)
  colnames(probabilities) <- fit$node_names
  probabilities
}

placed <- function(fit, neighbours, side, control) {
  check_fit(fit)
  in_rows <- is.matrix(neighbours) || is_matrix_object(neighbours)
  # In a model without names, numbers are positions.
  model <- as_model(fit, named = !in_rows || has_own_columns(fit, neighbours))
  if (in_rows) neighbours <- neighbours_in_rows(fit, neighbours, side)
  if (!is.list(neighbours)) neighbours <- list(neighbours)
  is_table <- is.data.frame(neighbours)
  given <- if (is_table) as_table(neighbours) else unname(lapply(neighbours, as_nodes))
  out <- run("place", list(model = model, neighbours = given, side = side), control)
  # Each side has its own components, and one matrix of them must mean one thing.
  if (length(unique(out$sides)) > 1L) {
    invalid("the new nodes must all link to one side of a bipartite fit")
  }
  rownames(out$components) <- if (is_table) out[["names"]] else names(neighbours)
  out
}

# A list of the known nodes that each row links to.
neighbours_in_rows <- function(fit, rows, side) {
  if (is.character(rows)) invalid("a matrix of links must be numeric or logical")
  if (anyNA(rows)) abort("missing_value", "the links of the new nodes have a missing value")
  cells <- (if (isS4(rows)) Matrix::which else which)(rows != 0, arr.ind = TRUE)
  known <- nodes_of_columns(fit, rows, side)[cells[, 2L]]
  stats::setNames(split(known, factor(cells[, 1L], seq_len(nrow(rows)))), rownames(rows))
}

has_own_columns <- function(fit, rows) {
  !is.null(colnames(rows)) && !is.null(fit$node_names) && !identical(colnames(rows), fit$node_names)
}

nodes_of_columns <- function(fit, rows, side) {
  if (has_own_columns(fit, rows)) return(colnames(rows))
  # New rows of a two-sided matrix have a column for each node of the other side.
  if (is.null(side) && sum(axis_sizes(fit) == ncol(rows)) == 1L) {
    side <- 2L - match(ncol(rows), axis_sizes(fit))
  }
  places <- if (ncol(rows) == fit$nodes) seq_len(fit$nodes) else which(fit[["sides"]] != side)
  if (length(places) != ncol(rows)) {
    invalid("a matrix of links needs a column for each of the fit's ", fit$nodes, " nodes",
            if (!is.null(fit[["sides"]])) ", or for each node of the side opposite to `side`")
  }
  places
}
