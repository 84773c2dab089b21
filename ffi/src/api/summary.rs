//! A graph as the library reads it.

use super::context::{lrg_context, lrg_memory};
use super::graph::{lrg_graph, read_graph};
use super::status::lrg_status;
use crate::boundary::{Growable, Job, Result, guard};
use lrgraphon_core::Graph;

/// The simple undirected graph that an `lrg_graph` stands for, and what was changed to make it.
#[repr(C)]
pub struct lrg_summary {
    /// `sizeof(lrg_summary)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of undirected edges.
    pub edges: u64,
    /// Entries from a node to itself, which were dropped.
    pub loops: u64,
    /// Entries that repeated an earlier one in the same direction, which were dropped.
    pub repeats: u64,
    /// Edges that were given in one direction only.
    pub one_way: u64,
    /// Missing values that were read as zero.
    pub missing: u64,
    /// Each node's number of neighbours.
    pub degrees: *const u32,
    /// With `largest_component`, each node's old number, from 0; otherwise null.
    pub kept: *const u32,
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
                read_graph(graph, &call)?,
                call.output_struct(summary, "summary")?,
            );
            call.run_on(
                source,
                |_, _| Ok(0),
                0,
                |graph, kept, job| {
                    output.write(&summarise(graph, kept, job)?);
                    Ok(())
                },
            )
        })
    }
}

fn summarise(graph: &Graph, kept: Option<&[u32]>, mut job: Job) -> Result<lrg_summary> {
    let tidying = graph.tidying();
    Ok(lrg_summary {
        nodes: graph.nodes() as u64,
        edges: graph.edges() as u64,
        loops: tidying.loops,
        repeats: tidying.repeats,
        one_way: tidying.one_way,
        missing: tidying.missing,
        degrees: job.store.keep(graph.degrees())?,
        kept: job.store.keep(kept.unwrap_or_default())?,
        memory: job.store.into_memory(),
        ..lrg_summary::zeroed()
    })
}
