//! The model: how an estimate becomes one, and its probabilities, order, graphon and samples.

pub(crate) mod fit;
pub(crate) mod fitted;
pub(crate) mod graphon;
pub(crate) mod order;
pub(crate) mod predict;
pub(crate) mod sampling;
pub(crate) mod summary;
