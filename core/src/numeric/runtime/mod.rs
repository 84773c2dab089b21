//! What the caller lends to a computation: memory, threads and a progress callback.

mod context;
mod executor;
mod list;
mod passes;
mod room;
#[allow(unsafe_code)]
mod workspace;

pub use context::Context;
pub use executor::{Executor, Serial};
pub(crate) use list::List;
pub(crate) use passes::{BLOCK, Totals, sum_need};
pub(crate) use room::room;
pub(crate) use workspace::Need;
pub use workspace::{Reservation, Workspace};
