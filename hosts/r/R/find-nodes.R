# Nodes and pairs as the user gives them, among those of a fit or a network.

# The positions of nodes that are given by name or by number. Where names have their side's prefix,
# a bare one is sought on `side`.
find_nodes <- function(fit, nodes, side = NULL) {
  if (is.logical(nodes) && length(nodes) > 0L) invalid("nodes must be names or numbers")
  nodes <- node_keys(nodes)
  if (has_prefixes(fit)) nodes <- with_prefixes(nodes, side, fit$node_names)
  if (!is.numeric(nodes)) {
    nodes <- as.character(nodes)
    place <- match_names(nodes, fit$node_names)
    repeated <- intersect(nodes, fit$node_names[duplicated(fit$node_names)])
    if (length(repeated) > 0L) invalid("several nodes are named ", quoted(repeated[1L]))
  } else if (is.null(fit$node_ids)) {
    place <- replace(nodes, which(nodes < 1 | nodes > fit$nodes), NA)
    warn_of_namesakes(fit, nodes)
  } else {
    place <- match(nodes, fit$node_ids)
  }
  if (anyNA(place)) {
    invalid("the ", if (inherits(fit, "lrgraphon")) "fit" else "network", " has no node ",
            quoted(key_text(nodes[is.na(place)][1L])))
  }
  as.integer(place)
}

with_prefixes <- function(nodes, side, known) {
  names <- trimmed(key_text(nodes))
  bare <- which(!names %in% known & !is.na(names))
  if (is.null(side) && length(bare) > 0L) {
    invalid("say on which side the node ", quoted(names[bare[1L]]), " is: the names start with ",
            paste(quoted(side_prefixes), collapse = " or "))
  }
  replace(names, bare, prefixed(names[bare], side))
}

# The positions of the two ends of each pair.
find_pairs <- function(fit, pairs, name) {
  if (is_one_pair(pairs)) pairs <- t(as.vector(pairs))
  if (!is.data.frame(pairs) && !is.matrix(pairs) || ncol(pairs) > 2L && is_unlabelled(pairs)) {
    invalid("`", name, "` must be a data frame or a two-column matrix with a pair in each row")
  }
  given <- lapply(end_columns(pairs), column_of, x = pairs)
  ends <- Map(find_nodes, list(fit), given, 0:1)
  if (is.numeric(given[[2L]])) warn_of_column_numbers(fit, ends)
  ends
}

# `c(2, 3)` may have been meant as row 2 and column 3 of a named rectangle.
warn_of_column_numbers <- function(fit, ends) {
  by_position <- !is.null(fit$node_names) && is.null(fit$node_ids) && !has_prefixes(fit)
  if (by_position && any(fit[["sides"]][ends[[1L]]] == fit[["sides"]][ends[[2L]]])) {
    caution(
      "ambiguous_node", "numbers were taken as positions among the nodes of both sides, and some ",
      "pairs then lie within a side; pass names to mean rows and columns"
    )
  }
}

is_one_pair <- function(pairs) is.atomic(pairs) && is.null(dim(pairs)) && length(pairs) == 2L

is_unlabelled <- function(pairs) is.matrix(pairs) && is.null(named_ends(pairs))

# igraph names its vertices "267" when it is given the number 267.
warn_of_namesakes <- function(fit, numbers) {
  if (is.null(fit$node_names)) return()
  numbers <- unique(numbers)
  doubtful <- numbers[which(match(key_text(numbers), fit$node_names) != numbers)]
  if (length(doubtful) > 0L) {
    caution(
      "ambiguous_node", key_text(doubtful[1L]), " was taken as a position in the fit, but it is ",
      "also another node's name; pass strings to mean names"
    )
  }
}

# The inverse of `find_nodes()`: nodes as the user knows them.
name_nodes <- function(fit, places) {
  if (!is.null(fit$node_ids)) return(fit$node_ids[places])
  if (is.null(fit$node_names) || anyDuplicated(fit$node_names)) places else fit$node_names[places]
}
