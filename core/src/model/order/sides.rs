//! One order for each side of a bipartite model, or for each role in a directed one.

use super::arrange;
use crate::numeric::parts::require_kinds;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Model, Options, RANK_LIMIT, Workspace};

pub(crate) fn need_both(nodes: usize, rank: usize, threads: usize) -> Need {
    let alone = Need::new().of::<f64>(rank).table::<f64>(nodes, rank);
    let kept = Need::new().table::<u32>(2, nodes).of::<u8>(nodes);
    (kept.and(alone).of::<u32>(nodes)).and(super::need(nodes, rank, threads))
}

/// Makes a directed or bipartite model from one on the nodes of the network's graph, and orders
/// each axis by itself. Also returns the component that both are sorted by, if there is one.
pub(crate) fn arrange_both<'w>(
    stacked: Model<'w>,
    kind: Kind,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(Model<'w>, Option<usize>), Error> {
    require_kinds()?;
    let order = ws.take::<u32>(stacked.nodes())?;
    let is_second = |node: usize| match kind {
        Kind::Bipartite(sides) => sides[node] == 1,
        _ => 2 * node >= stacked.nodes(),
    };
    let side = |second| (0..stacked.nodes()).filter(move |&node| is_second(node) == second);
    for (place, node) in order.iter_mut().zip(side(false).chain(side(true))) {
        *place = node as u32;
    }
    let (rows, columns) = order.split_at_mut(side(false).count());
    let by_rows = sort(&stacked, kind, rows, options, &ctx.part(0.0, 0.5), ws)?;
    let by_columns = sort(&stacked, kind, columns, options, &ctx.part(0.5, 1.0), ws)?;
    let model = if let Kind::Bipartite(sides) = kind {
        let kept = ws.take(sides.len())?;
        kept.copy_from_slice(sides);
        stacked.with_order(order)?.with_sides(kept)?
    } else {
        let (senders, receivers) = order.split_at_mut(stacked.nodes() / 2);
        let nodes = senders.len();
        receivers.iter_mut().for_each(|node| *node -= nodes as u32);
        let (sending, receiving) = stacked.components().split_at(nodes * stacked.rank());
        (Model::with_finite_components(nodes, stacked.eigenvalues(), sending)?)
            .smoothed(stacked.is_smoothed())
            .with_receiving(receiving)?
            .with_order(senders)?
            .with_receiving_order(receivers)?
    };
    Ok((model, by_rows.filter(|_| by_rows == by_columns)))
}

/// Orders `members` as in the undirected model Σ σ u uᵀ of their singular vectors, where two nodes
/// are as far apart as their rows of probabilities are.
fn sort(
    stacked: &Model,
    kind: Kind,
    members: &mut [u32],
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Option<usize>, Error> {
    let (ws, values) = (&mut ws.scope(), stacked.eigenvalues());
    // On one side, a negative component only repeats its positive twin.
    let are_paired = kind != Kind::Directed && options.reference.is_none();
    let kept: heapless::Vec<usize, RANK_LIMIT> = (0..stacked.rank())
        .filter(|&k| !are_paired || values[k] > 0.0)
        .collect();
    let (sizes, rows) = (ws.take(kept.len())?, ws.take(members.len() * kept.len())?);
    for (size, &k) in sizes.iter_mut().zip(&kept) {
        *size = values[k].abs() * if are_paired { 2.0 } else { 1.0 };
    }
    for (row, &node) in rows.chunks_mut(kept.len().max(1)).zip(&*members) {
        for (x, &k) in row.iter_mut().zip(&kept) {
            *x = stacked.row(node as usize)[k];
        }
    }
    let alone = Model::with_finite_components(members.len(), sizes, rows)?;
    let (order, reference) = arrange(&alone, None, options, ctx, ws)?;
    let before = ws.take(members.len())?;
    before.copy_from_slice(members);
    for (member, &place) in members.iter_mut().zip(order) {
        *member = before[place as usize];
    }
    Ok(reference.map(|k| kept[k]))
}
