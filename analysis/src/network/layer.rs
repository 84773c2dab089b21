//! One network as it was given: its nodes, and its edges as lists or in the caller's matrix.

use std::fmt;
use std::mem::take;

use lrgraphon_core::Source;

use super::Matrix;
use super::columns::{read_frame, with_matrix};
use super::pairs::Pairs;
use crate::error::{Error, Result, refuse};
use crate::nodes::Nodes;
use crate::session::{Session, Warning};
use crate::table::{self, Format, Missing};
use crate::value::{Record, Value};

/// A file that is read when it is needed, and when the nodes that it should name are known.
pub struct File<'a> {
    pub title: String,
    /// It shows the reader's warnings itself.
    pub read: Box<Read<'a>>,
}

type Read<'a> = dyn Fn(Option<&Nodes>) -> Result<table::Network> + 'a;

impl fmt::Debug for File<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title)
    }
}

pub(super) struct Layer<'a> {
    /// What the caller passed, as a record or a file.
    pub given: Value<'a>,
    pub options: table::Options,
    base: usize,
    /// The matrix while it is the network as it lies, and whether its columns are other nodes.
    pub lent: Option<(Matrix<'a>, bool)>,
    pub nodes: Nodes,
    pub edges: Pairs,
    pub unobserved: Pairs,
    /// The nodes that only other networks have.
    pub absent: Vec<u32>,
    /// What the reader had to say. Its names and edges have been taken out.
    pub reading: table::Network,
}

/// Makes a record of a bare matrix or table.
pub(super) fn as_record(given: Value) -> Value {
    match given {
        Value::Matrix(_) => Record::new().with("matrix", given).into(),
        Value::Table(_) => Record::new().with("table", given).into(),
        _ => given,
    }
}

pub(super) fn matrix_of<'a>(given: &Value<'a>) -> Option<Matrix<'a>> {
    match (given.get("matrix"), given.get("graph")) {
        (Value::Matrix(matrix), _) | (_, Value::Matrix(matrix)) => Some(*matrix),
        _ => None,
    }
}

impl<'a> Layer<'a> {
    /// `known` are the nodes that the network should name, if there are any.
    pub fn read(
        given: Value<'a>,
        mut options: table::Options,
        known: Option<&Nodes>,
        session: &Session,
    ) -> Result<Self> {
        let (mut given, base) = (as_record(given), session.language().first_number());
        let (matrix, asked) = (matrix_of(&given), (options.bipartite, options.one_set));
        if matrix.is_some() && !given.get("nodes").is_none() {
            refuse!(
                "{} applies only to a list of edges",
                session.language().option("nodes")
            );
        }
        let is_marked = !given.get("graph").is_none() || !given.get("sides").is_none();
        let weighing = match given.get("graph") {
            Value::None => (None, None),
            _ => (options.min_weight.take(), options.weight.take()),
        };
        if is_marked {
            (options.bipartite, options.one_set) = (false, true);
        }
        if is_marked || given.get("surely_matrix").is_true() {
            options.format = Some(Format::Matrix);
        }
        let mut reading = match (&given, &matrix) {
            (Value::File(file), _) => (file.read)(known)?,
            (_, Some(matrix)) => with_matrix(matrix, &given, base, |all| {
                table::read_matrix(all, &options)
            })??,
            _ => read_frame(&given, &options, base)?,
        };
        let lent = matrix.filter(|_| reading.in_place);
        let mut nodes = match lent.filter(|_| reading.names.is_empty()) {
            Some(matrix) => Nodes::unnamed(matrix.rows, base),
            None => Nodes::named(take(&mut reading.names), reading.numbered),
        };
        (nodes.sides, nodes.directed) = (take(&mut reading.sides), options.directed);
        if let (Value::Record(record), false) = (&mut given, is_marked && !nodes.is_unnamed()) {
            let is_counted = || {
                (base..)
                    .zip(nodes.names())
                    .all(|(node, name)| node.to_string() == name)
            };
            if reading.format != Format::Matrix
                && !record.get("node_names").is_none()
                && !is_counted()
            {
                let [network, names] = [session.language().network_and_model()[0], "node_names"];
                refuse!(
                    "{network} names its own nodes, so {} does not apply",
                    session.language().option(names)
                );
            }
            rename(&mut nodes, record.get("node_names"), session)?;
        }
        let [from, to] = take(&mut reading.unobserved);
        let mut layer = Self {
            lent: lent.map(|matrix| (matrix, nodes.count != matrix.rows)),
            edges: Pairs {
                from: take(&mut reading.from),
                to: take(&mut reading.to),
            },
            unobserved: Pairs { from, to },
            absent: Vec::new(),
            given,
            options,
            base,
            nodes,
            reading,
        };
        if is_marked && !asked.1 && !layer.options.directed {
            layer.take_marks(asked.0, session)?;
        }
        if layer.is_graph() {
            layer.weigh(weighing.0, weighing.1.as_deref(), session)?;
        }
        if layer.is_symmetric() && (layer.options.directed || layer.is_rectangle()) {
            layer.detach()?;
        }
        Ok(layer)
    }

    pub fn file(&self) -> Option<&str> {
        match &self.given {
            Value::File(file) => Some(&file.title),
            _ => None,
        }
    }

    /// Passes on the reader's doubts, under a `title` if that is needed to tell whose they are.
    pub fn warn(&self, title: Option<&str>, session: &Session) {
        for table::Warning { kind, text } in &self.reading.warnings {
            session.note(Warning {
                name: kind,
                message: title.map_or(text.clone(), |title| format!("{title}: {text}")),
                shown: self.file().is_some(),
            });
        }
    }

    pub fn is_symmetric(&self) -> bool {
        self.given.get("symmetric").is_true()
    }

    pub fn is_graph(&self) -> bool {
        !self.given.get("graph").is_none()
    }

    pub fn is_cross_table(&self) -> bool {
        self.given.get("cross_table").is_true()
    }

    pub fn is_lent(&self) -> bool {
        self.lent.is_some()
    }

    /// Whether it is a matrix between two sides, as it lies.
    pub fn is_rectangle(&self) -> bool {
        self.lent.is_some_and(|(_, two_sided)| two_sided)
    }

    /// The shape of a matrix that has no names, so that only positions tell its nodes.
    pub fn bare_shape(&self) -> Option<[usize; 2]> {
        let names = ["node_names", "row_names", "column_names"];
        let is_bare =
            self.reading.in_place && names.iter().all(|key| self.given.get(key).is_none());
        let matrix = matrix_of(&self.given).filter(|_| is_bare)?;
        Some([matrix.rows, matrix.columns])
    }

    /// Whether it could not show a node that has no edge.
    pub fn is_open_ended(&self) -> bool {
        let is_list = self.reading.format == Format::EdgeList && self.given.get("nodes").is_none();
        is_list || self.file().is_some()
    }

    /// Whether it shows the caller's own list of nodes.
    pub fn has_given_nodes(&self) -> bool {
        let names = match self.given.get("node_names") {
            Value::None => self.given.get("row_names"),
            all => all,
        };
        self.reading.in_place
            && names
                .array()
                .is_some_and(|all| all.len() == self.nodes.count)
    }

    /// The refusal of the caller's first missing cell, if there is one to refuse.
    pub fn missing_cell(&self) -> Option<Error> {
        let (matrix, _) = self.lent.filter(|_| self.options.na == Missing::Error)?;
        let name = |all: &table::Matrix| table::missing_cell(all, &self.options);
        Some(
            with_matrix(&matrix, &self.given, self.base, name)
                .ok()??
                .into(),
        )
    }

    /// Lists the edges of a lent matrix, so that they can be changed.
    pub fn detach(&mut self) -> Result<()> {
        self.detach_with(|_, value| value)
    }

    /// As [`Layer::detach`], with a new value for each entry, given its number and its own.
    pub fn detach_with(&mut self, value_of: impl Fn(usize, f64) -> f64) -> Result<()> {
        if let Some(refusal) = self.missing_cell() {
            return Err(refusal);
        }
        let mirrored = self.is_symmetric() && (self.options.directed || self.is_rectangle());
        let Some((matrix, two_sided)) = self.lent.take() else {
            return Ok(());
        };
        let (shift, mut pushed) = (if two_sided { matrix.rows } else { 0 }, Ok(()));
        let mut add = |row: usize, column: usize, value: f64| {
            let list = match self.options.na {
                _ if value == 0.0 => return,
                _ if !value.is_nan() => &mut self.edges,
                Missing::Unobserved => &mut self.unobserved,
                _ => return self.reading.missing += usize::from(row != column + shift),
            };
            if pushed.is_ok() {
                pushed = list.push(row as u32, (column + shift) as u32);
            }
        };
        let mut entries = 0..;
        matrix.for_each(|row, column, value| {
            let value = value_of(entries.next().unwrap_or(0), value);
            add(row, column, value);
            if mirrored && row != column {
                add(column, row, value);
            }
        })?;
        pushed
    }

    /// Moves each node to its place among `count`, and drops those whose place is beyond.
    pub fn renumber(&mut self, places: &[u32], count: usize) -> Result<()> {
        if places.len() == count && (0..).zip(places).all(|(node, &place)| node == place) {
            return Ok(());
        }
        self.detach()?;
        let place =
            |node: u32| Some(places[node as usize]).filter(|&place| (place as usize) < count);
        self.edges.renumber(place);
        self.unobserved.renumber(place);
        (self.absent).retain_mut(|node| place(*node).map(|new| *node = new).is_some());
        Ok(())
    }

    pub fn source(&self, nodes: usize) -> Source<'_> {
        let view = match self.lent {
            Some((matrix, two_sided)) => matrix.view(two_sided),
            None => self.edges.view(nodes),
        };
        let source = Source::new(view.missing_as_zero(self.options.na == Missing::Zero))
            .missing_as_unobserved(self.is_lent() && self.options.na == Missing::Unobserved)
            .with_absent(&self.absent);
        match self.unobserved.is_empty() {
            true => source,
            false => source.with_unobserved(self.unobserved.view(nodes)),
        }
    }

    /// Whether every pair was surely observed.
    pub fn is_whole(&self) -> bool {
        let may_lack = self.is_lent() && self.options.na == Missing::Unobserved;
        !may_lack && self.unobserved.is_empty() && self.absent.is_empty()
    }
}

/// Gives the nodes the caller's `names`, if there are any.
fn rename(nodes: &mut Nodes, names: &Value, session: &Session) -> Result<()> {
    let names = match names {
        Value::None => return Ok(()),
        Value::Array(names) => Some(names.clone()),
        Value::Text(name) => Value::from(&**name).into_array(),
        other => other
            .number()
            .and_then(|name| Value::from(name).into_array()),
    };
    let Some(names) = names else {
        refuse!(wrong_type: "{} must be text or whole numbers", session.language().option("node_names"));
    };
    if names.len() != nodes.count {
        refuse!(wrong_shape: "there are {} node names for {} nodes", names.len(), nodes.count);
    }
    let Nodes { naming, names, .. } = Nodes::labelled(names)?;
    (nodes.naming, nodes.names) = (naming, names);
    Ok(())
}
