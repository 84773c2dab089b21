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
#[cfg(test)]
mod tests;
mod update;

pub(crate) use geometry::{Axes, Geometry};

use crate::estimate::operator::{Sides, facing};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::{MOST_PANELS, Panels};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use atoms::{Field, Scalar};
use libm::{log, sqrt};
use members::{Members, Purpose};
use posterior::{Chances, Posterior};
use prior::Prior;

/// For each side.
pub(crate) fn need(nodes: usize, rank: usize) -> Need {
    let stage = |rank, later| Members::need(nodes, rank).and(Prior::need(nodes, rank, later));
    let moving = Posterior::need(atoms::most_atoms(nodes, rank), rank);
    stage(
        rank,
        stage(1, Need::new())
            .and(Axes::need(rank.div_ceil(LANES)))
            .or(moving)
            .of::<f32>(nodes),
    )
}

/// What the denoiser did, in shares from 0 to 1.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    /// The way to the atoms that nodes moved, averaged over the columns.
    pub(crate) shrinkage: f64,
    /// How far the positions belie the mixture. Activities alone never do.
    pub(crate) doubt: f64,
    /// How far the nodes stand on their atoms, with no noise left in their directions.
    pub(crate) settled: f64,
}

/// Replaces each position by its posterior mean.
#[inline(never)]
pub(crate) fn posterior_means(
    positions: &mut [Panels],
    geometries: &[Geometry],
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Outcome, Error> {
    let (ws, columns, mut prior) = (&mut ws.scope(), geometries[0].axes.count, None);
    if columns > 1 && !is_hopeless(positions, geometries, seed, ctx, &mut ws.scope())? {
        let members = sample(positions, geometries, Purpose::Fit, seed, ctx, ws)?;
        prior = Prior::fit(positions, geometries, &members, ctx, ws)?;
    }
    let trust = prior.as_ref().map_or(0.0, |prior| f64::from(prior.trust));

    // Where the mixture is not trusted, each direction shrinks by its reliability, as under a
    // normal prior, and the activities have a mixture of their own.
    let (mut activities, mut shrinkage) = (Sides::new(), 1.0);
    if trust < 1.0 {
        activities = positions
            .iter()
            .map(|side| ws.take(side.rows()))
            .collect::<Result<_, _>>()?;
        shrinkage = activity_means(
            positions,
            geometries,
            &mut activities,
            seed,
            ctx,
            &mut ws.scope(),
        )?;
    }
    for (side, (positions, geometry)) in positions.iter_mut().zip(geometries).enumerate() {
        let (prior, activities) = (
            prior.as_ref().map(|prior| (prior, side)),
            activities.get(side),
        );
        move_nodes(
            positions,
            geometry,
            prior,
            activities.map(|means| &**means),
            ctx,
            ws,
        )?;
    }
    Ok(Outcome {
        shrinkage: trust + (1.0 - trust) * shrinkage / columns as f64,
        doubt: if columns > 1 { 1.0 - trust } else { 0.0 },
        settled: prior.map_or(0.0, |prior| prior.settled().into()),
    })
}

fn sample<'w>(
    positions: &[Panels],
    geometries: &[Geometry],
    purpose: Purpose,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Sides<Members<'w>>, Error> {
    let sides = positions.iter().zip(geometries);
    let members =
        sides.map(|(side, geometry)| Members::sample(side, geometry, purpose, seed, ctx, ws));
    members.collect()
}

/// Whether a few nodes already show that no mixture would be trusted. That is so for most real
/// networks, and saves a quarter of the time of one with many columns.
fn is_hopeless(
    positions: &[Panels],
    geometries: &[Geometry],
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<bool, Error> {
    let columns = geometries[0].axes.count;
    let saves = |side: &Panels| side.rows() > 2 * Purpose::Trial.size(side.rows(), columns);
    if columns <= LANES || !positions.iter().any(saves) {
        return Ok(false);
    }
    let members = sample(positions, geometries, Purpose::Trial, seed, ctx, ws)?;
    Prior::is_hopeless(positions, geometries, &members, ctx, ws)
}

/// Moves the nodes of one side of the `prior`, if there is one.
#[inline(never)]
fn move_nodes(
    positions: &mut Panels,
    geometry: &Geometry,
    prior: Option<(&Prior, usize)>,
    activities: Option<&[f32]>,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (ws, axes, exposures) = (&mut ws.scope(), geometry.axes, geometry.exposures);
    let posterior = prior.map(|(prior, side)| Posterior::new(&prior.atoms[side], geometry, ws));
    let (posterior, bound) = (
        posterior.transpose()?,
        outlier_bound(positions.rows(), axes.count),
    );
    let (mask, per_exposure) = (
        axes.mask(),
        (positions.rows() as f64 / geometry.exposure) as f32,
    );
    positions.update(
        ctx,
        #[inline(always)]
        |node, row| {
            let mut pull = (0.0, &mut [Lanes::ZERO; MOST_PANELS][..axes.panels()]);
            if let (Some(prior), Some(posterior)) = (prior, &posterior) {
                let distance = mean(prior, posterior, row, exposures.at(node), pull.1);
                pull.0 = prior.0.trust * (1.0 - axes.reserve) * (bound / distance).min(1.0);
            }
            for (x, &share) in row.iter_mut().zip(&*axes.reliabilities) {
                *x = *x * share;
                if !exposures.are_ones() {
                    // The noise falls as the exposure grows.
                    let exposure = (exposures.at(node) * per_exposure).max(f32::EPSILON);
                    *x = *x * exposure / (Lanes::splat(1.0) - share + share * exposure);
                }
            }
            if let Some(activities) = activities {
                row[0].0[0] = activities[node];
            }
            for ((x, &mean), &mask) in row.iter_mut().zip(&*pull.1).zip(&mask) {
                *x += (mean - *x) * mask * pull.0;
            }
        },
    )
}

/// The squared distance from its atom, in units of the noise, that about one node in all would
/// pass by chance (Laurent and Massart, 2000). A node beyond it keeps the excess.
fn outlier_bound(nodes: usize, columns: usize) -> f32 {
    let (freedom, surprise) = (columns as f64, log(nodes as f64));
    (freedom + 2.0 * sqrt(freedom * surprise) + 2.0 * surprise) as f32
}

/// Adds the posterior mean of `position` to `out`, and returns its expected squared distance.
#[inline(always)]
fn mean(
    (prior, side): (&Prior, usize),
    posterior: &Posterior,
    position: &[Lanes],
    exposure: f32,
    out: &mut [Lanes],
) -> f32 {
    let (atoms, activity, mut distance) = (&prior.atoms[side], position[0].0[0], f32::MIN_POSITIVE);
    posterior.for_each_likely(
        position,
        exposure,
        &mut Chances::new(),
        #[inline(always)]
        |atom, chance, square| {
            // The node keeps the real part of its activity's offset, along the atom's own ray.
            let centre = atoms.get(atom, Field::Centre);
            let scale =
                1.0 + atoms.spread_share(atom, exposure) * (activity / centre[0].0[0] - 1.0);
            for ((out, &x), &damping) in out.iter_mut().zip(centre).zip(&*atoms.dampings) {
                *out += x * damping * (chance * scale);
            }
            distance += chance * square;
        },
    );
    distance
}

/// Fills `means` from the activities alone, and returns the mean share of the way that they moved.
#[inline(never)]
fn activity_means(
    positions: &[Panels],
    geometries: &[Geometry],
    means: &mut [&mut [f32]],
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f64, Error> {
    let (axes, mut members) = (&Axes::of_activity(positions[0].len(), ws)?, Sides::new());
    let geometries: Sides<_> = geometries
        .iter()
        .map(|&geometry| Geometry { axes, ..geometry })
        .collect();
    for (side, (own, geometry)) in positions.iter().zip(&geometries).enumerate() {
        // Nodes of one degree are alike only at one exposure, and many only on the larger side.
        let has_ties =
            geometry.exposures.are_ones() && own.rows() >= facing(positions, side).rows();
        members.extend([match has_ties {
            true => Members::by_degree(own, geometry, ws)?,
            false => Members::sample(own, geometry, Purpose::Fit, seed, ctx, ws)?,
        }]);
    }
    let (prior, mut kept) = (Prior::fit(positions, &geometries, &members, ctx, ws)?, 0.0);
    for (side, (means, geometry)) in means.iter_mut().zip(&geometries).enumerate() {
        let first = &*positions[side].panels()[0];
        let Some(prior) = &prior else {
            ctx.update(means, |node, out| *out = first[node].0[0])?;
            kept += 1.0;
            continue;
        };
        let (atoms, ws) = (&prior.atoms[side], &mut ws.scope());
        let posterior = Posterior::new(atoms, geometry, ws)?;
        ctx.update(
            means,
            #[inline(always)]
            |node, out| {
                let (mut sum, exposure) = ([Lanes::ZERO], geometry.exposures.at(node));
                mean(
                    (prior, side),
                    &posterior,
                    &first[node..=node],
                    exposure,
                    &mut sum,
                );
                *out = sum[0].0[0];
            },
        )?;
        let share = |atom| atoms.spread_share(atom, atoms.scalar(atom, Scalar::Exposure));
        let masses = (0..atoms.len()).map(|atom| atoms.mass(atom) * share(atom));
        kept += f64::from(masses.sum::<f32>()) / means.len() as f64;
    }
    Ok((1.0 - kept / positions.len() as f64).max(0.0))
}
