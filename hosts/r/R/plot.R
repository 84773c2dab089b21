# Pictures of a fit, in base graphics.

plot_kinds <- c("heat_map", "graphon", "components", "spectrum")

plot.lrgraphon <- function(x, which = c("heat_map", "graphon", "components", "spectrum"),
                           network = NULL, col = NULL, ..., colours = NULL, level = 0.95) {
  check_fit(x)
  if (is.numeric(which)) which <- plot_kinds[which]
  if (length(which) == 0L) invalid("`which` must name at least one picture")
  which <- vapply(which, choice, "", name = "which", choices = plot_kinds)
  draw_fit(x, which, network, list(colours = node_colours(x, colours), level = level), ...,
           col = col)
  invisible(x)
}

# `marks` may have the nodes' `colours`, the `borders` of communities and the `level` of a band.
draw_fit <- function(fit, which, network, marks, ..., col = NULL) {
  if (is.null(col)) col <- grDevices::hcl.colors(128L, "YlGnBu", rev = TRUE)
  # Without symmetry, the other half of a square is not free for the network.
  beside <- !is.null(network) && fit_kind(fit) != "undirected"
  restore <- share_page(length(which) + beside * sum(which == "heat_map"))
  on.exit(restore())
  given <- list(...)
  reading <- given[reads_table(given)]
  observe <- if (!is.null(network)) {
    function(size) do.call(heat_map, c(list(fit, size, network), reading))
  }
  draw <- function(...) {
    for (kind in which) {
      switch(kind,
        heat_map = plot_heat_map(fit, observe, col, marks, ...),
        graphon = plot_graphon(fit, col, ...),
        components = plot_components(fit, marks$level, ...),
        spectrum = plot_spectrum(fit, ...)
      )
    }
  }
  do.call(draw, given[!reads_table(given)], quote = TRUE)
}

# Returns a function that restores the page. Within a layout of the user's, its cells are filled.
share_page <- function(panels) {
  if (panels == 1L || prod(graphics::par("mfrow")) > 1L) return(function() NULL)
  old <- graphics::par(c("mfrow", "cex", "mar", "mgp"))
  graphics::par(mfrow = c(ceiling(panels / 2), 2L))
  graphics::par(mar = c(3.6, 3.6, 2.6, 1.1), mgp = c(2.3, 0.7, 0))
  function() graphics::par(old)
}

# Opens a panel. The user's arguments replace the defaults.
panel <- function(defaults, ...) {
  arguments <- utils::modifyList(c(list(x = NA, type = "n"), defaults), list(...))
  do.call(graphics::plot.default, arguments)
}

# What the rows and the columns of a fit stand for.
axis_names <- function(fit) {
  switch(fit_kind(fit),
    undirected = c("", "nodes"), directed = c("senders", "receivers"), c("side 0", "side 1")
  )
}

# How many nodes the rows of a fit's picture stand for, and its columns.
axis_sizes <- function(fit) {
  if (is.null(fit[["sides"]])) rep(fit$nodes, 2L) else tabulate(fit$sides + 1L, 2L)
}

line_colours <- function(count) {
  grDevices::palette.colors(8L, "Okabe-Ito")[c(6L, 7L, 4L, 8L)][seq_len(count)]
}

graphon_components <- function(fit, u, side = 0L) {
  run("graphon_components", list(model = as_model(fit), side = side, u = u))$components
}

plot_components <- function(fit, level, ...) {
  u <- seq(0, 1, length.out = 600L)
  # A bipartite model's components come in pairs that differ only in one side's sign.
  distinct <- which(fit$eigenvalues > 0 | fit_kind(fit) != "bipartite")
  shown <- utils::head(distinct, 4L)
  sides <- if (fit_kind(fit) == "undirected") 0L else 0:1
  curves <- lapply(sides, function(side) graphon_components(fit, u, side)[, shown, drop = FALSE])
  title <- "Components"
  if (length(distinct) > length(shown)) title <- paste("First 4 of", length(distinct), "components")
  band <- if (!is.null(level) && fit_kind(fit) == "undirected") {
    partial_intervals(fit, list(level = level, points = length(u)))[["band"]]
  }
  # Leave room for the legend above the curves.
  span <- range(0, unlist(curves), band$lower[, shown], band$upper[, shown], finite = TRUE)
  span[2L] <- span[2L] + 0.15 * diff(span)
  along <- if (length(sides) == 1L) "u" else toString(paste(axis_names(fit), c("solid", "dotted")))
  if (!is.null(band)) along <- paste0(along, ", with ", 100 * level, "% bands")
  panel(list(xlim = 0:1, ylim = span, main = title, xlab = along, ylab = "value"), ...)
  graphics::abline(h = 0, col = "grey80")
  if (length(shown) == 0L) return()
  colours <- line_colours(length(shown))
  if (!is.null(band)) draw_band(band, colours)
  for (side in rev(sides)) {
    graphics::matlines(u, curves[[side + 1L]][, rev(seq_along(shown))], col = rev(colours),
                       lty = c(1L, 3L)[side + 1L], lwd = 1.5)
  }
  graphics::legend("top", legend = shown, col = colours, lwd = 2, horiz = TRUE, bty = "n",
                   seg.len = 1)
}

draw_band <- function(band, colours) {
  see_through <- isTRUE(grDevices::dev.capabilities()$semiTransparency)
  for (k in rev(seq_along(colours))) {
    graphics::polygon(
      c(band$position, rev(band$position)), c(band$lower[, k], rev(band$upper[, k])),
      col = if (see_through) grDevices::adjustcolor(colours[k], 0.25) else NA,
      border = if (see_through) NA else colours[k], lty = 2L
    )
  }
}

# A curve has a rank of its own, and a bipartite fit has two components for each value.
kept_of_spectrum <- function(fit) {
  if (!is.null(fit[["curve"]])) return(length(fit$spectrum) - 1L)
  if (fit_kind(fit) == "bipartite") fit$rank / 2 else fit$rank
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
  kept <- at <= kept_of_spectrum(fit)
  graphics::points(at, values, pch = 21L, bg = ifelse(kept, "black", "white"),
                   cex = if (length(at) > most_shown) 0.5 else 1)
  graphics::box()
}
