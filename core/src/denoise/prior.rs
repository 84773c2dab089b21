//! Fits the mixture by expectation–maximisation, and decides how far to trust it.

use super::atoms::{Atoms, most_atoms};
use super::geometry::Geometry;
use super::members::Members;
use super::merge::{aim, merge};
use super::posterior::Posterior;
use super::start;
use super::tally::{Assignment, Tally};
use super::update::{Outcome, update};
use crate::kernels::lanes::LANES;
use crate::linalg::{Panels, Row};
use crate::runtime::Need;
use crate::{Context, Error, Workspace};
use core::f32::consts::LN_2;

/// Stein's loss where the scatter is half of the noise, and where it is double. The trust in the
/// mixture falls from 1 to 0 between them. Networks that are drawn from a graphon come to about
/// half of the first, and real ones, whose links are not independent, to well above the second.
const MISFITS: (f32, f32) = (LN_2 - 0.5, 1.0 - LN_2);
/// Rounds without a merge, after which more would only make a smooth prior lumpy.
const PATIENCE: usize = 3;
/// A round merges about a quarter of the atoms of a block.
const MOST_ROUNDS: usize = 24;

pub(super) struct Prior<'w> {
    pub(super) atoms: Atoms<'w>,
    /// The factor on each column of the posterior means.
    pub(super) dampings: Row,
    pub(super) trust: f32,
}

impl<'w> Prior<'w> {
    /// With room for a posterior.
    pub(super) fn need(nodes: usize, columns: usize) -> Need {
        let (atoms, panels) = (most_atoms(nodes, columns), columns.div_ceil(LANES));
        let members = Members::most(nodes, columns);
        let fitting = Atoms::need(atoms, panels)
            .and(Posterior::need(atoms, columns))
            .and(Tally::need(nodes, atoms, panels));
        fitting.or(start::need(members, columns)).of::<u16>(members)
    }

    /// Gives `None` if the mixture earns no trust.
    pub(super) fn fit(
        positions: &Panels,
        geometry: &Geometry,
        members: &Members,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Option<Self>, Error> {
        let labels = ws.take(members.len())?;
        let mut atoms = start::start(positions, geometry, members, labels, ctx, ws)?;
        let mut step = |atoms: &mut Atoms, members: &Members, labels: Option<&[u16]>| {
            let (ws, posterior) = (&mut ws.scope(), &mut None);
            let assignment = match labels {
                Some(labels) => Assignment::Labels(labels),
                None => {
                    Assignment::Posterior(posterior.insert(Posterior::new(atoms, geometry, ws)?))
                }
            };
            let tally = Tally::new(positions, geometry, members, atoms, assignment, ctx, ws)?;
            Ok::<Outcome, Error>(ctx.kernel().run(
                #[inline(always)]
                || update(atoms, &tally, geometry),
            ))
        };
        step(&mut atoms, members, Some(labels))?;
        let mut outcome = step(&mut atoms, members, None)?;
        let trust = ((MISFITS.1 - outcome.misfit) / (MISFITS.1 - MISFITS.0)).min(1.0);
        if trust <= 0.0 || outcome.misfit.is_nan() {
            return Ok(None);
        }
        let mut calm = 0;
        for _ in 0..MOST_ROUNDS {
            let neighbours = ctx.kernel().run(
                #[inline(always)]
                || aim(&mut atoms),
            );
            outcome = step(&mut atoms, members, None)?;
            calm = if merge(&mut atoms, &neighbours, geometry.axes.count) {
                0
            } else {
                calm + 1
            };
            if calm == PATIENCE {
                break;
            }
        }
        if let Members::Sample(..) = members {
            outcome = step(&mut atoms, &Members::All(positions.rows()), None)?;
        }
        Ok(Some(Self {
            atoms,
            dampings: outcome.dampings,
            trust,
        }))
    }
}
