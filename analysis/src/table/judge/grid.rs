//! Finds the names around a table's cells, were it a matrix.

use std::collections::HashSet;

use super::rows::{Row, Table, counts_up, values};
use super::{cells, words};
use crate::table::error::Result;
use crate::table::number::{self, Value, is_number, is_text};
use crate::table::{Holder, Options};

#[derive(Clone, Copy)]
pub struct Grid {
    /// How many rows stand above the cells. The last of them names the columns.
    pub top: usize,
    /// Whether the column `margin` names the rows.
    pub labels: bool,
    /// The first column that is read, since those before it may be empty or describe the rows.
    pub margin: usize,
    /// The first column of cells, and how many there are.
    pub first: usize,
    pub columns: usize,
    /// The header's cell for the first of them.
    pub first_name: usize,
    /// The one mark, such as x, that stands for an edge among empty cells.
    pub mark: Option<char>,
}

impl Grid {
    pub fn header<'s, 'a>(self, table: Table<'s, 'a>) -> Option<&'s Row<'a>> {
        table.rows.get(self.top.checked_sub(1)?)
    }

    /// The sampled rows of cells.
    pub fn cells<'s, 'a>(self, table: Table<'s, 'a>) -> &'s [Row<'a>] {
        &table.rows[self.top..]
    }

    /// A cell's text, with the mark as 1 and a blank among marks as 0.
    pub fn text<'r>(self, row: &'r Row, column: usize) -> &'r str {
        match (row.get(self.first + column), self.mark) {
            ("", Some(_)) => "0",
            (text, Some(mark)) if text.chars().map(|c| c.to_ascii_lowercase()).eq([mark]) => "1",
            (text, _) => text,
        }
    }
}

/// The table as a matrix, and the points by which that leads a list of edges.
pub fn find(table: Table, asked: bool, options: &Options) -> Result<Option<(Grid, f64)>> {
    let Some(first) = table.rows.first() else {
        return Ok(None);
    };
    let matched = table.header != Some(false) && names_match(table.rows);
    // A pivot by role has a column for each end.
    let is_crossed = table.holder == Some(Holder::Crossed)
        && words::ends_of_header(first).is_none_or(|ends| ends.contains(&0));
    let is_sure = asked || matched || is_crossed;
    // NetworkX writes a dictionary after the two nodes.
    if !is_sure && (words::ends_of_header(first).is_some() || first.get(2).starts_with('{')) {
        return Ok(None);
    }
    if !matched && let Some((grid, is_matched)) = described(table) {
        let points = if is_sure || is_matched {
            f64::INFINITY
        } else {
            cells::points(table, grid, options)
        };
        // Edges with many attributes have this shape too, so the cells must show something.
        if points > 0.0 {
            return Ok(Some((grid, points)));
        }
    }
    let mut grid = frame(table, matched)?;
    // Families or classes may stand above the columns' own names.
    let are_names =
        |row: &Row| row.get(grid.margin).is_empty() && row.texts().skip(grid.first).all(is_text);
    grid.top += usize::from(
        grid.top > 0 && grid.labels && table.rows.len() > 3 && are_names(&table.rows[1]),
    );
    let marks = |mark: &char| {
        let mut cells = grid
            .cells(table)
            .iter()
            .flat_map(|row| row.texts().skip(grid.first));
        cells.clone().next().is_some()
            && cells.all(|text| {
                text.chars()
                    .map(|c| c.to_ascii_lowercase())
                    .take(2)
                    .eq((!text.is_empty()).then_some(*mark))
            })
    };
    grid.mark = ['x', '+', '*', '✓']
        .into_iter()
        .find(marks)
        .filter(|_| grid.labels && grid.top > 0 && grid.columns > 2);
    let points = if is_sure {
        f64::INFINITY
    } else {
        cells::points(table, grid, options)
    };
    Ok(Some((grid, points)))
}

/// A matrix whose rows are described by several columns, such as a family and a species, and
/// whether its columns are named as its rows.
fn described(table: Table) -> Option<(Grid, bool)> {
    const MOST_COLUMNS: usize = 8;
    let [header, body @ ..] = table.rows else {
        return None;
    };
    let is_worded = |&column: &usize| {
        body.iter().filter(|row| is_text(row.get(column))).count() * 2 > body.len()
    };
    let width = header.width();
    let first = 1
        + (margin(table.rows) + 1..width.min(MOST_COLUMNS))
            .rev()
            .find(is_worded)?;
    if table.header == Some(false)
        || body.len() < 3
        || width < first + 3
        || (first..width).any(|column| is_worded(&column))
    {
        return None;
    }
    let names: HashSet<&str> = header.texts().skip(first).collect();
    let matches = |column| values(body, &[column]).intersection(&names).count();
    let has_totals = body[body.len() - 1].texts().any(words::is_total);
    let keys = (0..first)
        .filter(|&column| values(body, &[column]).len() + usize::from(has_totals) >= body.len());
    let margin = keys.max_by_key(|&column| (matches(column), is_worded(&column)))?;
    let is_matched = matches(margin) * 2 > body.len();
    let is_other_end = |column: usize| {
        column != margin
            && (words::are_paired(header, [column.min(margin), column.max(margin)])
                || !values(body, &[column]).is_disjoint(&values(body, &[margin])))
    };
    let grid = Grid {
        top: 1,
        labels: true,
        margin,
        first,
        columns: width - first,
        first_name: first,
        mark: None,
    };
    let is_named = names.iter().all(|name| is_text(name)) && !(0..first).any(is_other_end);
    (is_matched || is_named).then_some((grid, is_matched))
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
        top: usize::from(header),
        labels,
        margin,
        first: margin + usize::from(labels),
        mark: None,
        columns: width - usize::from(labels),
        first_name: margin + usize::from(named_corner),
    })
}

fn distinct<'t>(mut texts: impl Iterator<Item = &'t str>) -> bool {
    let mut seen = HashSet::new();
    texts.by_ref().take(1000).all(|text| seen.insert(text))
}
