//! Whether the nodes lie on the curve. The fitted rows are the alternative, so both checks look in
//! the directions that they found. Energies are in units of the noise of one coordinate a node.

use super::axis::{Axis, times};
use super::data::Data;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::{Square, entry};
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Workspace};
use libm::{log, sqrt};

/// A free coordinate costs the rows about its noise. The curve may miss by this share of that, and
/// is then still clearly the better estimate.
const MISFIT: f64 = 0.25;
/// Standard errors that the residuals' variance is allowed beside that.
const CHANCE: f64 = 3.0;
/// The logarithm of the odds against any one node's failing by chance.
const LOG_ODDS: f64 = 7.0;

/// Whether the curve holds the rows' components, when it has these `values` along the first
/// sixteen. Each but the first may lose [`MISFIT`] of its energy, or of a unit if that is less.
pub(super) fn keeps_components(data: &Data, values: Lanes) -> bool {
    let nodes = sqrt(data.nodes(0) as f64 * data.nodes(data.partner(0)) as f64);
    let energy = |value: f32| f64::from(value * value) * data.sharpness * data.sharpness / nodes;
    let surplus = |k: usize| {
        let fitted = entry(data.rows.weights, k);
        let held = values.0.get(k).map_or(0.0, |held| held * fitted.signum());
        MISFIT * energy(fitted).min(1.0) - energy((fitted.abs() - held).max(0.0))
    };
    (1..data.rows.width).map(surplus).sum::<f64>() >= 0.0
}

room! {
    /// For each cell, the sums over its pairs of a component, and their variances.
    struct Moments<'w>(points: usize) {
        means: [Lanes; points] = Lanes::ZERO,
        variances: [Lanes; points] = Lanes::ZERO,
    }
}

/// The scratch of [`explains_links`].
pub(super) fn need(nodes: usize, points: usize, product: Need) -> Need {
    Moments::need(points)
        .times(2)
        .or(product)
        .of::<Lanes>(nodes)
}

/// A posterior predictive check (Gelman, Meng and Stern, 1996). At its drawn position, each node's
/// sums of the components over its links must scatter as the `graphon` says, and none lie far out.
#[inline(never)]
pub(super) fn explains_links(
    data: &Data,
    side: usize,
    axes: &[Axis],
    graphon: &Square,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<bool, Error> {
    let (ws, own) = (&mut ws.scope(), data.leading(side));
    let (others, sums) = (data.leading(data.partner(side)), ws.take(own.len())?);
    data.multiply(side, &|node| &others[node], sums, ctx, ws)?;
    let (expected, largest) = expect(data, side, axes, graphon, ws)?;

    let (width, nodes) = (data.rows.width.min(LANES), own.len() as f64);
    let surprise = (log(nodes * width as f64) + LOG_ODDS) as f32;
    let [mut squares, mut crossed, mut lengths] = [[0.0; LANES]; 3];
    let mut observed = 0.0;
    for (node, &cell) in axes[side].cells.of_node.iter().enumerate() {
        let (exposure, cell) = (data.exposures[side].at(node), usize::from(cell));
        if exposure == 0.0 {
            continue;
        }
        observed += 1.0;
        let residuals = sums[node] - expected.means[cell] * exposure;
        let variances = expected.variances[cell] * exposure;
        for k in 0..width {
            let (residual, variance) = (residuals.0[k], variances.0[k]);
            // Bernstein's inequality.
            if residual * residual
                > 2.0 * surprise * (variance + largest.0[k] * residual.abs() / 3.0)
            {
                return Ok(false);
            }
            let x = f64::from(own[node].0[k]);
            squares[k] += f64::from(residual * residual / variance);
            crossed[k] += f64::from(residual) * x;
            lengths[k] += f64::from(variance) * x * x;
        }
    }
    // A component was fitted to the noise too, which lifts the residuals along itself.
    let scatter = |k: usize| {
        (squares[k] - crossed[k] * crossed[k] / lengths[k].max(f64::MIN_POSITIVE)) / observed
    };
    let most = (0..width).map(scatter).fold(0.0, f64::max);
    Ok((most - 1.0).abs() <= MISFIT + CHANCE * sqrt(2.0 / observed))
}

/// The moments at each cell of `side`, and the largest size of each of the partners' components.
fn expect<'w>(
    data: &Data,
    side: usize,
    axes: &[Axis],
    graphon: &Square,
    ws: &mut Workspace<'w>,
) -> Result<(Moments<'w>, Lanes), Error> {
    let (partner, [low, high]) = (data.partner(side), data.bounds());
    let (cells, mut largest) = (&axes[partner].cells, Lanes::ZERO);
    let expected = Moments::take(cells.terms.len(), ws)?;
    let totals = Moments::take(cells.terms.len(), &mut ws.scope())?;
    for (node, (&x, &cell)) in data
        .leading(partner)
        .iter()
        .zip(&*cells.of_node)
        .enumerate()
    {
        let weighted = x * data.exposures[partner].at(node);
        totals.means[usize::from(cell)] += weighted;
        totals.variances[usize::from(cell)] += weighted * x;
        largest = largest.max(x.map(f32::abs));
    }
    for (cell, &terms) in axes[side].cells.terms.iter().enumerate() {
        let row = times(terms, graphon);
        for (other, &terms) in cells.terms.iter().enumerate() {
            let chance = (row * terms).sum().clamp(0.0, 1.0);
            let unsure = chance.max(low).min(high);
            expected.means[cell] += totals.means[other] * chance;
            expected.variances[cell] += totals.variances[other] * (unsure - unsure * unsure);
        }
    }
    Ok((expected, largest))
}
