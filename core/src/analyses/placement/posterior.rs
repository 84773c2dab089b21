//! Which known node a new one resembles, given its links.
//!
//! The prior puts the share πₘ on each member m of a coreset. With independent links,
//!
//! ```text
//! log posterior(m) = log πₘ + Σ_j log(1 − pₘⱼ) + Σ_{j linked} log(pₘⱼ / (1 − pₘⱼ)) + constant,
//! ```
//!
//! where the first sum, over all known nodes that it can link to, is the same for every new node.

use super::Partners;
use crate::model::fitted::{Axis, unclamped};
use crate::model::summary::{Coreset, correct_for_clamp};
use crate::numeric::linalg::add_multiple;
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};
use libm::{exp, log, log1p};

/// No link is taken to be impossible or certain, or one surprise would rule a member out. Its
/// probability stays above this share of the mean one, and this far below 1.
const DOUBT: f64 = 0.01;
/// The least probability of a link even in a model without any.
const LEAST_PROBABILITY: f64 = 1e-15;
/// So many of the least odds can be multiplied without underflow.
const ODDS_PER_LOG: usize = 12;
/// A member whose log posterior is this far below the best is lost in the sum's rounding.
const NEGLIGIBLE: f64 = 40.0;
/// Members whose probabilities are found side by side.
const TILE: usize = 32;

room! {
    pub(super) struct Members<'w>(count: usize, rank: usize) {
        /// For each tile of members in turn, each of their components times its eigenvalue.
        tiles: [[f64; TILE]; count.div_ceil(TILE), rank] = [0.0; TILE],
        /// Each member's log posterior for a node without links.
        unlinked: [f64; count],
    }
}

pub(super) struct Posterior<'a> {
    partners: Axis<'a>,
    coreset: &'a Coreset<'a>,
    members: Members<'a>,
    floor: f64,
}

impl<'a> Posterior<'a> {
    /// `density` is the model's mean probability.
    pub(super) fn new<'w: 'a>(
        coreset: &'a Coreset,
        partners: &Partners<'a>,
        density: f64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (values, rank) = (partners.axis.eigenvalues, partners.axis.rank());
        let Members { tiles, unlinked } = Members::take(coreset.len(), rank, ws)?;
        for (member, k) in (0..coreset.len()).flat_map(|m| (0..rank).map(move |k| (m, k))) {
            tiles[member / TILE * rank + k][member % TILE] = values[k] * coreset.row(member)[k];
        }
        let floor = LEAST_PROBABILITY.max(DOUBT * density).min(DOUBT);

        let kernel = ctx.kernel();
        ctx.for_each(unlinked.iter_mut().enumerate(), |(member, unlinked)| {
            let (row, mut plain, mut logs) = (coreset.row(member), 0.0, 0.0);
            kernel.run(
                #[inline(always)]
                || {
                    for (other, share) in partners.coreset.shares.iter().enumerate() {
                        let value = unclamped(values, row, partners.coreset.row(other));
                        plain += share * value;
                        logs -= share * log1p(-bounded(value, floor));
                    }
                },
            );
            let per_node = correct_for_clamp(partners.averages.degree(row), plain, logs);
            *unlinked = log(coreset.shares[member]) - partners.axis.len as f64 * per_node;
        })?;
        Ok(Self {
            partners: partners.axis,
            coreset,
            members: Members { tiles, unlinked },
            floor,
        })
    }

    /// Fills `mean` with the posterior mean of a node with these distinct links, and returns the
    /// likeliest member. `scores` is scratch, a number for each member.
    #[inline(always)]
    pub(super) fn mean(&self, links: &[u32], scores: &mut [f64], mean: &mut [f64]) -> usize {
        self.log_posterior(links, scores);
        let likeliest = (0..scores.len())
            .max_by(|&a, &b| scores[a].total_cmp(&scores[b]))
            .unwrap_or(0);
        let (top, mut total) = (scores[likeliest], 0.0);
        mean.fill(0.0);
        for (member, score) in scores.iter().enumerate() {
            if top - score < NEGLIGIBLE {
                let chance = exp(score - top);
                add_multiple(mean, chance, self.coreset.row(member));
                total += chance;
            }
        }
        mean.iter_mut().for_each(|x| *x /= total);
        likeliest
    }

    #[inline(always)]
    fn log_posterior(&self, links: &[u32], scores: &mut [f64]) {
        scores.copy_from_slice(self.members.unlinked);
        for links in links.chunks(ODDS_PER_LOG) {
            for (scores, tile) in scores
                .chunks_mut(TILE)
                .zip(self.members.tiles.chunks(self.partners.rank()))
            {
                let mut odds = [1.0; TILE];
                for &link in links {
                    let mut values = [0.0; TILE];
                    for (&x, column) in self.partners.row(link as usize).iter().zip(tile) {
                        add_multiple(&mut values, x, column);
                    }
                    for (odds, value) in odds.iter_mut().zip(values) {
                        let p = bounded(value, self.floor);
                        *odds *= p / (1.0 - p);
                    }
                }
                scores
                    .iter_mut()
                    .zip(odds)
                    .for_each(|(score, odds)| *score += log(odds));
            }
        }
    }
}

#[inline(always)]
fn bounded(value: f64, floor: f64) -> f64 {
    let value = if value > floor { value } else { floor };
    if value < 1.0 - DOUBT {
        value
    } else {
        1.0 - DOUBT
    }
}
