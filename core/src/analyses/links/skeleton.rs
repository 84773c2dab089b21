//! A network without its directions, as lists, and its connected components.

use crate::data::graph::Csr;
use crate::numeric::runtime::room;
use crate::{Error, Kind, Observation, Workspace};

const UNSEEN: u32 = u32::MAX;

pub(super) struct Skeleton<'w> {
    pub(super) lists: Csr<'w>,
    /// The component of each node.
    pub(super) components: &'w [u32],
    /// The sum of the degrees in each component.
    pub(super) component_ends: &'w [usize],
}

room! {
    pub(super) struct Room<'w>(nodes: usize, edges: usize) {
        offsets: [usize; nodes + 1] = 0,
        neighbours: [u32; 2, edges],
        components: [u32; nodes] = UNSEEN,
        ends: [usize; nodes],
        stack: [u32; nodes],
    }
}

impl<'w> Skeleton<'w> {
    pub(super) fn new(network: &Observation, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let (graph, nodes) = (network.graph, network.nodes());
        let room = Room::take(nodes, graph.edges(), ws)?;
        let (offsets, neighbours) = (room.offsets, room.neighbours);
        for node in 0..nodes {
            let (start, mut end) = (offsets[node], offsets[node]);
            let mut add = |other: usize| (neighbours[end], end) = (other as u32, end + 1);
            graph.for_each_neighbour(node, |other| add(other - network.receiver(0)));
            if network.kind == Kind::Directed {
                graph.for_each_neighbour(network.receiver(node), |sender| {
                    if !network.has_edge(node, sender) {
                        add(sender);
                    }
                });
                neighbours[start..end].sort_unstable();
            }
            offsets[node + 1] = end;
        }
        let lists = Csr {
            neighbours: &neighbours[..offsets[nodes]],
            offsets,
        };
        let count = label(lists, room.components, room.ends, room.stack);
        Ok(Self {
            lists,
            components: room.components,
            component_ends: &room.ends[..count],
        })
    }

    pub(super) fn nodes(&self) -> usize {
        self.components.len()
    }

    #[inline(always)]
    pub(super) fn degree(&self, node: usize) -> usize {
        self.lists.offsets[node + 1] - self.lists.offsets[node]
    }
}

/// Finds the components, and returns their number.
fn label(lists: Csr, components: &mut [u32], ends: &mut [usize], stack: &mut [u32]) -> usize {
    let mut count = 0;
    for root in 0..components.len() {
        if components[root] != UNSEEN {
            continue;
        }
        (components[root], ends[count], stack[0]) = (count as u32, 0, root as u32);
        let mut height = 1;
        while height > 0 {
            height -= 1;
            let neighbours = lists.row(stack[height] as usize);
            ends[count] += neighbours.len();
            for &next in neighbours {
                if components[next as usize] == UNSEEN {
                    (components[next as usize], stack[height]) = (count as u32, next);
                    height += 1;
                }
            }
        }
        count += 1;
    }
    count
}
