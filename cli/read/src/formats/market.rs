//! Matrix Market: coordinate and array files.

use crate::draft::Draft;
use crate::error::{Result, counted, quoted, refuse};
use crate::lines::Lines;
use crate::number::{self, Value};
use crate::{Names, limits, memory, sides};

/// Network Repository writes the banner with one percent sign.
pub fn is_banner(line: &str) -> bool {
    let rest = line.trim_start_matches(['%', ' ']);
    line.starts_with('%')
        && rest
            .get(..12)
            .is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
}

#[derive(Default)]
struct Banner {
    array: bool,
    pattern: bool,
    complex: bool,
    /// Only one triangle is stored.
    mirrored: bool,
    skew: bool,
}

struct Matrix {
    banner: Banner,
    rows: usize,
    columns: usize,
    two_sided: bool,
}

/// A row and a column, and the real and imaginary parts of the value there.
type Entry = ([u32; 2], [f64; 2]);

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let mut comments = Lines::new(text, 0).take_while(|(_, line)| is_comment(line));
    let banner = match comments.find(|(_, line)| is_banner(line)) {
        Some((offset, line)) => parse_banner(line, offset)?,
        None => Banner::default(),
    };
    let mut lines = Lines::new(text, 0).filter(|(_, line)| !is_comment(line));
    let commented = commented_sizes(text, lines.clone()).filter(|_| !banner.array);
    let Some((offset, line)) = commented.or_else(|| lines.next()) else {
        refuse!("the line that gives the matrix's size is missing");
    };
    let mut sizes = sizes(line);
    if let (Some(_), Some(sizes)) = (commented, &mut sizes)
        && sizes[2] != lines.clone().count()
    {
        // KONECT's order, with the entries first.
        sizes.rotate_left(1);
    }
    let (rows, columns, entries) = match (sizes.as_deref(), banner.array) {
        (Some(&[rows, columns, entries]), false) => (rows, columns, entries),
        (Some(&[rows, columns]), true) => (rows, columns, 0),
        (_, false) => {
            refuse!(at offset, "expected the numbers of rows, columns and entries, but found {}", quoted(line))
        }
        (_, true) => {
            refuse!(at offset, "expected the numbers of rows and columns, but found {}", quoted(line))
        }
    };
    limits::check_nodes(rows.max(columns)).map_err(|fault| fault.at(offset))?;
    if banner.mirrored && rows != columns {
        refuse!(at offset, "a symmetric matrix cannot have {rows} rows and {columns} columns");
    }
    let two_sided = rows != columns || draft.options.bipartite;
    if banner.mirrored && two_sided {
        refuse!("--bipartite does not apply to a symmetric matrix");
    }
    draft.directions.are_arcs = banner.mirrored.then_some(false);
    let matrix = Matrix {
        banner,
        rows,
        columns,
        two_sided,
    };
    if matrix.banner.array {
        matrix.read_array(lines, text.len(), draft)?;
    } else {
        // Repeated entries add up, which matters only if they can cancel or pass a threshold.
        let negative = [" -", "\t-"]
            .iter()
            .any(|sign| text[offset..].contains(sign));
        let summed = (negative || draft.options.min_weight.is_some()) && !draft.options.pairs;
        matrix.read_coordinates(lines, entries, summed, offset, draft)?;
    }
    let nodes = if two_sided { rows + columns } else { rows };
    draft
        .check_declared(nodes)
        .map_err(|fault| fault.at(offset))?;
    let names = if two_sided {
        sides::join_numbered(rows, columns, draft)
    } else {
        Names::numbered(rows)
    };
    names.map_err(|fault| fault.at(offset))
}

fn sizes(line: &str) -> Option<Vec<usize>> {
    line.split_ascii_whitespace()
        .take(4)
        .map(number::count)
        .collect()
}

/// The last comment, if it gives the sizes and the line after it does not.
fn commented_sizes<'a>(
    text: &'a str,
    lines: impl Iterator<Item = (usize, &'a str)> + Clone,
) -> Option<(usize, &'a str)> {
    let (offset, comment) = Lines::new(text, 0)
        .take_while(|(_, line)| is_comment(line))
        .last()?;
    let comment = comment.trim_start_matches('%');
    let [first, _, last] = sizes(comment)?[..] else {
        return None;
    };
    let count = lines.clone().count();
    let next = lines.map(|(_, line)| sizes(line)).next()?;
    let next_fits = matches!(next.as_deref(), Some(&[_, _, entries]) if entries == count - 1);
    (!next_fits && (first == count || last == count)).then_some((offset, comment))
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['%', '#'])
}

fn parse_banner(line: &str, offset: usize) -> Result<Banner> {
    let mut banner = Banner::default();
    for word in line
        .trim_start_matches(['%', ' '])
        .split_ascii_whitespace()
        .skip(1)
    {
        match word.to_ascii_lowercase().as_str() {
            "array" => banner.array = true,
            "pattern" => banner.pattern = true,
            "complex" => banner.complex = true,
            "symmetric" | "hermitian" => banner.mirrored = true,
            "skew-symmetric" => (banner.mirrored, banner.skew) = (true, true),
            "vector" => refuse!(at offset, "the file holds a vector, not a matrix"),
            _ => {}
        }
    }
    Ok(banner)
}

impl Matrix {
    fn read_coordinates<'a>(
        &self,
        lines: impl Iterator<Item = (usize, &'a str)>,
        entries: usize,
        summed: bool,
        size_offset: usize,
        draft: &mut Draft,
    ) -> Result<()> {
        let (mut found, mut zeros, mut terms) = (0, 0, Vec::new());
        // Published files do not always agree with their banner, so the first entry decides.
        let mut valued = false;
        for (offset, line) in lines {
            if found == entries {
                refuse!(at offset, "there are more entries than the {entries} that the file declares");
            }
            let mut words = line.split_ascii_whitespace();
            let row = index(words.next(), "row", self.rows, offset)?;
            let column = index(words.next(), "column", self.columns, offset)?;
            let value = words.next();
            valued |= found == 0 && value.is_some() && !self.banner.pattern;
            found += 1;
            let added = match value {
                Some(value) if !self.banner.pattern => self
                    .parts([row, column], value, &mut words, draft)
                    .and_then(|parts| {
                        zeros += usize::from(parts == [0.0; 2]);
                        match summed {
                            true => memory::push(&mut terms, ([row, column], parts)),
                            false => draft.add_value(row, column, weight(parts), value),
                        }
                    }),
                None if valued => refuse!(at offset, "the entry has no value"),
                weight => draft.add(row, column, weight),
            };
            added.map_err(|fault| fault.at(offset))?;
        }
        if found < entries {
            refuse!(at size_offset, "the file declares {entries} entries but has {found}; it may be cut short");
        }
        add_sums(terms, draft)?;
        if zeros > 0 {
            draft.note(format!(
                "{} not taken for edges",
                counted(zeros, "stored zero")
            ));
        }
        Ok(())
    }

    /// Values run down the columns; a mirrored matrix stores the lower triangle.
    fn read_array<'a>(
        &self,
        lines: impl Iterator<Item = (usize, &'a str)>,
        end: usize,
        draft: &mut Draft,
    ) -> Result<()> {
        let mut words = lines.flat_map(|(offset, line)| {
            line.split_ascii_whitespace()
                .map(move |word| (offset, word))
        });
        for column in 0..if self.rows == 0 {
            0
        } else {
            self.columns as u32
        } {
            let first = if self.banner.mirrored {
                column + u32::from(self.banner.skew)
            } else {
                0
            };
            for row in first..self.rows as u32 {
                let Some((offset, value)) = words.next() else {
                    refuse!(at end.saturating_sub(1), "the file ends before {}", cell_name(row, column));
                };
                let mut rest = words.by_ref().map(|(_, word)| word);
                self.parts([row, column], value, &mut rest, draft)
                    .and_then(|parts| draft.add_value(row, column, weight(parts), value))
                    .map_err(|fault| fault.at(offset))?;
            }
        }
        if let Some((offset, _)) = words.next() {
            refuse!(at offset, "there are more values than a {} by {} matrix holds", self.rows, self.columns);
        }
        Ok(())
    }

    /// The real and imaginary parts of a value. One that is missing from the diagonal is 0.
    #[inline]
    fn parts<'a>(
        &self,
        [row, column]: [u32; 2],
        real: &str,
        rest: &mut impl Iterator<Item = &'a str>,
        draft: &mut Draft,
    ) -> Result<[f64; 2]> {
        let imaginary = self.banner.complex.then(|| rest.next()).flatten();
        let on_diagonal = row == column && !self.two_sided;
        let mut part = |text| match on_diagonal && number::value(text) == Value::Missing {
            true => Ok(0.0),
            false => draft.number(text, || cell_name(row, column)),
        };
        Ok([part(real)?, imaginary.map_or(Ok(0.0), part)?])
    }
}

/// The real part, or the imaginary one if that is zero.
fn weight([real, imaginary]: [f64; 2]) -> f64 {
    if real == 0.0 { imaginary } else { real }
}

fn add_sums(mut terms: Vec<Entry>, draft: &mut Draft) -> Result<()> {
    terms.sort_unstable_by_key(|&(cell, _)| cell);
    let mut repeats = 0;
    for terms in terms.chunk_by(|one, other| one.0 == other.0) {
        let sum = [0, 1].map(|part| terms.iter().map(|(_, parts)| parts[part]).sum());
        let [row, column] = terms[0].0;
        draft.add_value(row, column, weight(sum), "")?;
        repeats += terms.len() - 1;
    }
    if repeats > 0 {
        draft.note(format!(
            "{} added to another in the same cell",
            counted(repeats, "value")
        ));
    }
    Ok(())
}

#[inline]
fn index(word: Option<&str>, what: &str, size: usize, offset: usize) -> Result<u32> {
    let Some(word) = word else {
        refuse!(at offset, "the entry has no {what}");
    };
    match number::whole_number(word)
        .map(|index| index as usize)
        .or_else(|| number::count(word))
    {
        Some(index) if (1..=size).contains(&index) => Ok(index as u32 - 1),
        _ => {
            refuse!(at offset, "the {what} {} is not a whole number from 1 to {size}", quoted(word))
        }
    }
}

pub fn cell_name(row: u32, column: u32) -> String {
    format!("the cell in row {}, column {}", row + 1, column + 1)
}
