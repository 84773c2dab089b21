//! Every decision of lrgraphon that is not mathematics, for the command and the language packages.
//!
//! [`run`] takes the name of one of the [`ANALYSES`] and a [`Record`] of arguments, and gives a
//! record of results. This crate serves those front ends only, and promises no stable interface.

#![forbid(unsafe_code)]

mod analyses;
mod error;
mod finder;
mod job;
pub mod json;
mod memory;
mod model;
mod network;
mod nodes;
mod options;
mod session;
mod speech;
mod summary;
pub mod table;
pub mod text;
mod value;

pub use analyses::{ANALYSES, Analysis};
pub use error::{Cause, Error, Result};
pub use job::{Job, prepare, run};
pub use memory::{collected, filled};
pub use model::Saved;
pub use network::{Account, File, Input, Matrix, READING};
pub use nodes::Nodes;
pub use options::{Opt, Type};
pub use session::{Session, Step, Warning, Watcher};
pub use value::{Array, Items, Record, Value};
