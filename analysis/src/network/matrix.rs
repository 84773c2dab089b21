//! A matrix in the caller's buffers.

use lrgraphon_core::{Cells, Error as Core, Indices, Layout, View};

#[derive(Clone, Copy, Debug)]
pub struct Matrix<'a> {
    pub rows: usize,
    pub columns: usize,
    pub layout: Layout<'a>,
}

impl<'a> Matrix<'a> {
    /// Edges among `nodes` nodes, which count from 0.
    pub fn of_edges(nodes: usize, from: &'a [u32], to: &'a [u32]) -> Self {
        Self {
            rows: nodes,
            columns: nodes,
            layout: Layout::Edges {
                from: Indices::U32(from),
                to: Indices::U32(to),
                values: None,
                base: 0,
            },
        }
    }

    /// With `two_sided`, the columns are the nodes after the rows.
    pub(crate) fn view(&self, two_sided: bool) -> View<'a> {
        match two_sided {
            true => View::rectangular(self.rows, self.columns, self.layout),
            false => View::new(self.rows, self.layout),
        }
    }

    pub(crate) fn is_dense(&self) -> bool {
        matches!(self.layout, Layout::Dense { .. } | Layout::Bits { .. })
    }

    /// A cell of a dense matrix.
    pub(crate) fn cell(&self, row: usize, column: usize) -> f64 {
        match self.layout {
            Layout::Dense {
                cells,
                origin,
                row_stride,
                column_stride,
            } => {
                let shift = row as isize * row_stride + column as isize * column_stride;
                value(Some(cells), origin.wrapping_add_signed(shift))
            }
            Layout::Bits { words, row_stride } => {
                let bit = row * row_stride + column;
                (words[bit / 64] >> (bit % 64) & 1) as f64
            }
            _ => f64::NAN,
        }
    }

    /// Visits the row, the column and the value of each cell that is not 0. Missing is NaN.
    pub(crate) fn for_each(&self, mut visit: impl FnMut(usize, usize, f64)) -> Result<(), Core> {
        let mut visit = |row, column, value: f64| {
            if value != 0.0 {
                visit(row, column, value);
            }
        };
        let below = |indices, position, base, limit| {
            let found = index(indices, position, base).filter(|&found| found < limit);
            found.ok_or(Core::IndexOutOfRange { position })
        };
        match self.layout {
            Layout::Edges {
                from,
                to,
                values,
                base,
            } => {
                for at in 0..self.view(false).shape().edges {
                    let row = below(from, at, base, self.rows)?;
                    visit(row, below(to, at, base, self.columns)?, value(values, at));
                }
            }
            Layout::Compressed {
                offsets,
                indices,
                values,
                base,
                by_column,
            } => {
                let shape = [self.rows, self.columns];
                let offset = |position| {
                    index(offsets, position, base).ok_or(Core::DecreasingOffsets { position })
                };
                for line in 0..shape[usize::from(by_column)] {
                    let (start, end, position) = (offset(line)?, offset(line + 1)?, line + 1);
                    if end < start {
                        return Err(Core::DecreasingOffsets { position });
                    }
                    for at in start..end {
                        let other = below(indices, at, base, shape[usize::from(!by_column)])?;
                        let (row, column) = if by_column {
                            (other, line)
                        } else {
                            (line, other)
                        };
                        visit(row, column, value(values, at));
                    }
                }
            }
            _ => {
                for row in 0..self.rows {
                    (0..self.columns).for_each(|column| visit(row, column, self.cell(row, column)));
                }
            }
        }
        Ok(())
    }
}

fn index(indices: Indices, at: usize, base: usize) -> Option<usize> {
    let value = match indices {
        Indices::I32(items) => i64::from(*items.get(at)?),
        Indices::U32(items) => i64::from(*items.get(at)?),
        Indices::I64(items) => *items.get(at)?,
        _ => return None,
    };
    usize::try_from(value).ok()?.checked_sub(base)
}

fn value(cells: Option<Cells>, at: usize) -> f64 {
    match cells {
        None => 1.0,
        Some(Cells::F64(cells)) => cells[at],
        Some(Cells::F32(cells)) => cells[at].into(),
        Some(Cells::I64(cells)) => cells[at] as f64,
        Some(Cells::I32(cells)) if cells[at] != i32::MIN => cells[at].into(),
        Some(Cells::U8(cells)) => cells[at].into(),
        _ => f64::NAN,
    }
}
