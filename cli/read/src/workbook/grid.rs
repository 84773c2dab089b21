//! A sheet's cells, and the CSV that a spreadsheet would save them as.

use std::borrow::Cow;
use std::ops::Range;

use calamine::{Data, Dimensions};

use crate::error::{Result, refuse};
use crate::{limits, memory};

pub struct Grid {
    /// The row, column and place in `text` of each filled cell.
    cells: Vec<([u32; 2], Range<usize>)>,
    text: String,
    /// The size of the workbook's file, which limits that of the text.
    packed: u64,
    /// The first formula, how many were saved without a result or as 0, and whether any was not.
    first_formula: Option<[u32; 2]>,
    blank_formulas: usize,
    is_computed: bool,
}

impl Grid {
    pub fn new(packed: u64) -> Self {
        Self {
            cells: Vec::new(),
            text: String::new(),
            packed,
            first_formula: None,
            blank_formulas: 0,
            is_computed: false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<()> {
        let start = self.text.len();
        memory::append(&mut self.text, &spelled(value))?;
        limits::check_unpacked(self.text.len() as u64, self.packed)?;
        if self.text.len() > start {
            memory::push(&mut self.cells, ([row, column], start..self.text.len()))?;
        }
        Ok(())
    }

    pub fn note_formula(&mut self, (row, column): (u32, u32), saved: &Data) {
        self.first_formula.get_or_insert([row, column]);
        match saved {
            Data::Empty | Data::Int(0) | Data::Float(0.0) => self.blank_formulas += 1,
            _ => self.is_computed = true,
        }
    }

    /// Where a formula is, if a library wrote them all without computing any.
    pub fn uncomputed(&self) -> Option<[u32; 2]> {
        (self.first_formula).filter(|_| self.blank_formulas > 1 && !self.is_computed)
    }

    /// A cell that is merged down a column stands in each of its rows. One that is merged across
    /// columns is a title or a heading, and stands once.
    pub fn fill_merged(&mut self, merged: &[Dimensions]) -> Result<()> {
        self.cells.sort_by_key(|(place, _)| *place);
        let (filled, last) = (
            self.cells.len(),
            self.cells.last().map_or(0, |(place, _)| place[0]),
        );
        let mut size = self.text.len() as u64;
        for &Dimensions { start, end } in merged.iter().filter(|cell| cell.start.1 == cell.end.1) {
            let Ok(top) =
                self.cells[..filled].binary_search_by_key(&start.into(), |(place, _)| *place)
            else {
                continue;
            };
            let text = self.cells[top].1.clone();
            for row in start.0..end.0.min(last) {
                size += (text.len() + size_of_val(&self.cells[top])) as u64;
                limits::check_unpacked(size, self.packed)?;
                memory::push(&mut self.cells, ([row + 1, start.1], text.clone()))?;
            }
        }
        Ok(())
    }

    /// Each row of the sheet is a line, so that an error's line is its row.
    pub fn into_csv(mut self) -> Result<String> {
        self.cells.sort_by_key(|(place, _)| *place);
        self.cells.dedup_by_key(|(place, _)| *place);
        let extent = |axis: usize| {
            let places = self.cells.iter().map(|(place, _)| place[axis]);
            places.max().map_or(0, |last| u64::from(last) + 1)
        };
        let (height, width) = (extent(0), extent(1));
        if height.saturating_mul(width) > limits::MAX_SHEET_CELLS {
            refuse!(
                "the sheet spans {height} rows and {width} columns, which is more than the limit of {} cells",
                limits::MAX_SHEET_CELLS
            );
        }
        let mut csv = String::new();
        let bytes: usize = self.cells.iter().map(|(_, text)| text.len()).sum();
        csv.try_reserve_exact(bytes + (height * width) as usize)?;
        let mut cells = self.cells.into_iter().peekable();
        for row in 0..height {
            for column in 0..width {
                let here = |(place, _): &([u32; 2], _)| place.map(u64::from) == [row, column];
                if let Some((_, range)) = cells.next_if(here) {
                    csv.push_str(&self.text[range]);
                }
                csv.push(if column + 1 < width { ',' } else { '\n' });
            }
        }
        Ok(csv)
    }
}

fn spelled(value: &Data) -> Cow<'_, str> {
    match value {
        Data::String(text) if text.contains([',', '"', '\n', '\r']) => {
            format!("\"{}\"", text.trim().replace('"', "\"\"")).into()
        }
        Data::String(text) => text.trim().into(),
        // As its serial number, a date would pass for a node or a weight.
        Data::DateTime(time) if time.is_datetime() => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            match (hour, minute, second) {
                (0, 0, 0) => date.into(),
                _ => format!("{date} {hour:02}:{minute:02}:{second:02}").into(),
            }
        }
        other => other.to_string().into(),
    }
}
