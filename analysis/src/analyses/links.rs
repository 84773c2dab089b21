//! A network's hidden edges, from its paths as well as its model.

use lrgraphon_core::{Link, LinkEvidence, LinkOptions, LinkPredictor, LinkReport, NetworkShape};

use super::{Analysis, predict};
use crate::error::{Result, refuse};
use crate::job::Job;
use crate::memory::filled;
use crate::network::{Asked, PAIRS, READING, Seeker};
use crate::options::{SEED, options};
use crate::session::{Session, Step};
use crate::table::Language;
use crate::text::{counted, entry};
use crate::value::Record;

const DEFAULT_TOP: usize = 10;

options! {
    /// So many of the likeliest links that the network lacks
    TOP "top": Most, flag "K";
    /// Give the top links of each of these nodes
    NODES "nodes": Data;
    /// The share of the true edges that the network lacks
    HIDDEN_SHARE "hidden_share": Share, default "0.1", flag "SHARE";
}

pub(super) const LINKS: Analysis = Analysis::new(
    "links",
    &[&[TOP, NODES, PAIRS, HIDDEN_SHARE, SEED], READING],
    run,
);

fn run(job: &Job) -> Result<Record<'static>> {
    let (input, arguments, session) = (job.input()?, job.arguments, job.session);
    if arguments.has(&PAIRS) && (arguments.has(&TOP) || arguments.has(&NODES)) {
        let [pairs, top, nodes] =
            [PAIRS, TOP, NODES].map(|option| job.language().option(option.name));
        refuse!("give {pairs}, or {top} and {nodes}, but not both");
    }
    // A mistaken name is reported before the long work.
    let asked = arguments
        .has(&PAIRS)
        .then(|| Asked::find(arguments.take(&PAIRS), input.nodes, session))
        .transpose()?;
    let nodes = arguments.has(&NODES).then(|| {
        let mut seeker = Seeker::new(input.nodes, session)?;
        // In Julia, a number that both sides have means the row.
        let side = (job.language() == Language::Julia).then_some(0);
        let nodes = seeker.nodes(arguments.take(&NODES), side)?;
        seeker.expect_known().map(|()| nodes)
    });
    let nodes = nodes.transpose()?;

    let (shape, mut options) = (input.network.shape(), LinkOptions::default());
    options.hidden_share = arguments
        .number(&HIDDEN_SHARE)
        .unwrap_or(options.hidden_share);
    options.seed = arguments.seed();
    let mut memory = session.memory(|threads| LinkPredictor::workspace(shape, threads))?;
    let predictor = &session.run(Step("learning", 0.7), &mut memory, |ctx, ws| {
        LinkPredictor::new(&input.network, &options, ctx, ws)
    })?;
    let report = &predictor.report();
    input.warn(report.warnings, session);

    let links = match asked {
        Some(asked) => {
            let (pairs, mut scores) = (&asked.known, filled(0.0, asked.known.len())?);
            let mut memory = session
                .memory(|threads| LinkPredictor::score_workspace(shape, pairs.len(), threads))?;
            session.run(Step("scoring", 1.0), &mut memory, |ctx, ws| {
                predictor.score(&pairs.from, &pairs.to, &mut scores, ctx, ws)
            })?;
            asked.into_links([("probability", scores)])?
        }
        None => predict::found(&top(
            predictor,
            shape,
            arguments.count(&TOP).unwrap_or(DEFAULT_TOP),
            nodes.as_deref(),
            session,
        )?)?,
    };
    let shares = importances(report).map(|(name, share)| (name, share.into()));
    Ok(input
        .nodes
        .to_record()?
        .with("hidden_share", options.hidden_share)
        .with("auc", report.auc.unwrap_or(f64::NAN))
        .with("model_auc", report.model_auc.unwrap_or(f64::NAN))
        .with("hidden_edges", report.hidden_edges)
        .with("importances", Record(shares.collect()))
        .and(links)
        .with("summary", account(report)))
}

/// The likeliest links overall, or those of each of `nodes`.
fn top(
    predictor: &LinkPredictor,
    shape: NetworkShape,
    count: usize,
    nodes: Option<&[u32]>,
    session: &Session,
) -> Result<Vec<Link>> {
    let count = count.min(
        shape
            .nodes
            .saturating_pow(if nodes.is_none() { 2 } else { 1 }),
    );
    let mut links = filled(
        Link::default(),
        count.saturating_mul(nodes.map_or(1, <[_]>::len)),
    )?;
    if links.is_empty() {
        return Ok(links);
    }
    let mut memory = session.memory(|threads| match nodes {
        None => LinkPredictor::top_workspace(shape, count, threads),
        Some(nodes) => LinkPredictor::top_of_workspace(shape, nodes.len(), count, threads),
    })?;
    let found = session.run(Step("searching", 1.0), &mut memory, |ctx, ws| match nodes {
        None => predictor.top(&mut links, ctx, ws),
        Some(nodes) => predictor.top_of(nodes, count, &mut links, ctx, ws),
    })?;
    links.truncate(found);
    Ok(links)
}

fn importances(report: &LinkReport) -> impl Iterator<Item = (&'static str, f64)> {
    let kinds = LinkEvidence::ALL.iter();
    kinds.map(|&evidence| {
        (
            evidence.name().to_str().unwrap_or_default(),
            report.importance(evidence),
        )
    })
}

/// How well the predictor did, and by which evidence.
fn account(report: &LinkReport) -> String {
    let Some((auc, model_auc)) = report.auc.zip(report.model_auc) else {
        return entry(
            "AUC",
            ["unknown: the test needs pairs with an edge and pairs without".into()],
        );
    };
    let hidden = counted(report.hidden_edges, "edge");
    let auc =
        format!("{auc:.3} on {hidden} hidden for the test; the model alone has {model_auc:.3}");
    let mut shares: Vec<_> = importances(report).collect();
    shares.sort_by(|a, b| b.1.total_cmp(&a.1));
    let shown = shares.iter().filter(|(_, share)| *share >= 0.005);
    let mut shown: Vec<_> = shown
        .map(|(name, share)| format!("{} {:.0}%", name.replace('_', " "), 100.0 * share))
        .collect();
    if shown.is_empty() {
        shown.push("none helped".into());
    }
    entry("AUC", [auc]) + &entry("Evidence", [shown.join(", ")])
}
