//! Whether a model fits a network.

use super::context::{lrg_context, lrg_memory};
use super::graph::lrg_graph;
use super::network::read_network;
use super::options::{lrg_options, read_options};
use super::status::lrg_status;
use crate::boundary::{Growable, Result, Store, guard, write_all, write_text};
use core::ffi::c_char;
use core::ptr;
use lrgraphon_core::{Check, NetworkShape, Predictor, Validation, validate, validate_workspace};

/// Covers the verdict and the tables, whose lengths do not grow with the network.
const ROOM: usize = 1 << 15;

/// A verdict, and four tables behind it. Each table is a count and arrays of that length.
#[repr(C)]
pub struct lrg_validation {
    /// `sizeof(lrg_validation)`.
    pub size: u64,
    /// For `lrg_free`.
    pub memory: *mut lrg_memory,
    /// Nonzero if no check objects.
    pub fits: u64,
    /// The findings in plain words, with a newline between sentences; NUL-terminated.
    pub verdict: *const c_char,
    /// The `LRG_WARNING_` bits of the fit to the whole network.
    pub warnings: u64,
    /// The rank of that fit.
    pub rank: u64,
    /// How many times edges were hidden, and everything was fitted again.
    pub folds: u64,
    /// The edges that were hidden, in all folds together.
    pub hidden_edges: u64,
    /// How many networks were drawn from the model.
    pub draws: u64,
    /// The number of predictors. `lrg_predictor_name` names each place.
    pub score_count: u64,
    /// The chance that a hidden edge outranks a pair without an edge; NaN if no fold had both.
    pub auc: *const f64,
    /// The mean, over all pairs that showed no edge, of -ln(the probability given to the truth).
    pub log_loss: *const f64,
    /// The points of the calibration curves. Each stands for pairs of about one probability.
    pub calibration_count: u64,
    /// The predictor of each point.
    pub calibration_predictors: *const u32,
    /// The pairs' mean probability of being a hidden edge.
    pub calibration_predicted: *const f64,
    /// The share of them that were.
    pub calibration_observed: *const f64,
    /// The number of those.
    pub calibration_edges: *const f64,
    /// The number of checks, which depends on the kind of network.
    pub check_count: u64,
    /// Each check's number, for `lrg_check_name`.
    pub checks: *const u32,
    /// 1 where the network lies well outside the range of the draws, and otherwise 0.
    pub check_objects: *const u32,
    /// The values that were compared: one for a count, and several for a distribution.
    pub range_count: u64,
    /// The check of each.
    pub range_checks: *const u32,
    /// 0 for a count. Otherwise the values are the shares of the linked nodes, or of the edges,
    /// that have at least this many.
    pub range_at_least: *const u32,
    /// The network's value.
    pub range_observed: *const f64,
    /// The least of the draws'.
    pub range_lower: *const f64,
    /// Their mean.
    pub range_mean: *const f64,
    /// The greatest.
    pub range_upper: *const f64,
}

/// The name of a predictor, such as "model", in static memory; null past the last. The names and
/// their numbers never change.
#[unsafe(no_mangle)]
pub extern "C" fn lrg_predictor_name(index: u64) -> *const c_char {
    let predictor = usize::try_from(index)
        .ok()
        .and_then(|at| Predictor::ALL.get(at));
    predictor.map_or(ptr::null(), |predictor| predictor.name().as_ptr())
}

/// The name of a check, such as "triangles", likewise.
#[unsafe(no_mangle)]
pub extern "C" fn lrg_check_name(index: u64) -> *const c_char {
    let check = usize::try_from(index)
        .ok()
        .and_then(|at| Check::ALL.get(at));
    check.map_or(ptr::null(), |check| check.name().as_ptr())
}

/// Fits a graph with `options`, compares it with networks drawn from that model, and tests further
/// fits on edges that are hidden from them. It refuses several networks, and one without edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_validate(
    graph: *const lrg_graph,
    options: *const lrg_options,
    validation: *mut lrg_validation,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (source, options) = (read_network(graph, &call)?, read_options(options)?);
            let output = call.output_struct(validation, "validation")?;
            let need = |shape: NetworkShape, threads| validate_workspace(shape, &options, threads);
            call.run_on_network(source, need, ROOM, |network, mut job| {
                let result = validate(network, &options, &job.ctx, &mut job.ws)?;
                output.write(&tables(&result, job.store)?);
                Ok(())
            })
        })
    }
}

fn tables(result: &Validation, mut store: Store) -> Result<lrg_validation> {
    let scores = Predictor::ALL
        .iter()
        .map(|&predictor| result.score(predictor));
    let points = Predictor::ALL.iter().flat_map(|&predictor| {
        (result.calibration(predictor)).map(move |point| (predictor as u32, point))
    });
    let checks = result.comparisons();
    let ranges =
        (checks.clone()).flat_map(|one| one.ranges().map(move |range| (one.check() as u32, range)));
    let out = &mut store;
    Ok(lrg_validation {
        fits: result.fits().into(),
        verdict: write_text(out, result)?,
        warnings: result.warnings().bits(),
        rank: result.rank() as u64,
        folds: result.folds() as u64,
        hidden_edges: result.hidden_edges() as u64,
        draws: result.draws() as u64,
        score_count: scores.len() as u64,
        auc: column(out, &scores, |score| {
            score.map_or(f64::NAN, |score| score.auc)
        })?,
        log_loss: column(out, &scores, |score| {
            score.map_or(f64::NAN, |score| score.log_loss)
        })?,
        calibration_count: points.clone().count() as u64,
        calibration_predictors: column(out, &points, |(predictor, _)| predictor)?,
        calibration_predicted: column(out, &points, |(_, point)| point.predicted)?,
        calibration_observed: column(out, &points, |(_, point)| point.observed)?,
        calibration_edges: column(out, &points, |(_, point)| point.edges)?,
        check_count: checks.clone().count() as u64,
        checks: column(out, &checks, |one| one.check() as u32)?,
        check_objects: column(out, &checks, |one| one.objects().into())?,
        range_count: ranges.clone().count() as u64,
        range_checks: column(out, &ranges, |(check, _)| check)?,
        range_at_least: column(out, &ranges, |(_, range)| range.at_least)?,
        range_observed: column(out, &ranges, |(_, range)| range.observed)?,
        range_lower: column(out, &ranges, |(_, range)| range.lower)?,
        range_mean: column(out, &ranges, |(_, range)| range.mean)?,
        range_upper: column(out, &ranges, |(_, range)| range.upper)?,
        memory: store.into_memory(),
        ..lrg_validation::zeroed()
    })
}

/// An array in the store with one field of each row; null if there are none.
fn column<Rows: Iterator + Clone, T: Copy>(
    store: &mut Store,
    rows: &Rows,
    field: impl Fn(Rows::Item) -> T,
) -> Result<*const T> {
    let array = store.uninit(rows.clone().count())?;
    write_all(array, rows.clone().map(field));
    Ok(array.first().map_or(ptr::null(), |_| array.as_ptr().cast()))
}
