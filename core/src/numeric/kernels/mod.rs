//! Inner loops and, but for the workspace, the crate's only `unsafe` code. Nothing here knows of graphons.

pub(crate) mod common;
mod dispatch;
pub(crate) mod lanes;
mod memory;
pub(crate) mod pack;
pub(crate) mod powers;
pub(crate) mod prefetch;
pub(crate) mod product;
mod queue;
pub(crate) mod ranked;
pub(crate) mod triangles;
pub(crate) mod wedges;

pub use dispatch::Kernel;
pub(crate) use memory::{Plain, cast, record};
pub(crate) use prefetch::prefetch;
pub(crate) use queue::Queue;
