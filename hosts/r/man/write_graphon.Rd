\name{write_graphon}
\alias{write_graphon}
\alias{read_graphon}
\title{Write and Read a Model File}
\description{
The model file is the JSON that the \command{lrgraphon} command writes and reads, and so do the
Python and Julia packages. Its numbers are exact, and every later release opens it.
}
\usage{
write_graphon(fit, path)
read_graphon(path)
}
\arguments{
\item{fit}{A fit from \code{\link{fit_graphon}}.}
\item{path}{The name of a file. \code{write_graphon} replaces one that exists, and leaves it whole if
  the write fails.}
}
\details{
The file holds node names as distinct strings, so a fit whose names repeat is refused, and unnamed
nodes become \code{"1"}, \code{"2"} and so on. If every name spells a whole number, those numbers are
the \code{node_ids} of the fit that is read; see \link{lrgraphon-networks}.

A seed too large for a double is kept as a string. \code{edges} and \code{seed} are \code{NA} if the
file lacks them.

A damaged file is an error of class \code{lrgraphon_invalid_fit}, one from a newer release of class
\code{lrgraphon_newer_format}, and one that cannot be opened of class \code{lrgraphon_file}.
}
\value{
\code{write_graphon} returns \code{path}, invisibly. \code{read_graphon} returns a fit.
}
\examples{
fit <- fit_graphon(sample_paper_graphon(6, 100, seed = 1), seed = 1)
path <- write_graphon(fit, tempfile(fileext = ".json"))
identical(coef(read_graphon(path)), coef(fit))
unlink(path)
}
