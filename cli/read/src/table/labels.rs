//! Matches a matrix's rows with its columns, and names its nodes.

use super::sample::counts_up;
use super::{doubts, words};
use crate::declared::distinct_names;
use crate::draft::Draft;
use crate::error::{Result, counted, quoted, refuse};
use crate::interner::Interner;
use crate::{Format, Names, memory, sides};

/// A matrix's size, and its names where it has them.
pub struct Margins {
    pub rows: Names,
    pub columns: Names,
    pub height: usize,
    pub width: usize,
}

pub fn name_nodes(margins: Margins, draft: &mut Draft) -> Result<Names> {
    let Margins {
        rows,
        columns,
        height,
        width,
    } = margins;
    for names in [&rows, &columns] {
        if let Some(last) = names.iter().last().filter(|last| words::is_total(last))
            && !draft.options.bipartite
            && draft.options.format.is_none()
        {
            refuse!(
                "the matrix ends in {}, which may hold sums; remove it, or give --format matrix if it is a node",
                quoted(last)
            );
        }
    }
    if draft.options.bipartite {
        return two_sided(&rows, &columns, [height, width], draft);
    }
    let both_named = !is_stand_in(&rows) && !is_stand_in(&columns);
    let places = places(&rows, &columns)?;
    let shared = places.iter().flatten().count();
    let respelled = |(row, column)| is_respelled(row, column);
    let in_step = rows
        .iter()
        .zip(columns.iter())
        .filter(|&pair| respelled(pair))
        .count();
    if height != width {
        if both_named && shared == 0 && in_step == 0 {
            return two_sided(&rows, &columns, [height, width], draft);
        }
        let otherwise = match height {
            2 | 3 => doubts::TRANSPOSED,
            _ => "give --format edgelist if each row is an edge",
        };
        refuse!(
            "the matrix has {} and {}, so it is not square; {otherwise}; give --bipartite if its rows and columns are different nodes",
            counted(height, "row"),
            counted(width, "column")
        );
    }
    if shared == width && rows != columns {
        draft.note("the columns are in another order than the rows, and were matched by name");
        for column in &mut draft.to {
            *column = places[*column as usize].unwrap_or(*column);
        }
    } else if both_named && in_step < width && draft.options.format != Some(Format::Matrix) {
        let (row, column) = rows
            .iter()
            .zip(columns.iter())
            .find(|&pair| !respelled(pair))
            .unwrap_or_default();
        refuse!(
            "the rows and columns have different names, such as {} and {}; give --bipartite if they are different nodes, or --format matrix if they are the same nodes in the same order",
            quoted(row),
            quoted(column)
        );
    }
    let by_columns = rows.is_empty() || (is_stand_in(&rows) && !is_stand_in(&columns));
    side(if by_columns { &columns } else { &rows }, height, draft)
}

fn side(names: &Names, count: usize, draft: &mut Draft) -> Result<Names> {
    if names.is_empty() {
        Names::numbered(count)
    } else {
        distinct_names(names.iter().zip(1..), draft)
    }
}

fn two_sided(
    rows: &Names,
    columns: &Names,
    [height, width]: [usize; 2],
    draft: &mut Draft,
) -> Result<Names> {
    let (left, right) = (side(rows, height, draft)?, side(columns, width, draft)?);
    sides::join(&left, &right, draft)
}

/// For each column, the one row of the same name, which may be as R respells it.
fn places(rows: &Names, columns: &Names) -> Result<Vec<Option<u32>>> {
    let mut best = Vec::new();
    for spell in [str::to_owned, spelled_by_r] {
        let mut index = Interner::default();
        for row in rows.iter() {
            index.intern(&spell(row))?;
        }
        let mut free = memory::filled(index.names().len() == rows.len(), rows.len())?;
        let claim = |column| {
            index
                .find(column)
                .filter(|&row| std::mem::take(&mut free[row as usize]))
        };
        let places = memory::collect(columns.iter().map(claim))?;
        let found = |places: &[Option<u32>]| places.iter().flatten().count();
        if found(&places) > found(&best) {
            best = places;
        }
    }
    let in_order = best
        .iter()
        .zip(0..)
        .all(|(&place, column)| place == Some(column));
    Ok(if in_order && rows.len() == columns.len() {
        Vec::new()
    } else {
        best
    })
}

/// A name as R's `read.csv` turns it into a column's.
fn spelled_by_r(name: &str) -> String {
    let prefix = if name.starts_with(|c: char| c.is_alphabetic() || c == '.') {
        ""
    } else {
        "X"
    };
    let kept = |c: char| {
        if c.is_alphanumeric() || c == '_' {
            c
        } else {
            '.'
        }
    };
    prefix.chars().chain(name.chars().map(kept)).collect()
}

fn is_respelled(row: &str, column: &str) -> bool {
    let bare = |name: &str| words::plain(&super::nodes::canonical(name));
    row == column
        || spelled_by_r(row) == column
        || (bare(row) == bare(column) && !bare(row).is_empty())
}

/// Whether there are no names, or only those that a program makes up: 1, 2, ... or V1, V2, ...
fn is_stand_in(names: &Names) -> bool {
    let number = |name| str::trim_matches(name, ['V', 'X', 'x', '[', ']', ',']);
    names.is_empty() || counts_up(names.iter().map(number))
}
