//! `lrgraphon predict`

mod tables;

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{ArgGroup, Args};
use lrgraphon_analysis::{Items, Record, Value, run};

use crate::engine::Engine;
use crate::input::{Reading, pairs_with, read_model, title};
use crate::output::result::{write_csv, write_json};
use crate::output::{Printing, keep_apart, say_lines, text_of};
use tables::Tables;

const QUESTIONS: [&str; 5] = ["pair", "pairs", "matrix", "missing_links", "components"];

#[derive(Args)]
#[command(
    override_usage = "lrgraphon predict <MODEL.json> <--pair A B | --pairs FILE | --matrix | --missing-links K --graph FILE | --components | --new-nodes FILE> [OPTIONS]"
)]
#[command(group = ArgGroup::new("one").args(QUESTIONS))]
#[command(group = ArgGroup::new("any").args(QUESTIONS).arg("new_nodes").multiple(true).required(true))]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json")]
    model: PathBuf,

    /// The probability of a link between two nodes, or from A to B, by name; may be repeated
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true)]
    pair: Vec<String>,

    /// The probability for each row of an edge list
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// The whole matrix of probabilities
    #[arg(long)]
    matrix: bool,

    /// The K likeliest links that --graph lacks
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..), requires = "graph")]
    missing_links: Option<u64>,

    /// The observed network, for --missing-links; repeat it for several
    #[arg(long, value_name = "FILE", conflicts_with_all = ["pair", "pairs", "matrix", "components"], requires = "missing_links")]
    graph: Vec<PathBuf>,

    /// Each node's components
    #[arg(long)]
    components: bool,

    /// First add the unknown nodes of this edge list, placed by their links to known nodes. With
    /// no other question, gives each new node's probability with each known one
    #[arg(long, value_name = "FILE")]
    new_nodes: Option<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let (destination, json) = self.printing.destination()?;
        let others = [
            Some(&*self.model),
            self.pairs.as_deref(),
            self.new_nodes.as_deref(),
        ];
        keep_apart(
            &self.reading.paths(&self.graph, &others),
            &[Some(&destination)],
        )?;
        let saved = read_model(&self.model)?;
        anyhow::ensure!(
            saved.nodes.directed || !self.reading.options.directed,
            "--directed was given, but the model is not directed; fit it with --directed"
        );
        let (known, mut model) = (saved.nodes.count(), Value::from(saved.into_record()?));
        let mut new_links = None;
        if let Some(path) = &self.new_nodes {
            let arguments = Record::new()
                .with("model", model)
                .with("links", self.reading.network(path, true));
            let mut added =
                run("add_nodes", arguments, engine.session).with_context(|| title(path))?;
            say_lines(&text_of(&added, &["summary"]));
            model = added.take("model");
            if let Value::Table(links) = added.take("links") {
                new_links = Some(links);
            }
        }

        let (analysis, question) = self.question(new_links);
        engine.with_job(analysis, question.with("model", model), |job| {
            let tables = Tables {
                saved: job.model()?,
                destination: &destination,
                json,
            };
            if self.matrix {
                return tables.matrix(&engine.session.context());
            } else if self.components {
                return tables.components();
            } else if analysis == "summary" {
                return tables.new_with_known(known);
            }
            let found = job.run()?;
            say_lines(&text_of(&found, &["reading"]));
            destination.write(|sink| match json {
                true => write_json(sink, job, &found, &["links"]),
                false => write_csv(sink, job, &found),
            })
        })
    }

    /// The analysis that answers, and its arguments. The tables that are streamed need only the model.
    fn question<'a>(&'a self, new_links: Option<Record<'a>>) -> (&'static str, Record<'a>) {
        if !self.pair.is_empty() {
            let end = |end: usize| {
                Items::Cells(
                    self.pair[end..]
                        .iter()
                        .step_by(2)
                        .map(|name| Some(&**name))
                        .collect(),
                )
            };
            let pairs = Record::new().with("source", end(0)).with("target", end(1));
            (
                "predict",
                Record::new()
                    .with("pairs", pairs)
                    .with("refuse", "unknown_nodes"),
            )
        } else if let Some(path) = &self.pairs {
            (
                "predict",
                Record::new().with("pairs", pairs_with(path, self.reading.options.clone())),
            )
        } else if let Some(count) = self.missing_links {
            let arguments = self.reading.arguments(&self.graph).with("count", count);
            ("missing_links", arguments.with_some("besides", new_links))
        } else {
            ("summary", Record::new())
        }
    }
}
