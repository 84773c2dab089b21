//! Dense linear algebra on small row-major matrices.

mod eigen;
mod square;
mod sums;

pub(crate) use eigen::symmetric_eigen;
pub(crate) use square::Square;
pub(crate) use sums::{add_multiple, dot, sum_over};
