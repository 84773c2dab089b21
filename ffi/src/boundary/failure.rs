//! Why a call failed, and how the caller is told.

use super::text::write_truncated;
use crate::api::context::lrg_context;
use crate::api::status::*;
use core::ffi::CStr;
use core::fmt;
use lrgraphon_core::Error;

/// What an argument is for.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Input,
    Output,
}

/// The strings name an argument or a field.
pub(crate) enum Failure {
    Core(Error),
    Null(&'static str),
    Misaligned(&'static str),
    StructSize(&'static str),
    NewerStruct(&'static str),
    InWorkspace(Role, &'static str),
    Workspace {
        needed: usize,
    },
    #[cfg(feature = "std")]
    Memory(crate::OutOfMemory),
    #[cfg(feature = "std")]
    Panic,
    #[cfg(feature = "std")]
    Analysis(lrgraphon_analysis::Error),
}

pub(crate) type Result<T> = core::result::Result<T, Failure>;

pub(crate) fn invalid<T>(cause: &'static CStr) -> Result<T> {
    Err(Error::InvalidArgument(cause).into())
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Core(error)
    }
}

impl Failure {
    pub(crate) fn status(&self) -> lrg_status {
        match self {
            Self::Core(Error::MissingValue { .. }) => LRG_MISSING_VALUE,
            Self::Core(Error::IndexOutOfRange { .. }) => LRG_INDEX_OUT_OF_RANGE,
            Self::Core(Error::DecreasingOffsets { .. }) => LRG_DECREASING_OFFSETS,
            Self::Core(Error::ShortBuffer) => LRG_SHORT_BUFFER,
            Self::Core(Error::SizeOverflow) => LRG_SIZE_OVERFLOW,
            Self::Core(Error::WorkspaceMisaligned) => LRG_WORKSPACE_MISALIGNED,
            Self::Core(Error::CountOverflow) => LRG_COUNT_OVERFLOW,
            Self::Core(Error::TooMuchWork) => LRG_TOO_MUCH_WORK,
            Self::Core(Error::KernelUnavailable) => LRG_KERNEL_UNAVAILABLE,
            Self::Core(Error::InvalidModel) => LRG_INVALID_MODEL,
            Self::Core(Error::EdgeWithinSide { .. }) => LRG_EDGE_WITHIN_SIDE,
            Self::Core(Error::Cancelled) => LRG_CANCELLED,
            // The size was checked before the work began, so a size function is wrong.
            Self::Core(Error::WorkspaceTooSmall) => LRG_INTERNAL_ERROR,
            Self::Core(_) | Self::Misaligned(_) | Self::InWorkspace(..) => LRG_INVALID_ARGUMENT,
            Self::Null(_) => LRG_NULL_POINTER,
            Self::StructSize(_) | Self::NewerStruct(_) => LRG_STRUCT_SIZE,
            Self::Workspace { .. } => LRG_WORKSPACE_TOO_SMALL,
            #[cfg(feature = "std")]
            Self::Memory(_) => LRG_OUT_OF_MEMORY,
            #[cfg(feature = "std")]
            Self::Panic => LRG_INTERNAL_ERROR,
            #[cfg(feature = "std")]
            Self::Analysis(error) => crate::generic::status(error),
        }
    }

    /// Fills in the fields of `context` that are set on failure.
    pub(super) fn explain(&self, context: &mut lrg_context) {
        let (mut needed, mut cell, mut at) = (0, (0, 0), 0);
        match *self {
            Self::Core(Error::MissingValue { row, column }) => cell = (row, column),
            Self::Core(Error::EdgeWithinSide { from, to }) => cell = (from, to),
            Self::Core(
                Error::IndexOutOfRange { position } | Error::DecreasingOffsets { position },
            ) => at = position,
            Self::Workspace { needed: bytes } => needed = bytes,
            #[cfg(feature = "std")]
            Self::Memory(memory) => needed = memory.bytes,
            _ => {}
        }
        (context.row, context.column) = (cell.0 as u64, cell.1 as u64);
        (context.needed, context.position) = (needed as u64, at as u64);
        write_truncated(&mut context.message, self);
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Core(error) => error.fmt(f),
            Self::Null(name) => write!(f, "`{name}` is null"),
            Self::Misaligned(name) => write!(f, "`{name}` is not aligned for its type"),
            Self::StructSize(name) => write!(f, "the size field of `{name}` is not its sizeof"),
            Self::NewerStruct(name) => write!(f, "`{name}` sets a field of a newer library"),
            Self::InWorkspace(Role::Input, name) => write!(
                f,
                "an input lies in the workspace; copy `{name}` out or use another workspace"
            ),
            Self::InWorkspace(Role::Output, name) => {
                write!(f, "an output lies in the workspace; put `{name}` elsewhere")
            }
            Self::Workspace { needed } => write!(f, "the call needs a workspace of {needed} bytes"),
            #[cfg(feature = "std")]
            Self::Memory(memory) => memory.fmt(f),
            #[cfg(feature = "std")]
            Self::Analysis(error) => error.fmt(f),
            #[cfg(feature = "std")]
            Self::Panic => f.write_str(&status_message(LRG_INTERNAL_ERROR).to_string_lossy()),
        }
    }
}
