//! Turns tables that `Rows` cannot split into ones that it can.

use crate::error::Result;
use crate::memory;

/// ASCII's unit separator, which stands in for a delimiter of several bytes.
pub const UNIT: u8 = 0x1f;

/// Replaces each `delimiter` outside quotes by `UNIT`.
pub fn with_unit_separators(text: &str, delimiter: &str) -> Result<String> {
    let mut plain = String::new();
    plain.try_reserve_exact(text.len())?;
    let (mut rest, mut cell_starts) = (text, true);
    while let Some(c) = rest.chars().next() {
        if let Some(after) = rest.strip_prefix(delimiter) {
            plain.push(UNIT as char);
            (rest, cell_starts) = (after, true);
            continue;
        }
        let closing = (c == '"' && cell_starts).then(|| rest[1..].find(['"', '\n']));
        let closing = closing
            .flatten()
            .filter(|&end| rest[end + 1..].starts_with('"'));
        let (piece, after) = rest.split_at(closing.map_or(c.len_utf8(), |end| end + 2));
        plain.push_str(piece);
        // A doubled quote closes one piece and opens the next.
        cell_starts = c == '\n' || (cell_starts && (c == ' ' || closing.is_some()));
        rest = after;
    }
    Ok(plain)
}

/// Makes a row of each tuple, if the text is tuples as Python, Julia and JSON write them: one on
/// each line, or a list of them. Two on a line outside a list are the names of an edge's ends.
pub fn without_brackets(text: &str) -> Result<Option<String>> {
    let opens = |text: &str| text.starts_with(['(', '[', '{']);
    let mut rest = text.trim_start();
    while rest.starts_with('#') {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, after)| after.trim_start());
    }
    if !opens(rest) {
        return Ok(None);
    }
    let mut rows = String::new();
    memory::append(&mut rows, &text[..text.len() - rest.len()])?;
    let listed = opens(rest[1..].trim_start());
    if listed {
        let Some(inside) = rest[1..].trim_end().strip_suffix([')', ']', '}']) else {
            return Ok(None);
        };
        rest = inside;
    }
    let mut line_has_tuple = false;
    while let Some(c) = rest.chars().next() {
        if opens(rest) && (listed || !line_has_tuple) {
            memory::append(&mut rows, if line_has_tuple { "\n" } else { "" })?;
            let Some(length) = copy_tuple(rest, &mut rows)? else {
                return Ok(None);
            };
            (rest, line_has_tuple) = (&rest[length..], true);
            continue;
        }
        match c {
            '\n' => memory::append(&mut rows, "\n")?,
            ',' | ';' | ' ' | '\t' | '\r' => {}
            _ => return Ok(None),
        }
        (rest, line_has_tuple) = (&rest[1..], line_has_tuple && c != '\n');
    }
    Ok(Some(rows))
}

/// Copies the cells of the tuple that opens `text`, and returns its length. `None` means that it
/// holds other tuples or has no end.
fn copy_tuple(text: &str, rows: &mut String) -> Result<Option<usize>> {
    let (mut quote, mut dictionaries, mut before) = (None, 0, ',');
    for (at, c) in text.char_indices().skip(1) {
        let mut piece = &text[at..at + c.len_utf8()];
        match (c, quote) {
            // NetworkX's dictionary of attributes stays whole, in one cell.
            ('{', None) if dictionaries == 0 => (dictionaries, piece) = (1, "\"{"),
            ('}', _) if dictionaries == 1 => (dictionaries, piece) = (0, "}\""),
            ('{', None) => dictionaries += 1,
            ('}', None) if dictionaries > 1 => dictionaries -= 1,
            ('"', _) if dictionaries > 0 => piece = "'",
            _ if dictionaries > 0 => {}
            (_, Some(mark)) if c == mark && before != '\\' => (quote, piece) = (None, "\""),
            ('"', Some(_)) => piece = "\"\"",
            ('\\', Some(_)) if before != '\\' && text[at + 1..].starts_with(['"', '\'']) => {
                piece = ""
            }
            (_, Some(_)) => {}
            ('"' | '\'', None) if before == ',' || before.is_whitespace() => {
                (quote, piece) = (Some(c), "\"")
            }
            (')' | ']' | '}', None) => return Ok(Some(at + 1)),
            ('(' | '[', None) => return Ok(None),
            ('\n', None) => piece = " ",
            _ => {}
        }
        memory::append(rows, piece)?;
        before = c;
    }
    Ok(None)
}
