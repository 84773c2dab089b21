//! Drawing graphs.

use super::context::{lrg_context, lrg_memory};
use super::graph::node_count;
use super::model::{lrg_model, read_model};
use super::network::kind_code;
use super::status::lrg_status;
use crate::boundary::{Growable, Job, Output, Result, guard, length};
use lrgraphon_core::{Error, PaperGraphon, Sampler};

/// A drawn graph. In a caller's workspace the edges follow the scratch memory, and `needed` can
/// count them only once the scratch fits: enlarge the workspace and call again until it succeeds.
#[repr(C)]
pub struct lrg_draw {
    /// `sizeof(lrg_draw)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of edges, which come once each and in no set order.
    pub edges: u64,
    /// One end of each edge: the sender, the node of side 0, or else the lower.
    pub sources: *const u32,
    /// The other end.
    pub targets: *const u32,
    /// Each node's position on the graphon's axis: along its side, or among the senders.
    pub positions: *const f64,
    /// The model's kind.
    pub kind: u64,
    /// Bipartite: 0 or 1 for each node. New nodes fill the sides in the model's proportion.
    pub sides: *const u8,
}

/// Draws a graph from a model: on `nodes` new nodes, or on the model's own if that is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_sample(
    model: *const lrg_model,
    nodes: u64,
    seed: u64,
    draw: *mut lrg_draw,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, output) = (read_model(model, &call)?, call.output_struct(draw, "draw")?);
            let new_nodes = Some(node_count(nodes)?).filter(|&nodes| nodes > 0);
            let nodes = new_nodes.unwrap_or(model.nodes());
            let need = |threads| Sampler::workspace(nodes, model.rank(), threads);
            call.run(need, 0, |mut job| {
                let ctx = job.ctx.part(0.0, SETTING_UP);
                let sampler = Sampler::from_model(&model, new_nodes, seed, &ctx, &mut job.ws)?;
                collect(&sampler, job, output)
            })
        })
    }
}

/// Draws a graph from the paper's graphon `id`, from 1 to 7, with every probability multiplied by
/// `sparsity`, from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_sample_paper_graphon(
    id: u32,
    nodes: u64,
    sparsity: f64,
    seed: u64,
    draw: *mut lrg_draw,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (graphon, nodes) = (PaperGraphon::new(id as usize)?, node_count(nodes)?);
            let output = call.output_struct(draw, "draw")?;
            let need = |threads| Sampler::workspace(nodes, graphon.rank(), threads);
            call.run(need, 0, |mut job| {
                let (ctx, ws) = (job.ctx.part(0.0, SETTING_UP), &mut job.ws);
                let sampler =
                    Sampler::from_paper_graphon(graphon, nodes, sparsity, seed, &ctx, ws)?;
                collect(&sampler, job, output)
            })
        })
    }
}

/// The share of a draw's progress that goes before the first edge.
const SETTING_UP: f64 = 0.2;

/// Draws into arrays a little longer than expected, and again if they prove too short.
fn collect(sampler: &Sampler, mut job: Job, output: Output<lrg_draw>) -> Result<()> {
    let expected = sampler.expected_edges() as u64;
    let mut capacity = length(expected + expected / 32 + 6 * expected.isqrt() + 16)?;
    let ctx = job.ctx.part(SETTING_UP, 1.0);
    loop {
        let ends = job
            .store
            .uninit(capacity.checked_mul(2).ok_or(Error::SizeOverflow)?)?;
        let (sources, targets) = ends.split_at_mut(capacity);
        let mut slots = sources.iter_mut().zip(targets.iter_mut());
        let edges = sampler.for_each_edge(&ctx, |from, to| {
            if let Some((source, target)) = slots.next() {
                source.write(from);
                target.write(to);
            }
            true
        })?;
        if edges <= capacity as u64 {
            let (sources, targets) = (sources.as_ptr().cast(), targets.as_ptr().cast());
            let (kind, sides) = kind_code(sampler.kind());
            output.write(&lrg_draw {
                kind: kind.into(),
                sides: job.store.keep(sides)?,
                nodes: sampler.nodes() as u64,
                edges,
                sources,
                targets,
                positions: job.store.keep(sampler.positions())?,
                memory: job.store.into_memory(),
                ..lrg_draw::zeroed()
            });
            return Ok(());
        }
        capacity = length(edges)?;
    }
}
