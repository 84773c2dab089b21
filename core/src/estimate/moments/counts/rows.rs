//! The rows to count from: a whole range, or a stratified sample.

use super::Totals;
use core::ops::Range;
use libm::sqrt;
use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Fewer rows than this give no trustworthy standard error.
const FEWEST_DRAWS: usize = 128;
/// The part of the draws that is spread evenly, in case the sizes mislead.
const EVEN_PART: f64 = 0.25;
/// A stratum ends where sizes fall below this share of its first. One that spanned two kinds of
/// node would hold most of the variance, and its two draws would often not show that.
const ALIKE: f64 = 0.9;

/// Nodes whose shares are to be counted.
pub(super) struct Rows<'w> {
    pub(super) nodes: &'w [u32],
    /// The nodes that the result stands for.
    pub(super) range: Range<usize>,
    /// In a sample, nodes come in pairs, each drawn from a stratum of twice this many nodes.
    weights: &'w [u32],
}

impl<'w> Rows<'w> {
    /// The length of the `room` that holds any rows of a graph.
    pub(super) fn room(nodes: usize) -> usize {
        nodes + nodes / 2
    }

    pub(super) fn all(range: Range<usize>, room: &'w mut [u32]) -> Self {
        let nodes = &mut room[..range.len()];
        for (slot, node) in nodes.iter_mut().zip(range.clone()) {
            *slot = node as u32;
        }
        Self {
            nodes,
            range,
            weights: &[],
        }
    }

    /// Sorts the nodes by `sizes`, a guess at their shares, and draws two from each of a run of
    /// strata of equal total size. The largest nodes are thus all taken. The sample is a quarter
    /// of the nodes, or as many as keep the sum of their `costs` near `budget`.
    pub(super) fn sample(
        sizes: &[f64],
        costs: &[f64],
        budget: f64,
        seed: u64,
        room: &'w mut [u32],
    ) -> Self {
        let count = sizes.len();
        if count <= FEWEST_DRAWS {
            return Self::all(0..count, room);
        }
        let scale = (1.0 - EVEN_PART) / sizes.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let mass = |node: usize| sizes[node] * scale + EVEN_PART / count as f64;
        let cost = |draws: usize| -> f64 {
            let chance = |node| (draws as f64 * mass(node)).min(1.0);
            (0..count).map(|node| chance(node) * costs[node]).sum()
        };
        let mut draws = count / 4;
        while draws > FEWEST_DRAWS && cost(draws) > budget {
            draws = draws / 3 * 2;
        }
        let stratum_mass = 2.0 / draws.max(FEWEST_DRAWS) as f64;

        let (nodes, weights) = room.split_at_mut(count);
        (0..).zip(&mut *nodes).for_each(|(node, slot)| *slot = node);
        let size = |node: u32| sizes[node as usize];
        nodes.sort_unstable_by(|&a, &b| size(b).total_cmp(&size(a)).then(a.cmp(&b)));
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = |end: usize| ((u128::from(random.next_u64()) * end as u128) >> 64) as usize;
        let (mut start, mut strata) = (0, 0);
        while start + 2 <= count {
            let least = ALIKE * mass(nodes[start] as usize);
            let (mut len, mut held) = (0, 0.0);
            for pair in nodes[start..].as_chunks::<2>().0 {
                let masses = pair.map(|node| mass(node as usize));
                if len > 0 && (held >= stratum_mass || masses[1] < least) {
                    break;
                }
                (len, held) = (len + 2, held + masses[0] + masses[1]);
            }
            for draw in 0..2 {
                nodes.swap(start + draw, start + draw + below(len - draw));
                nodes[2 * strata + draw] = nodes[start + draw];
            }
            weights[strata] = (len / 2) as u32;
            (start, strata) = (start + len, strata + 1);
        }
        // An odd node out stands for itself.
        nodes.copy_within(start.., 2 * strata);
        Self {
            nodes: &nodes[..2 * strata + count - start],
            range: 0..count,
            weights: &weights[..strata],
        }
    }

    /// How many nodes the one at this place stands for.
    pub(super) fn weight(&self, place: usize) -> u32 {
        self.weights.get(place / 2).copied().unwrap_or(1)
    }

    /// How many rows make a task: few enough to balance the threads and to answer a cancellation.
    pub(super) fn per_task(&self) -> usize {
        (self.nodes.len() / 256).clamp(1, 256)
    }

    /// Sets each total and its standard error from `share(place, length - 3)`.
    pub(super) fn add_up(&self, totals: &mut Totals, share: impl Fn(usize, usize) -> f64) {
        for k in 0..totals.rank {
            let weighted = |place| f64::from(self.weight(place)) * share(place, k);
            totals.cycles[k] = (0..self.nodes.len()).fold(0.0, |sum, at| sum + weighted(at));
            let mut variance = 0.0;
            for (stratum, &weight) in self.weights.iter().enumerate() {
                let gap = share(2 * stratum, k) - share(2 * stratum + 1, k);
                variance += f64::from(weight) * f64::from(weight - 1) * gap * gap;
            }
            totals.errors[k] = sqrt(variance);
        }
    }
}

/// How many threads get scratch memory of their own, which grows with the nodes.
pub(super) fn workers(threads: usize) -> usize {
    threads.clamp(1, 32)
}
