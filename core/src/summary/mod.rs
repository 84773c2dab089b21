//! Summaries of a model's rows, which spare its uses a pass over all pairs.

mod averages;
mod bounds;
mod coreset;

pub(crate) use averages::{Averages, Row};
pub(crate) use bounds::{Bounds, Extent, WEIGHT, partition};
pub(crate) use coreset::{Coreset, correct_for_clamp};
