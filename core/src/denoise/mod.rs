//! Empirical Bayes: fits one mixture prior to all positions, and moves each to its posterior mean.
//! It reads only the positions, never the network. `docs/methods.md` has the equations.
//!
//! Column 0 of a position is the node's activity, which is its degree on another scale. The others
//! are called directions.

mod atoms;
mod geometry;
mod members;
mod merge;
mod posterior;
mod prior;
mod start;
mod tally;
mod update;

pub(crate) use geometry::{Axes, Geometry};

use crate::kernels::lanes::Lanes;
use crate::linalg::{MOST_PANELS, Panels};
use crate::runtime::Need;
use crate::{Context, Error, Workspace};
use atoms::Field;
use libm::{log, sqrt};
use members::Members;
use posterior::{Chances, Posterior};
use prior::Prior;

pub(crate) fn need(nodes: usize, rank: usize) -> Need {
    let stage = |rank| Members::need(nodes, rank).and(Prior::need(nodes, rank));
    stage(rank).and(stage(1)).of::<f32>(nodes)
}

/// Replaces each position by its posterior mean. Returns the share of the way to the atoms that
/// nodes moved, averaged over the columns.
pub(crate) fn posterior_means(
    positions: &mut Panels,
    geometry: &Geometry,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (ws, axes) = (&mut ws.scope(), geometry.axes);
    let mut prior = None;
    if axes.count > 1 {
        let members = Members::sample(positions, geometry, seed, ctx, ws)?;
        prior = Prior::fit(positions, geometry, &members, ctx, ws)?;
    }
    let trust = prior.as_ref().map_or(0.0, |prior| prior.trust);

    // Where the mixture is not trusted, each direction shrinks by its reliability, as under a
    // normal prior, and the activities have a mixture of their own.
    let (mut activities, mut shrinkage) = (None, 1.0);
    if trust < 1.0 {
        let means = ws.take(positions.rows())?;
        shrinkage = activity_means(positions, geometry, means, ctx, &mut ws.scope())?;
        activities = Some(&*means);
    }
    let posterior = prior
        .as_ref()
        .map(|prior| Posterior::new(&prior.atoms, geometry, ws));
    let (posterior, bound) = (
        posterior.transpose()?,
        outlier_bound(positions.rows(), axes.count),
    );
    let mask = axes.mask();
    positions.update(
        ctx,
        #[inline(always)]
        |node, row| {
            let mut pull = (0.0, &mut [Lanes::ZERO; MOST_PANELS][..axes.panels()]);
            if let (Some(prior), Some(posterior)) = (&prior, &posterior) {
                let distance = mean(prior, posterior, row, pull.1);
                pull.0 = trust * (1.0 - axes.reserve) * (bound / distance).min(1.0);
            }
            (row.iter_mut().zip(&axes.reliabilities)).for_each(|(x, &share)| *x = *x * share);
            if let Some(activities) = activities {
                row[0].0[0] = activities[node];
            }
            for ((x, &mean), &mask) in row.iter_mut().zip(&*pull.1).zip(&mask) {
                *x += (mean - *x) * mask * pull.0;
            }
        },
    )?;
    let trust = f64::from(trust);
    Ok(trust + (1.0 - trust) * shrinkage / axes.count as f64)
}

/// The squared distance from its atom, in units of the noise, that about one node in all would
/// pass by chance (Laurent and Massart, 2000). A node beyond it keeps the excess.
fn outlier_bound(nodes: usize, columns: usize) -> f32 {
    let (freedom, surprise) = (columns as f64, log(nodes as f64));
    (freedom + 2.0 * sqrt(freedom * surprise) + 2.0 * surprise) as f32
}

/// Adds the posterior mean of `position` to `out`, and returns its expected squared distance.
#[inline(always)]
fn mean(prior: &Prior, posterior: &Posterior, position: &[Lanes], out: &mut [Lanes]) -> f32 {
    let (atoms, activity, mut distance) = (&prior.atoms, position[0].0[0], f32::MIN_POSITIVE);
    posterior.for_each_likely(
        position,
        &mut Chances::new(),
        #[inline(always)]
        |atom, chance, square| {
            // The node keeps the real part of its activity's offset, along the atom's own ray.
            let centre = atoms.get(atom, Field::Centre);
            let scale = 1.0 + atoms.spread_share(atom) * (activity / centre[0].0[0] - 1.0);
            for ((out, &x), &damping) in out.iter_mut().zip(centre).zip(&prior.dampings) {
                *out += x * damping * (chance * scale);
            }
            distance += chance * square;
        },
    );
    distance
}

/// Fills `means` from the activities alone, and returns the mean share of the way that they moved.
fn activity_means(
    positions: &Panels,
    geometry: &Geometry,
    means: &mut [f32],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let geometry = &Geometry {
        axes: &Axes::of_activity(),
        ..*geometry
    };
    let (members, first) = (
        Members::by_degree(positions, geometry, ws)?,
        &*positions.panels()[0],
    );
    let Some(prior) = Prior::fit(positions, geometry, &members, ctx, ws)? else {
        return ctx
            .update(means, |node, out| *out = first[node].0[0])
            .map(|()| 0.0);
    };
    let posterior = Posterior::new(&prior.atoms, geometry, ws)?;
    ctx.update(
        means,
        #[inline(always)]
        |node, out| {
            let mut sum = [Lanes::ZERO];
            mean(&prior, &posterior, &first[node..=node], &mut sum);
            *out = sum[0].0[0];
        },
    )?;
    let atoms = &prior.atoms;
    let kept = (0..atoms.len()).map(|atom| atoms.mass(atom) * atoms.spread_share(atom));
    Ok((1.0 - f64::from(kept.sum::<f32>()) / means.len() as f64).max(0.0))
}
