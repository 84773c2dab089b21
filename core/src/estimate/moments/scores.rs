//! Each node's components from its paths: the paper's Algorithm 1, and steps 3 and 4 of
//! Algorithm 3.

use super::solve::{Densities, PerComponent, Separator};
use crate::Counts;
use libm::sqrt;

/// Algorithm 1, p(i, j) = c · dᵢ · dⱼ, as an eigenvalue and a standardised component.
/// `None` unless at least two nodes have a degree.
pub(crate) fn rank_one(degrees: impl Iterator<Item = f64>, component: &mut [f64]) -> Option<f64> {
    (component.iter_mut().zip(degrees)).for_each(|(cell, degree)| *cell = degree);
    let sum: f64 = component.iter().sum();
    let squares: f64 = component.iter().map(|degree| degree * degree).sum();
    let pairs = sum * sum - squares;
    let eigenvalue = sum / pairs * squares / component.len() as f64;
    (pairs > 0.0 && eigenvalue.is_finite() && standardise(component, 1)).then_some(eigenvalue)
}

/// Fills a row of `rank` standardised components for each node. False if a component vanishes.
pub(crate) fn from_paths(
    counts: &Counts,
    densities: &Densities,
    separator: &Separator,
    rank: usize,
    components: &mut [f64],
) -> bool {
    let paths = counts.paths().chunks_exact(counts.rank());
    for (paths, row) in paths.zip(components.chunks_exact_mut(rank)) {
        let mut own = densities.per_path;
        (own.iter_mut().zip(paths)).for_each(|(density, count)| *density *= count);
        // This is yₖ Gₖ. Standardising divides by the mean yₖ, so one near zero does no harm here.
        row.copy_from_slice(&separator.solve(&own)[..rank]);
    }
    standardise(components, rank)
}

/// Gives each component a mean square of 1, if it can.
fn standardise(components: &mut [f64], rank: usize) -> bool {
    let mut squares = PerComponent::default();
    for row in components.chunks_exact(rank) {
        (squares.iter_mut().zip(row)).for_each(|(sum, x)| *sum += x * x);
    }
    let nodes = (components.len() / rank) as f64;
    let sizes = squares.map(|sum| sqrt(sum / nodes));
    for row in components.chunks_exact_mut(rank) {
        (row.iter_mut().zip(sizes)).for_each(|(x, size)| *x /= size);
    }
    sizes[..rank].iter().all(|size| size.is_normal())
}
