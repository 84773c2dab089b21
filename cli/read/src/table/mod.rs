//! Delimited text: edge lists, adjacency matrices and adjacency lists.
//!
//! A table says nothing about itself, so its layout is judged from a sample of its first rows:
//! the delimiter, the comments, a title, then whether it is a matrix, then the header and columns.

mod columns;
mod commented;
mod comments;
mod delimiter;
mod doubts;
mod edges;
mod header;
mod kinship;
mod labels;
mod lists;
mod matrix;
mod node_table;
mod paired;
mod quick;
mod quotes;
mod removals;
mod rewrite;
mod rows;
mod sample;
mod shape;
mod title;
mod weights;
mod words;

use crate::draft::{Draft, nodes};
use crate::error::Result;
use crate::lines::next_line;
use crate::source::Source;
use crate::{Format, Names, ReadOptions};
use comments::Preamble;
pub use node_table::{add_nodes, node_column};
use rows::{Cell, Row, Rows};
use sample::Sample;
pub use sample::is_text;

pub fn read(source: &Source, options: &ReadOptions, draft: &mut Draft) -> Result<(Format, Names)> {
    let text = &*source.text;
    match options.delimiter.as_deref() {
        Some(mark) if mark.len() == 1 => read_text(text, Some(mark.as_bytes()[0]), options, draft),
        Some(marks) => {
            let text = rewrite::with_unit_separators(text, marks)?;
            read_text(&text, Some(rewrite::UNIT), options, draft)
                .map_err(|fault| fault.on_line_of(&text))
        }
        None if source.is_sheet => read_text(text, Some(b','), options, draft),
        None => {
            let Some(rows) = rewrite::without_brackets(text)? else {
                return read_text(text, None, options, draft);
            };
            draft.note("the brackets around each row were taken off");
            let same_lines = rows.lines().count() <= text.lines().count();
            read_text(&rows, None, options, draft).map_err(|fault| match same_lines {
                true => fault.on_line_of(&rows),
                false => fault.unplaced(),
            })
        }
    }
}

/// Whether these cells are a header that names a source and a target.
pub fn names_ends(cells: &[&str]) -> bool {
    let cell = |&text| Cell {
        text: std::borrow::Cow::Borrowed(text),
        quoted: false,
    };
    let row = Row {
        cells: cells.iter().map(cell).collect(),
        ..Row::default()
    };
    words::named_ends(&row).is_some()
}

fn read_text(
    text: &str,
    delimiter: Option<u8>,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(Format, Names)> {
    let mut start = 0;
    for _ in 0..options.skip.unwrap_or(0).min(text.len()) {
        start = next_line(text, start);
    }
    let preamble = Preamble::read(text, start, options);
    let rows = Rows::new(text, preamble.start, options.comment.as_deref());
    let delimiter = match delimiter.or(preamble.delimiter) {
        Some(delimiter) => delimiter,
        None => delimiter::choose(&rows)?,
    };
    draft.decimal_comma = delimiter == b';';
    let rows = comments::settle(rows.split_at(delimiter), &preamble)?;
    let format = options.format.or(preamble.format());
    if format == Some(Format::AdjacencyList) {
        return Ok((Format::AdjacencyList, lists::read(rows, draft)?));
    }
    let mut sample = Sample::take(rows)?;
    if options.skip.is_none() && !preamble.konect {
        title::skip(&mut sample, draft)?;
    }
    let may_be_matrix = match format {
        Some(format) => format == Format::Matrix,
        None => options.columns.is_none(),
    };
    if may_be_matrix && let Some(frame) = shape::matrix_frame(&sample, draft)? {
        return Ok((Format::Matrix, matrix::read(&sample, frame, draft)?));
    }
    let layout = columns::layout(&mut sample, &preamble, draft)?;
    let names = edges::read(&sample, &layout, &preamble, draft)?;
    Ok((Format::EdgeList, names))
}
