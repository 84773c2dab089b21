//! The largest connected component.

use super::{Built, Graph, Shape, Storage, packed, sparse};
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};

const UNSEEN: u32 = u32::MAX;

room! {
    struct Search<'w>(nodes: usize) {
        labels: [u32; nodes] = UNSEEN,
        kept: [u32; nodes],
    }
}

impl Graph<'_> {
    /// The bytes that [`Graph::largest_component`] needs.
    pub fn largest_component_workspace(shape: Shape, _threads: usize) -> Result<usize, Error> {
        let Shape { nodes, edges, .. } = shape.checked()?;
        // The component of a sparse graph may be dense, but only on as many nodes as its edges allow.
        let packed_nodes = nodes.min(8 * (edges + usize::from(edges < usize::MAX)).isqrt() + 8);
        let lists = sparse::Draft::need(nodes, shape.sparse_edges());
        let storage = packed::Draft::need(packed_nodes).or(lists);
        storage.and(Search::need(nodes)).of::<u32>(nodes).bytes()
    }

    /// The largest connected component, the first of equals, and the numbers that its nodes have
    /// here, in increasing order.
    pub fn largest_component<'w>(
        &self,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<(Graph<'w>, &'w [u32]), Error> {
        let Search { labels, kept } = Search::take(self.nodes(), ws)?;
        let root = self.label_components(labels, kept, &ctx.part(0.0, 0.5))?;
        let (mut nodes, mut ends) = (0, 0);
        for (node, label) in labels
            .iter_mut()
            .enumerate()
            .filter(|(_, label)| **label == root)
        {
            (kept[nodes], *label) = (node as u32, nodes as u32);
            (nodes, ends) = (nodes + 1, ends + u64::from(self.degrees[node]));
        }
        let (kept, renumbered, edges) = (&kept[..nodes], &*labels, (ends / 2) as usize);
        let rows = |node: usize, visit: &mut dyn FnMut(usize)| {
            self.for_each_neighbour(kept[node] as usize, |j| visit(renumbered[j] as usize));
        };
        let storage = if Shape::new(nodes, edges).is_packed() {
            Storage::Packed(packed::from_rows(nodes, rows, &ctx.part(0.5, 1.0), ws)?)
        } else {
            Storage::Sparse(sparse::from_sorted_rows(nodes, edges, rows, ws)?)
        };
        let built = Built {
            storage,
            tidying: self.tidying,
            fills_both_triangles: self.fills_both_triangles,
        };
        Ok((Graph::settle(built, ctx, ws)?, kept))
    }

    /// Labels each node with the first node of its component, and returns the largest one's label.
    fn label_components(
        &self,
        labels: &mut [u32],
        queue: &mut [u32],
        ctx: &Context,
    ) -> Result<u32, Error> {
        let (mut head, mut tail, mut best) = (0, 0, (0, 0));
        for root in 0..self.nodes() as u32 {
            if labels[root as usize] != UNSEEN {
                continue;
            }
            let start = tail;
            (labels[root as usize], queue[tail], tail) = (root, root, tail + 1);
            while head < tail {
                if head.is_multiple_of(4096) {
                    ctx.report(head as f64 / self.nodes() as f64)?;
                }
                self.for_each_neighbour(queue[head] as usize, |next| {
                    if labels[next] == UNSEEN {
                        (labels[next], queue[tail], tail) = (root, next as u32, tail + 1);
                    }
                });
                head += 1;
            }
            if tail - start > best.0 {
                best = (tail - start, root);
            }
        }
        Ok(best.1)
    }
}
