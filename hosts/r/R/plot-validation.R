# The picture of a validation: a panel for each check, and the calibration.

plot.lrgraphon_validation <- function(x, ...) {
  restore <- share_page(nrow(x$checks) + 1L)
  on.exit(restore())
  for (at in seq_len(nrow(x$checks))) {
    check <- x$checks[at, ]
    ranges <- x$ranges[x$ranges$check == check$check, ]
    title <- paste0(spaced(check$check), if (check$objects) " differ" else " pass")
    colour <- line_colours(2L)[1L + check$objects]
    draw <- if (identical(ranges$at_least, 0L)) plot_count_range else plot_curve_range
    draw(ranges, `substr<-`(title, 1L, 1L, toupper(title)), colour, ...)
  }
  plot_calibration(x, ...)
  invisible(x)
}

drawn_colour <- "grey80"

range_legend <- function(place, colour) {
  graphics::legend(place, c("observed", "drawn from the model"), col = c(colour, drawn_colour),
                   pch = c(19L, 15L), pt.cex = 1:2, bty = "n")
}

plot_count_range <- function(range, title, colour, ...) {
  panel(list(
    xlim = c(0, 1.05 * max(1, range$upper, range$observed)), ylim = c(-1, 1.5), yaxt = "n",
    main = title, xlab = "count", ylab = ""
  ), ...)
  graphics::rect(range$lower, -0.3, range$upper, 0.3, col = drawn_colour, border = drawn_colour,
                 lwd = 3)
  graphics::points(range$observed, 0, pch = 19L, col = colour, cex = 1.3)
  range_legend("topleft", colour)
}

# On logarithmic axes, where a share of 0 lies on the floor.
plot_curve_range <- function(ranges, title, colour, ...) {
  shares <- unlist(ranges[c("observed", "lower", "upper")])
  floor <- min(1, shares[shares > 0]) / 2
  of_edges <- ranges$check[1L] %in% "shared_partners"
  panel(list(
    xlim = range(1, 2, ranges$at_least), ylim = c(floor, 1), log = "xy", main = title,
    xlab = "at least so many", ylab = if (of_edges) "share of edges" else "share of linked nodes"
  ), ...)
  graphics::polygon(
    c(ranges$at_least, rev(ranges$at_least)), pmax(c(ranges$lower, rev(ranges$upper)), floor),
    col = drawn_colour, border = drawn_colour, lwd = 3
  )
  graphics::lines(ranges$at_least, pmax(ranges$observed, floor), type = "o", pch = 19L, cex = 0.6,
                  col = colour)
  range_legend("bottomleft", colour)
}

plot_calibration <- function(x, ...) {
  bins <- x$calibration[x$calibration$predicted > 0 & x$calibration$observed > 0, ]
  span <- range(0.1, 1, bins$predicted, bins$observed)
  panel(list(
    xlim = span, ylim = span, log = "xy", main = "Calibration on hidden edges",
    xlab = "predicted probability", ylab = "observed share"
  ), ...)
  graphics::abline(0, 1, col = "grey60")
  colours <- line_colours(4L)[c(1L, 3L, 4L)][seq_len(nrow(x$scores))]
  for (at in seq_along(colours)) {
    own <- bins[bins$predictor == x$scores$predictor[at], ]
    graphics::lines(own$predicted, own$observed, type = "o", pch = 19L, cex = 0.6,
                    col = colours[at])
  }
  graphics::legend("topleft", sprintf("%s, AUC %.2f", spaced(x$scores$predictor), x$scores$auc),
                   col = colours, lwd = 2, seg.len = 1, bty = "n")
}

spaced <- function(names) chartr("_", " ", names)
