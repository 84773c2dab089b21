//! Whether an input that was read as undirected had directions to lose.

use super::Graph;

/// One-way edges are many from one in this number. Fewer are slips in a symmetric input.
const EDGES_PER_ONE_WAY: u64 = 10;
/// A list that gives each edge once may repeat a few backwards by mistake, but fewer than one in
/// this number. Even food webs return more of their arcs.
const EDGES_PER_RETURN: u64 = 100;

impl Graph<'_> {
    /// Many edges went one way, and not just because each was given once.
    pub(crate) fn seems_directed(&self) -> bool {
        let (edges, one_way) = (self.edges as u64, self.tidying.one_way);
        let are_returned = edges.saturating_sub(one_way) * EDGES_PER_RETURN >= edges;
        one_way * EDGES_PER_ONE_WAY > edges && (are_returned || self.fills_both_triangles)
    }
}
