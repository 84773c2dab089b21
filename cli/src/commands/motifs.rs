//! `lrgraphon motifs`

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{
    Context, Error, Kind, Model, Motifs, Network, TwoSidedMotifs, Warning, Workspace,
};

use crate::engine::Engine;
use crate::input::{Nodes, Reading, read_model};
use crate::output::json::Object;
use crate::output::text::{number, table};
use crate::output::{Printing, Sink, keep_apart, say};
use crate::summary;

#[derive(Args)]
pub struct Arguments {
    /// A model file; `-` is standard input
    #[arg(value_name = "MODEL.json")]
    model: PathBuf,

    /// A network whose observed densities stand beside the model's; repeat it for several
    #[arg(long, value_name = "FILE")]
    graph: Vec<PathBuf>,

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
        let inputs = self.reading.paths(&self.graph, &[Some(&self.model)]);
        keep_apart(&inputs, &[Some(&destination)])?;
        let saved = read_model(&self.model)?;
        let observed = (!self.graph.is_empty()).then(|| self.observe(&saved, engine));
        let observed = observed.transpose()?;
        let model = saved.model()?;
        let mut memory = engine.memory(|threads| {
            Model::motif_densities_workspace(model.nodes(), model.rank(), threads)
        })?;
        let as_one_set = saved.undirected()?;
        let plug_in = engine.run("integrating", &mut memory, |ctx, ws| match model.kind() {
            Kind::Undirected => model.motif_densities(ctx, ws).map(Densities::from),
            Kind::Directed => model.two_sided_motifs(ctx, ws).map(Densities::from),
            _ => {
                let across = Densities::from(model.two_sided_motifs(ctx, ws)?);
                Ok(across.with_stars(&as_one_set.motif_densities(ctx, ws)?))
            }
        })?;
        if self.printing.json {
            destination.write(|sink| write_json(sink, &plug_in, observed.as_ref()))
        } else {
            destination.write_text(&tabulate(&plug_in, observed.as_ref()))
        }
    }

    fn observe(&self, saved: &SavedModel, engine: &Engine) -> Result<Densities> {
        let mut layers = self.reading.read_for(saved, &self.graph, engine)?;
        if !saved.sides.is_empty() {
            layers.adopt(Nodes::of(saved))?;
        }
        layers.with_input(engine, |input| {
            let network = &input.network;
            say(summary::network(input).trim_end());
            summary::warn_if_not_fitted(network, saved);
            let mut memory = engine
                .memory(|threads| Network::motif_densities_workspace(network.shape(), threads))?;
            let densities = engine.run("counting", &mut memory, |ctx, ws| {
                count(network, self.seed, ctx, ws)
            })?;
            if densities.sampled {
                say(format_args!("warning: {}", Warning::SampledCounts));
            }
            Ok(densities)
        })
    }
}

fn count(
    network: &Network,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Densities, Error> {
    if network.kind() == Kind::Undirected {
        return network.motif_densities(seed, ctx, ws).map(Densities::from);
    }
    let across = Densities::from(network.two_sided_motifs(seed, ctx, ws)?);
    if network.kind() == Kind::Directed {
        return Ok(across);
    }
    let all = network.observations().iter();
    let as_one_set: Vec<_> = all
        .map(|one| Network::from(one.graph()).observations()[0])
        .collect();
    Ok(across.with_stars(&Network::new(&as_one_set)?.motif_densities(seed, ctx, ws)?))
}

struct Densities {
    /// Each density's name in JSON, its name in a table if it stands there, and its value.
    rows: Vec<(&'static str, Option<&'static str>, f64)>,
    sampled: bool,
}

/// For each of [`Motifs::values`], its name in JSON and in a table.
pub const NAMES: [(&str, &str); 7] = [
    ("edge", "edge"),
    ("two_star", "2-star"),
    ("three_star", "3-star"),
    ("triangle", "triangle"),
    ("four_cycle", "4-cycle"),
    ("five_cycle", "5-cycle"),
    ("transitivity", "transitivity"),
];

impl From<Motifs> for Densities {
    fn from(motifs: Motifs) -> Self {
        let rows = NAMES.into_iter().zip(motifs.values());
        Self::new(
            rows.map(|((key, name), value)| (key, name, value)),
            motifs.sampled,
        )
    }
}

impl From<TwoSidedMotifs> for Densities {
    fn from(motifs: TwoSidedMotifs) -> Self {
        let [row, column] = match motifs.reciprocity {
            Some(_) => ["out-2-star", "in-2-star"],
            None => ["2-star on side 0", "2-star on side 1"],
        };
        let rows = [
            ("edge", "edge", motifs.edge),
            ("row_two_star", row, motifs.row_two_star),
            ("column_two_star", column, motifs.column_two_star),
            ("four_cycle", "4-cycle", motifs.four_cycle),
        ];
        let returns = motifs
            .reciprocity
            .map(|share| ("reciprocity", "reciprocity", share));
        Self::new(rows.into_iter().chain(returns), motifs.sampled)
    }
}

impl Densities {
    fn new(
        rows: impl IntoIterator<Item = (&'static str, &'static str, f64)>,
        sampled: bool,
    ) -> Self {
        let shown = |(key, name, value)| (key, Some(name), value);
        let rows = rows.into_iter().map(shown).collect();
        Self { rows, sampled }
    }

    /// Adds the fields that a script may expect of any file that is read without `--directed`.
    fn with_stars(mut self, as_one_set: &Motifs) -> Self {
        let stars = [
            ("two_star", as_one_set.two_star),
            ("three_star", as_one_set.three_star),
        ];
        let odd = ["triangle", "five_cycle", "transitivity"].map(|key| (key, 0.0));
        (self.rows).extend(
            stars
                .into_iter()
                .chain(odd)
                .map(|(key, value)| (key, None, value)),
        );
        self
    }

    fn by_key(&self) -> BTreeMap<&str, f64> {
        self.rows
            .iter()
            .map(|&(key, _, value)| (key, value))
            .collect()
    }

    fn shown(&self) -> impl Iterator<Item = (&str, f64)> {
        self.rows
            .iter()
            .filter_map(|&(_, name, value)| Some((name?, value)))
    }
}

fn write_json(sink: &mut Sink, plug_in: &Densities, observed: Option<&Densities>) -> Result<()> {
    let mut object = Object::new(sink);
    object.field("model", plug_in.by_key())?;
    if let Some(observed) = observed {
        object.field("observed", observed.by_key())?;
        object.field("sampled", observed.sampled)?;
    }
    Ok(object.end()?)
}

fn tabulate(plug_in: &Densities, observed: Option<&Densities>) -> String {
    let rows = plug_in.shown();
    let Some(observed) = observed else {
        return table(
            b"<>",
            ["density", "model"],
            rows.map(|(name, value)| [name.into(), number(value)]),
        );
    };
    let rows = rows
        .zip(observed.shown())
        .map(|((name, value), (_, seen))| {
            let ratio = if seen > 0.0 {
                format!("{:.3}", value / seen)
            } else {
                String::new()
            };
            [name.into(), number(value), number(seen), ratio]
        });
    table(b"<>>>", ["density", "model", "observed", "ratio"], rows)
}
