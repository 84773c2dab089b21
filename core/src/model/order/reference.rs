//! The order by one component, and the choice of that component.

use crate::model::fitted::{clamp, unclamped};
use crate::model::summary::{Averages, mean_row};
use crate::numeric::linalg::{add_multiple, dot, sort, sortable};
use crate::numeric::parts::require_moments;
use crate::numeric::runtime::room;
use crate::{Context, Error, Graph, Model, Workspace};

/// Where two fits are alike the stronger component is the less noisy one, so a weaker one must cut
/// the misfit to this share.
const CLEARLY_BETTER: f64 = 0.5;
/// Eigenfunctions oscillate more as their eigenvalues fall, so only this many are tried as monotone.
pub(super) const LEADING: usize = 3;
/// A squared step between neighbours of more than this many times its noise is a jump. That is
/// nearly 8 standard deviations, which the skewed noise of a sparse graph does not reach either.
const JUMP: f64 = 60.0;
/// The most that the mean squared step may be, in units of the noise. Noise alone gives 1, and
/// the reference's own noise adds to that.
const MEAN_STEP: f64 = 2.5;
/// The most that it may be as a share of a random order's, so that the order explains most of it.
const UNEXPLAINED: f64 = 0.5;

room! {
    pub(super) struct Keys<'w>(nodes: usize) {
        keys: [u128; nodes],
    }

    pub(super) struct ByMotifs<'w>(nodes: usize, rank: usize) {
        order: [u32; nodes],
        gram: [f64; rank, rank],
        step: [f64; rank],
    } + Averages::need(rank).and(Keys::need(nodes));

    pub(super) struct ByNoise<'w>(nodes: usize, rank: usize) {
        /// Each node's variance in λₖ xₖ, and its row's squared length.
        scales: [[f64; 2]; nodes],
        order: [u32; nodes],
    } + Averages::need(rank).and(Keys::need(nodes));
}

/// Ties go by the nodes' numbers. `keys` is scratch, with a place for each of the `nodes`.
pub(super) fn sort_by(nodes: &mut [u32], keys: &mut [u128], value: impl Fn(usize) -> f64) {
    let keys = &mut keys[..nodes.len()];
    for (key, &node) in keys.iter_mut().zip(&*nodes) {
        *key = u128::from(sortable(value(node as usize))) << 32 | u128::from(node);
    }
    sort(keys);
    (nodes.iter_mut().zip(keys)).for_each(|(node, key)| *node = *key as u32);
}

pub(super) fn sort_by_component(
    model: &Model,
    component: usize,
    order: &mut [u32],
    ws: &mut Workspace,
) -> Result<(), Error> {
    (0..)
        .zip(&mut *order)
        .for_each(|(node, place)| *place = node);
    let Keys { keys } = Keys::take(order.len(), &mut ws.scope())?;
    sort_by(order, keys, |node| model.row(node)[component]);
    Ok(())
}

/// Each node of an order with the next.
fn steps(order: &[u32]) -> impl Iterator<Item = [usize; 2]> {
    order
        .windows(2)
        .map(|pair| [pair[0] as usize, pair[1] as usize])
}

/// The paper's rule: the reference whose interpolated graphon best matches the observed two-stars,
/// triangles and 4-cycles. The eigenvalues were solved from the last two, so their powers give them.
pub(super) fn by_motifs(
    model: &Model,
    sample: &Model,
    graph: Option<&Graph>,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<usize, Error> {
    require_moments()?;
    let (averages, nodes) = (Averages::new(model, ctx, ws)?, model.nodes() as f64);
    let two_stars = graph.map_or(averages.two_star(), |graph| {
        let pairs = graph
            .degrees()
            .iter()
            .map(|&d| f64::from(d) * (f64::from(d) - 1.0));
        pairs.sum::<f64>() / (nodes * (nodes - 1.0) * (nodes - 2.0))
    });
    let cubes = || model.eigenvalues().iter().map(|x| (x, x * x * x));
    let triangles: f64 = cubes().map(|(_, cube)| cube).sum();
    let triangle_scale: f64 = cubes().map(|(_, cube)| cube.abs()).sum();
    let four_cycles: f64 = cubes().map(|(x, cube)| x * cube).sum();
    let rank = model.rank();
    let ByMotifs { order, gram, step } = ByMotifs::take(sample.nodes(), rank, ws)?;
    let mut best = (0, f64::INFINITY);
    for component in 0..rank {
        sort_by_component(sample, component, order, ws)?;
        gram.copy_from_slice(averages.gram);
        // A straight line between two rows loses a sixth of their squared difference.
        let share = 1.0 / (6 * sample.nodes()) as f64;
        for [a, b] in steps(order) {
            step.copy_from_slice(sample.row(b));
            add_multiple(step, -1.0, sample.row(a));
            for (sums, x) in gram.chunks_mut(rank).zip(&*step) {
                add_multiple(sums, -share * x, step);
            }
        }
        let interpolated = Averages { gram, ..averages };
        let cycles = interpolated.cycles();
        let misfit = (interpolated.two_star() / two_stars - 1.0).abs()
            + (cycles[0] - triangles).abs() / triangle_scale
            + (cycles[1] / four_cycles - 1.0).abs();
        if misfit < CLEARLY_BETTER * best.1 {
            best = (component, misfit);
        }
    }
    Ok(best.0)
}

/// A leading component of which all the others are smooth functions, up to the noise of a graph
/// on `nodes` nodes. Sorting by it cannot interleave communities.
pub(super) fn explaining_all(
    sample: &Model,
    nodes: usize,
    ws: &mut Workspace,
) -> Result<Option<usize>, Error> {
    let (values, mean) = (sample.eigenvalues(), mean_row(sample, ws)?);
    let ByNoise { scales, order } = ByNoise::take(sample.nodes(), sample.rank(), ws)?;
    for (node, scale) in scales.iter_mut().enumerate() {
        let row = sample.row(node);
        let density = clamp(unclamped(values, row, mean));
        *scale = [density * (1.0 - density) / nodes as f64, dot(row, row)]
            .map(|x| x + f64::MIN_POSITIVE);
    }
    for component in 0..sample.rank().min(LEADING) {
        sort_by_component(sample, component, order, ws)?;
        let is_smooth = |k: usize| {
            let [mut in_noise, mut scatter, mut size] = [0.0; 3];
            for [a, b] in steps(order) {
                // Each step is judged on its own scale, or hubs would drown the other nodes.
                let [noise, length] = [0, 1].map(|at| scales[a][at] + scales[b][at]);
                let (a, b) = (sample.row(a)[k], sample.row(b)[k]);
                let step = (b - a) * (b - a);
                let standardised = step * values[k] * values[k] / noise;
                if standardised > JUMP {
                    return false;
                }
                in_noise += standardised;
                scatter += step / length;
                size += (a * a + b * b) / length;
            }
            in_noise <= MEAN_STEP * sample.nodes() as f64 && scatter <= UNEXPLAINED * size
        };
        if (0..sample.rank())
            .filter(|&k| k != component)
            .all(is_smooth)
        {
            return Ok(Some(component));
        }
    }
    Ok(None)
}
