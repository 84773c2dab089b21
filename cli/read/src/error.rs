//! Errors that give the file and the line.

use std::collections::TryReserveError;
use std::fmt;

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

/// An error inside a reader. It holds a byte offset, so that no reader has to count lines.
#[derive(Debug)]
pub(crate) struct Fault {
    offset: Option<usize>,
    /// Stands in for the offset once the text that it counts in is gone.
    line: Option<usize>,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            offset: None,
            line: None,
            message: message.into(),
        }
    }

    pub fn no_memory() -> Self {
        Self::new("there is not enough memory to hold this network")
    }

    /// Places the fault at a byte of the text, unless it already has a place.
    pub fn at(mut self, offset: usize) -> Self {
        self.offset.get_or_insert(offset);
        self
    }

    pub fn with_advice(mut self, advice: &str) -> Self {
        self.message = format!("{}; {advice}", self.message);
        self
    }

    /// For a fault in a text that was rewritten line by line from the file's.
    pub fn on_line_of(mut self, text: &str) -> Self {
        self.line = self.offset.take().map(|offset| line_number(text, offset));
        self
    }

    /// For a fault in a text whose lines are not the file's.
    pub fn unplaced(self) -> Self {
        Self::new(self.message)
    }

    pub fn into_error(self, file: &str, text: &str) -> ReadError {
        ReadError {
            file: file.to_owned(),
            line: (self.line).or(self.offset.map(|offset| line_number(text, offset))),
            message: self.message,
        }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::no_memory()
    }
}

/// Returns a fault, placed at a byte offset when the arguments start with `at OFFSET,`.
macro_rules! refuse {
    (at $offset:expr, $($message:tt)+) => {
        return Err($crate::error::Fault::new(format!($($message)+)).at($offset))
    };
    ($($message:tt)+) => {
        return Err($crate::error::Fault::new(format!($($message)+)))
    };
}
pub(crate) use refuse;

pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count()
}

/// Quotes a piece of the file for a message: short, and safe to print on a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 48;
    let mut shown = String::from('"');
    for c in text.chars().take(SHOWN) {
        if c.is_control() {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    if text.chars().nth(SHOWN).is_some() {
        shown.push_str("...");
    }
    shown + "\""
}

/// A library's message, which may repeat a piece of the file, made safe in the same way.
pub(crate) fn printable(message: impl fmt::Display) -> String {
    let message = message.to_string();
    let shown = message.chars().filter(|c| !c.is_control());
    shown.take(160).collect()
}

/// "1 row", "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
