//! Where the atoms start: spread evenly over the members' positions, by no random choice.

use super::atoms::{Atoms, Field, most_atoms};
use super::geometry::Geometry;
use super::members::Members;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::Panels;
use crate::numeric::runtime::Need;
use crate::numeric::seeding::{Seeding, State, TILE, splat, traverse};
use crate::{Context, Error, Workspace};

/// Times a point's squared length, this is beyond any distance, so the longest is picked first.
const UNREACHED: f32 = 1e12;

pub(super) fn need(members: usize, columns: usize) -> Need {
    Seeding::need(members, columns).of::<f32>(columns)
}

/// Fills each member's label, and gives atoms that have only a centre: one of their members.
pub(super) fn start<'w>(
    positions: &Panels,
    geometry: &Geometry,
    members: &Members,
    labels: &mut [u16],
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Atoms<'w>, Error> {
    let (axes, panels) = (geometry.axes, positions.panels());
    let count = label(positions, geometry, members, labels, ctx, &mut ws.scope())?;
    let (mut atoms, mask) = (Atoms::take(count, axes.panels(), ws)?, axes.mask());
    for (at, &label) in labels.iter().enumerate() {
        let centre = atoms.get_mut(label.into(), Field::Centre);
        if centre[0].0[0] == 0.0 {
            for ((x, panel), &mask) in centre.iter_mut().zip(panels).zip(&mask) {
                *x = panel[members.get(at).node] * mask;
            }
        }
    }
    Ok(atoms)
}

fn label(
    positions: &Panels,
    geometry: &Geometry,
    members: &Members,
    labels: &mut [u16],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<usize, Error> {
    let (axes, columns) = (geometry.axes, geometry.axes.count);
    let Seeding { tiles, states } = Seeding::take(members.len(), columns, ws)?;
    let (pick, mean, kernel) = (ws.take(columns)?, geometry.mean_activity(), ctx.kernel());
    ctx.for_each(
        tiles.chunks_mut(columns).zip(&mut *states).enumerate(),
        |(at, (tile, state))| {
            tile.fill(splat(0.0));
            *state = State::at(0.0);
            for (place, member) in (at * TILE..members.len().min((at + 1) * TILE)).enumerate() {
                let (node, vector, lane) = (members.get(member).node, place / LANES, place % LANES);
                // Every ray ends at a finite distance, so that hubs do not take all of the atoms.
                let (scale, mut squares) =
                    (1.0 / (positions.panels()[0][node].0[0] + mean), Lanes::ZERO);
                for (at, columns) in tile.chunks_mut(LANES).enumerate() {
                    let point = positions.panels()[at][node] * axes.reliabilities[at] * scale;
                    (columns.iter_mut().zip(point.0))
                        .for_each(|(column, x)| column[vector].0[lane] = x);
                    squares += point * point;
                }
                state.weights[vector].0[lane] = 1.0;
                state.gaps[vector].0[lane] = UNREACHED * (1.0 + squares.sum());
            }
        },
    )?;
    let most = most_atoms(members.len(), columns);
    let picked = kernel.run(
        #[inline(always)]
        || traverse(tiles, states, pick, most),
    );
    for (labels, State { nearest, .. }) in labels.chunks_mut(TILE).zip(&*states) {
        let nearest = nearest.iter().flat_map(|lanes| lanes.0);
        (labels.iter_mut().zip(nearest)).for_each(|(label, pick)| *label = pick as u16);
    }
    Ok(picked)
}
