//! The model loader of the `lrgraphon` command. It is a library only so that it can be fuzzed,
//! and promises no stable interface.
#![doc(hidden)]
#![forbid(unsafe_code)]

mod load;

pub use load::{SavedModel, format_version, index_names, kind_name};
