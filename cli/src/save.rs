//! Writes the model file, which docs/file-formats.md describes.

use anyhow::Result;
use lrgraphon_cli::{format_version, kind_name};
use lrgraphon_core::{Fit, Kind, Method, Model, Options};
use serde_json::json;

use crate::commands::choices::{count_name, method_name};
use crate::input::Input;
use crate::output::Sink;
use crate::output::json::Object;

/// The short fields come first, so that `head` shows them.
pub fn write_model(sink: &mut Sink, input: &Input, options: &Options, fit: &Fit) -> Result<()> {
    let Fit { model, report, .. } = fit;
    let (network, tidying) = (&input.network, input.account.tidying());
    let mut file = Object::new(sink);
    file.field("format_version", format_version(model))?;
    file.field("kind", kind_name(model.kind()))?;
    file.field("nodes", model.nodes())?;
    file.field("edges", network.edges())?;
    file.field("networks", network.observations().len())?;
    file.field("unobserved", network.unobserved_pairs())?;
    file.field("rank", model.rank())?;
    file.field("eigenvalues", model.eigenvalues())?;
    let of_fit = input
        .doubts(report.warnings)
        .iter()
        .map(|warning| warning.to_string());
    file.list(
        "warnings",
        input.account.warnings.iter().cloned().chain(of_fit),
    )?;
    file.field("method", method_name(options.method))?;
    file.field("seed", options.seed)?;
    file.field("smoothed", model.is_smoothed())?;
    file.field("loops", tidying.loops)?;
    file.field("repeats", tidying.repeats)?;
    file.field("one_way", tidying.one_way)?;
    write_report(&mut file, options, fit)?;
    file.list("node_names", input.names.iter())?;
    if let Kind::Bipartite(sides) = model.kind() {
        file.field("sides", sides)?;
    }
    file.list("components", rows_of(model, model.components()))?;
    if let Some(receiving) = model.receiving() {
        file.list("receiving", rows_of(model, receiving))?;
    }
    if let Some(order) = model.order() {
        file.field("order", order)?;
    }
    if let Some(order) = model.receiving_order() {
        file.field("receiving_order", order)?;
    }
    Ok(file.end()?)
}

fn write_report(file: &mut Object<Sink>, options: &Options, fit: &Fit) -> Result<()> {
    let report = &fit.report;
    file.field("converged", report.converged)?;
    file.field("iterations", report.iterations)?;
    file.field("residual", report.residual)?;
    file.field("reference", report.reference)?;
    if options.method == Method::Moments {
        file.field("counts", report.counts.map(count_name))?;
        file.field("guarded", options.guarded)?;
        file.field("tau", options.tau)?;
        file.field("means", &report.means[..])?;
        file.field("cycle_errors", &report.cycle_errors[..])?;
        let trials = report.rank_trials.iter();
        let trials = trials
            .map(|trial| json!({"eigenvalues": trial.eigenvalues[..], "residual": trial.residual}));
        file.list("rank_trials", trials)?;
    } else {
        file.field("spectrum", fit.spectrum)?;
        file.field("noise_edge", fit.noise_edge)?;
        file.field("shrinkage", report.shrinkage)?;
    }
    Ok(())
}

/// One row for each node, even at rank 0.
pub fn rows_of<'a>(model: &Model, values: &'a [f64]) -> impl Iterator<Item = &'a [f64]> + use<'a> {
    let rank = model.rank();
    (0..model.nodes()).map(move |node| &values[node * rank..][..rank])
}
