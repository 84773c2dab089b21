//! Data frames and matrices, whose cells a host lends.

mod columns;
mod frame;
mod matrix;
mod nodes;

pub use columns::{Column, Meaning, Values};
pub use frame::{Frame, read_frame};
pub use matrix::{Cells, Matrix, missing_cell, read_matrix};

use super::draft::{Draft, marks, padding};
use super::error::{Result, refuse};
use super::{Format, Names, Network};

/// What the host's type says of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Holder {
    /// A data frame, which may hold anything.
    #[default]
    Frame,
    /// A list of rows, or a matrix of text.
    Rows,
    /// A cross-tabulation: cells, where a row and a column of one name are one node.
    Crossed,
    /// Surely an edge in each row.
    Edges,
}

fn finish(mut names: Names, format: Format, mut draft: Draft) -> Result<Network> {
    let options = draft.options;
    if let Some(total) = options.nodes {
        padding::pad(&mut names, total, &mut draft)?;
    }
    if names.is_empty() && !options.pairs {
        refuse!("the network has no nodes");
    }
    marks::complete(&names, &mut draft)?;
    if options.one_set {
        draft.sides.clear();
    }
    if options.directed && !draft.sides.is_empty() {
        refuse!(
            "the matrix has two sides, and a network cannot be both bipartite and directed; arcs need a square matrix"
        );
    }
    draft.finish(names, format)
}
