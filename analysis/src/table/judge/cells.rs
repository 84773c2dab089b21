//! What speaks for reading a table of numbers as a matrix, and not as a list of edges.

use super::CLEAR;
use super::doubts::USUAL_COLUMNS;
use super::grid::Grid;
use super::rows::{Row, Table, values};
use super::words;
use crate::table::Options;
use crate::table::number::{self, Value, is_text};

/// No edge list without named columns has this many, all of numbers.
const WIDE: usize = 12;

/// A cell's number, with a missing one as zero and a word as NaN.
pub fn amount(text: &str) -> f64 {
    match number::value(text) {
        Value::Number(number) => number,
        Value::Missing => 0.0,
        Value::Text => f64::NAN,
    }
}

/// The sampled cells, without the names around them.
struct Block<'s, 'a> {
    rows: &'s [Row<'a>],
    grid: Grid,
    first: usize,
    width: usize,
}

/// The points by which a matrix leads a list of edges.
pub fn points(table: Table, grid: Grid, options: &Options) -> f64 {
    let block = Block {
        rows: grid.cells(table),
        grid,
        first: grid.first,
        width: grid.columns,
    };
    let (height, width) = (block.rows.len(), block.width);
    let header = grid.header(table);
    let cornered = grid.labels && header.is_some_and(|header| header.get(grid.margin).is_empty());
    let named = block.count(|row| is_text(block.rows[row].get(grid.margin)));
    // A row of totals may have no name.
    let worded = grid.labels && named + usize::from(height > 2) >= height;
    let wordy = |column| block.count(|row| is_text(block.text(row, column))) * 2 >= height;
    let spacer =
        width < 6 && block.all(|row| block.text(row, 1).is_empty()) && !(cornered && worded);
    let short = block.count(|row| block.rows[row].cells.len() < block.first + width);
    let triangular =
        height > 2 && block.all(|row| block.rows[row].width() == block.first + row + 1);
    let too_low = height < 2 - usize::from(cornered && worded);
    if too_low || width < 2 || spacer || (0..2).any(wordy) || (short * 2 > height && !triangular) {
        return f64::NEG_INFINITY;
    }
    let zeros = |column| block.count(|row| block.at(row, column) == 0.0);
    if let Some(column) = (2..width.min(WIDE)).find(|&column| wordy(column)) {
        // Names in another column than the first, which the reader of cells will point out.
        let is_named = |row| {
            header.is_some_and(|header| header.texts().any(|name| name == block.text(row, column)))
        };
        let misplaced = block.all(is_named)
            && values(block.rows, &[block.first + column]).len() == height
            && zeros(0) + zeros(1) > 0;
        return if misplaced {
            f64::INFINITY
        } else {
            f64::NEG_INFINITY
        };
    }
    let ends =
        |test: fn(f64) -> bool| block.count(|row| (0..2).all(|column| test(block.at(row, column))));
    let is_whole = |column| block.all(|row| block.at(row, column).fract() == 0.0);
    let is_square = table.complete && height == width;
    // Two columns of a file are nearly always ends.
    let roomy = width + usize::from(grid.labels) > 2 || (table.holder.is_some() && !options.pairs);
    let binary =
        ends(|cell| cell == 0.0 || cell == 1.0) == height && (height > 2 || width > 3 || worded);
    let zero_loops = ends(|cell| cell == 0.0);
    let all_zeros: usize = (0..width).map(zeros).sum();
    let distinct = values(block.rows, &[grid.margin]).len() >= named;
    let names_attribute = |name| words::is_weight(name) || words::is_circumstance(name);
    let is_paired = header
        .is_some_and(|header| words::are_paired(header, [grid.first_name, grid.first_name + 1]));
    let has_attribute =
        header.is_some_and(|header| header.texts().skip(grid.first_name).any(names_attribute));
    let is_narrow = width <= USUAL_COLUMNS + 2
        && !(is_square && grid.labels)
        && !(cornered && worded && width > USUAL_COLUMNS);
    let [sources, targets] = [0, 1].map(|column| values(block.rows, &[block.first + column]));
    let like_ends = sources.intersection(&targets).count() * 2
        >= sources.len().max(targets.len()).max(5)
        && block.all(|row| block.at(row, 0) != block.at(row, 1));
    let signs = [
        // As a list, these rows would be a few edges over and over, or loops at node 0.
        (roomy && binary, 15.0),
        (roomy && zero_loops > 1 && zero_loops * 4 >= height, 6.0),
        (
            width > USUAL_COLUMNS && ends(|cell| cell.fract() == 0.0) * 2 < height,
            6.0,
        ),
        // A matrix's cells are of one kind, as nodes and their edges' attributes are not.
        (
            width + usize::from(grid.labels && !worded) > USUAL_COLUMNS
                && (0..width).all(|column| is_whole(column) == is_whole(0)),
            2.0,
        ),
        (
            width > 2 && (0..3).all(|column| zeros(column) > 0) && all_zeros * 4 >= height * width,
            2.0,
        ),
        // A list would join a word to a number, and each word once.
        (worded && distinct && width > 2, 3.0),
        (
            worded
                && (width > 2 || distinct && height > 3)
                && (0..width).filter(|&column| zeros(column) > 0).count() >= width - width / 5,
            3.0,
        ),
        (
            worded && cornered && (width > 2 || all_zeros > 0 || height == 1),
            4.0,
        ),
        (
            worded
                && cornered
                && width == 2
                && (all_zeros * 4 >= height * width || options.bipartite || height == 1),
            3.0,
        ),
        (grid.labels && width <= USUAL_COLUMNS && like_ends, -4.0),
        ((is_paired || has_attribute) && is_narrow, -6.0),
        (width >= WIDE, 9.0),
        (
            width >= WIDE
                && !worded
                && height > width
                && (is_paired || (like_ends && header.is_some())),
            -9.0,
        ),
    ];
    let points: f64 = signs.iter().filter(|sign| sign.0).map(|sign| sign.1).sum();
    match is_square {
        true if grid.labels => points.max(block.square_points()) - CLEAR,
        true if width >= WIDE => points - CLEAR,
        true => block.square_points().max(points.min(2.0)) - CLEAR,
        false => points - CLEAR,
    }
}

impl Block<'_, '_> {
    fn text(&self, row: usize, column: usize) -> &str {
        self.grid.text(&self.rows[row], column)
    }

    fn at(&self, row: usize, column: usize) -> f64 {
        amount(self.text(row, column))
    }

    fn count(&self, test: impl Fn(usize) -> bool) -> usize {
        (0..self.rows.len()).filter(|&row| test(row)).count()
    }

    fn all(&self, test: impl Fn(usize) -> bool) -> bool {
        (0..self.rows.len()).all(test)
    }

    /// A list has as many rows as columns only by chance, and then none of a matrix's patterns.
    fn square_points(&self) -> f64 {
        let size = self.width;
        let cells = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        let binary = cells().all(|(row, column)| matches!(self.at(row, column), 0.0 | 1.0));
        let symmetric = cells().all(|(row, column)| self.at(row, column) == self.at(column, row));
        let hollow = self.all(|node| self.at(node, node) == 0.0);
        let is_node = |text| number::whole_number(text).is_some() || number::count(text).is_some();
        let all_nodes = self.all(|row| (0..2).all(|column| is_node(self.text(row, column))));
        let has_loop = !self.all(|row| self.at(row, 0) != self.at(row, 1));
        let has_zero = cells().any(|(row, column)| column > 1 && self.at(row, column) == 0.0);
        match size {
            2 if symmetric && (binary || hollow) => 6.0,
            2 => 0.0,
            _ if binary || hollow || !all_nodes || (symmetric && (size > 3 || has_zero)) => 6.0,
            _ if size > USUAL_COLUMNS || symmetric || (has_loop && has_zero) => 3.0,
            _ => 0.0,
        }
    }
}
