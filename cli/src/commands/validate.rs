//! `lrgraphon validate`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use lrgraphon_analysis::text::entry;

use crate::engine::Engine;
use crate::input::Files;
use crate::output::result::write_json;
use crate::output::{Printing, keep_apart, say_lines, text_of};
use crate::plot::Picture;

const FIELDS: &[&str] = &[
    "fits",
    "verdict",
    "rank",
    "warnings",
    "folds",
    "hidden_edges",
    "draws",
    "scores",
    "calibration",
    "checks",
    "ranges",
];

#[derive(Args)]
pub struct Arguments {
    /// Draw the network's statistics among those of the model's draws, and the calibration curves
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let ((destination, json), picture) =
            (self.printing.destination()?, Picture::of(&self.plot)?);
        keep_apart(
            &self.files.paths(&[]),
            &[Some(&destination), Picture::destination(&picture)],
        )?;

        engine.with_job("validate", self.files.arguments(), |job| {
            let (input, result) = (job.input()?, job.run()?);
            let headline = text_of(&result, &["headline"]);
            if let Some(picture) = &picture {
                let subtitle = format!("{}  ·  {headline}", input.size());
                picture.draw_validation(&input.account.title, &subtitle, &result)?;
            }
            if !json {
                return destination.write_text(&text_of(&result, &["reading", "summary"]));
            }
            say_lines(&(input.summary() + &entry("Fit", [headline])));
            destination.write(|sink| write_json(sink, job, &result, FIELDS))
        })
    }
}
