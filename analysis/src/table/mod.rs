//! The judgement of a table: a file's, a data frame's or a matrix's.
//!
//! The public modules are for the command's file readers, which fill the same `Draft`.

pub mod draft;
pub mod error;
pub mod interner;
pub mod judge;
mod language;
mod lent;
pub mod limits;
pub mod memory;
mod names;
mod network;
pub mod number;
mod options;

pub use draft::nodes::canonical;
pub use draft::sides::{SIDE_PREFIXES, side_by_prefix};
pub use error::Fault;
pub use interner::Interner;
pub use language::{Language, Setting};
pub use lent::{
    Cells, Column, Frame, Holder, Matrix, Meaning, Values, missing_cell, read_frame, read_matrix,
};
pub use names::Names;
pub use network::{Network, Warning};
pub use options::{Format, Missing, Options};
