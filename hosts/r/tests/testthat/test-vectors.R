skip_if_not_installed("jsonlite")
vectors <- jsonlite::fromJSON(test_path("vectors.json"), simplifyDataFrame = FALSE)

expect_near <- function(actual, expected) {
  testthat::expect_identical(length(actual), length(expected))
  testthat::expect_lte(max(0, abs(as.vector(actual) - as.vector(expected))), vectors$tolerance)
}

ends <- function(table) data.frame(from = unlist(table$from) + 1L, to = unlist(table$to) + 1L)

sorted_edges <- function(x) {
  edges <- Matrix::summary(x)
  edges <- edges[order(edges$i, edges$j), ]
  data.frame(from = edges$i, to = edges$j)
}

expect_fit <- function(fit, case, x, ...) {
  testthat::expect_identical(fit$rank, case$rank)
  expect_near(fit$eigenvalues, case$eigenvalues)
  expect_near(fit$components, case$components)
  testthat::expect_identical(fit$order, case$order + 1L)
  testthat::expect_identical(fit$warnings, as.character(case$warnings))
  expect_near(predict(fit, ends(case$pairs)), case$pairs$probability)
  links <- lrgraphon::missing_links(fit, x, length(case$missing_links$from), ...)
  testthat::expect_equal(data.frame(lapply(links[1:2], as.integer)), ends(case$missing_links))
  expect_near(links$probability, case$missing_links$probability)
  expect_near(lrgraphon::graphon(fit)(case$graphon$u, case$graphon$v), case$graphon$value)
  motifs <- unlist(case$motifs)
  expect_near(lrgraphon::motif_densities(fit)[names(motifs)], motifs)
  draw <- simulate(fit, seed = case$sample$seed, nodes = case$sample$nodes)[[1L]]
  testthat::expect_equal(sorted_edges(draw), ends(case$sample))
}

test_that("the paper's graphon is drawn as in every host", {
  case <- vectors$paper_sample
  x <- sample_paper_graphon(case$graphon, case$nodes, case$sparsity, case$seed)
  expect_equal(sorted_edges(x), ends(case))
  expect_near(attr(x, "positions"), case$positions)
})

for (graph in vectors$graphs) {
  edges <- ends(graph)

  test_that(paste(graph$name, "has the counts of every host"), {
    counts <- count_subgraphs(edges, graph$counts$rank, "exact", nodes = graph$nodes)
    expect_equal(counts$edges, graph$edges)
    expect_near(counts$cycles, graph$counts$cycles)
    expect_near(counts$paths, graph$counts$paths)
    observed <- unlist(graph$observed_motifs)
    expect_near(motif_densities(edges, nodes = graph$nodes)[names(observed)], observed)
  })

  for (case in graph$fits) {
    test_that(paste(graph$name, "has the", case$method, "fit of every host"), {
      fit <- quiet_fit(edges, case$rank_asked, case$method, seed = case$seed, nodes = graph$nodes)
      expect_fit(fit, case, edges)
      expect_near(place_nodes(fit, case$new_node$neighbours + 1L), case$new_node$components)
    })
  }
}

for (network in vectors$networks) {
  test_that(paste("the", network$name, "network has the fit of every host"), {
    x <- lapply(network$observations, function(one) {
      present <- setdiff(seq_len(network$nodes), unlist(one$absent) + 1L)
      x <- Matrix::sparseMatrix(one$from + 1L, one$to + 1L, dims = rep(length(present), 2L),
                                dimnames = list(present, present))
      structure(x, sides = network$sides)
    })
    unobserved <- lapply(network$observations, function(one) ends(one$unobserved))
    fit <- quiet_fit(x, directed = network$kind == "directed", unobserved = unobserved,
                     seed = network$fit$seed)
    fields <- c("kind", "edges", "unobserved")
    expect_equal(unclass(fit)[fields], network[fields])
    expect_near(fit$receiving, network$fit$receiving)
    expect_near(fit$receiving_order, network$fit$receiving_order + 1L)
    expect_fit(fit, network$fit, x, unobserved = unobserved)
  })
}
