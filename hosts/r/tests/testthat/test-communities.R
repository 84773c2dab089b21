x <- two_blocks(100L, named = TRUE)
truth <- rep(2:1, c(40L, 60L))
groups <- find_communities(x, seed = 1L)

test_that("planted blocks are found, largest first, with their shares of links", {
  expect_identical(groups$community, stats::setNames(truth, rownames(x)))
  expect_identical(groups[c("count", "sizes")], list(count = 2L, sizes = c(60L, 40L)))
  expect_identical(max.col(groups$probabilities), truth)
  expect_equal(unname(rowSums(groups$probabilities)), rep(1, 100L))
  linked <- rowsum(t(rowsum(x, truth)), truth)
  pairs <- outer(c(60, 40), c(60, 40)) - diag(c(60, 40))
  expect_equal(groups$link_probabilities, unname(linked) / pairs)
  expect_identical(truth[groups$order], sort(truth))
  expect_output(print(groups), "100 nodes in 2 communities.* 1 +60 .* 2 +40 ")
})

test_that("a fit with its network gives the same, and the count can be given", {
  expect_identical(find_communities(x[100:1, 100:1], fit = groups$fit), groups)
  expect_identical(find_communities(x, 3L)$count, 3L)
  expect_invalid(find_communities(groups$fit), "as `fit`")
  expect_invalid(find_communities(x, fit = x), "must come from")
  expect_invalid(find_communities(x, 0L), "`count`")
  expect_invalid(find_communities(x, directde = TRUE), "`directde`")
})

test_that("igraph takes the labels as they are", {
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_adjacency_matrix(x, "undirected")
  found <- find_communities(graph, seed = 1L)$community
  expect_equal(as.vector(igraph::sizes(igraph::make_clusters(graph, found))), c(60, 40))
  expect_equal(igraph::modularity(graph, found), igraph::modularity(graph, truth))
})

test_that("each side has its own communities, and arcs go from row to column", {
  rectangle <- unname(x[, 11:100])
  sided <- find_communities(rectangle, seed = 1L)
  expect_identical(unname(sided$community), c(truth, truth[11:100] + 2L))
  expect_identical(sided$sides, c(0L, 0L, 1L, 1L))
  expect_output(print(sided), "2 on the second.* 3 +60 .* 4 +30 ")
  expect_true("Observed" %in% drawn_text(plot(sided, rectangle, colours = sided$community)))
  arcs <- x * outer(truth, truth, ">=")
  table <- find_communities(arcs, directed = TRUE, seed = 1L)$link_probabilities
  expect_equal(c(table[1L, 2L], table[2L, 1L]), c(0, mean(x[1:40, 41:100])))
})

test_that("the heat map has a key to the nodes' colours", {
  party <- stats::setNames(c("left", "right")[truth], rownames(x))
  for (shown in list(groups, groups$fit)) {
    expect_true(all(c("left", "right") %in% drawn_text(plot(shown, colours = rev(party)[-1L]))))
  }
  expect_identical(node_colours(groups$fit, rev(party)), node_colours(groups$fit, unname(party)))
  expect_true("(80,100]" %in% drawn_text(plot(groups, colours = 1:100)))
  expect_invalid(plot(groups, colours = 1:3), "`colours`")
})
