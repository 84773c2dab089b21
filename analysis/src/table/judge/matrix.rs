//! Reads the cells of a table that is a matrix.

use super::grid::Grid;
use super::labels::Margins;
use super::layout::Layout;
use super::rims::Entries;
use super::rows::{Row, Table};
use crate::table::draft::Draft;
use crate::table::error::{Fault, Result, counted, refuse};
use crate::table::number::{self, Value};
use crate::table::{Language, Missing, Names, limits, memory};

/// A cell that holds no number. It does no harm on the diagonal, or in a line that is left out.
struct Oddity {
    cell: [usize; 2],
    offset: usize,
    text: String,
}

#[derive(Default)]
struct Cells {
    /// Those that are not 0.
    entries: Vec<(u32, u32, f64)>,
    oddities: Vec<Oddity>,
    /// The rows that have no name, and where they are.
    nameless: Vec<(usize, usize)>,
}

pub(super) fn read(table: Table, grid: Grid, draft: &mut Draft) -> Result<Names> {
    // Rows of empty cells are skipped, which would lose a node that has no name to stand in its row.
    if draft.options.na == Missing::Unobserved
        && !grid.labels
        && let Some(offset) = table.source.blank_row()
    {
        refuse!(at offset, "the row has only empty cells; write NA in them if it is a node that was not observed, or else remove it");
    }
    let mut margins = Margins {
        shape: [0, grid.columns],
        names: Default::default(),
        holder: table.holder,
        is_typed: false,
    };
    let top = grid.header(table).unwrap_or(&table.rows[0]);
    for column in (0..grid.columns).filter(|_| grid.top > 0) {
        margins.names[1].push(top.get(grid.first_name + column))?;
    }
    let mut cells = Cells::default();
    table.below(grid.top).scan(|row| {
        let read = cells.read_row(row, grid, table.spaced, &mut margins, draft);
        read.map(|()| true).map_err(|fault| fault.at(row.offset))
    })?;
    let entries: Entries = &|visit| {
        for &(row, column, value) in &cells.entries {
            visit(row as usize, column as usize, value);
        }
    };
    let plan = margins.plan(entries, true, draft);
    // Only a line of sums may go without a name.
    let is_node = |column| {
        !plan
            .as_ref()
            .is_ok_and(|plan| plan.pair([margins.shape[0] / 2, column]).is_none())
    };
    if let Some(column) =
        (0..grid.columns).find(|&column| margins.name(1, column) == Some("") && is_node(column))
    {
        let long = table
            .rows
            .iter()
            .find(|row| row.width() > grid.first + column);
        refuse!(at long.unwrap_or(top).offset, "column {} of the matrix has no name in the header", column + 1);
    }
    let plan = plan.map_err(|fault| fault.at(top.offset))?;
    let is_idle = |&column: &usize| {
        column != grid.margin
            && grid
                .cells(table)
                .iter()
                .any(|row| !row.get(column).is_empty())
    };
    let idle: Vec<usize> = (0..grid.first).filter(is_idle).collect();
    if !idle.is_empty() {
        let layout = Layout::new(table, Some(top.clone()), draft.options);
        draft.remarks.read_as += &format!(
            "; rows named by {}, and not by {}",
            layout.name(grid.margin),
            layout.names(&idle)
        );
    }
    let last = grid.columns / 2;
    if let Some(&(_, offset)) = cells
        .nameless
        .iter()
        .find(|(row, _)| plan.pair([*row, last]).is_some())
    {
        refuse!(at offset, "the row has no name");
    }
    let language = draft.options.language;
    for Oddity { cell, offset, text } in &cells.oddities {
        if plan.pair(*cell).is_some_and(|[from, to]| from != to) {
            if number::value(text) == Value::Missing && table.holder.is_some() {
                return Err(missing(&margins, *cell, language));
            }
            let [row, column] = [0, 1].map(|axis| margins.label(axis, cell[axis], language));
            let place = || format!("the cell in row {row}, column {column}");
            draft
                .number(text, place)
                .map_err(|fault| fault.at(*offset))?;
        }
    }
    for &(row, column, value) in &cells.entries {
        if let Some([from, to]) = plan.pair([row as usize, column as usize]) {
            draft.add_value(from, to, value, "")?;
        }
    }
    Ok(plan.names)
}

/// The refusal of a missing cell in a matrix or a data frame.
pub fn missing(margins: &Margins, cell: [usize; 2], language: Language) -> Fault {
    let [row, column] = cell.map(|line| line + language.first_number());
    let [from, to] = [0, 1].map(|axis| margins.label(axis, cell[axis], language));
    let is_named = margins.names.iter().all(|names| !names.is_empty());
    let place = match (language, is_named) {
        (Language::Python | Language::Julia, true) => {
            format!("x[{row}, {column}], from {from} to {to}, is missing")
        }
        (Language::Python | Language::Julia, false) => format!("x[{row}, {column}] is missing"),
        (_, true) => {
            format!("the network has a missing value at [{row}, {column}] (from {from} to {to})")
        }
        (_, false) => format!("the network has a missing value at [{row}, {column}]"),
    };
    let mut fault = Fault::new(format!("{place}; {}", language.advise_on_missing()));
    fault.missing = Some(cell);
    fault
}

impl Cells {
    fn read_row(
        &mut self,
        row: &Row,
        grid: Grid,
        spaced: bool,
        margins: &mut Margins,
        draft: &mut Draft,
    ) -> Result<()> {
        let (first, na) = (grid.first, draft.options.na);
        let (number, cells) = (margins.shape[0], row.cells.len().saturating_sub(first));
        // Without delimiters to count, only a lower triangle shows which of its cells are left out.
        let placed = !spaced || cells == number + 1;
        let lacks_last = cells == number && number + 1 == grid.columns;
        let may_end_early = placed && (na != Missing::Error || grid.mark.is_some());
        let too_short = cells < grid.columns && !may_end_early && !lacks_last;
        if too_short || row.width() > first + grid.columns {
            let advice = if too_short && placed {
                "; --na zero reads the missing ones as 0"
            } else {
                ""
            };
            refuse!(
                "the row has {}, but the matrix has {}{advice}",
                counted(cells, "cell"),
                counted(grid.columns, "column")
            );
        }
        if grid.labels {
            if row.get(grid.margin).is_empty() {
                memory::push(&mut self.nameless, (number, row.offset))?;
            }
            margins.names[0].push(row.get(grid.margin))?;
        }
        margins.shape[0] += 1;
        limits::check_nodes(margins.shape[0])?;
        let read = match na {
            Missing::Unobserved => grid.columns,
            _ => grid.columns.min(cells + usize::from(lacks_last)),
        };
        for column in 0..read {
            let text = grid.text(row, column);
            let value = match number::value(text) {
                Value::Number(value) => Some(value),
                Value::Missing if na == Missing::Error => None,
                Value::Missing => Some(draft.number(text, String::new)?),
                Value::Text => number::fortran(text).filter(|value| !value.is_nan()),
            };
            // More of them than this cannot all be on the diagonal and the rims.
            let is_needed = self.oddities.len() <= 8 * (number + grid.columns);
            match value {
                Some(0.0) => {}
                Some(value) => {
                    draft.check_grouping(value, text)?;
                    memory::push(&mut self.entries, (number as u32, column as u32, value))?;
                }
                None if is_needed => {
                    let oddity = Oddity {
                        cell: [number, column],
                        offset: row.offset,
                        text: text.into(),
                    };
                    memory::push(&mut self.oddities, oddity)?;
                }
                None => {}
            }
        }
        Ok(())
    }
}
