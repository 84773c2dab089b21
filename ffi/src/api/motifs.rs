//! Motif densities, of a model and of a graph.

use super::context::lrg_context;
use super::graph::{lrg_graph, read_graph};
use super::model::{lrg_model, read_model};
use super::status::lrg_status;
use crate::boundary::{Growable, guard};
use lrgraphon_core::{Graph, Model, Motifs};

/// The chance that random nodes have all the edges of each motif.
#[repr(C)]
pub struct lrg_densities {
    /// `sizeof(lrg_densities)`.
    pub size: u64,
    /// An edge.
    pub edge: f64,
    /// A star with two leaves.
    pub two_star: f64,
    /// A star with three leaves.
    pub three_star: f64,
    /// A triangle.
    pub triangle: f64,
    /// A cycle of four nodes.
    pub four_cycle: f64,
    /// A cycle of five nodes.
    pub five_cycle: f64,
    /// `triangle` over `two_star`.
    pub transitivity: f64,
    /// Nonzero if some of these were estimated by sampling.
    pub sampled: u64,
}

/// Gives the motif densities that a model implies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_motif_densities(
    model: *const lrg_model,
    densities: *mut lrg_densities,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, output) = (
                read_model(model, &call)?,
                call.output_struct(densities, "densities")?,
            );
            let need =
                |threads| Model::motif_densities_workspace(model.nodes(), model.rank(), threads);
            call.run(need, 0, |mut job| {
                output.write(&model.motif_densities(&job.ctx, &mut job.ws)?.into());
                Ok(())
            })
        })
    }
}

/// Gives the motif densities of a graph. `seed` matters only where counting would take too long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_observed_motif_densities(
    graph: *const lrg_graph,
    seed: u64,
    densities: *mut lrg_densities,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (source, output) = (
                read_graph(graph, &call)?,
                call.output_struct(densities, "densities")?,
            );
            call.run_on(
                source,
                Graph::motif_densities_workspace,
                0,
                |graph, _, mut job| {
                    output.write(&graph.motif_densities(seed, &job.ctx, &mut job.ws)?.into());
                    Ok(())
                },
            )
        })
    }
}

impl From<Motifs> for lrg_densities {
    fn from(motifs: Motifs) -> Self {
        Self {
            edge: motifs.edge,
            two_star: motifs.two_star,
            three_star: motifs.three_star,
            triangle: motifs.triangle,
            four_cycle: motifs.four_cycle,
            five_cycle: motifs.five_cycle,
            transitivity: motifs.transitivity,
            sampled: motifs.sampled.into(),
            ..Self::zeroed()
        }
    }
}
