//! First and second moments of the components, from which low-rank sums follow in closed form.

use crate::model::unclamped;
use crate::{MAX_RANK, Model};
use core::array;

/// One number for each component, padded with zeros.
pub(crate) type Row = [f64; MAX_RANK];

/// Averages over the nodes of the components and of their products.
#[derive(Clone)]
pub(crate) struct Averages<'a> {
    eigenvalues: &'a [f64],
    pub(crate) mean: Row,
    pub(crate) gram: [Row; MAX_RANK],
}

impl Model<'_> {
    /// The mean of each component.
    pub(crate) fn mean_row(&self) -> Row {
        let mut sums = [0.0; MAX_RANK];
        for row in self.components().chunks_exact(self.rank().max(1)) {
            sums.iter_mut().zip(row).for_each(|(sum, x)| *sum += x);
        }
        sums.map(|sum| sum / self.nodes().max(1) as f64)
    }
}

impl<'a> Averages<'a> {
    pub(crate) fn new(model: &Model<'a>) -> Self {
        let mut gram = [[0.0; MAX_RANK]; MAX_RANK];
        for row in model.components().chunks_exact(model.rank().max(1)) {
            for (sums, a) in gram.iter_mut().zip(row) {
                sums.iter_mut().zip(row).for_each(|(sum, b)| *sum += a * b);
            }
        }
        Self {
            eigenvalues: model.eigenvalues(),
            mean: model.mean_row(),
            gram: gram.map(|sums| sums.map(|sum| sum / model.nodes().max(1) as f64)),
        }
    }

    /// The unclamped share of all nodes that a node with these components links to.
    pub(crate) fn degree(&self, row: &[f64]) -> f64 {
        unclamped(self.eigenvalues, row, &self.mean)
    }

    /// The mean over the nodes of their components times their unclamped probability with `row`.
    pub(crate) fn apply(&self, row: &[f64]) -> Row {
        array::from_fn(|k| unclamped(self.eigenvalues, &self.gram[k], row))
    }

    /// The unclamped density of two-stars.
    pub(crate) fn two_star(&self) -> f64 {
        self.degree(&self.apply(&self.mean))
    }

    /// The unclamped densities of 3-, 4- and 5-cycles: traces of powers of gram × eigenvalues.
    pub(crate) fn cycles(&self) -> [f64; 3] {
        let mut traces = [0.0; 3];
        for (k, value) in self.eigenvalues.iter().enumerate() {
            let mut column = self.apply(&self.gram[k]);
            for trace in &mut traces {
                column = self.apply(&column);
                *trace += value * column[k];
            }
        }
        traces
    }
}
