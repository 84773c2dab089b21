//! Which pairs of nodes can be linked.

use crate::Error;

/// The kind of a network, and of its model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// An edge joins two nodes both ways.
    #[default]
    Undirected,
    /// An arc goes from a sender, the row of a matrix, to a receiver, its column.
    Directed,
    /// Edges join only nodes of different sides. Each node has its side here: 0 for the rows of
    /// a matrix, 1 for its columns.
    Bipartite(&'a [u8]),
}

impl Kind<'_> {
    /// Whether two of the nodes can be linked at all.
    #[inline(always)]
    pub(crate) fn allows(self, i: usize, j: usize) -> bool {
        match self {
            Self::Bipartite(sides) => sides[i] != sides[j],
            _ => i != j,
        }
    }

    /// Whether a node is among the rows (side 0) or the columns (side 1) of the matrix.
    pub(crate) fn is_on(self, side: usize, node: usize) -> bool {
        !matches!(self, Self::Bipartite(sides) if usize::from(sides[node]) != side)
    }

    /// What to add to a node's number to get its receiving end in the graph that holds a network.
    #[inline(always)]
    pub(crate) fn receivers_from(self, nodes: usize) -> usize {
        if self == Self::Directed { nodes } else { 0 }
    }

    /// How many pairs can be linked among the `nodes` that are `counted`.
    pub(crate) fn pairs(self, nodes: usize, counted: impl Fn(usize) -> bool) -> u64 {
        let members = || (0..nodes).filter(|&node| counted(node));
        let all = members().count() as u64;
        match self {
            Self::Undirected => all * all.saturating_sub(1) / 2,
            Self::Directed => all * all.saturating_sub(1),
            Self::Bipartite(sides) => {
                let second = members().filter(|&node| sides[node] == 1).count() as u64;
                (all - second) * second
            }
        }
    }

    pub(crate) fn check(self, nodes: usize) -> Result<(), Error> {
        match self {
            Self::Bipartite(sides) if sides.len() != nodes || sides.iter().any(|&s| s > 1) => Err(
                Error::InvalidArgument(c"the sides must be one number for each node, 0 or 1"),
            ),
            _ => Ok(()),
        }
    }
}
