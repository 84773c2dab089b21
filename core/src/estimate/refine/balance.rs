//! Scales a model's rows so that, once clamped, it has the network's edges, and hubs and leaves
//! have their shares of them. The clamp at 0 adds most to leaves, and that at 1 takes from hubs.
//!
//! Nodes stand in tiers, one for each doubling of the degree, and belong in part to the two
//! nearest. A tier has one scale, so that no row follows the chance in its own degree.

use super::degrees::Degrees;
use super::factors::Factors;
use super::pairs::{PAIRS, Pairs, draws};
use super::round::Problem;
use crate::estimate::denoise::Outcome;
use crate::estimate::operator::{Exposures, Sides, facing};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::runtime::{Need, Totals, sum_need};
use crate::{Context, Error, Workspace};
use core::array;
use libm::sqrt;

/// Each step leaves the share of the error that pairs clamped to 1 hold.
const MOST_STEPS: usize = 4;
/// After a step that moves no tier's links by this share, another would move them far less.
const TOLERANCE: f64 = 5e-3;
/// The most that one step moves a tier against the others, which the pairs drawn in a tier of a
/// few nodes may ask for by chance.
const LONGEST_STEP: f64 = 2.0;
/// The level of the last tier.
const TOP: f32 = (LANES - 1) as f32;
/// The sums over its nodes that a tier needs.
const SUMS: usize = 6;

pub(super) fn need(nodes: usize, rank: usize, sides: usize) -> Need {
    let each = Degrees::need(nodes, rank).of::<[f32; 2]>(draws(nodes));
    (each.times(sides))
        .and(Pairs::need(nodes, sides))
        .and(sum_need(nodes.max(draws(nodes) * PAIRS), SUMS))
}

/// Those of one side, one a lane.
struct Tiers<'w> {
    /// Each node's place among the tiers.
    levels: &'w [f32],
    /// The links that the model gives them before it is scaled and clamped.
    unclamped: Totals,
    /// The part of those at nodes that each tier shares with the next, by both of their shares.
    shared: Totals,
    /// The sums of their nodes' pulls, and of those times the observed degrees.
    pulls: Totals,
    pulled: Totals,
    /// The share of the model's links that the pulls leave.
    kept: Totals,
    /// The links that they should have, which the first step decides.
    wanted: Option<Totals>,
    scales: Lanes,
    /// The level and the scale of each node that was drawn.
    drawn: &'w mut [[f32; 2]],
}

#[inline(never)]
pub(super) fn balance(
    model: &mut Factors,
    problem: &Problem,
    Outcome { doubt, settled, .. }: Outcome,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let ws = &mut ws.scope();
    let (pairs, mut sides) = (
        Pairs::new(model, &problem.counts, settled > 0.0, seed, ctx, ws)?,
        Sides::new(),
    );
    let (mut ends, noise) = (0.0, pairs.noise(ctx)?);
    for (side, nodes) in pairs.drawn.iter().enumerate() {
        let degrees = Degrees::new(model, problem, side, [doubt, noise], ctx, ws)?;
        let drawn = ws.take::<[f32; 2]>(nodes.len())?;
        ends = degrees.ends;
        sides.extend([Tiers::new(
            degrees,
            problem.exposures[side],
            nodes,
            drawn,
            ctx,
            &mut ws.scope(),
        )?]);
    }
    for _ in 0..MOST_STEPS {
        if step(&mut sides, &pairs, ends, doubt, ctx, &mut ws.scope())? < TOLERANCE {
            break;
        }
    }
    for (positions, tiers) in model.sides.iter_mut().zip(&sides) {
        for panel in 0..positions.len() {
            ctx.update(
                positions.panel_mut(panel),
                #[inline(always)]
                |node, row| *row = *row * between(&tiers.scales, tiers.levels[node]),
            )?;
        }
    }
    Ok(())
}

impl<'w> Tiers<'w> {
    fn new(
        degrees: Degrees<'w>,
        exposures: Exposures,
        nodes: &[u32],
        drawn: &'w mut [[f32; 2]],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Self, Error> {
        let sums = ctx.sum(
            degrees.octaves.len(),
            SUMS,
            ws,
            #[inline(always)]
            |nodes, sums| {
                let mut block = [Lanes::ZERO; SUMS];
                for node in nodes {
                    let (level, links) = (degrees.octaves[node].min(TOP), degrees.unclamped[node]);
                    let (shares, of_next) = (shares(level), shares(level - 1.0));
                    let (pull, exposure) = (degrees.pull(node), exposures.at(node));
                    let pulled = pull * degrees.observed[node] as f32;
                    block[0] += shares * of_next * links;
                    for (sum, term) in
                        block[1..]
                            .iter_mut()
                            .zip([links, pull, pulled, exposure, pull * exposure])
                    {
                        *sum += shares * term;
                    }
                }
                sums.iter_mut().zip(block).for_each(|(sum, x)| *sum += x);
            },
        )?;
        let [shared, unclamped, pulls, pulled, exposure, pulled_exposure] =
            array::from_fn(|k| sums[k]);
        for (drawn, &node) in drawn.iter_mut().zip(nodes) {
            *drawn = [degrees.octaves[node as usize], 1.0];
        }
        Ok(Self {
            levels: degrees.octaves,
            unclamped,
            shared,
            pulls,
            pulled,
            kept: array::from_fn(|tier| {
                1.0 - pulled_exposure[tier] / exposure[tier].max(f64::MIN_POSITIVE)
            }),
            wanted: None,
            scales: Lanes::splat(1.0),
            drawn,
        })
    }

    /// The links that the tiers should have, given those that the `clamped` model has.
    ///
    /// A trusted model has the right degrees before the clamp. In a doubted one, a small, dense
    /// group may owe its degrees to the clamp, so the pull starts from there.
    fn targets(&self, clamped: &Totals, ends: f64, doubt: f64) -> Totals {
        let [before, after] =
            [&self.unclamped, clamped].map(|links| ratio(ends, links.iter().sum()));
        let moved: Totals = array::from_fn(|tier| {
            let own = (1.0 - doubt) * before * self.unclamped[tier] + doubt * after * clamped[tier];
            self.kept[tier] * own + self.pulled[tier]
        });
        // Each pulled degree gives up as much, as in the estimate of Good and Turing.
        let discount = (moved.iter().sum::<f64>() - ends) / self.pulls.iter().sum::<f64>().max(1.0);
        array::from_fn(|tier| moved[tier] - discount * self.pulls[tier])
    }

    /// The links of a tier before the clamp, were the other side not scaled.
    fn scaled(&self, tier: usize) -> f64 {
        let scale = |tier: usize| f64::from(self.scales.0[tier]);
        let (below, above) = (tier.saturating_sub(1), (tier + 1).min(LANES - 1));
        self.unclamped[tier] * scale(tier)
            + self.shared[below] * (scale(below) - scale(tier))
            + self.shared[tier] * (scale(above) - scale(tier))
    }

    /// The mean scale at the end of a link.
    fn mean_scale(&self) -> f64 {
        ratio(
            (0..LANES).map(|tier| self.scaled(tier)).sum(),
            self.unclamped.iter().sum(),
        )
    }
}

/// Moves each tier to its share of the links, and all of them to the sum `ends`. Returns the
/// largest relative change.
///
/// The sums are exact where the other end of every pair has the mean scale and nothing is clamped,
/// so the pairs need only tell the difference from that.
fn step(
    sides: &mut [Tiers],
    pairs: &Pairs,
    ends: f64,
    doubt: f64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let both = [&sides[0], facing(sides, 0)];
    let means = both.map(Tiers::mean_scale);
    let [row_mean, column_mean] = means.map(|mean| mean as f32);
    let added = ctx.sum(
        pairs.cells.len(),
        3,
        ws,
        #[inline(always)]
        |range, sums| {
            let (mut rows, mut columns, mut all) = (Lanes::ZERO, Lanes::ZERO, 0.0);
            for at in range {
                let ([value, weight], [i, j]) = (pairs.cells[at], pairs.ends(at));
                let ([row_level, row], [column_level, column]) =
                    (both[0].drawn[i], both[1].drawn[j]);
                let clamped = (value * row * column).clamp(0.0, 1.0);
                let (by_row, by_column) = (value * row * column_mean, value * row_mean * column);
                rows += shares(row_level) * (weight * (clamped - by_row));
                columns += shares(column_level) * (weight * (clamped - by_column));
                all += weight * ((clamped - by_row) + (value * row_mean * column_mean - by_column));
            }
            (sums[0], sums[1]) = (sums[0] + rows, sums[1] + columns);
            sums[2].0[0] += all;
        },
    )?;
    let total = means[0] * means[1] * both[0].unclamped.iter().sum::<f64>() + added[2][0];
    let (factor, count) = (sqrt(ratio(ends, total)), sides.len());
    let mut change = 0f64;
    for (side, tiers) in sides.iter_mut().enumerate() {
        // Both ends of a pair tell of the one side of a symmetric matrix.
        let other = if count == 1 { 1 } else { side };
        let links: Totals = array::from_fn(|tier| {
            tiers.scaled(tier) * means[1 - side] + (added[side][tier] + added[other][tier]) / 2.0
        });
        let wanted = tiers
            .wanted
            .unwrap_or_else(|| tiers.targets(&links, ends, doubt));
        tiers.wanted = Some(wanted);
        let overall = ratio(wanted.iter().sum(), links.iter().sum());
        tiers.scales = Lanes::from_fn(|tier| {
            let own = ratio(wanted[tier], links[tier] * overall);
            let step = own.clamp(1.0 / LONGEST_STEP, LONGEST_STEP) * factor;
            change = change.max((step - 1.0).abs());
            f64::from(tiers.scales.0[tier]) * step
        });
        for [level, scale] in &mut *tiers.drawn {
            *scale = between(&tiers.scales, *level);
        }
    }
    Ok(change)
}

/// 1 unless both are positive.
fn ratio(above: f64, below: f64) -> f64 {
    if above > 0.0 && below > 0.0 {
        above / below
    } else {
        1.0
    }
}

/// How far a node of this level belongs to each tier. The last has all beyond it.
#[inline(always)]
fn shares(level: f32) -> Lanes {
    const TIERS: [f32; LANES] = [
        0., 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15.,
    ];
    let level = level.min(TOP);
    Vector(TIERS)
        .map(|tier| 1.0 - (tier - level).abs())
        .max(Lanes::ZERO)
}

/// The sum of the `scales` by those shares.
#[inline(always)]
fn between(scales: &Lanes, level: f32) -> f32 {
    let below = (level as usize).min(LANES - 2);
    let (low, high) = (scales.0[below], scales.0[below + 1]);
    low + (high - low) * (level - below as f32).min(1.0)
}
