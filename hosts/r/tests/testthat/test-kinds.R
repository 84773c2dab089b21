# Fits of directed, bipartite, partly observed and repeated networks, and their uses.

draw <- function(chance) (runif(length(chance)) < chance) * 1 + 0 * chance
clamped <- function(p) pmin(pmax(p, 0), 1)

set.seed(1)
block <- rep(1:2, c(30L, 50L))
flow <- `diag<-`(rbind(c(0.1, 0.8), c(0.05, 0.4))[block, block], 0)
arcs <- `dimnames<-`(draw(flow), rep(list(paste0("n", 1:80)), 2L))
taste <- rbind(c(0.8, 0.1), c(0.1, 0.6))[block, rep(1:2, c(20L, 30L))]
ratings <- draw(taste)
directed <- quiet_fit(arcs, directed = TRUE)
sided <- quiet_fit(ratings)
rows <- 1:80
columns <- 81:130

test_that("a directed fit tells the two ways apart", {
  p <- fitted(directed)
  expect_lt(mean((p - flow)^2), 0.005)
  formula <- directed$components %*% (directed$eigenvalues * t(directed$receiving))
  expect_equal(p, `diag<-`(clamped(formula), 0))
  expect_equal(predict(directed, cbind(c("n1", "n80"), c("n80", "n1"))), c(p[1L, 80L], p[80L, 1L]))
  expect_equal(expected_edges(directed), sum(p), tolerance = 1e-3)
  expect_equal(heat_map(directed, 80L, arcs),
               unname(arcs[directed$order, directed$receiving_order]), ignore_attr = TRUE)
  links <- missing_links(directed, arcs[80:1, 80:1], Inf)
  expect_equal(links$probability, sort(p[arcs == 0 & row(p) != col(p)], TRUE))
  expect_equal(links$probability, p[as.matrix(links[1:2])])
  expect_output(print(directed), sprintf("directed, 80 nodes, %s arcs", big(sum(arcs))))
})

test_that("an undirected fit names the option only if directions were lost", {
  expect_warning(fit_graphon(arcs), "directed", class = "lrgraphon_one_way_edges")
  skip_if_not_installed("igraph")
  twice <- igraph::graph_from_edgelist(which(arcs != 0, arr.ind = TRUE), directed = FALSE)
  expect_silent(fit_graphon(twice))
})

test_that("a bipartite fit links only across, and takes rows and columns as pairs", {
  p <- fitted(sided)
  expect_lt(mean((p[rows, columns] - taste)^2), 0.005)
  expect_true(all(p[rows, rows] == 0) && all(p[columns, columns] == 0))
  expect_identical(sided$sides, rep(0:1, c(80L, 50L)))
  expect_equal(predict(sided, cbind(1:2, 3:4)), p[cbind(1:2, 83:84)])
  expect_equal(predict(sided, c("R:3", "L:1")), p[1L, 83L])
  listed <- unname(which(ratings != 0, arr.ind = TRUE))
  expect_same_model(quiet_fit(listed, bipartite = TRUE), sided)
  best <- sort(p[rows, columns][ratings == 0], TRUE)[1:5]
  prefixed <- cbind(paste0("L:", listed[, 1L]), paste0("R:", listed[, 2L]))
  whole <- rbind(cbind(diag(0, 80L), ratings), matrix(0, 50L, 130L))
  for (form in list(ratings, Matrix::Matrix(ratings, sparse = TRUE), listed, prefixed, whole)) {
    expect_equal(missing_links(sided, form, 5L)$probability, best)
  }
  expect_invalid(missing_links(sided, 1 - diag(130L)), "\"L:2\" and \"L:1\" are linked")
  expect_output(print(sided), "bipartite, 80 \\+ 50 nodes")
})

test_that("numbers and rectangles are not matched to the wrong nodes", {
  named <- quiet_fit(`dimnames<-`(ratings, list(paste0("r", rows), paste0("c", columns))))
  expect_warning(predict(named, c(2, 3)), class = "lrgraphon_ambiguous_node")
  expect_identical(expect_silent(predict(named, c(2, 83))), predict(sided, c(2, 3)))
  skip_if_not_installed("igraph")
  graph <- igraph::make_bipartite_graph(rep(c(TRUE, FALSE), c(50L, 80L)), t(
    which(ratings != 0, arr.ind = TRUE) + rep(c(50L, 0L), each = sum(ratings))
  ))
  fit <- quiet_fit(graph)
  expect_identical(missing_links(fit, ratings), missing_links(fit, graph))
})

test_that("new nodes join a side, or send or receive", {
  new_rows <- predict(sided, ratings[c(1L, 80L), ], type = "new_nodes")
  expect_lt(mean(abs(new_rows[, columns] - taste[c(1L, 80L), ])), 0.15)
  expect_true(all(new_rows[, rows] == 0))
  expect_equal(place_nodes(sided, which(ratings[, 1L] != 0), side = 1L),
               place_nodes(sided, t(ratings[, 1L])))
  expect_invalid(place_nodes(sided, 1:3), "which side")
  expect_invalid(place_nodes(sided, c("L:1", "R:1")), "own side")
  sent <- predict(directed, t(arcs[1L, ]), type = "new_nodes", side = 0L)
  received <- predict(directed, t(arcs[, 1L]), type = "new_nodes", side = 1L)
  expect_lt(max(mean(abs(sent - flow[1L, ])), mean(abs(received - flow[, 1L]))), 0.15)
  expect_invalid(place_nodes(directed, "n1"), "needs `side")
})

test_that("draws keep their kind", {
  mean_draw <- function(fit) Reduce(`+`, lapply(simulate(fit, 100L, 1L), as.matrix)) / 100
  for (fit in list(directed, sided)) expect_lt(mean(abs(mean_draw(fit) - fitted(fit))), 0.05)
  expect_true(all(mean_draw(sided)[rows, rows] == 0))
  expect_identical(quiet_fit(simulate(sided)[[1L]])[c("sides", "node_names")],
                   sided[c("sides", "node_names")])
  expect_identical(tabulate(attr(simulate(sided, nodes = 26L)[[1L]], "sides") + 1L), c(16L, 10L))
})

test_that("motifs are those of the kind", {
  observed <- motif_densities(arcs, directed = TRUE)
  expect_equal(observed[["reciprocity"]], sum(arcs * t(arcs)) / sum(arcs))
  shared <- tcrossprod(ratings)[upper.tri(diag(80L))]
  expect_equal(motif_densities(ratings)[c("edge", "four_cycle", "triangle")], c(
    edge = mean(ratings), four_cycle = mean(choose(shared, 2)) / choose(50, 2), triangle = NA
  ))
  motifs <- summary(directed, arcs)$motifs
  expect_equal(motifs[, "fitted"], motifs[, "observed"], tolerance = 0.1)
  expect_output(print(summary(sided, ratings)), "left out.*column_two_star")
})

test_that("the graphon's first argument runs over the rows", {
  u <- (1:200 - 0.5) / 200
  expect_equal(sd(rowMeans(outer(u, u, graphon(directed)))), sd(rowMeans(flow)), tolerance = 0.3)
  expect_equal(mean(outer(u, u, graphon(sided))), mean(ratings), tolerance = 0.05)
})

test_that("each kind is drawn with its network beside it", {
  text <- drawn_text(plot(directed, network = arcs))
  expect_true(all(c("Observed", "senders in order") %in% text))
  expect_true(all(c("Observed", "v (side 1)") %in% drawn_text(plot(sided, network = ratings))))
})

x <- two_blocks(120L, named = TRUE)
first <- seq_len(120L) <= 48L
truth <- `diag<-`(ifelse(outer(first, first, "=="), 0.7, 0.1), 0)

test_that("unobserved pairs are neither edges nor non-edges", {
  set.seed(2)
  pairs <- which(upper.tri(x) & (runif(length(x)) < 0.4 | row(x) == 1L), arr.ind = TRUE)
  partial <- replace(x, rbind(pairs, pairs[, 2:1]), NA)
  fit <- quiet_fit(partial, na = "unobserved")
  expect_equal(fit$unobserved, nrow(pairs))
  expect_equal(mean(predict(fit, pairs)), mean(truth[pairs]), tolerance = 0.05)
  expect_gt(min(fitted(fit)[1L, -1L]), 0)
  expect_same_model(quiet_fit(x, unobserved = pairs), fit)
  expect_identical(missing_links(fit, x, unobserved = pairs), missing_links(fit, partial))
  expect_output(print(fit), paste("unobserved pairs:", big(nrow(pairs))))
  expect_true(anyNA(heat_map(fit, 120L, partial)))
  expect_true("Graphon" %in% drawn_text(plot(fit, network = partial)))
})

test_that("several networks give their common probabilities", {
  days <- lapply(1:6, two_blocks, nodes = 120L, named = TRUE)
  squared_error <- function(fit) mean((fitted(fit) - truth)^2)
  alone <- vapply(days, function(day) squared_error(quiet_fit(day)), 0)
  days[[2L]] <- days[[2L]][120:2, 120:2]
  fit <- expect_silent(fit_graphon(days, seed = 1L))
  expect_equal(fit[c("networks", "unobserved")], list(networks = 6, unobserved = 119))
  # Within a block, the six networks' share of links has a standard error of 0.006 or less.
  expect_lt(mean(abs(fitted(fit) - truth)), 0.012)
  # One day can be lucky, so the mark is the mean error of all six, which their average never
  # exceeds.
  expect_lt(squared_error(fit), mean(alone))
  expect_output(print(summary(fit, days)), "120 nodes, .* in 6 networks")
  never <- Reduce(`+`, lapply(days[-2L], `[`, -1L, -1L), days[[2L]][119:1, 119:1]) == 0
  links <- missing_links(fit, days, 20L)
  expect_true(all(never[as.matrix(links[links$from != "node 1", 1:2])]))
  expect_warning(fit_graphon(list(x, 1 - x)), class = "lrgraphon_networks_differ")
})

test_that("what cannot be fitted is refused by name", {
  expect_invalid(fit_graphon(ratings, method = "moments"), "bipartite")
  expect_invalid(fit_graphon(arcs, method = "moments", directed = TRUE), "directed")
  expect_invalid(fit_graphon(list(x, x), method = "moments"), "several")
  expect_invalid(fit_graphon(x, method = "moments", unobserved = 1:2), "unobserved")
  expect_invalid(fit_graphon(x * NA, na = "unobserved"), "every pair is unobserved")
  expect_invalid(fit_graphon(list(x[1:9, 1:9], x[-(1:9), -(1:9)])), "no node in common")
  expect_invalid(fit_graphon(ratings[0L, ]), "one side")
  for (small in list(ratings[1L, , drop = FALSE], 0 * ratings)) {
    expect_true(all(is.finite(fitted(quiet_fit(small)))))
  }
})

test_that("a table still has the moments and the odd ranks that release 1 gave it", {
  table <- as.table(`dimnames<-`(ratings, list(rows, columns)))
  for (options in list(list(method = "moments"), list(rank = 3L))) {
    fit <- do.call(quiet_fit, c(list(table), options))
    expect_match(fit$warnings, "as one set", all = FALSE)
    expect_same_model(fit, do.call(quiet_fit, c(list(table, bipartite = FALSE), options)))
    expect_invalid(do.call(quiet_fit, c(list(table, bipartite = TRUE), options)), "bipartite")
  }
})

test_that("every kind has a largest component", {
  padded <- function(x) as.matrix(Matrix::bdiag(1 - diag(2L), x))
  fit <- quiet_fit(padded(arcs), directed = TRUE, largest_component = TRUE)
  expect_same_model(fit, directed)
  expect_equal(missing_links(fit, padded(arcs))$probability, missing_links(directed, arcs)[[3L]])
  fit <- quiet_fit(padded(ratings), largest_component = TRUE)
  expect_same_model(fit, sided)
  expect_identical(predict(fit, c(3, 4)), predict(sided, c(1, 2)))
  expect_equal(missing_links(fit, padded(ratings))[[3L]], missing_links(sided, ratings)[[3L]])
  expect_same_model(
    quiet_fit(list(padded(x), padded(x)), unobserved = cbind(1:3, 4), largest_component = TRUE),
    quiet_fit(list(x, x), unobserved = 1:2)
  )
})

test_that("an edited kind gives an error", {
  edits <- list(list(kind = "signed"), list(kind = "bipartite"), list(receiving = NULL),
                list(receiving_order = 1L), list(receiving = NaN * directed$receiving))
  for (edit in edits) {
    expect_error(fitted(modifyList(directed, edit)), class = "lrgraphon_invalid_fit")
  }
  expect_error(fitted(modifyList(sided, list(sides = 1:130))), class = "lrgraphon_invalid_fit")
})

test_that("every kind passes through the model file, to and from the command", {
  skip_if_not_installed("jsonlite")
  partial <- quiet_fit(list(x, x[-1L, -1L]), unobserved = c(2, 3))
  for (fit in list(directed, sided, partial, quiet_fit(0 * arcs, directed = TRUE))) {
    expect_identical(read_graphon(write_graphon(fit, tempfile())), fit)
  }
  for (case in list(list(directed, arcs, "--directed"), list(sided, ratings, "--bipartite"))) {
    answer <- run_command("predict", write_graphon(case[[1L]], tempfile()), "--pairs",
                          csv_file(missing_links(case[[1L]], NULL)[1:2]))
    expect_equal(read.csv(text = answer)$probability, missing_links(case[[1L]], NULL)$probability)
    model <- tempfile()
    run_command("fit", market_file(case[[2L]]), case[[3L]], "--seed", 1, "-o", model)
    expect_identical(unname(fitted(read_graphon(model))), unname(fitted(case[[1L]])))
  }
})
