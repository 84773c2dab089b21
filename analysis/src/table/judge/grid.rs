//! Finds the names around a table's cells, were it a matrix.

use std::collections::HashSet;

use super::rows::{Row, Table, counts_up, values};
use super::{cells, words};
use crate::table::error::Result;
use crate::table::number::{self, Value, is_number, is_text};
use crate::table::{Holder, Options};

#[derive(Clone, Copy)]
pub struct Grid {
    /// The first row names the columns.
    pub header: bool,
    /// The first column names the rows.
    pub labels: bool,
    /// The first column of all, since a spreadsheet may leave some empty.
    pub margin: usize,
    /// The number of columns of cells.
    pub columns: usize,
    /// The header's cell for the first of them.
    pub first_name: usize,
}

impl Grid {
    /// The sampled rows of cells.
    pub fn cells<'s, 'a>(self, table: Table<'s, 'a>) -> &'s [Row<'a>] {
        &table.rows[usize::from(self.header)..]
    }

    /// The first column of cells.
    pub fn first(self) -> usize {
        self.margin + usize::from(self.labels)
    }
}

/// The table as a matrix, and the points by which that leads a list of edges.
pub fn find(table: Table, asked: bool, options: &Options) -> Result<Option<(Grid, f64)>> {
    let Some(first) = table.rows.first() else {
        return Ok(None);
    };
    let matched = table.header != Some(false) && names_match(table.rows);
    let is_sure = asked || matched || table.holder == Some(Holder::Crossed);
    // NetworkX writes a dictionary after the two nodes.
    if !is_sure && (words::ends_of_header(first).is_some() || first.get(2).starts_with('{')) {
        return Ok(None);
    }
    let grid = frame(table, matched)?;
    let points = if is_sure {
        f64::INFINITY
    } else {
        cells::points(table, grid, options)
    };
    Ok(Some((grid, points)))
}

/// Whether the first row and the first column hold mostly the same names, around numbers.
fn names_match(rows: &[Row]) -> bool {
    let [first, body @ ..] = rows else {
        return false;
    };
    let margin = margin(rows);
    let labels = values(body, &[margin]);
    let matches = first
        .texts()
        .filter(|name| labels.contains(name))
        .take(body.len())
        .collect::<HashSet<_>>()
        .len();
    let width = body.iter().map(Row::width).max().unwrap_or(0);
    let wordy = body
        .iter()
        .filter(|row| is_text(row.get(margin + 1)))
        .count();
    // A first row that is all numbers, with one in the corner too, is a row of cells or an edge.
    let headed =
        (!is_number(first.get(margin)) || first.width() < width) && may_be_names(rows, margin);
    let cornered = first.get(margin).is_empty();
    let enough = matches >= 2 || (matches == 1 && cornered && first.width() == margin + 2);
    // pandas numbers both the rows and the columns of a list of edges that has no names.
    let numbered = first.width() <= margin + 4
        && body.len() + margin + 1 != width.max(first.width())
        && is_number(first.get(margin + 1));
    headed
        && enough
        && !numbered
        && matches.min(labels.len()) * 2 > body.len()
        && wordy * 2 <= body.len()
}

/// Whether the first row may hold names. A symmetric matrix without names also has the same
/// numbers along its top and its side, and its corner may be missing with the whole diagonal.
fn may_be_names(rows: &[Row], margin: usize) -> bool {
    let names = || rows[0].texts().skip(margin + 1);
    if names().any(is_text)
        || rows[0]
            .cells
            .iter()
            .all(|cell| cell.quoted || cell.text.is_empty())
            && !rows
                .iter()
                .all(|row| row.cells.iter().all(|cell| cell.quoted))
    {
        return true;
    }
    let corner = rows[0].get(margin);
    let blank_diagonal = rows
        .iter()
        .enumerate()
        .all(|(at, row)| row.get(margin + at).is_empty());
    let binary = rows[1..].iter().all(|row| {
        row.texts()
            .skip(margin + 1)
            .all(|cell| matches!(cell, "" | "0" | "1"))
    });
    let told_apart = !blank_diagonal || (names().count() > 2 && (binary || counts_up(names())));
    let marks_diagonal = || {
        rows.iter()
            .enumerate()
            .all(|(at, row)| row.get(margin + at) == corner)
    };
    let missing = !corner.is_empty()
        && (number::value(corner) == Value::Missing || (is_text(corner) && marks_diagonal()));
    !missing
        && told_apart
        && distinct(names())
        && names().all(|name| number::count(name).is_some() || number::whole_number(name).is_some())
}

/// How many columns at the left are empty in every row.
pub fn margin(rows: &[Row]) -> usize {
    let indent = |row: &Row| row.texts().take_while(|text| text.is_empty()).count();
    rows.iter().map(indent).min().unwrap_or(0)
}

fn frame(table: Table, matched: bool) -> Result<Grid> {
    let (first, body) = (&table.rows[0], &table.rows[1..]);
    let margin = margin(table.rows);
    let body_width = body.iter().map(Row::width).max().unwrap_or(0);
    let width = body_width.max(first.width()) - margin;
    let short = first.width() + 1 == body_width && first.cells.len() < body[0].cells.len();
    let cornered =
        !body.is_empty() && first.get(margin).is_empty() && !body[0].get(margin).is_empty();
    let height = || -> Result<usize> {
        let mut count = 0;
        table.scan(|_| {
            count += 1;
            Ok(count <= width + 1)
        })?;
        Ok(count)
    };
    let names = || first.texts().skip(margin);
    let worded = names().skip(1).filter(|name| is_text(name)).count() * 2 >= width.max(2) - 1;
    let header = match table.header {
        Some(header) => header,
        None if matched || worded => true,
        None if cornered => {
            may_be_names(table.rows, margin) && (width > 3 || counts_up(names().skip(1)))
        }
        None if short => counts_up(names()),
        None => width > 2 && counts_up(names()) && height()? == width + 1,
    };
    let cells = &table.rows[usize::from(header)..];
    let column = || cells.iter().map(|row| row.get(margin));
    let binary = |row: &Row| {
        row.texts()
            .skip(margin + 1)
            .all(|cell| cells::amount(cell).abs() <= 1.0)
    };
    let labels = matched
        || table.has_row_names
        || (header && words::is_corner(first, margin) && cells.len() > 2 && distinct(column()))
        || (header && (cornered || short))
        || column().filter(|label| is_text(label)).count() * 2 > cells.len()
        || (width > 3
            && distinct(column())
            && column().all(|label| number::count(label).is_some())
            && (header && cells.len() > 3 && (counts_up(column()) || cells.iter().all(binary))
                || height()? + 1 == width + usize::from(header)));
    let named_corner = labels && !(header && short);
    Ok(Grid {
        header,
        labels,
        margin,
        columns: width - usize::from(labels),
        first_name: margin + usize::from(named_corner),
    })
}

fn distinct<'t>(mut texts: impl Iterator<Item = &'t str>) -> bool {
    let mut seen = HashSet::new();
    texts.by_ref().take(1000).all(|text| seen.insert(text))
}
