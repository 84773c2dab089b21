//! Farthest-first traversal (Gonzalez, 1985): seeds for clusters that owe nothing to chance or to
//! the order of the points.

use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::kernels::record;
use crate::numeric::runtime::room;

/// Independent sums, enough to hide the latency of an addition.
pub(crate) const VECTORS: usize = 4;
/// The points of a tile, which holds a [`Column`] for each coordinate.
pub(crate) const TILE: usize = VECTORS * LANES;

/// One number for each point of a tile.
pub(crate) type Column = [Lanes; VECTORS];

record! {
    /// What the traversal knows of a tile's points.
    pub(crate) struct State {
        pub(crate) weights: Column,
        /// The squared distances from the nearest pick, and the number of that pick.
        pub(crate) gaps: Column,
        pub(crate) nearest: Column,
    }
}

room! {
    /// Points in tiles, for [`traverse`].
    pub(crate) struct Seeding<'w>(points: usize, width: usize) {
        pub(crate) tiles: [Column; points.div_ceil(TILE), width],
        pub(crate) states: [State; points.div_ceil(TILE)],
    }
}

impl State {
    /// Points without weight, at this squared distance.
    pub(crate) fn at(gap: f32) -> Self {
        Self {
            weights: splat(0.0),
            gaps: splat(gap),
            nearest: splat(0.0),
        }
    }
}

#[inline(always)]
pub(crate) fn splat(value: f32) -> Column {
    [Lanes::splat(value); VECTORS]
}

#[inline(always)]
pub(crate) fn entry(column: &Column, at: usize) -> f32 {
    column[at / LANES].0[at % LANES]
}

/// Adds to `sums` a `term` of each column of `tile` and its coordinate of `point`.
#[inline(always)]
pub(crate) fn accumulate(
    mut sums: Column,
    tile: &[Column],
    point: &[f32],
    term: impl Fn(Lanes, f32) -> Lanes,
) -> Column {
    for (column, &x) in tile.iter().zip(point) {
        for v in 0..VECTORS {
            sums[v] += term(column[v], x);
        }
    }
    sums
}

/// Where `distances` are below the `least` so far, takes them and notes `centre` as the `nearest`.
#[inline(always)]
pub(crate) fn keep_nearer(
    least: &mut Column,
    nearest: &mut Column,
    distances: &Column,
    centre: usize,
) {
    for v in 0..VECTORS {
        // Centres come in rising order, so a maximum selects.
        let gain = least[v] - distances[v];
        nearest[v] = nearest[v].max(gain.map(|gain| if gain > 0.0 { centre as f32 } else { 0.0 }));
        least[v] = (least[v] * -1.0).max(distances[v] * -1.0) * -1.0;
    }
}

/// Picks up to `most` points, and returns their number. `pick` is scratch for one point.
#[inline(always)]
pub(crate) fn traverse(
    tiles: &[Column],
    states: &mut [State],
    pick: &mut [f32],
    most: usize,
) -> usize {
    for picked in 0..most {
        let mut farthest = (0.0, 0);
        for (tile, State { weights, gaps, .. }) in states.iter().enumerate() {
            let mut tops = Lanes::ZERO;
            for (&weights, &gaps) in weights.iter().zip(gaps) {
                tops = (weights * gaps).max(tops);
            }
            let top = tops.largest();
            farthest = if top > farthest.0 {
                (top, tile)
            } else {
                farthest
            };
        }
        let State { weights, gaps, .. } = &states[farthest.1];
        let is_farthest = |&at: &usize| entry(weights, at) * entry(gaps, at) == farthest.0;
        let Some(at) = (0..TILE)
            .find(is_farthest)
            .filter(|_| farthest.0.is_normal())
        else {
            return picked;
        };
        let tile = &tiles[farthest.1 * pick.len()..];
        pick.iter_mut()
            .zip(tile)
            .for_each(|(x, column)| *x = entry(column, at));
        for (tile, State { gaps, nearest, .. }) in tiles.chunks(pick.len()).zip(&mut *states) {
            let distances = accumulate(
                splat(0.0),
                tile,
                pick,
                #[inline(always)]
                |x, pick| (x - pick) * (x - pick),
            );
            keep_nearer(gaps, nearest, &distances, picked);
        }
    }
    most
}
