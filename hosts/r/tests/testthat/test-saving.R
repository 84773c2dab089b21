# Saved fits and model files open in every later release, and pass to and from the command.

skip_if_not_installed("jsonlite")
x <- two_blocks(40L)
names <- c("007", "a \"b\"", "tab\there", "back\\slash", "Zo\u00eb", "\u6771\u4eac", "NA", 8:40)
named <- `dimnames<-`(x, list(names, names))

reopened <- function(fit) read_graphon(write_graphon(fit, tempfile()))

edited <- function(pattern, replacement, file = "model-v1.json") {
  path <- tempfile()
  text <- paste(readLines(file), collapse = "\n")
  writeLines(sub(pattern, replacement, text, perl = TRUE, useBytes = TRUE), path, useBytes = TRUE)
  path
}

# Never write fits-v1.rds or fits-v2.rds again: they stand for the fits that users have saved.
test_that("fits that release 1 saved open, and give what they gave", {
  for (saved in readRDS("fits-v1.rds")) {
    fit <- saved$fit
    expect_equal(fitted(fit)[1:3, ], saved$fitted)
    expect_output(print(summary(fit)), "30 nodes, 178 edges")
    expect_equal(nrow(missing_links(fit, NULL, 4L)), 4L)
    expect_identical(dim(simulate(fit)[[1L]]), c(30L, 30L))
    expect_equal(unclass(reopened(fit))[names(fit)], unclass(fit), tolerance = 0)
  }
})

test_that("format 1 opens whole, and is written back as it was", {
  fit <- read_graphon("model-v1.json")
  expect_identical(fit$eigenvalues[1L], 0.43781848268708506)
  expect_identical(fit$node_names[c(2L, 23L)], c("Chlo\u00e9", "007"))
  expect_identical(c(fit$order[1:2], fit$reference), c(3L, 4L, 1L))
  expect_equal(predict(fit, c("Ada", "007")), sum(fit$eigenvalues * fit$components[1L, ]^2))
  expect_output(print(summary(fit)), "24 nodes, 113 edges")
  frozen <- jsonlite::read_json("model-v1.json")
  expect_equal(jsonlite::read_json(write_graphon(fit, tempfile()))[names(frozen)], frozen,
               tolerance = 0)
})

test_that("fits of the other kinds that release 2 saved open too", {
  for (saved in readRDS("fits-v2.rds")) {
    expect_equal(fitted(saved$fit)[1:3, ], saved$fitted)
    expect_output(print(summary(saved$fit)), "(30|14 \\+ 16) nodes")
    expect_identical(unclass(reopened(saved$fit))[names(saved$fit)], unclass(saved$fit))
  }
})

test_that("the frozen bipartite and directed files open whole", {
  sided <- read_graphon("model-v1-bipartite.json")
  expect_equal(predict(sided, cbind("Ann", c("lunch", "Bo"))), c(0.75, 0))
  directed <- read_graphon("model-v2-directed.json")
  expect_equal(predict(directed, rbind(c("grass", "hare"), c("hare", "grass"))), c(0.75, 0))
  for (path in c("model-v1-bipartite.json", "model-v2-directed.json")) {
    frozen <- jsonlite::read_json(path)
    written <- jsonlite::read_json(write_graphon(read_graphon(path), tempfile()))
    expect_equal(written[names(frozen)], frozen, tolerance = 0)
  }
  damage <- list(
    c("bipartite", "signed", "unknown kind"), c("bipartite", "undirected", "it has sides"),
    c("\\[0,1,0", "[0,2,0", "sides"), c("\\[2,0,3", "[3,0,2", "side 0 before side 1")
  )
  for (case in damage) {
    path <- edited(case[1L], case[2L], "model-v1-bipartite.json")
    expect_error(read_graphon(path), case[3L], class = "lrgraphon_invalid_fit")
  }
})

test_that("a fit returns from its file identical", {
  apart <- rbind(edges_of(x) * 10L, c(1L, 2L))
  fits <- list(
    quiet_fit(named), quiet_fit(named, 1L), quiet_fit(0 * named), quiet_fit(named, NULL, "moments"),
    quiet_fit(0 * named, NULL, "moments"), quiet_fit(named, 2L, "moments", counts = "sampled"),
    quiet_fit(apart, largest_component = TRUE, seed = 2^53 - 1),
    quiet_fit(named[1, 1, drop = FALSE])
  )
  for (fit in fits) expect_identical(reopened(fit), fit)
  unnamed <- quiet_fit(x)
  expect_identical(missing_links(reopened(unnamed), x), missing_links(unnamed, x))
})

test_that("doubles of every size return exactly", {
  fit <- quiet_fit(named, 2L)
  set.seed(1)
  fit$components[] <- rnorm(80L) * 10^sample(-320:10, 80L)
  expect_identical(reopened(fit)$components, fit$components)
})

test_that("the command predicts from R's file, and R from the command's", {
  fit <- quiet_fit(named)
  answer <- run_command("predict", write_graphon(fit, tempfile()), "--matrix", "--json")
  answer <- jsonlite::fromJSON(`Encoding<-`(answer, "UTF-8"))
  expect_identical(answer$node_names, names)
  expect_identical(answer$probabilities, unname(fitted(fit)))

  network <- tempfile()
  write.csv(edges_of(x), network, row.names = FALSE)
  for (method in c("refined", "moments")) {
    model <- tempfile()
    run_command("fit", network, "--seed", 1, "--method", method, "-o", model)
    ours <- quiet_fit(edges_of(x), method = method)
    # The command counts an edge that is listed once as one-way.
    ours$one_way <- ours$edges
    expect_equal(read_graphon(model), ours, tolerance = 0)
  }
})

test_that("the required fields suffice, and unknown ones are skipped", {
  path <- tempfile()
  writeLines('{"format_version": 1, "nodes": 2, "rank": 1, "eigenvalues": [0.5], "later": {},
              "node_names": ["a", "b"], "components": [[1], [0.5]]}', path)
  fit <- read_graphon(path)
  expect_identical(predict(fit, c("a", "b")), 0.25)
  expect_output(print(summary(fit, 1 - diag(2L))), "Network +2 nodes\n")
  expect_identical(reopened(fit), fit)
  expect_identical(read_graphon(edited("^", "\ufeff")), read_graphon("model-v1.json"))
})

test_that("a rank above 32 is read and written as version 2", {
  for (version in 1:2) {
    path <- tempfile()
    write_graphon(read_graphon(sprintf("model-v%d.json", version)), path)
    expect_identical(jsonlite::read_json(path)$format_version, version)
  }
  expect_identical(predict(read_graphon(path), c("n65", "n66")), 0.5)
})

test_that("a seed of 64 bits keeps its digits", {
  fit <- reopened(read_graphon(edited("\"seed\": 0", "\"seed\": 18446744073709551615")))
  expect_identical(fit$seed, "18446744073709551615")
  expect_output(print(summary(fit, x[1:24, 1:24])), "observed")
})

test_that("a damaged or newer file is refused with its cause", {
  damage <- list(
    c("(?s).*", "", "is empty"), c("(?s).*", "a,b", "not a model file"),
    c("(?s)\"order.*", "", "ends early"), c("version\": 1", "version\": 0", "format_version 0"),
    c("\"rank\": 2,", "", "lacks rank"), c("\"rank\": 2", "\"rank\": \"2\"", "rank has the wrong"),
    c("\"nodes\": 24", "\"nodes\": 25", "node_names has length 24"),
    c("\"rank\": 2", "\"rank\": 3", "eigenvalues has length 2"),
    c("\"Dai\"", "\"Ada\"", "two nodes have the name"), c("\"Dai\"", "7", "node_names holds"),
    c("1.3024832716063737,", "", "differ in length"), c("1.3024832716063737", "null", "no number"),
    c("1.3024832716063737", "true", "no number"), c("1.3024832716063737", "1e999", "finite"),
    c("0.351322069024052", "null", "eigenvalues"), c("\\[2,3,", "[3,3,", "order"),
    c("\\[2,3,", "[2.5,3,", "order"), c("0.2891194394649539,", "", "noise_edge")
  )
  for (case in damage) {
    path <- edited(case[1L], case[2L])
    expect_error(read_graphon(path), case[3L], class = "lrgraphon_invalid_fit")
  }
  expect_error(read_graphon(edited("(?s)version\": 1.*", "version\": 3}")), "newer lrgraphon",
               class = "lrgraphon_newer_format")
  expect_error(read_graphon(tempfile()), "cannot be read", class = "lrgraphon_file")
  expect_invalid(read_graphon(1), "`path`")
})

test_that("what the file cannot hold is refused, and an earlier file stays", {
  fit <- quiet_fit(named)
  path <- write_graphon(fit, tempfile())
  renamed <- function(name) `$<-`(fit, "node_names", replace(names, 2L, name))
  expect_invalid(write_graphon(renamed("007"), path), "distinct names")
  expect_invalid(write_graphon(renamed(NA), path), "not valid text")
  expect_identical(read_graphon(path), fit)
  latin <- iconv("Chlo\u00e9", "UTF-8", "latin1")
  expect_identical(reopened(renamed(latin))$node_names[2L], "Chlo\u00e9")
  expect_error(write_graphon(fit, file.path(tempfile(), "a")), "written", class = "lrgraphon_file")
})

test_that("parts that the package does not know pass through a fit", {
  fit <- quiet_fit(named)
  later <- list(grid = matrix(1:6 / 7, 2L), spread = 1:40 / 9, label = "a")
  grown <- new_fit(c(run("fit", with_network(named, list(seed = 1L)))$model, later))
  expect_identical(unclass(grown), c(unclass(fit), later))
  expect_identical(as_model(grown)[names(later)], later)
  fit[c("call", "link", "cube")] <- list(quote(f(x)), identity, array("a", c(2L, 2L, 2L)))
  expect_identical(fitted(fit), fitted(grown))
})

test_that("a write that fails midway leaves the older file whole", {
  skip_on_os("windows")
  folder <- tempfile()
  dir.create(folder)
  path <- write_graphon(quiet_fit(named), file.path(folder, "model.json"))
  before <- readLines(path)
  script <- tempfile()
  writeLines(c(
    sprintf(".libPaths(%s)", deparse1(.libPaths())),
    "fit <- lrgraphon::fit_graphon(lrgraphon::sample_paper_graphon(4L, 1000L, 0.1))",
    sprintf("cat(class(tryCatch(lrgraphon::write_graphon(fit, %s), error = identity)))",
            deparse(path))
  ), script)
  # A limit on the size of files stands in for a full disk.
  command <- paste("trap '' XFSZ; ulimit -f 8;", shQuote(file.path(R.home("bin"), "Rscript")),
                   "--vanilla", shQuote(script))
  expect_match(system(command, intern = TRUE), "lrgraphon_file")
  expect_identical(readLines(path), before)
  expect_identical(list.files(folder, all.files = TRUE, no.. = TRUE), "model.json")
})
