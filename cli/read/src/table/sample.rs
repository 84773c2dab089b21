//! The first rows of a table, from which its layout is judged.

use std::collections::HashSet;

use super::rows::{Row, Rows};
use crate::error::{Fault, Result};
pub use crate::number::{is_number, is_text};
use crate::{memory, number};

const ROWS: usize = 1000;
const CELLS: usize = 200_000;
/// However wide they are, this many rows are taken.
const FEWEST_ROWS: usize = 6;

pub struct Sample<'a> {
    /// The rows, but for those that may be comments.
    pub rows: Vec<Row<'a>>,
    pub marked: Vec<Row<'a>>,
    /// Whether the sample reaches the end of the table.
    pub complete: bool,
    /// Reads the table from its first row.
    pub table: Rows<'a>,
}

impl<'a> Sample<'a> {
    pub fn take(table: Rows<'a>) -> Result<Self> {
        let (sample, fault) = Self::take_until_fault(table);
        fault.map_or(Ok(sample), Err)
    }

    pub fn take_until_fault(table: Rows<'a>) -> (Self, Option<Fault>) {
        let mut sample = Self {
            rows: Vec::new(),
            marked: Vec::new(),
            complete: false,
            table,
        };
        let fault = sample.fill().err();
        (sample, fault)
    }

    fn fill(&mut self) -> Result<()> {
        let mut rows = self.table.clone();
        let mut cells = 0;
        while self.rows.len() < ROWS
            && (cells < CELLS || self.rows.len() + self.marked.len() < FEWEST_ROWS)
        {
            let mut row = Row::default();
            if !rows.next(&mut row)? {
                self.complete = true;
                break;
            }
            cells += row.cells.len();
            memory::push(
                if row.marked {
                    &mut self.marked
                } else {
                    &mut self.rows
                },
                row,
            )?;
        }
        Ok(())
    }

    /// Drops the first `count` rows from the sample and from the table.
    pub fn drop_rows(&mut self, count: usize) -> Result<()> {
        let Some(last) = count.checked_sub(1).and_then(|last| self.rows.get(last)) else {
            return Ok(());
        };
        self.table = self.table.from(last.offset);
        self.table.next(&mut Row::default())?;
        self.rows.drain(..count);
        Ok(())
    }

    /// Visits the table's rows from its `skipped + 1`-th until `visit` returns false.
    pub fn scan(&self, skipped: usize, mut visit: impl FnMut(&Row) -> Result<bool>) -> Result<()> {
        let Some(first) = self.rows.get(skipped) else {
            return Ok(());
        };
        let (mut rows, mut row) = (self.table.from(first.offset), Row::default());
        while rows.next(&mut row)? && (row.marked || visit(&row)?) {}
        Ok(())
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
