# Networks as the packages of survey takers and social scientists hold them.

ring <- function(size, step = 1L) {
  x <- matrix(0, size, size)
  x[cbind(seq_len(size), (seq_len(size) + step - 1L) %% size + 1L)] <- 1
  pmax(x, t(x))
}

sizes <- function(...) unname(unlist(quiet_fit(...)[c("nodes", "edges", "networks")]))

# The packages' own constructors make just these attributes.
labelled <- function(values, labels, ...) {
  structure(values, labels = labels, ..., class = c("haven_labelled", "vctrs_vctr", typeof(values)))
}

test_that("a stack of networks lies along its first axis, as in sna, or along its last", {
  for (count in c(1L, 2L, 7L, 9L)) {
    days <- lapply(seq_len(count), function(day) ring(7L, 1L + day %% 3L))
    last <- array(unlist(days), c(7L, 7L, count))
    expect_same_model(quiet_fit(last), quiet_fit(days))
    expect_same_model(quiet_fit(aperm(last, c(3L, 1L, 2L))), quiet_fit(days))
  }
  looped <- aperm(replicate(2L, ring(6L) + diag(6L)), c(3L, 1L, 2L))
  expect_match(capture_warnings(fit_graphon(looped)), "asplit", all = FALSE)
  expect_equal(sizes(`dimnames<-`(looped, list(NULL, letters[1:6], letters[1:6]))), c(6, 12, 2))
})

test_that("rectangles stay along the last axis, even if they are as many as their columns", {
  visits <- replicate(3L, 1 - diag(1, 5L, 3L))
  named <- `dimnames<-`(visits, list(letters[1:5], LETTERS[1:3], 2001:2003))
  expect_equal(sizes(named), c(8, 36, 3))
  expect_equal(sizes(visits, bipartite = TRUE), c(8, 36, 3))
})

test_that("sna's list of edges keeps its size, its names and its missing values", {
  edges <- structure(cbind(snd = 1:3, rec = 2:4, val = c(1, NA, 2)), n = 5L, vnames = letters[1:5])
  fit <- quiet_fit(edges, directed = TRUE, na = "unobserved")
  expect_equal(fit[c("node_names", "edges", "unobserved")],
               list(node_names = letters[1:5], edges = 2, unobserved = 1))
})

test_that("haven's labels name the nodes if both ends have them", {
  # Stata's `encode` numbers each column apart.
  apart <- list2DF(list(
    from = labelled(c(1, 1, 2), c(Ann = 1, Bo = 2)), to = labelled(c(1, 2, 2), c(Bo = 1, Cy = 2)),
    weight = labelled(c(1, 2, 0), c(never = 0, weekly = 1, daily = 2))
  ))
  expect_equal(degrees(apart), c(Ann = 2, Bo = 1, Cy = 1))
  expect_identical(predict(quiet_fit(apart), apart),
                   predict(quiet_fit(apart), cbind(c("Ann", "Ann", "Bo"), c("Bo", "Cy", "Cy"))))
  one_end <- list2DF(list(from = labelled(c(1e5, 2), c(Ann = 1e5, Bo = 2)), to = c(2, 3)))
  expect_equal(degrees(one_end), c(`2` = 2, `3` = 1, `100000` = 1))
  namesakes <- c(Ann = 1, Ann = 2, Bo = 3)
  expect_read(list2DF(list(from = labelled(1:2, namesakes), to = labelled(2:3, namesakes))), 3, 2)
})

test_that("a code for a missing answer is no node", {
  for (to in list(labelled(c(2, 99, 1), c(none = 99), na_values = 99),
                  labelled(c(2, 98, 1), NULL, na_range = c(90, 99)))) {
    survey <- list2DF(list(from = 1:3, to = to))
    expect_equal(missing_cell(survey), c(2, 2))
    expect_read(survey, 3, 2, na = "zero")
  }
})

test_that("a graph's missing weight is doubted, no edge or unobserved", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("network")
  weights <- c(1, NA, 2, 1, 1, 3)
  graphs <- list(
    igraph::set_edge_attr(igraph::make_ring(6L), "weight", value = weights),
    network::set.edge.attribute(network::network(ring(6L), directed = FALSE), "weight", weights)
  )
  for (graph in graphs) {
    expect_read(graph, 6, 6, "missing")
    expect_read(graph, 6, 5, na = "zero")
    expect_equal(quiet_fit(graph, na = "unobserved")[c("edges", "unobserved")],
                 list(edges = 5, unobserved = 1))
  }
})

test_that("ids that a double has rounded are doubted, and as text they stay whole", {
  text <- "from,to\n910000000000000003,910000000000005000\n910000000000000040,910000000000005000"
  expect_read(read.csv(text = text), 2, 1, "rounded.*as text")
  expect_read(read.csv(text = text, colClasses = "character"), 3, 2)
})

test_that("a name is one node in any encoding and either Unicode form", {
  name <- "Ren\u00e9e"
  forms <- c(name, "Rene\u0301e", iconv(name, "UTF-8", "latin1"), "Ren\xe9e")
  x <- data.frame(from = forms, to = c("Olu", "Pia", "Sam", "Tom"))
  expect_identical(degrees(x)[[name]], 4)
  fit <- quiet_fit(x)
  expect_identical(predict(fit, cbind(forms, "Olu")), rep(predict(fit, c(name, "Olu")), 4L))
})

test_that("a survey's columns of choices are all read", {
  x <- data.frame(child = c("ida", "jon", "kim", "lev", "mia", "ned"),
                  pal1 = c("jon", "kim", "lev", "mia", "ned", "ida"),
                  pal2 = c("kim", "mia", "ned", "jon", "ida", "lev"))
  expect_equal(sizes(x, directed = TRUE), c(6, 12, 1))
})

test_that("the receiver's column may come first", {
  x <- data.frame(post = c("b", "c", "d", "c"), pre = c("a", "a", "a", "b"))
  expect_equal(sizes(x, directed = TRUE, unobserved = c("a", "c")), c(4, 3, 1))
})

test_that("lists, matrices and times in other columns are passed over", {
  x <- data.frame(from = c("a", "b"), to = c("b", "c"), notes = I(list(1:3, "x")), at = I(diag(2L)))
  x$when <- as.POSIXlt("2020-01-01") + 1:2
  expect_read(x, 3, 2)
  stamps <- .POSIXct(seq_len(most_named_times + 1L), "UTC")
  contacts <- data.frame(stamps, i = "a", j = rep_len(c("b", "c"), length(stamps)))
  expect_read(contacts, 3, 2, "columns \"i\" and \"j\", which look more")
})

test_that("dates can be nodes", {
  shifts <- data.frame(from = c("Ann", "Bo"), to = as.Date("2020-01-31"))
  expect_identical(quiet_fit(shifts, bipartite = TRUE)$node_names, c("Ann", "Bo", "2020-01-31"))
})

test_that("every function can be told how to read a table, and the summary says what was read", {
  x <- cbind(site = "north", edges_of(two_blocks(30L)), score = 1)
  names(x)[2:3] <- c("plant", "insect")
  x$score[1:9] <- 0.1
  reading <- list(columns = c("plant", "insect"), weight = "score", min_weight = 0.5)
  with_reading <- function(use, ...) do.call(use, c(list(...), reading))
  strong <- x[-(1:9), 2:3]
  fit <- with_reading(quiet_fit, x)
  expect_same_model(fit, quiet_fit(strong))
  expect_output(print(summary(fit)), "\"plant\" and \"insect\".*\"score\".*\"site\"")
  expect_identical(with_reading(missing_links, fit, x), missing_links(fit, strong))
  expect_identical(with_reading(motif_densities, x), motif_densities(strong))
  expect_same_model(with_reading(find_communities, x, seed = 1L)$fit, fit)
  expect_silent(drawn_text(with_reading(plot, fit, network = x, main = "Visits")))
})
