//! Puts a data frame before the judge as the rows of the file that it would be saved as.

use std::collections::HashSet;

use super::matrix::{self, Cells, Matrix};
use super::{Column, Holder, Meaning, Values, finish, nodes};
use crate::table::draft::{Draft, Remarks, Zeros};
use crate::table::error::{Fault, Result, refuse};
use crate::table::judge::{self, Cell, Layout, Reading, Row, Source, Table, values, words};
use crate::table::number::{is_number, is_text};
use crate::table::{Format, Language, Missing, Network, Options, Setting, memory};

#[derive(Clone, Debug, Default)]
pub struct Frame<'a> {
    pub columns: Vec<Column<'a>>,
    /// R's row names or pandas' index, unless they only number the rows.
    pub row_names: Option<Column<'a>>,
    pub holder: Holder,
    /// The declared nodes in their order: all of them, or those of each side.
    pub nodes: [Option<Column<'a>>; 2],
}

/// The row at offset 0 holds the columns' names, and that at `k + 1` their cells of row `k`.
struct Rows<'a> {
    columns: Vec<Column<'a>>,
    height: usize,
}

impl<'a> Rows<'a> {
    fn fill(&self, offset: usize, row: &mut Row<'a>) {
        let cell = |column: &Column<'a>| Cell {
            text: match offset.checked_sub(1) {
                Some(row) => column.text(row),
                None => column.name.unwrap_or("").trim().into(),
            },
            quoted: false,
        };
        row.offset = offset;
        row.cells.clear();
        row.cells.extend(self.columns.iter().map(cell));
    }
}

impl<'a> Source<'a> for Rows<'a> {
    fn scan(&self, offset: usize, visit: &mut dyn FnMut(&Row<'a>) -> Result<bool>) -> Result<()> {
        let mut row = Row::default();
        for offset in offset..=self.height {
            self.fill(offset, &mut row);
            if !visit(&row)? {
                break;
            }
        }
        Ok(())
    }
}

/// Reads a data frame, a list of rows or a matrix of text.
pub fn read_frame(frame: &Frame, options: &Options) -> Result<Network> {
    let columns: Vec<Column> = frame
        .row_names
        .iter()
        .chain(&frame.columns)
        .copied()
        .collect();
    let height = columns.first().map_or(0, Column::len);
    if columns.iter().any(|column| column.len() != height) {
        refuse!("the columns of the table differ in length");
    }
    let rows = Rows { columns, height };
    let (mut sample, mut cells) = (Vec::new(), 0);
    rows.scan(0, &mut |row| {
        sample.push(row.clone());
        cells += row.cells.len();
        Ok(!Table::is_sampled(sample.len(), cells))
    })?;
    let has_row_names = keeps_row_names(frame, &sample);
    let is_listed = frame.holder == Holder::Edges || frame.nodes[0].is_some();
    let format = options.format.or(is_listed.then_some(Format::EdgeList));
    if rows.columns.len() - usize::from(has_row_names) < 2
        && frame.holder != Holder::Crossed
        && format != Some(Format::Matrix)
    {
        refuse!("a table of edges or pairs needs two columns, one for each end");
    }
    let is_nameless = sample[0].width() == 0 || words::is_invented(&sample[0]);
    if is_nameless
        && format.is_none()
        && options.columns.is_none()
        && is_array(frame, height)
        && !options.pairs
    {
        let cell = |row, column: usize| frame.columns[column].number(row).unwrap_or(f64::NAN);
        let matrix = Matrix {
            shape: [height, frame.columns.len()],
            cells: Cells::Dense(&cell),
            names: [None, None],
            crossed: false,
        };
        return matrix::read(&matrix, false, options);
    }
    let mut draft = Draft::new(options, Remarks::default(), usize::MAX);
    let header_below = is_nameless
        && options
            .header
            .unwrap_or_else(|| !options.pairs && starts_with_header(&sample[1..]));
    let has_names = sample[0].width() > 0;
    let table = Table {
        rows: &sample[usize::from(header_below || !has_names)..],
        complete: sample.len() > height,
        source: &rows,
        holder: Some(frame.holder),
        header: Some(header_below || has_names),
        commented: None,
        has_row_names,
        starts_with_ends: false,
        spaced: false,
    };
    let layout = match judge::judge(table, format, &mut draft)? {
        Reading::Done(format, names) => {
            let numbered = draft.sides.is_empty()
                && rows.columns[0].is_numeric()
                && names.iter().all(is_number);
            return Ok(Network {
                numbered,
                ..finish(names, format, draft)?
            });
        }
        Reading::Edges(layout) => layout,
    };
    let mut used = layout
        .ends
        .into_iter()
        .chain(layout.weight.filter(|_| options.weight.is_some()));
    if used.any(|column| column >= rows.columns.len()) {
        refuse!("the table has only {} columns", frame.columns.len());
    }
    let top = (!is_nameless)
        .then(|| first_edge(&layout, &sample, &mut draft))
        .flatten();
    read_edges(frame, &rows, &layout, usize::from(header_below), top, draft)
}

/// Whether the row names are no end of the edges, as they are after pandas' `set_index`.
fn keeps_row_names(frame: &Frame, sample: &[Row]) -> bool {
    let Some(index) = frame.row_names else {
        return false;
    };
    let header = &sample[0];
    if index.name.is_none_or(str::is_empty) || frame.holder == Holder::Crossed {
        return true;
    }
    let distinct = values(&sample[1..], &[0]).len() + 1 == sample.len();
    match words::ends_of_header(header) {
        Some(ends) => !ends.contains(&0),
        None => {
            frame.columns.len() > 1
                && !words::are_paired(header, [0, 1])
                && (distinct || words::are_paired(header, [1, 2]))
        }
    }
}

/// Whether a table without names is a matrix in all but its type. Rows of a list have two ends,
/// and perhaps a weight.
fn is_array(frame: &Frame, height: usize) -> bool {
    let (columns, width) = (&frame.columns, frame.columns.len());
    let is_binary = |column: &Column| {
        (0..height).all(|row| {
            column
                .number(row)
                .is_some_and(|cell| cell.is_nan() || cell == 0.0 || cell == 1.0)
        })
    };
    let is_fractional = |column: &Column| matches!(column.values, Values::F64(_));
    let on_its_side = height == 2
        && columns
            .iter()
            .all(|column| is_fractional(column) == is_fractional(&columns[0]));
    let like_cells = match frame.holder {
        Holder::Rows => {
            height == width
                || width > 3
                || (width == 3 && on_its_side)
                || (height > 2 && columns.iter().all(is_binary))
        }
        _ => height == width && columns[0].name.is_none_or(|name| name == "0"),
    };
    like_cells
        && frame.row_names.is_none()
        && columns
            .iter()
            .all(|column| column.is_numeric() && column.meaning != Meaning::Time)
}

/// `read.table()` expects no header, and `fread()` misses one whose first cell is empty.
fn starts_with_header(rows: &[Row]) -> bool {
    let [first, body @ ..] = rows else {
        return false;
    };
    let cornered =
        first.get(0).is_empty() && first.width() > 2 && first.texts().skip(1).all(is_text);
    let is_square = body.len() > 2 && body.len() == first.width();
    let heads_square =
        is_square && first.texts().all(is_text) && !body.iter().any(|row| row.texts().any(is_text));
    let named = first.filled().all(is_text) && words::ends_of_header(first).is_some();
    !body.is_empty()
        && (named || heads_square || (cornered && values(body, &[0]).len() == body.len()))
}

/// The ends of the edge that a reader took for the header, if it did.
fn first_edge<'r>(layout: &Layout, sample: &'r [Row], draft: &mut Draft) -> Option<[&'r str; 2]> {
    let (options, header) = (draft.options, &sample[0]);
    let nodes: HashSet<&str> = values(&sample[1..], &layout.ends);
    // R puts an X before a name that is a number.
    let bare = |name: &'r str| {
        name.strip_prefix('X')
            .filter(|rest| is_number(rest) && !nodes.contains(name))
            .unwrap_or(name)
    };
    let names = layout.ends.map(|end| bare(header.get(end)));
    let known = names.iter().filter(|name| nodes.contains(*name)).count();
    let numbers =
        names.iter().all(|name| is_number(name)) && nodes.iter().all(|node| is_number(node));
    let is_named = !numbers
        && (words::is_pair(names[0], names[1]) || names.iter().any(|name| words::is_noun(name)));
    let advise = |truth| options.language.setting("header", Setting::Truth(truth));
    let shown = layout.ends.map(|end| layout.name(end)).join(" and ");
    match options.header {
        Some(header) => (!header).then_some(names),
        None if is_named || options.columns.is_some() || (known == 0 && !numbers) => None,
        None if known == 2 || numbers => {
            let text = format!(
                "the header's {shown} are like the nodes, so it was read as the first edge; {} leaves it out",
                advise(true)
            );
            if numbers {
                draft.remarks.warn("ambiguous_table", text)
            } else {
                draft.note(text)
            }
            Some(names)
        }
        None => {
            let text = format!(
                "one of the header's {shown} is a node too, so the header may be the first edge; give {} if it is, or {}",
                advise(false),
                advise(true)
            );
            draft.remarks.warn("ambiguous_table", text);
            None
        }
    }
}

fn read_edges(
    frame: &Frame,
    rows: &Rows,
    layout: &Layout,
    start: usize,
    top: Option<[&str; 2]>,
    mut draft: Draft,
) -> Result<Network> {
    let (options, language) = (draft.options, draft.options.language);
    let ends = layout.ends.map(|end| rows.columns[end]);
    let found = nodes::find(ends, start..rows.height, top, frame.nodes, &mut draft)?;
    let [sources, targets] = &found.ends;
    let is_judged = !matches!(draft.zeros, Zeros::Kept) || options.min_weight.is_some();
    let weights = layout
        .weight
        .and_then(|column| rows.columns.get(column))
        .filter(|_| is_judged);
    let skipped = usize::from(top.is_some());
    draft.from.try_reserve_exact(sources.len())?;
    draft.to.try_reserve_exact(sources.len())?;
    let mut has_loop = false;
    for (place, (&from, &to)) in sources.iter().zip(targets).enumerate() {
        let row = (place + start).checked_sub(skipped);
        if from == nodes::GAP || to == nodes::GAP {
            if options.na == Missing::Error && !layout.allows_gaps {
                let column = layout.ends[usize::from(from != nodes::GAP)];
                let cell = [
                    row.unwrap_or(0),
                    column - usize::from(frame.row_names.is_some() && column > 0),
                ];
                return Err(missing_end(cell, &layout.name(column), language));
            }
            draft.missing += 1;
            continue;
        }
        has_loop |= from == to;
        match weights
            .zip(row)
            .and_then(|(column, row)| column.number(row))
        {
            Some(weight) => draft.add_weighted(from, to, weight)?,
            None if options.min_weight.is_none() || draft.keeps_edge(None)? => {
                memory::push(&mut draft.from, from)?;
                memory::push(&mut draft.to, to)?;
            }
            None => {}
        }
    }
    // User 1 and item 1 would be one node, and the row that joins them a loop.
    if has_loop
        && found.numbered
        && layout.names_two_things()
        && !options.one_set
        && !options.directed
        && !options.pairs
    {
        draft.remarks.warn(
            "two_mode",
            two_numberings(layout.ends.map(|end| layout.name(end)), language),
        );
    }
    let own = layout
        .ends
        .map(|end| end.checked_sub(usize::from(frame.row_names.is_some())));
    Ok(Network {
        numbered: found.numbered,
        end_columns: own[0].zip(own[1]).map(Into::into),
        ..finish(found.names, Format::EdgeList, draft)?
    })
}

pub(super) fn two_numberings([one, other]: [String; 2], language: Language) -> String {
    let [sides, one_set] =
        [true, false].map(|truth| language.setting("bipartite", Setting::Truth(truth)));
    format!(
        "{one} and {other} were read as numbers of one set of nodes; give {sides} if the network is two-mode, and otherwise {one_set}"
    )
}

fn missing_end(cell: [usize; 2], column: &str, language: Language) -> Fault {
    let row = cell[0] + language.first_number();
    let advice = language.setting("na", Setting::Word("zero"));
    let mut fault = Fault::new(format!(
        "the node in row {row} of the column {column} is missing; pass {advice} to read such rows as no edge"
    ));
    fault.missing = Some(cell);
    fault
}
