//! The one validating walk over the entries of a view.

use super::view::with_cells;
use super::{Cells, Indices, Layout, View};
use crate::numeric::kernels::pack::Cell;
use crate::{Context, Error};

/// Entries between two looks at the progress callback.
pub(super) const POLL: usize = 1 << 18;

/// The cells that a walk visits.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Set,
    Missing,
}

/// What was changed to make the input a simple undirected graph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tidying {
    /// Entries from a node to itself, which were dropped.
    pub loops: u64,
    /// Entries that repeated an earlier one in the same direction, which were dropped.
    pub repeats: u64,
    /// Edges that were given in one direction only; the others were given in both.
    pub one_way: u64,
    /// Missing values that were read as zero.
    pub missing: u64,
    /// Entries whose pair was also marked as unobserved, which were dropped.
    pub hidden: u64,
}

/// Pairs of different nodes that can be walked more than once, in any order and with repeats.
pub(crate) trait Pairs {
    /// Visits every pair, and tells what was left out.
    fn walk(&self, ctx: &Context, visit: impl FnMut(usize, usize)) -> Result<Tidying, Error>;
}

impl Pairs for View<'_> {
    #[inline(always)]
    fn walk(&self, ctx: &Context, visit: impl FnMut(usize, usize)) -> Result<Tidying, Error> {
        self.for_each_cell(Wanted::Set, ctx, visit)
    }
}

impl<F: Fn(&Context, &mut dyn FnMut(usize, usize)) -> Result<Tidying, Error>> Pairs for F {
    fn walk(&self, ctx: &Context, mut visit: impl FnMut(usize, usize)) -> Result<Tidying, Error> {
        self(ctx, &mut visit)
    }
}

impl View<'_> {
    /// Calls `visit` with the nodes of the row and the column of each wanted cell off the diagonal,
    /// in the order of storage, and counts loops and missing values. The lengths must be checked.
    #[inline(always)]
    pub(crate) fn for_each_cell(
        &self,
        wanted: Wanted,
        ctx: &Context,
        visit: impl FnMut(usize, usize),
    ) -> Result<Tidying, Error> {
        let mut walk = Walk {
            view: self,
            wanted,
            ctx,
            visit,
            entries: self.shape().edges,
            tidying: Tidying::default(),
        };
        let [rows, columns] = self.dimensions();
        // The lines that the storage runs along, and how to tell a row and a column from them.
        let lines = |by_column| {
            if by_column {
                (columns, rows)
            } else {
                (rows, columns)
            }
        };
        let cell = |by_column, line, at| if by_column { (at, line) } else { (line, at) };
        match self.layout {
            Layout::Compressed {
                offsets,
                indices,
                values,
                base,
                by_column,
            } => {
                let (lines, len) = lines(by_column);
                check_offsets(offsets, lines, base, indices.len())?;
                let offset = |line| offsets.get(line, base).unwrap_or(0);
                for line in 0..lines {
                    for position in offset(line)..offset(line + 1) {
                        let at = index(indices, position, base, len)?;
                        walk.step(position, read(values, position), cell(by_column, line, at))?;
                    }
                }
            }
            Layout::Edges {
                from,
                to,
                values,
                base,
            } => {
                for position in 0..from.len() {
                    let row = index(from, position, base, rows)?;
                    let column = index(to, position, base, columns)?;
                    walk.step(position, read(values, position), (row, column))?;
                }
            }
            Layout::Dense {
                cells,
                origin,
                row_stride,
                column_stride,
            } => {
                let by_column = row_stride.unsigned_abs() < column_stride.unsigned_abs();
                let (lines, len) = lines(by_column);
                for (line, at) in grid(lines, len) {
                    let (row, column) = cell(by_column, line, at);
                    let shift = row as isize * row_stride + column as isize * column_stride;
                    let value = read(Some(cells), origin.wrapping_add_signed(shift));
                    walk.step(
                        line.wrapping_mul(len).wrapping_add(at),
                        value,
                        (row, column),
                    )?;
                }
            }
            Layout::Bits { words, row_stride } => {
                for (row, column) in grid(rows, columns) {
                    let bit = row * row_stride + column;
                    let value = (words[bit / 64] >> (bit % 64) & 1 == 1).then_some(Wanted::Set);
                    walk.step(
                        row.wrapping_mul(columns).wrapping_add(column),
                        value,
                        (row, column),
                    )?;
                }
            }
        }
        Ok(walk.tidying)
    }
}

fn grid(lines: usize, len: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..lines).flat_map(move |line| (0..len).map(move |at| (line, at)))
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn index(indices: Indices, position: usize, base: usize, len: usize) -> Result<usize, Error> {
    let index = indices.get(position, base).filter(|&index| index < len);
    index.ok_or(Error::IndexOutOfRange { position })
}

/// What a value is, unless it is zero.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn read(values: Option<Cells>, position: usize) -> Option<Wanted> {
    match values {
        Some(values) if !with_cells!(values, |cells| cells[position].is_set()) => {
            with_cells!(values, |cells| cells[position].is_missing()).then_some(Wanted::Missing)
        }
        _ => Some(Wanted::Set),
    }
}

pub(super) fn check_offsets(
    offsets: Indices,
    nodes: usize,
    base: usize,
    entries: usize,
) -> Result<(), Error> {
    let mut end = 0;
    for position in 0..=nodes {
        let next = offsets.get(position, base).filter(|&next| next >= end);
        end = next.ok_or(Error::DecreasingOffsets { position })?;
    }
    if offsets.get(0, base) != Some(0) {
        return Err(Error::InvalidArgument(
            c"the first offset must equal the index base",
        ));
    }
    (end <= entries).then_some(()).ok_or(Error::ShortBuffer)
}

struct Walk<'a, F> {
    view: &'a View<'a>,
    wanted: Wanted,
    ctx: &'a Context<'a>,
    visit: F,
    entries: usize,
    tidying: Tidying,
}

impl<F: FnMut(usize, usize)> Walk<'_, F> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn step(
        &mut self,
        done: usize,
        value: Option<Wanted>,
        (row, column): (usize, usize),
    ) -> Result<(), Error> {
        if done.is_multiple_of(POLL) {
            self.ctx.report(done as f64 / self.entries as f64)?;
        }
        let other = self.view.rows.unwrap_or(0) + column;
        match value {
            None => {}
            Some(value) if value == self.wanted && row != other => (self.visit)(row, other),
            Some(Wanted::Set) => self.tidying.loops += u64::from(row == other),
            Some(Wanted::Missing) if self.view.missing_as_zero || row == other => {
                self.tidying.missing += 1;
            }
            Some(Wanted::Missing) => return Err(Error::MissingValue { row, column }),
        }
        Ok(())
    }
}
