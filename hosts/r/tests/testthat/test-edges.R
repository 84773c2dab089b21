x <- two_blocks(named = TRUE)
expected <- quiet_fit(x)
edges <- edges_of(x)

test_that("edges by number, name or factor give the matrix's fit", {
  named <- data.frame(a = rownames(x)[edges$from], b = rownames(x)[edges$to])
  factors <- data.frame(lapply(named, factor, levels = rownames(x)))
  for (form in list(edges, edges * 1e5, unname(as.matrix(edges)), factors)) {
    expect_same_model(quiet_fit(form), expected)
  }
  expect_same_model(quiet_fit(as.matrix(named), nodes = rownames(x)), expected)
  expect_identical(quiet_fit(factors)$node_names, rownames(x))
})

test_that("ends are found by name, and a row is an edge whatever its nonzero weight", {
  frame <- data.frame(weight = -0.5, Target = edges$to, Source = edges$from)
  expect_same_model(quiet_fit(frame), expected)
  expect_same_model(quiet_fit(as.matrix(frame)), expected)
})

test_that("factors are read by their labels, and numbers keep their digits", {
  frame <- data.frame(a = factor(c("x", "y")), b = factor(c("y", "z"), c("z", "y", "w")))
  expect_equal(degrees(frame), c(x = 1, y = 2, z = 1, w = 0))
  expect_equal(degrees(data.frame(a = c(1e5, 0), b = c("100000x", "100000"))),
               c(`100000` = 2, `100000x` = 1, `0` = 1))
  expect_named(degrees(data.frame(a = 1e15, b = -3)), c("-3", "1000000000000000"))
})

test_that("`nodes` adds isolated nodes", {
  expect_equal(unname(degrees(cbind(from = 1:2, to = 2:3), nodes = 4L)), c(1, 2, 1, 0))
  expect_equal(quiet_fit(edges[0L, ], nodes = 3L)$rank, 0L)
  expect_invalid(fit_graphon(edges, nodes = 59L), "\"60\" has an edge")
  expect_invalid(fit_graphon(edges, nodes = c(1, 1)), "each node once")
  expect_invalid(fit_graphon(x, nodes = 70L), "only to a list")
})

test_that("doubtful and incomplete tables are refused", {
  expect_invalid(fit_graphon(data.frame(a = 1:3, b = 2:4, w = 1)), "could be an adjacency")
  expect_invalid(fit_graphon(data.frame(w = 0.5, b = 1)), "must be whole")
  expect_invalid(fit_graphon(data.frame(a = 1:5)), "two columns")
  gaps <- data.frame(w = 1, from = c("a", "b", "c", "d"), to = c("b", NA, "a", "a"))
  expect_equal(missing_cell(gaps), c(2, 3))
  for (factors in c(FALSE, TRUE)) {
    blank <- read.csv(text = "from,to\na,b\nb,\n", stringsAsFactors = factors)
    expect_equal(missing_cell(blank), c(2, 2))
  }
  expect_equal(quiet_fit(gaps, na = "zero")[c("edges", "missing")], list(edges = 3, missing = 1))
})

test_that("igraph objects keep their names and isolated vertices", {
  skip_if_not_installed("igraph")
  fit <- quiet_fit(igraph::graph_from_adjacency_matrix(x, "undirected"))
  expect_same_model(fit, expected)
  expect_identical(fit$node_names, rownames(x))
  directed <- igraph::make_graph(c(1, 2, 2, 1, 2, 3, 2, 3, 3, 3), n = 4L)
  expect_equal(
    unlist(quiet_fit(directed)[c("nodes", "edges", "one_way", "loops", "repeats")]),
    c(nodes = 4, edges = 2, one_way = 1, loops = 1, repeats = 1)
  )
  expect_equal(degrees(igraph::make_full_bipartite_graph(2L, 3L)), c(3, 3, 2, 2, 2))
  expect_equal(degrees(igraph::make_empty_graph(2L)), c(0, 0))
})

test_that("network objects keep their names, sides and missing edges", {
  skip_if_not_installed("network")
  for (directed in c(TRUE, FALSE)) {
    fit <- quiet_fit(network::network(x, directed = directed))
    expect_same_model(fit, expected)
    expect_identical(fit$node_names, rownames(x))
  }
  sides <- network::network(matrix(1, 2L, 3L), bipartite = 2L, directed = FALSE)
  expect_equal(degrees(sides), c(3, 3, 2, 2, 2))
  unsure <- network::network.initialize(4L)
  expect_equal(degrees(unsure), rep(0, 4L))
  unsure[1L, 2L] <- 1
  unsure[3L, 2L] <- NA
  expect_equal(missing_cell(unsure), c(3, 2))
  expect_equal(degrees(unsure, na = "zero"), c(1, 1, 0, 0))
  expect_invalid(fit_graphon(network::network.initialize(3L, hyper = TRUE)), "hypergraph")
})

test_that("no export masks one of the packages that are used alongside", {
  others <- Filter(function(name) requireNamespace(name, quietly = TRUE),
                   c("base", "stats", "graphics", "utils", "Matrix", "igraph", "network"))
  taken <- unlist(lapply(others, getNamespaceExports))
  expect_length(intersect(getNamespaceExports("lrgraphon"), taken), 0L)
})

test_that("the ends are found beside row names and times", {
  wanted <- c(a = 2, b = 1, c = 1)
  expect_equal(degrees(data.frame(X = 1:2, i = "a", j = c("b", "c"))), wanted)
  expect_equal(degrees(data.frame(time = 7, sender = "a", receiver = c("b", "c"))), wanted)
})

test_that("a position that is another node's name is not taken silently", {
  names <- as.character(c(2, 1, 3, 4))
  fit <- quiet_fit(matrix(1, 4L, 4L, dimnames = list(names, names)))
  expect_warning(predict(fit, cbind(1, 3)), class = "lrgraphon_ambiguous_node")
  expect_silent(predict(fit, cbind(3, 4)))
})
