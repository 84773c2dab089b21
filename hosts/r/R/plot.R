# Pictures of a fit, in base graphics.

plot_kinds <- c("heat_map", "graphon", "components", "spectrum")

plot.lrgraphon <- function(x, which = c("heat_map", "graphon", "components", "spectrum"),
                           network = NULL, col = NULL, ...) {
  model <- native_model(x)
  if (is.numeric(which)) which <- plot_kinds[which]
  if (length(which) == 0L) invalid("`which` must name at least one picture")
  which <- vapply(which, choice, "", name = "which", choices = plot_kinds)
  # Within a layout of the user's, fill its cells in turn.
  if (length(which) > 1L && prod(graphics::par("mfrow")) == 1L) {
    old <- graphics::par(c("mfrow", "cex", "mar", "mgp"))
    on.exit(graphics::par(old))
    graphics::par(mfrow = c(ceiling(length(which) / 2), 2L))
    graphics::par(mar = c(3.6, 3.6, 2.6, 1.1), mgp = c(2.3, 0.7, 0))
  }
  if (is.null(col)) col <- grDevices::hcl.colors(128L, "YlGnBu", rev = TRUE)
  for (kind in which) {
    switch(kind,
      heat_map = plot_heat_map(x, network, col, ...),
      graphon = plot_graphon(x, col, ...),
      components = plot_components(model, ...),
      spectrum = plot_spectrum(x, ...)
    )
  }
  invisible(x)
}

# Opens a panel. The user's arguments replace the defaults.
panel <- function(defaults, ...) {
  arguments <- utils::modifyList(c(list(x = NA, type = "n"), defaults), list(...))
  do.call(graphics::plot.default, arguments)
}

plot_heat_map <- function(fit, network, col, ...) {
  values <- heat_map(fit, min(fit$nodes, 250L))
  scale <- colour_scale(values)
  title <- "Fitted probabilities"
  if (!is.null(network)) {
    below <- lower.tri(values)
    values[below] <- heat_map(fit, nrow(values), network)[below]
    title <- "Fitted above, observed below"
  }
  labels <- list(main = title, xlab = "nodes in order", ylab = "")
  plot_square(values, scale, fit$nodes, labels, col, ...)
}

plot_graphon <- function(fit, col, ...) {
  u <- (seq_len(250L) - 0.5) / 250
  values <- outer(u, u, graphon(fit))
  labels <- list(main = "Graphon", xlab = "v", ylab = "u")
  plot_square(values, colour_scale(values), 1, labels, col, ...)
}

# The library's choice of the probability that has the last colour, and of a root.
colour_scale <- function(values) {
  scale <- with_control(function(control) .Call(C_colour_scale, as.double(values), control))
  list(top = scale[1L], root = scale[2L])
}

# Draws a matrix as it is printed, with a colour bar on its right.
plot_square <- function(values, scale, side, labels, col, ...) {
  limit <- scale$top
  shade <- function(values) pmin(values / limit, 1)^(1 / scale$root)
  frame <- list(xlim = c(0, 1.3 * side), ylim = c(side, 0), asp = 1, axes = FALSE)
  labels <- utils::modifyList(labels, list(...))
  panel(c(frame, xaxs = "i", ann = FALSE), ...)
  label_square(labels, side)
  paint <- function(shares, left, right) {
    cells <- seq(0, side, length.out = nrow(shares) + 1L)
    raster <- !identical(grDevices::dev.capabilities()$rasterImage, "no")
    graphics::image(
      seq(left, right, length.out = ncol(shares) + 1L), cells, t(shares), zlim = 0:1, col = col,
      add = TRUE, useRaster = raster
    )
    graphics::rect(left, 0, right, side)
  }
  paint(shade(values), 0, side)
  paint(matrix(seq(1, 0, length.out = 128L)), 1.04 * side, 1.09 * side)
  ticks <- pretty(c(0, side))
  ticks <- ticks[ticks <= side & (side == 1 | ticks == trunc(ticks))]
  graphics::axis(1L, ticks, big(ticks), pos = side)
  graphics::axis(2L, ticks, big(ticks), pos = 0)
  levels <- unique(signif(limit * seq(0, 0.95, length.out = 5L)^scale$root, 1L))
  levels <- c(levels[levels < 0.8 * limit], limit)
  texts <- as.character(signif(levels, 2L))
  if (max(values) > 1.01 * limit) texts[length(texts)] <- paste0(texts[length(texts)], "+")
  graphics::axis(4L, side * (1 - shade(levels)), texts, pos = 1.09 * side, las = 1L,
                 cex.axis = 0.85, tcl = -0.25, mgp = c(0, 0.4, 0))
}

# The square seldom fills the plot region, so the labels follow it rather than the margins.
label_square <- function(labels, side) {
  line <- abs(graphics::par("cxy")[2L])
  away <- (graphics::par("mgp")[1L] + 0.5) * line
  graphics::text(side / 2, -1.2 * line, labels[["main"]], xpd = NA,
                 font = graphics::par("font.main"), cex = graphics::par("cex.main"))
  graphics::text(side / 2, side + away, labels[["xlab"]], xpd = NA)
  graphics::text(-away, side / 2, labels[["ylab"]], srt = 90, xpd = NA)
}

plot_components <- function(model, ...) {
  u <- seq(0, 1, length.out = 600L)
  values <- with_control(function(control) .Call(C_graphon_components, model, u, control))
  rank <- length(model$eigenvalues)
  shown <- seq_len(min(rank, 4L))
  values <- by_row(values, length(u))[, shown, drop = FALSE]
  title <- if (rank > length(shown)) sprintf("First 4 of %d components", rank) else "Components"
  # Leave room for the legend above the curves.
  span <- range(0, values)
  span[2L] <- span[2L] + 0.15 * diff(span)
  panel(list(xlim = 0:1, ylim = span, main = title, xlab = "u", ylab = "value"), ...)
  graphics::abline(h = 0, col = "grey80")
  if (rank == 0L) return()
  colours <- grDevices::palette.colors(8L, "Okabe-Ito")[c(6L, 7L, 4L, 8L)][shown]
  graphics::matlines(u, values[, rev(shown)], col = rev(colours), lty = 1L, lwd = 1.5)
  graphics::legend("top", legend = shown, col = colours, lwd = 2, horiz = TRUE, bty = "n",
                   seg.len = 1)
}

plot_spectrum <- function(fit, ...) {
  refined <- length(fit$spectrum) > 0L
  values <- if (refined) fit$spectrum else fit$eigenvalues
  edge <- abs(as.double(fit$noise_edge))
  at <- seq_along(values)
  panel(list(
    xlim = c(0.5, max(at, 1L) + 0.5), ylim = range(0, values, edge), xaxt = "n",
    main = if (refined) "Spectrum and noise (grey)" else "Spectrum", xlab = "index",
    ylab = if (refined) "eigenvalue of the scaled adjacency" else "eigenvalue"
  ), ...)
  graphics::axis(1L, if (length(at) > most_shown) pretty(at) else at)
  if (refined) graphics::rect(at - 0.5, -edge, at + 0.5, edge, col = "grey88", border = NA)
  graphics::abline(h = 0, col = "grey60")
  graphics::segments(at, 0 * at, at, values)
  graphics::points(at, values, pch = 21L, bg = ifelse(at <= fit$rank, "black", "white"),
                   cex = if (length(at) > most_shown) 0.5 else 1)
  graphics::box()
}
