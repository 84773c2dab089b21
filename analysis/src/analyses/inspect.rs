//! Networks, models and options as the library has them, and the model file.

use lrgraphon_core::{Kind, Network, Warnings};

use super::{ANALYSES, Analysis};
use crate::error::Result;
use crate::job::Job;
use crate::memory::filled;
use crate::model::{MODEL, read_file, write_file};
use crate::network::{Input, PAIRS, Pairs, READING, Seeker};
use crate::options::options;
use crate::value::{Array, Items, Record, Value, names};

options! {
    /// The model file
    PATH "path": Text;
    /// The nodes to find
    NODES "nodes": Data;
}

pub(super) const READ: Analysis = Analysis::new("read", &[&[MODEL, PAIRS], READING], read);

pub(super) const FIND_NODES: Analysis = Analysis::new("find_nodes", &[&[MODEL, NODES]], |job| {
    let known = &job.model()?.nodes;
    let mut nodes = Seeker::new(known, job.session)?.nodes(job.arguments.take(&NODES), None)?;
    (nodes
        .iter_mut()
        .filter(|node| **node as usize >= known.count))
    .for_each(|node| *node = u32::MAX);
    Ok(Record::new().with("nodes", Array::indices(nodes)))
});

pub(super) const SUMMARY: Analysis = Analysis::new("summary", &[&[MODEL]], |job| {
    Ok(Record::new().with("summary", job.model()?.summary(job.language())))
});

pub(super) const READ_MODEL: Analysis = Analysis::new("read_model", &[&[PATH]], |job| {
    let path = job.arguments.text(&PATH).ok_or_else(|| job.lacks(&PATH))?;
    Ok(Record::new().with("model", read_file(&path, job.language())?.into_record()?))
});

pub(super) const WRITE_MODEL: Analysis = Analysis::new("write_model", &[&[MODEL, PATH]], |job| {
    let path = job.arguments.text(&PATH).ok_or_else(|| job.lacks(&PATH))?;
    write_file(job.model()?, &path, job.language()).map(|()| Record::new())
});

pub(super) const OPTIONS: Analysis = Analysis::new("options", &[], |job| {
    let all = || {
        ANALYSES
            .iter()
            .flat_map(|analysis| analysis.options().map(|option| (analysis.name, option)))
    };
    let table = Record::new()
        .with("analysis", names(all().map(|(name, _)| name))?)
        .with("name", names(all().map(|(_, option)| option.name))?)
        .with(
            "must",
            names(all().map(|(_, option)| option.requirement(job.language())))?,
        )
        .with("default", names(all().map(|(_, option)| option.default))?)
        .with("help", names(all().map(|(_, option)| option.help))?);
    Ok(Record::new().with("options", Value::Table(table)))
});

fn read(job: &Job) -> Result<Record<'static>> {
    let input = job.input()?;
    Ok(input
        .nodes
        .to_record()?
        .and(input.to_record(Warnings::default()))
        .with("links", Value::Table(input.links()?))
        .with("notes", names(&input.account.notes)?)
        .with_some(
            "observed",
            job.arguments
                .has(&PAIRS)
                .then(|| observed(job))
                .transpose()?,
        ))
}

/// Whether each pair, in a row, was observed in each network.
fn observed(job: &Job) -> Result<Array<'static>> {
    let input = job.input()?;
    let mut seeker = Seeker::new(input.nodes, job.session)?;
    let pairs = seeker.pairs(job.arguments.take(&PAIRS), PAIRS.name)?;
    seeker.expect_known()?;
    let all = input.network.observations();
    let mut flags = filled(0, pairs.len().saturating_mul(all.len()))?;
    for (at, one) in all.chunks(1).enumerate() {
        let network = Network::new(one)?;
        for (row, (i, j)) in pairs.iter().enumerate() {
            flags[row * all.len() + at] = network.is_observed(i as usize, j as usize).into();
        }
    }
    Ok(Array {
        items: Items::Bool(flags.into()),
        shape: Some([pairs.len(), all.len()]),
    })
}

impl Input<'_> {
    /// The columns `source`, `target` and `network` of all edges.
    pub fn links(&self) -> Result<Record<'static>> {
        let (network, nodes) = (&self.network, self.nodes.count);
        let (mut edges, mut of_edge, mut listed) = (Pairs::default(), Vec::new(), Ok(()));
        for (at, observation) in (0..).zip(network.observations()) {
            for i in 0..nodes {
                // A directed network's graph has the receivers after the senders.
                observation.graph().for_each_neighbour(i, |j| {
                    if i < j && listed.is_ok() {
                        let is_reversed =
                            matches!(network.kind(), Kind::Bipartite(sides) if sides[i] == 1);
                        let (from, to) = if is_reversed { (j, i) } else { (i, j % nodes) };
                        listed = edges.push(from as u32, to as u32);
                        of_edge.push(at);
                    }
                });
            }
        }
        listed?;
        Ok(edges
            .into_columns()
            .with("network", Array::indices(of_edge)))
    }
}
