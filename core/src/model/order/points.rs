//! Nodes as points to cluster: a row's direction, which tells its community whatever its degree,
//! and then its squashed weight. They are held in tiles, with a column for each coordinate.

use crate::model::summary::weight;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::runtime::room;
use crate::numeric::seeding::{Column, TILE, VECTORS, accumulate, splat};
use crate::{Error, Model, Workspace};
use core::hint::black_box;
use libm::{sqrt, sqrtf};

/// The length of the weight's axis. Unrelated communities lie √2 apart, so degree alone never parts
/// two nodes as far as that, yet it still tells a core from its periphery.
const WEIGHT_AXIS: f32 = 0.5;

room! {
    /// What turns rows into points.
    pub(super) struct Embedding<'w>(rank: usize) {
        /// For each component √|λ|, over the mean weight.
        scales: [f32; rank],
    }
}

impl<'w> Embedding<'w> {
    pub(super) fn new(sample: &Model, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let (values, Self { scales }) = (sample.eigenvalues(), Self::take(sample.rank(), ws)?);
        let weights = (0..sample.nodes()).map(|node| weight(values, sample.row(node)));
        let mean = weights.sum::<f64>() / sample.nodes() as f64;
        for (scale, value) in scales.iter_mut().zip(values) {
            *scale = (sqrt(value.abs()) / mean) as f32;
        }
        Ok(Self { scales })
    }

    /// The coordinates of a point.
    pub(super) fn width(&self) -> usize {
        self.scales.len() + 1
    }

    /// Fills `tile` from at most [`TILE`] rows, and returns their weights over the mean weight.
    /// Places without a row get zero.
    #[inline(always)]
    pub(super) fn fill(&self, rows: &[f64], tile: &mut [Column]) -> Column {
        let rank = self.scales.len();
        let (directions, last) = tile.split_at_mut(rank);
        if rows.len() < TILE * rank {
            directions.fill(splat(0.0));
        }
        for (v, rows) in rows.chunks(LANES * rank).enumerate() {
            transpose(rows, directions, v);
        }
        let mut weights = accumulate(
            splat(0.0),
            directions,
            self.scales,
            #[inline(always)]
            |x, scale| (x * scale) * (x * scale),
        );
        let mut inverses = weights;
        for v in 0..VECTORS {
            weights[v] = weights[v].map(sqrtf);
            inverses[v] = Lanes::splat(1.0) / (weights[v] + f32::MIN_POSITIVE);
            last[0][v] = weights[v] / (weights[v] + 1.0) * WEIGHT_AXIS;
        }
        for (column, &scale) in directions.iter_mut().zip(&*self.scales) {
            for v in 0..VECTORS {
                column[v] = column[v] * scale * inverses[v];
            }
        }
        weights
    }
}

/// Writes at most [`LANES`] rows down the vector `v` of each column.
#[inline(always)]
fn transpose(rows: &[f64], columns: &mut [Column], v: usize) {
    for (lane, row) in (0..LANES).zip(rows.chunks_exact(columns.len())) {
        for (column, &x) in columns.iter_mut().zip(row) {
            column[v].0[lane] = x as f32;
            // Keeps the compiler from using scatters, which are slower than single stores.
            black_box(());
        }
    }
}
