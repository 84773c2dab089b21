//! Every decision of lrgraphon that is not mathematics, for the command and the language packages.

#![forbid(unsafe_code)]

pub mod table;
