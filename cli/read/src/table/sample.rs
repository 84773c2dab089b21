//! The first rows of a table, from which its layout is judged.

use lrgraphon_analysis::table::judge::Table;
pub use lrgraphon_analysis::table::judge::values;

use super::rows::{Row, Rows, SPACE};
use crate::error::{Fault, Result};
use crate::memory;
pub use crate::number::{is_number, is_text};

/// Rows that may be comments are sampled up to this many times as far as others.
const MARKED_FACTOR: usize = 100;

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
        while !Table::is_sampled(self.rows.len(), cells) {
            let mut row = Row::default();
            if !rows.next(&mut row)? {
                self.complete = true;
                break;
            }
            cells += row.cells.len();
            if row.marked && Table::is_sampled(self.marked.len() / MARKED_FACTOR, cells) {
                break;
            }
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

    pub fn as_table(&self) -> Table<'_, 'a> {
        Table {
            rows: &self.rows,
            complete: self.complete,
            source: &self.table,
            holder: None,
            header: None,
            commented: None,
            has_row_names: false,
            starts_with_ends: false,
            spaced: self.table.delimiter == SPACE,
        }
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
}
