//! An order that no single component gives: cluster the nodes, run a short path through the
//! clusters, and sort each cluster's nodes along that path.

use super::centres::{self, Centres};
use super::points::Embedding;
use super::{communities, path};
use crate::numeric::linalg::{self, add_multiple, sortable, sum_over};
use crate::numeric::runtime::{Need, room};
use crate::numeric::seeding::{Column, TILE, accumulate, entry, keep_nearer, splat};
use crate::{Context, Error, Model, RANK_LIMIT, Workspace};

/// Nodes that make one task.
const TASK: usize = 256 * TILE;
/// A key holds a stop's place, then the front of a position at that stop, then a node.
const PLACE_BITS: u32 = (centres::most(RANK_LIMIT) + 1).ilog2() + 1;
const NODE_BITS: u32 = 31;

room! {
    struct Keys<'w>(nodes: usize, threads: usize, columns: usize) {
        keys: [u64; nodes],
        scratches: [Column; threads.max(1), columns] = splat(0.0),
    }

    struct Stops<'w>(count: usize, width: usize) {
        stops: [usize; count],
        homes: [usize; count] = ALONG,
        forms: [f32; count, width + 1],
        steps: [f32; count + 1] = 0.0,
        mean: [f64; width] = 0.0,
    }
}

/// Those of a tile, and of its distances from the stops.
fn columns(rank: usize, stops: usize) -> usize {
    rank + 1 + stops + 2
}

pub(super) fn need(nodes: usize, sample_size: usize, rank: usize, threads: usize) -> Need {
    let most = centres::most(rank);
    let routing = path::Distances::need(most).or(communities::Sum::need(most, rank));
    (Embedding::need(rank).and(centres::Room::need(sample_size, rank)))
        .and(Stops::need(most, rank + 1))
        .and(routing.or(Keys::need(nodes, threads, columns(rank, most))))
}

/// Fills `order` with the nodes of `model`, from clusters that are found in `sample`.
pub(super) fn sort(
    model: &Model,
    sample: &Model,
    order: &mut [u32],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (embedding, rank) = (Embedding::new(sample, ws)?, model.rank());
    let route = Route::new(&Centres::new(sample, &embedding, ctx, ws)?, rank, ws)?;
    let columns = columns(rank, route.homes.len());
    let threads = ctx.threads().min(model.nodes().div_ceil(TASK));
    let Keys { keys, scratches } = Keys::take(model.nodes(), threads, columns, ws)?;
    let scratches = scratches.chunks_mut(columns);
    let tasks = keys
        .chunks_mut(TASK)
        .zip(model.components().chunks(TASK * rank))
        .enumerate();
    let kernel = ctx.kernel();
    ctx.for_each_with(scratches, tasks, |scratch, (task, (keys, rows))| {
        let (tile, distances) = scratch.split_at_mut(embedding.width());
        kernel.run(
            #[inline(always)]
            || {
                let tiles = keys.chunks_mut(TILE).zip(rows.chunks(TILE * rank));
                for (first, (keys, rows)) in (task * TASK..).step_by(TILE).zip(tiles) {
                    let weights = embedding.fill(rows, tile);
                    route.fill_keys(tile, &weights, distances, first, keys);
                }
            },
        );
    })?;
    linalg::sort(keys);
    for (place, key) in order.iter_mut().zip(keys) {
        *place = (*key % (1 << NODE_BITS)) as u32;
    }
    Ok(())
}

/// The clusters in the order of their path.
struct Route<'w> {
    /// For each stop, a constant and then a factor for each coordinate. Their sum is a point's
    /// squared distance from the stop, less an amount that is the same for all stops.
    forms: &'w [f32],
    /// For each stop, and past the last, one over the squared step into it; zero where none is.
    steps: &'w [f32],
    /// For each stop that is sorted by degree, the first place of its community; else `ALONG`.
    homes: &'w [usize],
}

const ALONG: usize = usize::MAX;

impl<'w> Route<'w> {
    fn new(centres: &Centres, rank: usize, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let (count, width) = (centres.len(), rank + 1);
        let Stops {
            stops,
            homes,
            forms,
            steps,
            mean,
        } = Stops::take(count, width, ws)?;
        path::through(centres, stops, &mut ws.scope())?;
        communities::for_each_diffuse(centres, stops, rank, &mut ws.scope(), |first, run| {
            homes[first..][..run.len()].fill(first)
        })?;
        for (step, pair) in steps[1..].iter_mut().zip(stops.windows(2)) {
            *step = 1.0
                / (centres.squared_distance(pair[0], pair[1]) as f32)
                    .max(f32::EPSILON * f32::EPSILON);
        }
        // Distances are compared with that from the centres' mean, to keep their digits.
        stops
            .iter()
            .for_each(|&stop| add_multiple(mean, 1.0 / count as f64, centres.point(stop)));
        for (form, &stop) in forms.chunks_mut(width + 1).zip(&*stops) {
            let point = centres.point(stop);
            form[0] = sum_over([point, mean], |[x, mean]| (x - mean) * (x + mean)) as f32;
            for ((factor, x), mean) in form[1..].iter_mut().zip(point).zip(&*mean) {
                *factor = (2.0 * (mean - x)) as f32;
            }
        }
        Ok(Self {
            forms,
            steps,
            homes,
        })
    }

    /// The keys of a tile's nodes, numbered from `first`. `distances` is scratch: a column for
    /// each stop, between two of zeros.
    #[inline(always)]
    fn fill_keys(
        &self,
        tile: &[Column],
        weights: &Column,
        distances: &mut [Column],
        first: usize,
        keys: &mut [u64],
    ) {
        let (mut least, mut nearest) = (splat(f32::MAX), splat(0.0));
        for (stop, form) in self.forms.chunks_exact(tile.len() + 1).enumerate() {
            let sums = accumulate(
                splat(form[0]),
                tile,
                &form[1..],
                #[inline(always)]
                |x, factor| x * factor,
            );
            keep_nearer(&mut least, &mut nearest, &sums, stop);
            distances[stop + 1] = sums;
        }
        for (at, key) in keys.iter_mut().enumerate() {
            let (stop, weight) = (entry(&nearest, at) as usize, entry(weights, at));
            let (place, position) = match self.homes.get(stop) {
                Some(&ALONG) if weight > 0.0 => {
                    // The projection on the steps in and out, in units of each. So a long step, to
                    // another community, counts for little.
                    let [before, own, after] = [0, 1, 2].map(|k| entry(&distances[stop + k], at));
                    (
                        stop + 1,
                        (before - own) * self.steps[stop] + (own - after) * self.steps[stop + 1],
                    )
                }
                Some(&home) if weight > 0.0 => (home + 1, weight),
                // Nodes without a direction come first.
                _ => (0, 0.0),
            };
            let position = sortable(position.into()) >> (PLACE_BITS + NODE_BITS);
            *key =
                (place as u64) << (64 - PLACE_BITS) | position << NODE_BITS | (first + at) as u64;
        }
    }
}
