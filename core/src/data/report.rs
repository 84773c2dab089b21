use crate::{CountMethod, MAX_MOMENT_RANK, MAX_RANK, Warnings};
use heapless::Vec;

/// The eigenvalues that the cycle equations give at one rank.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RankTrial {
    /// Largest in size first; their number is the rank tried.
    pub eigenvalues: Vec<f64, MAX_MOMENT_RANK>,
    /// What is left of the scaled equations; near zero when they have a real solution.
    pub residual: f64,
}

/// How a fit decided. What belongs to the other method stays empty.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// What the user should know.
    pub warnings: Warnings,
    /// Whether the solver met its tolerance.
    pub converged: bool,
    /// Newton steps (moments) or passes of the eigensolver over the edges (refined).
    pub iterations: usize,
    /// The solver's relative residual.
    pub residual: f64,
    /// The component that orders the nodes, if one does.
    pub reference: Option<usize>,

    /// Refined: eigenvalues of the degree-scaled adjacency, the kept ones and the next.
    /// Above rank 32 these are the first 33, and `Fit::spectrum` has them all.
    pub spectrum: Vec<f64, { MAX_RANK + 1 }>,
    /// Refined: for each value of `spectrum`, the size that noise alone would reach.
    pub noise_edge: Vec<f64, { MAX_RANK + 1 }>,
    /// Refined: how far nodes moved to their posterior means, from 0 to 1.
    pub shrinkage: f64,
    /// Several networks: by how many standard errors they differ more than chance would have them.
    pub difference: f64,

    /// Moments: how the counts were made.
    pub counts: Option<CountMethod>,
    /// Moments: standard errors of the sampled cycle totals, from length 3.
    pub cycle_errors: Vec<f64, MAX_MOMENT_RANK>,
    /// Moments: the solution at each rank that was tried.
    pub rank_trials: Vec<RankTrial, MAX_MOMENT_RANK>,
    /// Moments: the mean of each component, the paper's y.
    pub means: Vec<f64, MAX_MOMENT_RANK>,
}
