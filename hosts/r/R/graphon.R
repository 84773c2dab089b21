# Graphons as functions, heat maps and motif densities.

graphon <- function(fit) {
  model <- native_model(fit)
  graphon_function(function(u, v, control) .Call(C_graphon, model, u, v, control))
}

paper_graphon <- function(id) {
  id <- whole(id, "id", 1L, 7L)
  graphon_function(function(u, v, control) .Call(C_paper_graphon, id, u, v, control))
}

# Recycles like arithmetic, and passes NA through.
graphon_function <- function(evaluate) {
  force(evaluate)
  function(u, v) {
    if (!is.numeric(u) || !is.numeric(v) || any(u < 0, u > 1, v < 0, v > 1, na.rm = TRUE)) {
      invalid("`u` and `v` must be numbers from 0 to 1")
    }
    values <- u + v + 0
    known <- which(!is.na(values))
    at <- function(positions) as.double(rep_len(positions, length(values))[known])
    values[known] <- with_control(function(control) evaluate(at(u), at(v), control))
    values
  }
}

heat_map <- function(fit, size = min(fit$nodes, 400L), x = NULL, ...) {
  model <- native_model(fit)
  size <- whole(size, "size", 1L, 2^15)
  values <- with_control(function(control) {
    .Call(C_heat_map, model, network_for_fit(fit, x, control, missing_reading(fit)), size, control)
  }, ...)
  by_row(values, size)
}

motif_names <- c(
  "edge", "two_star", "three_star", "triangle", "four_cycle", "five_cycle", "transitivity"
)

two_sided_motif_names <- c("row_two_star", "column_two_star", "reciprocity")

motif_densities <- function(x, ..., directed = FALSE, bipartite = NULL, seed = NULL,
                            na = c("error", "zero"), largest_component = FALSE, nodes = NULL) {
  if (inherits(x, "lrgraphon")) return(densities(native_model(x), NULL, 0, ...))
  na <- choice(na, "na", c("error", "zero"))
  network <- read_network(x, na, largest_component, nodes, directed, bipartite)
  densities(NULL, network, seed_or_draw(seed), ...)
}

densities <- function(model, network, seed, ...) {
  out <- with_control(function(control) .Call(C_motifs, model, network, seed, control), ...)
  values <- unlist(mget(c(motif_names, if (!is.nan(out$row_two_star)) two_sided_motif_names), out))
  structure(nan_as_na(values), sampled = if (out$sampled != 0) TRUE)
}
