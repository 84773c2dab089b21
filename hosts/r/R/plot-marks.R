# What a heat map can show besides probabilities: borders, and a colour for each node.

# More distinct numbers than this are a scale rather than groups.
most_groups <- 12L

# A colour for each node in the fit's numbering, and the key to them.
node_colours <- function(fit, values) {
  if (is.null(values)) return(NULL)
  if (!is.null(names(values)) && !is.null(fit$node_names)) {
    found <- run("find_nodes", list(model = as_model(fit, named = TRUE), nodes = names(values)))
    place <- match(seq_len(fit$nodes), found$nodes)
    if (all(is.na(place))) invalid("the names of `colours` are not those of the nodes")
    values <- values[place]
  }
  if (!is.atomic(values) || length(values) != fit$nodes) {
    invalid("`colours` must have a value for each of the ", fit$nodes, " nodes, or their names")
  }
  if (is.numeric(values) && length(unique(values)) > most_groups) {
    groups <- cut(values, pretty(values), include.lowest = TRUE, dig.lab = 6L)
    key <- grDevices::hcl.colors(nlevels(groups), "Plasma")
  } else {
    groups <- factor(values)
    palette <- if (nlevels(groups) <= 10L) "Tableau 10" else "Polychrome 36"
    key <- rep_len(unname(grDevices::palette.colors(NULL, palette)), nlevels(groups))
  }
  list(nodes = key[groups], key = stats::setNames(key, levels(groups)))
}

# The nodes along the rows of a fit's picture, and along its columns.
axis_nodes <- function(fit) {
  switch(fit_kind(fit),
    undirected = list(fit$order, fit$order), directed = list(fit$order, fit$receiving_order),
    unname(split(fit$order, factor(fit$sides[fit$order], 0:1)))
  )
}

# The width of a strip of colours, and of the room for its key, in sides of the square.
strip_width <- 0.035
key_width <- 0.4

draw_strips <- function(colours, axes, side) {
  across <- -c(strip_width, 0.005) * side
  for (axis in 1:2) {
    runs <- rle(replace(colours$nodes, is.na(colours$nodes), "white")[axes[[axis]]])
    ends <- c(0, cumsum(runs$lengths)) * side / length(axes[[axis]])
    box <- list(across[1L], ends[-length(ends)], across[2L], ends[-1L])
    if (axis == 2L) box <- box[c(2L, 1L, 4L, 3L)]
    do.call(graphics::rect, c(box, list(col = runs$values, border = NA, xpd = NA)))
  }
  key <- utils::head(colours$key, 2L * most_groups)
  if (length(key) == 0L) return()
  graphics::legend(1.24 * side, 0, names(key), fill = key, border = NA, bty = "n", cex = 0.8,
                   xpd = NA)
}

# `borders` has the last place of each block of rows, and of each block of columns.
draw_borders <- function(borders, side) {
  inner <- lapply(borders, function(ends) side * ends[-length(ends)] / ends[length(ends)])
  line <- function(...) if (all(lengths(list(...)) > 0L)) graphics::segments(..., col = "firebrick")
  line(0, inner[[1L]], side, inner[[1L]])
  line(inner[[2L]], 0, inner[[2L]], side)
}
