//! `lrgraphon validate`

use std::io;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use lrgraphon_core::{Comparison, Predictor, Validation, validate, validate_workspace};
use serde_json::json;

use super::choices::method_name;
use super::fitting::Fitting;
use crate::engine::Engine;
use crate::input::{Files, Input};
use crate::output::json::Object;
use crate::output::text::{counted, grouped, in_words, number, table};
use crate::output::{Printing, Sink, keep_apart, say};
use crate::plot::Picture;
use crate::summary;

#[derive(Args)]
pub struct Arguments {
    /// Draw the network's statistics among those of the model's draws, and the calibration curves
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    fitting: Fitting,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let (options, destination) = (self.fitting.options()?, self.printing.destination()?);
        let picture = self.plot.as_deref().map(Picture::new).transpose()?;
        let drawn = picture.as_ref().map(|picture| &picture.destination);
        keep_apart(&self.files.paths(&[]), &[Some(&destination), drawn])?;

        let layers = self.fitting.read(&self.files, engine)?;
        layers.with_input(engine, |input| {
            let shape = input.network.shape();
            let mut memory =
                engine.memory(|threads| validate_workspace(shape, &options, threads))?;
            let result = &engine.run("validating", &mut memory, |ctx, ws| {
                validate(&input.network, &options, ctx, ws)
            })?;
            let fit = format!("{}, rank {}", method_name(options.method), result.rank());
            if let Some(picture) = &picture {
                let subtitle = format!("{}  ·  {fit}", summary::size(&input.network));
                picture.draw_validation(&input.account.title, &subtitle, result)?;
            }
            let heading = summary::network(input) + &summary::entry("Fit", [fit]);
            if self.printing.json {
                say(heading.trim_end());
                destination.write(|sink| Ok(write_json(sink, input, result)?))?;
            } else {
                destination.write_text(&format!("{heading}\n{}\n{result}\n", tables(result)))?;
            }
            input.warn(result.warnings());
            Ok(())
        })
    }
}

fn tables(result: &Validation) -> String {
    let draws = format!("{} draws", result.draws());
    let heading = ["check", "network", &draws, ""];
    let mut text = table(b"<>><", heading, result.comparisons().map(check_row));
    let scores = Predictor::ALL.iter().filter_map(|&predictor| {
        let (score, name) = (result.score(predictor)?, in_words(predictor.name()));
        Some([name, format!("{:.3}", score.auc), number(score.log_loss)])
    });
    if result.hidden_edges() > 0 {
        let hidden = format!("on {}", counted(result.hidden_edges(), "hidden edge"));
        text = text + "\n" + &table(b"<>>", [&hidden, "AUC", "log loss"], scores);
    }
    text
}

/// A distribution is shown where it is furthest from the draws'.
fn check_row(one: Comparison) -> [String; 4] {
    let (check, range) = (one.check(), one.worst());
    let values = [range.observed, range.lower, range.upper];
    let (name, [observed, lower, upper]) = if check.is_count() {
        (check.words().into(), values.map(grouped))
    } else {
        let name = format!("{} of {} or more", check.words(), grouped(range.at_least));
        (name, values.map(|share| format!("{:.1}%", 100.0 * share)))
    };
    let mark = if one.objects() { "objects" } else { "" };
    [name, observed, format!("{lower} to {upper}"), mark.into()]
}

fn write_json(sink: &mut Sink, input: &Input, result: &Validation) -> io::Result<()> {
    let predictors = || (Predictor::ALL.iter()).map(|&one| (one, one.name().to_string_lossy()));
    let checks = || (result.comparisons()).map(|one| (one, one.check().name().to_string_lossy()));
    let scores = predictors().map(|(predictor, name)| {
        let score = result.score(predictor);
        let (auc, log_loss) = score.map(|score| (score.auc, score.log_loss)).unzip();
        json!({"predictor": name, "auc": auc, "log_loss": log_loss})
    });
    let calibration = predictors().flat_map(|(predictor, name)| {
        result.calibration(predictor).map(move |point| {
            json!({
                "predictor": name,
                "predicted": point.predicted,
                "observed": point.observed,
                "edges": point.edges,
            })
        })
    });
    let objections = checks().map(|(one, name)| json!({"check": name, "objects": one.objects()}));
    let ranges = checks().flat_map(|(one, name)| {
        one.ranges().map(move |range| {
            json!({
                "check": name,
                "at_least": range.at_least,
                "observed": range.observed,
                "lower": range.lower,
                "mean": range.mean,
                "upper": range.upper,
            })
        })
    });
    let of_fit = input
        .doubts(result.warnings())
        .iter()
        .map(|warning| warning.to_string());

    let mut object = Object::new(sink);
    object.field("fits", result.fits())?;
    object.field("verdict", result.to_string())?;
    object.field("rank", result.rank())?;
    object.list(
        "warnings",
        input.account.warnings.iter().cloned().chain(of_fit),
    )?;
    object.field("folds", result.folds())?;
    object.field("hidden_edges", result.hidden_edges())?;
    object.field("draws", result.draws())?;
    object.list("scores", scores)?;
    object.list("calibration", calibration)?;
    object.list("checks", objections)?;
    object.list("ranges", ranges)?;
    object.end()
}
