# Lists of edges: data frames, two-column matrices, and the matrices of the statnet packages.

# A numeric 2 by 2 matrix is an adjacency matrix, unless its columns are named as ends.
is_edge_matrix <- function(x) {
  if (!is.matrix(x) || is.table(x)) return(FALSE)
  if (!is.null(named_ends(x))) return(!identical(rownames(x), colnames(x)))
  ncol(x) == 2L && (is.character(x) || holds_node_numbers(x))
}

# Only zeros and ones would be an incidence matrix.
holds_node_numbers <- function(x) {
  is.numeric(x) && nrow(x) != 2L && (nrow(x) < 2L || any(x != 0 & x != 1, na.rm = TRUE))
}

# `network::as.edgelist()` and its kin number the vertices from 1 to the attribute `n`.
is_statnet_list <- function(x) {
  (is.matrix(x) || is.data.frame(x)) && ncol(x) >= 2L && is_number(attr(x, "n", exact = TRUE)) &&
    (inherits(x, c("edgelist", "matrix_edgelist")) || ncol(x) <= 3L)
}

read_statnet_list <- function(x, reading) {
  size <- attr(x, "n", exact = TRUE)
  names <- attr(x, "vnames", exact = TRUE)
  # A column of text attributes makes text of the numbers too.
  ends <- lapply(1:2, function(at) as_numbers(column_of(x, at)))
  if (!all(unlist(ends) %in% seq_len(size))) return(read_edge_list(x, reading))
  declared <- !is.null(reading$nodes)
  network <- listed_network(x, 1:2, ends, if (declared) reading$nodes else size, reading$na)
  if (isFALSE(attr(x, "directed", exact = TRUE))) network$listed <- NULL
  if (declared) return(network)
  if (length(names) == size && !is_numbering(names)) network$node_names <- key_text(names)
  network$sides <- statnet_sides(attr(x, "bipartite", exact = TRUE), size)
  network
}

read_edge_list <- function(x, reading) {
  columns <- end_columns(x)
  ends <- lapply(columns, function(at) node_keys(trimmed(column_of(x, at))))
  if (!reading$two_sided && is.numeric(ends[[1L]]) && is.numeric(ends[[2L]])) {
    warn_of_two_numberings(colnames(x)[columns], any(ends[[1L]] == ends[[2L]], na.rm = TRUE))
  }
  listed_network(x, columns, ends, reading$nodes, reading$na, reading$two_sided)
}

# User 1 and item 1 would be one node, and the row that joins them a loop.
warn_of_two_numberings <- function(names, has_loops) {
  if (is.null(names) || !all(nzchar(plain(names))) || is_pair(plain(names)) || !has_loops) return()
  caution(
    "two_mode", quoted(names[1L]), " and ", quoted(names[2L]), " were read as numbers of one set ",
    "of nodes; if the network is two-mode, use `bipartite = TRUE`, and if not, name the columns ",
    "`from` and `to`"
  )
}

listed_network <- function(x, columns, ends, nodes, na, has_sides = FALSE) {
  linked <- linked_rows(x, columns, ends, missing_as_zero = na != "error")
  if (anyNA(ends, recursive = TRUE)) {
    gaps <- lapply(ends, is.na)
    side <- Find(function(side) any(gaps[[side]]), order(columns))
    if (na != "zero") {
      refuse_missing(match(TRUE, gaps[[side]]), columns[side], "the list of edges",
                     "; drop the rows that lack an end, or use `na = \"zero\"`")
    }
    linked <- replace(rep_len(linked, nrow(x)), gaps[[1L]] | gaps[[2L]], NA)
  }
  numbered <- if (has_sides) number_sides(ends, nodes) else number_nodes(ends, nodes)
  unknown <- if (na == "unobserved") which(is.na(linked))
  if (!isTRUE(all(linked))) numbered$ends <- lapply(numbered$ends, `[`, c(which(linked), unknown))
  keys <- numbered$keys
  network <- new_network(
    length(keys), from = numbered$ends[[1L]], to = numbered$ends[[2L]], base = 1L,
    values = if (length(unknown) > 0L) linked[c(which(linked), unknown)],
    node_names = key_text(keys), node_ids = if (is.numeric(keys)) keys, symmetric = TRUE,
    listed = TRUE, unread = c(loops = 0, missing = sum(is.na(linked)) - length(unknown))
  )
  if (!has_sides) return(network)
  utils::modifyList(network, list(rows = numbered$counts[1L], sides = rep(0:1, numbered$counts)))
}
