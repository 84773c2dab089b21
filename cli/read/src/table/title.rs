//! Finds the lines above a table that are no part of it.

use std::collections::HashSet;

use super::comments::Declared;
use super::rows::{Row, SPACE};
use super::sample::{Sample, is_number, is_text, values};
use super::words;
use crate::draft::Draft;
use crate::error::{Result, counted, quoted};
use crate::number;

pub const MOST_ROWS: usize = 30;

/// Returns the sizes, if the title is a line for the nodes and one for the edges.
pub fn skip(sample: &mut Sample, draft: &mut Draft) -> Result<Option<Declared>> {
    let rows = &sample.rows;
    let spaced = sample.table.delimiter == SPACE;
    let named = (draft.options.header != Some(false))
        .then(|| above_header(rows, spaced))
        .flatten();
    let count = named.unwrap_or_else(|| above_numbers(rows).max(unlike_the_rest(rows)));
    let size = |row: &Row| number::count(row.get(0)).filter(|_| row.width() == 1);
    if let [first, second, _, ..] = &rows[..]
        && let (2, Some(nodes), Some(edges)) = (count, size(first), size(second))
    {
        let declared = Declared {
            edges: Some(edges),
            nodes: [nodes; 2],
            offset: first.offset,
        };
        draft.note(format!(
            "the first two lines were read as the size: {nodes} nodes and {edges} edges"
        ));
        return sample.drop_rows(count).map(|()| Some(declared));
    }
    if count > 0 {
        let first = sample.table.text[rows[0].offset..]
            .lines()
            .next()
            .unwrap_or("");
        draft.note(format!(
            "{} above the table skipped as a title, from {}; --skip sets how many",
            counted(count, "line"),
            quoted(first.trim())
        ));
    }
    sample.drop_rows(count).map(|()| None)
}

fn above_header(rows: &[Row], spaced: bool) -> Option<usize> {
    let width = rows.last()?.width();
    // Split at spaces, a sentence may well hold "from" and "to".
    let fits = |row: &Row| !spaced || row.width() == width || row.width() + 1 == width;
    let header = rows
        .iter()
        .take(MOST_ROWS)
        .position(|row| fits(row) && words::named_ends(row).is_some())?;
    // Rows above that share their nodes with those below are edges.
    let below = values(&rows[header + 1..], &[0, 1]);
    let is_edge = |row: &Row| {
        row.width() == width && below.contains(row.get(0)) && below.contains(row.get(1))
    };
    (!rows[..header].iter().any(is_edge)).then_some(header)
}

/// The first cell, split at every delimiter.
fn pieces<'r>(row: &'r Row) -> impl Iterator<Item = &'r str> {
    row.get(0)
        .split([' ', '\t', ',', ';'])
        .filter(|piece| !piece.is_empty())
}

/// Rows of words above a table of numbers, but for the last if it may be the header.
fn above_numbers(rows: &[Row]) -> usize {
    let numbered = |row: &Row| is_number(row.get(0)) && is_number(row.get(1));
    let count = rows
        .iter()
        .rposition(|row| !numbered(row))
        .map_or(0, |last| last + 1);
    if count == 0 || count > MOST_ROWS || count == rows.len() {
        return 0;
    }
    let (above, width) = (&rows[..count], rows[count].width());
    let gap = rows[..=count]
        .iter()
        .rposition(|row| row.after_gap)
        .unwrap_or(0);
    let wordy = |(at, row): (usize, &Row)| {
        let slip = pieces(row).take(2).filter(|piece| is_number(piece)).count() == 2;
        !slip
            && row.filled().any(is_text)
            && (at < gap || row.width() != width || !row.filled().any(is_number))
    };
    let mut seen = HashSet::new();
    let mut own_words = above.iter().flat_map(|row| {
        row.texts()
            .take(2)
            .filter(|text| is_text(text))
            .collect::<HashSet<_>>()
    });
    if !above.iter().enumerate().all(wordy) || !own_words.all(|word| seen.insert(word)) {
        return 0;
    }
    let last = &above[count - 1];
    let may_be_header = last.filled().count() > 1
        && [width, width - 1, rows[count].cells.len()].contains(&last.width());
    count - usize::from(may_be_header)
}

/// Leading rows of one cell, or of another width than all the rest.
fn unlike_the_rest(rows: &[Row]) -> usize {
    let Some(width) = rows
        .last()
        .filter(|last| last.filled().count() > 1)
        .map(|last| last.cells.len())
    else {
        return 0;
    };
    let table_start = rows
        .iter()
        .rposition(|row| row.cells.len() != width)
        .map_or(0, |odd| odd + 1);
    let gap = rows
        .iter()
        .take(MOST_ROWS)
        .rposition(|row| row.after_gap)
        .unwrap_or(0);
    let is_title = |&(at, row): &(usize, &Row)| {
        let below = values(&rows[at + 1..], &[0, 1]);
        // An edge with another delimiter than the rest is a slip, not a title.
        let slip =
            pieces(row).count() <= width && pieces(row).take(2).any(|piece| below.contains(piece));
        let linked = slip || row.texts().take(2).any(|text| below.contains(text));
        match row.filled().count() {
            // A lone number on top is a count of nodes or edges.
            1 => !linked || (at == 0 && row.cells.len() == 1 && is_number(row.get(0))),
            _ => {
                let odd = row.width() > width || row.width() + 1 < width || at + 1 < table_start;
                let set_apart = at < gap && table_start <= gap + 1;
                let worded = is_text(row.get(0)) && (set_apart || row.texts().skip(1).any(is_text));
                at < table_start
                    && table_start * 2 <= rows.len() + 2
                    && worded
                    && !linked
                    && (odd || set_apart)
            }
        }
    };
    rows.iter()
        .enumerate()
        .take(MOST_ROWS.min(rows.len() - 1))
        .take_while(is_title)
        .count()
}
