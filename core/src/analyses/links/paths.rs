//! The walks of two and three edges between a pair.
//!
//! Weights are spread two steps from one node, the source. Each of its pairs then takes one pass over
//! the other node's neighbours. All sources together cost Σ d², over the nodes that a walk may pass
//! through, so walks of three edges go around the hubs that would make this sum too large.

use super::skeleton::Skeleton;
use crate::numeric::kernels::prefetch::prefetch_far;
use crate::numeric::kernels::record;
use crate::numeric::runtime::room;
use crate::{Error, Workspace};

/// The most that Σ d² may be: this much in any network, and this much more for each edge.
const STEPS: u64 = 1 << 25;
const STEPS_PER_EDGE: u64 = 256;

/// Sums over the walks between a pair, where d and e are the degrees of the nodes inside a walk.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Walks {
    /// Σ 1 over walks of two edges.
    pub(super) common: f32,
    /// Σ 1/d over those: the resource allocation index.
    pub(super) allocation: f32,
    /// Σ 1/(d e) over walks of three edges.
    pub(super) three_allocation: f32,
    /// Σ 1/√(d e) over those.
    pub(super) three: f32,
}

record! {
    /// What is known of a node.
    #[derive(Default)]
    struct Cell {
        /// 1 if it is a neighbour of the source.
        is_neighbour: f32,
        /// Its number in [`Paths`], which spares a second cache miss.
        root: f32,
        /// Σ 1/d and Σ 1/√d over the walks of two edges that reach it.
        shares: f32,
        roots: f32,
    }
}

room! {
    /// The weights with which walks pass through each node.
    pub(super) struct Paths<'w>(nodes: usize) {
        /// 1/√d, with a minus sign for a hub.
        roots: [f32; nodes],
    }

    /// A [`Spread`] for each thread.
    pub(super) struct Spreads<'w>(nodes: usize, threads: usize) {
        cells: [Cell; threads, nodes + 1],
        reached: [u32; threads, nodes + 1],
    }
}

impl Cell {
    #[inline(always)]
    fn unreached(root: f32) -> Self {
        let zero = Self::default();
        Self { root, ..zero }
    }
}

/// The highest degree of a node that is no hub. Sorts `degrees`.
pub(super) fn hub_threshold(degrees: &mut [u32], edges: usize) -> u32 {
    degrees.sort_unstable();
    let mut left = STEPS + STEPS_PER_EDGE * edges as u64;
    for &degree in &*degrees {
        match left.checked_sub(u64::from(degree).pow(2)) {
            Some(rest) => left = rest,
            None => return degree - 1,
        }
    }
    u32::MAX
}

impl<'w> Paths<'w> {
    pub(super) fn new(
        skeleton: &Skeleton,
        is_hub: impl Fn(usize) -> bool,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let Self { roots } = Self::take(skeleton.nodes(), ws)?;
        for (node, root) in roots.iter_mut().enumerate() {
            let sign = if is_hub(node) { -1.0 } else { 1.0 };
            *root = sign / libm::sqrtf(skeleton.degree(node).max(1) as f32);
        }
        Ok(Self { roots })
    }

    /// 1/√d, or zero for a hub.
    #[inline(always)]
    pub(super) fn passage(&self, node: usize) -> f32 {
        self.roots[node].max(0.0)
    }
}

/// One thread's weights around one source.
pub(super) struct Spread<'s> {
    cells: &'s mut [Cell],
    /// The nodes whose cells have sums, and a spare place.
    reached: &'s mut [u32],
    count: usize,
}

impl<'s> Spread<'s> {
    /// One for each thread, cleared only if the thread takes it.
    pub(super) fn for_threads<'p>(
        paths: &'p Paths,
        threads: usize,
        ws: &mut Workspace<'s>,
    ) -> Result<impl Iterator<Item = Self> + Send + use<'s, 'p>, Error> {
        let (roots, nodes) = (&*paths.roots, paths.roots.len());
        let Spreads { cells, reached } = Spreads::take(nodes, threads, ws)?;
        let (cells, reached) = (cells.chunks_mut(nodes + 1), reached.chunks_mut(nodes + 1));
        Ok(cells.zip(reached).map(move |(cells, reached)| {
            for (cell, &root) in cells.iter_mut().zip(roots) {
                *cell = Cell::unreached(root);
            }
            Self {
                cells,
                reached,
                count: 0,
            }
        }))
    }

    #[inline(always)]
    pub(super) fn start_from(&mut self, source: usize, skeleton: &Skeleton) {
        let neighbours = skeleton.lists.row(source);
        prefetch_rows(neighbours, skeleton);
        for &node in &self.reached[..self.count] {
            let cell = &mut self.cells[node as usize];
            *cell = Cell::unreached(cell.root);
        }
        let mut count = neighbours.len();
        self.reached[..count].copy_from_slice(neighbours);
        for &node in neighbours {
            self.cells[node as usize].is_neighbour = 1.0;
        }
        for &middle in neighbours {
            let root = self.passage(middle as usize);
            if root == 0.0 {
                continue;
            }
            for &node in skeleton.lists.row(middle as usize) {
                let cell = &mut self.cells[node as usize];
                self.reached[count] = node;
                count += usize::from(cell.is_neighbour + cell.shares == 0.0);
                (cell.shares, cell.roots) = (cell.shares + root * root, cell.roots + root);
            }
        }
        self.count = count;
    }

    /// The walks between the source and `other`.
    #[inline(always)]
    pub(super) fn walks_to(&self, other: usize, skeleton: &Skeleton) -> Walks {
        let mut walks = Walks::default();
        for &node in skeleton.lists.row(other) {
            let cell = self.cells[node as usize];
            let (is_neighbour, root) = (cell.is_neighbour, cell.root);
            let passage = if root > 0.0 { root } else { 0.0 };
            walks.common += is_neighbour;
            walks.allocation += is_neighbour * (root * root);
            walks.three_allocation += cell.shares * (passage * passage);
            walks.three += cell.roots * passage;
        }
        walks
    }

    /// As [`Paths::passage`].
    #[inline(always)]
    pub(super) fn passage(&self, node: usize) -> f32 {
        self.cells[node].root.max(0.0)
    }

    /// The nodes within two steps of the source.
    pub(super) fn reached(&self) -> &[u32] {
        &self.reached[..self.count]
    }

    #[inline(always)]
    pub(super) fn is_neighbour(&self, node: usize) -> bool {
        self.cells[node].is_neighbour > 0.0
    }

    /// Σ 1/d and Σ 1/√d over the walks of two edges to `node` that pass no hub.
    #[inline(always)]
    pub(super) fn two_steps(&self, node: usize) -> (f32, f32) {
        (self.cells[node].shares, self.cells[node].roots)
    }
}

/// Asks for the start of each node's neighbours, so that the waits overlap.
#[inline(always)]
pub(super) fn prefetch_rows(nodes: &[u32], skeleton: &Skeleton) {
    const PER_LINE: usize = 16;
    for &node in nodes {
        let start = skeleton.lists.offsets[node as usize];
        prefetch_far(skeleton.lists.neighbours, start);
        prefetch_far(skeleton.lists.neighbours, start + PER_LINE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::random::scramble;
    use crate::{Cells, Context, Graph, Kind, Layout, Observation, View};
    use std::vec::Vec;

    #[test]
    fn sums_match_an_enumeration_of_the_walks() {
        const NODES: usize = 30;
        let cells: Vec<u8> = (1..=900)
            .map(|at| u8::from(scramble(at).is_multiple_of(7)))
            .collect();
        let layout = Layout::Dense {
            cells: Cells::U8(&cells),
            origin: 0,
            row_stride: 30,
            column_stride: 1,
        };
        let mut words = std::vec![0u64; 1 << 14];
        let ws = &mut Workspace::new(crate::numeric::kernels::cast(&mut words)).unwrap();
        let graph = Graph::new(&View::new(NODES, layout), &Context::new(), ws).unwrap();
        let skeleton = Skeleton::new(&Observation::whole(Kind::Undirected, graph), ws).unwrap();
        let is_hub = |node| node < 3;
        let paths = Paths::new(&skeleton, is_hub, ws).unwrap();
        let mut spread = Spread::for_threads(&paths, 1, ws).unwrap().next().unwrap();

        let around = |node| (0..NODES).filter(move |&other| graph.has_edge(node, other));
        let share = |node| 1.0 / around(node).count() as f32;
        for (a, b) in (0..NODES * NODES).map(|at| (at / NODES, at % NODES)) {
            let mut sums = [0.0; 4];
            for first in around(a) {
                if graph.has_edge(first, b) {
                    (sums[0], sums[1]) = (sums[0] + 1.0, sums[1] + share(first));
                }
                for second in around(first)
                    .filter(|&node| graph.has_edge(node, b) && !is_hub(node) && !is_hub(first))
                {
                    sums[2] += share(first) * share(second);
                    sums[3] += (share(first) * share(second)).sqrt();
                }
            }
            spread.start_from(a, &skeleton);
            let walks = spread.walks_to(b, &skeleton);
            let ours = [
                walks.common,
                walks.allocation,
                walks.three_allocation,
                walks.three,
            ];
            assert!(
                (0..4).all(|k| (ours[k] - sums[k]).abs() < 1e-4),
                "{ours:?}, {sums:?}"
            );
        }
    }

    #[test]
    fn only_degrees_beyond_the_budget_are_hubs() {
        assert_eq!(hub_threshold(&mut [3, 1000, 2], 1000), u32::MAX);
        assert_eq!(hub_threshold(&mut [100_000, 1000, 2], 200_000), 99_999);
    }
}
