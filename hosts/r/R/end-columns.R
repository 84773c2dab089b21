# Finds the two columns that hold the ends of edges, or of pairs. Where their names do not tell,
# their values do: the two ends share their values, as no other two columns do.

# The command's reader of tables has the same bounds, and so has the Python package.
most_columns <- 8L
most_rows <- 100000L
# A rival pair shares this part of its values, and this many times the part that the first two do.
least_overlap <- 0.24
rival_factor <- 4
# It is beyond doubt if over half its values are shared, by this many nodes with so many rows each.
sure_nodes <- 10L
sure_rows_per_node <- 20L

end_columns <- function(x) {
  if (ncol(x) < 2L) invalid("a table of edges or pairs needs two columns, one for each end")
  named <- named_ends(x)
  if (!is.null(named)) return(named)
  columns <- seq_len(ncol(x))
  while (length(columns) > 2L && holds_row_names(x, columns[1L])) columns <- columns[-1L]
  first <- columns[1:2]
  if (length(columns) == 2L || named_as_pair(plain_names(x), first)) return(first)
  unnamed_ends(x, utils::head(columns, most_columns))
}

unnamed_ends <- function(x, columns) {
  names <- plain_names(x)
  first <- columns[1:2]
  rows <- round(seq(1, nrow(x), length.out = min(nrow(x), most_rows)))
  sample <- list()
  sample[columns] <- lapply(columns, function(at) column_of(x, at)[rows])
  plausible <- Filter(function(at) may_be_nodes(sample[[at]], names[at]), columns)
  sample[plausible] <- lapply(sample[plausible], function(values) key_text(trimmed(values)))

  ends <- if (length(plausible) >= 2L && are_alike(x, sample, plausible[1:2])) plausible[1:2]
  if (is.null(ends)) ends <- first
  rival <- rival_ends(x, sample, plausible, ends)
  if (!is.null(rival) && is_sure(x, sample, rival, ends)) {
    ends <- rival
    rival <- NULL
  }
  doubt <- if (!is.null(rival)) {
    paste(", but the nodes may be in", column_text(x, rival))
  } else if (!all(ends %in% plausible)) {
    paste(", but", column_text(x, setdiff(ends, plausible)), "may not hold nodes")
  } else if (!identical(ends, first) && !named_as_pair(names, ends)) {
    paste(", which look more like nodes than", column_text(x, first))
  }
  if (!is.null(doubt)) {
    caution("guessed_columns", "edges were read from the columns ", column_text(x, ends), doubt,
            "; name the two ends `from` and `to`, or pass only their columns")
  }
  ends
}

may_be_nodes <- function(values, name) {
  is.atomic(values) && !is.logical(values) && !has_fractions(values) &&
    !inherits(values, c("Date", "POSIXt", "difftime")) &&
    !name %in% c(weight_words, time_words, relation_words)
}

# Both text, or with a value in common.
are_alike <- function(x, sample, pair) {
  numeric <- vapply(pair, function(at) is.numeric(column_of(x, at)), NA)
  !any(numeric) || overlap(sample, pair)[["shared"]] > 0L
}

overlap <- function(sample, pair) {
  values <- lapply(sample[pair], function(column) setdiff(column, c(NA, "")))
  shared <- sum(values[[1L]] %in% values[[2L]])
  c(shared = shared, share = shared / max(1L, sum(lengths(values)) - shared))
}

counts_rows <- function(values) {
  is.numeric(values) && length(values) > 2L && isTRUE(values[1L] <= 1 && all(diff(values) == 1))
}

# Whether the first of a pair numbers the rows. In a ring or a path the second has no repeats.
starts_with_row_numbers <- function(x, pair) {
  counts_rows(column_of(x, pair[1L])) && anyDuplicated(column_of(x, pair[2L])) > 0L
}

rival_ends <- function(x, sample, plausible, ends) {
  # Row numbers overlap any other numbers, so that is no evidence.
  telling <- all(ends %in% plausible) && !starts_with_row_numbers(x, ends)
  bar <- max(least_overlap, if (telling) rival_factor * overlap(sample, ends)[["share"]])
  if (length(plausible) > 2L && bar < 1) best_sharers(x, sample, plausible, ends, bar)
}

best_sharers <- function(x, sample, plausible, ends, bar) {
  best <- NULL
  for (pair in utils::combn(plausible, 2L, simplify = FALSE)) {
    found <- overlap(sample, pair)
    if (found[["share"]] > bar && !identical(pair, ends) && beyond_chance(x, pair, ends, found)) {
      best <- pair
      # A later pair must be far better, since the ends' attributes come in pairs too.
      bar <- 2 * found[["share"]]
    }
  }
  best
}

# Small numbers are shared by chance, between the first node and a weight.
beyond_chance <- function(x, pair, ends, found) {
  if (!is.numeric(column_of(x, pair[2L]))) return(found[["shared"]] >= 2L)
  found[["shared"]] >= 3L && (pair[1L] != ends[1L] || !is.numeric(column_of(x, ends[2L])))
}

is_sure <- function(x, sample, rival, ends) {
  displaced <- setdiff(ends, rival)
  if (length(displaced) != 1L) return(FALSE)
  worded <- !is.numeric(column_of(x, rival[2L])) &&
    (length(unique(sample[[displaced]])) == 1L || counts_rows(column_of(x, displaced)))
  worded || named_as_pair(plain_names(x), rival) || are_contacts(sample, rival, nrow(x))
}

# A weight would now and then equal its node; the two ends of a contact never do.
are_contacts <- function(sample, pair, rows) {
  found <- overlap(sample, pair)
  found[["share"]] > 0.5 && found[["shared"]] >= sure_nodes &&
    rows >= sure_rows_per_node * found[["shared"]] &&
    !any(sample[[pair[1L]]] == sample[[pair[2L]]], na.rm = TRUE)
}
