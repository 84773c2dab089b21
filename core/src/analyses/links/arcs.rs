//! The walks between a pair that heed the direction of arcs. They are spread from a source as
//! those of [`paths`](super::paths) are, and go around the same hubs.

use super::paths::Paths;
use crate::numeric::kernels::record;
use crate::numeric::runtime::room;
use crate::{Error, Kind, Observation, Workspace};

/// Sums over the walks between a sender s and a receiver r. All are zero unless the network is directed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ArcWalks {
    /// The nodes k with s → k → r.
    pub(super) forward: f32,
    /// Those with s ← k ← r.
    pub(super) backward: f32,
    /// Those with s → k ← r.
    pub(super) common_receivers: f32,
    /// Those with s ← k → r.
    pub(super) common_senders: f32,
    /// Σ 1/√(d e) over s → a ← b → r, where a receives d arcs and b sends e.
    pub(super) three: f32,
}

impl ArcWalks {
    /// The sums for the other direction, given its walks of three arcs.
    #[inline(always)]
    fn reversed(self, three: f32) -> Self {
        let (forward, backward) = (self.backward, self.forward);
        Self {
            forward,
            backward,
            three,
            ..self
        }
    }
}

record! {
    /// What is known of a node, for the arcs that the source sends and for those that it receives.
    #[derive(Default)]
    struct Cell {
        /// 1 if there is such an arc with this node.
        arc: [f32; 2],
        /// Σ 1/√d over the receivers, or the senders, that the two share.
        shared: [f32; 2],
    }
}
const SENT: usize = 0;
const RECEIVED: usize = 1;

room! {
    /// The weights around one source, for each of some threads. Only a directed network has `nodes`.
    pub(super) struct ArcSpread<'s>(nodes: usize, threads: usize) {
        cells: [Cell; threads, nodes],
    }
}

impl<'s> ArcSpread<'s> {
    /// One for each thread, cleared only if the thread takes it.
    pub(super) fn for_threads(
        network: &Observation,
        threads: usize,
        ws: &mut Workspace<'s>,
    ) -> Result<impl Iterator<Item = Self> + Send + use<'s>, Error> {
        let length = network.receiver(0);
        let mut rest = Self::take(length, threads, ws)?.cells;
        Ok((0..threads).map(move |_| {
            let cells;
            (cells, rest) = core::mem::take(&mut rest).split_at_mut(length);
            cells.fill(Cell::default());
            Self { cells }
        }))
    }

    /// `reached` are the nodes within two steps of the last source.
    #[inline(always)]
    pub(super) fn start_from(
        &mut self,
        source: usize,
        reached: &[u32],
        network: &Observation,
        paths: &Paths,
    ) {
        if network.kind != Kind::Directed {
            return;
        }
        for &node in reached {
            self.cells[node as usize] = Cell::default();
        }
        // In the network's graph, arcs out of a node start at its number, and arcs into it at n more.
        let (graph, nodes) = (network.graph, network.nodes());
        for (way, own, opposite) in [(SENT, 0, nodes), (RECEIVED, nodes, 0)] {
            graph.for_each_neighbour(own + source, |middle| {
                self.cells[middle - opposite].arc[way] = 1.0;
                let weight = passage(middle, middle - opposite, network, paths);
                if weight > 0.0 {
                    graph.for_each_neighbour(middle, |end| {
                        self.cells[end - own].shared[way] += weight
                    });
                }
            });
        }
    }

    /// The walks from the source to `other`, or else from `other` to the source.
    #[inline(always)]
    pub(super) fn walks_with(
        &self,
        other: usize,
        source_sends: bool,
        network: &Observation,
        paths: &Paths,
    ) -> ArcWalks {
        let (mut walks, mut three_back) = (ArcWalks::default(), 0.0);
        if network.kind != Kind::Directed {
            return walks;
        }
        let (graph, nodes) = (network.graph, network.nodes());
        graph.for_each_neighbour(nodes + other, |sender| {
            let cell = self.cells[sender];
            walks.forward += cell.arc[SENT];
            walks.common_senders += cell.arc[RECEIVED];
            if source_sends && cell.shared[SENT] > 0.0 {
                walks.three += cell.shared[SENT] * passage(sender, sender, network, paths);
            }
        });
        graph.for_each_neighbour(other, |receiver| {
            let cell = self.cells[receiver - nodes];
            walks.common_receivers += cell.arc[SENT];
            walks.backward += cell.arc[RECEIVED];
            if !source_sends && cell.shared[RECEIVED] > 0.0 {
                three_back +=
                    cell.shared[RECEIVED] * passage(receiver, receiver - nodes, network, paths);
            }
        });
        if source_sends {
            walks
        } else {
            walks.reversed(three_back)
        }
    }
}

/// 1/√d for a node as the sender or the receiver `end` of the network's graph, or zero for a hub.
#[inline(always)]
fn passage(end: usize, node: usize, network: &Observation, paths: &Paths) -> f32 {
    if paths.passage(node) > 0.0 {
        1.0 / libm::sqrtf(network.graph.degrees()[end] as f32)
    } else {
        0.0
    }
}

#[cfg(test)]
mod tests {
    use super::super::paths::Spread;
    use super::super::skeleton::Skeleton;
    use super::*;
    use crate::numeric::random::scramble;
    use crate::{Cells, Context, Layout, Source, View};
    use std::vec::Vec;

    #[test]
    fn sums_match_an_enumeration_of_the_walks() {
        const NODES: usize = 20;
        let arc = |a: usize, b: usize| a != b && scramble((a * NODES + b) as u64).is_multiple_of(6);
        let cells: Vec<u8> = (0..400)
            .map(|at| arc(at / NODES, at % NODES).into())
            .collect();
        let layout = Layout::Dense {
            cells: Cells::U8(&cells),
            origin: 0,
            row_stride: 20,
            column_stride: 1,
        };
        let mut words = std::vec![0u64; 1 << 14];
        let ws = &mut Workspace::new(crate::numeric::kernels::cast(&mut words)).unwrap();
        let source = Source::new(View::new(NODES, layout));
        let network = Observation::new(Kind::Directed, &source, &Context::new(), ws).unwrap();
        let skeleton = Skeleton::new(&network, ws).unwrap();
        let paths = Paths::new(&skeleton, |node| node < 2, ws).unwrap();
        let mut spread = Spread::for_threads(&paths, 1, ws).unwrap().next().unwrap();
        let mut arcs = ArcSpread::for_threads(&network, 1, ws)
            .unwrap()
            .next()
            .unwrap();

        let count = |test: &dyn Fn(usize) -> bool| (0..NODES).filter(|&k| test(k)).count() as f32;
        let pairs = || (0..NODES * NODES).map(|at| (at / NODES, at % NODES));
        for (s, r) in pairs() {
            let inner =
                pairs().filter(|&(a, b)| a.min(b) >= 2 && arc(s, a) && arc(b, a) && arc(b, r));
            let weight = |(a, b)| 1.0 / (count(&|k| arc(k, a)) * count(&|k| arc(b, k))).sqrt();
            let three: f32 = inner.map(weight).sum();
            for (source, other, source_sends) in [(s, r, true), (r, s, false)] {
                arcs.start_from(source, spread.reached(), &network, &paths);
                spread.start_from(source, &skeleton);
                let walks = arcs.walks_with(other, source_sends, &network, &paths);
                let expected = ArcWalks {
                    forward: count(&|k| arc(s, k) && arc(k, r)),
                    backward: count(&|k| arc(k, s) && arc(r, k)),
                    common_receivers: count(&|k| arc(s, k) && arc(r, k)),
                    common_senders: count(&|k| arc(k, s) && arc(k, r)),
                    three: walks.three,
                };
                assert!(
                    walks == expected && (walks.three - three).abs() < 1e-4,
                    "{walks:?}, {three}"
                );
            }
        }
    }
}
