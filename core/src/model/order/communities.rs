//! Communities along the path that read better sorted by degree.
//!
//! A community of a real network is often one diffuse cloud of directions with very uneven
//! degrees. Its clusters are then arbitrary, and following them would scatter its hubs.

use super::centres::{Centres, WeightSums};
use crate::numeric::linalg::{add_multiple, dot};
use crate::numeric::runtime::room;
use crate::{Error, Workspace};
use libm::sqrt;

/// Degrees are uneven if their variance exceeds this share of their squared mean. Degrees spread
/// evenly from zero have 1/3, and those with an exponential tail have 1.
const UNEVEN: f64 = 0.5;
/// A cloud is diffuse if its clusters leave this share of its directions' spread unexplained.
/// Distinct blocks leave next to none, and a curve cut in k leaves 1/k², less from 4 clusters on.
const DIFFUSE: f64 = 0.08;

room! {
    pub(super) struct Sum<'w>(clusters: usize, rank: usize) {
        sum: [f64; rank],
    } + Cuts::need(clusters, rank);

    struct Cuts<'w>(clusters: usize, rank: usize) {
        all: [f64; rank] = 0.0,
        best: [f64; clusters + 1] = 0.0,
        starts: [usize; clusters + 1] = 0,
    }
}

/// Calls `visit` with each run of `stops` that is a diffuse community, and its first place.
pub(super) fn for_each_diffuse(
    centres: &Centres,
    stops: &[usize],
    rank: usize,
    ws: &mut Workspace,
    mut visit: impl FnMut(usize, &[usize]),
) -> Result<(), Error> {
    if !is_uneven(centres, stops) {
        return Ok(());
    }
    let Sum { sum } = Sum::take(stops.len(), rank, ws)?;
    let (starts, mut end) = (cut_by_modularity(centres, stops, sum, ws)?, stops.len());
    while end > 0 {
        let run = &stops[starts[end]..end];
        let unexplained: f64 = run.chunks(1).map(|one| spread(centres, one, sum)).sum();
        if is_uneven(centres, run) && unexplained > DIFFUSE * spread(centres, run, sum) {
            visit(starts[end], run);
        }
        end = starts[end];
    }
    Ok(())
}

fn weight_sums(centres: &Centres, clusters: &[usize]) -> WeightSums {
    core::array::from_fn(|power| clusters.iter().map(|&at| centres.sums[at][power]).sum())
}

fn is_uneven(centres: &Centres, clusters: &[usize]) -> bool {
    let [count, weights, squares] = weight_sums(centres, clusters);
    squares * count > (1.0 + UNEVEN) * weights * weights
}

/// Adds a cluster's directions, each times its weight, to `sum`.
fn add(centres: &Centres, cluster: usize, sum: &mut [f64]) {
    add_multiple(sum, centres.sums[cluster][1], centres.point(cluster));
}

/// Zero if all the nodes point one way. Leaves their weighted directions' sum in `sum`.
fn spread(centres: &Centres, clusters: &[usize], sum: &mut [f64]) -> f64 {
    sum.fill(0.0);
    clusters
        .iter()
        .for_each(|&cluster| add(centres, cluster, sum));
    weight_sums(centres, clusters)[1] - sqrt(dot(sum, sum))
}

/// For each end, where the last run starts in the cut of highest modularity up to it. With all
/// eigenvalues taken as positive, a run's modularity is the square of its sum of rows, less the
/// part of that along the sum of all.
fn cut_by_modularity<'w>(
    centres: &Centres,
    stops: &[usize],
    sum: &mut [f64],
    ws: &mut Workspace<'w>,
) -> Result<&'w [usize], Error> {
    let Cuts { all, best, starts } = Cuts::take(stops.len(), sum.len(), ws)?;
    stops.iter().for_each(|&cluster| add(centres, cluster, all));
    let square = dot(all, all);
    for end in 1..=stops.len() {
        (best[end], starts[end]) = (f64::MIN, end - 1);
        sum.fill(0.0);
        for start in (0..end).rev() {
            add(centres, stops[start], sum);
            let along = dot(sum, all);
            let total = best[start] + dot(sum, sum) - along * along / square;
            if total > best[end] {
                (best[end], starts[end]) = (total, start);
            }
        }
    }
    Ok(starts)
}
