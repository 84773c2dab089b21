//! What an estimator finds, and the conventions that make a model of it.

use super::Model;
use crate::runtime::Need;
use crate::{Error, RANK_LIMIT, Workspace};

/// What a method finds: eigenvalues in any order, and a row of components for each node.
#[derive(Default)]
pub(crate) struct Estimate<'w> {
    pub(crate) eigenvalues: &'w mut [f64],
    pub(crate) components: &'w mut [f64],
    /// The eigenvalues that a spectral method judged: the kept ones and the next.
    pub(crate) spectrum: &'w [f64],
    /// For each value of `spectrum`, the size that noise alone would reach.
    pub(crate) noise_edge: &'w [f64],
}

impl<'w> Estimate<'w> {
    pub(crate) fn need(nodes: usize, rank: usize) -> Need {
        Need::new().of::<f64>(rank).table::<f64>(nodes, rank)
    }

    /// Room for an estimate of up to this rank.
    pub(crate) fn take(nodes: usize, rank: usize, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        Ok(Self {
            eigenvalues: ws.take(rank)?,
            components: ws.take(nodes.saturating_mul(rank))?,
            ..Self::default()
        })
    }

    /// Puts the largest eigenvalue first, and gives each component a positive third moment or,
    /// where that vanishes, a positive first value.
    pub(crate) fn into_model(self, nodes: usize) -> Result<Model<'w>, Error> {
        let rank = self.eigenvalues.len();
        if rank > 0 {
            let mut places: [usize; RANK_LIMIT] = core::array::from_fn(|k| k);
            let size = |k: usize| self.eigenvalues[k].abs();
            places[..rank].sort_unstable_by(|&a, &b| size(b).total_cmp(&size(a)).then(a.cmp(&b)));
            let signs = signs(self.components, rank);
            rearrange(self.eigenvalues, &places, &[1.0; RANK_LIMIT]);
            for row in self.components.chunks_exact_mut(rank) {
                rearrange(row, &places, &signs);
            }
        }
        Model::new(nodes, self.eigenvalues, self.components)
    }
}

fn signs(components: &[f64], rank: usize) -> [f64; RANK_LIMIT] {
    let (mut skews, mut sizes) = ([0.0; RANK_LIMIT], [0.0; RANK_LIMIT]);
    for row in components.chunks_exact(rank) {
        for ((x, skew), size) in row.iter().zip(&mut skews).zip(&mut sizes) {
            *skew += x * x * x;
            *size += (x * x * x).abs();
        }
    }
    let mut signs = [1.0; RANK_LIMIT];
    for k in 0..rank {
        let mut column = components[k..].iter().step_by(rank);
        let deciding = if skews[k].abs() > 1e-6 * sizes[k] {
            Some(&skews[k])
        } else {
            column.find(|x| x.abs() > 1e-3)
        };
        if deciding.is_some_and(|&x| x < 0.0) {
            signs[k] = -1.0;
        }
    }
    signs
}

fn rearrange(row: &mut [f64], places: &[usize; RANK_LIMIT], signs: &[f64; RANK_LIMIT]) {
    let mut old = [0.0; RANK_LIMIT];
    old[..row.len()].copy_from_slice(row);
    for (value, &place) in row.iter_mut().zip(places) {
        // Adding zero turns -0 into 0.
        *value = old[place] * signs[place] + 0.0;
    }
}
