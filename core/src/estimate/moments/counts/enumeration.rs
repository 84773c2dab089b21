//! Simple paths and cycles of any length, by following every path.

use super::Totals;
use super::rows::{Rows, workers};
use crate::numeric::kernels::record;
use crate::numeric::runtime::room;
use crate::{Context, Error, Graph, MAX_MOMENT_RANK, Workspace};
use core::slice::ChunksExact;

/// Nanoseconds for one path.
const PATH_WORK: f64 = 1.5;

record! {
    /// What one node starts, by length. The limit on the work keeps it far from overflow.
    #[derive(Default)]
    struct Found {
        paths: [u64; MAX_MOMENT_RANK],
        /// Those through nodes of lower number, in both directions.
        cycles: [u64; MAX_MOMENT_RANK],
    }
}

record! {
    #[derive(Default)]
    struct State {
        on_path: u32,
        /// The ways back to the start through one lower node that is off the path.
        ways_back: u32,
    }
}

room! {
    pub(super) struct Scratch<'w>(nodes: usize, threads: usize) {
        found: [Found; nodes],
        states: [State; workers(threads), nodes + 1] = State::default(),
    }
}

/// Each step looks at the neighbours of a path's end. Walks bound that, and so do arrangements.
pub(super) fn predict(walks_of: ChunksExact<f64>, costs: &mut [f64]) {
    let nodes = costs.len() as f64;
    for (walks, cost) in walks_of.zip(costs) {
        let mut arrangements = 1.0;
        *cost = 0.0;
        for (used, walks) in (1..).zip(walks) {
            *cost += PATH_WORK * walks.min(arrangements * nodes);
            arrangements *= (nodes - f64::from(used)).max(0.0);
        }
    }
}

pub(super) fn count(
    graph: &Graph,
    rows: &Rows,
    paths: &mut [f64],
    totals: &mut Totals,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (rank, len) = (totals.rank, graph.nodes() + 1);
    let Scratch { found, states } = Scratch::take(graph.nodes(), ctx.threads(), ws)?;
    ctx.for_each_with(
        states.chunks_exact_mut(len),
        rows.nodes.iter().zip(&mut *found),
        |states, (&start, found)| {
            let search = Search {
                graph,
                rank,
                start: start as usize,
                states,
                found: Found::default(),
            };
            *found = search.run();
        },
    )?;
    let mut cycles = [0; MAX_MOMENT_RANK];
    for (&node, found) in rows.nodes.iter().zip(&*found) {
        for k in 0..rank {
            paths[node as usize * rank + k] = found.paths[k] as f64;
            cycles[k] += i128::from(found.cycles[k] / 2);
        }
    }
    totals.set_exact(cycles);
    Ok(())
}

struct Search<'s> {
    graph: &'s Graph<'s>,
    rank: usize,
    start: usize,
    states: &'s mut [State],
    found: Found,
}

impl Search<'_> {
    fn run(mut self) -> Found {
        let (graph, start) = (self.graph, self.start);
        graph.for_each_neighbour(start, |node| self.shift_ways_back(node, 1));
        self.extend(start, 0, true);
        graph.for_each_neighbour(start, |node| self.shift_ways_back(node, -1));
        self.found
    }

    /// Opens or closes the ways back through `node`, a neighbour of the start.
    fn shift_ways_back(&mut self, node: usize, change: i32) {
        if node < self.start {
            self.graph.for_each_neighbour(node, |other| {
                let ways = &mut self.states[other].ways_back;
                *ways = ways.wrapping_add_signed(change);
            });
        }
    }

    /// Follows every edge from `end`, the end of a path of `edges` edges. `all_lower` says whether
    /// the path has stayed below the start, and so can still become one of its cycles.
    fn extend(&mut self, end: usize, edges: usize, all_lower: bool) {
        let (graph, start) = (self.graph, self.start);
        let blocks_a_way = all_lower && graph.has_edge(start, end);
        if blocks_a_way {
            self.shift_ways_back(end, -1);
        }
        self.states[end].on_path = 1;
        let (mut paths, mut cycles) = (0, 0);
        graph.for_each_neighbour(end, |next| {
            let state = self.states[next];
            let free = u64::from(state.on_path == 0);
            paths += free;
            cycles += free * u64::from(next < start) * u64::from(state.ways_back);
        });
        self.found.paths[edges] += paths;
        self.found.cycles[edges] += if all_lower { cycles } else { 0 };
        if edges + 1 < self.rank {
            graph.for_each_neighbour(end, |next| {
                if self.states[next].on_path == 0 {
                    self.extend(next, edges + 1, all_lower && next < start);
                }
            });
        }
        self.states[end].on_path = 0;
        if blocks_a_way {
            self.shift_ways_back(end, 1);
        }
    }
}
