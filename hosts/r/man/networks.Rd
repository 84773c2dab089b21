\name{lrgraphon-networks}
\alias{lrgraphon-networks}
\title{How Networks and Nodes Are Read}
\description{
A network is read as a simple graph. Unless \code{directed = TRUE}, an entry in either
direction is an edge. Weights other than 0 are ignored, and loops and repeats are dropped. A fit
says how many of each there were, and which columns it read. Where a reading rests on a guess, a warning says what was assumed.
}
\section{Adjacency matrices}{
A square double, integer, logical or raw matrix, or any class of the \pkg{Matrix} package. A nonzero
cell is an edge. Base matrices and compressed, triplet and general dense \pkg{Matrix} classes are
read where they lie, and nothing sparse is made dense. Other classes, and triplets with negative or
missing values, are first made into compressed columns.

Row names, or else column names, name the nodes. Columns that have the rows' names in another order
are matched by name, at the cost of a temporary copy. In a two-way \code{\link{table}}, such as
\code{table(from, to)}, rows and columns are always matched by name, and need not be the same set.
A data frame whose columns are named after its rows, as \code{\link{read.csv}} gives, is an
adjacency matrix too. A rim of totals is left out.
}
\section{Two sides}{
These are bipartite, unless \code{bipartite = FALSE}:
\itemize{
\item a matrix that is not square, and a matrix or table whose rows and columns share no name;
\item an \pkg{igraph} whose vertex attribute \code{type} has two values, and no edge within either;
\item a \pkg{network} object or statnet list of edges with the attribute \code{bipartite};
\item with a warning, a data frame that is not square, whose rows are named by row names or by its
  first column, and whose cells are zeros and ones, or counts with many zeros.
}
In a table or a data frame, a row and a column of one name are one node, and then there are no sides.
With \code{bipartite = TRUE} the rows and columns of any matrix, or the two ends in a list of edges,
are different nodes. If the sides share a name, or a matrix has none, every name gets the prefix
\code{L:} or \code{R:}.

A network cannot be both bipartite and directed. \code{directed = TRUE} reads a table or a graph as one
set of nodes. So do the counts, and with a warning the method of moments and an odd \code{rank}.
}
\section{Lists of edges}{
A data frame, or a two-column matrix of numbers or strings, with an edge in each row. The ends are
the columns named \code{from} and \code{to}, \code{source} and \code{target}, \code{sender} and
\code{receiver} or the like, in any case. A numeric 2 by 2 matrix without such names is an adjacency
matrix.

Otherwise each possible reading of the table is scored by how plausible a network it gives. A clear
winner is read. Else the ends are the first two columns after any row names, and a warning names the
other reading. A survey with a column for each choice (\code{friend1}, \code{friend2}) is read whole.

A row is no edge if its \code{weight}, \code{value}, \code{count}, \code{Freq}, \code{n} or the like
is 0, and its nodes stay. Rows are kept, with a warning, if the zeros are in a column of another
name, which may hold times or labels, or if more weights are negative than 0, as logarithms may be.

Spaces around a name are dropped, and its encoding and Unicode form do not matter. Read ids of more than
15 digits as text, since a double rounds them. If both ends have the value labels of the \pkg{haven}
package, those name the nodes, and codes that are declared missing are \code{NA}.

The two columns are one set of nodes, so use \code{bipartite = TRUE}
if they number different things. The lists of \code{network::as.edgelist} and its kin have the
vertices that their attributes \code{n} and \code{vnames} declare.

Numbers are identifiers, and the nodes come in their rising order. Factors give a node for each
level, used or not. Strings come in the order in which they first appear. To add nodes without
edges or to fix the order, give \code{nodes}: all the names or numbers, or one number \eqn{n} for
\code{1:n}.
}
\section{Options for reading a table}{
Every function that takes a network takes these too, by name or through \code{...}.
A fit does not keep them, so give them again with its network.
\describe{
\item{\code{format}}{\code{"edgelist"}, \code{"matrix"}, or \code{"adjlist"} for a node and then its
  neighbours in each row.}
\item{\code{header}}{Whether the first row holds the names of the columns.}
\item{\code{columns}}{The two columns of the ends, by name or position, with the source first.}
\item{\code{weight}}{The column, or a graph's edge attribute, that holds the weights.}
\item{\code{min_weight}}{The least weight that makes an edge.}
}
}
\section{Graph objects}{
An \pkg{igraph} or \pkg{network} object, with its vertex names and isolated vertices. An edge that \pkg{network} marks as missing is a missing
value. An edge of weight 0 is kept, with a warning.
}
\section{Missing values}{
\code{NA} and \code{NaN} off the diagonal, and an empty name in a list of edges, are refused, naming
the first such cell down the columns. A row or a graph's edge whose weight is missing is an
edge, with a warning. With
\code{na = "zero"} all these are read as no edge.

With \code{na = "unobserved"}, a missing cell or weight makes its pair unobserved: it counts as neither
edge nor non-edge, and still gets a probability. Unless the network is directed, one of a pair's two
cells is enough. The pairs in \code{unobserved} are so too, even if they are edges, which holds those
out of the fit.
}
\section{Several networks}{
A list of networks, or an array of three dimensions, gives one fit of their common probabilities.
An array's networks lie along its last axis, or along its first as in the \pkg{sna} package: the two
axes of the nodes are told by their lengths, their names and an empty diagonal.
Nodes are matched by name, or by position if no network has names. A node that one network lacks is
unobserved there; give \code{nodes} if a list of edges lacks it only because it had no edge.
}
\section{Referring to nodes}{
Strings and factors are node names. Numbers are positions in the fit, unless the fit has
\code{node_ids}: then they are the identifiers in the list of edges, or the rows of the unnamed
matrix whose largest component was fitted. A position that is also another node's name gives a
warning. Where names start with \code{L:} and \code{R:}, the ends of a pair need no prefix: the
first is a row and the second a column.

A network that is passed along with a fit is matched to it by node names, or by position if it has
none, and is read as the fit's kind. Nodes that the fit lacks are ignored, and missing values are no
edges.
}
\seealso{\code{\link{fit_graphon}}}
\examples{
edges <- data.frame(from = c("a", "b", "c", "c"), to = c("b", "c", "a", "d"))
count_subgraphs(edges, rank = 1)$paths
count_subgraphs(table(edges), rank = 1)$cycles
count_subgraphs(edges, rank = 1, nodes = letters[1:6])$nodes
}
