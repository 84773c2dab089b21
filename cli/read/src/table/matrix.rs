//! Reads the cells of an adjacency matrix.

use super::labels::{self, Margins};
use super::rows::{Row, SPACE};
use super::sample::Sample;
use super::shape::Frame;
use crate::draft::Draft;
use crate::error::{Fault, Result, counted, quoted, refuse};
use crate::lines::Lines;
use crate::{Missing, Names, limits, number};

pub fn read(sample: &Sample, frame: Frame, draft: &mut Draft) -> Result<Names> {
    if draft.options.na == Missing::Unobserved && !frame.labels {
        check_blank_rows(sample)?;
    }
    let mut margins = Margins {
        rows: Names::default(),
        columns: Names::default(),
        height: 0,
        width: frame.columns,
    };
    if frame.header {
        for column in 0..frame.columns {
            let name = sample.rows[0].get(frame.first_name + column);
            if name.is_empty() {
                let long = sample
                    .rows
                    .iter()
                    .find(|row| row.width() > frame.margin + usize::from(frame.labels) + column);
                refuse!(at long.unwrap_or(&sample.rows[0]).offset, "column {} of the matrix has no name in the header", column + 1);
            }
            margins.columns.push(name)?;
        }
    }
    let spaced = sample.table.delimiter == SPACE;
    let mut diagonal_gap = None;
    sample.scan(usize::from(frame.header), |row| {
        let gap = read_row(row, frame, spaced, &mut margins, draft)
            .map_err(|fault| fault.at(row.offset))?;
        diagonal_gap = diagonal_gap
            .take()
            .or(gap.map(|fault| fault.at(row.offset)));
        Ok(true)
    })?;
    let height = margins.height;
    let names =
        labels::name_nodes(margins, draft).map_err(|fault| fault.at(sample.rows[0].offset))?;
    // Between two sides there is no diagonal.
    diagonal_gap
        .filter(|_| names.len() > height)
        .map_or(Ok(names), Err)
}

/// Rows of empty cells are skipped, which would lose a node that has no name to stand in its row.
fn check_blank_rows(sample: &Sample) -> Result<()> {
    let is_blank = |line: &str| line.bytes().all(|byte| byte == sample.table.delimiter);
    match Lines::new(sample.table.text, 0).find(|(_, line)| is_blank(line)) {
        Some((offset, _)) => refuse!(
            at offset,
            "the row has only empty cells; write NA in them if it is a node that was not observed, or else remove it"
        ),
        None => Ok(()),
    }
}

/// Returns the fault of the row's cell on the diagonal, which counts only if there is no diagonal.
fn read_row(
    row: &Row,
    frame: Frame,
    spaced: bool,
    margins: &mut Margins,
    draft: &mut Draft,
) -> Result<Option<Fault>> {
    let first = frame.margin + usize::from(frame.labels);
    let (number, cells) = (margins.height, row.cells.len().saturating_sub(first));
    // Without delimiters to count, only a lower triangle shows which of its cells are left out.
    let placed = !spaced || cells == number + 1;
    let lacks_last = cells == number && number + 1 == frame.columns;
    let may_end_early = placed && draft.options.na != Missing::Error;
    let too_short = cells < frame.columns && !may_end_early && !lacks_last;
    if too_short || row.width() > first + frame.columns {
        let advice = if too_short && placed {
            "; --na zero reads the missing ones as 0"
        } else {
            ""
        };
        refuse!(
            "the row has {}, but the matrix has {}{advice}",
            counted(cells, "cell"),
            counted(frame.columns, "column")
        );
    }
    if frame.labels {
        if row.get(frame.margin).is_empty() {
            refuse!("the row has no name");
        }
        margins.rows.push(row.get(frame.margin))?;
    }
    margins.height += 1;
    limits::check_nodes(margins.height)?;
    let name = |names: &Names, at: usize| {
        if names.is_empty() {
            (at + 1).to_string()
        } else {
            quoted(names.get(at))
        }
    };
    let own_name = row.get(frame.margin);
    // The columns may be in another order than the rows.
    let diagonal = || {
        let mut names = margins.columns.iter();
        let in_step = names
            .clone()
            .nth(number)
            .is_none_or(|name| name == own_name);
        let named = (frame.labels && !in_step).then(|| names.position(|name| name == own_name));
        named.flatten().unwrap_or(number)
    };
    let mut gap = None;
    let read = match draft.options.na {
        Missing::Unobserved => frame.columns,
        _ => frame.columns.min(cells + usize::from(lacks_last)),
    };
    for column in 0..read {
        let place = || {
            format!(
                "the cell in row {}, column {}",
                name(&margins.rows, number),
                name(&margins.columns, column)
            )
        };
        let text = row.get(first + column);
        match draft.add_cell(number as u32, column as u32, text, place) {
            Err(fault) if !number::is_given(text) && column == diagonal() => gap = Some(fault),
            added => added?,
        }
    }
    Ok(gap)
}
