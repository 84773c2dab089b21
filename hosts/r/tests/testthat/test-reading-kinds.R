# Which pairs each form of input stands for, whatever is then fitted.

read_network <- function(x, na = "error", ...) {
  out <- run("read", with_network(x, list(na = na, ...)))
  labels <- node_labels(out)
  c(labels, list(nodes = as.integer(out$nodes), sides = out[["sides"]]),
    out[c("kind", "networks", "links")], observed = list(out[["observed"]]))
}

# What the core is given: a matrix for each network, with NA where a pair is unobserved.
given <- function(...) {
  network <- read_network(...)
  names <- network$node_names
  observed <- read_network(..., pairs = list(source = rep(names, length(names)),
                                             target = rep(names, each = length(names))))$observed
  lapply(seq_len(network$networks), function(at) {
    cells <- matrix(0, network$nodes, network$nodes, dimnames = list(names, names))
    cells[do.call(cbind, network$links[1:2])[network$links$network == at, , drop = FALSE]] <- 1
    sides <- if (is.null(network$sides)) seq_len(network$nodes) else network$sides
    cells[!observed[, at] & outer(sides, sides, "!=")] <- NA
    diag(cells)[rowSums(is.na(cells)) == network$nodes - 1L] <- NA
    if (network$kind == "directed") cells else pmax(cells, t(cells))
  })
}

visits <- rbind(ann = c(gig = 1, fair = 0, play = 1), bo = c(0, 1, 1))
visit_list <- data.frame(who = c("ann", "ann", "bo", "bo"), what = c("gig", "play", "fair", "play"))

expect_visits <- function(x, ...) {
  network <- read_network(x, ...)
  names <- unlist(dimnames(visits))
  testthat::expect_identical(network$sides[match(names, network$node_names)], c(0L, 0L, 1L, 1L, 1L))
  testthat::expect_equal(given(x, ...)[[1L]][rownames(visits), colnames(visits)], visits)
}

test_that("every two-sided form gives the same sides and edges", {
  sparse <- Matrix::Matrix(visits, sparse = TRUE)
  forms <- list(visits, visits == 1, as.table(visits), table(visit_list), sparse,
                as(sparse, "RsparseMatrix"), as(sparse, "TsparseMatrix"), Matrix::Matrix(visits))
  for (form in forms) expect_visits(form)
  for (form in c(forms, list(visit_list, as.matrix(visit_list), as.data.frame(visits)))) {
    expect_silent(expect_visits(form, bipartite = TRUE))
  }
  for (form in forms) expect_null(read_network(form, bipartite = FALSE)$sides)
  expect_null(read_network(visit_list)$sides)
  expect_identical(read_network(visits[, 1:2])$sides, c(0L, 0L, 1L, 1L))
})

test_that("igraph's `type` gives the sides only if no edge contradicts it", {
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_data_frame(visit_list, directed = FALSE)
  expect_invalid(read_network(graph, bipartite = TRUE), "`type`")
  events <- igraph::V(graph)$name %in% colnames(visits)
  for (type in list(events, events + 0, ifelse(events, "event", "actor"))) {
    expect_visits(igraph::set_vertex_attr(graph, "type", value = type))
  }
  friends <- igraph::add_edges(igraph::set_vertex_attr(graph, "type", value = events), 1:2)
  expect_null(read_network(friends)$sides)
  expect_invalid(read_network(friends, bipartite = TRUE), "\"ann\" and \"bo\" are linked")
})

test_that("statnet's mark gives the sides", {
  skip_if_not_installed("network")
  net <- network::network(visits, bipartite = 2L, directed = FALSE)
  expect_visits(net)
  expect_visits(network::as.edgelist(net))
})

test_that("sides that share a name get the command's prefixes", {
  ratings <- data.frame(user = c(1, 1, 7), item = c(1, 2, 2))
  for (form in list(ratings, table(ratings))) {
    expect_identical(expect_silent(read_network(form, bipartite = TRUE))$node_names,
                     c("L:1", "L:7", "R:1", "R:2"))
  }
  expect_identical(read_network(unname(visits))$node_names, c("L:1", "L:2", "R:1", "R:2", "R:3"))
  expect_identical(read_network(ratings, bipartite = TRUE, nodes = list(7, 3))$nodes, 10L)
  expect_identical(read_network(cbind(ratings, weight = 1), bipartite = TRUE)$nodes, 4L)
  expect_invalid(read_network(ratings, bipartite = TRUE, nodes = 7), "list of two")
  square <- Matrix::forceSymmetric(Matrix::Matrix(c(1, 1, 1, 0), 2L, sparse = TRUE))
  expect_equal(unname(given(square, bipartite = TRUE)[[1L]][1:2, 3:4]), as.matrix(square))
})

test_that("a narrow matrix that could list weighted edges is doubted", {
  expect_warning(read_network(cbind(1:6, c(2:6, 1), 0.5)), class = "lrgraphon_ambiguous_table")
  expect_silent(read_network(t(visits)[c(1:3, 1:3), c(1, 2, 1)]))
})

test_that("arcs keep their direction, and an undirected graph's edges go both ways", {
  arcs <- rbind(a = c(a = 0, b = 1, c = 1), b = c(1, 0, 0), c = c(0, 0, 0))
  list <- data.frame(to = c("b", "c", "a"), from = c("a", "a", "b"))
  sparse <- Matrix::Matrix(arcs, sparse = TRUE)
  for (form in list(arcs, arcs[, 3:1], sparse, list, table(list[2:1]))) {
    expect_equal(given(form, directed = TRUE)[[1L]], arcs)
  }
  both <- pmax(arcs, t(arcs))
  expect_equal(given(Matrix::Matrix(both, sparse = TRUE), directed = TRUE)[[1L]], both)
  expect_identical(read_network(table(visit_list), directed = TRUE)$kind, "directed")
  expect_invalid(read_network(visits, directed = TRUE), "both bipartite and directed")
  expect_invalid(read_network(arcs, directed = TRUE, bipartite = TRUE), "both bipartite and")
  skip_if_not_installed("igraph")
  expect_equal(given(igraph::graph_from_adjacency_matrix(arcs), directed = TRUE)[[1L]], arcs)
  undirected <- igraph::graph_from_adjacency_matrix(both, "undirected")
  expect_equal(given(undirected, directed = TRUE)[[1L]], both)
})

test_that("unobserved pairs come as NA, as a list or as a mask", {
  x <- two_blocks(6L, named = TRUE)
  pairs <- cbind(c(1, 2), c(3, 6))
  partial <- replace(x, rbind(pairs, pairs[, 2:1]), NA)
  mask <- is.na(partial)
  forms <- list(pairs, matrix(rownames(x)[pairs], 2L), as.data.frame(pairs), mask, unname(mask),
                mask[6:1, 6:1], Matrix::Matrix(mask, sparse = TRUE))
  for (form in forms) expect_equal(given(x, unobserved = form)[[1L]], partial)
  long <- as.data.frame(as.table(partial), stringsAsFactors = FALSE)
  expect_equal(given(long, "unobserved", nodes = rownames(x))[[1L]], partial)
  expect_invalid(read_network(x, unobserved = c("node 1", "nobody")), "network has no node")
  expect_invalid(read_network(x, unobserved = diag(5L)), "`unobserved` has 5 nodes")
  expect_invalid(read_network(x, unobserved = list(pairs, pairs)), "for each network")
  for (form in list(c(2, 3), c("L:2", "R:3"), row(visits) == 2 & col(visits) == 3)) {
    expect_identical(which(is.na(given(unname(visits), unobserved = form)[[1L]])), c(10L, 22L))
  }
  expect_equal(missing_cell(replace(visits, 4L, NA)), c(2, 2))
})

test_that("several networks are matched by name, and a node that one lacks is unobserved there", {
  x <- two_blocks(6L, named = TRUE)
  lacking <- x
  lacking[2L, ] <- lacking[, 2L] <- NA
  expect_equal(given(list(x, x[6:1, 6:1], x[-2L, -2L])), list(x, x, lacking))
  expect_equal(given(simplify2array(list(x, x))), list(x, x))
  each <- given(list(x, x), unobserved = list(NULL, cbind(2, 1:6)))
  expect_equal(each, list(x, lacking))
  days <- list(data.frame(from = 5, to = 30), data.frame(from = c(7, 5), to = 30))
  expect_identical(read_network(days)$node_ids, c(5L, 7L, 30L))
  sided <- given(list(visits[, 2:3], visits))[[1L]]
  expect_equal(sided[1:2, c("fair", "play", "gig")], cbind(visits[, 2:3], gig = NA))
  expect_invalid(read_network(list()), "no network")
  expect_invalid(read_network(list(x, unname(x)[-1L, -1L])), "cannot be matched")
  expect_invalid(read_network(list(x, visits)), "only some")
  expect_error(read_network(list(x, lacking)), "network 2.* a missing value at \\[2, 1]")
})
