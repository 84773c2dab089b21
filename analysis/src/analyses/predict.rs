//! A model's probabilities: of given pairs, of all, and of the likeliest that a network lacks.

use foldhash::{HashSet, HashSetExt};
use lrgraphon_core::{Link, Model};

use super::Analysis;
use crate::error::{Result, refuse};
use crate::job::Job;
use crate::memory::{collected, filled};
use crate::model::MODEL;
use crate::network::{Asked, PAIRS, Pairs, READING, Seeker};
use crate::options::options;
use crate::session::Step;
use crate::text::counted;
use crate::value::{Record, Value};

/// Between two looks at the progress callback.
pub(super) const CELLS_PER_BLOCK: usize = 1 << 22;

options! {
    /// Room for the matrix, with a row for each sender
    INTO "into": Data;
    /// Write the matrix column by column
    TRANSPOSED "transposed": Bool;
    /// How many links to find
    COUNT "count": Most, default "10";
    /// Pairs to leave out, as the network's edges are
    BESIDES "besides": Data;
}

pub(super) const PREDICT: Analysis = Analysis::new("predict", &[&[MODEL, PAIRS]], |job| {
    let saved = job.model()?;
    let (model, asked) = (
        saved.model()?,
        Asked::find(job.arguments.take(&PAIRS), &saved.nodes, job.session)?,
    );
    let probabilities = probabilities(&model, &asked.known)?;
    asked.into_links([("probability", probabilities)])
});

pub(super) const EXPECTED_EDGES: Analysis = Analysis::new("expected_edges", &[&[MODEL]], |job| {
    let model = job.model()?.model()?;
    let mut memory = job
        .session
        .memory(|threads| Model::expected_edges_workspace(model.nodes(), model.rank(), threads))?;
    let total = job
        .session
        .run(Step("summing", 1.0), &mut memory, |ctx, ws| {
            model.expected_edges(ctx, ws)
        })?;
    Ok(Record::new().with("expected_edges", total))
});

pub(super) const FITTED: Analysis = Analysis::new("fitted", &[&[MODEL, INTO, TRANSPOSED]], fitted);
pub(super) const MISSING_LINKS: Analysis = Analysis::new(
    "missing_links",
    &[&[MODEL, COUNT, BESIDES], READING],
    missing_links,
);

pub(super) fn probabilities(model: &Model, pairs: &Pairs) -> Result<Vec<f64>> {
    collected(pairs.iter().map(|(i, j)| {
        model
            .probability(i as usize, j as usize)
            .unwrap_or(f64::NAN)
    }))
}

/// The table `links`.
pub(super) fn found(links: &[Link]) -> Result<Record<'static>> {
    let pairs = Pairs {
        from: collected(links.iter().map(|link| link.from))?,
        to: collected(links.iter().map(|link| link.to))?,
    };
    let table = pairs.into_columns().with(
        "probability",
        collected(links.iter().map(|link| link.probability))?,
    );
    Ok(Record::new().with("links", Value::Table(table)))
}

fn fitted(job: &Job) -> Result<Record<'static>> {
    let model = job.model()?.model()?;
    let nodes = model.nodes();
    let matrix = match job.arguments.take(&INTO) {
        Value::Output(matrix) if Some(matrix.len()) == nodes.checked_mul(nodes) => matrix,
        _ => {
            refuse!(wrong_shape: "{} must be an output of {nodes} by {nodes} numbers", job.language().option(INTO.name))
        }
    };
    // The core tells no share of this work, so it is done in blocks.
    const CELLS_PER_BLOCK: usize = 1 << 22;
    let (rows, ctx) = (
        (CELLS_PER_BLOCK / nodes.max(1)).max(1),
        job.session.context(),
    );
    job.session.watch(Step("predicting", 1.0), |_, report| {
        for (first, block) in (0..)
            .step_by(rows)
            .zip(matrix.chunks_mut(rows * nodes.max(1)))
        {
            model.probability_rows(first, block, &ctx)?;
            report((first + rows).min(nodes) as f64 / nodes as f64)?;
        }
        Ok(())
    })?;
    if job.arguments.is_set(&TRANSPOSED) && model.receiving().is_some() {
        (0..nodes).for_each(|i| (0..i).for_each(|j| matrix.swap(i * nodes + j, j * nodes + i)));
    }
    Ok(Record::new())
}

fn missing_links(job: &Job) -> Result<Record<'static>> {
    let (saved, session) = (job.model()?, job.session);
    let (model, mut besides) = (saved.model()?, HashSet::new());
    if job.arguments.has(&BESIDES) {
        let pairs = Seeker::new(&saved.nodes, session)?
            .pairs(job.arguments.take(&BESIDES), BESIDES.name)?;
        let is_directed = saved.nodes.directed;
        besides.extend(
            pairs
                .iter()
                .flat_map(|(i, j)| [(i, j), if is_directed { (i, j) } else { (j, i) }]),
        );
    }
    let fitted = saved.get("edges").count();
    if let Some((input, fitted)) = job.input.zip(fitted).filter(|(input, fitted)| {
        !input.account.title.is_empty() && input.network.edges() != *fitted
    }) {
        let [edges, fitted] = [input.network.edges(), fitted].map(|count| counted(count, "edge"));
        let title = &input.account.title;
        session.warn("other_network", format!("{title} has {edges} between the model's nodes, but the model was fitted to {fitted}"));
    }
    let (nodes, count) = (model.nodes(), job.arguments.count(&COUNT).unwrap_or(0));
    let mut links = filled(
        Link::default(),
        count
            .saturating_add(besides.len())
            .min(nodes.saturating_mul(nodes)),
    )?;
    let mut memory =
        session.memory(|threads| Model::missing_links_workspace(nodes, model.rank(), threads))?;
    let length = session.run(Step("searching", 1.0), &mut memory, |ctx, ws| {
        match job.input {
            Some(input) => model.network_missing_links(&input.network, &mut links, ctx, ws),
            None => model.missing_links(None, &mut links, ctx, ws),
        }
    })?;
    links.truncate(length);
    links.retain(|link| !besides.contains(&(link.from, link.to)));
    links.truncate(count);
    found(&links)
}
