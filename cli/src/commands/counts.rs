//! `lrgraphon counts`

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::slice;

use anyhow::{Context, Result};
use clap::Args;
use lrgraphon_core::{CountMethod, Counts, Shape, count_subgraphs, count_subgraphs_workspace};
use serde_json::Number;

use super::choices::{COUNT_METHODS, count_name, one_of, positive};
use crate::engine::Engine;
use crate::input::{Input, Reading};
use crate::output::json::Object;
use crate::output::text::{grouped, number, table};
use crate::output::{Printing, Sink, keep_apart, say};
use crate::summary;

/// Doubles hold every whole number up to this.
const LARGEST_WHOLE: f64 = (1u64 << 53) as f64;

#[derive(Args)]
pub struct Arguments {
    /// The network, in any format that `fit` reads; `-` is standard input
    file: PathBuf,

    /// Count paths of up to N edges from each node, and cycles of up to N + 2
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = positive)]
    rank: usize,

    /// How to count; `auto` counts as `fit` would, by walks above rank 3
    #[arg(long, value_name = "HOW", default_value = "exact", value_parser = one_of(COUNT_METHODS))]
    counts: CountMethod,

    /// Decides the sample of sampled counts
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        // The core checks the rank here, before a long read.
        count_subgraphs_workspace(Shape::new(0, 0), self.rank, 1)?;
        let destination = self.printing.destination()?;
        let files = slice::from_ref(&self.file);
        keep_apart(&self.reading.paths(files, &[]), &[Some(&destination)])?;
        let mut layers = self.reading.read(files, engine)?;
        layers.forget_sides();
        layers.with_input(engine, |input| {
            let graph = &input.network.plain().context(
                "paths and cycles cannot be counted in a directed network, or with unobserved pairs",
            )?;
            let memory = engine
                .memory(|threads| count_subgraphs_workspace(graph.shape(), self.rank, threads));
            let mut memory =
                memory.with_context(|| format!("cannot count in {}", summary::size(&input.network)))?;
            let counts = engine.run("counting", &mut memory, |ctx, ws| {
                count_subgraphs(graph, self.rank, self.counts, self.seed, ctx, ws)
            })?;
            if self.printing.json {
                say(summary::network(input).trim_end());
                destination.write(|sink| write_json(sink, input, &counts))
            } else {
                destination.write_text(&(summary::network(input) + &tables(&counts)))
            }
        })
    }
}

/// A count as an integer where it is one, so that JSON readers do not take it for an estimate.
fn tally(value: f64) -> Option<Number> {
    if value.fract() == 0.0 && value.abs() <= LARGEST_WHOLE {
        Some(Number::from(value as i64))
    } else {
        Number::from_f64(value)
    }
}

fn write_json(sink: &mut Sink, input: &Input, counts: &Counts) -> Result<()> {
    let mut object = Object::new(sink);
    object.field("nodes", input.network.nodes())?;
    object.field("edges", input.network.edges())?;
    object.field("rank", counts.rank())?;
    object.field("counts", count_name(counts.method()))?;
    object.field("walks", counts.is_walks())?;
    match counts.exact_cycles() {
        Some(exact) => object.field("cycles", by_length(exact.iter()))?,
        None => object.field(
            "cycles",
            by_length(counts.cycles().iter().map(|&total| tally(total))),
        )?,
    }
    if counts.method() == CountMethod::Sampled {
        object.field("cycle_errors", by_length(counts.cycle_errors().iter()))?;
    }
    object.list("node_names", input.names.iter())?;
    let rows = counts.paths().chunks_exact(counts.rank());
    object.list(
        "paths",
        rows.map(|row| row.iter().map(|&paths| tally(paths)).collect::<Vec<_>>()),
    )?;
    Ok(object.end()?)
}

fn by_length<T>(totals: impl Iterator<Item = T>) -> BTreeMap<usize, T> {
    (3..).zip(totals).collect()
}

fn tables(counts: &Counts) -> String {
    let rounded = |value: f64| match value {
        0.0..LARGEST_WHOLE => grouped(value.round()),
        _ => number(value),
    };
    let sampled = counts.method() == CountMethod::Sampled;
    let cycles = (0..counts.rank()).map(|k| {
        let total = counts
            .exact_cycles()
            .map_or_else(|| rounded(counts.cycles()[k]), |exact| grouped(exact[k]));
        let error = if sampled {
            format!("± {}", rounded(counts.cycle_errors()[k]))
        } else {
            String::new()
        };
        [(k + 3).to_string(), total, error]
    });
    let paths = (0..counts.rank()).map(|k| {
        let from_each = counts.paths()[k..].iter().step_by(counts.rank());
        let mean = from_each.clone().sum::<f64>() / counts.nodes() as f64;
        [
            (k + 1).to_string(),
            if mean < 1000.0 {
                number(mean)
            } else {
                rounded(mean)
            },
            rounded(from_each.fold(0.0, |most, &paths| paths.max(most))),
        ]
    });
    let (closed, open) = if counts.is_walks() {
        ("closed walks / (2 x length)", "mean walks from a node")
    } else {
        ("cycles", "mean paths from a node")
    };
    let error = if sampled { "standard error" } else { "" };
    format!(
        "{}\n{}\n{}",
        summary::entry("Counts", [count_name(counts.method()).into()]),
        table(b">>>", ["length", closed, error], cycles),
        table(b">>>", ["length", open, "most"], paths)
    )
}
