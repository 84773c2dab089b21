//! The order of nodes that lie on no curve, from their rows alone. No seed has a part in it.

use super::{centres, clusters, reference};
use crate::numeric::random::scramble;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, Method, Model, Options, Workspace};

/// Sampled nodes for each cluster. A community of average size is missed with a chance of e⁻¹⁶.
const SAMPLE_PER_CLUSTER: usize = 16;
/// In a smaller sample, the steps of a smooth curve would pass for jumps.
const SMALLEST_SAMPLE: usize = 512;

/// How many nodes the choice of an order is based on.
fn sample_size(nodes: usize, rank: usize) -> usize {
    nodes.min(SMALLEST_SAMPLE.max(SAMPLE_PER_CLUSTER * centres::most(rank)))
}

pub(super) fn need(nodes: usize, rank: usize, threads: usize) -> Need {
    let size = sample_size(nodes, rank);
    let steps = (reference::ByMotifs::need(size, rank))
        .or(reference::ByNoise::need(size, rank))
        .or(reference::Keys::need(nodes))
        .or(clusters::need(nodes, size, rank, threads));
    steps.table::<f64>(size, rank)
}

/// Fills in the `order`, and returns the component that it is sorted by, if there is one.
pub(super) fn arrange(
    model: &Model,
    graph: Option<&Graph>,
    options: &Options,
    order: &mut [u32],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Option<usize>, Error> {
    if model.rank() == 0 || model.nodes() == 0 {
        (0..)
            .zip(&mut *order)
            .for_each(|(node, place)| *place = node);
        return Ok(None);
    }
    let ws = &mut ws.scope();
    let sample = thin(model, ws)?;
    let reference = match (options.reference, options.method) {
        (Some(k), _) if k >= model.rank() => {
            return Err(Error::InvalidArgument(
                c"the reference component is beyond the rank that was fitted",
            ));
        }
        (Some(k), _) => Some(k),
        _ if model.rank() == 1 => Some(0),
        (_, Method::Moments) => Some(reference::by_motifs(
            model,
            &sample,
            graph,
            ctx,
            &mut ws.scope(),
        )?),
        (_, Method::Refined) => reference::explaining_all(&sample, model.nodes(), &mut ws.scope())?,
    };
    match reference {
        Some(k) => reference::sort_by_component(model, k, order, ws)?,
        None => clusters::sort(model, &sample, order, ctx, ws)?,
    }
    Ok(reference)
}

/// A model of one node from each run of numbers. A hash picks it, since even steps could keep time
/// with the numbering of the communities.
fn thin<'a, 'w: 'a>(model: &Model<'a>, ws: &mut Workspace<'w>) -> Result<Model<'a>, Error> {
    let size = sample_size(model.nodes(), model.rank());
    if size == model.nodes() {
        return Ok(*model);
    }
    let rows = ws.take::<f64>(size * model.rank())?;
    let start = |run: u64| run * model.nodes() as u64 / size as u64;
    for (run, row) in (0..).zip(rows.chunks_mut(model.rank())) {
        let node = start(run) + scramble(run) % (start(run + 1) - start(run));
        row.copy_from_slice(model.row(node as usize));
    }
    Model::with_finite_components(size, model.eigenvalues(), rows)
}
