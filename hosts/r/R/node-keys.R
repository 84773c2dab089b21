# What identifies a node, and how the nodes of a list of edges are numbered.

# Whole numbers, strings or a factor. `read.csv()` reads a gap as "".
node_keys <- function(values) {
  if (is.factor(values)) return(factor(values, setdiff(levels(values), "")))
  if (!is.atomic(values) || !is.null(dim(values))) invalid("nodes must be names or numbers")
  if (inherits(values, "AsIs")) values <- unclass(values)
  if (is.object(values) || !is.numeric(values)) {
    text <- as.character(values)
    return(replace(text, !nzchar(text), NA))
  }
  if (has_fractions(values)) {
    invalid("a node's number must be whole; are the ends of the edges in other columns?")
  }
  as.vector(values)
}

has_fractions <- function(values) {
  is.double(values) && !is.object(values) &&
    any(values != trunc(values) | is.infinite(values), na.rm = TRUE)
}

# `as.character()` would name node 100000 "1e+05".
key_text <- function(keys) {
  if (!is.double(keys) || is.object(keys)) return(as.character(keys))
  if (all(abs(keys) <= .Machine$integer.max, na.rm = TRUE)) return(as.character(as.integer(keys)))
  replace(sprintf("%.0f", keys), is.na(keys), NA)
}

# Spaces, tabs, line ends and no-break spaces. Matched as bytes, since `trimws()` stops at a name
# that was read in the wrong encoding.
padding <- "^([ \\t\\r\\n]|\\xc2\\xa0)+|([ \\t\\r\\n]|\\xc2\\xa0)+$"

# Strings or levels without the spaces around them, which `read.csv()` keeps in "a, b".
trimmed <- function(values) {
  if (is.factor(values)) return(`levels<-`(values, trimmed(levels(values))))
  if (!is.character(values)) return(values)
  padded <- unique(values)
  padded <- padded[grepl(padding, padded, perl = TRUE, useBytes = TRUE)]
  if (length(padded) == 0L) return(values)
  bare <- gsub(padding, "", padded, perl = TRUE, useBytes = TRUE)
  Encoding(bare) <- Encoding(padded)
  place <- match(values, padded)
  replace(values, !is.na(place), bare[place[!is.na(place)]])
}

# Like `match()`, but a name that is not found is tried again with both sides trimmed.
match_names <- function(names, known) {
  place <- match(names, known)
  if (anyNA(place)) place[is.na(place)] <- match(trimmed(names[is.na(place)]), trimmed(known))
  place
}

# A matrix or a graph declares its nodes, so they are not merged.
warn_of_padded_twins <- function(names) {
  bare <- trimmed(names)
  if (identical(bare, names)) return()
  twin <- anyDuplicated(bare[!duplicated(names)])
  if (twin == 0L) return()
  caution(
    "padded_names", "several nodes are named ", quoted(bare[!duplicated(names)][twin]),
    " but for spaces around the name; if they are one, build the network from trimmed names"
  )
}

# NA for a string that is no number.
as_numbers <- function(values) {
  if (is.numeric(values) || is.logical(values)) return(values)
  suppressWarnings(as.numeric(as.character(values)))
}

# Numbers come in rising order, factors in that of their levels, and strings as they first appear.
number_nodes <- function(ends, nodes) {
  keys <- if (!is.null(nodes)) declared_nodes(nodes)
  if (is.numeric(ends[[1L]]) && is.numeric(ends[[2L]]) && !is.character(keys)) {
    if (is.null(keys)) keys <- sort(unique(c(unique(ends[[1L]]), unique(ends[[2L]]))))
  } else {
    levels <- unlist(lapply(ends, levels))
    ends <- lapply(ends, key_text)
    if (is.null(keys)) keys <- unique(c(levels, rbind(ends[[1L]], ends[[2L]])))
    keys <- key_text(keys[!is.na(keys)])
  }
  list(keys = keys, ends = lapply(ends, function(end) {
    place <- if (is.character(keys)) match_names(end, keys) else match(end, keys)
    strangers <- if (anyNA(place)) end[is.na(place) & !is.na(end)]
    if (length(strangers) > 0L) {
      invalid("the node ", quoted(key_text(strangers[1L])), " has an edge but is not in `nodes`")
    }
    place
  }))
}

# Each end among the nodes of its own side.
number_sides <- function(ends, nodes) {
  if (!is.null(nodes) && (!is.list(nodes) || length(nodes) != 2L)) {
    invalid("`nodes` must be a list of two for a bipartite network: the nodes of each side")
  }
  sides <- lapply(1:2, function(at) number_nodes(list(ends[[at]], ends[[at]][0L]), nodes[[at]]))
  keys <- lapply(sides, `[[`, "keys")
  counts <- lengths(keys)
  if (!all(vapply(keys, is.numeric, NA))) keys <- lapply(keys, key_text)
  list(keys = unlist(keys), counts = counts, ends = lapply(sides, function(side) side$ends[[1L]]))
}

declared_nodes <- function(nodes) {
  if (is_number(nodes)) return(seq_len(whole(nodes, "nodes", 1L)))
  keys <- node_keys(trimmed(nodes))
  if (anyNA(keys) || anyDuplicated(keys)) invalid("`nodes` must name each node once, without NA")
  if (is.factor(keys)) as.character(keys) else keys
}
