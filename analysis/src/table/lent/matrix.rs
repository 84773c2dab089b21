//! A matrix of numbers. It stays where it lies, unless it lists edges or its lines must be moved.

use super::frame::two_numberings;
use super::{Column, Frame, Holder, Values, finish, read_frame};
use crate::table::draft::{Draft, Remarks, strays};
use crate::table::error::{Fault, Result, refuse};
use crate::table::judge::labels::{LEFT_OUT, Margins, Plan};
use crate::table::judge::{Cell, Row, doubts, matrix, words};
use crate::table::number::{is_number, is_text};
use crate::table::{Format, Language, Missing, Names, Network, Options, Setting, memory};

/// A list of edges in a matrix has at most so many columns.
const MOST_COLUMNS: usize = 8;
/// Rims and codes are those of tables kept by hand, so a larger matrix is spared the search.
const MOST_SEARCHED_CELLS: usize = 1 << 16;

type Visit<'v> = &'v mut dyn FnMut(usize, usize, f64);

/// A matrix's values, in which NaN is missing.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    /// Gives the cell of a row and a column.
    Dense(&'a dyn Fn(usize, usize) -> f64),
    /// Visits every entry that is stored.
    Sparse(&'a dyn Fn(Visit)),
}

#[derive(Clone, Copy)]
pub struct Matrix<'a> {
    pub shape: [usize; 2],
    pub cells: Cells<'a>,
    /// The names of the rows and of the columns, each under the name of its axis.
    pub names: [Option<Column<'a>>; 2],
    /// Whether it is a cross-tabulation, in which a row and a column of one name are one node.
    pub crossed: bool,
}

impl Matrix<'_> {
    /// Visits the cells that are not 0.
    fn entries(&self, visit: Visit) {
        let mut filled = |row, column, value: f64| {
            if value != 0.0 && row < self.shape[0] && column < self.shape[1] {
                visit(row, column, value);
            }
        };
        match self.cells {
            Cells::Sparse(stored) => stored(&mut filled),
            Cells::Dense(cell) => {
                for row in 0..self.shape[0] {
                    (0..self.shape[1]).for_each(|column| filled(row, column, cell(row, column)));
                }
            }
        }
    }

    fn margins(&self) -> Result<Margins> {
        let mut names = <[Names; 2]>::default();
        for (axis, given) in self.names.iter().enumerate() {
            match given {
                Some(given) if given.len() == self.shape[axis] => names[axis] = given.names()?,
                Some(given) => refuse!(
                    "there are {} names for {} rows or columns",
                    given.len(),
                    self.shape[axis]
                ),
                None => {}
            }
        }
        Ok(Margins {
            shape: self.shape,
            names,
            holder: Some(if self.crossed {
                Holder::Crossed
            } else {
                Holder::Rows
            }),
            is_typed: true,
        })
    }

    fn plan(&self, margins: &Margins, draft: &mut Draft) -> Result<Plan> {
        let is_small = self.shape[0].saturating_mul(self.shape[1]) <= MOST_SEARCHED_CELLS
            && matches!(self.cells, Cells::Dense(_));
        let ends_in_sums = |names: &Names| {
            names
                .iter()
                .next_back()
                .is_some_and(|last| words::is_total(last) || last == "All")
        };
        let is_graph = draft.options.format.is_some() && matches!(self.cells, Cells::Sparse(_));
        let is_searched = is_small || (!is_graph && margins.names.iter().any(ends_in_sums));
        margins.plan(&|visit| self.entries(visit), is_searched, draft)
    }

    /// The first missing cell that is no loop: down the columns in R and Julia, else along the rows.
    fn first_missing(&self, margins: &Margins, plan: &Plan, language: Language) -> Option<Fault> {
        let by_column = matches!(language, Language::R | Language::Julia);
        let order = |[row, column]: [usize; 2]| {
            if by_column {
                [column, row]
            } else {
                [row, column]
            }
        };
        let mut first = None;
        self.entries(&mut |row, column, value| {
            let cell = [row, column];
            if value.is_nan()
                && plan.pair(cell).is_some_and(|[from, to]| from != to)
                && first.is_none_or(|first| order(cell) < order(first))
            {
                first = Some(cell);
            }
        });
        let cell = first?;
        if margins.names.iter().any(|names| !names.is_empty()) || plan.names.is_empty() {
            return Some(matrix::missing(margins, cell, language));
        }
        // The two sides of a matrix without names have been given some.
        let mut names = <[Names; 2]>::default();
        for (node, name) in plan.names.iter().enumerate() {
            names[usize::from(node >= self.shape[0])].push(name).ok()?;
        }
        Some(matrix::missing(
            &Margins { names, ..*margins },
            cell,
            language,
        ))
    }
}

/// Reads a dense or sparse matrix of numbers.
pub fn read_matrix(matrix: &Matrix, options: &Options) -> Result<Network> {
    read(matrix, true, options)
}

/// Names the missing cell for which the core refuses a matrix that is read in place.
pub fn missing_cell(matrix: &Matrix, options: &Options) -> Option<Fault> {
    let margins = matrix.margins().ok()?;
    let plan = matrix.plan(
        &margins,
        &mut Draft::new(options, Remarks::default(), usize::MAX),
    );
    matrix.first_missing(&margins, &plan.ok()?, options.language)
}

pub(super) fn read(matrix: &Matrix, may_stay: bool, options: &Options) -> Result<Network> {
    let (margins, language) = (matrix.margins()?, options.language);
    let mut draft = Draft::new(options, Remarks::default(), usize::MAX);
    if let Cells::Dense(cell) = matrix.cells
        && !matrix.crossed
        && lists_edges(&margins, cell, &mut draft)?
    {
        return read_as_frame(&margins, cell, options);
    }
    if matrix.shape.contains(&0) && !(matrix.shape == [0, 0] && language.allows_no_nodes()) {
        refuse!("the network has no nodes");
    }
    let plan = matrix.plan(&margins, &mut draft)?;
    if !matrix.crossed {
        strays::doubt_twins(&plan.names, false, &mut draft);
    } else if let [Some(one), Some(other)] = matrix
        .names
        .map(|names| names?.name.filter(|name| is_text(name)))
        && !(words::is_pair(one, other) || options.one_set || options.directed)
        && draft.sides.is_empty()
        && plan.names.iter().all(is_number)
    {
        let text = two_numberings([one, other].map(|name| language.quoted(name)), language);
        draft.remarks.warn("two_mode", text);
    }
    let offset = if draft.sides.is_empty() {
        0
    } else {
        matrix.shape[0] as u32
    };
    let is_unmoved = plan.nodes[0].is_empty()
        && plan.nodes[1]
            .iter()
            .zip(offset..)
            .all(|(&node, own)| node == own);
    let in_place =
        may_stay && is_unmoved && options.min_weight.is_none() && (offset == 0 || !options.one_set);
    if !in_place {
        if options.na == Missing::Error
            && let Some(fault) = matrix.first_missing(&margins, &plan, language)
        {
            return Err(fault);
        }
        let mut added = Ok(());
        matrix.entries(&mut |row, column, value| match plan.pair([row, column]) {
            Some([from, to]) if value.is_nan() && (from == to || options.na == Missing::Zero) => {
                draft.missing += usize::from(from != to)
            }
            Some([from, to]) if added.is_ok() => added = draft.add_value(from, to, value, ""),
            _ => {}
        });
        added?;
    }
    let numbered = draft.sides.is_empty() && matrix.names.iter().flatten().all(Column::is_numeric);
    let network = match plan.names.is_empty() {
        true if in_place => draft.finish(plan.names, Format::Matrix)?,
        true => {
            let (mut names, first) = (Names::default(), language.first_number());
            let left_out = plan.nodes[0]
                .iter()
                .filter(|&&node| node == LEFT_OUT)
                .count();
            (0..matrix.shape[0] - left_out)
                .try_for_each(|node| names.push_number("", node + first))?;
            finish(names, Format::Matrix, draft)?
        }
        false => finish(plan.names, Format::Matrix, draft)?,
    };
    Ok(Network {
        in_place,
        numbered,
        ..network
    })
}

/// Whether each row is an edge. The type speaks for cells, so where both could be, that is said.
fn lists_edges(
    margins: &Margins,
    cell: &dyn Fn(usize, usize) -> f64,
    draft: &mut Draft,
) -> Result<bool> {
    let ([height, width], [rows, columns]) = (margins.shape, &margins.names);
    let (options, language) = (draft.options, draft.options.language);
    if options.format.is_some() || options.columns.is_some() || width < 2 {
        return Ok(width > 1 && options.format != Some(Format::Matrix));
    }
    let cells = columns.iter().take(256).map(|name| Cell {
        text: name.into(),
        quoted: false,
    });
    let header = Row {
        cells: cells.collect(),
        ..Row::default()
    };
    if rows != columns && words::ends_of_header(&header).is_some() {
        return Ok(true);
    }
    if height == width && (height > 3 || (!rows.is_empty() && rows == columns)) {
        return Ok(false);
    }
    let leading =
        |width| (0..height).flat_map(move |row| (0..width).map(move |column| cell(row, column)));
    let is_binary =
        |width| leading(width).all(|value| value.is_nan() || value == 0.0 || value == 1.0);
    let is_labelled = !columns.is_empty()
        && !rows.is_empty()
        && rows.iter().all(is_text)
        && !words::are_paired(&header, [0, 1]);
    if width == 2 && (height != 2 || options.pairs) {
        // As a list of edges, zeros and ones would have only two nodes.
        let like_cells = is_binary(2) && (height > 2 || (height == 1 && options.bipartite));
        return Ok(
            options.pairs || !(like_cells || (is_labelled && (options.bipartite || height == 1)))
        );
    }
    if options.bipartite {
        return Ok(false);
    }
    let as_edges = match language {
        Language::Python => "pass lrgraphon.EdgeList(x)".into(),
        _ => format!(
            "give {}",
            language.setting("format", Setting::Word("edgelist"))
        ),
    };
    let like_ends = width <= MOST_COLUMNS
        && leading(2).all(|value| value.fract() == 0.0 && value >= 0.0)
        && !is_binary(2);
    if height == width {
        if like_ends && (0..height).any(|node| cell(node, node) != 0.0) {
            let text = format!(
                "this small square was read as an adjacency matrix; if it is a list of edges, {as_edges}"
            );
            draft.remarks.warn("ambiguous_table", text);
        }
        return Ok(false);
    }
    // NumPy has no other type for a list of edges, so there any array of counts may be one.
    let is_array = language == Language::Python && rows.is_empty() && !is_binary(width);
    let sides = language.setting("bipartite", Setting::On);
    if is_array && (width == 3 || height == 2) {
        let transposed = if height == 2 {
            doubts::transposed(language).to_owned() + "; "
        } else {
            String::new()
        };
        refuse!(
            "x must be a square matrix here, but its shape is ({height}, {width}); {transposed}if it is a list of edges, {as_edges}; if it is a two-mode table, pass {sides}"
        );
    }
    // Counts of visits are often zero, while node 0 is at few edges.
    if is_array
        || (like_ends
            && !is_labelled
            && leading(2).filter(|&value| value == 0.0).count() * 2 < height)
    {
        let text = format!(
            "this matrix was read as a two-mode table, whose {height} rows and {width} columns are the nodes; if it is one give {sides}, and if it is a list of edges, {as_edges}"
        );
        draft.remarks.warn("ambiguous_table", text);
    }
    Ok(false)
}

fn read_as_frame(
    margins: &Margins,
    cell: &dyn Fn(usize, usize) -> f64,
    options: &Options,
) -> Result<Network> {
    let [height, width] = margins.shape;
    let copy = |column| memory::collect((0..height).map(|row| cell(row, column)));
    let values = (0..width).map(copy).collect::<Result<Vec<_>>>()?;
    let columns = (values.iter().enumerate())
        .map(|(column, values)| Column::new(margins.name(1, column), Values::F64(values)));
    let frame = Frame {
        columns: columns.collect(),
        holder: Holder::Edges,
        ..Frame::default()
    };
    read_frame(&frame, options)
}
