//! Predictions as CSV or JSON, written as they are computed.

use std::io::{self, Write};

use anyhow::Result;
use lrgraphon_core::Model;
use lrgraphon_read::Names;

use crate::engine::{Engine, filled};
use crate::output::json::Object;
use crate::output::{Destination, Progress, Sink, csv, warn_if_vast, write_links};
use crate::save::rows_of;

/// Takes a node and its row of a table.
type Visit<'a> = &'a mut dyn FnMut(usize, &[f64]) -> io::Result<()>;

pub struct Tables<'a> {
    pub model: &'a Model<'a>,
    pub names: &'a Names,
    pub destination: &'a Destination,
    pub json: bool,
}

impl Tables<'_> {
    pub fn links(&self, pairs: impl Iterator<Item = (u32, u32)>) -> Result<()> {
        let links = pairs.map(|(i, j)| {
            let probability = self.model.probability(i as usize, j as usize);
            ((i, j), probability.expect("a named node is in the model"))
        });
        write_links(
            self.destination,
            self.names,
            links,
            self.json.then_some(&[]),
        )
    }

    pub fn matrix(&self, engine: &Engine) -> Result<()> {
        let nodes = self.model.nodes();
        warn_if_vast((nodes as f64).powi(2), "probabilities");
        let (mut row, progress) = (filled(0.0, nodes)?, Progress::of_writing(self.destination));
        let heading = |sink: &mut Sink| {
            sink.write_all(b"\"\"")?;
            self.names.iter().try_for_each(|name| {
                sink.write_all(b",")?;
                csv::write_name(sink, name)
            })
        };
        self.by_node("probabilities", heading, |visit| {
            for node in 0..nodes {
                progress.show(node as f64 / nodes as f64);
                self.model
                    .probability_rows(node, &mut row, &engine.context())?;
                visit(node, &row)?;
            }
            Ok(())
        })
    }

    /// In a directed model the receiving components follow the sending ones.
    pub fn components(&self) -> Result<()> {
        let (model, receiving) = (self.model, self.model.receiving());
        let sending = rows_of(model, model.components());
        if self.json {
            return self.destination.write(|sink| {
                let mut object = Object::new(sink);
                object.list("node_names", self.names.iter())?;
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
                object.list("node_names", self.names.iter())?;
                let mut list = object.open_list(key)?;
                rows(&mut |_, row| list.push(row))?;
                list.end()?;
                return Ok(object.end()?);
            }
            heading(sink)?;
            writeln!(sink)?;
            rows(&mut |node, row| {
                csv::write_name(sink, self.names.get(node))?;
                csv::end_row(sink, row)
            })
        })
    }
}
