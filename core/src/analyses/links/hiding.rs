//! Hides edges of a network, so that a method can be asked to find them.

use super::union::for_each_edge;
use crate::numeric::random::scramble;
use crate::{Context, Error, Graph, Observation, Workspace};

/// A seeded choice of edges. The folds of one seed and share have no edge in common.
#[derive(Clone, Copy)]
pub(crate) struct Hiding {
    pub(crate) seed: u64,
    /// Each edge's chance to be hidden.
    pub(crate) share: f64,
    /// From 0, and less than 1 / `share`.
    pub(crate) fold: usize,
}

/// A number in \[0, 1) that depends only on the seed and on two nodes, in either order.
pub(super) fn lot(seed: u64, a: usize, b: usize) -> f64 {
    let pair = (a.min(b) as u64) << 32 | a.max(b) as u64;
    (scramble(scramble(pair).wrapping_add(scramble(!seed))) >> 11) as f64 / (1u64 << 53) as f64
}

impl Hiding {
    /// Visits the edges of `graph` that are hidden, or those that are not.
    fn edges(self, graph: Graph, hidden: bool, mut visit: impl FnMut(usize, usize)) {
        for_each_edge(graph, |a, b| {
            if ((lot(self.seed, a, b) / self.share) as usize == self.fold) == hidden {
                visit(a, b);
            }
        });
    }

    /// Visits each hidden edge once: from its sender, or else from its lower node.
    pub(crate) fn for_each_hidden(
        self,
        network: &Observation,
        mut visit: impl FnMut(usize, usize),
    ) {
        self.edges(network.graph, true, |a, b| {
            visit(a, b - network.receiver(0))
        });
    }

    /// The network in which the hidden edges look like absent ones. It takes [`Graph::need`].
    pub(crate) fn rest<'w>(
        self,
        network: &Observation<'w>,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Observation<'w>, Error> {
        let kept = |visit: &mut dyn FnMut(usize, usize)| self.edges(network.graph, false, visit);
        let graph = Graph::from_edges(network.graph.shape(), kept, ctx, ws)?;
        Ok(Observation { graph, ..*network })
    }
}
