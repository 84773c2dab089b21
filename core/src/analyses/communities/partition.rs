//! Nodes in blocks, with the number of arcs between each two blocks.

use super::arcs::{Arcs, IN, OUT, Tally};
use crate::RANK_LIMIT;
use crate::numeric::runtime::room;

room! {
    /// Up to `most` blocks, which are of no use until `labels` are set and renamed. Nodes without
    /// links tell nothing, so they count in no block, whatever their label.
    pub(super) struct Partition<'w>(nodes: usize, most: usize) {
        pub(super) labels: [u8; nodes] = 0,
        /// The arcs from each block to each, `count` × `count`.
        pub(super) arcs: [u64; most, most],
        ..
        pub(super) count: usize = 0,
        /// Never zero.
        pub(super) sizes: [u32; RANK_LIMIT] = [0; RANK_LIMIT],
        pub(super) sides: [u8; RANK_LIMIT] = [0; RANK_LIMIT],
    }
}

impl Partition<'_> {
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
}
