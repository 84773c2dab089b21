//! The choice of one component to sort the nodes by.

use super::sort_by_component;
use crate::linalg::dot;
use crate::model::{clamp, unclamped};
use crate::summary::Averages;
use crate::{Graph, MAX_RANK, Model};

/// Limits on the squared step of a component between neighbours in a good order: on any step and
/// on their mean, in units of the noise, and on their mean as a share of a random order's.
const JUMP: f64 = 60.0;
const NOISE: f64 = 2.5;
const UNEXPLAINED: f64 = 0.5;

/// The rows of each node and the next, once they are sorted by `component`.
fn steps<'a>(
    sample: &'a Model,
    component: usize,
    keys: &'a mut [u128],
) -> impl Iterator<Item = [&'a [f64]; 2]> {
    let keys = &mut keys[..sample.nodes()];
    sort_by_component(sample, component, keys);
    let row = |key: u128| sample.row(key as u32 as usize);
    keys.windows(2)
        .map(move |pair| [row(pair[0]), row(pair[1])])
}

/// The paper's rule: the reference whose interpolated graphon best matches the observed two-stars,
/// triangles and 4-cycles. The eigenvalues were solved from the last two, so their powers give them.
pub(super) fn by_motifs(
    model: &Model,
    sample: &Model,
    graph: Option<&Graph>,
    keys: &mut [u128],
) -> usize {
    let (averages, nodes) = (Averages::new(model), model.nodes() as f64);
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
    let mut best = (0, f64::INFINITY);
    for component in 0..model.rank() {
        // A straight line between two rows loses a sixth of their squared difference.
        let (mut interpolated, share) = (averages.clone(), 1.0 / (6 * sample.nodes()) as f64);
        for [a, b] in steps(sample, component, keys) {
            let step = || a.iter().zip(b).map(|(a, b)| b - a);
            for (gram, x) in interpolated.gram.iter_mut().zip(step()) {
                gram.iter_mut()
                    .zip(step())
                    .for_each(|(gram, y)| *gram -= share * x * y);
            }
        }
        let cycles = interpolated.cycles();
        let misfit = (interpolated.two_star() / two_stars - 1.0).abs()
            + (cycles[0] - triangles).abs() / triangle_scale
            + (cycles[1] / four_cycles - 1.0).abs();
        // Where the fits are alike, the stronger component is the less noisy one.
        if misfit < 0.5 * best.1 {
            best = (component, misfit);
        }
    }
    best.0
}

/// A leading component of which all the others are smooth functions, up to the noise of a graph
/// on `nodes` nodes. Sorting by it cannot interleave communities.
pub(super) fn explaining_all(sample: &Model, nodes: usize, keys: &mut [u128]) -> Option<usize> {
    let (values, mean) = (sample.eigenvalues(), sample.mean_row());
    let variance = |row: &[f64]| {
        let density = clamp(unclamped(values, row, &mean));
        density * (1.0 - density) / nodes as f64 + f64::MIN_POSITIVE
    };
    (0..sample.rank().min(3)).find(|&component| {
        let [mut in_noise, mut scatter, mut size] = [[0.0; MAX_RANK]; 3];
        for [a, b] in steps(sample, component, keys) {
            // Each step is judged on its own scale, or hubs would drown the other nodes.
            let noise = variance(a) + variance(b);
            let scale = 1.0 / (dot(a, a) + dot(b, b) + f64::MIN_POSITIVE);
            for k in (0..sample.rank()).filter(|&k| k != component) {
                let step = (b[k] - a[k]) * (b[k] - a[k]);
                let surprise = step * values[k] * values[k] / noise;
                if surprise > JUMP {
                    return false;
                }
                in_noise[k] += surprise / sample.nodes() as f64;
                scatter[k] += step * scale;
                size[k] += (a[k] * a[k] + b[k] * b[k]) * scale;
            }
        }
        (0..sample.rank()).all(|k| in_noise[k] <= NOISE && scatter[k] <= UNEXPLAINED * size[k])
    })
}
