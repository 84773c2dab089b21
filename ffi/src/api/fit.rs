//! Fitting, and choosing a rank.

use super::context::lrg_context;
use super::counts::{lrg_counts, read_counts};
use super::graph::{lrg_graph, node_count, read_graph};
use super::model::lrg_model;
use super::network::read_network;
use super::options::{core_options, lrg_options, read_options};
use super::report::lrg_report;
use super::status::lrg_status;
use crate::boundary::{
    Call, Job, Output, Result, Store, guard, read, read_or_default, source_workspace,
};
use lrgraphon_core::{
    Fit, Graph, Network, NetworkShape, Report, Shape, fit_counts, fit_counts_workspace,
    fit_network, fit_network_workspace, fit_workspace, select_rank, select_rank_workspace,
};

/// Fits a model to a graph, of the same kind. `report` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_fit(
    graph: *const lrg_graph,
    options: *const lrg_options,
    model: *mut lrg_model,
    report: *mut lrg_report,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (source, given) = (
                read_network(graph, &call)?,
                read_or_default(options, "options")?,
            );
            let options = core_options(&given)?;
            let outputs = Outputs {
                full_spectrum: given.max_rank != 0,
                ..Outputs::new(model, report, &call)?
            };
            #[cfg(feature = "std")]
            let call = call.starting_from(least_workspace(source, &options)?);
            let need =
                |shape: NetworkShape, threads| fit_network_workspace(shape, &options, threads);
            call.run_on_network(source, need, 0, |network, mut job| {
                // By reference, since a copy of the fit would double its share of the stack.
                let fit = fit_network(network, &options, &job.ctx, &mut job.ws);
                outputs.write(
                    fit.as_ref().map_err(|&error| error)?,
                    Some(network),
                    job.store,
                )
            })
        })
    }
}

/// What a fit needs whatever the edges are.
#[cfg(feature = "std")]
fn least_workspace(
    source: super::network::NetworkSource,
    options: &lrgraphon_core::Options,
) -> Result<usize> {
    let (graph, fitted) = source.least()?;
    Ok(graph.saturating_add(lrgraphon_system::least_fit_workspace(fitted, options)?))
}

/// Gives the workspace that is enough for `lrg_fit`, on the context's threads, of any plain graph
/// with these nodes and at most these entries. Cells and bits count as `nodes * nodes` entries.
/// For other networks, ask `lrg_fit` itself with a workspace of size 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_fit_workspace(
    nodes: u64,
    entries: u64,
    options: *const lrg_options,
    bytes: *mut u64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (options, bytes) = (read_options(options)?, call.output(bytes, 1, "bytes")?);
            let entries = usize::try_from(entries.max(1)).unwrap_or(usize::MAX);
            let shape = Shape::new(node_count(nodes)?, entries);
            let need = |shape, threads| fit_workspace(shape, &options, threads);
            bytes[0].write(source_workspace(shape, true, call.threads(), need)? as u64);
            Ok(())
        })
    }
}

/// Fits by the method of moments, whatever `options.method` is, from counts made elsewhere.
/// `report` may be null. So may `graph`, and then the guard lets more through.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_fit_counts(
    counts: *const lrg_counts,
    graph: *const lrg_graph,
    options: *const lrg_options,
    model: *mut lrg_model,
    report: *mut lrg_report,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (options, outputs) = (read_options(options)?, Outputs::new(model, report, &call)?);
            let source = (!graph.is_null())
                .then(|| read_graph(graph, &call))
                .transpose()?;
            let given = read(counts, "counts")?;
            let counts = read_counts(&given, &call)?;
            let need = |shape, threads| fit_counts_workspace(shape, &options, threads);
            let work = |graph: Option<&Graph>, mut job: Job| {
                let fit = fit_counts(&counts, graph, &options, &job.ctx, &mut job.ws)?;
                outputs.write(&fit, graph.copied().map(Network::from).as_ref(), job.store)
            };
            call.run_perhaps_on(source, counts.nodes(), need, 0, work)
        })
    }
}

/// Chooses a rank by the paper's ratio rule, with the options' `tau`, `unguarded`, `counts` and
/// `seed`. It sets the report's rank, warnings, trials and what describes the graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_select_rank(
    graph: *const lrg_graph,
    options: *const lrg_options,
    report: *mut lrg_report,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (source, options) = (read_graph(graph, &call)?, read_options(options)?);
            let output = call.output_struct(report, "report")?;
            let need = |shape, threads| select_rank_workspace(shape, &options, threads);
            call.run_on(source, need, 0, |graph, _, mut job| {
                let chosen = select_rank(graph, &options, &job.ctx, &mut job.ws)?;
                let mut report = Report::default();
                (report.warnings, report.rank_trials) = (chosen.warnings, chosen.trials);
                output.write(&lrg_report::new(
                    chosen.rank,
                    &report,
                    Some(&(*graph).into()),
                ));
                Ok(())
            })
        })
    }
}

struct Outputs {
    model: Output<lrg_model>,
    report: Option<Output<lrg_report>>,
    /// Only on request, so that other callers' reports stay free of pointers and can be stored.
    full_spectrum: bool,
}

impl Outputs {
    unsafe fn new(model: *mut lrg_model, report: *mut lrg_report, call: &Call) -> Result<Self> {
        // SAFETY: the header's contract.
        unsafe {
            Ok(Self {
                model: call.output_struct(model, "model")?,
                report: (!report.is_null())
                    .then(|| call.output_struct(report, "report"))
                    .transpose()?,
                full_spectrum: false,
            })
        }
    }

    #[inline(never)]
    fn write(self, fit: &Fit, network: Option<&Network>, mut store: Store) -> Result<()> {
        let mut report = lrg_report::new(fit.model.rank(), &fit.report, network);
        report.nodes = fit.model.nodes() as u64;
        if self.full_spectrum {
            report.full_spectrum_length = fit.spectrum.len() as u64;
            report.full_spectrum = store.keep(fit.spectrum)?;
            report.full_noise_edge = store.keep(fit.noise_edge)?;
        }
        self.model.write(&lrg_model::new(fit, store)?);
        if let Some(output) = self.report {
            output.write(&report);
        }
        Ok(())
    }
}
