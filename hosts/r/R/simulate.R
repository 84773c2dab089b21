# Random networks, as sparse matrices.

simulate.lrgraphon <- function(object, nsim = 1L, seed = NULL, nodes = NULL, ...) {
  model <- native_model(object)
  nsim <- whole(nsim, "nsim", 1L, 2^21)
  names <- if (is.null(nodes)) object$node_names
  nodes <- if (is.null(nodes)) 0L else whole(nodes, "nodes", 1L)
  seed <- seed_or_draw(seed)
  # The draws differ in the seed's high bits, so that consecutive seeds share no draw.
  seeds <- seed %% 2^32 + (seed %/% 2^32 + seq_len(nsim) - 1) %% 2^21 * 2^32
  draws <- lapply(seeds, function(seed) {
    draw <- with_control(function(control) .Call(C_sample, model, nodes, seed, control), ...)
    adjacency(draw, names, symmetric = fit_kind(object) != "directed")
  })
  structure(draws, names = sprintf("sim_%d", seq_len(nsim)), seed = seed)
}

sample_paper_graphon <- function(id, nodes, sparsity = 1, seed = NULL, ...) {
  id <- whole(id, "id", 1L, 7L)
  nodes <- whole(nodes, "nodes", 1L)
  if (!is_number(sparsity) || sparsity < 0 || sparsity > 1) {
    invalid("`sparsity` must be a number from 0 to 1")
  }
  seed <- seed_or_draw(seed)
  adjacency(with_control(function(control) {
    .Call(C_sample_paper_graphon, id, nodes, sparsity, seed, control)
  }, ...))
}

adjacency <- function(draw, names = NULL, symmetric = TRUE) {
  ends <- list(draw$from, draw$to)
  if (symmetric) ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  network <- Matrix::sparseMatrix(
    ends[[1L]], ends[[2L]], x = rep.int(1, length(draw$from)), dims = c(draw$nodes, draw$nodes),
    dimnames = list(names, names), symmetric = symmetric
  )
  attr(network, "positions") <- draw$positions
  attr(network, "sides") <- draw$sides
  network
}
