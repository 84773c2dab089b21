//! Any network as arcs between its nodes, pooled over the observations. An edge is an arc each way.

use crate::{Error, Kind, Network, RANK_LIMIT, Workspace};

/// Directions index pairs of values: first for the arcs that leave a node, then for those that reach it.
pub(super) const OUT: usize = 0;
pub(super) const IN: usize = 1;

pub(super) struct Arcs<'a> {
    pub(super) network: &'a Network<'a>,
    /// For each node and direction.
    pub(super) degrees: &'a [[f32; 2]],
}

impl<'a> Arcs<'a> {
    pub(super) fn new<'w: 'a>(
        network: &'a Network<'a>,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let degrees = ws.filled(network.nodes(), [0.0; 2])?;
        for one in network.observations() {
            for (node, [out, into]) in degrees.iter_mut().enumerate() {
                *out += one.graph.degrees()[node] as f32;
                *into += one.graph.degrees()[one.receiver(node)] as f32;
            }
        }
        Ok(Self { network, degrees })
    }

    /// How many directions tell something of their own: 2 if the network is directed, else 1.
    #[inline(always)]
    pub(super) fn directions(&self) -> usize {
        1 + usize::from(self.network.kind() == Kind::Directed)
    }

    /// 2 if the network is bipartite, else 1.
    pub(super) fn sides(&self) -> u8 {
        1 + u8::from(matches!(self.network.kind(), Kind::Bipartite(_)))
    }

    #[inline(always)]
    pub(super) fn side(&self, node: usize) -> u8 {
        match self.network.kind() {
            Kind::Bipartite(sides) => sides[node],
            _ => 0,
        }
    }

    #[inline(always)]
    pub(super) fn is_linked(&self, node: usize) -> bool {
        self.degrees[node] != [0.0; 2]
    }

    /// The nodes that have a link.
    pub(super) fn linked(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.degrees.len()).filter(|&node| self.is_linked(node))
    }
}

/// One node's arcs in one direction, counted by the label at their other end.
pub(super) struct Tally {
    counts: [u32; RANK_LIMIT],
    /// The labels that occur, and room for a repeat.
    labels: [u8; RANK_LIMIT + 1],
    len: usize,
}

impl Tally {
    pub(super) const EMPTY: Self = Self {
        counts: [0; RANK_LIMIT],
        labels: [0; RANK_LIMIT + 1],
        len: 0,
    };

    #[inline(always)]
    pub(super) fn count(&mut self, arcs: &Arcs, node: usize, direction: usize, labels: &[u8]) {
        for &label in &self.labels[..self.len] {
            self.counts[usize::from(label)] = 0;
        }
        let receivers = arcs.network.kind().receivers_from(labels.len());
        let (own, theirs) = [(0, receivers), (receivers, 0)][direction];
        let mut len = 0;
        for one in arcs.network.observations() {
            one.graph.for_each_neighbour(
                own + node,
                #[inline(always)]
                |other| {
                    let label = labels[other - theirs];
                    let count = &mut self.counts[usize::from(label)];
                    self.labels[len] = label;
                    len += usize::from(*count == 0);
                    *count += 1;
                },
            );
        }
        self.len = len;
    }

    /// Each label that occurs, and how often.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, u32)> {
        let labels = self.labels[..self.len].iter().map(|&label| label.into());
        labels.map(|label: usize| (label, self.counts[label]))
    }
}
