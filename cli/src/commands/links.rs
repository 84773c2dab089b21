//! `lrgraphon links`

use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args};
use lrgraphon_analysis::Items;

use crate::engine::Engine;
use crate::input::Files;
use crate::output::result::{write_csv, write_json};
use crate::output::{Printing, keep_apart, say_lines, text_of};

const FIELDS: &[&str] = &[
    "hidden_share",
    "auc",
    "model_auc",
    "hidden_edges",
    "importances",
    "warnings",
    "links",
];

#[derive(Args)]
#[command(group = ArgGroup::new("question").args(["top", "pairs"]).required(true))]
pub struct Arguments {
    /// Give the --top links of this node instead; may be repeated
    #[arg(
        long,
        value_name = "NAME",
        conflicts_with = "pairs",
        allow_hyphen_values = true
    )]
    node: Vec<String>,

    /// The probability for each row of an edge list
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let (destination, json) = self.printing.destination()?;
        keep_apart(
            &self.files.paths(&[self.pairs.as_deref()]),
            &[Some(&destination)],
        )?;
        let pairs = self
            .pairs
            .as_deref()
            .map(|path| self.files.reading.pairs(path));
        let nodes = (!self.node.is_empty())
            .then(|| Items::Cells(self.node.iter().map(|name| Some(&**name)).collect()));
        let arguments = self
            .files
            .arguments()
            .with_some("pairs", pairs)
            .with_some("nodes", nodes);
        engine.with_job("links", arguments, |job| {
            say_lines(&job.input()?.summary());
            let found = job.run()?;
            say_lines(&text_of(&found, &["summary"]));
            destination.write(|sink| match json {
                true => write_json(sink, job, &found, FIELDS),
                false => write_csv(sink, job, &found),
            })
        })
    }
}
