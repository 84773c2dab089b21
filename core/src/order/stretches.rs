//! Stretches of the path that read better sorted by degree.
//!
//! A community of a real network is often one diffuse cloud of directions with very uneven
//! degrees. Its clusters are then arbitrary, and following them would scatter its hubs.

use super::clusters::MAX_CLUSTERS;
use crate::MAX_RANK;
use crate::linalg::dot;
use crate::summary::Row;
use core::array;
use core::ops::Range;
use libm::sqrt;

/// Degrees are uneven if their variance exceeds this share of their squared mean.
const UNEVEN: f64 = 0.5;
/// A cloud is diffuse if its clusters leave this share of its directions' spread unexplained.
const DIFFUSE: f64 = 0.08;

const COUNT: usize = MAX_RANK;
const WEIGHTS: usize = MAX_RANK + 1;
const SQUARES: usize = MAX_RANK + 2;

/// Sums over some nodes: of weight times direction, then of ones, weights and squared weights.
pub(super) type Totals = [f64; MAX_RANK + 3];

pub(super) fn add(totals: &mut Totals, direction: &[f32], weight: f64) {
    totals
        .iter_mut()
        .zip(direction)
        .for_each(|(sum, &x)| *sum += weight * f64::from(x));
    totals[COUNT] += 1.0;
    totals[WEIGHTS] += weight;
    totals[SQUARES] += weight * weight;
}

fn together(stops: &[Totals]) -> Totals {
    array::from_fn(|k| stops.iter().map(|totals| totals[k]).sum())
}

/// Zero if all the nodes point one way.
fn spread(totals: &Totals) -> f64 {
    totals[WEIGHTS] - sqrt(dot(&totals[..MAX_RANK], totals))
}

/// The modularity's gain from joining two sets, up to scale and with all eigenvalues taken
/// as positive: the product of their sums, less its part along the sum of all.
fn affinity(a: &[f64], b: &[f64], all: &Totals) -> f64 {
    let all = &all[..MAX_RANK];
    dot(&a[..MAX_RANK], b) - dot(a, all) * dot(b, all) / dot(all, all)
}

/// For each stop that is to be sorted by degree, the place of the stretch that it is sorted with.
pub(super) fn by_degree(stops: &[Totals]) -> [Option<usize>; MAX_CLUSTERS] {
    let uneven = |sums: &Totals| {
        sums[SQUARES] * sums[COUNT] > (1.0 + UNEVEN) * sums[WEIGHTS] * sums[WEIGHTS]
    };
    let (all, mut homes) = (together(stops), [None; MAX_CLUSTERS]);
    if !uneven(&all) {
        return homes;
    }
    let sums = |run: &Range<usize>| together(&stops[run.clone()]);
    let mut runs: heapless::Vec<_, MAX_CLUSTERS> = communities(stops, &all).collect();
    runs.sort_unstable_by_key(|run| (!sums(run)[WEIGHTS].to_bits(), run.start));
    for (done, run) in runs.iter().enumerate() {
        let own = sums(run);
        // The path may have left a part of a larger community stranded, so bring that back.
        let larger = runs[..done]
            .iter()
            .filter(|other| homes[other.start] == Some(other.start));
        let pulls = larger.map(|other| (other.start, affinity(&own, &sums(other), &all)));
        let host = pulls
            .filter(|pull| pull.1 > 0.0)
            .max_by(|a, b| a.1.total_cmp(&b.1));
        let unexplained: f64 = stops[run.clone()].iter().map(spread).sum();
        let diffuse = uneven(&own) && unexplained > DIFFUSE * spread(&own);
        homes[run.clone()].fill(host.map(|host| host.0).or(diffuse.then_some(run.start)));
    }
    homes
}

/// Cuts the path into the runs of highest modularity.
fn communities(stops: &[Totals], all: &Totals) -> impl Iterator<Item = Range<usize>> {
    // For each end, the best total up to it and where the last run then starts.
    let mut best = [(0.0, 0); MAX_CLUSTERS + 1];
    for end in 1..=stops.len() {
        let mut sum: Row = [0.0; MAX_RANK];
        best[end] = (f64::MIN, end - 1);
        for start in (0..end).rev() {
            sum.iter_mut()
                .zip(&stops[start])
                .for_each(|(sum, x)| *sum += x);
            let total = best[start].0 + affinity(&sum, &sum, all);
            if total > best[end].0 {
                best[end] = (total, start);
            }
        }
    }
    let before = move |end: usize| (end > 0).then(|| best[end].1..end);
    core::iter::successors(before(stops.len()), move |run| before(run.start))
}
