use crate::{Error, RANK_LIMIT, Warning};

/// The highest rank of a fit, unless [`Options::max_rank`] is raised.
pub const MAX_RANK: usize = 32;
/// The highest rank of the method of moments.
pub const MAX_MOMENT_RANK: usize = 8;

/// Which estimator to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A regularised spectral embedding, denoised by empirical Bayes.
    #[default]
    Refined,
    /// The paper's estimator, from counts of paths and cycles.
    Moments,
}

/// How the method of moments counts paths and cycles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CountMethod {
    /// Exact through rank 3 and walks above, or sampled where those would take too long.
    #[default]
    Auto,
    /// Simple paths and cycles.
    Exact,
    /// Walks, which may repeat nodes.
    Walks,
    /// Seeded, unbiased estimates of the cycle totals.
    Sampled,
}

/// The choices of a fit. Start from `Options::default()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The estimator.
    pub method: Method,
    /// The rank, or `None` to choose it from the graph.
    pub rank: Option<usize>,
    /// The highest rank that may be chosen or given, from 1 to [`RANK_LIMIT`].
    pub max_rank: usize,
    /// How [`Method::Moments`] counts.
    pub counts: CountMethod,
    /// Whether [`Method::Moments`] drops components that the graph does not bear out.
    pub guarded: bool,
    /// The eigenvalue ratio at which [`Method::Moments`] stops raising the rank.
    pub tau: f64,
    /// The component, from zero, that orders the nodes; `None` leaves the order to the method.
    pub reference: Option<usize>,
    /// Decides every random choice.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Refined,
            rank: None,
            max_rank: MAX_RANK,
            counts: CountMethod::Auto,
            guarded: true,
            tau: 0.2,
            reference: None,
            seed: 0,
        }
    }
}

impl Options {
    /// The warning for choices that the method will ignore.
    pub(crate) fn unused(&self) -> Option<Warning> {
        let for_moments = |options: &Self| (options.counts, options.guarded, options.tau);
        (self.method != Method::Moments && for_moments(self) != for_moments(&Self::default()))
            .then_some(Warning::UnusedOptions)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let cause = match (self.method, self.rank) {
            (_, Some(0)) => c"the rank must be at least 1",
            _ if !(1..=RANK_LIMIT).contains(&self.max_rank) => {
                c"the maximum rank must be from 1 to 256"
            }
            (Method::Moments, Some(rank)) if rank > MAX_MOMENT_RANK => {
                c"the rank of the method of moments must be at most 8"
            }
            (_, Some(rank)) if rank > self.max_rank => match self.max_rank {
                MAX_RANK => c"the rank must be at most 32, unless the maximum rank is raised",
                RANK_LIMIT => c"the rank must be at most 256",
                _ => c"the rank must be at most the maximum rank",
            },
            _ if !(self.tau > 0.0 && self.tau < 1.0) => c"tau must lie between 0 and 1",
            _ => return Ok(()),
        };
        Err(Error::InvalidArgument(cause))
    }
}
