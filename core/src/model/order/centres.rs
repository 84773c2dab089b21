//! The centres of clusters, by farthest-first traversal and one step of k-means.
//!
//! The variance of a node's direction is inversely proportional to its weight, so "farthest" is by
//! weight times squared distance. A new community then comes before the outliers of an old one.

use super::points::Embedding;
use crate::numeric::linalg::sum_over;
use crate::numeric::runtime::room;
use crate::numeric::seeding::{Column, State, TILE, entry, traverse};
use crate::{Context, Error, Model, Workspace};

/// A block model needs a cluster for each component. These more follow a curve, or outliers.
const SPARE: usize = 16;
/// Beyond the squared distance of any two points.
const FAR: f32 = 8.0;

/// The most clusters at this rank.
pub(super) const fn most(rank: usize) -> usize {
    rank + SPARE
}

/// The sums over some nodes of 1, their weights and their squared weights.
pub(super) type WeightSums = [f64; 3];

/// Clusters of a sample. None is empty.
pub(super) struct Centres<'w> {
    width: usize,
    /// Each cluster's weighted mean.
    points: &'w [f64],
    pub(super) sums: &'w [WeightSums],
}

room! {
    pub(super) struct Room<'w>(sample_size: usize, rank: usize) {
        points: [f64; most(rank), rank + 1] = 0.0,
        sums: [WeightSums; most(rank)] = [0.0; 3],
    } + Traversal::need(sample_size.div_ceil(TILE), rank + 1);

    struct Traversal<'w>(count: usize, width: usize) {
        tiles: [Column; count, width],
        centre: [f32; width],
        states: [State; count] = State::at(FAR),
    }
}

impl<'w> Centres<'w> {
    pub(super) fn new(
        sample: &Model,
        embedding: &Embedding,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (rank, width) = (sample.rank(), embedding.width());
        let Room { points, sums } = Room::take(sample.nodes(), rank, ws)?;
        let (ws, count) = (&mut ws.scope(), sample.nodes().div_ceil(TILE));
        let Traversal {
            tiles,
            centre,
            states,
        } = Traversal::take(count, width, ws)?;
        let found = ctx.kernel().run(
            #[inline(always)]
            || {
                let rows = sample.components().chunks(TILE * rank);
                for ((rows, tile), State { weights, .. }) in
                    rows.zip(tiles.chunks_mut(width)).zip(&mut *states)
                {
                    *weights = embedding.fill(rows, tile);
                }
                traverse(tiles, states, centre, most(rank))
            },
        );
        for (tile, state) in tiles.chunks(width).zip(&*states) {
            let (weights, nearest) = (&state.weights, &state.nearest);
            for at in (0..TILE).filter(|&at| entry(weights, at).is_normal()) {
                let (weight, cluster) =
                    (f64::from(entry(weights, at)), entry(nearest, at) as usize);
                for (sum, column) in points[cluster * width..].iter_mut().zip(tile) {
                    *sum += weight * f64::from(entry(column, at));
                }
                let [count, first, second] = sums[cluster];
                sums[cluster] = [count + 1.0, first + weight, second + weight * weight];
            }
        }
        for (point, [_, weights, _]) in points.chunks_mut(width).zip(&sums[..found]) {
            point.iter_mut().for_each(|sum| *sum /= weights);
        }
        Ok(Self {
            width,
            points,
            sums: &sums[..found],
        })
    }

    pub(super) fn len(&self) -> usize {
        self.sums.len()
    }

    /// A cluster's mean direction, and then its mean on the weight's axis.
    #[inline(always)]
    pub(super) fn point(&self, cluster: usize) -> &'w [f64] {
        &self.points[cluster * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn squared_distance(&self, a: usize, b: usize) -> f64 {
        sum_over([self.point(a), self.point(b)], |[a, b]| (a - b) * (a - b))
    }
}
