//! Descriptions of the caller's buffers.

use super::Shape;
use crate::Error;

/// The values of a matrix. Any nonzero value is an edge; NaN and `i32::MIN` (R's NA) are missing.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Cells<'a> {
    /// Doubles.
    F64(&'a [f64]),
    /// Floats.
    F32(&'a [f32]),
    /// 64-bit integers.
    I64(&'a [i64]),
    /// 32-bit integers, or R's logicals.
    I32(&'a [i32]),
    /// Bytes or booleans.
    U8(&'a [u8]),
}

/// Evaluates an expression on the slice inside `Cells`, whatever its type.
macro_rules! with_cells {
    ($cells:expr, |$slice:ident| $body:expr) => {
        match $cells {
            $crate::Cells::F64($slice) => $body,
            $crate::Cells::F32($slice) => $body,
            $crate::Cells::I64($slice) => $body,
            $crate::Cells::I32($slice) => $body,
            $crate::Cells::U8($slice) => $body,
        }
    };
}
pub(super) use with_cells;

impl Cells<'_> {
    fn len(&self) -> usize {
        with_cells!(self, |cells| cells.len())
    }
}

/// Node numbers or offsets.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Indices<'a> {
    /// Signed 32-bit.
    I32(&'a [i32]),
    /// Unsigned 32-bit.
    U32(&'a [u32]),
    /// Signed 64-bit.
    I64(&'a [i64]),
}

impl Indices<'_> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::I32(indices) => indices.len(),
            Self::U32(indices) => indices.len(),
            Self::I64(indices) => indices.len(),
        }
    }

    /// The value at `position` counted from zero, or `None` if it is below `base`.
    #[inline(always)]
    pub(super) fn get(&self, position: usize, base: usize) -> Option<usize> {
        let value = match self {
            Self::I32(indices) => i64::from(indices[position]),
            Self::U32(indices) => i64::from(indices[position]),
            Self::I64(indices) => indices[position],
        };
        usize::try_from(value).ok()?.checked_sub(base)
    }
}

/// How an adjacency matrix lies in memory. One triangle is as good as both.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Layout<'a> {
    /// Cell (i, j) is `cells[origin + i * row_stride + j * column_stride]`.
    Dense {
        /// The values.
        cells: Cells<'a>,
        /// Where cell (0, 0) stands; zero unless a stride is negative.
        origin: usize,
        /// Cells from one row to the next.
        row_stride: isize,
        /// Cells from one column to the next.
        column_stride: isize,
    },
    /// CSR or CSC, sorted or not.
    Compressed {
        /// Where each row's entries start, and where the last one's end.
        offsets: Indices<'a>,
        /// The other end of each entry.
        indices: Indices<'a>,
        /// The value of each entry; without values every entry is an edge.
        values: Option<Cells<'a>>,
        /// 0 or 1: the first node's number, and the first entry's offset.
        base: usize,
        /// Whether the offsets run over columns.
        by_column: bool,
    },
    /// A list of edges.
    Edges {
        /// One end of each entry.
        from: Indices<'a>,
        /// The other end.
        to: Indices<'a>,
        /// The value of each entry; without values every entry is an edge.
        values: Option<Cells<'a>>,
        /// 0 or 1: the first node's number.
        base: usize,
    },
    /// Cell (i, j) is bit `i * row_stride + j`, counted from the lowest bit of the first word.
    Bits {
        /// The bits.
        words: &'a [u64],
        /// Bits from one row to the next.
        row_stride: usize,
    },
}

/// A graph in the caller's memory. [`Graph::new`](crate::Graph::new) validates it.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    pub(super) nodes: usize,
    /// The rows of a rectangular matrix, whose columns are the other nodes.
    pub(super) rows: Option<usize>,
    pub(super) layout: Layout<'a>,
    pub(super) missing_as_zero: bool,
}

impl<'a> View<'a> {
    /// A view of a graph on `nodes` nodes, which refuses missing values off the diagonal.
    pub fn new(nodes: usize, layout: Layout<'a>) -> Self {
        Self {
            nodes,
            rows: None,
            layout,
            missing_as_zero: false,
        }
    }

    /// A view of a matrix between two sides: row i is node i, and column j is node `rows` + j.
    /// In a list of edges, `from` numbers the rows and `to` the columns.
    pub fn rectangular(rows: usize, columns: usize, layout: Layout<'a>) -> Self {
        Self {
            rows: Some(rows),
            ..Self::new(rows.saturating_add(columns), layout)
        }
    }

    pub(crate) fn is_rectangular(&self) -> bool {
        self.rows.is_some()
    }

    /// The rows and the columns of the matrix.
    pub(super) fn dimensions(&self) -> [usize; 2] {
        (self.rows).map_or([self.nodes; 2], |rows| [rows, self.nodes - rows])
    }

    /// Whether the view has values of a type that can be missing.
    pub(crate) fn can_be_missing(&self) -> bool {
        let values = match self.layout {
            Layout::Dense { cells, .. } => Some(cells),
            Layout::Compressed { values, .. } | Layout::Edges { values, .. } => values,
            Layout::Bits { .. } => None,
        };
        matches!(values, Some(Cells::F64(_) | Cells::F32(_) | Cells::I32(_)))
    }

    /// Whether a missing value reads as no edge instead of being refused.
    pub fn missing_as_zero(self, missing_as_zero: bool) -> Self {
        Self {
            missing_as_zero,
            ..self
        }
    }

    /// The nodes, and the number of entries as a bound on the edges.
    pub fn shape(&self) -> Shape {
        let [rows, columns] = self.dimensions();
        let entries = match self.layout {
            Layout::Dense { .. } | Layout::Bits { .. } => rows.saturating_mul(columns).max(1),
            Layout::Compressed { indices, .. } => indices.len(),
            Layout::Edges { from, .. } => from.len(),
        };
        Shape::new(self.nodes, entries)
    }

    /// Checks that the buffers are long enough. Indices are checked as they are read.
    pub(crate) fn check_lengths(&self) -> Result<(), Error> {
        let [rows, columns] = self.dimensions();
        let [last_row, last_column] = [rows, columns].map(|len| len as i128 - 1);
        let covers = |values: Option<Cells>, entries| values.is_none_or(|v| v.len() >= entries);
        let long_enough = match self.layout {
            Layout::Compressed { base: 2.., .. } | Layout::Edges { base: 2.., .. } => {
                return Err(Error::InvalidArgument(c"the index base must be 0 or 1"));
            }
            Layout::Dense { .. } | Layout::Bits { .. } if rows.min(columns) == 0 => true,
            Layout::Dense {
                cells,
                origin,
                row_stride,
                column_stride,
            } => {
                let (down, across) = (
                    last_row * row_stride as i128,
                    last_column * column_stride as i128,
                );
                origin as i128 + down.min(0) + across.min(0) >= 0
                    && origin as i128 + down.max(0) + across.max(0) < cells.len() as i128
            }
            Layout::Bits { words, row_stride } => {
                let end = last_row * row_stride as i128 + last_column;
                usize::try_from(end).map_err(|_| Error::SizeOverflow)? / 64 < words.len()
            }
            Layout::Compressed {
                offsets,
                indices,
                values,
                by_column,
                ..
            } => {
                offsets.len() > [rows, columns][usize::from(by_column)]
                    && covers(values, indices.len())
            }
            Layout::Edges {
                from, to, values, ..
            } => from.len() == to.len() && covers(values, from.len()),
        };
        long_enough.then_some(()).ok_or(Error::ShortBuffer)
    }
}
