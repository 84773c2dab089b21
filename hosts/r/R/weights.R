# Weights matter only where they are 0 or missing.

# The place of the surest word for a weight among plain names, or NA.
weight_column <- function(names) stats::na.omit(match(weight_words, names))[1L]

# Whether each row is an edge, or TRUE for all. NA is a missing weight that reads as no edge.
linked_rows <- function(x, columns, ends, missing_as_zero) {
  names <- replace(plain_names(x), columns, NA)
  at <- weight_column(names)
  if (is.na(at) || !is.atomic(column_of(x, at))) {
    warn_of_unnamed_zeros(x, names, max(columns))
    return(TRUE)
  }
  weights <- as_numbers(column_of(x, at))
  linked <- !weights %in% 0
  # On a scale that runs through 0, as logarithms do, it is a weight like any other.
  if (!all(linked) && sum(!linked) < sum(weights < 0, na.rm = TRUE)) {
    warn_of_kept_zeros(x, at, sum(!linked), "more are negative, so drop those rows")
    linked[] <- TRUE
  }
  unknown <- which(is.na(column_of(x, at)))
  if (missing_as_zero) return(replace(linked, unknown, NA))
  unknown <- unknown[which(key_text(ends[[1L]][unknown]) != key_text(ends[[2L]][unknown]))]
  if (length(unknown) > 0L) {
    caution(
      "doubtful_weights", "the column ", column_text(x, at), " is missing in ",
      counted(length(unknown), "row"), ", each read as an edge; to read no edge there, drop ",
      "them or use `na = \"zero\"`"
    )
  }
  linked
}

# The first numbers after the ends may be weights, but as well times or labels.
warn_of_unnamed_zeros <- function(x, names, last_end) {
  others <- which(seq_along(names) > last_end & !names %in% c(time_words, relation_words, "id"))
  at <- Find(function(at) holds_numbers(column_of(x, at)), others)
  zeros <- if (!is.null(at)) sum(column_of(x, at) == 0, na.rm = TRUE) else 0
  if (zeros > 0) warn_of_kept_zeros(x, at, zeros, "it may be a time or a label; name it `weight`")
}

warn_of_kept_zeros <- function(x, at, zeros, cure) {
  caution(
    "doubtful_weights", "every row was read as an edge, though the column ", column_text(x, at),
    " is zero in ", counted(zeros, "row"), ": ", cure, " if 0 means no edge"
  )
}

# A graph declares its edges, so they stay. It may have been built from a table of all pairs.
warn_of_zero_edges <- function(attributes, values_of) {
  at <- weight_column(plain(as.character(attributes)))
  zeros <- if (is.na(at)) 0L else sum(values_of(attributes[at]) %in% 0)
  if (zeros == 0L) return()
  caution(
    "doubtful_weights", "every edge of the graph was read, though ", quoted(attributes[at]),
    " is zero for ", counted(zeros, "edge"), "; delete those if 0 means no edge"
  )
}
