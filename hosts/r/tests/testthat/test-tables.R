# Tables as people have them: each gives the network that was meant, or says what it assumed.

pairs <- data.frame(one = c("alder", "birch", "alder", "cedar", "elm"),
                    other = c("birch", "cedar", "cedar", "elm", "fir"))
x <- two_blocks(30L)
edges <- edges_of(x)
size <- nrow(edges)
frame <- function(...) stats::setNames(data.frame(...), paste0("V", seq_len(ncol(data.frame(...)))))
visits <- data.frame(e1 = c(1, 0, 1, 0, 1), e2 = c(0, 1, 1, 0, 0), e3 = c(1, 1, 0, 1, 0),
                     row.names = c("alder", "birch", "cedar", "elm", "fir"))

test_that("row names are no nodes, whatever the reader calls them", {
  for (name in c("", "X", "V1", "...1", "Unnamed: 0", "Unnamed..0", "rn", "rowname")) {
    expect_read(stats::setNames(cbind(1:5, pairs), c(name, names(pairs))), 5, 5)
    numbered <- cbind(rev(seq_len(size)), edges)
    expect_read(stats::setNames(numbered, c(name, "giver", "taker")), 30, size)
  }
  twice <- read.csv(text = capture.output(write.csv(cbind(X = 1:5, pairs))))
  expect_read(twice, 5, 5)
  expect_read(cbind(id = 1:5, pairs), 5, 5, "columns \"one\" and \"other\"")
  expect_read(data.frame(id = seq_len(size), from_id = edges[[1L]], to_id = edges[[2L]]), 30, size)
})

test_that("a header that was read as a row is no edge", {
  for (row_names in c(TRUE, FALSE)) {
    named <- stats::setNames(pairs, c("from", "to"))
    text <- capture.output(write.csv(named, row.names = row_names))
    expect_read(read.csv(text = text, header = FALSE), 5, 5)
  }
  # As `data.table::fread()` gives a file of `write.csv()` that has only text.
  expect_read(frame(c(NA, 1:5), rbind(names(pairs), pairs)), 5, 5)
  expect_same_model(quiet_fit(frame(rbind(names(edges), edges))), quiet_fit(x))
  expect_warning(spelt <- degrees(frame(c("source", "007"), c("target", "7"))), "same number")
  expect_named(spelt, c("007", "7"))
})

test_that("a first column without repeats may still hold nodes", {
  expect_read(data.frame(X = 1:6, Y = c(2:6, 1L), weight = 7), 6, 6)
  expect_read(frame(1:6, c(2:6, 1L), c(1, 2, 3, 1, 2, 3)), 6, 6)
})

test_that("spaces around a name are no part of it", {
  text <- "from,to\nalder, birch\nbirch ,cedar\ncedar,\talder\u00a0"
  for (factors in c(FALSE, TRUE)) {
    padded <- read.csv(text = text, stringsAsFactors = factors)
    expect_equal(degrees(padded), c(alder = 2, birch = 2, cedar = 2))
  }
  expect_read(table(padded), 3, 3)
  expect_read(as.matrix(data.frame(from = 9:11, to = c("9", "9", "10"))), 3, 2)
  expect_read(padded, 4, 3, nodes = c(" alder", "birch", "cedar", "elm"))
  fit <- quiet_fit(padded)
  expect_identical(predict(fit, padded), predict(fit, cbind(1:3, c(2, 3, 1))))
  expect_equal(missing_cell(data.frame(from = c("a", "b"), to = c("b", " "))), c(2, 2))
  expect_read(data.frame(from = c("Zo\xeb", "a"), to = c("b", " Zo\xeb")), 3, 2)
  twins <- `dimnames<-`(1 - diag(3L), rep(list(c("a", "b", " a")), 2L))
  expect_read(twins, 3, 3, "named \"a\" but for spaces")
})

test_that("a row whose weight or count is 0 is no edge, and keeps its nodes", {
  long <- as.data.frame(as.table(`dimnames<-`(x, list(1:30, 1:30))))
  expect_same_model(quiet_fit(long), quiet_fit(x))
  for (name in c("weight", "Count", "n", "N", "value")) {
    for (weights in list(c(1, 2, 0, 1, 0), c("1", "2", "0", "1", "0.0"), c(1, -1, 0, 1, 0) != 0)) {
      expect_read(`[[<-`(pairs, name, value = weights), 5, 3)
    }
  }
  expect_read(cbind(from = 1:4, to = 2:5, weight = c(0, 1, -1, 0)), 5, 2)
  fit <- quiet_fit(x)
  links <- data.frame(from = "new", to = 1:3, weight = c(1, 0, 1))
  expect_identical(place_nodes(fit, links), place_nodes(fit, list(new = c(1, 3))))
})

test_that("zeros that may not mean absence are edges, and that is said", {
  expect_read(frame(pairs, c(1, 1, 0, 1, 0)), 5, 5, "column \"V3\" is zero in 2 rows")
  expect_read(cbind(pairs, weight = c(-1, -2, 0, 1, 2)), 5, 5, "more are negative")
  expect_read(cbind(pairs, time = 0:4), 5, 5)
  expect_read(frame(pairs, 1:5), 5, 5)
  expect_match(quiet_fit(cbind(pairs, score = 0:4))$warnings, "\"score\" is zero", all = FALSE)
  skip_if_not_installed("igraph")
  expect_read(igraph::graph_from_data_frame(cbind(pairs, Freq = 0:4)), 5, 5, "zero for 1 edge")
})

test_that("a missing weight is an edge unless missing values are read as zero", {
  unsure <- cbind(pairs, weight = c(1, NA, 1, 1, 1))
  expect_read(unsure, 5, 5, "missing in 1 row")
  expect_equal(quiet_fit(unsure, na = "zero")[c("edges", "missing")], list(edges = 4, missing = 1))
  expect_read(as.data.frame(as.table(`diag<-`(x[1:20, 1:20], NA))), 20, sum(x[1:20, 1:20]) / 2)
})

test_that("a time or a relation word among the first two columns is passed over", {
  expect_read(data.frame(t = 1:5 * 20, i = c(1, 2, 3, 3, 4), j = c(2, 3, 1, 4, 1)), 4, 5)
  expect_read(data.frame(year = 2001:2005, p1 = pairs$one, p2 = pairs$other), 5, 5)
  expect_read(data.frame(subject = pairs$one, verb = c("knows", "owes")[c(1, 1, 2, 1, 2)],
                         object = pairs$other), 5, 5)
  for (when in list(as.Date("2020-01-01") + 1:5, 1:5 / 8, as.POSIXct("2020-01-01") + 1:5)) {
    expect_read(cbind(when, pairs), 5, 5, "columns \"one\" and \"other\", which look more")
  }
  expect_read(frame(pairs$one, "pp", pairs$other), 5, 5, "columns \"V1\" and \"V3\", which")
  expect_read(cbind(pairs[1L], relation = letters[1:5], pairs[2L]), 5, 5, "\"one\" and \"other\"")
})

test_that("a long list of contacts is known by its values", {
  contacts <- edges[rep(seq_len(size), 5L), ] + 1000
  status <- c("nurse", "patient")
  timed <- frame(20 * seq_len(5L * size), contacts, status[1 + contacts[[1L]] %% 2],
                 status[1 + contacts[[2L]] %% 2])
  expect_read(timed, 30, size, "columns \"V2\" and \"V3\", which")
  expect_read(timed[-1L], 30, size)
})

test_that("the first two columns stand where they could be right, with a warning", {
  expect_read(frame(1:5 * 20, c(1, 2, 3, 3, 4), c(2, 3, 1, 4, 1)), 9, 5, "may be in \"V2\" and")
  clubs <- data.frame(member = pairs$one, club = c("p", "q", "p", "q", "p"), sponsor = pairs$other)
  expect_read(clubs, 6, 4, "may be in \"member\" and \"sponsor\"")
  expect_read(data.frame(guest = pairs$one, day = 1:5, bill = 11:15), 9, 5, "\"day\" may not hold")
})

test_that("weights, times and labels after the ends raise no doubt", {
  set.seed(1)
  for (extra in list(sample(5L, size, TRUE), sample(30L, size, TRUE), runif(size), "friend")) {
    expect_read(frame(edges, extra), 30, size)
  }
})

test_that("a two-mode table gives both sides", {
  text <- capture.output(write.csv(visits))
  forms <- list(visits, visits == 1, visits * 1:5, read.csv(text = text),
                cbind(id = 11:15, `rownames<-`(visits, NULL)))
  for (form in forms) expect_read(as.data.frame(form), 8, 8, "read as a two-mode table")
  expect_read(stats::setNames(visits, c("u", "v", "w")), 8, 8, "two-mode table")
  expect_read(visits[1:2], 7, 5, "two-mode table")
  expect_read(as.table(as.matrix(visits)), 8, 8)
  expect_read(as.matrix(visits[1:3, ]), 6, 6)
  expect_equal(suppressWarnings(degrees(visits))[c("elm", "e1")], c(elm = 1, e1 = 3))
  shared <- stats::setNames(visits, c("birch", "gorse", "elm"))
  expect_read(shared, 6, 7, "one name as one node")
})

test_that("a table that may be two-mode is refused or doubted", {
  expect_invalid(fit_graphon(`rownames<-`(visits, NULL)), "two-mode")
  expect_invalid(fit_graphon(visits[1:3, ]), "two-mode")
  headless <- capture.output(write.csv(x, row.names = FALSE))[-1L]
  expect_invalid(fit_graphon(read.csv(text = headless)), "header = FALSE")
  expect_warning(degrees(visits + 1:5), "could be a two-mode table")
  ratings <- data.frame(user = c(1, 1, 2, 3), item = c(1, 2, 3, 1))
  expect_read(ratings, 3, 3, "\"user\" and \"item\" were read as numbers of one set")
  expect_read(table(ratings), 3, 3, "one set of nodes")
  expect_read(stats::setNames(ratings, c("user1", "user2")), 3, 3)
})

test_that("a small square that could list edges is doubted", {
  expect_read(cbind(c(1, 2), c(3, 4)), 2, 1, "list of edges")
  expect_read(rbind(c(0, 1, 5), c(1, 2, 1), c(3, 4, 2)), 3, 3, "list of edges")
  expect_read(5 - 5 * diag(3L), 3, 3)
})

test_that("statnet's lists of edges keep their size and names", {
  skip_if_not_installed("network")
  for (count in 0:4) {
    net <- network::network.initialize(6L, directed = FALSE)
    if (count > 0L) net <- network::add.edges(net, seq_len(count), seq_len(count) + 1L)
    network::network.vertex.names(net) <- letters[1:6]
    net <- network::set.edge.attribute(net, "kind", "friend")
    forms <- list(network::as.edgelist(net), as.matrix(net, matrix.type = "edgelist"),
                  network::as.edgelist(net, "kind"), network::as.edgelist(net, output = "tibble"))
    for (form in forms) expect_identical(degrees(form), degrees(net))
  }
  expect_read(network::as.edgelist(net), 9, 4, nodes = 9L)
})

test_that("a missing diagonal is no error", {
  blank <- `diag<-`(x, NA)
  sparse <- Matrix::Matrix(blank, sparse = TRUE)
  written <- function(mark) read.csv(text = capture.output(write.csv(blank, na = mark)))
  forms <- list(blank, blank > 0, sparse, as(sparse, "TsparseMatrix"), written(""), written("-"))
  for (form in forms) expect_same_model(quiet_fit(form), quiet_fit(x))
  blank[7L, 9L] <- NA
  expect_equal(missing_cell(blank), c(7, 9))
  expect_equal(missing_cell(Matrix::Matrix(blank, sparse = TRUE)), c(7, 9))
})

test_that("published tables are read as their readers give them", {
  cacti <- shared_file("lopho_network.csv")
  expect_read(read.csv(cacti, check.names = FALSE), 21, 52)
  expect_read(read.table(shared_file("ca-GrQc.txt")), 5242, 14484)
  school <- read.csv(shared_file("sp_school_day1_edges.csv"), header = FALSE, skip = 1L)
  expect_read(school, 236, 5899, "column \"V4\" is zero")
})
