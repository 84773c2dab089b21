//! `lrgraphon counts`

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::slice;

use anyhow::Result;
use clap::Args;
use lrgraphon_analysis::json::Object;
use lrgraphon_analysis::{Nodes, Record};
use serde_json::Number;

use crate::engine::Engine;
use crate::input::Reading;
use crate::output::{Printing, Sink, keep_apart, say_lines, text_of};

/// Doubles hold every whole number up to this.
const LARGEST_WHOLE: f64 = (1u64 << 53) as f64;

#[derive(Args)]
pub struct Arguments {
    /// The network, in any format that `fit` reads; `-` is standard input
    file: PathBuf,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let ((destination, json), files) =
            (self.printing.destination()?, slice::from_ref(&self.file));
        keep_apart(&self.reading.paths(files, &[]), &[Some(&destination)])?;
        engine.with_job("counts", self.reading.arguments(files), |job| {
            let counts = job.run()?;
            if !json {
                return destination.write_text(&text_of(&counts, &["reading", "summary"]));
            }
            say_lines(&text_of(&counts, &["reading"]));
            destination.write(|sink| write_json(sink, job.nodes()?, &counts))
        })
    }
}

/// A count as an integer where it is one, so that JSON readers do not take it for an estimate.
fn tally(&value: &f64) -> Option<Number> {
    if value.fract() == 0.0 && value.abs() <= LARGEST_WHOLE {
        Some(Number::from(value as i64))
    } else {
        Number::from_f64(value)
    }
}

fn write_json(sink: &mut Sink, nodes: &Nodes, counts: &Record) -> Result<()> {
    let (mut object, cycles) = (Object::new(sink), counts.get("cycles").numbers());
    for name in ["nodes", "edges", "rank", "counts", "walks"] {
        object.value(name, counts.get(name))?;
    }
    match counts.get("exact_cycles") {
        none if none.is_none() => object.field("cycles", by_length(cycles.iter().map(tally)))?,
        exact => object.field(
            "cycles",
            by_length(exact.texts().map(|digits| digits.parse::<i128>().ok())),
        )?,
    }
    if counts.get("counts").text() == Some("sampled") {
        object.field(
            "cycle_errors",
            by_length(counts.get("cycle_errors").numbers().iter()),
        )?;
    }
    object.list("node_names", nodes.names())?;
    let rows = counts.get("paths").numbers().chunks_exact(cycles.len());
    object.list(
        "paths",
        rows.map(|row| row.iter().map(tally).collect::<Vec<_>>()),
    )?;
    Ok(object.end()?)
}

fn by_length<T>(totals: impl Iterator<Item = T>) -> BTreeMap<usize, T> {
    (3..).zip(totals).collect()
}
