//! Signs that a table which reads as an edge list is something else.
//!
//! Each reading here could be right, so it stands, with a warning that names the other.

use std::collections::{HashMap, HashSet};

use super::columns::Layout;
use super::rows::Row;
use super::sample::{Sample, counts_up, is_number, is_text, values};
use super::{lists, words};
use crate::draft::Draft;
use crate::error::{counted, quoted};
use crate::number::{self, Value};

/// Two nodes, a weight and a time.
const USUAL_COLUMNS: usize = 4;

pub const TRANSPOSED: &str =
    "if each column is an edge, as in PyTorch's edge_index, transpose the table";

/// Warns of the first sign that shows. `guessed` says that nothing named the columns of nodes.
pub fn check(sample: &Sample, layout: &Layout, guessed: bool, draft: &mut Draft) {
    let (rows, options) = (&sample.rows[..], draft.options);
    let open = guessed && options.format.is_none();
    let doubt = (open.then(|| too_few_rows(rows)).flatten())
        .or_else(|| open.then(|| matrix_cells(rows, layout))?)
        .or_else(|| {
            let advice = || lists::advice(sample, layout.header.is_some());
            (open && lists_neighbours(rows, layout.ends)).then(|| {
                format!(
                    "the other columns look like nodes too, and were ignored; {}",
                    advice()
                )
            })
        })
        .or_else(|| guessed.then(|| context_first(rows, layout))?)
        .or_else(|| guessed.then(|| measurements(rows, layout))?)
        .or_else(|| lists_in_cells(rows, layout.ends));
    if let Some(doubt) = doubt.filter(|_| !options.pairs) {
        draft.warn(doubt);
    }
}

/// A header without rows, or a table on its side.
fn too_few_rows(rows: &[Row]) -> Option<String> {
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
        format!("the table has only {rows} of {width} cells, and each was read as one edge; {TRANSPOSED}")
    })
}

/// Numbers throughout: after labels, or in more columns or with more zeros than edges have.
fn matrix_cells(rows: &[Row], layout: &Layout) -> Option<String> {
    let labelled =
        rows.iter().all(|row| is_text(row.get(0))) && values(rows, &[0]).len() == rows.len();
    let columns = usize::from(labelled)..layout.width;
    let zeros = |column| {
        rows.iter()
            .filter(|row| number::is_zero(row.get(column)))
            .count()
    };
    let numeric = |row: &Row| !columns.clone().any(|column| is_text(row.get(column)));
    if columns.len() < 3 || rows.len() < 2 || !rows.iter().all(numeric) {
        return None;
    }
    let sparse = columns.clone().take(3).all(|column| zeros(column) > 0)
        && columns.clone().map(zeros).sum::<usize>() * 4 >= rows.len() * columns.len();
    // A matrix's cells are of one kind, as nodes and their edges' attributes are not.
    let is_whole = |column| {
        rows.iter()
            .all(|row| number::whole_number(row.get(column)).is_some())
    };
    let wide = columns.len() > USUAL_COLUMNS
        && columns
            .clone()
            .all(|column| is_whole(column) == is_whole(0));
    (labelled || sparse || wide).then(|| {
        format!(
            "the first two of the table's {} columns were read as an edge's ends, but it may be a matrix; give --format matrix, with --bipartite if its rows and columns are different nodes, or --format edgelist",
            layout.width
        )
    })
}

/// Whether each node has one row, whose further cells are nodes as much as its second is.
pub fn lists_neighbours(rows: &[Row], ends: [usize; 2]) -> bool {
    let sources = values(rows, &ends[..1]);
    let listed = |row| neighbours(row, ends[1]);
    let further: Vec<&str> = rows.iter().flat_map(|row| listed(row).skip(1)).collect();
    let worded = rows.iter().any(|row| is_text(row.get(ends[1])));
    let like_a_node = |text: &&str| match worded {
        true => is_text(text),
        false => number::whole_number(text).is_some(),
    };
    let names_itself = |row| listed(row).any(|text| text == row.get(ends[0]));
    if sources.len() < rows.len().max(3)
        || further.is_empty()
        || !sources.iter().all(like_a_node)
        || !further.iter().all(like_a_node)
        || (!worded && rows.iter().any(names_itself))
    {
        return false;
    }
    let nodes = values(rows, &ends);
    let known = further.iter().filter(|text| nodes.contains(*text)).count();
    let lengths: HashSet<usize> = rows.iter().map(|row| listed(row).count()).collect();
    let second_is_node = nodes.len() < sources.len() + values(rows, &ends[1..]).len()
        || rows.iter().any(|row| further.contains(&row.get(ends[1])));
    lengths.len() > 2 || (second_is_node && known * 2 >= further.len())
}

fn neighbours<'r>(row: &'r Row, first: usize) -> impl Iterator<Item = &'r str> {
    (row.texts().skip(first)).filter(|text| number::value(text) != Value::Missing)
}

/// A site, a date or a kind of relation, in the place of one of the nodes.
fn context_first(rows: &[Row], layout: &Layout) -> Option<String> {
    let [source, target] = layout.ends;
    let [sources, targets] = layout.ends.map(|end| values(rows, &[end]));
    let is_date = |text: &&str| {
        text.starts_with(|c: char| c.is_ascii_digit())
            && text.contains(['-', '/', ':'])
            && !is_number(text)
    };
    let is_context = |column: usize, held: &HashSet<&str>| {
        let name = layout
            .header
            .as_ref()
            .map_or("", |header| header.get(column));
        words::is_context(name) || held.iter().all(is_date)
    };
    let others = || {
        (target + 1..layout.width.min(target + 4))
            .filter(|&column| Some(column) != layout.named_weight())
    };
    let rival = if is_context(source, &sources) || is_context(target, &targets) {
        others().next()?
    } else {
        // A label has fewer values than the nodes that it describes.
        others()
            .filter(|_| sources.is_disjoint(&targets))
            .find(|&column| {
                let held = values(rows, &[column]);
                held.len() >= sources.len().min(targets.len()).max(2)
                    && held
                        .iter()
                        .all(|text| is_text(text) && !text.contains(['{', '}']))
                    && !is_context(column, &held)
            })?
    };
    // What is no node is a context, or has a value for each row, or has the fewer values.
    let source_is_odd = is_context(source, &sources)
        || (!is_context(target, &targets)
            && (sources.len() == rows.len() || sources.len() <= targets.len()));
    let kept = if source_is_odd { target } else { source };
    Some(format!(
        "edges were read from the columns {} and {}, but {} may hold nodes; --columns says which two do, as in --columns {},{}",
        layout.name(source),
        layout.name(target),
        layout.name(rival),
        kept + 1,
        rival + 1
    ))
}

/// A column of fractions is seldom one of nodes.
fn measurements(rows: &[Row], layout: &Layout) -> Option<String> {
    let is_fraction = |text| number::decimal(text).is_some_and(|number| number.fract() != 0.0);
    let fractions = |end: usize| rows.iter().filter(|row| is_fraction(row.get(end))).count();
    let column = layout
        .ends
        .into_iter()
        .find(|&end| fractions(end) * 2 > rows.len())?;
    Some(format!(
        "the column {} was read as nodes, but holds fractions; --columns says which two hold the nodes",
        layout.name(column)
    ))
}

/// Cells such as `Bob;Cy`, whose parts are nodes or turn up in other such cells.
fn lists_in_cells(rows: &[Row], ends: [usize; 2]) -> Option<String> {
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
