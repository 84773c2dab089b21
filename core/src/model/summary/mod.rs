//! Summaries of a model's rows, which spare its uses a pass over all pairs.

mod averages;
mod bounds;
mod coreset;

pub(crate) use averages::{Averages, mean_row};
pub(crate) use bounds::{BoundingBox, HEAVIEST, ROUNDING, UNDERFLOW, partition, weight};
pub(crate) use coreset::{Coreset, correct_for_clamp};
