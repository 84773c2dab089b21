//! An analysis' result as JSON, and its pairs of named nodes as CSV.

use std::borrow::Cow;
use std::io::Write;

use anyhow::Result;
use lrgraphon_analysis::json::Object;
use lrgraphon_analysis::{Job, Nodes, Record, Value};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Sink, csv};

/// Writes these fields of a result. `warnings` and `node_names` are the job's.
pub fn write_json(sink: &mut Sink, job: &Job, result: &Record, fields: &[&str]) -> Result<()> {
    let mut object = Object::new(sink);
    for &name in fields {
        match (name, result.get(name)) {
            ("warnings", _) => object.value(name, &job.session.messages()?)?,
            ("node_names", _) => object.list(name, job.nodes()?.names())?,
            ("links", _) => object.list(name, links(result, job.nodes()?))?,
            (_, Value::None) if !result.has(name) => {}
            (_, value) => object.value(name, value)?,
        }
    }
    Ok(object.end()?)
}

/// Two named nodes, and the values under `titles`, of which NaN is none.
pub struct Link<'a> {
    pub ends: [Cow<'a, str>; 2],
    pub values: Vec<(&'a str, f64)>,
}

/// The rows of a result's table `links`.
pub fn links<'a>(result: &'a Record, nodes: &'a Nodes) -> impl Iterator<Item = Link<'a>> {
    let table = result.get("links");
    let name = move |node: u32| match (node as usize).checked_sub(nodes.count()) {
        None => nodes.name(node as usize),
        Some(unknown) => (result
            .get("unknown_names")
            .array()
            .and_then(|all| all.label(unknown)))
        .unwrap_or_default(),
    };
    let ends = table
        .get("source")
        .indices()
        .iter()
        .zip(table.get("target").indices());
    ends.enumerate().map(move |(row, (&source, &target))| Link {
        ends: [source, target].map(name),
        values: (value_columns(table).iter())
            .map(|(title, column)| (*title, column.numbers()[row]))
            .collect(),
    })
}

fn value_columns<'a>(table: &'a Value) -> &'a [(&'a str, Value<'a>)] {
    match table {
        Value::Table(table) => &table.0[2..],
        _ => &[],
    }
}

pub fn write_csv(sink: &mut Sink, job: &Job, result: &Record) -> Result<()> {
    let titles: Vec<_> = value_columns(result.get("links"))
        .iter()
        .map(|column| column.0)
        .collect();
    write_links(sink, &titles, links(result, job.nodes()?))
}

pub fn write_links<'a>(
    sink: &mut Sink,
    titles: &[&str],
    links: impl Iterator<Item = Link<'a>>,
) -> Result<()> {
    writeln!(sink, "source,target,{}", titles.join(","))?;
    for Link {
        ends: [source, target],
        values,
    } in links
    {
        csv::write_pair(sink, &source, &target)?;
        csv::end_row(sink, values.iter().map(|value| value.1))?;
    }
    Ok(())
}

impl Serialize for Link<'_> {
    fn serialize<S: Serializer>(&self, sink: S) -> Result<S::Ok, S::Error> {
        let mut object = sink.serialize_map(None)?;
        object.serialize_entry("source", &self.ends[0])?;
        object.serialize_entry("target", &self.ends[1])?;
        self.values
            .iter()
            .try_for_each(|(title, value)| object.serialize_entry(title, value))?;
        object.end()
    }
}
