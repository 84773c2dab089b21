//! The choices of a fit.

use crate::boundary::{Result, invalid, read_or_default};
use lrgraphon_core::{CountMethod, MAX_MOMENT_RANK, MAX_RANK, Method, Options, RANK_LIMIT};

/// The highest rank of a fit, unless `lrg_options.max_rank` is set.
pub const LRG_MAX_RANK: usize = 32;
/// The highest rank of any model, and so the most that `lrg_options.max_rank` can be.
pub const LRG_RANK_LIMIT: usize = 256;
/// The highest rank of counts and of the method of moments.
pub const LRG_MAX_MOMENT_RANK: usize = 8;
const _: () = assert!(LRG_MAX_RANK == MAX_RANK && LRG_MAX_MOMENT_RANK == MAX_MOMENT_RANK);
const _: () = assert!(LRG_RANK_LIMIT == RANK_LIMIT);

/// As `lrg_options.method`: a regularised spectral embedding, denoised by empirical Bayes.
pub const LRG_METHOD_REFINED: u32 = 0;
/// The paper's estimator, from counts of paths and cycles.
pub const LRG_METHOD_MOMENTS: u32 = 1;

/// As `lrg_options.counts`: exact through rank 3 and walks above, or sampled if those are too slow.
pub const LRG_COUNTS_AUTO: u32 = 0;
/// Simple paths and cycles.
pub const LRG_COUNTS_EXACT: u32 = 1;
/// Walks, which may repeat nodes.
pub const LRG_COUNTS_WALKS: u32 = 2;
/// Seeded, unbiased estimates of the cycle totals.
pub const LRG_COUNTS_SAMPLED: u32 = 3;

/// The choices of a fit. Any call accepts null for the defaults.
#[repr(C)]
pub struct lrg_options {
    /// `sizeof(lrg_options)`.
    pub size: u64,
    /// An `LRG_METHOD_` value.
    pub method: u32,
    /// The rank; 0 chooses it from the graph.
    pub rank: u32,
    /// Decides every random choice.
    pub seed: u64,
    /// Moments: an `LRG_COUNTS_` value.
    pub counts: u32,
    /// Moments: nonzero keeps components that the graph does not bear out.
    pub unguarded: u32,
    /// Moments: the eigenvalue ratio at which the rank stops rising; 0 means 0.2.
    pub tau: f64,
    /// The component that orders the nodes, from 1; 0 leaves the order to the method.
    pub reference: u64,
    /// The highest rank that may be chosen or given, up to `LRG_RANK_LIMIT`; 0 means `LRG_MAX_RANK`.
    pub max_rank: u64,
}

/// # Safety
/// `options` must be null or as the header describes it.
pub(super) unsafe fn read_options(options: *const lrg_options) -> Result<Options> {
    // SAFETY: the caller's promise.
    unsafe { read_or_default(options, "options") }.and_then(|given| core_options(&given))
}

pub(super) fn core_options(given: &lrg_options) -> Result<Options> {
    let mut options = Options::default();
    options.method = match given.method {
        LRG_METHOD_REFINED => Method::Refined,
        LRG_METHOD_MOMENTS => Method::Moments,
        _ => return invalid(c"the method is unknown"),
    };
    options.counts = match given.counts {
        LRG_COUNTS_AUTO => CountMethod::Auto,
        LRG_COUNTS_EXACT => CountMethod::Exact,
        LRG_COUNTS_WALKS => CountMethod::Walks,
        LRG_COUNTS_SAMPLED => CountMethod::Sampled,
        _ => return invalid(c"the way of counting is unknown"),
    };
    options.rank = (given.rank > 0).then_some(given.rank as usize);
    if given.max_rank != 0 {
        options.max_rank = usize::try_from(given.max_rank).unwrap_or(usize::MAX);
    }
    options.seed = given.seed;
    options.guarded = given.unguarded == 0;
    if given.tau != 0.0 {
        options.tau = given.tau;
    }
    let reference = usize::try_from(given.reference).unwrap_or(usize::MAX);
    options.reference = reference.checked_sub(1);
    Ok(options)
}

pub(super) fn count_method_code(method: CountMethod) -> u32 {
    match method {
        CountMethod::Exact => LRG_COUNTS_EXACT,
        CountMethod::Walks => LRG_COUNTS_WALKS,
        CountMethod::Sampled => LRG_COUNTS_SAMPLED,
        _ => LRG_COUNTS_AUTO,
    }
}
