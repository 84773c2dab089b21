//! A JSON object written as it is produced: a field a line, and a line for each item of a long list.

use std::io::{self, Write};

use serde_core::{Serialize, Serializer};

use crate::value::{Array, Items, Record, Value};

pub struct Object<'s, W> {
    sink: &'s mut W,
    separator: &'static str,
}

impl<'s, W: Write> Object<'s, W> {
    pub fn new(sink: &'s mut W) -> Self {
        Self {
            sink,
            separator: "{",
        }
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        write!(self.sink, "{}\n  \"{key}\": ", self.separator)?;
        self.separator = ",";
        Ok(())
    }

    pub fn field(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut *self.sink, &value)?)
    }

    /// Text, rows and records stand one on each line.
    pub fn value(&mut self, key: &str, value: &Value) -> io::Result<()> {
        match value {
            Value::Array(array) if array.is_text() => self.list(key, value.texts()),
            Value::Array(Array {
                shape: Some([rows, width]),
                ..
            }) => self.list(
                key,
                (0..*rows).map(|row| &value.numbers()[row * width..][..*width]),
            ),
            Value::Table(table) => self.list(key, rows(table)),
            Value::List(items) => self.list(key, items),
            _ => self.field(key, value),
        }
    }

    /// Starts a list, which must be ended.
    pub fn open_list(&mut self, key: &str) -> io::Result<List<'_, W>> {
        self.key(key)?;
        self.sink.write_all(b"[")?;
        Ok(List {
            sink: self.sink,
            empty: true,
        })
    }

    pub fn list(&mut self, key: &str, items: impl IntoIterator<Item: Serialize>) -> io::Result<()> {
        let mut list = self.open_list(key)?;
        items.into_iter().try_for_each(|item| list.push(item))?;
        list.end()
    }

    pub fn end(self) -> io::Result<()> {
        self.sink.write_all(b"\n}\n")
    }
}

pub struct List<'s, W> {
    sink: &'s mut W,
    empty: bool,
}

impl<W: Write> List<'_, W> {
    pub fn push(&mut self, item: impl Serialize) -> io::Result<()> {
        self.sink
            .write_all(if self.empty { b"\n    " } else { b",\n    " })?;
        self.empty = false;
        Ok(serde_json::to_writer(&mut *self.sink, &item)?)
    }

    pub fn end(self) -> io::Result<()> {
        self.sink
            .write_all(if self.empty { b"]" } else { b"\n  ]" })
    }
}

/// A table's rows, each as an object.
fn rows<'a>(table: &'a Record) -> impl Iterator<Item = Row<'a>> {
    let first = table.0.first().and_then(|column| column.1.array());
    (0..first.map_or(0, Array::len)).map(move |at| Row(table, at))
}

struct Row<'a>(&'a Record<'a>, usize);

struct Item<'a>(&'a Array<'a>, usize);

impl Serialize for Row<'_> {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        let columns = self.0.0.iter();
        sink.collect_map(
            columns.filter_map(|(name, column)| Some((name, Item(column.array()?, self.1)))),
        )
    }
}

impl Serialize for Item<'_> {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        let Self(array, at) = *self;
        match &array.items {
            Items::F64(items) => items[at].serialize(sink),
            Items::Bool(items) => (items[at] != 0).serialize(sink),
            _ if array.is_text() => array.label(at).serialize(sink),
            _ => array.integer(at).serialize(sink),
        }
    }
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => value.serialize(sink),
            Self::Integer(_) | Self::Unsigned(_) | Self::Index(_) => self.whole().serialize(sink),
            Self::Number(value) => value.serialize(sink),
            Self::Text(text) => text.serialize(sink),
            Self::Array(array) => match array.shape {
                Some([rows, width]) => {
                    sink.collect_seq((0..rows).map(|row| &self.numbers()[row * width..][..width]))
                }
                None => sink.collect_seq((0..array.len()).map(|at| Item(array, at))),
            },
            Self::Record(record) => {
                sink.collect_map(record.0.iter().map(|(name, value)| (name, value)))
            }
            Self::Table(table) => sink.collect_seq(rows(table)),
            Self::List(items) => items.serialize(sink),
            _ => sink.serialize_none(),
        }
    }
}
