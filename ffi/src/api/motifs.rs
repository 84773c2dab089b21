//! Motif densities, of a model and of a graph.

use super::context::lrg_context;
use super::graph::lrg_graph;
use super::model::{lrg_model, read_model};
use super::network::read_network;
use super::status::lrg_status;
use crate::boundary::{Growable, guard};
use lrgraphon_core::{Kind, Model, Motifs, Network, TwoSidedMotifs};

/// The chance that random nodes have all the edges of each motif. A directed or bipartite network
/// has `edge`, `four_cycle` and the fields after `sampled`; its rows are the senders or side 0, and
/// its columns the others. What does not apply to a kind is NaN.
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
    /// A cycle of four nodes, or two rows that are both linked to two columns.
    pub four_cycle: f64,
    /// A cycle of five nodes.
    pub five_cycle: f64,
    /// `triangle` over `two_star`.
    pub transitivity: f64,
    /// Nonzero if some of these were estimated by sampling.
    pub sampled: u64,
    /// A row linked to two columns.
    pub row_two_star: f64,
    /// A column linked to two rows.
    pub column_two_star: f64,
    /// Directed: the share of arcs that are returned.
    pub reciprocity: f64,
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
                output.write(&match model.kind() {
                    Kind::Undirected => model.motif_densities(&job.ctx, &mut job.ws)?.into(),
                    _ => model.two_sided_motifs(&job.ctx, &mut job.ws)?.into(),
                });
                Ok(())
            })
        })
    }
}

/// Gives the motif densities of a graph. `seed` matters only where counting would take too long.
/// Several networks are pooled. Unobserved pairs are refused, unless they are those of absent nodes.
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
                read_network(graph, &call)?,
                call.output_struct(densities, "densities")?,
            );
            call.run_on_network(
                source,
                Network::motif_densities_workspace,
                0,
                |network, mut job| {
                    let (ctx, ws) = (&job.ctx, &mut job.ws);
                    output.write(&match network.kind() {
                        Kind::Undirected => network.motif_densities(seed, ctx, ws)?.into(),
                        _ => network.two_sided_motifs(seed, ctx, ws)?.into(),
                    });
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
            row_two_star: f64::NAN,
            column_two_star: f64::NAN,
            reciprocity: f64::NAN,
            ..Self::zeroed()
        }
    }
}

impl From<TwoSidedMotifs> for lrg_densities {
    fn from(motifs: TwoSidedMotifs) -> Self {
        Self {
            edge: motifs.edge,
            two_star: f64::NAN,
            three_star: f64::NAN,
            triangle: f64::NAN,
            four_cycle: motifs.four_cycle,
            five_cycle: f64::NAN,
            transitivity: f64::NAN,
            sampled: motifs.sampled.into(),
            row_two_star: motifs.row_two_star,
            column_two_star: motifs.column_two_star,
            reciprocity: motifs.reciprocity.unwrap_or(f64::NAN),
            ..Self::zeroed()
        }
    }
}
