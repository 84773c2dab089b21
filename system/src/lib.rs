//! The two things that `lrgraphon-core` borrows from an operating system: threads
//! ([`with_threads`]) and a workspace ([`Memory`]).
//!
//! Nothing here is global, and a lack of either is never a reason to abort.
#![warn(missing_docs)]

mod available;
mod helper;
mod memory;
#[cfg_attr(windows, path = "windows.rs")]
mod pages;
mod sections;
mod threads;

pub use available::available_memory;
pub use memory::{Memory, OutOfMemory, least_fit_workspace};
pub use threads::{thread_count, with_threads};
