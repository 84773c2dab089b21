//! Sums over the wedges that descend from a node, from which its short cycles follow.
//!
//! Nodes are put in an order, and each cycle is charged to its last node, the top. For a node `x`
//! before the top, `w(x)` is the number of paths top – a – x whose middle `a` is before it too.

use super::common::{LANES, Lanes, TILE, count_shared};
use super::{Kernel, Plain, cast};
use core::array;
use core::ops::Range;

/// What the wedges of one top add up to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WedgeSums {
    /// Σ w(x) (w(x) − 1) / 2.
    pub(crate) pairs: u128,
    /// Σ w(x) w(y) over the edges x – y; zero unless asked for.
    pub(crate) joined: u128,
}

/// Visits the set bits of `row` that lie in `words` and are below `end`.
#[inline(always)]
pub(crate) fn for_each_bit(
    row: &[u64],
    words: Range<usize>,
    end: usize,
    mut visit: impl FnMut(usize),
) {
    let row = &row[..words.end.min(end.div_ceil(64))];
    for (at, word) in row.iter().enumerate().skip(words.start) {
        let mut word = word & bits_below(end, at);
        while word != 0 {
            visit(64 * at + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}

/// The bits of word `at` that are below `end`.
#[inline(always)]
pub(crate) fn bits_below(end: usize, at: usize) -> u64 {
    match end.saturating_sub(64 * at) {
        64.. => u64::MAX,
        kept => (1 << kept) - 1,
    }
}

/// Below this many nodes, the sums of a square cannot overflow.
pub(crate) const MAX_NODES: usize = 1 << 22;
/// Up to this many nodes, a byte holds any number of common neighbours.
pub(crate) const NODES_FOR_BYTES: usize = 256;

/// A number of common neighbours.
pub(crate) trait Count: Plain + Into<u32> + From<u8> + Send {
    /// Stores what `count` writes.
    fn store(out: &mut [[Self; LANES]; TILE], count: impl FnOnce(&mut [Lanes; TILE]));
}

impl Count for u32 {
    #[inline(always)]
    fn store(out: &mut [Lanes; TILE], count: impl FnOnce(&mut [Lanes; TILE])) {
        count(out);
    }
}

impl Count for u8 {
    #[inline(always)]
    fn store(out: &mut [[u8; LANES]; TILE], count: impl FnOnce(&mut [Lanes; TILE])) {
        let mut wide = [[0; LANES]; TILE];
        count(&mut wide);
        for (byte, &count) in out.as_flattened_mut().iter_mut().zip(wide.as_flattened()) {
            *byte = count as u8;
        }
    }
}

/// The wedges of up to 64 tops at once in a bit matrix, whose nodes are ordered by number.
pub(crate) struct BitWedges<'w, C> {
    /// Two entries for each word of a row.
    panel: &'w mut [Lanes],
    /// `w(x)` for each top; as long as the matrix has rows, padding included.
    pub(crate) counts: &'w mut [[C; LANES]],
}

impl<'w, C: Count> BitWedges<'w, C> {
    /// Nodes on a side of the squares of the matrix that are summed in 32 and 64 bits. Their
    /// counts also fit the second-level cache.
    const SQUARE: usize = 1024;
    /// Each word of a row takes 2 entries in the panel, and its 64 nodes take their counts.
    const PER_WORD: usize = 2 + 64 * size_of::<C>() / size_of::<u32>();

    pub(crate) fn scratch_len(nodes: usize) -> usize {
        nodes.div_ceil(64).max(1) * Self::PER_WORD
    }

    pub(crate) fn new(scratch: &'w mut [Lanes]) -> Self {
        let (panel, counts) = scratch.split_at_mut(scratch.len() / Self::PER_WORD * 2);
        Self {
            panel,
            counts: cast(counts),
        }
    }

    /// Fills `counts` with the common neighbours of every node before `end` and each of `tops`,
    /// among the nodes before `cut(top)`.
    #[inline(always)]
    pub(crate) fn count_common<'m>(
        &mut self,
        kernel: Kernel,
        row: impl Fn(usize) -> &'m [u64],
        tops: &[u32],
        end: usize,
        cut: impl Fn(usize) -> usize,
    ) {
        let panel = &mut self.panel[..2 * end.div_ceil(64)];
        panel.fill([0; LANES]);
        for (lane, &top) in tops.iter().enumerate() {
            let words = row(top as usize).iter().enumerate();
            for ((at, word), halves) in words.zip(panel.as_chunks_mut::<2>().0) {
                let word = word & bits_below(cut(top as usize), at);
                (halves[0][lane], halves[1][lane]) = (word as u32, (word >> 32) as u32);
            }
        }
        let counts = &mut self.counts[..end.next_multiple_of(TILE)];
        for (tile, out) in counts.as_chunks_mut().0.iter_mut().enumerate() {
            let rows = array::from_fn(|r| row(TILE * tile + r));
            C::store(
                out,
                #[inline(always)]
                |out| count_shared(kernel, &panel[..end.div_ceil(32)], rows, out),
            );
        }
    }

    /// Adds to the `sums` of each of `tops`. It leaves their wedges in `counts`.
    #[inline(always)]
    pub(crate) fn add_sums<'m>(
        &mut self,
        kernel: Kernel,
        row: impl Fn(usize) -> &'m [u64] + Copy,
        tops: &[u32],
        with_joined: bool,
        sums: &mut [WedgeSums; LANES],
    ) {
        let ends: Lanes = array::from_fn(|lane| tops.get(lane).copied().unwrap_or(0));
        let end = ends.into_iter().max().unwrap_or(0) as usize;
        self.count_common(kernel, row, tops, end, |top| top);
        for first in (0..end).step_by(Self::SQUARE) {
            let nodes = first..end.min(first + Self::SQUARE);
            let mut pairs = [0u64; LANES];
            for x in nodes.clone() {
                for ((w, pairs), end) in self.counts[x].iter_mut().zip(&mut pairs).zip(ends) {
                    *w = if (x as u32) < end { *w } else { 0.into() };
                    let w: u32 = (*w).into();
                    *pairs += u64::from(w) * u64::from(w.wrapping_sub(1));
                }
            }
            for (sums, pairs) in sums.iter_mut().zip(pairs) {
                sums.pairs += u128::from(pairs / 2);
            }
            for other in (0..=first).step_by(Self::SQUARE).filter(|_| with_joined) {
                let words = other / 64..(other + Self::SQUARE) / 64;
                let joined = self.joined_in_square(row, nodes.clone(), words);
                for (sums, joined) in sums.iter_mut().zip(joined) {
                    sums.joined += u128::from(joined);
                }
            }
        }
    }

    #[inline(always)]
    fn joined_in_square<'m>(
        &self,
        row: impl Fn(usize) -> &'m [u64],
        nodes: Range<usize>,
        words: Range<usize>,
    ) -> [u64; LANES] {
        let mut joined = [0u64; LANES];
        for x in nodes {
            let mut around = [0u32; LANES];
            for_each_bit(
                row(x),
                words.clone(),
                x,
                #[inline(always)]
                |y| {
                    for (sum, w) in around.iter_mut().zip(&self.counts[y]) {
                        *sum += (*w).into();
                    }
                },
            );
            for ((joined, around), w) in joined.iter_mut().zip(around).zip(self.counts[x]) {
                *joined += u64::from(around) * u64::from(w.into());
            }
        }
        joined
    }
}
