# A fit with its network, for the functions that take either or both.

# Without a `fit`, `...` are the arguments of `fit_graphon()`, and with one only the controls.
fit_and_network <- function(x, fit, ..., unobserved = NULL) {
  if (is.null(fit)) {
    request <- fit_request(x, fit_arguments(..., unobserved = unobserved))
    return(list(fit = run_fit(request), network = request$network, run = request$run))
  }
  native_model(fit)
  run <- function(work) with_control(work, ...)
  network <- run(function(control) {
    network_for_fit(fit, x, control, missing_reading(fit), unobserved)
  })
  list(fit = fit, network = network, run = run)
}
