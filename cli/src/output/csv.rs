//! Node names as CSV cells that a spreadsheet will not run as formulas.

use std::io::{self, Write};

/// Whether a spreadsheet would compute `name`, or would once its leading apostrophes are gone.
/// Guarding the latter too keeps different names different.
pub fn needs_guard(name: &str) -> bool {
    let bare = name.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let negative_integer = bare.strip_prefix('-').is_some_and(is_digits);
    let formula = bare.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    formula && !negative_integer
        || name
            .trim_start_matches('\'')
            .starts_with(['\t', '\r', '\n'])
}

/// The name that `write_name` would have written as `cell`, if it guarded one.
pub fn unguarded(cell: &str) -> Option<&str> {
    cell.strip_prefix('\'').filter(|name| needs_guard(name))
}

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
