x <- two_blocks(named = TRUE)
expected <- quiet_fit(x)
sparse <- Matrix::Matrix(x, sparse = TRUE)
general <- as(sparse, "generalMatrix")

test_that("every type of base matrix gives one fit, with its names", {
  for (type in c("integer", "logical", "raw")) {
    fit <- quiet_fit(`storage.mode<-`(x, type))
    expect_same_model(fit, expected)
    expect_identical(dimnames(fitted(fit)), dimnames(x))
  }
  expect_same_model(quiet_fit(-2.5 * x), expected)
  expect_null(dimnames(fitted(quiet_fit(unname(x)))))
})

test_that("every class of Matrix gives that fit", {
  for (shape in list(general, sparse, Matrix::t(sparse), Matrix::triu(general))) {
    for (kind in c("dMatrix", "lMatrix", "nMatrix")) {
      storages <- c("CsparseMatrix", "RsparseMatrix", "TsparseMatrix", "unpackedMatrix")
      if (!is(shape, "generalMatrix")) storages <- c(storages, "packedMatrix")
      for (storage in storages) {
        fit <- quiet_fit(as(as(shape, kind), storage))
        expect_same_model(fit, expected)
        expect_identical(fit$node_names, rownames(x))
        expect_equal(fit$one_way, if (is(shape, "triangularMatrix")) sum(x) / 2 else 0)
      }
    }
  }
})

test_that("only the cells of a Matrix count, not what it stores", {
  upper <- new("dsyMatrix", Dim = c(3L, 3L), x = c(0, 9, NA, 1, 0, 9, 0, 0, 0))
  expect_equal(degrees(upper), c(1, 1, 0))
  triplets <- Matrix::spMatrix(4L, 4L, c(1, 1, 2, 2, 3), c(2, 2, 3, 3, 4), c(1, -1, 1, 1, 0))
  expect_equal(degrees(triplets), c(0, 1, 1, 0))
  logical <- new("lgTMatrix", Dim = c(2L, 2L), i = c(0L, 0L), j = c(1L, 1L), x = c(NA, TRUE))
  expect_equal(degrees(logical), c(1, 1))
  unit <- new("dtCMatrix", Dim = c(3L, 3L), p = c(0L, 0L, 1L, 1L), i = 0L, x = 1, diag = "U")
  expect_equal(quiet_fit(unit)[c("edges", "loops")], list(edges = 1, loops = 3))
  expect_equal(quiet_fit(Matrix::Diagonal(4L))[c("rank", "loops")], list(rank = 0L, loops = 4))
  expect_equal(quiet_fit(Matrix::Diagonal(x = c(1, 0, 2)))$loops, 2)
  expect_equal(degrees(as(c(2L, 3L, 1L, 4L), "pMatrix")), c(2, 2, 2, 0))
  expect_equal(degrees(as(list(c(1L, 1L, 1L), 3L), "indMatrix")), c(2, 1, 1))
})

test_that("columns are matched to rows by name", {
  shuffle <- sample(ncol(x))
  for (y in list(x, general, as(general, "RsparseMatrix"), as(general, "unpackedMatrix"))) {
    expect_same_model(quiet_fit(y[, shuffle]), expected)
  }
  expect_identical(quiet_fit(`rownames<-`(x, NULL))$node_names, colnames(x))
  expect_invalid(quiet_fit(`colnames<-`(x, c("other", rownames(x)[-1L]))), "\"other\" has no row")
  twins <- `dimnames<-`(x, rep(list(rep(c("a", "b"), 30L)), 2L))
  expect_same_model(quiet_fit(twins), expected)
  expect_invalid(quiet_fit(twins[, 60:1]), "repeat")
})

test_that("a table joins its row and column names", {
  square <- table(from = c("a", "b", "b"), to = c("b", "c", "c"))
  expect_equal(degrees(square), c(a = 1, b = 2, c = 1))
  expect_equal(degrees(table(c("a", "b", "c"), c("d", "d", "a"))), c(a = 2, b = 1, c = 1, d = 2))
})

test_that("a matrix that went through a CSV file is still an adjacency matrix", {
  for (y in list(x, unname(x))) {
    text <- capture.output(write.csv(y))
    for (frame in list(read.csv(text = text), read.csv(text = text, row.names = 1L))) {
      expect_same_model(quiet_fit(frame), expected)
    }
  }
  expect_same_model(quiet_fit(as.data.frame(x)), expected)
})

test_that("the first missing cell is named in R's order", {
  y <- x
  y[cbind(c(2, 40, 9), c(50, 7, 7))] <- c(NA, NA, NaN)
  z <- as(Matrix::Matrix(y, sparse = TRUE), "generalMatrix")
  for (form in list(y, y != 0, z, as(z, "RsparseMatrix"), as(z, "TsparseMatrix"))) {
    expect_equal(missing_cell(form), c(9, 7))
    expect_equal(quiet_fit(form, na = "zero")$missing, 3)
  }
  expect_equal(missing_cell(y[, 60:1]), c(2, 11))
  expect_equal(missing_cell(Matrix::forceSymmetric(z)), c(50, 2))
  expect_error(fit_graphon(y), "[9, 7] (from \"node 9\" to \"node 7\")", fixed = TRUE)
  expect_same_model(quiet_fit(y, na = "zero"), quiet_fit(replace(y, is.na(y), 0)))
})

test_that("matrices are neither copied nor made dense", {
  dense <- two_blocks(1000L, named = TRUE)
  compressed <- as(Matrix::Matrix(dense, sparse = TRUE), "generalMatrix")
  for (y in list(dense, dense != 0, compressed, as(compressed, "TsparseMatrix"))) {
    quiet_fit(y)
    expect_lt(peak_bytes(quiet_fit(y, largest_component = TRUE)), 1e6)
  }
  wide <- Matrix::sparseMatrix(1:3, 2:4, x = c(1, 1, NA), dims = c(2e5, 2e5))
  expect_equal(missing_cell(wide), c(3, 4))
  expect_equal(count_subgraphs(wide, 1L, na = "zero")$edges, 2)
  expect_equal(count_subgraphs(Matrix::Diagonal(2e5), 1L)$edges, 0)
})

test_that("what is no adjacency matrix is refused", {
  expect_invalid(fit_graphon(matrix("a", 3L, 3L)), "not character")
  expect_invalid(fit_graphon(matrix(0, 0L, 0L)), "no nodes")
  expect_invalid(fit_graphon(1:4), "class \"integer\"")
  for (slot in c("p", "i", "x")) {
    damaged <- general
    slot(damaged, slot, check = FALSE) <- slot(general, slot)[-1L]
    expect_error(fit_graphon(damaged), "damaged")
  }
})
