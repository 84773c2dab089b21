//! The likeliest links that a network lacks.

use anyhow::Result;
use lrgraphon_cli::SavedModel;
use lrgraphon_core::{Link, Model};

use crate::engine::{Engine, filled};
use crate::input::{Input, Layers, Nodes, Pairs};
use crate::output::say;
use crate::output::text::counted;
use crate::summary;

/// The `count` likeliest pairs that are in neither `layers` nor the links of new nodes.
pub fn likeliest(
    saved: &SavedModel,
    mut layers: Layers,
    new_links: Option<Pairs>,
    count: usize,
    engine: &Engine,
) -> Result<Vec<Link>> {
    let (model, added) = (saved.model()?, usize::from(new_links.is_some()));
    layers.adopt(Nodes::of(saved))?;
    new_links.into_iter().for_each(|new| layers.add_layer(new));
    layers.with_input(engine, |input| {
        say(summary::reading(input).trim_end());
        compare_edges(input, saved, added);
        let (nodes, rank) = (model.nodes(), model.rank());
        let mut links = filled(Link::default(), count.min(nodes.saturating_mul(nodes)))?;
        let mut memory =
            engine.memory(|threads| Model::missing_links_workspace(nodes, rank, threads))?;
        let found = engine.run("searching", &mut memory, |ctx, ws| {
            model.network_missing_links(&input.network, &mut links, ctx, ws)
        })?;
        links.truncate(found);
        Ok(links)
    })
}

/// Warns if the observations, but for the last `added`, are not those that were fitted.
fn compare_edges(input: &Input, saved: &SavedModel, added: usize) {
    let observed = input.network.observations().iter().rev().skip(added);
    let edges: usize = observed.map(|one| one.graph().edges()).sum();
    if let Some(fitted) = saved.edges.filter(|&fitted| fitted != edges) {
        say(format_args!(
            "warning: {} has {} between the model's nodes, but the model was fitted to {}",
            input.account.title,
            counted(edges, "edge"),
            counted(fitted, "edge"),
        ));
    }
}
