//! Motif densities: those that a model implies, and those of a network.

use lrgraphon_core::{
    Context, Error, Kind, Model, Motifs, Network, TwoSidedMotifs, Warning, Warnings, Workspace,
};

use super::Analysis;
use crate::error::Result;
use crate::job::Job;
use crate::model::{MODEL, Saved};
use crate::network::{MATCHED, READING};
use crate::options::SEED;
use crate::session::{Session, Step};
use crate::text::{counted, number, table};
use crate::value::Record;

pub(super) const MOTIFS: Analysis =
    Analysis::new("motifs", &[&[MODEL, SEED, MATCHED], READING], run);

fn run(job: &Job) -> Result<Record<'static>> {
    let (session, nodes) = (job.session, job.nodes()?);
    let observed = job.input.map(|input| {
        let network = &input.network;
        let mut memory = session
            .memory(|threads| Network::motif_densities_workspace(network.shape(), threads))?;
        session.run(Step("counting", 0.9), &mut memory, |ctx, ws| {
            count(network, job.arguments.seed(), ctx, ws)
        })
    });
    let observed = observed.transpose()?;
    let sampled = observed.as_ref().is_some_and(|densities| densities.sampled);
    if let Some((saved, input)) = job
        .saved
        .zip(job.input)
        .filter(|_| !job.arguments.is_set(&MATCHED))
    {
        session.warn_of(Warnings::from_bits(
            u64::from(sampled) << Warning::SampledCounts as u32,
        ));
        let edges = saved.get("edges").count().unwrap_or(input.network.edges());
        if (saved.nodes.count, edges) != (nodes.count, input.network.edges()) {
            let (nodes, edges) = (counted(saved.nodes.count, "node"), counted(edges, "edge"));
            let cut = job.language().on("largest_component");
            session.warn("other_network", format!(
                "this is not the network that was fitted, which had {nodes} and {edges}; if it should be, read it in the same way, such as with {cut}"
            ));
        }
    }
    let plug_in = job
        .saved
        .map(|saved| integrate(saved, session))
        .transpose()?;
    let (shown, beside) = match (&plug_in, &observed) {
        (Some(plug_in), observed) => (plug_in, observed.as_ref()),
        (None, observed) => (observed.as_ref().ok_or_else(|| job.lacks(&MODEL))?, None),
    };
    let title = if plug_in.is_some() {
        "model"
    } else {
        "observed"
    };
    let parts = |name, densities: &Option<Densities>, as_one_set| {
        Record::new().with_some(
            name,
            densities
                .as_ref()
                .map(|densities| densities.to_record(as_one_set)),
        )
    };
    Ok(parts("model_densities", &plug_in, false)
        .and(parts("observed", &observed, false))
        .and(parts("model_as_one_set", &plug_in, true))
        .and(parts("observed_as_one_set", &observed, true))
        .with("sampled", sampled)
        .with("summary", tabulate(title, shown, beside)))
}

fn integrate(saved: &Saved, session: &Session) -> Result<Densities> {
    let (model, as_one_set) = (saved.model()?, saved.undirected()?);
    let mut memory = session
        .memory(|threads| Model::motif_densities_workspace(model.nodes(), model.rank(), threads))?;
    session.run(
        Step("integrating", 1.0),
        &mut memory,
        |ctx, ws| match model.kind() {
            Kind::Undirected => model.motif_densities(ctx, ws).map(Densities::from),
            Kind::Directed => model.two_sided_motifs(ctx, ws).map(Densities::from),
            _ => {
                let across = Densities::from(model.two_sided_motifs(ctx, ws)?);
                Ok(across.with_stars(&as_one_set.motif_densities(ctx, ws)?))
            }
        },
    )
}

fn count(
    network: &Network,
    seed: u64,
    ctx: &Context,
    ws: &mut Workspace,
) -> std::result::Result<Densities, Error> {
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
    /// Each density's name in a result, its name in a table if it stands there, and its value.
    rows: Vec<(&'static str, Option<&'static str>, f64)>,
    sampled: bool,
}

/// For each of [`Motifs::values`], its name in a result and in a table.
pub(super) const NAMES: [(&str, &str); 7] = [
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

    /// Adds the fields that a script may expect of any network that is not directed.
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

    /// The densities of the network's own kind, or else those that only `with_stars` added.
    fn to_record(&self, as_one_set: bool) -> Record<'static> {
        let rows = self
            .rows
            .iter()
            .filter(|(_, name, _)| name.is_none() == as_one_set);
        Record(rows.map(|&(key, _, value)| (key, value.into())).collect())
    }

    fn shown(&self) -> impl Iterator<Item = (&str, f64)> {
        self.rows
            .iter()
            .filter_map(|&(_, name, value)| Some((name?, value)))
    }
}

fn tabulate(title: &str, plug_in: &Densities, observed: Option<&Densities>) -> String {
    let rows = plug_in.shown();
    let Some(observed) = observed else {
        return table(
            b"<>",
            ["density", title],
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
