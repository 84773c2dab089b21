//! A table as rows of text, whatever holds it.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::table::error::Result;
use crate::table::{Holder, number};

#[derive(Clone, Default)]
pub struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
}

#[derive(Clone, Default)]
pub struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    /// Where its source finds it again: at a byte of a file, or a row of a data frame.
    pub offset: usize,
    /// The row starts like `#word`, so it may be a comment or a name.
    pub marked: bool,
    /// An empty row comes before this one.
    pub after_gap: bool,
}

impl Row<'_> {
    /// A cell's text, which is empty past the end of the row.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The number of cells up to the last that is not empty.
    #[inline]
    pub fn width(&self) -> usize {
        let last = self.cells.iter().rposition(|cell| !cell.text.is_empty());
        last.map_or(0, |last| last + 1)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells[..self.width()].iter().map(|cell| &*cell.text)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.texts().filter(|text| !text.is_empty())
    }
}

/// All of a table's rows.
pub trait Source<'a> {
    /// Visits the rows from the one at `offset` on, until `visit` returns false.
    fn scan(&self, offset: usize, visit: &mut dyn FnMut(&Row<'a>) -> Result<bool>) -> Result<()>;

    /// Where a row of empty cells is, if the scan passes over one.
    fn blank_row(&self) -> Option<usize> {
        None
    }

    /// False if no cell from `offset` on is `text`, where that is quicker to tell than to scan.
    fn may_hold(&self, _offset: usize, _text: &str) -> bool {
        true
    }
}

impl<'a> Source<'a> for &[Row<'a>] {
    fn scan(&self, offset: usize, visit: &mut dyn FnMut(&Row<'a>) -> Result<bool>) -> Result<()> {
        let mut rows = self.iter().skip_while(|row| row.offset < offset);
        while let Some(row) = rows.next()
            && visit(row)?
        {}
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub struct Table<'s, 'a> {
    /// The first rows, from which the table is judged.
    pub rows: &'s [Row<'a>],
    /// Whether these are all.
    pub complete: bool,
    pub source: &'s dyn Source<'a>,
    /// `None` for a file.
    pub holder: Option<Holder>,
    /// Whether the first row names the columns, if that is known.
    pub header: Option<bool>,
    /// A comment above the rows that names the columns.
    pub commented: Option<&'s Row<'a>>,
    /// Whether the holder keeps the first column apart, as the names of the rows.
    pub has_row_names: bool,
    /// Whether the format puts an edge's ends in the first two columns.
    pub starts_with_ends: bool,
    /// Whether runs of spaces separate the cells, so that none can be empty.
    pub spaced: bool,
}

impl<'a> Table<'_, 'a> {
    /// Whether so many rows, of so many cells in all, are enough to judge by.
    pub fn is_sampled(rows: usize, cells: usize) -> bool {
        rows >= 1000 || (rows >= 6 && cells >= 200_000)
    }

    /// Without the first `count` rows.
    pub fn below(self, count: usize) -> Self {
        let rows = &self.rows[count.min(self.rows.len())..];
        Self { rows, ..self }
    }

    /// Visits all the rows, until `visit` returns false.
    pub fn scan(self, mut visit: impl FnMut(&Row<'a>) -> Result<bool>) -> Result<()> {
        let first = self.rows.first();
        first.map_or(Ok(()), |first| self.source.scan(first.offset, &mut visit))
    }
}

/// The distinct values in some columns.
pub fn values<'r>(rows: &'r [Row], columns: &[usize]) -> HashSet<&'r str> {
    let cells = rows
        .iter()
        .flat_map(|row| columns.iter().map(|&column| row.get(column)));
    cells.filter(|text| !text.is_empty()).collect()
}

/// Whether the texts are 0, 1, 2, ... or 1, 2, 3, ...
pub fn counts_up<'t>(texts: impl IntoIterator<Item = &'t str>) -> bool {
    let mut numbers = texts.into_iter().map(number::whole_number);
    match numbers.next() {
        Some(Some(first @ 0..=1)) => numbers
            .zip(first + 1..)
            .all(|(number, next)| number == Some(next)),
        _ => false,
    }
}
