//! From counts to eigenvalues and means: step 2 of the paper's Algorithm 3.

mod least_squares;
mod newton;

pub(crate) use newton::{Solution, eigenvalues};

use crate::{Counts, MAX_MOMENT_RANK};

/// One number for each component; those beyond the rank are zero.
pub(crate) type PerComponent = [f64; MAX_MOMENT_RANK];

/// The counts as shares of those of a complete graph.
pub(crate) struct Densities {
    /// Σₖ λₖᵃ, from a = 3.
    pub(crate) cycles: PerComponent,
    /// Σₖ λₖᵃ yₖ², from a = 1.
    pub(crate) paths: PerComponent,
    /// What turns one node's paths of each length into a density.
    pub(crate) per_path: PerComponent,
}

impl Densities {
    /// The graph must have at least `rank` + 2 nodes.
    pub(crate) fn new(counts: &Counts, rank: usize) -> Self {
        let nodes = counts.nodes() as f64;
        let [mut cycles, mut paths, mut per_path] = [PerComponent::default(); 3];
        for row in counts.paths().chunks_exact(counts.rank()) {
            (paths[..rank].iter_mut().zip(row)).for_each(|(sum, count)| *sum += count);
        }
        let mut arrangements = 1.0;
        for k in 0..rank {
            let edges = (k + 1) as f64;
            arrangements *= nodes - edges;
            per_path[k] = 1.0 / arrangements;
            paths[k] /= nodes * arrangements;
            let ordered = 2.0 * (edges + 2.0) * counts.cycles()[k];
            cycles[k] = ordered / (nodes * arrangements * (nodes - edges - 1.0));
        }
        Self {
            cycles,
            paths,
            per_path,
        }
    }
}

/// Solves Σₖ λₖᵃ xₖ = bₐ for a = 1..=rank, whose matrix is Vandermonde's.
pub(crate) struct Separator {
    inverse: [PerComponent; MAX_MOMENT_RANK],
}

impl Separator {
    /// Eigenvalues closer than this share of the first are tied, with each other or with zero.
    const TIE: f64 = 1e-6;

    /// `None` if the system is singular.
    pub(crate) fn new(eigenvalues: &[f64]) -> Option<Self> {
        let apart = |gap: f64| (gap.abs() > Self::TIE * eigenvalues[0].abs()).then_some(gap);
        let mut inverse = [PerComponent::default(); MAX_MOMENT_RANK];
        // Row k holds the polynomial that is 1 at λₖ, and 0 at zero and the other eigenvalues.
        for (k, (row, &own)) in inverse.iter_mut().zip(eigenvalues).enumerate() {
            row[0] = 1.0 / apart(own)?;
            for (_, &other) in eigenvalues.iter().enumerate().filter(|&(j, _)| j != k) {
                let (gap, mut lower) = (apart(own - other)?, 0.0);
                for coefficient in row.iter_mut() {
                    (*coefficient, lower) = ((lower - other * *coefficient) / gap, *coefficient);
                }
            }
        }
        Some(Self { inverse })
    }

    pub(crate) fn solve(&self, right: &PerComponent) -> PerComponent {
        self.inverse
            .map(|row| row.iter().zip(right).map(|(a, b)| a * b).sum())
    }
}
