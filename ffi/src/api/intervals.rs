//! Confidence intervals, for undirected models.

use super::context::{lrg_context, lrg_memory};
use super::graph::{lrg_graph, read_graph};
use super::model::{lrg_model, read_model};
use super::status::lrg_status;
use crate::boundary::{Growable, Result, Store, guard, product, read_or_default, room};
use lrgraphon_core::{IntervalOptions, Intervals, Model, Motifs, Warnings};

/// The level of an interval, and what a model does not say of its own fit. Zeros are the defaults,
/// and so is a null pointer.
#[repr(C)]
pub struct lrg_interval_options {
    /// `sizeof(lrg_interval_options)`.
    pub size: u64,
    /// Between 0 and 1; 0 stands for 0.95.
    pub level: f64,
    /// Matters only where a graph's cycles are too many to count.
    pub seed: u64,
    /// The `warnings` of the fit's report.
    pub warnings: u64,
    /// How many networks were fitted; 0 stands for 1.
    pub networks: u64,
    /// Their unobserved pairs, all together.
    pub unobserved: u64,
}

/// Intervals for the graphon that a network's nodes were drawn from.
#[repr(C)]
pub struct lrg_intervals {
    /// `sizeof(lrg_intervals)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// `LRG_WARNING_` bits for the assumptions that the fit or the graph contradicts.
    pub warnings: u64,
    /// The number of eigenvalues.
    pub rank: u64,
    /// The number of motifs: the first densities of `lrg_densities`, in their order there.
    pub motif_count: u64,
    /// The model's eigenvalues, corrected for its shrinkage.
    pub eigenvalue_estimates: *const f64,
    /// A lower and an upper bound for each eigenvalue in turn.
    pub eigenvalues: *const f64,
    /// The graph's own densities, or without it the model's, corrected likewise.
    pub motif_estimates: *const f64,
    /// A lower and an upper bound for each motif in turn.
    pub motifs: *const f64,
}

const MOTIFS: usize = 7;

/// Gives intervals for the graphon's eigenvalues and motif densities. `graph` may be null. Give it
/// if the model was fitted to it alone: the densities are then right even where the model is not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_graphon_intervals(
    model: *const lrg_model,
    graph: *const lrg_graph,
    options: *const lrg_interval_options,
    intervals: *mut lrg_intervals,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, options) = (read_model(model, &call)?, read_options(options)?);
            options.check(model.kind())?;
            let source = (!graph.is_null())
                .then(|| read_graph(graph, &call))
                .transpose()?;
            let output = call.output_struct(intervals, "intervals")?;
            let need = |shape, threads| Intervals::workspace(shape, model.rank(), threads);
            let room = room::<f64>(3 * MOTIFS);
            call.run_perhaps_on(source, model.nodes(), need, room, |graph, mut job| {
                let found = Intervals::new(&model, graph, &options, &job.ctx, &mut job.ws)?;
                output.write(&lrg_intervals::new(&found, job.store)?);
                Ok(())
            })
        })
    }
}

/// Gives a lower and an upper bound on the probability of each of `count` pairs in turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict_intervals(
    model: *const lrg_model,
    options: *const lrg_interval_options,
    count: u64,
    sources: *const u32,
    targets: *const u32,
    bounds: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, options) = (read_model(model, &call)?, read_options(options)?);
            let (sources, targets) = (
                call.input(sources, count, "sources")?,
                call.input(targets, count, "targets")?,
            );
            let output = call.output(bounds, product(count, 2)?, "bounds")?;
            let need = |threads| Model::probability_intervals_workspace(model.rank(), threads);
            call.run(need, room::<f64>(output.len()), |mut job| {
                job.store.stage(output, |draft| {
                    let bounds = draft.as_chunks_mut().0;
                    model.probability_intervals(
                        sources,
                        targets,
                        &options,
                        bounds,
                        &job.ctx,
                        &mut job.ws,
                    )
                })
            })
        })
    }
}

/// Gives a lower and an upper bound on each value of `lrg_graphon_components` in turn. The nodes
/// must be in the order of one component, as when the fit's report has a `reference`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_component_band(
    model: *const lrg_model,
    options: *const lrg_interval_options,
    count: u64,
    u: *const f64,
    bounds: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, options) = (read_model(model, &call)?, read_options(options)?);
            let (u, rank) = (call.input(u, count, "u")?, model.rank());
            let output = call.output(bounds, product(count, 2 * rank as u64)?, "bounds")?;
            let need = |threads| Model::component_band_workspace(model.nodes(), rank, threads);
            call.run(need, room::<f64>(output.len()), |mut job| {
                job.store.stage(output, |draft| {
                    model.component_band(
                        u,
                        &options,
                        draft.as_chunks_mut().0,
                        &job.ctx,
                        &mut job.ws,
                    )
                })
            })
        })
    }
}

unsafe fn read_options(options: *const lrg_interval_options) -> Result<IntervalOptions> {
    // SAFETY: the header's contract.
    let given = unsafe { read_or_default(options, "options")? };
    let mut options = IntervalOptions::default();
    if given.level != 0.0 {
        options.level = given.level;
    }
    (options.seed, options.warnings) = (given.seed, Warnings::from_bits(given.warnings));
    (options.networks, options.unobserved) = (given.networks.max(1), given.unobserved);
    Ok(options)
}

impl lrg_intervals {
    fn new(found: &Intervals, mut store: Store) -> Result<Self> {
        let [estimates, lower, upper] =
            [found.motif_estimates, found.motifs[0], found.motifs[1]].map(Motifs::values);
        let (motif_estimates, motifs) = store.filled(3 * MOTIFS, 0.0)?.split_at_mut(MOTIFS);
        motif_estimates.copy_from_slice(&estimates);
        for (m, bounds) in motifs.as_chunks_mut().0.iter_mut().enumerate() {
            *bounds = [lower[m], upper[m]];
        }
        Ok(Self {
            warnings: found.warnings.bits(),
            rank: found.eigenvalues.len() as u64,
            motif_count: MOTIFS as u64,
            motif_estimates: motif_estimates.as_ptr(),
            motifs: motifs.as_ptr(),
            eigenvalue_estimates: store.keep(found.eigenvalue_estimates)?,
            eigenvalues: store.keep(found.eigenvalues.as_flattened())?,
            memory: store.into_memory(),
            ..Self::zeroed()
        })
    }
}
