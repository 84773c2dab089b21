//! Fits the mixture by expectation–maximisation, and decides how far to trust it.

use super::atoms::{Atoms, most_atoms};
use super::geometry::Geometry;
use super::members::Members;
use super::merge::{aim, merge};
use super::posterior::Posterior;
use super::start;
use super::tally::{Assignment, Tally};
use super::update::update;
use crate::estimate::operator::Sides;
use crate::numeric::kernels::lanes::LANES;
use crate::numeric::linalg::Panels;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use core::f32::consts::LN_2;

/// Stein's loss where the scatter is half of the noise, and where it is double. The trust in the
/// mixture falls from 1 to 0 between them. Networks that are drawn from a graphon come to about
/// half of the first, and real ones, whose links are not independent, to well above the second.
const MISFITS: (f32, f32) = (LN_2 - 0.5, 1.0 - LN_2);
/// Stein's loss where the scatter is a quarter of the noise. Chance alone cannot take a trial of a
/// mixture that earns any trust so far.
const HOPELESS_MISFIT: f32 = 2.0 * LN_2 - 0.75;
/// Rounds without a merge, after which more would only make a smooth prior lumpy.
const PATIENCE: usize = 3;
/// A round merges about a quarter of the atoms of a block.
const MOST_ROUNDS: usize = 24;

/// A mixture for each side, whose noise follows from the atoms of the side that it faces.
pub(super) struct Prior<'w> {
    pub(super) atoms: Sides<Atoms<'w>>,
    pub(super) trust: f32,
}

impl<'w> Prior<'w> {
    /// For one side, with room for a posterior or for `later` work.
    pub(super) fn need(nodes: usize, columns: usize, later: Need) -> Need {
        let (atoms, panels) = (most_atoms(nodes, columns), columns.div_ceil(LANES));
        let members = Members::most(nodes, columns);
        let step = Posterior::need(atoms, columns).and(Tally::need(nodes, atoms, panels));
        let fitting = Atoms::need(atoms, panels).and(step.or(later));
        fitting.or(start::need(members, columns)).of::<u16>(members)
    }

    pub(super) fn is_hopeless(
        positions: &[Panels],
        geometries: &[Geometry],
        members: &[Members],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<bool, Error> {
        Ok(begin(positions, geometries, members, ctx, ws)?.1 > HOPELESS_MISFIT)
    }

    /// Gives `None` if the mixture earns no trust.
    pub(super) fn fit(
        positions: &[Panels],
        geometries: &[Geometry],
        members: &[Members],
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Option<Self>, Error> {
        let (mut atoms, misfit) = begin(positions, geometries, members, ctx, ws)?;
        let trust = ((MISFITS.1 - misfit) / (MISFITS.1 - MISFITS.0)).min(1.0);
        if trust <= 0.0 || misfit.is_nan() {
            return Ok(None);
        }
        let mut calm = 0;
        for _ in 0..MOST_ROUNDS {
            let aimed = atoms.iter_mut().map(|atoms| {
                ctx.kernel().run(
                    #[inline(always)]
                    || aim(atoms),
                )
            });
            let neighbours: Sides<_> = aimed.collect();
            step(positions, geometries, &mut atoms, members, None, ctx, ws)?;
            calm += 1;
            for (atoms, neighbours) in atoms.iter_mut().zip(&neighbours) {
                if merge(atoms, neighbours, geometries[0].axes.count) {
                    calm = 0;
                }
            }
            if calm == PATIENCE {
                break;
            }
        }
        if members.iter().any(|members| members.is_sample) {
            let all: Sides<_> = positions
                .iter()
                .map(|side| Members::all(side.rows()))
                .collect();
            step(positions, geometries, &mut atoms, &all, None, ctx, ws)?;
        }
        Ok(Some(Self { atoms, trust }))
    }
}

/// The atoms after one step from hard labels and one from the posterior, and their misfit.
fn begin<'w>(
    positions: &[Panels],
    geometries: &[Geometry],
    members: &[Members],
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(Sides<Atoms<'w>>, f32), Error> {
    let (mut atoms, mut labels) = (Sides::new(), Sides::new());
    for (side, members) in members.iter().enumerate() {
        let own = ws.take(members.len())?;
        atoms.extend([start::start(
            &positions[side],
            &geometries[side],
            members,
            own,
            ctx,
            ws,
        )?]);
        labels.extend([&*own]);
    }
    step(
        positions,
        geometries,
        &mut atoms,
        members,
        Some(&labels),
        ctx,
        ws,
    )?;
    let misfit = step(positions, geometries, &mut atoms, members, None, ctx, ws)?;
    Ok((atoms, misfit))
}

/// An E-step, unless `labels` take its place, and an M-step. Returns the misfit.
fn step(
    positions: &[Panels],
    geometries: &[Geometry],
    sides: &mut [Atoms],
    members: &[Members],
    labels: Option<&[&[u16]]>,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<f32, Error> {
    let (ws, mut tallies) = (&mut ws.scope(), Sides::new());
    for (side, (atoms, geometry)) in sides.iter().zip(geometries).enumerate() {
        let posterior = &mut None;
        let assignment = match labels {
            Some(labels) => Assignment::Labels(labels[side]),
            None => Assignment::Posterior(posterior.insert(Posterior::new(atoms, geometry, ws)?)),
        };
        let (positions, members) = (&positions[side], &members[side]);
        tallies.extend([Tally::new(
            positions, geometry, members, atoms, assignment, ctx, ws,
        )?]);
    }
    Ok(ctx.kernel().run(
        #[inline(always)]
        || update(sides, &tallies, geometries),
    ))
}
