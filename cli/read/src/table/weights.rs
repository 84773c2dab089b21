//! Where an edge list keeps its weights.

use super::columns::Layout;
use super::rows::Row;
use super::words;
use crate::draft::{Draft, Zeros};
use crate::number;

/// The column that is named as the weight, else the one after the nodes unless there is a choice.
pub fn column(header: Option<&Row>, ends: [usize; 2]) -> Option<usize> {
    let next = ends[0].max(ends[1]) + 1;
    match header {
        Some(header) => {
            let free = |column: &usize| !ends.contains(column);
            let is_amount = |&column: &usize| is_named(header, column, ends);
            (words::weight_column(header).filter(free))
                .or((header.width() == next + 1).then_some(next))
                .or_else(|| (next..header.width()).find(is_amount))
                .or((header.width() <= next).then_some(next))
        }
        None => Some(next),
    }
}

/// Whether a column's name says that it holds the weights. Among other attributes, a count of
/// something is as likely to be one of them.
pub fn is_named(header: &Row, column: usize, ends: [usize; 2]) -> bool {
    let is_rival = |(other, name)| {
        other != column
            && !ends.contains(&other)
            && !words::is_context(name)
            && !words::is_corner(name)
    };
    let name = header.get(column);
    words::is_weight(name) || (words::is_count(name) && !header.texts().enumerate().any(is_rival))
}

/// What a 0 among the weights means, where no flag has said.
pub fn zeros(layout: &Layout, rows: &[Row]) -> Zeros {
    let Some(column) = layout.weight else {
        return Zeros::Kept;
    };
    let name = layout
        .header
        .as_ref()
        .map_or("", |header| header.get(column));
    let is_weight =
        layout.named_weight().is_some() || rows.iter().any(|row| row.get(column).starts_with('{'));
    let doubt = match is_weight {
        true if is_signed_scale(rows, column) => {
            "it may be a value like any other among signed weights; if it means no edge"
        }
        true => return Zeros::Dropped,
        false if words::is_context(name) => return Zeros::Kept,
        false => "the column may hold times or labels; if it holds weights",
    };
    Zeros::Doubted(format!(
        "with 0 in the column {} kept, since {doubt}, --weight {} drops them",
        layout.name(column),
        column + 1
    ))
}

/// Logarithms and scores pass through 0 now and then. A table that lists absent edges has many.
fn is_signed_scale(rows: &[Row], column: usize) -> bool {
    /// Rare is less than one in this many.
    const RARE: usize = 10;
    let weights = || {
        rows.iter()
            .filter_map(|row| number::decimal(row.get(column)))
    };
    weights().any(|weight| weight < 0.0)
        && weights().filter(|&weight| weight == 0.0).count() * RARE < rows.len()
}

/// The weight in a column, or in the dictionary that NetworkX writes from there on.
pub fn read<'r>(row: &'r Row, column: usize, draft: &Draft) -> Option<&'r str> {
    let text = &*row.cells.get(column)?.text;
    if !text.starts_with('{') {
        return Some(text);
    }
    let mut words = row
        .texts()
        .skip(column)
        .flat_map(str::split_ascii_whitespace);
    words.find(|word| {
        word.ends_with(':') && draft.is_weight(word.trim_matches(['{', '\'', '"', ':']))
    })?;
    let value = words.next()?.trim_end_matches([',', '}', ')']);
    // NumPy's numbers print as np.float64(0.5).
    value.rsplit('(').next()
}
