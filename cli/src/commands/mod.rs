//! One file for each command: its flags, and what it does.

mod communities;
mod counts;
mod demo;
mod fit;
mod graphon;
mod intervals;
mod links;
mod motifs;
mod predict;
mod sample;
mod validate;

use anyhow::Result;
use clap::Subcommand;

use crate::engine::Engine;
use crate::flags;

#[derive(Subcommand)]
pub enum Command {
    /// Draw a network from a known graphon, fit it, and show the error
    Demo(demo::Arguments),
    /// Fit a model to a network
    Fit(fit::Arguments),
    /// Tell whether a low-rank model fits a network
    Validate(validate::Arguments),
    /// Find blocks of nodes that link alike
    Communities(communities::Arguments),
    /// Give confidence intervals: for eigenvalues, motif densities, pairs and components
    Intervals(intervals::Arguments),
    /// Count a network's paths and cycles
    Counts(counts::Arguments),
    /// Give link probabilities: for pairs, the whole matrix, missing links or new nodes
    Predict(predict::Arguments),
    /// Find a network's hidden edges, from its paths as well as its model
    Links(links::Arguments),
    /// Evaluate or draw a model's graphon
    Graphon(graphon::Arguments),
    /// Give a model's motif densities, beside a network's
    Motifs(motifs::Arguments),
    /// Draw a network from a model, or from one of the paper's graphons
    Sample(sample::Arguments),
}

impl Command {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        match self {
            Self::Demo(arguments) => arguments.run(engine),
            Self::Fit(arguments) => arguments.run(engine),
            Self::Validate(arguments) => arguments.run(engine),
            Self::Communities(arguments) => arguments.run(engine),
            Self::Intervals(arguments) => arguments.run(engine),
            Self::Counts(arguments) => arguments.run(engine),
            Self::Predict(arguments) => arguments.run(engine),
            Self::Links(arguments) => arguments.run(engine),
            Self::Graphon(arguments) => arguments.run(engine),
            Self::Motifs(arguments) => arguments.run(engine),
            Self::Sample(arguments) => arguments.run(engine),
        }
    }
}

/// Adds the flags of the analysis that has the command's name.
pub fn with_flags(command: clap::Command) -> clap::Command {
    match command.get_name().to_owned().as_str() {
        "graphon" => command,
        "predict" => flags::add(command, "missing_links"),
        "counts" => {
            flags::add(command, "counts").mut_arg("counts", |flag| flag.default_value("exact"))
        }
        "sample" => flags::add(command, "sample")
            .mut_arg("paper_graphon", |flag| {
                flag.group("source").requires("nodes")
            })
            .mut_arg("sparsity", |flag| flag.conflicts_with("model")),
        name => flags::add(command, name),
    }
}

/// Parses a number from 0 to 1.
fn fraction(text: &str) -> Result<f64, &'static str> {
    let value = text
        .parse()
        .ok()
        .filter(|value| (0.0..=1.0).contains(value));
    value.ok_or("expected a number from 0 to 1")
}
