//! The order of the nodes along the graphon's axis.

mod clusters;
mod path;
mod reference;
mod stretches;
#[cfg(test)]
mod tests;

use crate::random::uniform;
use crate::runtime::Need;
use crate::{Context, Error, Graph, Method, Model, Options, Shape, Workspace};
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// How many nodes the choice of an order is based on.
fn sample_size(nodes: usize, rank: usize) -> usize {
    nodes.min(if rank <= 6 { 512 } else { 4096 })
}

pub(crate) fn need(shape: Shape, max_rank: usize, _threads: usize) -> Need {
    let size = sample_size(shape.nodes, max_rank);
    let keys = Need::new().of::<u32>(shape.nodes).of::<u128>(shape.nodes);
    keys.table::<f64>(size, max_rank)
        .and(clusters::need(size, max_rank))
}

/// The nodes in order, and the component that they are sorted by, if there is one.
pub(crate) fn arrange<'w>(
    model: &Model,
    graph: Option<&Graph>,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(&'w [u32], Option<usize>), Error> {
    let order = ws.take::<u32>(model.nodes())?;
    if model.rank() == 0 || model.nodes() == 0 {
        (0..)
            .zip(&mut *order)
            .for_each(|(node, place)| *place = node);
        return Ok((order, None));
    }
    let mut ws = ws.scope();
    let keys = ws.take::<u128>(model.nodes())?;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(options.seed);
    let sample = thin(model, &mut rng, &mut ws)?;
    let reference = match (options.reference, options.method) {
        (Some(k), _) if k >= model.rank() => {
            return Err(Error::InvalidArgument(
                c"the reference component is beyond the rank that was fitted",
            ));
        }
        (Some(k), _) => Some(k),
        _ if model.rank() == 1 => Some(0),
        (_, Method::Moments) => Some(reference::by_motifs(model, &sample, graph, keys)),
        (_, Method::Refined) => reference::explaining_all(&sample, model.nodes(), keys),
    };
    match reference {
        Some(k) => sort_by_component(model, k, keys),
        None => {
            clusters::fill_keys(model, &sample, keys, &mut rng, ctx, &mut ws)?;
            keys.sort_unstable();
        }
    }
    order
        .iter_mut()
        .zip(keys)
        .for_each(|(place, key)| *place = *key as u32);
    Ok((order, reference))
}

/// A model of one random node from each run of numbers.
fn thin<'a, 'w: 'a>(
    model: &Model<'a>,
    rng: &mut Xoshiro256PlusPlus,
    ws: &mut Workspace<'w>,
) -> Result<Model<'a>, Error> {
    let size = sample_size(model.nodes(), model.rank());
    let rows = ws.take::<f64>(size * model.rank())?;
    for (at, row) in rows.chunks_mut(model.rank()).enumerate() {
        let node = (at as f64 + uniform(rng)) * model.nodes() as f64 / size as f64;
        row.copy_from_slice(model.row((node as usize).min(model.nodes() - 1)));
    }
    Model::new(size, model.eigenvalues(), rows)
}

/// An integer that sorts by group, then value, then node; its low 32 bits are the node.
#[inline(always)]
fn key(group: usize, value: f64, node: usize) -> u128 {
    let bits = (value + 0.0).to_bits();
    let sortable = if bits >> 63 == 1 {
        !bits
    } else {
        bits | 1 << 63
    };
    (group as u128) << 96 | u128::from(sortable) << 32 | node as u128
}

fn sort_by_component(model: &Model, component: usize, keys: &mut [u128]) {
    for (node, slot) in keys.iter_mut().enumerate() {
        *slot = key(0, model.row(node)[component], node);
    }
    keys.sort_unstable();
}
