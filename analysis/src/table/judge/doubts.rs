//! Signs that a table which reads as an edge list is something else.

use std::collections::{HashMap, HashSet};

use super::rows::{Row, counts_up, values};
use super::words;
use crate::table::Language;
use crate::table::error::{counted, quoted};
use crate::table::number::{self, is_text};

/// Two nodes, a weight and a time.
pub const USUAL_COLUMNS: usize = 4;

/// What to do with a table that has a row of sources and a row of targets.
pub fn transposed(language: Language) -> &'static str {
    match language {
        Language::Python => "if each column is an edge, pass lrgraphon.EdgeList.from_edge_index(x)",
        _ => "if each column is an edge, as in PyTorch's edge_index, transpose the table",
    }
}

/// A header without rows, or a table on its side.
pub fn too_few_rows(rows: &[Row], language: Language) -> Option<String> {
    let width = rows.first()?.width();
    if let [only] = rows
        && only.filled().all(is_text)
    {
        return Some(
            "the only row was read as an edge, but may be a header with no rows under it".into(),
        );
    }
    let all = |row: &Row, test: fn(&str) -> bool| row.texts().skip(1).all(test);
    let is_whole = |text: &str| number::whole_number(text).is_some();
    let of_nodes = |row: &&Row| row.width() == width && (all(row, is_whole) || all(row, is_text));
    // Besides the sources and targets there may be a row of weights, or of the columns' numbers.
    let few = rows.len() == 2
        || (rows.len() == 3 && (width > USUAL_COLUMNS || counts_up(rows[0].texts())));
    let on_its_side = few && width > rows.len() && rows.iter().filter(of_nodes).count() >= 2;
    on_its_side.then(|| {
        let rows = counted(rows.len(), "row");
        format!(
            "the table has only {rows} of {width} cells, and each was read as one edge; {}",
            transposed(language)
        )
    })
}

/// A row for each id, beside a number that has only a few values.
pub fn table_of_nodes(rows: &[Row], header: &Row, [source, target]: [usize; 2]) -> Option<String> {
    const MOST_CLASSES: usize = 3;
    let classes = values(rows, &[target]);
    let is_class = classes.len() <= MOST_CLASSES && !classes.iter().any(|class| is_text(class));
    let is_key = words::is_key(header.get(source)) && values(rows, &[source]).len() == rows.len();
    (is_key && is_class && rows.len() > 2 * MOST_CLASSES).then(|| {
        let name = quoted(header.get(target));
        format!("each id has one row and {name} has few values, so this may be a table of nodes and not of edges")
    })
}

/// Cells such as `Bob;Cy`, whose parts are nodes or turn up in other such cells.
pub fn lists_in_cells(rows: &[Row], ends: [usize; 2]) -> Option<String> {
    let nodes = values(rows, &ends);
    let mut seen = HashMap::new();
    let (mut distinct, mut after_commas) = (HashSet::new(), 0);
    let cells = rows.iter().flat_map(|row| ends.map(|end| row.get(end)));
    let cell = cells.filter(|&cell| distinct.insert(cell)).find(|&cell| {
        let parts = |marks: &'static [char]| {
            let parts = cell
                .split(marks)
                .filter(move |part| part.len() < cell.len());
            parts.map(|part| part.trim_matches([' ', '[', ']', '{', '}', '\'', '"']))
        };
        let is_node = |part: &str| nodes.contains(part);
        // Commas and spaces are common within names, so they need more evidence.
        after_commas += parts(&[',']).filter(|part| is_node(part)).count();
        after_commas > 1
            || parts(&[';', '|']).enumerate().any(|(place, part)| {
                // In names such as `sp|P53|HUMAN`, a part that recurs keeps its place.
                is_node(part) || *seen.entry(part).or_insert(place) != place
            })
            || (cell.contains(' ') && parts(&[' ']).all(is_node))
    })?;
    Some(format!(
        "{} was read as one node, but may be a list in a cell; if so, give each of its nodes a row",
        quoted(cell)
    ))
}
