//! A network drawn from a model, or from one of the paper's graphons.

use lrgraphon_core::{Kind, MAX_NODES, PaperGraphon, Sampler};
use lrgraphon_system::Memory;

use super::Analysis;
use super::graphon::PAPER_GRAPHON;
use crate::error::Result;
use crate::job::Job;
use crate::memory::{copied, reserve};
use crate::model::MODEL;
use crate::network::Pairs;
use crate::nodes::kind_name;
use crate::options::{SEED, options};
use crate::session::Step;
use crate::text::counted;
use crate::value::{Record, Value};

options! {
    /// Draw this many new nodes, in place of the model's own
    NODES "nodes": Whole(1, MAX_NODES as u64), flag "N";
    /// Multiply the probabilities of the paper's graphon by this
    SPARSITY "sparsity": Fraction, default "1", flag "RHO";
}

pub(super) const SAMPLE: Analysis = Analysis::new(
    "sample",
    &[&[MODEL, PAPER_GRAPHON, NODES, SPARSITY, SEED]],
    run,
);

fn run(job: &Job) -> Result<Record<'static>> {
    let (mut memory, mut edges, mut listed) = (None, Pairs::default(), Ok(()));
    let sampler = job.sampler(&mut memory)?;
    // A draw that memory cannot hold is refused before it starts.
    for list in [&mut edges.from, &mut edges.to] {
        reserve(
            list,
            (sampler.expected_edges() + 4.0 * sampler.expected_edges().sqrt()) as usize,
        )?;
    }
    let drawn = job.session.watch(Step("drawing", 1.0), |ctx, _| {
        sampler.for_each_edge(ctx, |from, to| {
            listed = edges.push(from, to);
            listed.is_ok()
        })
    });
    listed?;
    drawn?;
    let sides = match sampler.kind() {
        Kind::Bipartite(sides) => Some(copied(sides)?),
        _ => None,
    };
    Ok(Record::new()
        .with("kind", kind_name(sampler.kind()))
        .with("nodes", sampler.nodes())
        .with_some("sides", sides)
        .with("positions", copied(sampler.positions())?)
        .with("edges", Value::Table(edges.into_columns())))
}

impl Job<'_, '_> {
    /// What `sample` draws its edges from, for a caller that writes them as they come.
    pub fn sampler<'w>(&'w self, memory: &'w mut Option<Memory>) -> Result<Sampler<'w>> {
        let (new, seed) = (self.arguments.count(&NODES), self.arguments.seed());
        let paper = self
            .arguments
            .count(&PAPER_GRAPHON)
            .map(PaperGraphon::new)
            .transpose()?;
        let reserved = |nodes: usize, rank| {
            let reserved = self
                .session
                .memory(|threads| Sampler::workspace(nodes, rank, threads));
            reserved
                .map_err(|error| error.within(format!("cannot draw {}", counted(nodes, "node"))))
        };
        let step = Step("placing nodes", 0.2);
        if let Some(graphon) = paper {
            let (nodes, sparsity) = (
                new.ok_or_else(|| self.lacks(&NODES))?,
                self.arguments.number(&SPARSITY).unwrap_or(1.0),
            );
            let memory = memory.insert(reserved(nodes, graphon.rank())?);
            return self.session.run(step, memory, |ctx, ws| {
                Sampler::from_paper_graphon(graphon, nodes, sparsity, seed, ctx, ws)
            });
        }
        let model = self.model()?.model()?;
        let memory = memory.insert(reserved(new.unwrap_or(model.nodes()), model.rank())?);
        self.session.run(step, memory, |ctx, ws| {
            Sampler::from_model(&model, new, seed, ctx, ws)
        })
    }
}
