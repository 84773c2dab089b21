//! Adjacency lists, whose rows each hold a node and then its neighbours.

use std::borrow::Cow;

use super::nodes::{Nodes, Sizes};
use super::rows::{Cell, Row, Rows};
use super::sample::{Sample, is_text, values};
use super::words;
use crate::draft::Draft;
use crate::error::{Result, quoted, refuse};
use crate::{Names, memory, number};

/// How to read a table as lists of neighbours. It names the formats that look the same, since
/// `--format adjlist` would misread them.
pub fn advice(sample: &Sample, has_header: bool) -> String {
    let rows = &sample.rows;
    let header = if has_header { " --header yes" } else { "" };
    let numbered = |row: &Row| row.texts().all(|text| number::count(text).is_some());
    let seconds = values(rows, &[1]);
    let other = if !has_header && rows.iter().all(numbered) {
        ", or --format metis if the first row gives the sizes and each other one only neighbours"
    } else if seconds.iter().all(|text| is_text(text)) && seconds.is_disjoint(&values(rows, &[0])) {
        ", or --format sif if its second cell is a kind of relation"
    } else {
        ""
    };
    format!("give --format adjlist{header} if each row is a node and then its neighbours{other}")
}

pub fn read(mut rows: Rows, draft: &mut Draft) -> Result<Names> {
    let sample = Sample::take_until_fault(rows.clone()).0.rows;
    let has_colons = sample.iter().all(|row| {
        let colon = |text: &str| text.ends_with(':') || text.contains(": ");
        colon(row.get(0)) && !row.texts().skip(1).any(colon)
    });
    // R and pandas fill short rows up with these.
    let is_filler = |text: &str| matches!(text, "NA" | "NaN" | "nan");
    let padded = sample
        .iter()
        .all(|row| row.cells.len() == sample[0].cells.len() && !is_filler(row.get(0)));
    if let (None, Some(first)) = (draft.options.header, sample.first())
        && (words::is_noun(first.get(0)) || words::named_ends(first).is_some())
    {
        let name = quoted(first.get(0));
        draft.warn(format!("{name} was read as a node, but its row may be a header; give --header yes or --header no"));
    }
    let mut nodes = Nodes::new(draft.options.bipartite);
    let mut row = Row::default();
    let mut is_header = draft.options.header == Some(true);
    while rows.next(&mut row)? {
        if row.marked && row.width() > 1 {
            return Err(super::comments::doubt(&row));
        }
        if row.marked || std::mem::take(&mut is_header) {
            continue;
        }
        let fillers = row.cells[1..]
            .iter()
            .rev()
            .take_while(|cell| padded && !cell.quoted && is_filler(&cell.text));
        row.cells.truncate(row.cells.len() - fillers.count());
        if has_colons {
            split_at_colon(&mut row)?;
        }
        read_row(&row, &mut nodes, draft).map_err(|fault| fault.at(row.offset))?;
    }
    nodes.finish(Sizes::Unknown, draft)
}

/// In `a: b, c` the first cell holds the node and a neighbour, or the others hold commas.
fn split_at_colon(row: &mut Row) -> Result<()> {
    for cell in row
        .cells
        .iter_mut()
        .filter(|cell| !cell.quoted && cell.text.ends_with(','))
    {
        cell.text.to_mut().pop();
    }
    let first = row.get(0);
    let parts = first
        .split_once(": ")
        .or(first.strip_suffix(':').map(|node| (node, "")));
    if let Some(parts) = parts {
        let [node, neighbour] = [parts.0, parts.1].map(|part| Cow::from(part.trim().to_owned()));
        row.cells[0].text = node;
        memory::push(
            &mut row.cells,
            Cell {
                text: neighbour,
                quoted: true,
            },
        )?;
    }
    Ok(())
}

fn read_row<'a>(row: &Row<'a>, nodes: &mut Nodes<'a>, draft: &mut Draft) -> Result<()> {
    if row.get(0).is_empty() || row.get(1).starts_with('{') {
        refuse!("expected a node and then its neighbours; save the network as an edge list");
    }
    nodes.declare(row.get(0), 0, draft)?;
    for cell in row.cells[1..].iter().filter(|cell| !cell.text.is_empty()) {
        if draft.keeps_edge(None)? {
            nodes.link([row.cells[0].text.clone(), cell.text.clone()], draft)?;
        }
    }
    Ok(())
}
