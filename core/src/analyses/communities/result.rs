//! From sampled chances to labels, sizes, an order, and the table of link probabilities.

use super::arcs::Arcs;
use super::partition::Partition;
use crate::numeric::runtime::room;
use crate::{Error, Graph, Model, RANK_LIMIT, Workspace};
use core::array;
use core::cmp::Reverse;

/// The communities of a network, which live in a workspace. They count from 0, largest first; in a
/// bipartite network those of side 0 come before the others.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Communities<'w> {
    /// Each node's community. It is the likeliest one, unless that would leave another empty.
    pub labels: &'w [u32],
    /// For each node in turn, its probability of each community.
    pub probabilities: &'w [f64],
    /// The number of nodes in each community.
    pub sizes: &'w [u32],
    /// Each community's side; all 0 unless the network is bipartite.
    pub sides: &'w [u8],
    /// For each community in turn, the share of its observed pairs with each community that are
    /// linked. Arcs go from the row to the column.
    pub link_probabilities: &'w [f64],
    /// The nodes by community, and within each in the model's order.
    pub order: &'w [u32],
}

room! {
    pub(super) struct Room<'w>(nodes: usize, count: usize) {
        labels: [u32; nodes],
        order: [u32; nodes],
        sizes: [u32; count] = 0,
        sides: [u8; count],
        links: [f64; count, count] = 0.0,
        pairs: [f64; count, count] = 0.0,
    }
}

/// `sums` holds each linked node's chances, summed over some sweeps.
pub(super) fn describe<'w>(
    partition: &Partition,
    sums: &'w mut [f64],
    (model, arcs): (&Model, &Arcs),
    ws: &mut Workspace<'w>,
) -> Result<Communities<'w>, Error> {
    let (nodes, count) = (model.nodes(), partition.count);
    let room = Room::take(nodes, count, ws)?;
    let (labels, sizes, sides) = (room.labels, room.sizes, room.sides);
    for (node, row) in sums.chunks_mut(count.max(1)).enumerate() {
        if !row.iter().any(|&sum| sum > 0.0) {
            for block in (0..count).filter(|&block| partition.sides[block] == arcs.side(node)) {
                row[block] = partition.sizes[block].max(1).into();
            }
        }
        let total: f64 = row.iter().sum();
        row.iter_mut().for_each(|sum| *sum /= total);
        let likeliest = (0..count).fold(0, |best, k| if row[k] > row[best] { k } else { best });
        labels[node] = likeliest as u32;
        sizes[likeliest] += 1;
    }
    fill_empty(partition, sums, labels, sizes);

    sides.copy_from_slice(&partition.sides[..count]);
    let mut by_size: [usize; RANK_LIMIT] = array::from_fn(|block| block);
    by_size[..count].sort_unstable_by_key(|&block| (sides[block], Reverse(sizes[block]), block));
    let (by_size, mut names) = (&by_size[..count], [0; RANK_LIMIT]);
    (by_size.iter().zip(0..)).for_each(|(&block, name)| names[block] = name);
    (labels.iter_mut()).for_each(|label| *label = names[*label as usize]);
    permute(sums, by_size);
    permute(sizes, by_size);
    permute(sides, by_size);
    set_link_probabilities(arcs, labels, count, room.links, room.pairs);
    set_order(model, labels, sizes, room.order);
    Ok(Communities {
        link_probabilities: room.links,
        order: room.order,
        labels,
        probabilities: sums,
        sizes,
        sides,
    })
}

/// A block that is no node's likeliest takes the likeliest of its last members, so that the count holds.
fn fill_empty(partition: &Partition, chances: &[f64], labels: &mut [u32], sizes: &mut [u32]) {
    // A node that is moved goes to its own block and stays, so this ends.
    while let Some(block) = sizes.iter().position(|&size| size == 0) {
        let chance = |&node: &usize| chances[node * sizes.len() + block];
        let members = (0..labels.len()).filter(|&i| usize::from(partition.labels[i]) == block);
        let Some(node) = members.max_by(|a, b| chance(a).total_cmp(&chance(b))) else {
            return;
        };
        sizes[labels[node] as usize] -= 1;
        (labels[node], sizes[block]) = (block as u32, 1);
    }
}

/// Puts each row of `table` in the order of `places`.
fn permute<T: Copy + Default>(table: &mut [T], places: &[usize]) {
    let old = &mut [T::default(); RANK_LIMIT][..places.len()];
    for row in table.chunks_mut(places.len().max(1)) {
        old.copy_from_slice(row);
        (row.iter_mut().zip(places)).for_each(|(x, &place)| *x = old[place]);
    }
}

fn set_order(model: &Model, labels: &[u32], sizes: &[u32], order: &mut [u32]) {
    let mut next = [0; RANK_LIMIT];
    (1..sizes.len()).for_each(|k| next[k] = next[k - 1] + sizes[k - 1] as usize);
    for node in (0..labels.len()).map(|place| model.node_at(place)) {
        let next = &mut next[labels[node] as usize];
        order[*next] = node as u32;
        *next += 1;
    }
}

/// Links over observed pairs, both counted in order and over all observations.
fn set_link_probabilities(
    arcs: &Arcs,
    labels: &[u32],
    count: usize,
    links: &mut [f64],
    pairs: &mut [f64],
) {
    let receivers = arcs.network.kind().receivers_from(labels.len());
    let add = |graph: &Graph, step: f64, table: &mut [f64]| {
        for (node, &label) in labels.iter().enumerate() {
            let row = &mut table[label as usize * count..];
            graph.for_each_neighbour(node, |j| row[labels[j - receivers] as usize] += step);
        }
    };
    for one in arcs.network.observations() {
        add(&one.graph, 1.0, links);
        (one.unobserved.iter()).for_each(|unobserved| add(unobserved, -1.0, pairs));
        let mut present = [0.0; RANK_LIMIT];
        for node in (0..labels.len()).filter(|&node| !one.is_absent(node)) {
            present[labels[node] as usize] += 1.0;
        }
        for (at, pairs) in pairs.iter_mut().enumerate() {
            let (r, s) = (at / count, at % count);
            *pairs += present[r] * (present[s] - f64::from(r == s));
        }
    }
    (links.iter_mut().zip(pairs)).for_each(|(links, pairs)| *links /= pairs.max(1.0));
}
