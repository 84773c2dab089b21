//! The caller's tables and matrices, handed to the judgement of tables.

use std::borrow::Cow;

use super::Matrix;
use crate::error::{Result, refuse};
use crate::memory::collected;
use crate::table::{self, Column, Frame, Holder, Meaning, Values};
use crate::value::{Array, Items, Value};

/// A vector or a factor, with what its [`Column`] must borrow.
pub(super) struct Cells<'a> {
    name: Option<&'a str>,
    stored: Stored<'a>,
    meaning: Meaning,
}

enum Stored<'a> {
    Lent(Values<'a>),
    Integers(Vec<i64>),
    Text(Vec<Option<&'a str>>),
    Coded(Cow<'a, [i32]>, i32, Vec<&'a str>),
}

impl<'a> Cells<'a> {
    /// `None` for [`Value::None`].
    pub fn of(name: Option<&'a str>, value: &'a Value, base: usize) -> Result<Option<Self>> {
        let mut meaning = Meaning::Plain;
        let stored = match value {
            Value::None => return Ok(None),
            Value::Text(text) => Stored::Text(vec![Some(text)]),
            Value::Array(array) => {
                if let Items::Bool(_) = array.items {
                    meaning = Meaning::Truth;
                }
                stored(array)?
            }
            Value::Record(marked) if !marked.get("values").is_none() => {
                let mut cells = Self::of(name, marked.get("values"), base)?;
                if let Some(cells) = cells.as_mut().filter(|_| marked.get("time").is_true()) {
                    cells.meaning = Meaning::Time;
                }
                return Ok(cells);
            }
            Value::Number(number) => Stored::Lent(Values::F64(std::slice::from_ref(number))),
            Value::Record(factor) => {
                meaning = Meaning::Factor;
                let levels = match factor.get("levels") {
                    Value::Text(level) => vec![&**level],
                    levels => levels.texts().filter_map(borrowed).collect(),
                };
                let codes = match factor.get("codes") {
                    Value::Array(Array {
                        items: Items::I32(codes),
                        ..
                    }) => Cow::Borrowed(&**codes),
                    &Value::Integer(code) => vec![code.try_into().unwrap_or(-1)].into(),
                    _ => refuse!(wrong_type: "a factor's codes must be integers of 32 bits"),
                };
                Stored::Coded(codes, base as i32, levels)
            }
            other => match other.whole().and_then(|whole| whole.try_into().ok()) {
                Some(whole) => Stored::Integers(vec![whole]),
                None => {
                    refuse!(wrong_type: "names and columns must be vectors of numbers or of text")
                }
            },
        };
        Ok(Some(Self {
            name,
            stored,
            meaning,
        }))
    }

    /// The declared nodes of a list of edges: a vector, or their number.
    fn of_nodes(value: &'a Value, base: usize) -> Result<Option<Self>> {
        let Some(count) = value.count() else {
            return Self::of(None, value, base);
        };
        Ok(Some(Self {
            name: None,
            stored: Stored::Integers(collected((0..count).map(|node| (node + base) as i64))?),
            meaning: Meaning::Plain,
        }))
    }

    fn len(&self) -> usize {
        match self.column().values {
            Values::I32(items) | Values::Coded { codes: items, .. } => items.len(),
            Values::I64(items) => items.len(),
            Values::F64(items) => items.len(),
            Values::Bytes(items) => items.len(),
            Values::Text(items) => items.len(),
        }
    }

    fn column(&self) -> Column<'_> {
        let values = match &self.stored {
            Stored::Lent(values) => *values,
            Stored::Integers(items) => Values::I64(items),
            Stored::Text(items) => Values::Text(items),
            Stored::Coded(codes, first, levels) => Values::Coded {
                codes,
                first: *first,
                levels,
            },
        };
        Column {
            meaning: self.meaning,
            ..Column::new(self.name, values)
        }
    }
}

fn borrowed(text: Cow<'_, str>) -> Option<&str> {
    match text {
        Cow::Borrowed(text) => Some(text),
        Cow::Owned(_) => None,
    }
}

fn stored<'a>(array: &'a Array) -> Result<Stored<'a>> {
    Ok(Stored::Lent(match &array.items {
        Items::F64(items) => Values::F64(items),
        Items::I64(items) => Values::I64(items),
        Items::I32(items) => Values::I32(items),
        Items::U8(items) | Items::Bool(items) => Values::Bytes(items),
        Items::Cells(items) => Values::Text(items),
        Items::Index(items) => {
            return Ok(Stored::Integers(collected(
                items.iter().map(|&at| at.into()),
            )?));
        }
        Items::Text(items) => return Ok(Stored::Text(collected(items.iter().map(Some))?)),
    }))
}

/// Judges the `table` of a network's record, or a bare table.
pub(super) fn read_frame(
    given: &Value,
    options: &table::Options,
    base: usize,
) -> Result<table::Network> {
    let (table, about) = match given {
        Value::Table(table) => (table, &Value::None),
        _ => match given.get("table") {
            Value::Table(table) => (table, given),
            _ => refuse!(wrong_type: "a network needs a matrix, a graph or a table"),
        },
    };
    let has_header = table.0.iter().any(|(name, _)| !name.is_empty());
    let mut columns = Vec::new();
    for (name, value) in &table.0 {
        columns.extend(Cells::of(has_header.then_some(*name), value, base)?);
    }
    let row_names = Cells::of(
        about.get("row_names_name").text(),
        about.get("row_names"),
        base,
    )?;
    if (columns.iter().chain(&row_names)).any(|column| column.len() != columns[0].len()) {
        refuse!(wrong_shape: "the columns of a table must be equally long");
    }
    let nodes = match about.get("nodes") {
        Value::List(sides) if sides.len() == 2 => [&sides[0], &sides[1]],
        all => [all, &Value::None],
    };
    let nodes = [
        Cells::of_nodes(nodes[0], base)?,
        Cells::of_nodes(nodes[1], base)?,
    ];
    let holder = match () {
        () if about.get("edges").is_true() => Holder::Edges,
        () if about.get("cross_table").is_true() => Holder::Crossed,
        () if about.get("rows").is_true() || !has_header => Holder::Rows,
        () => Holder::Frame,
    };
    let frame = Frame {
        columns: columns.iter().map(Cells::column).collect(),
        row_names: row_names.as_ref().map(Cells::column),
        holder,
        nodes: [0, 1].map(|side| nodes[side].as_ref().map(Cells::column)),
    };
    let read = table::read_frame(&frame, options)?;
    // Stata numbers the labels of each column apart, so two ends that have labels go by those.
    let labelled = |at: usize| {
        let cells = Cells::of(columns[at].name, table.0[at].1.get("labelled"), base).ok()??;
        (cells.len() == columns[at].len()).then_some((at, cells))
    };
    let ends = read.end_columns.filter(|_| columns.len() == table.0.len());
    let Some([Some(one), Some(other)]) = ends.map(|ends| ends.map(labelled)) else {
        return Ok(read);
    };
    let mut frame = frame;
    for (at, cells) in [&one, &other] {
        frame.columns[*at] = cells.column();
    }
    Ok(table::read_frame(&frame, options)?)
}

/// Hands `judge` a matrix with the names that its record gives.
pub(super) fn with_matrix<T>(
    matrix: &Matrix,
    about: &Value,
    base: usize,
    judge: impl FnOnce(&table::Matrix) -> T,
) -> Result<T> {
    let names = |title: &str, names: &str| match about.get("graph") {
        Value::None => Cells::of(about.get(title).text(), about.get(names), base),
        _ => Cells::of(None, about.get("node_names"), base),
    };
    let names = [
        names("row_names_name", "row_names")?,
        names("column_names_name", "column_names")?,
    ];
    let shape = [matrix.rows, matrix.columns];
    for (names, count) in names.iter().zip(shape) {
        if let Some(given) = names
            .as_ref()
            .map(Cells::len)
            .filter(|&given| given != count)
        {
            refuse!(wrong_shape: "there are {given} node names for {count} nodes");
        }
    }
    let (mirrored, damage) = (
        about.get("symmetric").is_true(),
        std::cell::Cell::new(Ok(())),
    );
    let dense = |row, column| matrix.cell(row, column);
    let sparse = |visit: &mut dyn FnMut(usize, usize, f64)| {
        damage.set(matrix.for_each(|row, column, value| {
            visit(row, column, value);
            if mirrored && row != column {
                visit(column, row, value);
            }
        }));
    };
    let judged = judge(&table::Matrix {
        shape,
        cells: match matrix.is_dense() {
            true => table::Cells::Dense(&dense),
            false => table::Cells::Sparse(&sparse),
        },
        names: [0, 1].map(|axis| names[axis].as_ref().map(Cells::column)),
        crossed: about.get("cross_table").is_true(),
    });
    damage.get()?;
    Ok(judged)
}
