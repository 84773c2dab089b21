//! Fits the mixture by expectation–maximisation, and decides how far to trust it.

use super::atoms::{Atoms, Field, Scalar, most_atoms};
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
use libm::{logf, sqrtf};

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
/// Chance takes a sum of K squared normals beyond K + 2 √(K x) + 2 x less than once in eˣ (Laurent
/// and Massart, 2000). For a single atom, this x sets the bound at three standard errors.
const SURPRISE: f32 = 3.0;
/// Where the positions keep this share of their noise, it outweighs any bias of the atoms.
const LOOSE: f32 = 0.02;
/// Below this impurity, less than one node of a sample is in doubt between atoms.
const PURE: f32 = 1e-4;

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
        Ok(begin(positions, geometries, members, ctx, ws)?.1)
    }

    /// Gives `None` if the mixture earns no trust.
    pub(super) fn fit(
        positions: &[Panels],
        geometries: &[Geometry],
        members: &[Members],
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Option<Self>, Error> {
        let (mut atoms, is_hopeless) = begin(positions, geometries, members, ctx, ws)?;
        if is_hopeless {
            return Ok(None);
        }
        let misfit = step(positions, geometries, &mut atoms, members, None, ctx, ws)?;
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
            // Atoms that share no nodes have nowhere to move.
            if calm == PATIENCE || (calm > 0 && impurity(&atoms) < PURE) {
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
        atoms.iter_mut().for_each(discount_spreads);
        Ok(Some(Self { atoms, trust }))
    }

    /// 1 if each node ends at one atom, and 0 if it keeps a `LOOSE` share of its own position: by
    /// distrust, by doubt between atoms, or by the spread of activities.
    pub(super) fn settled(&self) -> f32 {
        let spread =
            |atoms: &Atoms, atom| atoms.spread_share(atom, atoms.scalar(atom, Scalar::Exposure));
        let kept = 1.0 - self.trust + impurity(&self.atoms) + mean(&self.atoms, spread);
        (1.0 - kept / LOOSE).clamp(0.0, 1.0)
    }
}

/// The mean over the nodes of all sides of a `value` of their atoms.
fn mean(sides: &[Atoms], value: impl Fn(&Atoms, usize) -> f32) -> f32 {
    let (mut sum, mut mass) = (0.0, 0.0);
    for atoms in sides {
        for atom in 0..atoms.len() {
            (sum, mass) = (
                sum + atoms.mass(atom) * value(atoms, atom),
                mass + atoms.mass(atom),
            );
        }
    }
    sum / mass
}

/// The chance that two draws from a node's posterior give different atoms.
fn impurity(sides: &[Atoms]) -> f32 {
    mean(sides, |atoms, atom| {
        1.0 - atoms.scalar(atom, Scalar::Purity)
    })
}

/// By chance, half of all blocks have activities that scatter more than noise, and their nodes
/// would keep that excess. So all excesses shrink by the share of their deviance that chance could
/// reach, as in the estimator of James and Stein.
fn discount_spreads(atoms: &mut Atoms) {
    let deviance = |atom| {
        let ratio = atoms.scalar(atom, Scalar::Spread) / atoms.first(atom, Field::Noise);
        let freedom = atoms.mass(atom) / atoms.scalar(atom, Scalar::Span) - 1.0;
        freedom.max(0.0) * (ratio - 1.0 - logf(ratio))
    };
    let (deviance, count) = (
        (0..atoms.len()).map(deviance).sum::<f32>(),
        atoms.len() as f32 / 2.0,
    );
    let by_chance = count + 2.0 * sqrtf(count * SURPRISE) + 2.0 * SURPRISE;
    let real = 1.0 - by_chance / deviance.max(by_chance);
    for atom in 0..atoms.len() {
        let noise = atoms.first(atom, Field::Noise);
        let excess = atoms.scalar(atom, Scalar::Spread) - noise;
        atoms.set(atom, Scalar::Spread, noise + real * excess);
    }
}

/// The atoms after one step from hard labels, and whether they already show that the mixture will
/// earn no trust. In few columns they cannot, since labels cut a block into narrow slices.
fn begin<'w>(
    positions: &[Panels],
    geometries: &[Geometry],
    members: &[Members],
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(Sides<Atoms<'w>>, bool), Error> {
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
    let misfit = step(
        positions,
        geometries,
        &mut atoms,
        members,
        Some(&labels),
        ctx,
        ws,
    )?;
    Ok((
        atoms,
        geometries[0].axes.count > LANES && misfit > HOPELESS_MISFIT,
    ))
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
