# What the names of a table's columns say. The Python package has the same words.

# These surely mean an edge's two ends, wherever they stand.
end_words <- list(
  c("from", "to"), c("source", "target"), c("tail", "head"), c("src", "dst"),
  c("sender", "receiver"), c("sender", "recipient"), c("origin", "destination"),
  c("origin", "dest"), c("ego", "alter"), c("node1", "node2")
)

# These may, alone or on a common stem as in `user1` and `user2`.
pair_words <- c(end_words, list(
  c("1", "2"), c("0", "1"), c("a", "b"), c("i", "j"), c("u", "v"), c("v", "w"), c("x", "y"),
  c("s", "t"), c("start", "end"), c("parent", "child"), c("row", "col"), c("left", "right"),
  c("first", "second"), c("citing", "cited"), c("out", "in"), c("subject", "object")
))

# The surest first.
weight_words <- c(
  "weight", "weights", "value", "w", "count", "strength", "freq", "frequency", "counts", "n", "val"
)
time_words <- c(
  "t", "ts", "time", "timestamp", "date", "datetime", "year", "month", "week", "day", "hour", "wave"
)
relation_words <- c(
  "relation", "relationship", "rel", "predicate", "interaction", "interactiontype", "edgetype"
)

# Without case, spaces and punctuation. A byte outside ASCII becomes "?", in any encoding.
plain <- function(names) {
  ascii <- iconv(replace(names, is.na(names), ""), "latin1", "ASCII", sub = "?")
  gsub("[^a-z0-9?]", "", tolower(ascii))
}

plain_names <- function(x) if (is.null(colnames(x))) character(ncol(x)) else plain(colnames(x))

named_ends <- function(x) {
  names <- plain_names(x)
  for (pair in end_words) {
    columns <- match(pair, names)
    if (!anyNA(columns) && named_as_pair(names, columns)) return(columns)
  }
  NULL
}

# Whether two plain names belong together as the ends of an edge do.
is_pair <- function(names) {
  stems <- function(name, word) {
    c(if (startsWith(name, word)) substring(name, nchar(word) + 1L),
      if (endsWith(name, word)) substring(name, 1L, nchar(name) - nchar(word)))
  }
  differ_by <- function(words) any(stems(names[1L], words[1L]) %in% stems(names[2L], words[2L]))
  any(vapply(pair_words, function(words) differ_by(words) || differ_by(rev(words)), NA))
}

# Names that run on, such as V1, V2, V3, say nothing.
named_as_pair <- function(names, columns) {
  stem <- sub("[0-9]+$", "", names)
  series <- sum(stem == stem[columns[1L]] & stem != names) > 2L
  !series && is_pair(names[columns])
}

# Whether a column holds the row names that `write.csv()` or pandas wrote, by what `read.csv()`,
# readr, data.table and tibble call it.
holds_row_names <- function(x, at) {
  name <- plain_names(x)[at + 0:1]
  invented <- isTRUE(startsWith(colnames(x)[at], "...")) || switch(name[1L],
    x = !identical(name[2L], "y"),
    x1 = identical(colnames(x)[at], "X.1"),
    v1 = !identical(name[2L], "v2"),
    name[1L] %in% c("", "unnamed0", "unnamed01", "index", "rn", "rowname", "rownames")
  )
  invented && !anyDuplicated(column_of(x, at))
}

column_of <- function(x, at) if (is.data.frame(x)) x[[at]] else as.vector(x[, at])

# Columns as a message names them.
column_text <- function(x, columns) {
  named <- nzchar(plain_names(x)[columns])
  paste(ifelse(named, quoted(colnames(x)[columns]), columns), collapse = " and ")
}
