//! A graph as the library reads it.

use super::context::{lrg_context, lrg_memory};
use super::graph::lrg_graph;
use super::network::read_network;
use super::status::lrg_status;
use crate::boundary::{Growable, Job, Result, guard, room};
use core::ptr;
use lrgraphon_core::{Kind, Network};

/// The simple graph that an `lrg_graph` stands for, and what was changed to make it. For several
/// networks, counts and degrees are sums.
#[repr(C)]
pub struct lrg_summary {
    /// `sizeof(lrg_summary)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of edges, or of arcs.
    pub edges: u64,
    /// Entries from a node to itself, which were dropped.
    pub loops: u64,
    /// Entries that repeated an earlier one in the same direction, which were dropped.
    pub repeats: u64,
    /// Edges that were given in one direction only.
    pub one_way: u64,
    /// Missing values that were read as zero.
    pub missing: u64,
    /// Each node's number of neighbours, or of arcs that it sends.
    pub degrees: *const u32,
    /// With `largest_component`, each node's old number, from 0; otherwise null.
    pub kept: *const u32,
    /// The number of networks.
    pub networks: u64,
    /// Pairs that could be linked but were not observed, those of absent nodes too.
    pub unobserved: u64,
    /// Entries whose pair was unobserved, which were dropped.
    pub hidden: u64,
    /// Directed: the number of arcs that each node receives; otherwise null.
    pub in_degrees: *const u32,
}

/// Validates a graph, and tells its size, its degrees and the nodes of its largest component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_describe(
    graph: *const lrg_graph,
    summary: *mut lrg_summary,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (source, output) = (
                read_network(graph, &call)?,
                call.output_struct(summary, "summary")?,
            );
            let shape = source.shape();
            let sums = match shape.observations {
                1 => 0,
                _ => room::<[u32; 2]>(shape.nodes),
            };
            call.run_on_kept(
                source,
                |_, _| Ok(0),
                sums,
                |network, kept, job| {
                    output.write(&summarise(network, kept, job)?);
                    Ok(())
                },
            )
        })
    }
}

fn summarise(network: &Network, kept: Option<&[u32]>, mut job: Job) -> Result<lrg_summary> {
    let (tidying, all) = (network.tidying(), network.observations());
    let mut each = all.iter().map(|one| one.graph().degrees());
    let first = each.next().unwrap_or_default();
    let degrees = if all.len() == 1 {
        job.store.keep(first)?
    } else {
        let sums = job.store.filled(first.len(), 0u32)?;
        sums.copy_from_slice(first);
        for degrees in each {
            for (sum, &degree) in sums.iter_mut().zip(degrees) {
                *sum = sum.saturating_add(degree);
            }
        }
        if sums.is_empty() {
            ptr::null()
        } else {
            sums.as_ptr()
        }
    };
    Ok(lrg_summary {
        nodes: network.nodes() as u64,
        edges: network.edges() as u64,
        loops: tidying.loops,
        repeats: tidying.repeats,
        one_way: tidying.one_way,
        missing: tidying.missing,
        networks: all.len() as u64,
        unobserved: network.unobserved_pairs(),
        hidden: tidying.hidden,
        degrees,
        // The receivers follow the senders in the graph of a directed network.
        in_degrees: match network.kind() {
            Kind::Directed => degrees.wrapping_add(network.nodes()),
            _ => ptr::null(),
        },
        kept: job.store.keep(kept.unwrap_or_default())?,
        memory: job.store.into_memory(),
        ..lrg_summary::zeroed()
    })
}
