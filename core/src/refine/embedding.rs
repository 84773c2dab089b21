//! From the search's vectors to a position for each node: its activity, and then a coordinate for
//! each component, scaled so that it is the true one plus noise.

use super::noise::Component;
use super::scaling::Scaling;
use super::search::{Goal, Search};
use crate::denoise::Axes;
use crate::kernels::lanes::{LANES, Lanes};
use crate::linalg::{Panels, ZERO_ROW, entry};
use crate::runtime::Need;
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

pub(super) struct Embedding<'w> {
    pub(super) positions: Panels<'w>,
    /// The columns of `positions`. Those past the `axes` are too faint to denoise.
    pub(super) rank: usize,
    pub(super) axes: Axes,
    pub(super) spectrum: &'w [f64],
    pub(super) noise_edge: &'w [f64],
}

impl<'w> Embedding<'w> {
    pub(super) fn need(rank: usize) -> Need {
        Need::new().table::<f64>(2, rank + 1)
    }

    /// Also reports on the search.
    pub(super) fn new(
        search: Search<'w>,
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

        let (spectrum, noise_edge) = describe(&search, scaling, &kept, ws)?;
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

        let (mut axes, mut lengths) = (Axes::of_activity(), [1.0; RANK_LIMIT]);
        (axes.count, axes.reserve) = (1 + clear, if goal.is_exact { RESERVE } else { 0.0 });
        for (column, &k) in (1..).zip(&kept) {
            lengths[column] = set_axis(&mut axes, column, &components[k]);
            if is_capped {
                let fading = (goal.most + 1 - column) as f32 / (1.0 + FADING * goal.most as f32);
                lengths[column] *= sqrtf(fading.min(1.0));
            }
        }
        let (rank, mut positions) = (1 + kept.len(), search.into_vectors());
        if positions.len() * LANES < rank {
            ctx.update(positions.push(ws)?, |_, row| *row = Lanes::ZERO)?;
        }
        positions.update(
            ctx,
            #[inline(always)]
            |node, row| {
                let (mut new, unscale) = (ZERO_ROW, 1.0 / scaling.scales[node]);
                new[0].0[0] = scaling.activities[node];
                for (column, &k) in (1..).zip(&kept) {
                    new[column / LANES].0[column % LANES] =
                        entry(row, k) * lengths[column] * unscale;
                }
                row.copy_from_slice(&new[..row.len()]);
            },
        )?;
        positions.truncate(rank.div_ceil(LANES));
        Ok(Self {
            positions,
            rank,
            axes,
            spectrum,
            noise_edge,
        })
    }
}

/// Describes a component to the denoiser, and returns the length to give its vector.
fn set_axis(axes: &mut Axes, column: usize, component: &Component) -> f32 {
    let (panel, lane, sign) = (column / LANES, column % LANES, component.value.signum());
    axes.signs[panel].0[lane] = sign as f32;
    if !component.is_clear() {
        return sqrt(FAINT * component.value.abs().max(component.cell)) as f32;
    }
    // The squared cosine between the vector and the true one (Benaych-Georges and Nadakuditi, 2011).
    let overlap = (component.shrunk() / component.signal()).max(FAINT);
    // A node hears from all d of its links, where the edge counts the d − 1 that lead onwards.
    // Each of a pair's two nodes takes half of that factor.
    let onwards = sqrt(1.0 + component.sparsity);
    axes.reliabilities[panel].0[lane] = (overlap * onwards).min(1.0) as f32;
    axes.gains[panel].0[lane] = (sign / (component.signal() * onwards)) as f32;
    sqrt(component.signal() / overlap) as f32
}

/// The eigenvalues of the activities, the kept components and the largest of the rest, and what
/// each had to pass.
fn describe<'w>(
    search: &Search,
    scaling: &Scaling,
    kept: &[usize],
    ws: &mut Workspace<'w>,
) -> Result<(&'w [f64], &'w [f64]), Error> {
    let components = &search.noise.components;
    let judged = |k: usize| (components[k].value, components[k].threshold);
    let threshold = search.survey_threshold();
    let bound = if components.is_empty() {
        f64::INFINITY
    } else {
        threshold
    };
    let rest = (0..components.len())
        .filter(|k| !kept.contains(k))
        .map(judged);
    let rest = rest.chain([(search.survey.largest_within(bound), threshold)]);
    let next = rest.max_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    let mut listed: Vec<(f64, f64), { RANK_LIMIT + 1 }> = Vec::new();
    listed.extend([(scaling.first_value, search.noise.edge)]);
    listed.extend(kept.iter().map(|&k| judged(k)));
    listed[1..].sort_unstable_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
    listed.extend(next);
    let (values, edges) = ws.take(2 * listed.len())?.split_at_mut(listed.len());
    for ((value, edge), pair) in values.iter_mut().zip(&mut *edges).zip(listed) {
        (*value, *edge) = pair;
    }
    Ok((values, edges))
}
