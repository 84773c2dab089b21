# Tells a data frame of cells, an adjacency matrix or a two-mode table, from a list of edges.

# Counts of visits or of species are mostly zero, while node 0 is at few edges.
least_zeros <- 0.25

# A matrix or a two-way table if the frame holds cells, and otherwise the frame.
cells_or_edges <- function(x, has_sides) {
  if (starts_with_header(x)) x <- below_header(x)
  if (!is.null(named_ends(x)) || min(dim(x)) < 2L) return(x)
  adjacency <- adjacency_of(x)
  if (is.null(adjacency)) two_mode_or_edges(x, has_sides) else adjacency
}

two_mode_or_edges <- function(x, has_sides) {
  labelled <- has_label_column(x)
  cells <- as.list(x)[seq(1L + labelled, ncol(x))]
  if (length(cells) < 2L || !all(vapply(cells, holds_numbers, NA))) return(x)
  rows <- row_labels(x, labelled)
  if (!has_sides && length(cells) == nrow(x) && nrow(x) > 2L) {
    invalid(
      "this data frame could be an adjacency matrix, a two-mode table or a list of edges; pass ",
      "its cells as a matrix, or use `bipartite = TRUE`, or name the columns of the ends `from` ",
      "and `to`"
    )
  }
  if (!is_two_mode(x, cells, rows)) return(x)
  if (has_sides) cell_matrix(cells, rows) else two_mode_table(cells, rows)
}

# `read.table()` expects no header, and `fread()` misses one whose first cell is empty.
starts_with_header <- function(x) {
  if (nrow(x) < 2L || !identical(names(x), paste0("V", seq_along(x)))) return(FALSE)
  first <- first_row(x)
  if (!is.null(named_ends(matrix(0, 0L, ncol(x), dimnames = list(NULL, first))))) return(TRUE)
  cornered <- ncol(x) > 2L && identical(which(first == ""), 1L)
  cornered && anyNA(as_numbers(first[-1L])) && !anyDuplicated(x[[1L]])
}

first_row <- function(x) {
  cells <- vapply(x, function(column) as.character(column[1L])[1L], "", USE.NAMES = FALSE)
  replace(cells, is.na(cells), "")
}

# Text becomes numbers only where that loses nothing, as it would of "007".
below_header <- function(x) {
  columns <- lapply(x, function(column) {
    text <- as.character(column[-1L])
    numbers <- as_numbers(text)
    if (!has_fractions(numbers) && identical(key_text(numbers), text)) numbers else text
  })
  list2DF(stats::setNames(columns, first_row(x)))
}

holds_numbers <- function(column) is.null(dim(column)) && (is.numeric(column) || is.logical(column))

# By the first value first, since most columns of a long list fail there.
is_binary <- function(column) column[1L] %in% c(0, 1, NA) && all(column %in% c(0, 1, NA))

# NULL if the rows have only R's own numbers.
row_labels <- function(x, labelled) {
  if (!labelled) return(if (.row_names_info(x) > 0L) trimmed(rownames(x)))
  trimmed(if (has_fractions(x[[1L]])) as.character(x[[1L]]) else key_text(x[[1L]]))
}

# A square of numbers whose columns are named after its rows, or which has no names at all.
adjacency_of <- function(x) {
  labelled <- ncol(x) == nrow(x) + 1L
  if (!labelled && ncol(x) != nrow(x)) return(NULL)
  cells <- as.list(x)[seq(1L + labelled, ncol(x))]
  rows <- if (labelled) row_labels(x, TRUE) else rownames(x)
  place <- match(make.names(trimmed(names(cells))), make.names(trimmed(rows)))
  named <- setequal(make.names(trimmed(rows)), make.names(trimmed(names(cells))))
  cells[] <- Map(without_dash, cells, if (named) place else seq_along(cells))
  if (!all(vapply(cells, holds_numbers, NA))) return(NULL)
  bare <- length(cells) > 2L && identical(names(cells), paste0("V", seq_along(cells))) &&
    all(vapply(cells, is_binary, NA))
  if (named || bare) cell_matrix(cells, rows)
}

# A mark such as "-" on the diagonal makes text of a whole column.
without_dash <- function(column, diagonal) {
  if (!is.character(column) && !is.factor(column)) return(column)
  text <- trimmed(as.character(column))
  numbers <- as_numbers(text)
  if (all((!is.na(numbers) | text %in% c("", NA))[-diagonal])) numbers else column
}

cell_matrix <- function(cells, rows) {
  values <- unlist(cells, use.names = FALSE)
  matrix(values, ncol = length(cells), dimnames = list(rows, names(cells)))
}

has_label_column <- function(x) {
  first <- x[[1L]]
  if (!is.atomic(first) || anyNA(first) || anyDuplicated(first)) return(FALSE)
  if (!holds_numbers(first) || holds_row_names(x, 1L)) return(TRUE)
  all(ncol(x) == nrow(x) + 1L, .row_names_info(x) < 0L) ||
    ncol(x) > 3L && all(vapply(as.list(x)[-1L], is_binary, NA))
}

is_two_mode <- function(x, cells, rows) {
  names <- utils::tail(plain_names(x), length(cells))
  # As a list of edges, zeros and ones would have only two nodes.
  if (all(vapply(cells, is_binary, NA))) return(nrow(x) > 2L || !is.null(rows))
  if (any(names %in% c(weight_words, time_words))) return(FALSE)
  holds_counts(cells, worded = anyNA(as_numbers(rows)), paired = named_as_pair(names, 1:2))
}

# Warns if they could be the counts of a two-mode table but are not taken as such.
holds_counts <- function(cells, worded, paired) {
  zeros <- vapply(cells, function(column) mean(column %in% c(0, NA)), 0)
  likely <- all(worded, sum(zeros > 0) >= 2L, mean(zeros) >= least_zeros)
  if (likely && !paired) return(TRUE)
  possible <- all(!paired, length(cells) > 2L, worded || all(zeros[1:2] >= least_zeros))
  if (likely || possible) {
    caution(
      "two_mode", "this data frame was read as a list of edges, but it could be a two-mode table; ",
      "pass its cells as a `table` with named rows, or name the columns of the ends `from` and `to`"
    )
  }
  FALSE
}

two_mode_table <- function(cells, rows) {
  columns <- trimmed(names(cells))
  place <- match(make.names(columns), make.names(rows))
  if (is.null(rows) || !all(is.na(as_numbers(rows[place])))) {
    invalid(
      "this data frame of ", length(cells[[1L]]), " by ", length(cells), " cells is neither ",
      "square nor a list of edges; read a matrix that has no header with `header = FALSE`, and ",
      "a two-mode table with `bipartite = TRUE`"
    )
  }
  names(cells) <- ifelse(is.na(place), columns, rows[place])
  caution(
    "two_mode", "this data frame was read as a two-mode table, whose ", length(rows), " rows and ",
    length(cells), " columns are the nodes",
    if (!all(is.na(place))) ", with a row and a column of one name as one node",
    "; use `bipartite = TRUE` to say so, or name the columns of the ends `from` and `to`"
  )
  as.table(cell_matrix(cells, rows))
}
