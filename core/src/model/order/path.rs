//! A short path through the centres of clusters that keeps alike ones together.

use super::centres::Centres;
use crate::numeric::runtime::room;
use crate::{Error, Workspace};
use libm::sqrt;

/// A reversal must cut its two steps to this share, so that rounding cannot make it go on for ever.
const SHORTER: f64 = 0.999;
const NONE: usize = usize::MAX;

room! {
    pub(super) struct Distances<'w>(count: usize) {
        distances: [f64; count, count] = 0.0,
    } + Groups::need(count);

    struct Groups<'w>(count: usize) {
        neighbours: [[usize; 2]; count] = [NONE; 2],
        ends: [[usize; 2]; count],
        linkage: [f64; count, count],
        sizes: [f64; count],
        chain: [usize; count] = 0,
    }
}

/// Fills `stops` with the clusters in order, starting from the end with the lower degree.
pub(super) fn through(
    centres: &Centres,
    stops: &mut [usize],
    ws: &mut Workspace,
) -> Result<(), Error> {
    let count = centres.len();
    let Distances { distances } = Distances::take(count, ws)?;
    for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
        // `max` turns the NaN of absurd rows into zero.
        let distance = sqrt(centres.squared_distance(a, b)).max(0.0);
        (distances[a * count + b], distances[b * count + a]) = (distance, distance);
    }
    let neighbours = join(centres, distances, ws)?;
    let (mut last, mut next) = (
        NONE,
        neighbours
            .iter()
            .position(|pair| pair[1] == NONE)
            .unwrap_or(0),
    );
    for stop in stops.iter_mut() {
        *stop = next;
        (last, next) = (
            next,
            neighbours[next][usize::from(neighbours[next][0] == last)],
        );
    }
    untangle(stops, |a, b| distances[a * count + b]);
    let degree = |stop: Option<&usize>| stop.and_then(|&stop| centres.point(stop).last());
    if degree(stops.first()) > degree(stops.last()) {
        stops.reverse();
    }
    Ok(())
}

/// Average linkage by the nearest-neighbour chain, where each group is a path and two groups join
/// at their nearest ends. Returns each cluster's neighbours on the last path.
fn join<'w>(
    centres: &Centres,
    distances: &[f64],
    ws: &mut Workspace<'w>,
) -> Result<&'w [[usize; 2]], Error> {
    let count = centres.len();
    let Groups {
        neighbours,
        ends,
        linkage,
        sizes,
        chain,
    } = Groups::take(count, ws)?;
    linkage.copy_from_slice(distances);
    for group in 0..count {
        (ends[group], sizes[group]) = ([group; 2], centres.sums[group][0]);
        linkage[group * count + group] = f64::INFINITY;
    }
    // A join keeps the lower number, so group 0 is always there to start the chain.
    let (mut top, mut groups) = (0, count);
    while groups > 1 {
        let (a, row) = (chain[top], &linkage[chain[top] * count..][..count]);
        let nearest = (0..count).fold(0, |best, b| if row[b] < row[best] { b } else { best });
        if top == 0 || row[nearest] < row[chain[top - 1]] {
            top += 1;
            chain[top] = nearest;
            continue;
        }
        let (kept, gone) = (a.min(chain[top - 1]), a.max(chain[top - 1]));
        (top, groups) = (top.saturating_sub(2), groups - 1);
        let gap = |&[x, y]: &[usize; 2]| distances[ends[kept][x] * count + ends[gone][y]].to_bits();
        let [x, y] = [[0, 0], [0, 1], [1, 0], [1, 1]]
            .into_iter()
            .min_by_key(gap)
            .unwrap_or_default();
        for (from, to) in [
            (ends[kept][x], ends[gone][y]),
            (ends[gone][y], ends[kept][x]),
        ] {
            neighbours[from][usize::from(neighbours[from][0] != NONE)] = to;
        }
        ends[kept][x] = ends[gone][1 - y];
        let total = sizes[kept] + sizes[gone];
        for other in 0..count {
            let [to_kept, to_gone] = [kept, gone].map(|group| linkage[group * count + other]);
            let mean = (sizes[kept] * to_kept + sizes[gone] * to_gone) / total;
            // Rounding must not bring the union nearer than both parts, or the chain could loop.
            let mean = mean.max(to_kept.min(to_gone));
            (linkage[kept * count + other], linkage[other * count + kept]) = (mean, mean);
            linkage[other * count + gone] = f64::INFINITY;
        }
        sizes[kept] = total;
    }
    Ok(neighbours)
}

/// Reverses stretches while that shortens the path (2-opt). This follows a curve that bends back
/// on itself, where linkage takes short cuts.
fn untangle(stops: &mut [usize], distance: impl Fn(usize, usize) -> f64) {
    for _ in 0..stops.len() {
        // Close the path into a ring, and open it again at its longest step.
        let into = |at: usize| distance(stops[at], stops[(at + stops.len() - 1) % stops.len()]);
        let start = (0..stops.len())
            .rev()
            .max_by_key(|&at| into(at).to_bits())
            .unwrap_or(0);
        stops.rotate_left(start);
        let mut shortened = start > 0;
        for last in 1..stops.len() {
            for first in 0..last {
                let step = |outer: usize, inner: usize| {
                    stops
                        .get(outer)
                        .map_or(0.0, |&stop| distance(stop, stops[inner]))
                };
                let (before, after) = (first.wrapping_sub(1), last + 1);
                if step(before, last) + step(after, first)
                    < SHORTER * (step(before, first) + step(after, last))
                {
                    stops[first..=last].reverse();
                    shortened = true;
                }
            }
        }
        if !shortened {
            break;
        }
    }
}
