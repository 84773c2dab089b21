//! The graphon of a model, its picture, and the paper's graphons.

use super::context::lrg_context;
use super::graph::lrg_graph;
use super::model::{lrg_model, read_model, side_of};
use super::network::read_network;
use super::status::lrg_status;
use crate::boundary::{
    Call, Job, Result, guard, invalid, length, product, room, with_any_contents,
};
use core::mem::MaybeUninit;
use lrgraphon_core::{ColourScale, Graphon, Model, NetworkShape, PaperGraphon};

/// Evaluates a model's graphon f(u, v) at `count` points of the unit square. u runs over the
/// senders or side 0, and v over the receivers or side 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_graphon(
    model: *const lrg_model,
    count: u64,
    u: *const f64,
    v: *const f64,
    values: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, u, v) = (
                read_model(model, &call)?,
                positions(&call, u, count, "u")?,
                positions(&call, v, count, "v")?,
            );
            let output = call.output(values, count, "values")?;
            with_graphon(call, &model, |graphon, _| {
                evaluate(u, v, output, |u, v| Ok(graphon.value(u, v)?))
            })
        })
    }
}

/// Evaluates a model's graphon on `size` by `size` points, spaced evenly from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_graphon_grid(
    model: *const lrg_model,
    size: u64,
    values: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let output = call.output(values, product(size, size)?, "values")?;
            with_graphon(call, &model, |graphon, job| {
                Ok(graphon.grid(length(size)?, with_any_contents(output), &job.uninterrupted)?)
            })
        })
    }
}

/// Evaluates an undirected graphon's `rank` component functions at `count` points of [0, 1].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_graphon_components(
    model: *const lrg_model,
    count: u64,
    u: *const f64,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe { components_at(model, None, count, u, components, context) }
}

/// As `lrg_graphon_components`, for the senders or side 0 (0), or the receivers or side 1 (1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_graphon_components_on_side(
    model: *const lrg_model,
    side: u32,
    count: u64,
    u: *const f64,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe { components_at(model, Some(side), count, u, components, context) }
}

unsafe fn components_at(
    model: *const lrg_model,
    side: Option<u32>,
    count: u64,
    u: *const f64,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, u) = (read_model(model, &call)?, positions(&call, u, count, "u")?);
            let side = side_of(&model, side)?;
            let output = call.output(
                components,
                product(count, model.rank() as u64)?,
                "components",
            )?;
            with_graphon(call, &model, |graphon, _| {
                let mut rows = u
                    .iter()
                    .zip(with_any_contents(output).chunks_exact_mut(model.rank().max(1)));
                Ok(rows.try_for_each(|(&u, row)| match side {
                    0 => graphon.components(u, row),
                    _ => graphon.column_components(u, row),
                })?)
            })
        })
    }
}

/// Averages the matrix of probabilities, in the model's order, over `size` by `size` cells. Their
/// rows are the senders or side 0, and their columns the receivers or side 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_heat_map(
    model: *const lrg_model,
    size: u64,
    values: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let (output, size) = (
                call.output(values, product(size, size)?, "values")?,
                length(size)?,
            );
            call.run(
                |_| Ok(0),
                room::<f64>(output.len()),
                |mut job| {
                    job.store
                        .stage(output, |draft| model.heat_map(size, draft, &job.ctx))
                },
            )
        })
    }
}

/// Gives the share of a graph's observed pairs that are edges, in the cells of `lrg_heat_map`; NaN
/// where none was observed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_observed_heat_map(
    model: *const lrg_model,
    graph: *const lrg_graph,
    size: u64,
    values: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let (model, source) = (read_model(model, &call)?, read_network(graph, &call)?);
            let (output, size) = (
                call.output(values, product(size, size)?, "values")?,
                length(size)?,
            );
            let need = |shape: NetworkShape, threads| {
                Model::network_heat_map_workspace(shape, size, threads)
            };
            call.run_on_network(
                source,
                need,
                room::<f64>(output.len()),
                |network, mut job| {
                    job.store.stage(output, |draft| {
                        model.network_heat_map(network, [size; 2], draft, &job.ctx, &mut job.ws)
                    })
                },
            )
        })
    }
}

/// Chooses the colours for a picture of `count` probabilities: p should lie
/// `pow(fmin(p / top, 1), 1 / root)` of the way along them. `root` is 1, 2, 3 or 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_colour_scale(
    count: u64,
    values: *const f64,
    top: *mut f64,
    root: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let values = call.input(values, count, "values")?;
            let (top, root) = (call.output(top, 1, "top")?, call.output(root, 1, "root")?);
            let work = |_: Job| {
                let scale = ColourScale::suiting(values);
                top[0].write(scale.top);
                root[0].write(scale.root.into());
                Ok(())
            };
            call.run(|_| Ok(0), 0, work)
        })
    }
}

/// Evaluates the paper's graphon `id`, from 1 to 7, at `count` points of the unit square.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_paper_graphon(
    id: u32,
    count: u64,
    u: *const f64,
    v: *const f64,
    values: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let graphon = PaperGraphon::new(id as usize)?;
            let (u, v) = (
                positions(&call, u, count, "u")?,
                positions(&call, v, count, "v")?,
            );
            let output = call.output(values, count, "values")?;
            call.run(
                |_| Ok(0),
                0,
                |_| evaluate(u, v, output, |u, v| Ok(graphon.value(u, v)?)),
            )
        })
    }
}

/// Checks every position first, so that none can fail after an output was written.
unsafe fn positions<'a>(
    call: &Call,
    start: *const f64,
    count: u64,
    name: &'static str,
) -> Result<&'a [f64]> {
    // SAFETY: the header's contract.
    let positions = unsafe { call.input(start, count, name)? };
    if !positions.iter().all(|u| (0.0..=1.0).contains(u)) {
        return invalid(c"u and v must lie between 0 and 1");
    }
    Ok(positions)
}

fn evaluate(
    u: &[f64],
    v: &[f64],
    output: &mut [MaybeUninit<f64>],
    function: impl Fn(f64, f64) -> Result<f64>,
) -> Result<()> {
    for ((&u, &v), value) in u.iter().zip(v).zip(output) {
        value.write(function(u, v)?);
    }
    Ok(())
}

fn with_graphon(
    call: Call,
    model: &Model,
    work: impl FnOnce(&Graphon, &Job) -> Result<()>,
) -> Result<()> {
    let need = |threads| Graphon::workspace(model.nodes(), model.rank(), threads);
    call.run(need, 0, |mut job| {
        work(&Graphon::new(model, &job.ctx, &mut job.ws)?, &job)
    })
}
