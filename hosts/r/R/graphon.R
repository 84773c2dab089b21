# Graphons as functions, heat maps and motif densities.

graphon <- function(fit) graphon_function(list(model = as_model(fit)))

paper_graphon <- function(id) graphon_function(list(paper_graphon = whole(id, "id", 1L, 7L)))

# Recycles like arithmetic, and passes NA through.
graphon_function <- function(source) {
  force(source)
  function(u, v) {
    if (!is.numeric(u) || !is.numeric(v)) invalid("`u` and `v` must be numbers from 0 to 1")
    values <- u + v + 0
    known <- which(!is.na(values))
    at <- function(positions) as.double(rep_len(positions, length(values))[known])
    values[known] <- run("graphon", c(source, list(u = at(u), v = at(v))))$values
    values
  }
}

heat_map <- function(fit, size = min(fit$nodes, 400L), x = NULL, ...) {
  check_fit(fit)
  run("heat_map", with_model(fit, x, list(size = size)), run_control(...))$values
}

motif_densities <- function(x, ..., directed = FALSE, bipartite = NULL, seed = NULL,
                            na = c("error", "zero"), largest_component = FALSE, nodes = NULL) {
  if (is_fit(x)) {
    return(densities(run("motifs", list(model = as_model(x)), run_control(...)), "model_densities"))
  }
  arguments <- own_arguments(except = "x")
  densities(run("motifs", with_network(x, arguments), run_control(...)), "observed")
}

motif_names <- c(
  "edge", "two_star", "three_star", "triangle", "four_cycle", "five_cycle", "transitivity"
)

# The undirected motifs stand in every result, and the others where there are rows and columns.
densities <- function(out, part) {
  found <- unlist(out[[part]])
  sided <- c("row_two_star", "column_two_star", "reciprocity")
  names <- c(motif_names, if (any(sided %in% names(found))) sided)
  structure(nan_as_na(unname(found[names])), names = names, sampled = if (isTRUE(out$sampled)) TRUE)
}
