//! A short path through the centres of clusters that keeps alike ones together.

use super::clusters::{MAX_CLUSTERS, Point, squared_distance};
use crate::runtime::Need;
use crate::{Error, MAX_RANK, Workspace};
use core::ops::Range;
use heapless::Vec;
use libm::sqrtf;

type Distances = [f32; MAX_CLUSTERS];
type Stops = Vec<usize, MAX_CLUSTERS>;

pub(super) fn need() -> Need {
    Need::new().of::<Distances>(2 * MAX_CLUSTERS)
}

/// The clusters in order, starting from the end with the lower degree.
pub(super) fn through(
    centres: &[Point],
    width: usize,
    sizes: &[f32; MAX_CLUSTERS],
    ws: &mut Workspace,
) -> Result<Stops, Error> {
    let both = ws.scope().take::<Distances>(2 * centres.len())?;
    let (distances, linkage) = both.split_at_mut(centres.len());
    for (row, a) in distances.iter_mut().zip(centres) {
        for (distance, b) in row.iter_mut().zip(centres) {
            *distance = sqrtf(squared_distance(&a[..width], b));
        }
    }
    linkage.copy_from_slice(distances);
    let mut stops = join(distances, linkage, sizes.map(|size| size.max(1.0)));
    untangle(&mut stops, distances);
    let degree = |place: usize| centres[stops[place]][width - 1];
    if degree(0) > degree(stops.len() - 1) {
        stops.reverse();
    }
    Ok(stops)
}

/// Average linkage, where each group is a path and two groups join at their nearest ends.
fn join(
    distances: &[Distances],
    linkage: &mut [Distances],
    mut sizes: [f32; MAX_CLUSTERS],
) -> Stops {
    let mut stops: Stops = (0..distances.len()).collect();
    // Each group's row of `linkage` and its run of `stops`, in the order of the runs.
    let mut groups: Vec<(usize, Range<usize>), MAX_CLUSTERS> =
        stops.iter().map(|&stop| (stop, stop..stop + 1)).collect();
    while groups.len() > 1 {
        let pairs = (1..groups.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let apart = |&(a, b): &(usize, usize)| linkage[groups[a].0][groups[b].0].to_bits();
        let (a, b) = pairs.min_by_key(apart).unwrap_or((0, 1));
        let ((kept, head), (gone, tail)) = (groups[a].clone(), groups.remove(b));
        stops[head.end..tail.end].rotate_right(tail.len());
        for (_, run) in &mut groups[a + 1..b] {
            *run = run.start + tail.len()..run.end + tail.len();
        }
        groups[a].1.end += tail.len();
        let (head, tail) = stops[groups[a].1.clone()].split_at_mut(head.len());
        let end = |run: &[usize], last: bool| run[if last { run.len() - 1 } else { 0 }];
        let turns = [(false, false), (false, true), (true, false), (true, true)];
        let seam = |&(x, y): &(bool, bool)| distances[end(head, !x)][end(tail, y)].to_bits();
        let (turn_head, turn_tail) = turns.into_iter().min_by_key(seam).unwrap_or_default();
        for (run, _) in [(head, turn_head), (tail, turn_tail)]
            .into_iter()
            .filter(|run| run.1)
        {
            run.reverse();
        }
        let total = sizes[kept] + sizes[gone];
        for &(other, _) in &groups {
            let sum = sizes[kept] * linkage[kept][other] + sizes[gone] * linkage[gone][other];
            (linkage[kept][other], linkage[other][kept]) = (sum / total, sum / total);
        }
        sizes[kept] = total;
    }
    stops
}

/// Reverses stretches while that shortens the path (2-opt). This follows a curve that bends back
/// on itself, where linkage takes short cuts.
fn untangle(stops: &mut [usize], distances: &[Distances]) {
    for _ in 0..MAX_CLUSTERS {
        // Close the path into a ring, and open it again at its longest step.
        let into = |at: usize| distances[stops[at]][stops[(at + stops.len() - 1) % stops.len()]];
        let start = (0..stops.len())
            .rev()
            .max_by_key(|&at| into(at).to_bits())
            .unwrap_or(0);
        stops.rotate_left(start);
        let mut shortened = start > 0;
        for (first, last) in
            (1..stops.len()).flat_map(|last| (0..last).map(move |first| (first, last)))
        {
            let step = |outer: usize, inner: usize| {
                stops
                    .get(outer)
                    .map_or(0.0, |&stop| distances[stop][stops[inner]])
            };
            let (before, after) = (first.wrapping_sub(1), last + 1);
            if step(before, last) + step(after, first)
                < 0.999 * (step(before, first) + step(after, last))
            {
                stops[first..=last].reverse();
                shortened = true;
            }
        }
        if !shortened {
            break;
        }
    }
}

/// The path's direction at a stop. A far neighbour, which is another community, counts for little.
pub(super) fn tangent(centres: &[Point], stops: &[usize], place: usize, width: usize) -> Point {
    let mut tangent = [0.0; MAX_RANK + 1];
    for pair in stops[place.saturating_sub(1)..stops.len().min(place + 2)].windows(2) {
        let (from, to) = (&centres[pair[0]][..width], &centres[pair[1]]);
        let length = squared_distance(from, to) + 1e-12;
        for (slot, (from, to)) in tangent.iter_mut().zip(from.iter().zip(to)) {
            *slot += (to - from) / length;
        }
    }
    tangent
}
