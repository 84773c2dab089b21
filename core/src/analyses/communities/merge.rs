//! Which blocks to merge, and when to stop. `docs/communities.md` gives the reasons.
//!
//! G is the block model's log likelihood, less ½ log(1 + the arcs that degrees alone would give)
//! for each rate that it estimates. H is the entropy of the labels at the ends of all arcs, and
//! G / H is how clear a partition is. Where the block model holds, the best partition has the most
//! G − price · H. Elsewhere finer blocks always gain, so it has the most (G − price · H) / √H: a
//! division then counts only if it is half as clear as those before it.

use super::adequacy::is_block_model;
use super::arcs::{Arcs, IN, OUT};
use super::partition::Partition;
use crate::numeric::runtime::room;
use crate::{Context, Error, RANK_LIMIT, Workspace};
use heapless::Vec;
use libm::{log, sqrt};

/// The share of its labels' entropy that any division must repay. Two groups at the limit of
/// detection repay 1 / (4 log 2), seven times as much.
const LEAST_REPAID: f64 = 0.05;
/// x log x is looked up below this.
const TABULATED: usize = 1 << 12;

/// What one merge takes from G and from H.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub(super) kept: u8,
    pub(super) gone: u8,
    gain: f64,
    entropy: f64,
}

pub(super) type Merges = Vec<Merge, RANK_LIMIT>;

/// The merges that lead to `count` blocks or, without one, to the best score.
pub(super) fn plan(
    partition: &Partition,
    arcs: &Arcs,
    (count, rank): (Option<usize>, usize),
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Merges, Error> {
    let unpriced = Table::new(partition, &mut ws.scope())?.merge_all(0.0, ctx)?;
    let clearest = remaining(&unpriced).map(|(_, gain, entropy)| gain / entropy);
    let clearest = clearest.fold(0.0, f64::max);
    // The price at which a label costs its own entropy. G counts an undirected edge twice.
    let ends = 2 * partition.volumes().iter().map(|v| v[OUT]).sum::<u64>();
    let full = (2 / arcs.directions() * arcs.linked().count()) as f64 / ends as f64;
    let holds = clearest <= full || is_block_model(partition, arcs);
    let price = (clearest / 2.0).clamp(LEAST_REPAID * full, if holds { full } else { f64::MAX });
    let mut merges = Table::new(partition, &mut ws.scope())?.merge_all(price, ctx)?;
    if let Some(count) = count {
        merges.truncate(partition.count - count);
        return Ok(merges);
    }

    let score = |gain: f64, entropy: f64| match holds {
        true => gain - entropy * price,
        false => (gain - entropy * full) / sqrt(entropy),
    };
    // Moving nodes can find faint or tiny blocks in noise, so each block needs a component. One
    // that is a mix of others has none, and must pay for its labels and Schwarz's price for its rates.
    let beyond_rank = |count: usize| match count.pow(2).saturating_sub(rank.pow(2)) {
        0 => 0.0,
        rates if holds && price == full => rates as f64 * log(ends as f64) / 2.0,
        _ => f64::INFINITY,
    };
    let best = remaining(&merges).fold((merges.len(), 0.0), |best, (made, gain, entropy)| {
        let score = score(gain - beyond_rank(partition.count - made), entropy);
        if score > best.1 { (made, score) } else { best }
    });
    merges.truncate(best.0);
    Ok(merges)
}

/// From coarse to fine: the number of merges made, and G and H above their values after them all.
fn remaining(merges: &[Merge]) -> impl Iterator<Item = (usize, f64, f64)> {
    let merges = merges.iter().enumerate().rev();
    merges.scan((0.0, 0.0), |(gain, entropy), (made, merge)| {
        (*gain, *entropy) = (*gain + merge.gain, *entropy + merge.entropy);
        Some((made, *gain, *entropy))
    })
}

room! {
    /// A copy of the arcs between blocks, to merge without touching the nodes.
    pub(super) struct Table<'a>(width: usize) {
        arcs: [u64; width, width],
        /// For a < b, what merging them would take from the score.
        costs: [f64; width, width] = f64::INFINITY,
        x_log_x: [f64; TABULATED],
        ..
        width: usize = width,
        volumes: [[u64; 2]; RANK_LIMIT] = [[0; 2]; RANK_LIMIT],
        sides: [u8; RANK_LIMIT] = [0; RANK_LIMIT],
        /// The blocks that are left, in order.
        blocks: Vec<usize, RANK_LIMIT> = (0..width).collect(),
    }
}

impl<'a> Table<'a> {
    fn new(partition: &Partition, ws: &mut Workspace<'a>) -> Result<Self, Error> {
        let mut table = Self::take(partition.count, ws)?;
        (table.arcs).copy_from_slice(&partition.arcs[..partition.count.pow(2)]);
        (table.volumes, table.sides) = (partition.volumes(), partition.sides);
        for (x, y) in (0..).zip(&mut *table.x_log_x) {
            *y = f64::from(x) * log(x.max(1).into());
        }
        Ok(table)
    }

    /// Merges the cheapest pair until each side is one block. A merge changes the costs of other
    /// pairs only a little, so those are left as they were.
    fn merge_all(mut self, price: f64, ctx: &Context) -> Result<Merges, Error> {
        let (width, mut merges) = (self.width, Merges::new());
        let costs = core::mem::take(&mut self.costs);
        ctx.for_each(costs.chunks_mut(width).enumerate(), |(a, costs)| {
            (a + 1..width).for_each(|b| costs[b] = self.cost(a, b, price));
        })?;
        loop {
            let mut cheapest = (f64::INFINITY, 0, 0);
            for (at, &a) in self.blocks.iter().enumerate() {
                for &b in &self.blocks[at + 1..] {
                    if costs[a * width + b] < cheapest.0 {
                        cheapest = (costs[a * width + b], a, b);
                    }
                }
            }
            let (f64::MIN..f64::INFINITY, a, b) = cheapest else {
                return Ok(merges);
            };
            merges.extend([self.merge(a, b)]);
            for &b in self.blocks.iter().filter(|&&b| b != a) {
                costs[a.min(b) * width + a.max(b)] = self.cost(a, b, price);
            }
        }
    }

    fn cost(&self, a: usize, b: usize, price: f64) -> f64 {
        if self.sides[a] != self.sides[b] {
            return f64::INFINITY;
        }
        self.likelihood_lost(a, b) - price * self.entropy_lost(a, b)
    }

    fn merge(&mut self, a: usize, b: usize) -> Merge {
        let (gain, entropy) = (
            self.likelihood_lost(a, b) - self.penalty(&[a, b]),
            self.entropy_lost(a, b),
        );
        let width = self.width;
        (0..width).for_each(|t| self.arcs[a * width + t] += self.arcs[b * width + t]);
        (0..width).for_each(|t| self.arcs[t * width + a] += self.arcs[t * width + b]);
        self.volumes[a] = [OUT, IN].map(|way| self.volumes[a][way] + self.volumes[b][way]);
        self.blocks.retain(|&block| block != b);
        Merge {
            kept: a as u8,
            gone: b as u8,
            gain: gain + self.penalty(&[a]),
            entropy,
        }
    }

    /// For the rates from and to these `blocks`.
    fn penalty(&self, blocks: &[usize]) -> f64 {
        let total: u64 = self.blocks.iter().map(|&t| self.volumes[t][OUT]).sum();
        let is_bipartite = self.sides[..self.width].contains(&1);
        let of = |r: usize, s: usize| match is_bipartite && self.sides[r] == self.sides[s] {
            true => 0.0,
            false => {
                log(1.0 + self.volumes[r][OUT] as f64 * self.volumes[s][IN] as f64 / total as f64)
                    / 2.0
            }
        };
        let cells = blocks
            .iter()
            .flat_map(|&r| self.blocks.iter().map(move |&t| (r, t)));
        cells
            .map(|(r, t)| of(r, t) + if blocks.contains(&t) { 0.0 } else { of(t, r) })
            .sum()
    }

    /// The log likelihood is Σ f(arcs between two blocks) − Σ f(volumes), for f(x) = x log x.
    fn likelihood_lost(&self, a: usize, b: usize) -> f64 {
        let volumes = [OUT, IN].map(|way| self.mixing(self.volumes[a][way], self.volumes[b][way]));
        volumes[OUT] + volumes[IN] - self.pooling(a, b, |arcs| self.x_log_x(arcs))
    }

    fn entropy_lost(&self, a: usize, b: usize) -> f64 {
        self.mixing(self.volumes[a].iter().sum(), self.volumes[b].iter().sum())
    }

    fn mixing(&self, x: u64, y: u64) -> f64 {
        self.x_log_x(x + y) - self.x_log_x(x) - self.x_log_x(y)
    }

    /// What merging adds to the sum of `f` over the table, where f(0) = 0.
    #[inline(always)]
    fn pooling(&self, a: usize, b: usize, f: impl Fn(u64) -> f64) -> f64 {
        let at = |r: usize, s: usize| self.arcs[r * self.width + s];
        let inner = [at(a, a), at(a, b), at(b, a), at(b, b)];
        let mut sum = f(inner.iter().sum()) - inner.map(&f).iter().sum::<f64>();
        for &t in self.blocks.iter().filter(|&&t| t != a && t != b) {
            for (x, y) in [(at(a, t), at(b, t)), (at(t, a), at(t, b))] {
                if x > 0 && y > 0 {
                    sum += f(x + y) - f(x) - f(y);
                }
            }
        }
        sum
    }

    #[inline(always)]
    fn x_log_x(&self, x: u64) -> f64 {
        match x < TABULATED as u64 {
            true => self.x_log_x[x as usize],
            false => x as f64 * log(x as f64),
        }
    }
}
