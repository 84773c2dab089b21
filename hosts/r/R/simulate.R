# Random networks, as sparse matrices.

simulate.lrgraphon <- function(object, nsim = 1L, seed = NULL, nodes = NULL, ...) {
  model <- as_model(object)
  nsim <- whole(nsim, "nsim", 1L, 2^21)
  seed <- as.double(whole(seed_or_draw(seed), "seed", 0, largest_whole))
  # The draws differ in the seed's high bits, so that consecutive seeds share no draw.
  seeds <- seed %% 2^32 + (seed %/% 2^32 + seq_len(nsim) - 1) %% 2^21 * 2^32
  control <- run_control(...)
  draws <- lapply(seeds, function(seed) {
    draw <- run("sample", list(model = model, nodes = nodes, seed = seed), control)
    adjacency(draw, if (is.null(nodes)) object$node_names)
  })
  structure(draws, names = sprintf("sim_%d", seq_len(nsim)), seed = seed)
}

sample_paper_graphon <- function(id, nodes, sparsity = 1, seed = NULL, ...) {
  arguments <- list(paper_graphon = whole(id, "id", 1L, 7L), nodes = nodes, sparsity = sparsity,
                    seed = seed_or_draw(seed))
  adjacency(run("sample", arguments, run_control(...)))
}

adjacency <- function(draw, names = NULL) {
  ends <- unname(draw$edges)
  symmetric <- draw$kind != "directed"
  if (symmetric) ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  network <- Matrix::sparseMatrix(
    ends[[1L]], ends[[2L]], x = rep.int(1, length(ends[[1L]])), dims = c(draw$nodes, draw$nodes),
    dimnames = list(names, names), symmetric = symmetric
  )
  attr(network, "positions") <- as.double(draw[["positions"]])
  attr(network, "sides") <- draw[["sides"]]
  network
}
