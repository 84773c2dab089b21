//! A weighted sample of the nodes, on which the prior is fitted.

use super::rows::Rows;
use super::sweep::Sweeper;
use crate::random::uniform;
use crate::runtime::Need;
use crate::{Error, MAX_RANK, Workspace};
use rand_core::RngCore;

pub(super) struct Sample<'w> {
    pub(super) nodes: &'w [u32],
    /// How many nodes each one stands for.
    pub(super) weights: &'w [f32],
}

fn expected_size(nodes: usize) -> usize {
    4096 + nodes / 256
}

/// Twice the expected size, which a draw never reaches in practice.
pub(super) fn most_sampled(nodes: usize) -> usize {
    nodes.min(2 * expected_size(nodes))
}

impl<'w> Sample<'w> {
    pub(super) fn need(nodes: usize) -> Need {
        Need::new()
            .of::<u32>(most_sampled(nodes))
            .of::<f32>(most_sampled(nodes))
    }

    /// Takes a small graph whole. In a large one, half of the chances are even and half go by the
    /// square of the distance from the centre, so that hubs and small communities are not missed.
    pub(super) fn draw(
        positions: &Rows,
        rng: &mut impl RngCore,
        sweeper: &mut Sweeper,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (n, rank) = (sweeper.nodes(), positions.rank);
        let sums = sweeper.sum_precisely(
            rank + 1,
            #[inline(always)]
            |node, sums| {
                for (k, &x) in positions.row(node).iter().enumerate() {
                    sums[k] += f64::from(x);
                    sums[rank] += f64::from(x) * f64::from(x);
                }
            },
        )?;
        let (mut centre, mut spread) = ([0.0; MAX_RANK], sums[rank] * (1.0 + 1e-9));
        for (centre, sum) in centre.iter_mut().zip(&sums[..rank]) {
            *centre = (sum / n as f64) as f32;
            spread -= sum * sum / n as f64;
        }
        let half = expected_size(n) as f64 / 2.0;
        let even = if n <= expected_size(n) {
            1.0
        } else {
            half / n as f64
        };
        let per_square = half / spread;

        let (nodes, weights) = (ws.take(most_sampled(n))?, ws.take(most_sampled(n))?);
        let mut size = 0;
        for node in 0..n {
            let square = f64::from(square_distance(positions.row(node), &centre));
            let chance = (even + per_square * square).min(1.0);
            if uniform(rng) < chance && size < nodes.len() {
                (nodes[size], weights[size]) = (node as u32, (1.0 / chance) as f32);
                size += 1;
            }
        }
        Ok(Self {
            nodes: &nodes[..size],
            weights: &weights[..size],
        })
    }
}

#[inline(always)]
pub(super) fn square_distance(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
