# New nodes, placed in a fit from their links to known ones.

place_nodes <- function(fit, neighbours, ..., side = NULL) {
  placed(fit, neighbours, ..., side = side)$components
}

predict_new <- function(fit, neighbours, ..., side = NULL) {
  new <- placed(fit, neighbours, ..., side = side)
  count <- nrow(new$components)
  values <- with_control(function(control) {
    .Call(C_predict_placed, new$model, new$side, count, as.double(t(new$components)), control)
  }, ...)
  probabilities <- by_row(values, count, rownames(new$components), fit$nodes)
  colnames(probabilities) <- fit$node_names
  probabilities
}

placed <- function(fit, neighbours, ..., side) {
  model <- native_model(fit)
  if (!is.null(side)) side <- whole(side, "side", 0L, 1L)
  links <- new_links(fit, neighbours, if (!is.null(side)) 1L - side)
  if (is.null(side)) side <- side_of_new(fit, links$known)
  degrees <- tabulate(links$new, links$count)
  known <- links$known[order(links$new)] - 1L
  values <- with_control(function(control) {
    .Call(C_place_nodes, model, side, degrees, known, control)
  }, ...)
  components <- by_row(values, links$count, links$names, length(model$eigenvalues))
  list(model = model, side = side, components = components)
}

side_of_new <- function(fit, known) {
  if (fit_kind(fit) == "undirected") return(0L)
  if (fit_kind(fit) == "directed") {
    invalid("a directed fit needs `side`: 0 if the new nodes send these arcs, and 1 if they ",
            "receive them")
  }
  opposite <- unique(fit$sides[known])
  if (length(opposite) != 1L) {
    invalid("the new nodes must all link to one side of a bipartite fit, or else have their `side`")
  }
  1L - opposite
}

# Links between `count` new nodes and known ones, as the positions `new` and `known`. The latter lie
# on `side`, if that is given.
new_links <- function(fit, neighbours, side) {
  if (is.data.frame(neighbours)) return(new_links_of_edges(fit, neighbours, side))
  if (is.matrix(neighbours) || is_matrix_object(neighbours)) {
    return(new_links_of_rows(fit, neighbours, side))
  }
  if (!is.list(neighbours)) neighbours <- list(neighbours)
  given <- neighbours[lengths(neighbours) > 0L]
  # One look-up serves all new nodes, unless some use names and others numbers.
  alike <- length(unique(lapply(given, class))) == 1L
  known <- if (alike) {
    find_nodes(fit, unlist(given, use.names = FALSE), side)
  } else {
    as.integer(unlist(lapply(given, find_nodes, fit = fit, side = side)))
  }
  list(
    count = length(neighbours), names = names(neighbours), known = known,
    new = rep.int(seq_along(neighbours), lengths(neighbours))
  )
}

new_links_of_edges <- function(fit, edges, side) {
  columns <- end_columns(edges)
  new <- key_text(node_keys(trimmed(edges[[columns[1L]]])))
  if (anyNA(new)) invalid("a new node's name is missing")
  names <- unique(new)
  known <- find_nodes(fit, edges[[columns[2L]]], side)
  linked <- linked_rows(edges, columns, as.list(edges)[columns], missing_as_zero = FALSE)
  linked <- rep_len(linked, nrow(edges))
  list(count = length(names), names = names, new = match(new, names)[linked], known = known[linked])
}

new_links_of_rows <- function(fit, rows, side) {
  if (is.character(rows)) invalid("a matrix of links must be numeric or logical")
  if (anyNA(rows)) abort("missing_value", "the links of the new nodes have a missing value")
  place <- nodes_of_columns(fit, rows, side)
  cells <- (if (isS4(rows)) Matrix::which else which)(rows != 0, arr.ind = TRUE)
  list(count = nrow(rows), names = rownames(rows), new = cells[, 1L], known = place[cells[, 2L]])
}

nodes_of_columns <- function(fit, rows, side) {
  names <- colnames(rows)
  # New rows of a two-sided matrix have a column for each node of the other side.
  if (is.null(side) && sum(axis_sizes(fit) == ncol(rows)) == 1L) {
    side <- match(ncol(rows), axis_sizes(fit)) - 1L
  }
  if (!is.null(names) && !is.null(fit$node_names) && !identical(names, fit$node_names)) {
    return(find_nodes(fit, names, side))
  }
  place <- if (ncol(rows) == fit$nodes) seq_len(fit$nodes) else which(fit$sides == side)
  if (length(place) != ncol(rows)) {
    invalid("a matrix of links needs a column for each of the fit's ", fit$nodes, " nodes",
            if (!is.null(fit$sides)) ", or for each node of the side opposite to `side`")
  }
  place
}
