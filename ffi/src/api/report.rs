//! How a fit decided.

use super::options::count_method_code;
use crate::boundary::Growable;
use lrgraphon_core::{Network, RankTrial, Report};

/// What a call read, and how it decided. What belongs to the other method is zero.
#[repr(C)]
pub struct lrg_report {
    /// `sizeof(lrg_report)`.
    pub size: u64,
    /// `LRG_WARNING_` bits; see `lrg_warning_message`.
    pub warnings: u64,
    /// The rank that was chosen.
    pub rank: u64,
    /// The graph's nodes. This and the next five are as in `lrg_summary`.
    pub nodes: u64,
    /// Its edges or arcs.
    pub edges: u64,
    /// Dropped loops.
    pub loops: u64,
    /// Dropped repeats.
    pub repeats: u64,
    /// Edges given in one direction only.
    pub one_way: u64,
    /// Missing values read as zero.
    pub missing: u64,
    /// Whether the solver met its tolerance.
    pub converged: u32,
    /// The component that orders the nodes, from 1; 0 if none does.
    pub reference: u32,
    /// Newton steps (moments), or passes of the eigensolver over the edges (refined).
    pub iterations: u64,
    /// The solver's relative residual.
    pub residual: f64,
    /// Refined: how far nodes moved to their posterior means, from 0 to 1.
    pub shrinkage: f64,
    /// Refined: how many values of `spectrum` and `noise_edge` are set: at most 33.
    pub spectrum_length: u64,
    /// Refined: eigenvalues of the degree-scaled adjacency, the kept ones and the next.
    pub spectrum: [f64; 33],
    /// Refined: for each of those, the size that noise alone would reach.
    pub noise_edge: [f64; 33],
    /// Moments: the `LRG_COUNTS_` value that was used.
    pub counts: u32,
    /// Moments: how many ranks were tried.
    pub trials: u32,
    /// Moments: each rank that was tried.
    pub trial_ranks: [u32; 8],
    /// Moments: what was left of the scaled equations in each trial.
    pub trial_residuals: [f64; 8],
    /// Moments: the eigenvalues of trial t, from index `8 * t`.
    pub trial_eigenvalues: [f64; 64],
    /// Moments: standard errors of the sampled cycle totals, from length 3.
    pub cycle_errors: [f64; 8],
    /// Moments: the mean of each component.
    pub means: [f64; 8],
    /// Refined, when `lrg_options.max_rank` is set: the length of the next two arrays. They belong
    /// to the model, and last as long as its own.
    pub full_spectrum_length: u64,
    /// All of `spectrum`, however high the rank.
    pub full_spectrum: *const f64,
    /// All of `noise_edge`.
    pub full_noise_edge: *const f64,
    /// The number of networks. This and the next two are as in `lrg_summary`.
    pub networks: u64,
    /// Pairs that were not observed.
    pub unobserved: u64,
    /// Entries dropped because their pair was unobserved.
    pub hidden: u64,
}

/// As many of `values` as fit, and zeros after them.
pub(super) fn padded<const N: usize>(values: &[f64]) -> [f64; N] {
    core::array::from_fn(|at| values.get(at).copied().unwrap_or(0.0))
}

impl lrg_report {
    pub(super) fn new(rank: usize, report: &Report, network: Option<&Network>) -> Self {
        let tidying = network.map(Network::tidying).unwrap_or_default();
        let mut written = Self {
            warnings: report.warnings.bits(),
            rank: rank as u64,
            nodes: network.map_or(0, Network::nodes) as u64,
            edges: network.map_or(0, Network::edges) as u64,
            networks: network.map_or(0, |network| network.observations().len()) as u64,
            unobserved: network.map_or(0, Network::unobserved_pairs),
            hidden: tidying.hidden,
            loops: tidying.loops,
            repeats: tidying.repeats,
            one_way: tidying.one_way,
            missing: tidying.missing,
            converged: report.converged.into(),
            reference: report.reference.map_or(0, |component| component as u32 + 1),
            iterations: report.iterations as u64,
            residual: report.residual,
            shrinkage: report.shrinkage,
            spectrum_length: report.spectrum.len() as u64,
            spectrum: padded(&report.spectrum),
            noise_edge: padded(&report.noise_edge),
            counts: report.counts.map_or(0, count_method_code),
            cycle_errors: padded(&report.cycle_errors),
            means: padded(&report.means),
            ..Self::zeroed()
        };
        written.set_trials(&report.rank_trials);
        written
    }

    fn set_trials(&mut self, trials: &[RankTrial]) {
        let (rows, _) = self.trial_eigenvalues.as_chunks_mut::<8>();
        for (at, (row, trial)) in rows.iter_mut().zip(trials).enumerate() {
            *row = padded(&trial.eigenvalues);
            self.trial_ranks[at] = trial.eigenvalues.len() as u32;
            self.trial_residuals[at] = trial.residual;
            self.trials = at as u32 + 1;
        }
    }
}
