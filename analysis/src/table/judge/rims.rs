//! Rows and columns at a matrix's rim that are no nodes, and cells that are codes.

use std::ops::Range;

use super::labels::Margins;
use super::words;
use crate::table::draft::Draft;
use crate::table::error::Result;
use crate::table::{Format, Setting, memory};

/// Visits the row, column and value of every cell that is not 0.
pub type Entries<'e> = &'e dyn Fn(&mut dyn FnMut(usize, usize, f64));

/// So many rows, or columns, may be taken off each rim.
const MOST_LINES: usize = 3;
/// With fewer cells a line equals the others' sum, or exceeds them all, by chance.
const FEWEST_SUMS: usize = 4;
const FEWEST_PEAKS: usize = 8;
const AXES: [&str; 2] = ["row", "column"];

/// For a cell of a line at the rim, the cells beside it.
#[derive(Clone, Copy, Default)]
struct Beside {
    own: f64,
    sum: f64,
    count: f64,
    largest: f64,
}

/// The rows and the columns that are nodes. Says which were left out.
pub fn trim(margins: &Margins, entries: Entries, draft: &mut Draft) -> Result<[Range<usize>; 2]> {
    let mut kept = margins.shape.map(|size| 0..size);
    let language = draft.options.language;
    let name = |axis: usize, line| margins.name(axis, line).unwrap_or("");
    // In a matrix of one set of nodes, only a name sets a line apart, or sums in its last place.
    let is_square = margins.shape[0] == margins.shape[1] && !draft.options.bipartite;
    let is_one_set = is_square
        && (margins.names[0] == margins.names[1]
            || margins.names.iter().any(|names| names.is_empty()));
    let mut doubted = None;
    let rims = [(1, true), (0, true), (1, false), (0, false)];
    // The search ends once a round of all the rims has taken nothing off.
    let mut untouched = 0;
    for (axis, is_last) in rims.into_iter().cycle().take(rims.len() * MOST_LINES) {
        untouched += 1;
        if untouched > rims.len() {
            break;
        }
        if kept[axis].len() < 3 {
            continue;
        }
        let line = if is_last {
            kept[axis].end - 1
        } else {
            kept[axis].start
        };
        let own_name = name(axis, line);
        let (is_total, is_margin) = (
            words::is_total(own_name),
            matches!(margins.name(axis, line), Some("All" | "(all)" | "")),
        );
        let is_plain = is_one_set && !is_total && !is_margin;
        if is_plain && !(is_last && own_name.is_empty()) {
            continue;
        }
        let is_node_too = margins.names[1 - axis]
            .iter()
            .any(|other| other == own_name);
        let mut across = kept[1 - axis].clone();
        // Where two rims meet, the cell is often empty.
        let is_rim =
            |line| words::is_total(name(1 - axis, line)) || words::is_effort(name(1 - axis, line));
        across.end -= usize::from(across.len() > 1 && is_rim(across.end - 1));
        across.start += usize::from(across.len() > 1 && is_rim(across.start));
        let mut beside = memory::filled(Beside::default(), margins.shape[1 - axis])?;
        entries(&mut |row, column, value| {
            let (at, cell) = ([row, column][axis], &mut beside[[row, column][1 - axis]]);
            if at == line {
                cell.own = value;
            } else if kept[axis].contains(&at) && !value.is_nan() {
                (cell.sum, cell.count, cell.largest) =
                    (cell.sum + value, cell.count + 1.0, cell.largest.max(value));
            }
        });
        let beside = &beside[across];
        let is_near = |own: f64, sum: f64| (own - sum).abs() <= 1e-3 * sum.abs();
        let adds_up = beside.iter().all(|cell| is_near(cell.own, cell.sum));
        let counts_links = beside.iter().all(|cell| cell.own == cell.count);
        let is_telling = beside.iter().filter(|cell| cell.count > 1.0).count() >= FEWEST_SUMS;
        let shown = format!("the {} {}", AXES[axis], margins.label(axis, line, language));
        let is_asked = draft.options.format == Some(Format::Matrix) && is_node_too;
        if (adds_up || (counts_links && !is_plain)) && (is_total || is_margin || is_telling) {
            draft.note(format!(
                "{shown} holds the sums of the others, and was left out"
            ));
        } else if is_plain {
            continue;
        } else if (is_total && !is_asked) || (words::is_effort(own_name) && !is_node_too) {
            let text = format!(
                "{shown} was left out, since its name is that of sums or of sampling effort and not a node's; rename it if it is a node"
            );
            draft.remarks.warn("ambiguous_table", text);
        } else {
            // Sorted tables start with their commonest species, so only the last line is odd.
            let peaks = beside
                .iter()
                .all(|cell| cell.own > 1.0 && cell.own >= cell.largest);
            let is_sparse = beside.iter().map(|cell| cell.count).sum::<f64>() * 2.0
                < (beside.len() * kept[axis].len()) as f64;
            if is_last && peaks && is_sparse && beside.len() >= FEWEST_PEAKS && !is_node_too {
                doubted = Some(shown);
            }
            continue;
        }
        untouched = 0;
        kept[axis] = if is_last {
            kept[axis].start..line
        } else {
            line + 1..kept[axis].end
        };
    }
    if let Some(shown) = doubted {
        let text = format!(
            "{shown} was read as a node, but exceeds all the others throughout, as totals or sampling effort do; remove it if it is no node"
        );
        draft.remarks.warn("ambiguous_table", text);
    }
    Ok(kept)
}

/// Warns of values that stand for "missing" or "impossible" in survey data and in RSiena.
pub fn doubt_codes(size: usize, entries: Entries, draft: &mut Draft) {
    const CODES: [f64; 7] = [9.0, 10.0, 11.0, 88.0, 99.0, 999.0, 9999.0];
    const NEGATIVE_CODES: [f64; 4] = [-9.0, -99.0, -999.0, -9999.0];
    let (mut ones, mut others, mut negatives) = (0, 0, 0);
    let (mut code, mut negative_code) = (None, None);
    // A code of -1 differs from a hostile tie by filling a whole row.
    let (mut run, mut longest) = ((0, 0), 0);
    entries(&mut |row, column, value| match value {
        _ if value.is_nan() || row == column => {}
        1.0 => ones += 1,
        -1.0 => {
            run = (row, if run.0 == row { run.1 + 1 } else { 1 });
            longest = longest.max(run.1);
        }
        _ if NEGATIVE_CODES.contains(&value) && negative_code.is_none_or(|code| code == value) => {
            negative_code = Some(value)
        }
        _ if CODES.contains(&value) => code = Some(value),
        _ => (others, negatives) = (others + 1, negatives + usize::from(value < 0.0)),
    });
    let code = code
        .or((size > 5 && longest + 1 >= size).then_some(-1.0))
        .filter(|_| others == 0 && ones > 2);
    let is_chosen = draft.options.min_weight.is_some();
    if let Some(code) = code
        .or(negative_code.filter(|_| negatives == 0 && longest == 0))
        .filter(|_| !is_chosen)
    {
        let advice = draft
            .options
            .language
            .setting("na", Setting::Word("unobserved"));
        let text = format!(
            "cells of {code} were read as edges, but stand apart from the others, as a code for a missing or structural value does; if so, write NA in them and give {advice}"
        );
        draft.remarks.warn("doubtful_weights", text);
    }
}
