//! Errors that give the file and the line.

use std::fmt;

pub(crate) use lrgraphon_analysis::table::error::*;

/// Why a file could not be read. It prints as `FILE, line N: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// The name that the file was opened under.
    pub file: String,
    /// The line at fault, from 1, when there is one.
    pub line: Option<usize>,
    /// The cause, and the flag that settles it when there is one.
    pub message: String,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

impl std::error::Error for ReadError {}

impl ReadError {
    pub(crate) fn new(fault: Fault, file: &str, text: &str) -> Self {
        Self {
            file: file.to_owned(),
            line: fault.line(text),
            message: fault.message,
        }
    }
}
