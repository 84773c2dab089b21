//! `lrgraphon intervals`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use lrgraphon_analysis::text::entry;

use crate::engine::Engine;
use crate::input::Files;
use crate::output::result::{write_csv, write_json};
use crate::output::{Printing, keep_apart, say, say_lines, text_of, written};
use crate::plot::{BAND_POINTS, Picture, Subject};

const FIELDS: &[&str] = &[
    "level",
    "eigenvalue_estimates",
    "eigenvalues",
    "motif_estimates",
    "motifs",
    "warnings",
    "links",
    "band",
];

#[derive(Args)]
pub struct Arguments {
    /// An edge list of pairs whose probabilities get intervals, printed as CSV
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// Draw the fit, with a band around its components if one of them orders the nodes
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
        let outputs = [Some(&destination), Picture::destination(&picture)];
        keep_apart(&self.files.paths(&[self.pairs.as_deref()]), &outputs)?;

        let pairs = self
            .pairs
            .as_deref()
            .map(|path| self.files.reading.pairs(path));
        let arguments = self
            .files
            .arguments()
            .with_some("pairs", pairs)
            .with("points", BAND_POINTS);
        engine.with_job("intervals", arguments, |job| {
            let (found, headline) = (job.run()?, job.model()?.headline());
            let table = text_of(&found, &["summary"]);
            say_lines(&(text_of(&found, &["reading"]) + &entry("Fit", [headline.clone()])));
            if json {
                destination.write(|sink| write_json(sink, job, &found, FIELDS))?;
            } else if self.pairs.is_some() {
                destination.write(|sink| write_csv(sink, job, &found))?;
                say_lines(&format!("\n{table}"));
            } else {
                say("");
                destination.write_text(&table)?;
            }
            if let Some(picture) = &picture {
let level = found.get("level").number().unwrap_or_default();
 picture.draw_fit_with(&Subject::of(job, &headline)?, found.get("band"), level)?;
                if found.get("band").is_none() {
                    say("warning: no one component orders the nodes, so the picture has no band (--reference)");
                }
            }
            say_lines(&written(&outputs));
            Ok(())
        })
    }
}
