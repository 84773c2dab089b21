//! Refusals, and the pieces of messages.

use std::collections::TryReserveError;
use std::fmt;

/// Why a table or a file is refused. It holds a byte offset, so that no reader has to count lines.
#[derive(Debug)]
pub struct Fault {
    offset: Option<usize>,
    /// Stands in for the offset once the text that it counts in is gone.
    line: Option<usize>,
    /// The cause, and what settles it.
    pub message: String,
    /// The row and column, from 0, of the missing value that is the cause.
    pub missing: Option<[usize; 2]>,
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            offset: None,
            line: None,
            message: message.into(),
            missing: None,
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

    /// The line of `text` that is at fault, from 1.
    pub fn line(&self, text: &str) -> Option<usize> {
        (self.line).or(self.offset.map(|offset| line_number(text, offset)))
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::no_memory()
    }
}

/// Returns a fault, placed at a byte offset when the arguments start with `at OFFSET,`.
#[doc(hidden)]
#[macro_export]
macro_rules! refuse_table {
    (at $offset:expr, $($message:tt)+) => {
        return Err($crate::table::Fault::new(format!($($message)+)).at($offset))
    };
    ($($message:tt)+) => {
        return Err($crate::table::Fault::new(format!($($message)+)))
    };
}
pub use refuse_table as refuse;

pub fn line_number(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}

/// Quotes a piece of the file for a message: short, and safe to print on a terminal.
pub fn quoted(text: &str) -> String {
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
pub fn printable(message: impl fmt::Display) -> String {
    let message = message.to_string();
    let shown = message.chars().filter(|c| !c.is_control());
    shown.take(160).collect()
}

/// "1 row", "2 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
