//! Tells what separates a table's columns.

use std::cmp::Reverse;

use super::rows::{Cell, Row, Rows, SPACE};
use super::sample::{Sample, is_number, values};
use super::words;
use crate::error::{Result, refuse};

/// The marks that names are least likely to hold come first.
const MARKS: [u8; 4] = *b"\t;,|";

struct Trial<'a> {
    delimiter: u8,
    rows: Vec<Row<'a>>,
    /// Whether the rows end early, at a quote that this delimiter leaves open.
    is_broken: bool,
}

pub fn choose(rows: &Rows) -> Result<u8> {
    let mut trials = Vec::from(MARKS.map(|mark| Trial::new(rows, mark)));
    let spaced = Trial::new(rows, SPACE);
    if let Some(trial) = trials.iter().find(|trial| trial.has_header()) {
        return Ok(trial.delimiter);
    }
    trials.retain(|trial| trial.splits_most_rows() && !spaced.explains(trial.delimiter, rows.text));
    let rivals: Vec<u8> = trials.iter().map(|trial| trial.delimiter).collect();
    let merit = |trial: &Trial| {
        (
            trial.is_clean(&rivals),
            trial.names_recur(),
            trial.split_rows().count(),
        )
    };
    let Some(best) = trials.iter().min_by_key(|trial| Reverse(merit(trial))) else {
        return Ok(SPACE);
    };
    if let (false, false, _) = merit(best) {
        refuse!(
            at best.rows[0].offset,
            "the columns may be separated by {:?} or by {:?}; --delimiter says which",
            rivals[0] as char,
            rivals[1] as char
        );
    }
    Ok(best.delimiter)
}

impl<'a> Trial<'a> {
    fn new(rows: &Rows<'a>, delimiter: u8) -> Self {
        let (sample, fault) = Sample::take_until_fault(rows.split_at(delimiter));
        let all_marked = sample.rows.is_empty();
        Self {
            delimiter,
            is_broken: fault.is_some(),
            rows: if all_marked {
                sample.marked
            } else {
                sample.rows
            },
        }
    }

    fn split_rows(&self) -> impl Iterator<Item = &Row<'a>> {
        let cuts_quotes = |cell: &Cell| {
            let opens = cell.text.starts_with('"') || cell.text.contains(" \"");
            !cell.quoted && opens && cell.text.matches('"').count() % 2 == 1
        };
        self.rows
            .iter()
            .filter(move |row| row.cells.len() > 1 && !row.cells.iter().any(cuts_quotes))
    }

    /// A header settles it even in a short table under a long title.
    fn has_header(&self) -> bool {
        let header = self
            .rows
            .iter()
            .take(super::title::MOST_ROWS)
            .position(|row| words::named_ends(row).is_some());
        header.is_some_and(|header| {
            self.rows
                .get(header + 1)
                .is_none_or(|next| next.cells.len() > 1)
        })
    }

    fn splits_most_rows(&self) -> bool {
        // A mark that only ends the rows separates nothing.
        self.split_rows().count() * 2 > self.rows.len()
            && self.split_rows().any(|row| row.width() > 1)
    }

    /// Whether the rows are better read as split at spaces, with `mark` inside a later cell:
    /// `1 2 0,5`, `a b {'x': 1, 'y': 2}`, or a mixture of spaces and tabs.
    fn explains(&self, mark: u8, text: &str) -> bool {
        if self.is_broken && self.rows.len() < 2 {
            return false;
        }
        let mark = mark as char;
        let line = |row: &Row| text[row.offset..].lines().next().unwrap_or("").trim_end();
        let numbered = |row: &Row| is_number(row.get(0)) && is_number(row.get(1));
        if mark == '\t' {
            let spaced = |row: &Row| {
                line(row)
                    .split('\t')
                    .next()
                    .is_some_and(|cell| cell.trim().contains(' '))
            };
            let body = &self.rows[self.rows.len().min(1)..];
            return body.iter().all(numbered)
                && self.rows.iter().any(|row| numbered(row) && spaced(row));
        }
        self.rows
            .iter()
            .filter(|row| line(row).contains(mark))
            .all(|row| {
                let in_ends = row.get(0).contains(mark) || row.get(1).contains(mark);
                let all_numbers = row.cells.len() > 2 && row.texts().skip(1).all(is_number);
                all_numbers
                    || (!in_ends
                        && (numbered(row) || is_number(row.get(2)) || row.get(2).starts_with('{')))
            })
    }

    /// Whether the first two cells are mostly free of the other marks, but as prose uses them.
    fn is_clean(&self, rivals: &[u8]) -> bool {
        let holds_rival = |text: &str| {
            let rival =
                |pair: &[u8]| rivals.contains(&pair[0]) && (pair[1] != b' ' || pair[0] == b'\t');
            !is_number(text) && text.as_bytes().windows(2).any(rival)
        };
        let soiled = |row: &&Row| {
            row.cells
                .iter()
                .take(2)
                .any(|cell| !cell.quoted && holds_rival(&cell.text))
        };
        rivals.len() == 1 || self.split_rows().filter(soiled).count() * 2 < self.rows.len()
    }

    fn names_recur(&self) -> bool {
        !values(&self.rows, &[0]).is_disjoint(&values(&self.rows, &[1]))
    }
}
