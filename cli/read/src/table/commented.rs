//! Tells whether the comment just above a table is its header, as in BioGRID and STRING.

use super::comments::Preamble;
use super::rows::{Marked, Row, SPACE};
use super::sample::{Sample, is_number, is_text};
use super::words;
use lrgraphon_analysis::table::Options;

/// The comment must have a word for each column, and show that these are no prose.
pub fn header<'a>(sample: &Sample<'a>, preamble: &Preamble, options: &Options) -> Option<Row<'a>> {
    let first = sample.rows.first()?;
    let above = sample
        .table
        .text
        .get(preamble.start..first.offset)?
        .trim_end();
    let line = above.rsplit('\n').next()?.trim_start();
    let inside = line
        .strip_prefix(['#', '%'])?
        .trim_start_matches(['#', '%']);
    let offset = preamble.start + above.len() - inside.len();
    let (mut rows, mut row) = (sample.table.from(offset), Row::default());
    rows.marked = Marked::Name;
    let read = rows.next(&mut row).unwrap_or(false) && row.offset == offset;
    let fits = row.width() == first.width() || row.cells.len() == first.cells.len();
    if !read || !fits || words::named_ends(first).is_some() {
        return None;
    }
    let spaced = rows.delimiter == SPACE;
    if let Some([source, target]) = words::named_ends(&row) {
        // A sentence may hold "from" and "to", but not side by side.
        return (source.abs_diff(target) == 1 || !spaced).then_some(row);
    }
    let flags = options.columns.iter().flatten().chain(&options.weight);
    let asked = (flags.map(|name| words::plain(name)))
        .any(|name| row.texts().any(|cell| words::plain(cell) == name));
    let paired = words::adjacent_pairs(&row).next().is_some();
    let weighted = row.texts().skip(2).any(words::is_weight);
    let glued = !spaced && !rows.text[offset..].starts_with(' ');
    let telling = options.header == Some(true)
        || row.texts().any(words::is_noun)
        || sample.rows.iter().all(|row| row.texts().any(is_number));
    let worded = row.width() > 1 && row.filled().all(is_text);
    (worded && (asked || paired || weighted || (glued && telling))).then_some(row)
}
