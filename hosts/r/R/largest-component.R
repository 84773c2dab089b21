# The largest connected component, of all edges together and whatever their directions.

# The library finds it in place if the network is plain. Otherwise it is cut out here.
largest_part <- function(network) {
  if (is_plain(network)) return(replace(network, "largest_component", TRUE))
  kept <- with_control(function(control) kept_nodes(all_edges(network), control))
  place <- match(seq_len(network$nodes), kept)
  parts <- lapply(observations(network), function(one) {
    part <- renumbered(one, place, length(kept))
    if (!is.null(one$unobserved)) part$unobserved <- renumbered(one$unobserved, place, length(kept))
    part$absent <- as.vector(stats::na.omit(place[one$absent + 1L])) - 1L
    part$sides <- network$sides[kept]
    part
  })
  labels <- c(labels_of_kept(network, kept), list(others = parts[-1L]))
  replace(parts[[1L]], names(labels), labels)
}

all_edges <- function(network) {
  if (!network$missing_as_zero && !network$missing_as_unobserved) check_no_missing(network)
  ends <- do.call(rbind, lapply(observations(network), function(one) {
    entries <- as_entries(one)
    pairs <- cbind(entries$from, entries$to)
    if (is.null(entries$values)) pairs else pairs[which(entries$values != 0), , drop = FALSE]
  }))
  edges <- new_network(network$nodes, from = ends[, 1L], to = ends[, 2L], base = 1L)
  joined(list(edges), new_reading("zero"))
}

kept_nodes <- function(network, control) {
  control$progress <- NULL
  .Call(C_kept, replace(network, "largest_component", TRUE), control)$kept
}

labels_of_kept <- function(network, kept) {
  if (is.null(network$node_names)) {
    return(list(node_names = as.character(kept), node_ids = kept, kept = kept))
  }
  list(node_names = network$node_names[kept], node_ids = network$node_ids[kept], kept = kept)
}

# Which of the user's nodes the library works on, and what to call them.
node_labels <- function(network, control) {
  if (network$largest_component) return(labels_of_kept(network, kept_nodes(network, control)))
  list(node_names = network$node_names, node_ids = network$node_ids, kept = network$kept)
}
