# Data frames as columns of cells, and the nodes and pairs that users name.

columns_of <- function(x) {
  if (is.data.frame(x)) return(as.list(x))
  stats::setNames(lapply(seq_len(ncol(x)), function(at) as.vector(x[, at])), colnames(x))
}

as_table <- function(x) {
  structure(lapply(columns_of(x), as_column, rows = nrow(x)), class = "lrgraphon_table")
}

as_column <- function(values, rows) {
  if (is.factor(values)) return(list(codes = as.integer(values), levels = levels(values)))
  if (inherits(values, "haven_labelled")) return(labelled_column(values))
  if (inherits(values, c("Date", "POSIXt"))) return(time_column(values))
  # A list or a matrix in a column holds neither ends nor weights.
  if (!is.atomic(values) || length(values) != rows) return(rep(NA_character_, rows))
  as_cells(values)
}

# Plain numbers, logicals or strings.
as_cells <- function(values) {
  if (inherits(values, "haven_labelled")) return(without_missing_codes(values))
  if (inherits(values, "integer64")) need_package("bit64", "reading 64-bit integers")
  if (inherits(values, "AsIs")) oldClass(values) <- setdiff(oldClass(values), "AsIs")
  plain <- !is.object(values) && (is.numeric(values) || is.logical(values))
  if (!plain) as.character(values) else if (is.null(dim(values))) values else as.vector(values)
}

# Formatting is slow, and more distinct times than this are stamps on edges rather than nodes.
most_named_times <- 100000L

time_column <- function(times) {
  numbers <- as.double(times)
  first <- which(!duplicated(numbers))
  if (length(first) > most_named_times) return(list(values = numbers, time = TRUE))
  list(values = as.character(times[first])[match(numbers, numbers[first])], time = TRUE)
}

# The labels, each of one code, may name nodes. As weights or cells the codes count.
labelled_column <- function(labelled) {
  values <- without_missing_codes(labelled)
  labels <- attr(labelled, "labels", exact = TRUE)
  if (length(labels) == 0L || anyDuplicated(names(labels))) return(values)
  named <- names(labels)[match(values, labels)]
  list(values = values, labelled = ifelse(is.na(named), as_text(values), named))
}

# SPSS declares codes, such as 99, that stand for a missing answer.
without_missing_codes <- function(labelled) {
  values <- as.vector(unclass(labelled))
  range <- attr(labelled, "na_range", exact = TRUE)
  in_range <- if (!is.null(range)) which(values >= range[1L] & values <= range[2L])
  replace(values, c(which(values %in% attr(labelled, "na_values", exact = TRUE)), in_range), NA)
}

# `as.character()` would name node 100000 "1e+05".
as_text <- function(values) {
  values <- as_cells(values)
  text <- as.character(values)
  whole <- if (is.double(values)) which(values == trunc(values))
  replace(text, whole, sprintf("%.0f", as.double(values[whole])))
}

as_nodes <- function(nodes) {
  if (length(nodes) == 0L) return(integer())
  if (!is.atomic(nodes) || is.logical(nodes)) invalid("nodes must be names or numbers")
  nodes <- as_cells(nodes)
  if (anyNA(nodes)) invalid("a node is NA, and the network has no node of that name")
  nodes
}

as_pairs <- function(pairs, name) {
  if (is.null(pairs)) return(NULL)
  if (is_plain_vector(pairs) && length(pairs) == 2L) pairs <- t(as_cells(pairs))
  if (!may_hold_pairs(pairs)) {
    invalid("`", name, "` must be a data frame or a two-column matrix with a pair in each row")
  }
  if (ncol(pairs) != 2L || !is.null(colnames(pairs))) return(as_table(pairs))
  stats::setNames(lapply(columns_of(pairs), as_nodes), c("source", "target"))
}

is_plain_vector <- function(x) is.atomic(x) && is.null(dim(x))

# A wider matrix needs names that tell its columns apart from its rows.
may_hold_pairs <- function(x) is.data.frame(x) || is.matrix(x) && (ncol(x) == 2L || has_titles(x))

has_titles <- function(x) !is.null(colnames(x)) && !identical(colnames(x), rownames(x))
