# What a fit, its summary and counts look like at the console.

big <- function(count) format(count, big.mark = ",", scientific = FALSE, trim = TRUE)

counted <- function(count, noun) paste0(big(count), " ", noun, ifelse(count == 1, "", "s"))

say <- function(...) writeLines(strwrap(paste0(...), getOption("width"), exdent = 2L))

size_text <- function(x) {
  sizes <- big(axis_sizes(x))
  sides <- if (!is.null(x[["sides"]])) paste(" in sides of", sizes[1L], "and", sizes[2L])
  links <- if (!is.na(x$edges)) counted(x$edges, if (fit_kind(x) == "directed") "arc" else "edge")
  toString(c(paste0(counted(x$nodes, "node"), sides), links))
}

say_headline <- function(fit) {
  counts <- if (!is.null(fit$counts)) paste0(", counts: ", fit$counts)
  title <- c(undirected = "Graphon", directed = "Directed graphon", bipartite = "Bipartite graphon")
  say(title[[fit_kind(fit)]], " of rank ", fit$rank, " (", fit$method, " method", counts, ")")
  networks <- max(1, fit$networks)
  part <- if (!is.null(fit$kept)) " (largest component)" else if (networks > 1) " in all"
  ends <- fit$edges * (if (fit_kind(fit) == "directed") 1 else 2) / networks
  degree <- if (!is.na(ends)) paste(", mean degree", signif(ends / fit$nodes, 3L))
  say(if (networks > 1) paste(big(networks), "networks: ") else "Network: ", size_text(fit), part,
      degree)
  if (isTRUE(fit$unobserved > 0)) say("Unobserved: ", counted(fit$unobserved, "pair"))
  changes <- c(fit$one_way, fit$loops, fit$repeats, fit$missing, sum(fit$hidden))
  texts <- paste(
    counted(changes, c("one-way edge", "loop", "repeat", "missing value", "link")),
    c("made undirected", "dropped", "dropped", "read as no edge", "left out as unobserved")
  )
  if (any(changes > 0)) say("Tidied: ", toString(texts[changes > 0]))
}

say_warnings <- function(fit) {
  for (text in fit$warnings) say("Warning: ", text)
}

# Of a longer list a summary shows the two ends, which tell how the rank was decided.
most_shown <- 33L

ends_of <- function(table) {
  if (ncol(table) <= most_shown) return(table)
  half <- seq_len(most_shown %/% 2L)
  shown <- table[, c(half, NA, ncol(table) + 1L - rev(half)), drop = FALSE]
  colnames(shown)[length(half) + 1L] <- "..."
  shown
}

# The first rows of the table in a result's field `name`.
print_head <- function(table, name, digits) {
  print(utils::head(table, most_shown), digits = digits)
  if (nrow(table) > most_shown) say("and ", big(nrow(table) - most_shown), " more in `$", name, "`")
}

print.lrgraphon <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  say_headline(x)
  shown <- utils::head(signif(x$eigenvalues, digits), most_shown)
  if (x$rank > most_shown) shown <- c(shown, paste("and", x$rank - most_shown, "more"))
  if (x$rank > 0L) say("Eigenvalues: ", paste(shown, collapse = " "))
  say_warnings(x)
  invisible(x)
}

summary.lrgraphon <- function(object, x = NULL, ...) {
  motifs <- cbind(fitted = motif_densities(object, ...))
  if (!is.null(x)) {
    network <- with_control(function(control) network_for_fit(object, x, control), ...)
    motifs <- cbind(motifs, observed = densities(NULL, network, fit_seed(object), ...))
  }
  per_node <- c("components", "order", "receiving", "receiving_order", "node_names", "node_ids")
  structure(class = "summary.lrgraphon", c(
    unclass(object)[!names(object) %in% per_node],
    list(expected_edges = expected_edges(object, ...), motifs = motifs)
  ))
}

# A bipartite fit has two components for each value of its spectrum.
kept_of_spectrum <- function(fit) if (fit_kind(fit) == "bipartite") fit$rank / 2 else fit$rank

print.summary.lrgraphon <- function(x, digits = max(3L, getOption("digits") - 4L), ...) {
  show <- function(title, table) {
    cat("\n", title, ":\n", sep = "")
    print(table, digits = digits, na.print = "")
  }
  say_headline(x)
  say("Expected edges: ", big(round(x$expected_edges)))
  if (x$iterations > 0L) {
    say("Solver: ", if (x$converged) "converged" else "did not converge", " in ",
        counted(x$iterations, "iteration"), ", residual ", signif(x$residual, 2L))
  }
  if (x$rank > 0L) {
    table <- rbind(eigenvalue = x$eigenvalues, mean = x$means)
    show("Components", ends_of(`colnames<-`(table, seq_len(x$rank))))
  }
  # Denoising mixes the components, so these do not pair up with the eigenvalues.
  if (length(x$spectrum) > 0L) {
    table <- rbind(spectrum = x$spectrum, noise_edge = x$noise_edge)
    colnames(table) <- ifelse(seq_along(x$spectrum) <= kept_of_spectrum(x), "kept", "left out")
    show("Spectrum of the degree-scaled adjacency", ends_of(table))
  }
  if (NROW(x$rank_trials) > 1L) {
    show("Ranks tried", `rownames<-`(as.matrix(x$rank_trials[-1L]), x$rank_trials$rank))
  }
  show("Motif densities", x$motifs[!is.na(x$motifs[, "fitted"]), , drop = FALSE])
  if (length(x$warnings) > 0L) cat("\n")
  say_warnings(x)
  invisible(x)
}

print.lrgraphon_counts <- function(x, ...) {
  say("Counts (", x$counts, ") in a network of ", size_text(x))
  say(if (x$walks) "Closed walks over twice their length" else "Cycles", ", by length:")
  table <- rbind(total = x$cycles, `standard error` = if (x$counts == "sampled") x$cycle_errors)
  print(big(round(table)), quote = FALSE, right = TRUE)
  say(if (x$walks) "Walks" else "Paths", " from each node are in `$paths`.")
  invisible(x)
}
