use core::ffi::CStr;
use core::fmt;

/// Why a call was refused. Rows, columns and positions count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A cell off the diagonal is NA or NaN; this is the first one in the order of storage.
    MissingValue {
        /// The cell's row.
        row: usize,
        /// The cell's column.
        column: usize,
    },
    /// An index names no node.
    IndexOutOfRange {
        /// Where it stands in its array.
        position: usize,
    },
    /// An offset is below the one before it, or below the index base.
    DecreasingOffsets {
        /// Where it stands in its array.
        position: usize,
    },
    /// A buffer is shorter than the stated sizes need.
    ShortBuffer,
    /// A size does not fit the machine's address range, or there are too many nodes.
    SizeOverflow,
    /// The workspace is smaller than its size function asked for.
    WorkspaceTooSmall,
    /// The workspace does not start on a multiple of 8 bytes.
    WorkspaceMisaligned,
    /// A subgraph count is too large to hold exactly.
    CountOverflow,
    /// Counting in the way that was asked would take too long.
    TooMuchWork,
    /// The processor lacks the instructions of the kernel that was asked for.
    KernelUnavailable,
    /// A model's arrays disagree in size, are not finite, or its order is no permutation.
    InvalidModel,
    /// An argument is outside its range; the text says which.
    InvalidArgument(&'static CStr),
    /// The progress callback asked to stop.
    Cancelled,
    /// An edge of a bipartite network joins two nodes of one side; this is the first.
    EdgeWithinSide {
        /// One node.
        from: usize,
        /// The other.
        to: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::MissingValue { row, column } => {
                return write!(f, "the value in row {row}, column {column} is missing");
            }
            Self::IndexOutOfRange { position } => {
                return write!(f, "the index at position {position} names no node");
            }
            Self::DecreasingOffsets { position } => {
                return write!(f, "the offsets decrease at position {position}");
            }
            Self::EdgeWithinSide { from, to } => {
                return write!(
                    f,
                    "nodes {from} and {to} are linked, but are on the same side"
                );
            }
            Self::ShortBuffer => "a buffer is shorter than the stated sizes need",
            Self::SizeOverflow => "the sizes are too large for this machine",
            Self::WorkspaceTooSmall => "the workspace is too small",
            Self::WorkspaceMisaligned => "the workspace is not aligned to 8 bytes",
            Self::CountOverflow => "a subgraph count is too large to hold exactly",
            Self::TooMuchWork => {
                "counting this way would take too long; use sampled counts or a lower rank"
            }
            Self::KernelUnavailable => "this processor cannot run the chosen kernel",
            Self::InvalidModel => {
                "the model is damaged: its sizes disagree, a value is not finite, \
                 or its order does not list each node once"
            }
            Self::InvalidArgument(cause) => cause.to_str().unwrap_or("invalid argument"),
            Self::Cancelled => "cancelled",
        })
    }
}

impl core::error::Error for Error {}
