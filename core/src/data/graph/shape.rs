//! The sizes of a graph.

use crate::Error;

/// The most nodes of a graph.
pub const MAX_NODES: usize = i32::MAX as usize;

/// The sizes that decide how much workspace a call needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// The number of nodes.
    pub nodes: usize,
    /// An upper bound on the edges. To build a graph, it must cover every entry of the view.
    pub edges: usize,
}

impl Shape {
    /// The shape of any graph on `nodes` nodes with at most `edges` edges.
    pub fn new(nodes: usize, edges: usize) -> Self {
        Self { nodes, edges }
    }

    /// From a density of 1/32, packed bits take less room than lists and are quicker to count.
    fn packing_threshold(self) -> usize {
        (self.nodes.saturating_mul(self.nodes) / 64).max(1)
    }

    /// Whether a graph with all of these edges is held as bits.
    pub(crate) fn is_packed(self) -> bool {
        self.edges >= self.packing_threshold()
    }

    /// The most edges that a graph within this shape has while it is held as lists.
    pub(crate) fn sparse_edges(self) -> usize {
        self.edges.min(self.packing_threshold())
    }

    pub(crate) fn checked(self) -> Result<Self, Error> {
        (self.nodes <= MAX_NODES)
            .then_some(self)
            .ok_or(Error::SizeOverflow)
    }
}
