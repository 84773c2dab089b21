//! Gibbs sampling of the labels under a degree-corrected block model (Karrer and Newman, 2011).
//!
//! Arcs from i in block r to j in block s are Poisson with mean dᵢ dⱼ ω(r, s) / M, where M counts
//! all arcs. A node with k(s) arcs to each block s is so in block r with a chance in proportion to
//! size(r) · exp Σₛ [k(s) log ω(r, s) − d ω(r, s) volume(s) / M].

use super::arcs::{Arcs, IN, OUT, Tally};
use super::partition::Partition;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::{Row, ZERO_ROW};
use crate::numeric::random::uniform;
use crate::numeric::runtime::room;
use crate::{Context, Error, RANK_LIMIT, Workspace};
use heapless::Vec;
use libm::log;
use rand_xoshiro::Xoshiro256PlusPlus as Generator;

/// The logarithm that stands for a chance of zero.
const NEVER: f32 = -1e30;
/// Blocks whose log chance is this far below the best one's are left out: e⁻¹⁶ is f32's rounding.
const NEGLIGIBLE: f32 = -16.0;
/// Nodes between two reports of progress.
const REPORTED: usize = 1 << 14;

room! {
    /// What the blocks were like at the start of a sweep. Rows hold a value for each block r.
    pub(super) struct Rates<'w>(count: usize) {
        /// For each direction and each block s, ω(r, s) / M and log ω(r, s).
        rates: [Lanes; 2, count, count.div_ceil(LANES)] = Lanes::ZERO,
        logs: [Lanes; 2, count, count.div_ceil(LANES)] = Lanes::ZERO,
        ..
        panels: usize = count.div_ceil(LANES),
        /// For each direction, Σₛ ω(r, s) volume(s) / M, and how far the moves have since changed
        /// it. Without that change, a sweep would pour all nodes into one block.
        expected: [Row; 2] = [ZERO_ROW; 2],
        drift: [Row; 2] = [ZERO_ROW; 2],
        /// For each side, the log sizes of its blocks.
        priors: [Row; 2] = [ZERO_ROW.map(|_| Lanes::splat(NEVER)); 2],
    }
}

/// Draws each linked node's label anew, `sweeps` times. Unless `sums` is empty, it gains each
/// node's chances at each draw.
pub(super) fn run(
    partition: &mut Partition,
    arcs: &Arcs,
    (sweeps, sums): (usize, &mut [f64]),
    rng: &mut Generator,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (nodes, count) = (partition.labels.len(), partition.count);
    for sweep in 0..sweeps {
        let mut rates = Rates::new(partition, arcs, &mut ws.scope())?;
        let mut tallies = [Tally::EMPTY; 2];
        let mut chances = Vec::new();
        for first in (0..nodes).step_by(REPORTED) {
            ctx.report((sweep as f64 + first as f64 / nodes as f64) / sweeps as f64)?;
            ctx.kernel().run(
                #[inline(always)]
                || {
                    for node in (first..nodes.min(first + REPORTED)).filter(|&i| arcs.is_linked(i))
                    {
                        let tallies = &mut tallies[..arcs.directions()];
                        for (direction, tally) in tallies.iter_mut().enumerate() {
                            tally.count(arcs, node, direction, partition.labels);
                        }
                        let total = rates.chances(arcs, node, tallies, &mut chances);
                        if !sums.is_empty() {
                            for &(block, chance) in &chances {
                                sums[node * count + block] += f64::from(chance / total);
                            }
                        }
                        let from = usize::from(partition.labels[node]);
                        let to = draw(&chances, total, rng).unwrap_or(from);
                        // Only merging may take a block away.
                        if to != from && partition.sizes[from] > 1 {
                            partition.move_node(
                                node,
                                to,
                                [&tallies[0], &tallies[tallies.len() - 1]],
                            );
                            rates.follow(arcs, node, from, to);
                        }
                    }
                },
            );
        }
    }
    Ok(())
}

#[inline(always)]
fn draw(chances: &[(usize, f32)], total: f32, rng: &mut Generator) -> Option<usize> {
    let mut left = uniform(rng) as f32 * total;
    let drawn = chances.iter().find(|(_, chance)| {
        left -= chance;
        left < 0.0
    });
    drawn.map(|&(block, _)| block)
}

impl<'w> Rates<'w> {
    /// Each ω is its posterior mean under an exponential prior, whose mean is the pooled rate
    /// within blocks or the pooled rate between them. So no rate is zero.
    fn new(partition: &Partition, arcs: &Arcs, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let (count, volumes) = (partition.count, partition.volumes());
        let total = volumes.iter().map(|volume| volume[OUT]).sum::<u64>() as f64;
        let by_degrees =
            |r: usize, s: usize| volumes[r][OUT] as f64 * volumes[s][IN] as f64 / total;
        let cells = (0..count).flat_map(|r| (0..count).map(move |s| (r, s)));
        let cells =
            cells.filter(|&(r, s)| arcs.sides() == 1 || partition.sides[r] != partition.sides[s]);
        let mut pooled = [(1.0, 1.0); 2];
        for (r, s) in cells.clone() {
            let (seen, expected) = &mut pooled[usize::from(r == s)];
            *seen += partition.between(r, s, OUT) as f64;
            *expected += by_degrees(r, s);
        }

        let mut made = Self::take(count, ws)?;
        for (r, s) in cells {
            let (seen, expected) = pooled[usize::from(r == s)];
            let rate =
                (partition.between(r, s, OUT) as f64 + 1.0) / (by_degrees(r, s) + expected / seen);
            let logarithm = log(rate) as f32;
            for (direction, own, other) in [(OUT, r, s), (IN, s, r)] {
                let (at, lane) = (made.row(direction, other).start + own / LANES, own % LANES);
                (made.rates[at].0[lane], made.logs[at].0[lane]) =
                    ((rate / total) as f32, logarithm);
                let term = rate * volumes[other][1 - direction] as f64 / total;
                made.expected[direction][own / LANES].0[lane] += term as f32;
            }
        }
        for block in 0..count {
            let prior = &mut made.priors[usize::from(partition.sides[block])][block / LANES];
            prior.0[block % LANES] = log(partition.sizes[block].into()) as f32;
        }
        Ok(made)
    }

    #[inline(always)]
    fn row(&self, direction: usize, block: usize) -> core::ops::Range<usize> {
        let start = (2 * block + direction) * self.panels;
        start..start + self.panels
    }

    /// Lists the blocks that a node may be in, with weights, and returns their total.
    #[inline(always)]
    fn chances(
        &self,
        arcs: &Arcs,
        node: usize,
        tallies: &[Tally],
        chances: &mut Vec<(usize, f32), RANK_LIMIT>,
    ) -> f32 {
        let mut scores = self.priors[usize::from(arcs.side(node))];
        let scores = &mut scores[..self.panels];
        for (direction, tally) in tallies.iter().enumerate() {
            let expected = self.expected[direction].iter().zip(&self.drift[direction]);
            for (score, (&expected, &drift)) in scores.iter_mut().zip(expected) {
                *score += (expected + drift) * -arcs.degrees[node][direction];
            }
            for (block, count) in tally.iter() {
                for (score, &log) in scores
                    .iter_mut()
                    .zip(&self.logs[self.row(direction, block)])
                {
                    *score += log * count as f32;
                }
            }
        }
        let mut tops = Lanes::splat(NEVER);
        scores.iter().for_each(|&score| tops = tops.max(score));
        let (top, mut total) = (tops.largest(), 0.0);
        chances.clear();
        for (panel, &score) in scores.iter().enumerate() {
            let mut likely = (score - top).above(NEGLIGIBLE);
            let weights = (score - top).max(Lanes::splat(NEGLIGIBLE)).exp();
            while likely != 0 {
                let lane = likely.trailing_zeros() as usize;
                chances.extend([(panel * LANES + lane, weights.0[lane])]);
                total += weights.0[lane];
                likely &= likely - 1;
            }
        }
        total
    }

    #[inline(always)]
    fn follow(&mut self, arcs: &Arcs, node: usize, from: usize, to: usize) {
        for direction in 0..arcs.directions() {
            let [old, new] = [from, to].map(|block| self.row(direction, block));
            let (old, new) = (&self.rates[old], &self.rates[new]);
            for (drift, (&old, &new)) in self.drift[direction].iter_mut().zip(old.iter().zip(new)) {
                *drift += (new - old) * arcs.degrees[node][1 - direction];
            }
        }
    }
}
