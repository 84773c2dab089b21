//! Tells a matrix from an edge list, and finds the names around a matrix's cells.

use std::collections::HashSet;

use super::rows::Row;
use super::sample::{Sample, counts_up, is_number, is_text, values};
use super::words;
use crate::Format;
use crate::draft::Draft;
use crate::error::{Result, refuse};
use crate::number::{self, Value};

/// No edge list without named columns has this many, all of numbers.
const WIDE: usize = 12;

#[derive(Clone, Copy)]
pub struct Frame {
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

enum Verdict {
    Matrix,
    EdgeList,
    Either,
}

/// The frame of the matrix, or `None` if the table is an edge list.
pub fn matrix_frame(sample: &Sample, draft: &Draft) -> Result<Option<Frame>> {
    let Some(first) = sample.rows.first() else {
        return Ok(None);
    };
    let asked = draft.options.format == Some(Format::Matrix);
    let matched = draft.options.header != Some(false) && names_match(&sample.rows);
    // NetworkX writes a dictionary after the two nodes.
    let listed = words::named_ends(first).is_some() || first.get(2).starts_with('{');
    if !asked && !matched && listed {
        return Ok(None);
    }
    let frame = frame(sample, matched, draft.options.header)?;
    if asked || matched {
        return Ok(Some(frame));
    }
    let block = Block {
        rows: &sample.rows[usize::from(frame.header)..],
        first: frame.margin + usize::from(frame.labels),
        columns: frame.columns,
    };
    match block.verdict(sample.complete, frame.labels, frame.header.then_some(first)) {
        Verdict::Matrix => Ok(Some(frame)),
        Verdict::EdgeList => Ok(None),
        Verdict::Either => refuse!(
            at first.offset,
            "this square table of numbers may be a matrix or an edge list; give --format matrix or --format edgelist"
        ),
    }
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

fn frame(sample: &Sample, matched: bool, header: Option<bool>) -> Result<Frame> {
    let (first, body) = (&sample.rows[0], &sample.rows[1..]);
    let margin = margin(&sample.rows);
    let body_width = body.iter().map(Row::width).max().unwrap_or(0);
    let width = body_width.max(first.width()) - margin;
    let short = first.width() + 1 == body_width && first.cells.len() < body[0].cells.len();
    let cornered =
        !body.is_empty() && first.get(margin).is_empty() && !body[0].get(margin).is_empty();
    let height = || -> Result<usize> {
        let mut count = 0;
        sample.scan(0, |_| {
            count += 1;
            Ok(count <= width + 1)
        })?;
        Ok(count)
    };
    let names = || first.texts().skip(margin);
    let worded = names().skip(1).filter(|name| is_text(name)).count() * 2 >= width.max(2) - 1;
    let header = match header {
        Some(header) => header,
        None if matched || worded => true,
        None if cornered => {
            may_be_names(&sample.rows, margin) && (width > 3 || counts_up(names().skip(1)))
        }
        None if short => counts_up(names()),
        None => width > 2 && counts_up(names()) && height()? == width + 1,
    };
    let cells = &sample.rows[usize::from(header)..];
    let column = || cells.iter().map(|row| row.get(margin));
    let labels = matched
        || (header && (cornered || short))
        || column().filter(|label| is_text(label)).count() * 2 > cells.len()
        || (width > 3
            && distinct(column())
            && column().all(|label| number::count(label).is_some())
            && (header && cells.len() > 3 && counts_up(column())
                || height()? + 1 == width + usize::from(header)));
    let named_corner = labels && !(header && short);
    Ok(Frame {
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

/// The sampled cells, without the names around them.
struct Block<'s, 'a> {
    rows: &'s [Row<'a>],
    first: usize,
    columns: usize,
}

impl Block<'_, '_> {
    fn text(&self, row: usize, column: usize) -> &str {
        self.rows[row].get(self.first + column)
    }

    /// A cell's number, with a missing one as zero.
    fn at(&self, row: usize, column: usize) -> f64 {
        match number::value(self.text(row, column)) {
            Value::Number(number) => number,
            Value::Missing => 0.0,
            Value::Text => f64::NAN,
        }
    }

    fn count_rows(&self, test: impl Fn(usize) -> bool) -> usize {
        (0..self.rows.len()).filter(|&row| test(row)).count()
    }

    fn verdict(&self, complete: bool, labelled: bool, header: Option<&Row>) -> Verdict {
        let (height, width) = (self.rows.len(), self.columns);
        let wordy = |column| self.count_rows(|row| is_text(self.text(row, column))) * 2 >= height;
        let spacer = width < 6 && self.count_rows(|row| self.text(row, 1).is_empty()) == height;
        if height < 2 || width < 2 || spacer || (0..2).any(wordy) {
            return Verdict::EdgeList;
        }
        if let Some(column) = (2..width.min(WIDE)).find(|&column| wordy(column)) {
            // Names in another column than the first, which the reader of cells will point out.
            let named = |row| {
                header
                    .is_some_and(|header| header.texts().any(|name| name == self.text(row, column)))
            };
            let zero = |row| (0..2).any(|column| self.at(row, column) == 0.0);
            let misplaced = self.count_rows(named) == height
                && values(self.rows, &[self.first + column]).len() == height
                && self.count_rows(zero) > 0;
            return if misplaced {
                Verdict::Matrix
            } else {
                Verdict::EdgeList
            };
        }
        let ragged =
            self.count_rows(|row| self.rows[row].cells.len() < self.first + width) * 2 > height;
        let triangular = height > 2
            && self.count_rows(|row| self.rows[row].width() == self.first + row + 1) == height;
        if width >= WIDE && (!ragged || triangular) {
            return Verdict::Matrix;
        }
        if complete && height == width && (!ragged || triangular) {
            return self.square_verdict();
        }
        // As an edge list, these rows would be a few edges over and over, or loops at node 0.
        let binary =
            self.count_rows(|row| (0..2).all(|column| matches!(self.at(row, column), 0.0 | 1.0)));
        let zeros = self.count_rows(|row| (0..2).all(|column| self.at(row, column) == 0.0));
        let fractions =
            self.count_rows(|row| (0..2).any(|column| self.at(row, column).fract() != 0.0));
        let holes = |column| self.count_rows(|row| self.at(row, column) == 0.0) > 0;
        let sparse = labelled
            && width > 2
            && is_text(self.rows[0].get(self.first - 1))
            && (0..width).all(holes);
        let repetitive =
            (binary == height && (height > 2 || width > 3)) || (zeros > 1 && zeros * 4 >= height);
        let enough = width + usize::from(labelled) > 2;
        if !ragged && enough && (repetitive || sparse || (fractions * 2 > height && width > 4)) {
            Verdict::Matrix
        } else {
            Verdict::EdgeList
        }
    }

    fn square_verdict(&self) -> Verdict {
        let size = self.columns;
        let cells = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        let binary = cells().all(|(row, column)| matches!(self.at(row, column), 0.0 | 1.0));
        let symmetric = cells().all(|(row, column)| self.at(row, column) == self.at(column, row));
        let hollow = (0..size).all(|node| self.at(node, node) == 0.0);
        let is_node = |row, column| {
            number::whole_number(self.text(row, column)).is_some()
                || number::count(self.text(row, column)).is_some()
        };
        let all_nodes = (0..size).all(|row| is_node(row, 0) && is_node(row, 1));
        let has_loop = (0..size).any(|row| self.at(row, 0) == self.at(row, 1));
        let has_zero = cells().any(|(row, column)| column > 1 && self.at(row, column) == 0.0);
        match size {
            2 if symmetric && (binary || hollow) => Verdict::Matrix,
            2 => Verdict::EdgeList,
            _ if binary || hollow || !all_nodes || (symmetric && (size > 3 || has_zero)) => {
                Verdict::Matrix
            }
            _ if size > 4 || symmetric || (has_loop && has_zero) => Verdict::Either,
            _ => Verdict::EdgeList,
        }
    }
}
