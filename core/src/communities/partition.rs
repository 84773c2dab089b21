//! Nodes in blocks, with the number of arcs between each two blocks.

use super::arcs::{Arcs, IN, OUT, Tally};
use crate::runtime::Need;
use crate::{Error, RANK_LIMIT, Workspace};
use libm::sqrt;

/// Standard errors by which the counts of a true block model may seem too uneven.
const DEVIATIONS: f64 = 2.0;

/// Nodes without links tell nothing, so they count in no block, whatever their label.
pub(super) struct Partition<'w> {
    pub(super) labels: &'w mut [u8],
    pub(super) count: usize,
    /// The arcs from each block to each, `count` × `count`.
    pub(super) arcs: &'w mut [u64],
    /// Never zero.
    pub(super) sizes: [u32; RANK_LIMIT],
    pub(super) sides: [u8; RANK_LIMIT],
}

impl<'w> Partition<'w> {
    pub(super) fn need(nodes: usize, most: usize) -> Need {
        Need::new().of::<u8>(nodes).table::<u64>(most, most)
    }

    /// Room for `most` blocks. It is of no use until `labels` are set and renamed.
    pub(super) fn take(nodes: usize, most: usize, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        Ok(Self {
            labels: ws.filled(nodes, 0)?,
            count: 0,
            arcs: ws.take(most * most)?,
            sizes: [0; RANK_LIMIT],
            sides: [0; RANK_LIMIT],
        })
    }

    /// Gives each node the `label` of its old one, closes the gaps between labels, and counts again.
    pub(super) fn rename(&mut self, arcs: &Arcs, label: impl Fn(u8) -> u8) {
        let mut names = [None; RANK_LIMIT];
        (self.count, self.sizes) = (0, [0; RANK_LIMIT]);
        for node in arcs.linked() {
            let name = *names[usize::from(label(self.labels[node]))].get_or_insert(self.count);
            self.count = self.count.max(name + 1);
            self.labels[node] = name as u8;
            self.sizes[name] += 1;
            self.sides[name] = arcs.side(node);
        }
        self.arcs.fill(0);
        let mut tally = Tally::EMPTY;
        for node in arcs.linked() {
            tally.count(arcs, node, OUT, self.labels);
            let row = &mut self.arcs[usize::from(self.labels[node]) * self.count..];
            (tally.iter()).for_each(|(block, count)| row[block] += u64::from(count));
        }
    }

    /// The arcs that go from block `own` to `other`, or that come from there.
    #[inline(always)]
    pub(super) fn between(&self, own: usize, other: usize, direction: usize) -> u64 {
        let (from, to) = [(own, other), (other, own)][direction];
        self.arcs[from * self.count + to]
    }

    /// Each block's arcs, by direction.
    pub(super) fn volumes(&self) -> [[u64; 2]; RANK_LIMIT] {
        let mut volumes = [[0; 2]; RANK_LIMIT];
        for (at, arcs) in self.arcs[..self.count * self.count].iter().enumerate() {
            volumes[at / self.count][OUT] += arcs;
            volumes[at % self.count][IN] += arcs;
        }
        volumes
    }

    /// Moves a node whose arcs, in each direction, have these `tallies`.
    #[inline(always)]
    pub(super) fn move_node(&mut self, node: usize, to: usize, tallies: [&Tally; 2]) {
        let (from, width) = (usize::from(self.labels[node]), self.count);
        for (block, count) in tallies[OUT].iter() {
            self.arcs[from * width + block] -= u64::from(count);
            self.arcs[to * width + block] += u64::from(count);
        }
        for (block, count) in tallies[IN].iter() {
            self.arcs[block * width + from] -= u64::from(count);
            self.arcs[block * width + to] += u64::from(count);
        }
        self.labels[node] = to as u8;
        self.sizes[from] -= 1;
        self.sizes[to] += 1;
    }

    /// Whether nodes spread their arcs over the blocks as evenly as a block model has them do.
    /// There the counts k of a node of degree d are multinomial, with its block's shares p, so
    /// Σ k (k − 1) / p has the mean d (d − 1): the test of Potthoff and Whittinghill (1966).
    pub(super) fn fits(&self, arcs: &Arcs) -> bool {
        let (volumes, mut tally) = (self.volumes(), Tally::EMPTY);
        let (mut sum, mut squares) = (0.0, 0.0);
        for direction in 0..arcs.directions() {
            for node in arcs.linked().filter(|&i| arcs.degrees[i][direction] > 1.0) {
                tally.count(arcs, node, direction, self.labels);
                let own = usize::from(self.labels[node]);
                let pairs = tally.iter().map(|(block, count)| {
                    let between = self.between(own, block, direction) as f64;
                    f64::from(count) * f64::from(count - 1) / between
                });
                let degree = f64::from(arcs.degrees[node][direction]);
                let scale = volumes[own][direction] as f64 / (degree - 1.0);
                let excess = pairs.sum::<f64>() * scale - degree;
                (sum, squares) = (sum + excess, squares + excess * excess);
            }
        }
        sum <= DEVIATIONS * sqrt(squares)
    }
}
