//! Whether an input that was read as undirected had directions to lose.

use super::{Graph, Layout, View};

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

    /// Notes what the layout of `view` says about directions.
    pub(crate) fn read_from(mut self, view: &View) -> Self {
        // The two ends of an edge in a list may come in any order.
        self.fills_both_triangles &= !matches!(view.layout, Layout::Edges { .. });
        if view.is_rectangular() {
            self.two_sided()
        } else {
            self
        }
    }

    /// Notes that every edge went from one side to the other, so that no direction was lost.
    pub(crate) fn two_sided(mut self) -> Self {
        self.tidying.one_way = 0;
        self
    }
}
