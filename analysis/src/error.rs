//! Refusals, each with a name by which a host classes it.

use std::collections::TryReserveError;
use std::fmt;

use lrgraphon_core::Error as Core;
use lrgraphon_system::OutOfMemory;

use crate::table::Fault;
use crate::value::{Record, Value};

/// Why an analysis gave no result.
#[derive(Debug)]
pub struct Error {
    /// Such as `invalid_argument`. It never changes; docs/c-api.md lists them.
    pub name: &'static str,
    pub message: String,
    pub cause: Cause,
}

/// What a program may want to know beyond the name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Unspecified,
    Core(Core),
    /// An option's value is not one that it takes.
    Option,
    /// The operating system's number for a failure with a file.
    System(i32),
}

pub type Result<T> = std::result::Result<T, Error>;

/// Returns an error, which is an `invalid_argument` unless a name comes first.
macro_rules! refuse {
    ($name:ident: $($message:tt)*) => {
        return Err($crate::Error::new(stringify!($name), format!($($message)*)))
    };
    ($($message:tt)*) => { $crate::error::refuse!(invalid_argument: $($message)*) };
}
pub(crate) use refuse;

impl Error {
    pub fn new(name: &'static str, message: impl Into<String>) -> Self {
        Self {
            name,
            message: message.into(),
            cause: Cause::Unspecified,
        }
    }

    /// Says first what the cause belongs to.
    pub fn within(mut self, subject: impl fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    pub(crate) fn of_file(what: impl fmt::Display, error: &std::io::Error) -> Self {
        Self {
            cause: error
                .raw_os_error()
                .map_or(Cause::Unspecified, Cause::System),
            ..Self::new("file", format!("{what}: {error}"))
        }
    }

    /// The error as a result's field.
    pub fn to_record(&self) -> Record<'static> {
        let record = Record::new()
            .with("name", self.name)
            .with("message", self.message.clone());
        match self.cause {
            Cause::Core(Core::MissingValue { row, column }) => record
                .with("row", Value::Index(row as u32))
                .with("column", Value::Index(column as u32)),
            Cause::System(code) => record.with("code", Value::Integer(code.into())),
            _ => record,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<Core> for Error {
    fn from(error: Core) -> Self {
        let name = match error {
            Core::MissingValue { .. } => "missing_value",
            Core::SizeOverflow | Core::CountOverflow => "overflow",
            Core::TooMuchWork => "too_much_work",
            Core::InvalidModel => "invalid_fit",
            Core::Cancelled => "cancelled",
            Core::WorkspaceTooSmall | Core::WorkspaceMisaligned => "internal",
            _ => "invalid_argument",
        };
        Self {
            cause: Cause::Core(error),
            ..Self::new(name, error.to_string())
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let like = match fault.missing {
            Some([row, column]) => Core::MissingValue { row, column }.into(),
            None if fault.message.contains("not enough memory") => Self::new("out_of_memory", ""),
            None => Self::new("invalid_argument", ""),
        };
        Self {
            message: fault.message,
            ..like
        }
    }
}

impl From<OutOfMemory> for Error {
    fn from(lack: OutOfMemory) -> Self {
        Self::new("out_of_memory", lack.to_string())
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::new("out_of_memory", "not enough memory")
    }
}
