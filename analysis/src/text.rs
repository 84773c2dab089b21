//! Numbers and tables for people to read.

/// 1234567 as "1,234,567".
pub fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 node", "1,490 nodes".
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// `value` to this many significant digits, with an exponent only when it is far from 1.
pub fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    match scientific
        .split_once('e')
        .and_then(|(_, power)| power.parse::<isize>().ok())
    {
        _ if value == 0.0 => "0".into(),
        Some(power @ -4..=5) => format!("{value:.*}", (digits - 1).saturating_add_signed(-power)),
        _ => scientific,
    }
}

/// A value as the summaries show it.
pub fn number(value: f64) -> String {
    significant(value, 4)
}

/// One of the core's names in snake case, with spaces.
pub fn in_words(name: &std::ffi::CStr) -> String {
    name.to_string_lossy().replace('_', " ")
}

/// 0.975 as "97.5%".
pub fn percent(share: f64) -> String {
    format!("{}%", (share * 1e12).round() / 1e10)
}

/// Text from a file, with nothing in it that a terminal or an XML parser would act on.
pub fn printable(text: &str) -> String {
    let unsafe_to_show = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(unsafe_to_show, "\u{fffd}")
}

/// A label in the margin, and lines beside it.
pub fn entry(label: &str, lines: impl IntoIterator<Item = String>) -> String {
    let labels = [label].into_iter().chain(std::iter::repeat(""));
    labels
        .zip(lines)
        .map(|(label, line)| format!("{label:<9}{line}\n"))
        .collect()
}

/// Of more rows than `first` and `last` together, only those, with a row of dots between them.
pub(crate) fn ends_of<const COLUMNS: usize>(
    rows: impl ExactSizeIterator<Item = [String; COLUMNS]>,
    first: usize,
    last: usize,
) -> Vec<[String; COLUMNS]> {
    let mut rows: Vec<_> = rows.collect();
    if rows.len() > first + last + 1 {
        let dots = std::array::from_fn(|column| if column == 0 { "..." } else { "" }.into());
        rows.splice(first..rows.len() - last, [dots]);
    }
    rows
}

/// Lines up rows under their heading. `alignment` has `<` or `>` for each column.
pub fn table<const COLUMNS: usize>(
    alignment: &[u8; COLUMNS],
    heading: [&str; COLUMNS],
    rows: impl IntoIterator<Item = [String; COLUMNS]>,
) -> String {
    let rows: Vec<_> = [heading.map(String::from)]
        .into_iter()
        .chain(rows)
        .collect();
    let mut text = String::new();
    for row in &rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            let width = rows
                .iter()
                .map(|row| row[column].chars().count())
                .max()
                .unwrap_or(0);
            line += &match alignment[column] {
                b'<' => format!("  {cell:<width$}"),
                _ => format!("  {cell:>width$}"),
            };
        }
        text = text + line.trim_end() + "\n";
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_significant_digits() {
        let shown = [0.0, 0.066841, -0.99996, 12345.6, 1.5e-7, 2e9].map(number);
        assert_eq!(
            shown,
            ["0", "0.06684", "-1.000", "12346", "1.500e-7", "2.000e9"]
        );
        assert_eq!(
            [0, 999, 1000, 266660494].map(grouped),
            ["0", "999", "1,000", "266,660,494"]
        );
    }
}
