//! `lrgraphon intervals`

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use lrgraphon_core::{IntervalOptions, Intervals, Kind, Model, Motifs, Shape, Warnings};
use serde::Serialize;

use super::fitting::Fitting;
use super::motifs::NAMES;
use crate::band::{Band, interval_options};
use crate::engine::{Engine, filled};
use crate::input::{Files, Input, Pairs};
use crate::output::json::Object;
use crate::output::text::{number, percent, table};
use crate::output::{Printing, Sink, csv, keep_apart, say};
use crate::plot::{Picture, Subject};
use crate::summary;

#[derive(Args)]
pub struct Arguments {
    /// The chance that an interval holds the truth
    #[arg(long, value_name = "L", default_value_t = 0.95)]
    level: f64,

    /// An edge list of pairs whose probabilities get intervals, printed as CSV
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// Draw the fit, with a band around its components if one of them orders the nodes
    #[arg(long, value_name = "FILE.png|svg")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    fitting: Fitting,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    files: Files,
}

#[derive(Serialize)]
struct BoundedLink<'a> {
    source: &'a str,
    target: &'a str,
    probability: f64,
    lower: f64,
    upper: f64,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let options = self.fitting.options()?;
        let mut asked = IntervalOptions::default();
        (asked.level, asked.seed) = (self.level, options.seed);
        asked.check(Kind::Undirected)?;
        let destination = self.printing.destination()?;
        let picture = self.plot.as_deref().map(Picture::new).transpose()?;
        let outputs = [
            Some(&destination),
            picture.as_ref().map(|picture| &picture.destination),
        ];
        keep_apart(&self.files.paths(&[self.pairs.as_deref()]), &outputs)?;

        self.fitting.read(&self.files, engine)?.with_input(engine, |input| {
            let (network, mut memory) = (&input.network, None);
            asked.check(network.kind())?;
            let pairs = self.pairs.as_deref().map(|path| input.read_pairs(path, &self.files.reading)).transpose()?;
            let fit = engine.fit(network, &options, &mut memory)?;
            let (model, asked) = (&fit.model, interval_options(asked, network, &fit));

            let graph = network.plain();
            let shape = graph.map_or(Shape::new(model.nodes(), 0), |graph| graph.shape());
            let mut memory = engine.memory(|threads| Intervals::workspace(shape, model.rank(), threads))?;
            let found = engine.run("counting", &mut memory, |ctx, ws| Intervals::new(model, graph.as_ref(), &asked, ctx, ws))?;
            let bounds = pairs.as_ref().map(|pairs| bound_pairs(model, pairs, &asked, engine)).transpose()?;
            let links = pairs.as_ref().zip(bounds.as_deref()).map(|(pairs, bounds)| links(input, model, pairs, bounds));
            let band = Band::of(&fit, &asked, engine)?;
            let warnings = Warnings::from_bits(found.warnings.bits() | fit.report.warnings.bits());

            let mut text = summary::network(input) + &summary::entry("Fit", [summary::headline(&options, &fit)]);
            if self.printing.json {
                let doubts = input.doubts(warnings);
                destination.write(|sink| write_json(sink, self.level, &found, links, band.as_ref(), doubts))?;
            } else if let Some(links) = links {
                destination.write(|sink| write_csv(sink, links))?;
                text = text + "\n" + &tabulate(&found, self.level);
            } else {
                say(std::mem::take(&mut text));
                destination.write_text(&tabulate(&found, self.level))?;
            }
            if let Some(picture) = &picture {
                let subtitle = summary::caption(network, &options, &fit);
                let subject = Subject::of(input, &fit, subtitle);
                picture.draw_fit_with(&subject, band.as_ref(), engine)?;
                if band.is_none() {
                    say("warning: no one component orders the nodes, so the picture has no band (--reference)");
                }
            }
            text += &summary::written(&outputs);
            if !text.is_empty() {
                say(text.trim_end());
            }
            input.warn(warnings);
            Ok(())
        })
    }
}

fn bound_pairs(
    model: &Model,
    pairs: &Pairs,
    options: &IntervalOptions,
    engine: &Engine,
) -> Result<Vec<[f64; 2]>> {
    let mut bounds = filled([0.0; 2], pairs.len())?;
    let mut memory =
        engine.memory(|threads| Model::probability_intervals_workspace(model.rank(), threads))?;
    engine.run("bounding pairs", &mut memory, |ctx, ws| {
        model.probability_intervals(&pairs.from, &pairs.to, options, &mut bounds, ctx, ws)
    })?;
    Ok(bounds)
}

fn links<'a>(
    input: &'a Input,
    model: &'a Model,
    pairs: &'a Pairs,
    bounds: &'a [[f64; 2]],
) -> impl Iterator<Item = BoundedLink<'a>> {
    pairs
        .iter()
        .zip(bounds)
        .map(|((i, j), &[lower, upper])| BoundedLink {
            source: input.names.get(i as usize),
            target: input.names.get(j as usize),
            probability: model
                .probability(i as usize, j as usize)
                .unwrap_or_default(),
            lower,
            upper,
        })
}

fn write_csv<'a>(sink: &mut Sink, links: impl Iterator<Item = BoundedLink<'a>>) -> Result<()> {
    writeln!(sink, "source,target,probability,lower,upper")?;
    for link in links {
        csv::write_pair(sink, link.source, link.target)?;
        csv::end_row(sink, &[link.probability, link.lower, link.upper])?;
    }
    Ok(())
}

fn write_json<'a>(
    sink: &mut Sink,
    level: f64,
    found: &Intervals,
    links: Option<impl Iterator<Item = BoundedLink<'a>>>,
    band: Option<&Band>,
    warnings: Warnings,
) -> Result<()> {
    let (keys, [lower, upper]) = (NAMES.map(|(key, _)| key), found.motifs.map(Motifs::values));
    let mut object = Object::new(sink);
    object.field("level", level)?;
    object.field("eigenvalue_estimates", found.eigenvalue_estimates)?;
    object.list("eigenvalues", found.eigenvalues)?;
    object.field(
        "motif_estimates",
        BTreeMap::from_iter(keys.into_iter().zip(found.motif_estimates.values())),
    )?;
    object.field(
        "motifs",
        BTreeMap::from_iter(keys.into_iter().zip(lower.into_iter().zip(upper))),
    )?;
    object.list("warnings", warnings.iter().map(|one| one.to_string()))?;
    object.list("links", links.into_iter().flatten())?;
    object.field("band", band)?;
    Ok(object.end()?)
}

fn tabulate(found: &Intervals, level: f64) -> String {
    let row = |name: String, values: [f64; 3]| {
        let [estimate, lower, upper] = values.map(number);
        [name, estimate, lower, upper]
    };
    let eigenvalues = found
        .eigenvalues
        .iter()
        .zip(found.eigenvalue_estimates)
        .zip(1..);
    let eigenvalues = eigenvalues.map(|((&[lower, upper], &estimate), k)| {
        row(format!("eigenvalue {k}"), [estimate, lower, upper])
    });
    let motifs = [found.motif_estimates, found.motifs[0], found.motifs[1]].map(Motifs::values);
    let motifs = NAMES
        .iter()
        .enumerate()
        .map(|(m, (_, name))| row(name.to_string(), motifs.map(|values| values[m])));
    let heading = format!("{} intervals", percent(level));
    table(
        b"<>>>",
        [&heading, "estimate", "lower", "upper"],
        eigenvalues.chain(motifs),
    )
}
