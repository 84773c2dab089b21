//! Predictions as CSV or JSON, written as they are computed.

use std::io::{self, Write};

use anyhow::Result;
use lrgraphon_analysis::json::Object;
use lrgraphon_analysis::{Saved, filled};
use lrgraphon_core::{Context, Kind, Model};

use crate::output::result::{Link, write_links};
use crate::output::{Destination, Progress, Sink, csv, warn_if_vast};

/// Takes a node and its row of a table.
type Visit<'a> = &'a mut dyn FnMut(usize, &[f64]) -> io::Result<()>;

pub struct Tables<'a> {
    pub saved: &'a Saved<'a>,
    pub destination: &'a Destination,
    pub json: bool,
}

impl Tables<'_> {
    /// The pairs that could be linked, of a node after the first `known` and one of those.
    pub fn new_with_known(&self, known: usize) -> Result<()> {
        let (model, nodes) = (self.saved.model()?, &self.saved.nodes);
        let pairs = (known..model.nodes()).flat_map(|new| (0..known).map(move |old| (new, old)));
        let pairs = pairs.flat_map(|(new, old)| match model.kind() {
            Kind::Directed => [Some((new, old)), Some((old, new))],
            Kind::Bipartite(sides) if sides[new] == sides[old] => [None; 2],
            _ => [Some((new, old)), None],
        });
        let links = pairs.flatten().map(|(i, j)| Link {
            ends: [i, j].map(|node| nodes.name(node)),
            values: vec![("probability", model.probability(i, j).unwrap_or(f64::NAN))],
        });
        self.destination.write(|sink| {
            if !self.json {
                return write_links(sink, &["probability"], links);
            }
            let mut object = Object::new(sink);
            object.list("links", links)?;
            Ok(object.end()?)
        })
    }

    pub fn matrix(&self, ctx: &Context) -> Result<()> {
        let model = self.saved.model()?;
        let nodes = model.nodes();
        warn_if_vast((nodes as f64).powi(2), "probabilities");
        let (mut row, progress) = (filled(0.0, nodes)?, Progress::of_writing(self.destination));
        let heading = |sink: &mut Sink| {
            sink.write_all(b"\"\"")?;
            self.saved.nodes.names().try_for_each(|name| {
                sink.write_all(b",")?;
                csv::write_name(sink, &name)
            })
        };
        self.by_node("probabilities", heading, |visit| {
            for node in 0..nodes {
                progress.show(node as f64 / nodes as f64);
                model.probability_rows(node, &mut row, ctx)?;
                visit(node, &row)?;
            }
            Ok(())
        })
    }

    /// In a directed model the receiving components follow the sending ones.
    pub fn components(&self) -> Result<()> {
        let model = &self.saved.model()?;
        let receiving = model.receiving();
        let sending = rows_of(model, model.components());
        if self.json {
            return self.destination.write(|sink| {
                let mut object = Object::new(sink);
                object.list("node_names", self.saved.nodes.names())?;
                object.list("components", sending)?;
                if let Some(receiving) = receiving {
                    object.list("receiving", rows_of(model, receiving))?;
                }
                Ok(object.end()?)
            });
        }
        let heading = |sink: &mut Sink| {
            sink.write_all(b"node")?;
            for word in [Some("component"), receiving.and(Some("receiving"))]
                .iter()
                .flatten()
            {
                (1..=model.rank()).try_for_each(|k| write!(sink, ",{word}_{k}"))?;
            }
            Ok(())
        };
        let mut receiving = receiving.into_iter().flat_map(|all| rows_of(model, all));
        self.by_node("components", heading, |visit| {
            for (node, row) in sending.enumerate() {
                visit(node, &[row, receiving.next().unwrap_or_default()].concat())?;
            }
            Ok(())
        })
    }

    /// A table with a row for each node: under `key` in JSON, or under `heading` in CSV.
    fn by_node(
        &self,
        key: &str,
        heading: impl FnOnce(&mut Sink) -> io::Result<()>,
        rows: impl FnOnce(Visit) -> Result<()>,
    ) -> Result<()> {
        self.destination.write(|sink| {
            if self.json {
                let mut object = Object::new(sink);
                object.list("node_names", self.saved.nodes.names())?;
                let mut list = object.open_list(key)?;
                rows(&mut |_, row| list.push(row))?;
                list.end()?;
                return Ok(object.end()?);
            }
            heading(sink)?;
            writeln!(sink)?;
            rows(&mut |node, row| {
                csv::write_name(sink, &self.saved.nodes.name(node))?;
                csv::end_row(sink, row.iter().copied())
            })
        })
    }
}

/// One row for each node, even at rank 0.
fn rows_of<'a>(model: &Model, values: &'a [f64]) -> impl Iterator<Item = &'a [f64]> + use<'a> {
    let rank = model.rank();
    (0..model.nodes()).map(move |node| &values[node * rank..][..rank])
}
