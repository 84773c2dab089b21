//! One file for each command: its flags, and what it does.

pub mod choices;
mod communities;
mod counts;
mod demo;
mod fit;
mod fitting;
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
