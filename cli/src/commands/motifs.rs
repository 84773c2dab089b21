//! `lrgraphon motifs`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{Graph, Model, Motifs, Warning};

use crate::engine::Engine;
use crate::input::{Reading, read_model};
use crate::output::json::Object;
use crate::output::text::{number, table};
use crate::output::{Printing, Sink, keep_apart, say};
use crate::summary;

#[derive(Args)]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json")]
    model: PathBuf,

    /// A network whose observed densities stand beside the model's
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,

    /// Decides the sample, if the network's cycles are too many to count
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let destination = self.printing.destination()?;
        keep_apart(
            &[
                Some(&self.model),
                self.graph.as_deref(),
                self.reading.node_table(),
            ],
            &[Some(&destination)],
        )?;
        let saved = read_model(&self.model)?;
        let observed = self
            .graph
            .as_deref()
            .map(|path| self.observe(path, &saved, engine))
            .transpose()?;
        let model = saved.model()?;
        let mut memory = engine.memory(|threads| {
            Model::motif_densities_workspace(model.nodes(), model.rank(), threads)
        })?;
        let plug_in = engine.run("integrating", &mut memory, |ctx, ws| {
            model.motif_densities(ctx, ws)
        })?;
        if self.printing.json {
            destination.write(|sink| write_json(sink, &plug_in, observed.as_ref()))
        } else {
            destination.write_text(&tabulate(&plug_in, observed.as_ref()))
        }
    }

    fn observe(&self, path: &Path, saved: &SavedModel, engine: &Engine) -> Result<Motifs> {
        self.reading.with_input(path, engine, |input| {
            let graph = &input.graph;
            say(summary::network(input).trim_end());
            summary::warn_if_not_fitted(graph, saved);
            let mut memory = engine
                .memory(|threads| Graph::motif_densities_workspace(graph.shape(), threads))?;
            let motifs = engine.run("counting", &mut memory, |ctx, ws| {
                graph.motif_densities(self.seed, ctx, ws)
            })?;
            if motifs.sampled {
                say(format_args!("warning: {}", Warning::SampledCounts));
            }
            Ok(motifs)
        })
    }
}

/// Each density's name in JSON, its name in a table, and its value.
fn densities(motifs: &Motifs) -> [(&'static str, &'static str, f64); 7] {
    [
        ("edge", "edge", motifs.edge),
        ("two_star", "2-star", motifs.two_star),
        ("three_star", "3-star", motifs.three_star),
        ("triangle", "triangle", motifs.triangle),
        ("four_cycle", "4-cycle", motifs.four_cycle),
        ("five_cycle", "5-cycle", motifs.five_cycle),
        ("transitivity", "transitivity", motifs.transitivity),
    ]
}

fn write_json(sink: &mut Sink, plug_in: &Motifs, observed: Option<&Motifs>) -> Result<()> {
    let by_name = |motifs| BTreeMap::from(densities(motifs).map(|(key, _, value)| (key, value)));
    let mut object = Object::new(sink);
    object.field("model", by_name(plug_in))?;
    if let Some(observed) = observed {
        object.field("observed", by_name(observed))?;
        object.field("sampled", observed.sampled)?;
    }
    Ok(object.end()?)
}

fn tabulate(plug_in: &Motifs, observed: Option<&Motifs>) -> String {
    let rows = densities(plug_in).into_iter();
    let Some(observed) = observed else {
        return table(
            b"<>",
            ["density", "model"],
            rows.map(|(_, name, value)| [name.into(), number(value)]),
        );
    };
    let rows = rows
        .zip(densities(observed))
        .map(|((_, name, value), (.., seen))| {
            let ratio = if seen > 0.0 {
                format!("{:.3}", value / seen)
            } else {
                String::new()
            };
            [name.into(), number(value), number(seen), ratio]
        });
    table(b"<>>>", ["density", "model", "observed", "ratio"], rows)
}
