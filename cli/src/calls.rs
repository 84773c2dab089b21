//! The calls of the core that several commands make. Each result lives in the `memory` it is given.

use anyhow::{Context, Result};
use lrgraphon_core::{
    Fit, Graph, Graphon, Indices, Layout, Model, Network, Options, PaperGraphon, Sampler, View,
    fit_network, fit_network_workspace,
};
use lrgraphon_system::{Memory, least_fit_workspace};

use crate::engine::Engine;
use crate::output::text::counted;
use crate::summary;

/// What a network is drawn from.
pub enum Source<'a> {
    /// A model, and how many new nodes to draw in place of its own.
    Model(&'a Model<'a>, Option<usize>),
    Paper {
        graphon: PaperGraphon,
        nodes: usize,
        sparsity: f64,
    },
}

impl Engine<'_> {
    pub fn graph<'w>(
        &self,
        nodes: usize,
        from: &[u32],
        to: &[u32],
        memory: &'w mut Option<Memory>,
    ) -> Result<Graph<'w>> {
        let (from, to) = (Indices::U32(from), Indices::U32(to));
        let view = View::new(
            nodes,
            Layout::Edges {
                from,
                to,
                values: None,
                base: 0,
            },
        );
        let reserved = self.memory(|threads| Graph::workspace(view.shape(), threads))?;
        self.run("building the graph", memory.insert(reserved), |ctx, ws| {
            Graph::new(&view, ctx, ws)
        })
    }

    pub fn fit<'w>(
        &self,
        network: &Network,
        options: &Options,
        memory: &'w mut Option<Memory>,
    ) -> Result<Fit<'w>> {
        let least = least_fit_workspace(network.nodes(), options)?;
        let most = |threads| fit_network_workspace(network.shape(), options, threads);
        let reserved = self.memory_from(Some(least), most);
        let reserved =
            reserved.with_context(|| format!("cannot fit {}", summary::size(network)))?;
        self.run("fitting", memory.insert(reserved), |ctx, ws| {
            fit_network(network, options, ctx, ws)
        })
    }

    pub fn graphon<'w>(
        &self,
        model: &Model<'w>,
        memory: &'w mut Option<Memory>,
    ) -> Result<Graphon<'w>> {
        let reserved =
            self.memory(|threads| Graphon::workspace(model.nodes(), model.rank(), threads))?;
        self.run("smoothing", memory.insert(reserved), |ctx, ws| {
            Graphon::new(model, ctx, ws)
        })
    }

    pub fn sampler<'w>(
        &self,
        source: &Source<'w>,
        seed: u64,
        memory: &'w mut Option<Memory>,
    ) -> Result<Sampler<'w>> {
        let (nodes, rank) = match *source {
            Source::Model(model, nodes) => (nodes.unwrap_or(model.nodes()), model.rank()),
            Source::Paper { graphon, nodes, .. } => (nodes, graphon.rank()),
        };
        let reserved = self.memory(|threads| Sampler::workspace(nodes, rank, threads));
        let reserved =
            reserved.with_context(|| format!("cannot draw {}", counted(nodes, "node")))?;
        self.run(
            "placing nodes",
            memory.insert(reserved),
            |ctx, ws| match *source {
                Source::Model(model, nodes) => Sampler::from_model(model, nodes, seed, ctx, ws),
                Source::Paper {
                    graphon, sparsity, ..
                } => Sampler::from_paper_graphon(graphon, nodes, sparsity, seed, ctx, ws),
            },
        )
    }
}
