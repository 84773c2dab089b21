//! The order of nodes that lie on a curve: by their positions.

use super::reference::{LEADING, sort_by};
use crate::estimate::Curve;
use crate::numeric::legendre::CURVE_TERMS;
use crate::numeric::runtime::room;
use crate::{Error, Kind, Model, Options, Workspace};

/// A component orders the nodes if sorting by it moves them by less than this share of their
/// positions' variance, which then adds a tenth to their errors.
const AGREES: f64 = 0.25;

room! {
    pub(super) struct Scratch<'w>(nodes: usize) {
        ranked: [f64; nodes],
        keys: [u128; nodes],
    }
}

/// Sorts the members of each of the `axes`, which are nodes of the `stacked` model. Returns the
/// component that they are then sorted by too, if there is one. It does nothing of use if the
/// options ask for another.
pub(super) fn sort(
    stacked: &Model,
    kind: Kind,
    axes: &mut [&mut [u32]],
    curve: &mut Curve,
    options: &Options,
    ws: &mut Workspace,
) -> Result<Option<usize>, Error> {
    let Scratch { mut ranked, keys } = Scratch::take(stacked.nodes(), &mut ws.scope())?;
    let (rank, mut quantiles) = (stacked.rank(), [&mut [][..], &mut []]);
    for (members, quantiles) in axes.iter_mut().zip(&mut quantiles) {
        sort_by(members, keys, |node| curve.positions[node]);
        (*quantiles, ranked) = ranked.split_at_mut(members.len());
        (quantiles.iter_mut().zip(&**members))
            .for_each(|(u, &node)| *u = curve.positions[node as usize]);
    }
    // On one side of a bipartite model, a negative component only repeats its positive twin.
    let is_own = |&k: &usize| !matches!(kind, Kind::Bipartite(_)) || stacked.eigenvalues()[k] > 0.0;
    let leading = (0..rank)
        .filter(is_own)
        .take(LEADING * usize::from(options.reference.is_none()));
    for k in options
        .reference
        .filter(|&k| k < rank)
        .into_iter()
        .chain(leading)
    {
        let agrees =
            axes.iter_mut()
                .zip(&quantiles)
                .enumerate()
                .all(|(axis, (members, quantiles))| {
                    let sign = curve.slope(axis, k, rank).signum();
                    sort_by(members, keys, |node| sign * stacked.row(node)[k]);
                    let (mut moves, mut variances) = (0.0, 0.0);
                    for (&node, u) in members.iter().zip(&**quantiles) {
                        let (step, error) = (
                            u - curve.positions[node as usize],
                            curve.errors[node as usize],
                        );
                        (moves, variances) = (moves + step * step, variances + error * error);
                    }
                    moves <= AGREES * variances
                });
        if agrees {
            for (axis, (members, quantiles)) in axes.iter_mut().zip(&quantiles).enumerate() {
                (members.iter().zip(&**quantiles))
                    .for_each(|(&node, &u)| curve.positions[node as usize] = u);
                orient(members, curve, [axis, k, rank]);
            }
            return Ok(Some(k));
        }
    }
    for (axis, members) in axes.iter_mut().enumerate() {
        sort_by(members, keys, |node| curve.positions[node]);
        let rise = |k: &usize| {
            (stacked.eigenvalues()[*k] * curve.slope(axis, *k, rank))
                .abs()
                .to_bits()
        };
        let steepest = (0..rank).filter(is_own).max_by_key(rise).unwrap_or(0);
        orient(members, curve, [axis, steepest, rank]);
    }
    Ok(None)
}

/// Mirrors an axis if component `k` falls along it.
fn orient(members: &mut [u32], curve: &mut Curve, [axis, k, rank]: [usize; 3]) {
    if curve.slope(axis, k, rank) < 0.0 {
        members.reverse();
        (members.iter().map(|&node| node as usize))
            .for_each(|node| curve.positions[node] = 1.0 - curve.positions[node]);
        let own = curve
            .coefficients
            .chunks_mut(rank)
            .skip(axis * CURVE_TERMS)
            .take(CURVE_TERMS);
        own.skip(1).step_by(2).flatten().for_each(|x| *x = 0.0 - *x);
    }
}
