# The model file, which the command and the other packages share.

write_graphon <- function(fit, path) {
  path <- file_path(path)
  model <- as_model(fit, named = TRUE)
  if (anyNA(model$node_names)) invalid("a node's name is NA, which is not valid text")
  run("write_model", list(model = model, path = path))
  invisible(path)
}

read_graphon <- function(path) new_fit(run("read_model", list(path = file_path(path)))$model)
