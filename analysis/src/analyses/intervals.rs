//! Confidence intervals: for eigenvalues, motif densities, pairs and components.

use lrgraphon_core::{IntervalOptions, Intervals, Kind, Model, Motifs, Shape};

use super::motifs::NAMES;
use super::{Analysis, fit, graphon, predict};
use crate::error::Result;
use crate::job::Job;
use crate::memory::{collected, filled};
use crate::model::{MODEL, Saved};
use crate::network::{Asked, PAIRS, READING};
use crate::options::options;
use crate::session::{Session, Step};
use crate::text::{number, percent, table};
use crate::value::{Array, Record, Value, names};

options! {
    /// The chance that an interval holds the truth
    LEVEL "level": Share, default "0.95", flag "L";
    /// At how many points the components get a band
    POINTS "points": Whole(0, 1 << 20), default "101";
    /// Give intervals for the eigenvalues and the motifs
    POPULATION "population": Bool, default "true";
}

pub(super) const INTERVALS: Analysis = Analysis::new(
    "intervals",
    &[
        &[LEVEL, PAIRS, POINTS, POPULATION, MODEL],
        fit::FOR_ANY_METHOD,
        fit::FOR_MOMENTS,
        READING,
    ],
    run,
);

fn run(job: &Job) -> Result<Record<'static>> {
    let (session, nodes) = (job.session, job.nodes()?);
    IntervalOptions::default().check(nodes.kind())?;
    // A mistaken name is reported before the long work.
    let asked = job
        .arguments
        .has(&PAIRS)
        .then(|| Asked::find(job.arguments.take(&PAIRS), nodes, session));
    let (asked, saved) = (asked.transpose()?, job.given_or_fitted(0.5)?);
    let (model, mut options) = (saved.model()?, options(saved));
    (options.level, options.seed) = (
        job.arguments.number(&LEVEL).unwrap_or(options.level),
        job.arguments.seed(),
    );
    let population = job
        .arguments
        .is_set(&POPULATION)
        .then(|| population(job, &model, &options))
        .transpose()?;
    let links = asked
        .map(|asked| links(asked, &model, &options, session))
        .transpose()?;
    Ok(Record::new()
        .with("level", options.level)
        .and(population.unwrap_or_default())
        .and(links.unwrap_or_default())
        .with(
            "band",
            band(
                saved,
                &options,
                job.arguments.count(&POINTS).unwrap_or(0),
                session,
            )?,
        ))
}

/// The intervals of the eigenvalues and of the motif densities.
fn population(job: &Job, model: &Model, options: &IntervalOptions) -> Result<Record<'static>> {
    let session = job.session;
    // Only the counts of one whole network are the population's own.
    let is_whole = options.networks == 1 && options.unobserved == 0;
    let graph = job
        .input
        .and_then(|input| input.network.plain())
        .filter(|_| is_whole);
    let shape = graph.map_or(Shape::new(model.nodes(), 0), |graph| graph.shape());
    let mut memory =
        session.memory(|threads| Intervals::workspace(shape, model.rank(), threads))?;
    let found = session.run(Step("counting", 0.8), &mut memory, |ctx, ws| {
        Intervals::new(model, graph.as_ref(), options, ctx, ws)
    })?;
    session.warn_of(found.warnings);

    let (mut estimates, mut bounds) = (Record::new(), Record::new());
    let [middle, lower, upper] =
        [found.motif_estimates, found.motifs[0], found.motifs[1]].map(Motifs::values);
    for (at, (name, _)) in NAMES.into_iter().enumerate() {
        estimates.set(name, middle[at]);
        bounds.set(name, vec![lower[at], upper[at]]);
    }
    Ok(Record::new()
        .with("eigenvalue_estimates", found.eigenvalue_estimates.to_vec())
        .with(
            "eigenvalues",
            Array::matrix(found.eigenvalues.as_flattened().to_vec(), model.rank(), 2),
        )
        .with("motif_estimates", estimates)
        .with("motifs", bounds)
        .with(
            "doubts",
            names(found.warnings.iter().map(|one| one.to_string()))?,
        )
        .with(
            "summary",
            tabulate(&found, options.level, job.language().first_number()),
        ))
}

/// The default options, with what they need to know of a fit.
fn options(saved: &Saved) -> IntervalOptions {
    let mut options = IntervalOptions::default();
    options.warnings = saved.warnings();
    options.networks = saved.get("networks").whole().unwrap_or(1).max(1) as u64;
    options.unobserved = saved.get("unobserved").whole().unwrap_or(0) as u64;
    options
}

fn links(
    asked: Asked,
    model: &Model,
    options: &IntervalOptions,
    session: &Session,
) -> Result<Record<'static>> {
    let (pairs, mut bounds) = (&asked.known, filled([0.0; 2], asked.known.len())?);
    let mut memory =
        session.memory(|threads| Model::probability_intervals_workspace(model.rank(), threads))?;
    session.run(Step("bounding pairs", 0.5), &mut memory, |ctx, ws| {
        model.probability_intervals(&pairs.from, &pairs.to, options, &mut bounds, ctx, ws)
    })?;
    let end = |end: usize| collected(bounds.iter().map(|range| range[end]));
    let probabilities = predict::probabilities(model, pairs)?;
    asked.into_links([
        ("probability", probabilities),
        ("lower", end(0)?),
        ("upper", end(1)?),
    ])
}

impl Saved<'_> {
    /// The band of the default level, as the result of `intervals` has it.
    pub fn band(&self, points: usize, session: &Session) -> Result<Value<'static>> {
        band(self, &options(self), points, session)
    }
}

/// The pointwise band around the components, if the model is undirected, and has a curve or is
/// ordered by one of them.
fn band(
    saved: &Saved,
    options: &IntervalOptions,
    points: usize,
    session: &Session,
) -> Result<Value<'static>> {
    let (model, rank) = (saved.model()?, saved.rank());
    if points < 2
        || rank == 0
        || (saved.get("reference").is_none() && !saved.is_curve())
        || model.kind() != Kind::Undirected
    {
        return Ok(Value::None);
    }
    let position = collected((0..points).map(|k| k as f64 / (points - 1) as f64))?;
    let mut bounds = filled([0.0; 2], points * rank)?;
    let mut memory =
        session.memory(|threads| Model::component_band_workspace(model.nodes(), rank, threads))?;
    session.run(Step("bounding components", 0.5), &mut memory, |ctx, ws| {
        model.component_band(&position, options, &mut bounds, ctx, ws)
    })?;
    let end = |end: usize| {
        collected(bounds.iter().map(|range| range[end])).map(|all| Array::matrix(all, points, rank))
    };
    let components = graphon::components(&model, &position, 0, session)?;
    let band = Record::new()
        .with("position", position)
        .with("components", components);
    Ok(band.with("lower", end(0)?).with("upper", end(1)?).into())
}

fn tabulate(found: &Intervals, level: f64, base: usize) -> String {
    let row = |name: String, values: [f64; 3]| {
        let [estimate, lower, upper] = values.map(number);
        [name, estimate, lower, upper]
    };
    let eigenvalues = found
        .eigenvalues
        .iter()
        .zip(found.eigenvalue_estimates)
        .zip(base..);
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
