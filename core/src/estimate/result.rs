//! What an estimator finds.

use crate::numeric::legendre::CURVE_TERMS;
use crate::numeric::runtime::{Need, room};
use crate::{Error, Workspace};

/// What a method finds: eigenvalues in any order, and a row of components for each node of the
/// network's graph.
///
/// A directed network has the n senders' rows and then the n receivers', each of mean square 1,
/// and p(i, j) = Σ λ · row(i) · row(n + j). In a bipartite one each singular triple is a pair of
/// components (u, v) and (u, −v), with eigenvalues that differ only in sign.
#[derive(Default)]
pub(crate) struct Estimate<'w> {
    pub(crate) eigenvalues: &'w mut [f64],
    pub(crate) components: &'w mut [f64],
    /// The eigenvalues that a spectral method judged: the kept ones and the next.
    pub(crate) spectrum: &'w [f64],
    /// For each value of `spectrum`, the size that noise alone would reach.
    pub(crate) noise_edge: &'w [f64],
    pub(crate) curve: Option<Curve<'w>>,
}

room! {
    /// The curve that the nodes lie on.
    pub(crate) struct Curve<'w>(graph_nodes: usize, axes: usize, rank: usize) {
        /// As in `Model::with_curve`.
        pub(crate) coefficients: [f64; axes, CURVE_TERMS, rank],
        pub(crate) positions: [f64; graph_nodes],
        pub(crate) errors: [f64; graph_nodes],
    }
}

impl Curve<'_> {
    /// The coefficient of degree 1 of component `k` on an axis.
    pub(crate) fn slope(&self, axis: usize, k: usize, rank: usize) -> f64 {
        self.coefficients[(axis * CURVE_TERMS + 1) * rank + k]
    }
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
}
