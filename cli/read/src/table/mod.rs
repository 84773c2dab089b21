//! Delimited text: edge lists, adjacency matrices and adjacency lists.
//!
//! A table says nothing about itself, so its layout is judged from a sample of its first rows:
//! the delimiter, the comments, a title, then whether it is a matrix, then the header and columns.

mod commented;
mod comments;
mod delimiter;
mod edges;
mod node_table;
mod quick;
mod quotes;
mod removals;
mod rewrite;
mod rows;
mod sample;
mod title;

use crate::draft::{Draft, nodes};
use crate::error::Result;
use crate::lines::next_line;
use crate::source::Source;
use crate::{Format, Names, ReadOptions};
use comments::Preamble;
use lrgraphon_analysis::table::judge::{self, Reading, Table, header, weights, words};
pub use node_table::{add_nodes, node_column};
use rows::{Cell, Row, Rows};
use sample::Sample;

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
    let mut preamble = Preamble::read(text, start, options);
    let rows = Rows::new(text, preamble.start, options.comment.as_deref());
    let delimiter = match delimiter.or(preamble.delimiter) {
        Some(delimiter) => delimiter,
        None => delimiter::choose(&rows)?,
    };
    draft.decimal_comma = delimiter == b';';
    let rows = comments::settle(rows.split_at(delimiter), &preamble)?;
    let format = options.format.or(preamble.format());
    let mut sample = Sample::take(rows)?;
    if format == Some(Format::AdjacencyList) {
        comments::check_lists(&sample.table)?;
    } else if options.skip.is_none() && !preamble.konect {
        preamble.declared = title::skip(&mut sample, draft)?.or(preamble.declared);
    }
    let commented = commented::header(&sample, &preamble, draft.options)
        .filter(|_| options.header != Some(false));
    let table = Table {
        commented: commented.as_ref(),
        header: options.header,
        starts_with_ends: preamble.konect,
        ..sample.as_table()
    };
    let layout = match judge::judge(table, format, draft)? {
        Reading::Done(format, names) => return Ok((format, names)),
        Reading::Edges(layout) => layout,
    };
    if let (Some(_), Some(first)) = (&commented, sample.rows.first()) {
        sample.table.offset = first.offset;
    }
    sample.drop_rows(layout.above)?;
    let names = edges::read(
        &sample,
        &layout,
        &preamble,
        options.comment.is_some(),
        draft,
    )?;
    Ok((Format::EdgeList, names))
}
