//! An order that no single component gives: cluster the nodes, run a short path through the
//! clusters, and sort each cluster's nodes along that path.

use super::stretches::{self, Totals};
use super::{key, path};
use crate::random::uniform;
use crate::runtime::Need;
use crate::summary::Bounds;
use crate::{Context, Error, MAX_RANK, Model, Workspace};
use core::array;
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) const MAX_CLUSTERS: usize = 64;
/// Clusters whose distances are found side by side.
const LANES: usize = 16;
const ROUNDS: usize = 4;
/// The length of the degree's axis, against directions of unit length.
const DEGREE_AXIS: f64 = 0.5;
const TASK: usize = 1 << 14;

/// A node's direction, which tells its community whatever its degree, and then its squashed size.
pub(super) type Point = [f32; MAX_RANK + 1];

pub(super) fn need(sample_size: usize, rank: usize) -> Need {
    let points = Need::new()
        .table::<f32>(sample_size, rank + 1)
        .of::<f32>(sample_size);
    points
        .of::<Point>(MAX_CLUSTERS)
        .of::<Point>(MAX_CLUSTERS)
        .of::<Totals>(MAX_CLUSTERS)
        .and(path::need())
}

#[inline(always)]
pub(super) fn squared_distance(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// Gives each node of `model` its key, from clusters that are found in `sample`.
pub(super) fn fill_keys(
    model: &Model,
    sample: &Model,
    keys: &mut [u128],
    rng: &mut Xoshiro256PlusPlus,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (bounds, width, kernel) = (
        Bounds::new(model.eigenvalues()),
        model.rank() + 1,
        ctx.kernel(),
    );
    let weights = || (0..sample.nodes()).map(|node| bounds.weight(sample.row(node)).min(1e150));
    let typical = weights().sum::<f64>() / sample.nodes() as f64;
    let locate = |row: &[f64], point: &mut [f32]| {
        let weight = bounds.weight(row);
        for ((slot, x), scale) in point.iter_mut().zip(row).zip(&bounds.scales) {
            *slot = if weight.is_finite() {
                (x * scale / weight) as f32
            } else {
                0.0
            };
        }
        point[row.len()] = (DEGREE_AXIS * (1.0 - typical / (weight + typical))) as f32;
    };
    let points = ws.take::<f32>(sample.nodes() * width)?;
    for (node, point) in points.chunks_mut(width).enumerate() {
        locate(sample.row(node), point);
    }
    let wanted = (4 * model.rank() + 8)
        .next_multiple_of(LANES)
        .min(MAX_CLUSTERS);
    let centres = ws.filled::<Point>(wanted, [0.0; MAX_RANK + 1])?;
    let count = seed(points, width, centres, rng, ws)?;
    let sums = ws.take::<Point>(count)?;
    let (centres, mut sizes) = (&mut centres[..count], [0.0; MAX_CLUSTERS]);
    for _ in 0..ROUNDS {
        sizes = kernel.run(
            #[inline(always)]
            || recentre(points, width, centres, sums),
        );
    }
    let stops = path::through(centres, width, &sizes, ws)?;
    let (mut places, tangents) = ([0; MAX_CLUSTERS], sums);
    for (place, &cluster) in stops.iter().enumerate() {
        places[cluster] = place;
        tangents[cluster] = path::tangent(centres, &stops, place, width);
    }
    let finder = Finder::new(centres, width);
    let totals = ws.filled::<Totals>(count, [0.0; _])?;
    for (point, weight) in points.chunks(width).zip(weights()) {
        stretches::add(
            &mut totals[places[finder.nearest(point)]],
            &point[..width - 1],
            weight,
        );
    }
    for (&cluster, home) in stops.iter().zip(stretches::by_degree(totals)) {
        if let Some(home) = home {
            places[cluster] = home;
            tangents[cluster] = array::from_fn(|k| f32::from(k == width - 1));
        }
    }
    ctx.for_each(keys.chunks_mut(TASK).enumerate(), |(task, keys)| {
        kernel.run(
            #[inline(always)]
            || {
                let point = &mut [0.0; MAX_RANK + 1][..width];
                for (node, slot) in (task * TASK..).zip(keys) {
                    locate(model.row(node), point);
                    let cluster = finder.nearest(point);
                    let along = point.iter().zip(&tangents[cluster]).map(|(x, t)| x * t);
                    *slot = key(places[cluster], along.sum::<f32>().into(), node);
                }
            },
        );
    })
}

/// Picks centres with chances in proportion to the squared distance from those already picked
/// (k-means++), until no distinct point is left. Returns their number.
fn seed(
    points: &[f32],
    width: usize,
    centres: &mut [Point],
    rng: &mut Xoshiro256PlusPlus,
    ws: &mut Workspace,
) -> Result<usize, Error> {
    let gaps = ws.scope().filled(points.len() / width, 8f32)?;
    let mut total = 8.0 * gaps.len() as f64;
    for (count, centre) in centres.iter_mut().enumerate() {
        let mut left = uniform(rng) * total;
        let pick = gaps.iter().position(|&gap| {
            left -= f64::from(gap);
            left < 0.0
        });
        if total < 1e-9 {
            return Ok(count);
        }
        centre[..width].copy_from_slice(&points[pick.unwrap_or(0) * width..][..width]);
        total = 0.0;
        for (gap, point) in gaps.iter_mut().zip(points.chunks_exact(width)) {
            *gap = gap.min(squared_distance(point, centre));
            total += f64::from(*gap);
        }
    }
    Ok(centres.len())
}

/// One round of k-means; returns the clusters' sizes.
#[inline(always)]
fn recentre(
    points: &[f32],
    width: usize,
    centres: &mut [Point],
    sums: &mut [Point],
) -> [f32; MAX_CLUSTERS] {
    let (finder, mut sizes) = (Finder::new(centres, width), [0.0; MAX_CLUSTERS]);
    sums.fill([0.0; MAX_RANK + 1]);
    for point in points.chunks_exact(width) {
        let cluster = finder.nearest(point);
        sums[cluster]
            .iter_mut()
            .zip(point)
            .for_each(|(sum, x)| *sum += x);
        sizes[cluster] += 1.0;
    }
    for ((centre, sum), size) in centres.iter_mut().zip(sums).zip(sizes) {
        if size > 0.0 {
            *centre = sum.map(|sum| sum / size);
        }
    }
    sizes
}

/// The centres laid out for vector instructions.
struct Finder {
    groups: [[[f32; LANES]; MAX_RANK + 1]; MAX_CLUSTERS / LANES],
    count: usize,
}

impl Finder {
    fn new(centres: &[Point], width: usize) -> Self {
        // Unused lanes lie far from every point.
        let mut groups = [[[1e3; LANES]; MAX_RANK + 1]; MAX_CLUSTERS / LANES];
        for (cluster, centre) in centres.iter().enumerate() {
            for (lanes, &x) in groups[cluster / LANES].iter_mut().zip(&centre[..width]) {
                lanes[cluster % LANES] = x;
            }
        }
        Self {
            groups,
            count: centres.len().div_ceil(LANES),
        }
    }

    #[inline(always)]
    fn nearest(&self, point: &[f32]) -> usize {
        let mut best = [u32::MAX; LANES];
        for (first, group) in (0u32..).step_by(LANES).zip(&self.groups[..self.count]) {
            let mut distances = [0f32; LANES];
            for (x, lanes) in point.iter().zip(group) {
                distances = array::from_fn(|l| distances[l] + (x - lanes[l]) * (x - lanes[l]));
            }
            // The cluster's number replaces a distance's last bits, so one minimum finds both.
            let tagged = |l: usize| distances[l].to_bits() & !63 | (first + l as u32);
            best = array::from_fn(|l| best[l].min(tagged(l)));
        }
        best.into_iter().fold(u32::MAX, u32::min) as usize % MAX_CLUSTERS
    }
}
