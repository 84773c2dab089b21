//! From the search's vectors to a position for each node: its activity, and then a coordinate for
//! each component, scaled so that it is the true one plus noise.

use super::noise::Component;
use super::scaling::{Scaling, SideScaling};
use super::search::{Goal, Search};
use crate::estimate::denoise::Axes;
use crate::estimate::operator::Sides;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::{Panels, ZERO_ROW, entry, sort_short};
use crate::numeric::runtime::{List, Need};
use crate::{Context, Error, RANK_LIMIT, Report, Warning, Workspace};
use heapless::Vec;
use libm::{hypot, sqrt, sqrtf};

/// The share of its eigenvalue that is left to a component which only a given rank keeps. The
/// error that it adds is a millionth of the noise's.
const FAINT: f64 = 1e-3;
/// At the limit of the rank, this share of the components fades out. The search cannot tell the
/// last ones from the next, and the seed would choose between them.
const FADING: f32 = 0.125;
/// The share of the noise that the denoiser leaves in, so that it cannot lower a given rank.
const RESERVE: f32 = 1e-2;

/// The eigenvalues of the activities, the kept components and the largest of the rest, each with
/// what it had to pass.
pub(super) type Spectrum<'w> = List<'w, [f64; 2]>;

pub(super) struct Embedding<'w> {
    pub(super) positions: Sides<Panels<'w>>,
    /// The columns of `positions`. Those past the `axes` are too faint to denoise.
    pub(super) rank: usize,
    pub(super) axes: Sides<Axes<'w>>,
    pub(super) spectrum: Spectrum<'w>,
}

impl<'w> Embedding<'w> {
    /// What it takes beside the positions.
    pub(super) fn need(rank: usize, sides: usize) -> Need {
        Spectrum::need(rank + 1).and(Axes::need(rank.div_ceil(LANES)).times(sides))
    }

    /// `across` has the vectors of the second side, if there is one. Also reports on the search.
    #[inline(never)]
    pub(super) fn new(
        search: Search<'w>,
        across: Option<Panels<'w>>,
        scaling: &Scaling,
        goal: Goal,
        report: &mut Report,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (components, pairs) = (&search.noise.components, &search.subspace.pairs);
        let is_clear = |k: &usize| components[*k].is_clear();
        let mut kept: Vec<usize, RANK_LIMIT> = (0..components.len())
            .filter(is_clear)
            .take(goal.most)
            .collect();
        let clear = kept.len();
        if goal.is_exact {
            // Under half a cell, a vector shows only the empty diagonal: the graph has no more rank.
            let is_real = |&k: &usize| {
                let (component, pair) = (components[k], pairs[k]);
                hypot(component.value, pair.residual).min(pair.stretch()) > component.cell / 2.0
            };
            let others = (0..components.len()).filter(|k| !is_clear(k) && is_real(k));
            kept.extend(others.take(goal.most - clear));
        }

        let spectrum = describe(&search, scaling, &kept, ws)?;
        let is_capped = !goal.is_exact
            && match components.len() {
                0 => search
                    .survey
                    .weakest_beyond(search.survey_threshold())
                    .is_some(),
                count => (0..count).filter(is_clear).count() > goal.most,
            };
        for (applies, warning) in [
            (is_capped, Warning::RankCapped),
            (kept.len() > clear, Warning::BelowNoise),
            (!search.converged, Warning::NotConverged),
        ] {
            report.warnings.extend(applies.then_some(warning));
        }
        report.converged = search.converged;
        report.iterations = search.survey.passes + search.subspace.passes;
        let residuals = kept[..clear]
            .iter()
            .map(|&k| pairs[k].residual / components[k].value.abs());
        report.residual = residuals.fold(0.0, f64::max);

        let (mut axes, mut lengths) = (Sides::new(), [[1.0; RANK_LIMIT]; 2]);
        for (side, lengths) in lengths[..scaling.sides.len()].iter_mut().enumerate() {
            let mut own = Axes::of_activity((1 + kept.len()).div_ceil(LANES), ws)?;
            (own.count, own.reserve) = (1 + clear, if goal.is_exact { RESERVE } else { 0.0 });
            for (column, &k) in (1..).zip(&kept) {
                lengths[column] = set_axis(&mut own, column, &components[k], side);
                if is_capped {
                    let fading =
                        (goal.most + 1 - column) as f32 / (1.0 + FADING * goal.most as f32);
                    lengths[column] *= sqrtf(fading.min(1.0));
                }
            }
            axes.extend([own]);
        }
        let mut positions: Sides<_> = [search.into_vectors()].into_iter().chain(across).collect();
        for ((vectors, side), lengths) in positions.iter_mut().zip(&scaling.sides).zip(&lengths) {
            place(vectors, side, &kept, lengths, ctx, ws)?;
        }
        Ok(Self {
            positions,
            rank: 1 + kept.len(),
            axes,
            spectrum,
        })
    }
}

/// Turns the `vectors` of a side into its positions.
fn place<'w>(
    vectors: &mut Panels<'w>,
    side: &SideScaling,
    kept: &[usize],
    lengths: &[f32],
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(), Error> {
    let panels = (1 + kept.len()).div_ceil(LANES);
    if vectors.len() < panels {
        ctx.update(vectors.push(ws)?, |_, row| *row = Lanes::ZERO)?;
    }
    vectors.update(
        ctx,
        #[inline(always)]
        |node, row| {
            let (mut new, inverse) = (ZERO_ROW, side.exposures.inverse(node));
            let scale = side.scales[node];
            let unscale = if scale > 0.0 { inverse / scale } else { 0.0 };
            new[0].0[0] = side.activities[node] * inverse;
            for (column, &k) in (1..).zip(kept) {
                new[column / LANES].0[column % LANES] = entry(row, k) * lengths[column] * unscale;
            }
            row.copy_from_slice(&new[..row.len()]);
        },
    )?;
    vectors.truncate(panels);
    Ok(())
}

/// Describes a component to the denoiser, and returns the length to give its vector.
fn set_axis(axes: &mut Axes, column: usize, component: &Component, side: usize) -> f32 {
    let (panel, lane, sign) = (column / LANES, column % LANES, component.value.signum());
    axes.signs[panel].0[lane] = sign as f32;
    if !component.is_clear() {
        return sqrt(FAINT * component.value.abs().max(component.cell)) as f32;
    }
    let overlap = component.overlap(side).max(FAINT);
    // A node hears from all d of its links, where the edge counts the d − 1 that lead onwards.
    // Each of a pair's two nodes takes half of that factor.
    let onwards = sqrt(1.0 + component.sparsity);
    axes.reliabilities[panel].0[lane] = (overlap * onwards).min(1.0) as f32;
    axes.gains[panel].0[lane] = (sign / (component.signal() * onwards)) as f32;
    sqrt(component.signal() / overlap) as f32
}

fn describe<'w>(
    search: &Search,
    scaling: &Scaling,
    kept: &[usize],
    ws: &mut Workspace<'w>,
) -> Result<Spectrum<'w>, Error> {
    let components = &search.noise.components;
    let judged = |k: usize| [components[k].value, components[k].threshold];
    let threshold = search.survey_threshold();
    let bound = if components.is_empty() {
        f64::INFINITY
    } else {
        threshold
    };
    let rest = (0..components.len())
        .filter(|k| !kept.contains(k))
        .map(judged);
    let rest = rest.chain([[search.survey.largest_within(bound), threshold]]);
    let next = rest.max_by(|a, b| a[0].abs().total_cmp(&b[0].abs()));
    let first = [scaling.first_value(), search.noise.edge];
    let mut listed = Spectrum::new(kept.len() + 2, ws)?;
    listed.refill(
        [first]
            .into_iter()
            .chain(kept.iter().map(|&k| judged(k)))
            .chain(next),
    )?;
    sort_short(&mut listed[1..=kept.len()], |a, b| a[0].abs() > b[0].abs());
    Ok(listed)
}
