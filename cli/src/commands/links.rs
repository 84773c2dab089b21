//! `lrgraphon links`

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{ArgGroup, Args};
use lrgraphon_core::{Link, LinkEvidence, LinkOptions, LinkPredictor, LinkReport, NetworkShape};
use serde_json::{Map, json};

use super::choices::positive;
use crate::engine::{Engine, filled};
use crate::input::{Files, Input, Nodes, Pairs};
use crate::output::text::counted;
use crate::output::{Destination, Printing, keep_apart, say, write_links};
use crate::summary;

#[derive(Args)]
#[command(group = ArgGroup::new("question").args(["top", "pairs"]).required(true))]
pub struct Arguments {
    /// The K likeliest links that the network lacks
    #[arg(long, value_name = "K", value_parser = positive)]
    top: Option<usize>,

    /// Give the --top links of this node instead; may be repeated
    #[arg(
        long,
        value_name = "NAME",
        conflicts_with = "pairs",
        allow_hyphen_values = true
    )]
    node: Vec<String>,

    /// The probability for each row of an edge list
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// The share of the true edges that the network lacks
    #[arg(long, value_name = "SHARE", default_value_t = LinkOptions::default().hidden_share)]
    hidden_share: f64,

    /// Decides every random choice
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    printing: Printing,

    #[command(flatten)]
    files: Files,
}

impl Arguments {
    pub fn run(&self, engine: &Engine) -> Result<()> {
        let destination = self.printing.destination()?;
        let inputs = self.files.paths(&[self.pairs.as_deref()]);
        keep_apart(&inputs, &[Some(&destination)])?;
        let mut options = LinkOptions::default();
        (options.hidden_share, options.seed) = (self.hidden_share, self.seed);
        self.files.with_input(engine, |input| {
            say(summary::network(input).trim_end());
            // A mistaken name is reported before the long work.
            let read = |path| input.read_pairs(path, &self.files.reading);
            let pairs = self.pairs.as_deref().map(read).transpose()?;
            let nodes = self.nodes(input)?;

            let shape = input.network.shape();
            let mut memory = engine.memory(|threads| LinkPredictor::workspace(shape, threads))?;
            let predictor = &engine.run("learning", &mut memory, |ctx, ws| {
                LinkPredictor::new(&input.network, &options, ctx, ws)
            })?;
            let report = &predictor.report();
            say(account(report).trim_end());
            input.warn(report.warnings);

            if let Some(pairs) = &pairs {
                let probabilities = score(predictor, shape, pairs, engine)?;
                let links = pairs.iter().zip(probabilities);
                self.write(links, report, input, &destination)
            } else {
                let links = top(predictor, shape, self.top.unwrap_or(0), &nodes, engine)?;
                let links = links
                    .iter()
                    .map(|link| ((link.from, link.to), link.probability));
                self.write(links, report, input, &destination)
            }
        })
    }

    fn nodes(&self, input: &Input) -> Result<Vec<u32>> {
        if self.node.is_empty() {
            return Ok(Vec::new());
        }
        let known = Nodes {
            names: input.names,
            sides: &[],
        };
        let (nodes, unknown) = known.numbers(self.node.iter().map(|name| (name.as_str(), None)))?;
        match unknown.iter().next() {
            Some(name) => bail!("the network has no node named {name:?}"),
            None => Ok(nodes),
        }
    }

    fn write(
        &self,
        links: impl Iterator<Item = ((u32, u32), f64)>,
        report: &LinkReport,
        input: &Input,
        destination: &Destination,
    ) -> Result<()> {
        let shares = importances(report).map(|(name, share)| (name, json!(share)));
        let fields = [
            ("hidden_share", json!(self.hidden_share)),
            ("auc", json!(report.auc)),
            ("model_auc", json!(report.model_auc)),
            ("hidden_edges", json!(report.hidden_edges)),
            ("importances", shares.collect::<Map<_, _>>().into()),
        ];
        let json = self.printing.json.then_some(&fields[..]);
        write_links(destination, input.names, links, json)
    }
}

fn score(
    predictor: &LinkPredictor,
    shape: NetworkShape,
    pairs: &Pairs,
    engine: &Engine,
) -> Result<Vec<f64>> {
    let mut probabilities = filled(0.0, pairs.len())?;
    let mut memory =
        engine.memory(|threads| LinkPredictor::score_workspace(shape, pairs.len(), threads))?;
    engine.run("scoring", &mut memory, |ctx, ws| {
        predictor.score(&pairs.from, &pairs.to, &mut probabilities, ctx, ws)
    })?;
    Ok(probabilities)
}

/// The likeliest links overall, unless there are `nodes`.
fn top(
    predictor: &LinkPredictor,
    shape: NetworkShape,
    count: usize,
    nodes: &[u32],
    engine: &Engine,
) -> Result<Vec<Link>> {
    let ends = if nodes.is_empty() { 2 } else { 1 };
    let count = count.min(shape.nodes.saturating_pow(ends));
    let mut links = filled(Link::default(), count.saturating_mul(nodes.len().max(1)))?;
    let mut memory = engine.memory(|threads| match nodes.len() {
        0 => LinkPredictor::top_workspace(shape, count, threads),
        nodes => LinkPredictor::top_of_workspace(shape, nodes, count, threads),
    })?;
    let found = engine.run("searching", &mut memory, |ctx, ws| match nodes {
        [] => predictor.top(&mut links, ctx, ws),
        nodes => predictor.top_of(nodes, count, &mut links, ctx, ws),
    })?;
    links.truncate(found);
    Ok(links)
}

fn importances(report: &LinkReport) -> impl Iterator<Item = (String, f64)> {
    let name = |evidence: LinkEvidence| evidence.name().to_string_lossy().into_owned();
    let kinds = LinkEvidence::ALL.iter();
    kinds.map(move |&evidence| (name(evidence), report.importance(evidence)))
}

/// How well the predictor did, and by which evidence.
fn account(report: &LinkReport) -> String {
    let Some((auc, model_auc)) = report.auc.zip(report.model_auc) else {
        return summary::entry(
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
    summary::entry("AUC", [auc]) + &summary::entry("Evidence", [shown.join(", ")])
}
