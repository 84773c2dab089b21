//! Dense linear algebra: small square matrices, and tall ones with a row for each node.

mod eigen;
mod panels;
mod sort;
mod square;
mod sums;

pub(crate) use eigen::{diagonalise, symmetric_eigen};
pub(crate) use panels::{MOST_PANELS, Panels, Row, ZERO_ROW, entry};
pub(crate) use sort::{sort, sort_short, sortable};
pub(crate) use square::Square;
pub(crate) use sums::{add_multiple, dot, sum_over};

pub use panels::RANK_LIMIT;
