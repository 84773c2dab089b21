//! What every entry does around its work: check pointers, lend memory and threads, stop panics
//! and explain failures.

mod arrays;
mod call;
mod failure;
mod progress;
mod source;
mod store;
mod structs;
mod text;

pub(crate) use arrays::{length, product, with_any_contents, write_all};
pub(crate) use call::{Bytes, Call, Job, guard, total};
use failure::Role;
pub(crate) use failure::{Failure, Result, invalid};
pub(crate) use source::{Source, source_workspace};
#[cfg(feature = "std")]
pub(crate) use store::release;
pub(crate) use store::{Store, room};
pub(crate) use structs::{Growable, Output, read, read_or_default};
pub(crate) use text::write_text;
