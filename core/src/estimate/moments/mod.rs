//! The paper's estimator: counts, then eigenvalues, then each node's components.

pub(crate) mod counts;
pub(crate) mod scores;
pub(crate) mod solve;
