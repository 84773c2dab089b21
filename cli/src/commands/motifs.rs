//! `lrgraphon motifs`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use lrgraphon_analysis::{Record, Value};

use crate::engine::Engine;
use crate::input::{Reading, read_model};
use crate::output::result::write_json;
use crate::output::{Printing, keep_apart, say_lines, text_of};

#[derive(Args)]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json")]
    model: PathBuf,

    /// A network whose observed densities stand beside the model's; repeat it for several
    #[arg(long, value_name = "FILE")]
    graph: Vec<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let (destination, json) = self.printing.destination()?;
        keep_apart(
            &self.reading.paths(&self.graph, &[Some(&self.model)]),
            &[Some(&destination)],
        )?;
        let model = read_model(&self.model)?.into_record()?;
        engine.with_job(
            "motifs",
            self.reading.arguments(&self.graph).with("model", model),
            |job| {
                let mut found = job.run()?;
                say_lines(&text_of(&found, &["reading"]));
                if !json {
                    return destination.write_text(&text_of(&found, &["summary"]));
                }
                let mut both = |own, as_one_set| match (found.take(own), found.take(as_one_set)) {
                    (Value::Record(own), Value::Record(more)) => Some(own.and(more)),
                    _ => None,
                };
                let (model, observed) = (
                    both("model_densities", "model_as_one_set"),
                    both("observed", "observed_as_one_set"),
                );
                let sampled = observed.as_ref().map(|_| found.take("sampled"));
                let all = Record::new()
                    .with_some("model", model)
                    .with_some("observed", observed)
                    .with_some("sampled", sampled);
                destination
                    .write(|sink| write_json(sink, job, &all, &["model", "observed", "sampled"]))
            },
        )
    }
}
