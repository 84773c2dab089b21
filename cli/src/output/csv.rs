//! Node names as CSV cells that a spreadsheet will not run as formulas.

use std::io::{self, Write};

use lrgraphon_read::needs_guard;

pub fn write_name(sink: &mut impl Write, name: &str) -> io::Result<()> {
    let guard = if needs_guard(name) { "'" } else { "" };
    // Readers guess at delimiters, comments and NA, so only the plainest names go bare.
    let plain = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-');
    if guard.is_empty() && !name.is_empty() && name != "NA" && name.chars().all(plain) {
        sink.write_all(name.as_bytes())
    } else {
        write!(sink, "\"{guard}{}\"", name.replace('"', "\"\""))
    }
}

/// Ends a row with these numbers, each in the shortest form that reads back exactly. NaN is
/// an empty cell.
pub fn end_row(sink: &mut impl Write, values: impl IntoIterator<Item = f64>) -> io::Result<()> {
    for value in values {
        sink.write_all(b",")?;
        if !value.is_nan() {
            serde_json::to_writer(&mut *sink, &value)?;
        }
    }
    sink.write_all(b"\n")
}

/// The first two cells of a row of an edge list.
pub fn write_pair(sink: &mut impl Write, source: &str, target: &str) -> io::Result<()> {
    write_name(sink, source)?;
    sink.write_all(b",")?;
    write_name(sink, target)
}
