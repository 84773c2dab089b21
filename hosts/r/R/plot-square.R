# Pictures of a matrix of probabilities.

picture_cells <- 250L

# `observe` gives the network's heat map of some size, or is NULL.
plot_heat_map <- function(fit, observe, col, marks, ...) {
  sizes <- axis_sizes(fit)
  values <- heat_map(fit, min(max(sizes), picture_cells))
  observed <- if (!is.null(observe)) observe(nrow(values))
  scale <- colour_scale(values)
  along <- ifelse(nzchar(axis_names(fit)), paste(axis_names(fit), "in order"), "")
  draw <- function(values, title) {
    labels <- list(main = title, xlab = along[2L], ylab = along[1L])
    plot_square(values, scale, sizes, labels, col, ..., strips = !is.null(marks$colours))
    if (!is.null(marks$borders)) draw_borders(marks$borders, sizes[1L])
    if (!is.null(marks$colours)) draw_strips(marks$colours, axis_nodes(fit), sizes[1L])
  }
  if (!is.null(observed) && fit_kind(fit) == "undirected") {
    below <- lower.tri(values)
    return(draw(replace(values, below, observed[below]), "Fitted above, observed below"))
  }
  draw(values, "Fitted probabilities")
  if (!is.null(observed)) draw(observed, "Observed")
}

plot_graphon <- function(fit, col, ...) {
  u <- (seq_len(picture_cells) - 0.5) / picture_cells
  values <- outer(u, u, graphon(fit))
  along <- c("u", "v")
  if (fit_kind(fit) != "undirected") along <- paste0(along, " (", axis_names(fit), ")")
  labels <- list(main = "Graphon", xlab = along[2L], ylab = along[1L])
  plot_square(values, colour_scale(values), c(1, 1), labels, col, ...)
}

# The library's choice of the probability that has the last colour, and of a root.
colour_scale <- function(values) run("colour_scale", list(values = as.double(values)))

shade <- function(values, scale) pmin(values / scale$top, 1)^(1 / scale$root)

# Draws a matrix as it is printed, with a colour bar on its right. `sizes` are the lengths of its
# two axes, and the first is the side of the square. `strips` leaves room for the nodes' colours.
plot_square <- function(values, scale, sizes, labels, col, ..., strips = FALSE) {
  side <- sizes[1L]
  corner <- -strips * strip_width * side
  frame <- list(
    xlim = c(corner, (1.3 + strips * key_width) * side), ylim = c(side, corner), asp = 1,
    axes = FALSE
  )
  labels <- utils::modifyList(labels, list(...))
  panel(c(frame, xaxs = "i", ann = FALSE), ...)
  label_square(labels, side, corner)
  paint(shade(values, scale), c(0, side), side, col)
  for (edge in 1:2) {
    size <- sizes[3L - edge]
    ticks <- pretty(c(0, size))
    ticks <- ticks[ticks <= size & (size == 1 | ticks == trunc(ticks))]
    graphics::axis(edge, ticks * side / size, big(ticks), pos = c(side, corner)[edge])
  }
  colour_bar(scale, max(0, values, na.rm = TRUE), side, col)
}

# What was not observed stays grey.
paint <- function(shares, across, side, col) {
  if (anyNA(shares)) graphics::rect(across[1L], 0, across[2L], side, col = "grey70", border = NA)
  raster <- grDevices::dev.capabilities()$rasterImage
  graphics::image(
    seq(across[1L], across[2L], length.out = ncol(shares) + 1L),
    seq(0, side, length.out = nrow(shares) + 1L), t(shares), zlim = 0:1, col = col, add = TRUE,
    useRaster = !raster %in% c("no", if (anyNA(shares)) "non-missing")
  )
  graphics::rect(across[1L], 0, across[2L], side)
}

colour_bar <- function(scale, highest, side, col) {
  paint(matrix(seq(1, 0, length.out = 128L)), c(1.04, 1.09) * side, side, col)
  levels <- unique(signif(scale$top * seq(0, 0.95, length.out = 5L)^scale$root, 1L))
  levels <- c(levels[levels < 0.8 * scale$top], scale$top)
  texts <- as.character(signif(levels, 2L))
  if (highest > 1.01 * scale$top) texts[length(texts)] <- paste0(texts[length(texts)], "+")
  graphics::axis(4L, side * (1 - shade(levels, scale)), texts, pos = 1.09 * side, las = 1L,
                 cex.axis = 0.85, tcl = -0.25, mgp = c(0, 0.4, 0))
}

# The square seldom fills the plot region, so the labels follow it rather than the margins.
label_square <- function(labels, side, corner) {
  line <- abs(graphics::par("cxy")[2L]) * graphics::par("cex")
  away <- (graphics::par("mgp")[1L] + 0.5) * line
  graphics::text(side / 2, corner - 1.2 * line, labels[["main"]], xpd = NA,
                 font = graphics::par("font.main"), cex = graphics::par("cex.main"))
  graphics::text(side / 2, side + away, labels[["xlab"]], xpd = NA)
  graphics::text(corner - away + 0.4 * line, side / 2, labels[["ylab"]], srt = 90, xpd = NA)
}
