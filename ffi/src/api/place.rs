//! New nodes.

use super::context::lrg_context;
use super::model::{lrg_model, read_model, side_of};
use super::status::lrg_status;
use crate::boundary::{guard, invalid, product, room, with_any_contents};
use lrgraphon_core::{Error, Model};

/// Places `count` new nodes in an undirected model, writing `rank` components for each. New node t
/// links to the known nodes from `neighbours[offsets[t]]` up to but not including
/// `neighbours[offsets[t + 1]]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_place_nodes(
    model: *const lrg_model,
    count: u64,
    offsets: *const u64,
    neighbours: *const u32,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe { place(model, None, count, offsets, neighbours, components, context) }
}

/// As `lrg_place_nodes`, for new nodes on side 0 or 1 of a bipartite model. In a directed one, side 0
/// gives sending components from the arcs that a node sends, and side 1 receiving ones from those
/// that it receives. In an undirected one the sides are alike.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_place_nodes_on_side(
    model: *const lrg_model,
    side: u32,
    count: u64,
    offsets: *const u64,
    neighbours: *const u32,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        place(
            model,
            Some(side),
            count,
            offsets,
            neighbours,
            components,
            context,
        )
    }
}

unsafe fn place(
    model: *const lrg_model,
    side: Option<u32>,
    count: u64,
    offsets: *const u64,
    neighbours: *const u32,
    components: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let side = side_of(&model, side)?;
            let offsets = call.input(offsets, count.saturating_add(1), "offsets")?;
            if let Some(before) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
                return Err(Error::DecreasingOffsets {
                    position: before + 1,
                }
                .into());
            }
            let neighbours = call.input(neighbours, offsets[count as usize], "neighbours")?;
            let output = call.output(
                components,
                product(count, model.rank() as u64)?,
                "components",
            )?;
            let need = |threads| Model::place_nodes_workspace(model.nodes(), model.rank(), threads);
            let room = room::<f64>(output.len()).saturating_add(room::<usize>(offsets.len()));
            call.run(need, room, |mut job| {
                let starts = job.store.filled(offsets.len(), 0)?;
                for (start, &offset) in starts.iter_mut().zip(offsets) {
                    *start = offset as usize;
                }
                // The store's arrays are apart, and last as long as it does.
                let starts = &*core::ptr::from_ref(starts);
                job.store.stage(output, |draft| {
                    model.place_on_side(side, starts, neighbours, draft, &job.ctx, &mut job.ws)
                })
            })
        })
    }
}

/// For each of `count` rows of components from `lrg_place_nodes`, writes its probabilities with
/// the model's `nodes` nodes. For pairs of placed nodes, make a model of their rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict_placed(
    model: *const lrg_model,
    count: u64,
    components: *const f64,
    probabilities: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe { predict_placed(model, None, count, components, probabilities, context) }
}

/// As `lrg_predict_placed`, for rows from `lrg_place_nodes_on_side`. In a directed model, side 0
/// gives the arcs from each placed node, and side 1 those to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_predict_placed_on_side(
    model: *const lrg_model,
    side: u32,
    count: u64,
    components: *const f64,
    probabilities: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe { predict_placed(model, Some(side), count, components, probabilities, context) }
}

unsafe fn predict_placed(
    model: *const lrg_model,
    side: Option<u32>,
    count: u64,
    components: *const f64,
    probabilities: *mut f64,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        guard(context, |call| {
            let model = read_model(model, &call)?;
            let side = side_of(&model, side)?;
            let (nodes, rank) = (model.nodes(), model.rank());
            let rows = call.input(components, product(count, rank as u64)?, "components")?;
            let output = call.output(
                probabilities,
                product(count, nodes as u64)?,
                "probabilities",
            )?;
            if !rows.iter().all(|value| value.is_finite()) {
                return invalid(c"the components of a placed node must be finite");
            }
            call.run(
                |_| Ok(0),
                0,
                |_| {
                    for (at, line) in with_any_contents(output)
                        .chunks_exact_mut(nodes.max(1))
                        .enumerate()
                    {
                        model.probabilities_on_side(side, &rows[at * rank..][..rank], line)?;
                    }
                    Ok(())
                },
            )
        })
    }
}
