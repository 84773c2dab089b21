//! Blocks of nodes that link alike.

use super::context::{lrg_context, lrg_memory};
use super::graph::lrg_graph;
use super::model::{lrg_model, read_model};
use super::network::read_network;
use super::status::lrg_status;
use crate::boundary::{Growable, Result, Store, guard};
use lrgraphon_core::{Communities, NetworkShape};

/// The communities of a network. They count from 0, largest first; in a bipartite network those of
/// side 0 come before the others.
#[repr(C)]
pub struct lrg_communities {
    /// `sizeof(lrg_communities)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of communities.
    pub count: u64,
    /// Each node's community: the likeliest one, unless that would leave another empty.
    pub community: *const u32,
    /// For each node in turn, its probability of each community.
    pub probabilities: *const f64,
    /// The number of nodes in each community.
    pub sizes: *const u32,
    /// Each community's side; all 0 unless the network is bipartite.
    pub sides: *const u8,
    /// For each community in turn, the share of its observed pairs with each community that are
    /// linked. Arcs go from the row to the column.
    pub link_probabilities: *const f64,
    /// The nodes by community, and within each in the model's order. As the `order` of a model,
    /// without a `receiving_order`, it makes the heat map show the communities.
    pub order: *const u32,
}

/// Finds the communities of the network that `model` was fitted to, which may be of any kind.
/// There are `count` of them, on both sides together, or for 0 as many as the links bear out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_find_communities(
    model: *const lrg_model,
    graph: *const lrg_graph,
    count: u32,
    seed: u64,
    communities: *mut lrg_communities,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, source) = (read_model(model, &call)?, read_network(graph, &call)?);
            let output = call.output_struct(communities, "communities")?;
            let count = (count > 0).then_some(count as usize);
            let need = |_: NetworkShape, threads| {
                Communities::workspace(model.nodes(), model.rank(), count, threads)
            };
            call.run_on_network(source, need, 0, |network, mut job| {
                let found = Communities::new(network, &model, count, seed, &job.ctx, &mut job.ws)?;
                output.write(&lrg_communities::new(&found, job.store)?);
                Ok(())
            })
        })
    }
}

impl lrg_communities {
    fn new(found: &Communities, mut store: Store) -> Result<Self> {
        Ok(Self {
            nodes: found.labels.len() as u64,
            count: found.count() as u64,
            community: store.keep(found.labels)?,
            probabilities: store.keep(found.probabilities)?,
            sizes: store.keep(found.sizes)?,
            sides: store.keep(found.sides)?,
            link_probabilities: store.keep(found.link_probabilities)?,
            order: store.keep(found.order)?,
            memory: store.into_memory(),
            ..Self::zeroed()
        })
    }
}
