//! The counts, and how they were made.

use crate::{CountMethod, Error, MAX_MOMENT_RANK, Shape};

/// Through this rank, simple paths and cycles have closed forms.
pub(crate) const CLOSED_FORM_RANK: usize = 3;

/// The counts that a fit of some rank, or any lower one, needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counts<'w> {
    paths: &'w [f64],
    totals: Totals,
}

/// The part of the counts that does not grow with the graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Totals {
    pub(crate) rank: usize,
    pub(crate) method: CountMethod,
    pub(crate) walks: bool,
    pub(super) cycles: [f64; MAX_MOMENT_RANK],
    pub(super) errors: [f64; MAX_MOMENT_RANK],
    exact: Option<[i128; MAX_MOMENT_RANK]>,
}

impl Totals {
    pub(super) fn zero(rank: usize, method: CountMethod, walks: bool) -> Self {
        Self {
            rank,
            method,
            walks,
            cycles: [0.0; MAX_MOMENT_RANK],
            errors: [0.0; MAX_MOMENT_RANK],
            exact: None,
        }
    }

    pub(super) fn set_exact(&mut self, cycles: [i128; MAX_MOMENT_RANK]) {
        self.cycles = cycles.map(|count| count as f64);
        self.exact = (self.method == CountMethod::Exact).then_some(cycles);
    }

    pub(crate) fn with_paths(self, paths: &[f64]) -> Counts<'_> {
        Counts {
            paths,
            totals: self,
        }
    }
}

impl<'w> Counts<'w> {
    /// Counts made elsewhere, or added up from shares, laid out as [`paths`](Self::paths) and
    /// [`cycles`](Self::cycles) describe. The rank is the length of `cycles`.
    pub fn new(
        nodes: usize,
        paths: &'w [f64],
        cycles: &[f64],
        is_walks: bool,
    ) -> Result<Self, Error> {
        let rank = checked_rank(cycles.len())?;
        Shape::new(nodes, 0).checked()?;
        let possible = |&degree: &f64| (0.0..=nodes as f64 - 1.0).contains(&degree);
        let cause = if nodes.checked_mul(rank) != Some(paths.len()) {
            c"each node needs as many path counts as there are cycle totals"
        } else if !paths.iter().chain(cycles).all(|count| count.is_finite()) {
            c"a count is not finite"
        } else if !paths.iter().step_by(rank).all(possible) {
            c"the paths of length 1 are degrees, so they must lie between 0 and nodes - 1"
        } else {
            let method = if is_walks {
                CountMethod::Walks
            } else {
                CountMethod::Exact
            };
            let mut totals = Totals::zero(rank, method, is_walks);
            totals.cycles[..rank].copy_from_slice(cycles);
            return Ok(totals.with_paths(paths));
        };
        Err(Error::InvalidArgument(cause))
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.paths.len() / self.rank()
    }

    /// The highest rank that these counts can fit.
    pub fn rank(&self) -> usize {
        self.totals.rank
    }

    /// How they were made; never [`CountMethod::Auto`].
    pub fn method(&self) -> CountMethod {
        self.totals.method
    }

    /// Whether nodes may repeat: always for walks, and for sampled counts above rank 3.
    pub fn is_walks(&self) -> bool {
        self.totals.walks
    }

    /// A row for each node, with the paths of 1 to `rank` edges that start there. Walks that end
    /// where they began are left out, except from sampled counts. Walks are rounded beyond 2⁵³.
    pub fn paths(&self) -> &'w [f64] {
        self.paths
    }

    /// The cycles of 3 to `rank` + 2 edges, each counted once, and rounded beyond 2⁵³. For walks
    /// these are the closed walks divided by twice their length.
    pub fn cycles(&self) -> &[f64] {
        &self.totals.cycles[..self.rank()]
    }

    /// The first column of the paths.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = f64> + use<'w> {
        self.paths.iter().step_by(self.rank()).copied()
    }

    /// The standard error of each cycle total; zero unless it was sampled.
    pub fn cycle_errors(&self) -> &[f64] {
        &self.totals.errors[..self.rank()]
    }

    /// The cycle totals without rounding, if they were counted here by [`CountMethod::Exact`].
    /// Only a share from [`count_rows`](crate::count_rows) can be negative.
    pub fn exact_cycles(&self) -> Option<&[i128]> {
        Some(&self.totals.exact.as_ref()?[..self.rank()])
    }
}

pub(super) fn checked_rank(rank: usize) -> Result<usize, Error> {
    (1..=MAX_MOMENT_RANK)
        .contains(&rank)
        .then_some(rank)
        .ok_or(Error::InvalidArgument(
            c"the rank of subgraph counts must be from 1 to 8",
        ))
}
