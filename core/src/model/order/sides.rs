//! One order for each axis: for all nodes, for each side, or for each role in a directed model.

use super::along;
use super::rows::{self, arrange};
use crate::estimate::Curve;
use crate::numeric::parts::{has_curves, require_kinds};
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Graph, Kind, Model, Options, RANK_LIMIT, Workspace};

room! {
    /// The undirected model of one axis.
    struct Alone<'w>(nodes: usize, rank: usize, threads: usize) {
        sizes: [f64; rank],
        rows: [f64; nodes, rank],
        order: [u32; nodes],
    } + rows::need(nodes, rank, threads);
}

/// For [`of_axes`] and [`assemble`].
pub(crate) fn need_of_axes(kind: Kind, nodes: usize, rank: usize, threads: usize) -> Need {
    let stacked = nodes.saturating_add(kind.receivers_from(nodes));
    let by_rows = match kind {
        Kind::Undirected => rows::need(nodes, rank, threads),
        _ => Alone::need(nodes, rank, threads),
    };
    by_rows.or(along::Scratch::need(stacked)).of::<u32>(stacked)
}

/// The order of a model on the nodes of the network's graph: all of the first axis, and then the
/// second. Also returns the component that they are sorted by, if there is one. A `curve` is
/// dropped if the options ask for an order that it does not have.
pub(crate) fn of_axes<'w>(
    stacked: &Model,
    kind: Kind,
    curve: &mut Option<Curve>,
    graph: Option<&Graph>,
    options: &Options,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<(&'w mut [u32], Option<usize>), Error> {
    let order = ws.take::<u32>(stacked.nodes())?;
    let is_second = |node: usize| match kind {
        Kind::Undirected => false,
        Kind::Bipartite(sides) => sides[node] == 1,
        _ => 2 * node >= stacked.nodes(),
    };
    let side = |second| (0..stacked.nodes()).filter(move |&node| is_second(node) == second);
    let list = |order: &mut [u32]| {
        let nodes = side(false).chain(side(true));
        (order.iter_mut().zip(nodes)).for_each(|(place, node)| *place = node as u32);
    };
    if let Some(placed) = curve.as_mut().filter(|_| has_curves()) {
        list(order);
        let mut axes: [_; 2] = order.split_at_mut(side(false).count()).into();
        let axes = &mut axes[..1 + usize::from(kind != Kind::Undirected)];
        let reference = along::sort(stacked, kind, axes, placed, options, ws)?;
        if options.reference.is_none() || reference.is_some() {
            return Ok((order, reference));
        }
        *curve = None;
    }
    if kind == Kind::Undirected {
        let reference = arrange(stacked, graph, options, order, ctx, ws)?;
        return Ok((order, reference));
    }
    require_kinds()?;
    list(order);
    let (rows, columns) = order.split_at_mut(side(false).count());
    let by_rows = sort(stacked, kind, rows, options, &ctx.part(0.0, 0.5), ws)?;
    let by_columns = sort(stacked, kind, columns, options, &ctx.part(0.5, 1.0), ws)?;
    Ok((order, by_rows.filter(|_| by_rows == by_columns)))
}

/// The model of this kind, in the `order` that [`of_axes`] gave.
pub(crate) fn assemble<'w>(
    stacked: Model<'w>,
    kind: Kind,
    order: &'w mut [u32],
    ws: &mut Workspace<'w>,
) -> Result<Model<'w>, Error> {
    if kind == Kind::Undirected {
        return stacked.with_order(order);
    }
    require_kinds()?;
    if let Kind::Bipartite(sides) = kind {
        let kept = ws.take(sides.len())?;
        kept.copy_from_slice(sides);
        return stacked.with_order(order)?.with_sides(kept);
    }
    let (senders, receivers) = order.split_at_mut(stacked.nodes() / 2);
    let nodes = senders.len();
    receivers.iter_mut().for_each(|node| *node -= nodes as u32);
    let (sending, receiving) = stacked.components().split_at(nodes * stacked.rank());
    (Model::with_finite_components(nodes, stacked.eigenvalues(), sending)?)
        .smoothed(stacked.is_smoothed())
        .with_receiving(receiving)?
        .with_order(senders)?
        .with_receiving_order(receivers)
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
    let Alone { sizes, rows, order } = Alone::take(members.len(), kept.len(), ctx.threads(), ws)?;
    for (size, &k) in sizes.iter_mut().zip(&kept) {
        *size = values[k].abs() * if are_paired { 2.0 } else { 1.0 };
    }
    for (row, &node) in rows.chunks_mut(kept.len().max(1)).zip(&*members) {
        for (x, &k) in row.iter_mut().zip(&kept) {
            *x = stacked.row(node as usize)[k];
        }
    }
    let alone = Model::with_finite_components(members.len(), sizes, rows)?;
    let reference = arrange(&alone, None, options, order, ctx, ws)?;
    order
        .iter_mut()
        .for_each(|place| *place = members[*place as usize]);
    members.copy_from_slice(order);
    Ok(reference.map(|k| kept[k]))
}
