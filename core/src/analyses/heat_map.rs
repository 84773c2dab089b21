//! The probability matrix and the adjacency, in the model's order, at the size of a picture.

use crate::model::fitted::{Axis, check_sizes, mirror_lower, table};
use crate::numeric::kernels::record;
use crate::numeric::runtime::room;
use crate::{Context, Error, Graph, Kind, Model, Network, NetworkShape, Observation, Workspace};
use core::ops::Range;

/// About this many nodes along each side are averaged, whatever the graph's size: several to
/// a cell in a picture of any usual size.
const SIDE: usize = 4096;

impl Model<'_> {
    /// Fills `size` × `size` cells, row by row, with mean probabilities between runs of ordered
    /// nodes. Long runs are thinned evenly, so the time does not grow with the graph. A cell that
    /// holds only a node against itself shows the probability between two such nodes.
    ///
    /// The rows are the senders or side 0, and the columns the receivers or side 1.
    pub fn heat_map(&self, size: usize, out: &mut [f64], ctx: &Context) -> Result<(), Error> {
        self.rectangular_heat_map(size, size, out, ctx)
    }

    /// As [`Model::heat_map`], with `rows` × `columns` cells.
    pub fn rectangular_heat_map(
        &self,
        rows: usize,
        columns: usize,
        out: &mut [f64],
        ctx: &Context,
    ) -> Result<(), Error> {
        let out = table(out, rows, columns)?;
        let Some([down, across]) = Cells::of(self, [rows, columns]) else {
            out.fill(0.0);
            return Ok(());
        };
        let is_symmetric = self.kind() == Kind::Undirected && rows == columns;
        let kernel = ctx.kernel();
        ctx.for_each(out.chunks_mut(columns).enumerate(), |(row, cells)| {
            let rows: heapless::Vec<u32, SIDE> = down.thinned(row).map(|i| i as u32).collect();
            let end = if is_symmetric { row + 1 } else { columns };
            for (column, cell) in cells[..end].iter_mut().enumerate() {
                let (mut sum, mut pairs) = (0.0, 0.0);
                kernel.run(
                    #[inline(always)]
                    || {
                        for j in across.thinned(column) {
                            for &i in &rows {
                                if i as usize != j || rows.len() == 1 {
                                    sum += self.between(self.row(i as usize), self.column(j));
                                    pairs += 1.0;
                                }
                            }
                        }
                    },
                );
                *cell = sum / pairs;
            }
        })?;
        if is_symmetric {
            mirror_lower(out, rows);
        }
        Ok(())
    }

    /// The bytes that [`Model::observed_heat_map`] needs.
    pub fn observed_heat_map_workspace(nodes: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(nodes, 0)?;
        Room::need(nodes, 1, nodes).bytes()
    }

    /// The share of pairs that are edges of `graph`, in each cell of [`Model::heat_map`].
    pub fn observed_heat_map(
        &self,
        graph: &Graph,
        size: usize,
        out: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        self.network_heat_map(&(*graph).into(), [size; 2], out, ctx, ws)
    }

    /// The bytes that [`Model::network_heat_map`] needs for so many columns of cells.
    pub fn network_heat_map_workspace(
        shape: NetworkShape,
        columns: usize,
        _threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(shape.nodes, 0)?;
        Room::need(shape.nodes, shape.observations, columns).bytes()
    }

    /// The share of the observed pairs that are edges, over all observations, in each cell of
    /// [`Model::rectangular_heat_map`]. A cell whose pairs are all unobserved is NaN.
    pub fn network_heat_map(
        &self,
        network: &Network,
        [rows, columns]: [usize; 2],
        out: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        self.check_network(network)?;
        let out = table(out, rows, columns)?;
        let Some([down, across]) = Cells::of(self, [rows, columns]) else {
            out.fill(0.0);
            return Ok(());
        };
        let observations = network.observations().len();
        let room = Room::take(self.nodes(), observations, columns, &mut ws.scope())?;
        let bins = Bins::new(across, network, room.of_node, room.present);
        ctx.for_each_with(
            room.tallies.chunks_exact_mut(bins.count),
            out.chunks_mut(columns).enumerate(),
            |tally, (row, cells)| {
                tally.fill(Tally::default());
                let present = bins.present.chunks(bins.count);
                for (observation, present) in network.observations().iter().zip(present) {
                    bins.tally(observation, present, down.members(row), tally);
                }
                for (column, cell) in cells.iter_mut().enumerate() {
                    let first = across.axis.node_at(across.run(column).start);
                    *cell = match tally[bins.of_node[first] as usize] {
                        Tally { edges, pairs } if pairs > 0.0 => edges / pairs,
                        _ if down
                            .members(row)
                            .chain(across.members(column))
                            .all(|i| i == first) =>
                        {
                            0.0
                        }
                        _ => f64::NAN,
                    };
                }
            },
        )
    }
}

record! {
    #[derive(Default)]
    struct Tally {
        edges: f64,
        pairs: f64,
    }
}

room! {
    struct Room<'w>(nodes: usize, observations: usize, bins: usize) {
        of_node: [u32; nodes],
        present: [u32; observations, bins.min(nodes)],
        /// A row's tallies are no more than the nodes, so a large network has room for many rows.
        tallies: [Tally; nodes],
    }
}

/// An axis cut into cells.
#[derive(Clone, Copy)]
struct Cells<'a> {
    axis: Axis<'a>,
    count: usize,
}

impl<'a> Cells<'a> {
    /// The rows and the columns, unless there are none.
    fn of(model: &Model<'a>, counts: [usize; 2]) -> Option<[Self; 2]> {
        let both = [0, 1].map(|side| Self {
            axis: model.axes()[side],
            count: counts[side],
        });
        (both.iter().all(|cells| cells.axis.len.min(cells.count) > 0)).then_some(both)
    }

    /// The places that a cell covers; never empty.
    fn run(self, cell: usize) -> Range<usize> {
        let start = |cell: usize| (cell as u64 * self.axis.len as u64 / self.count as u64) as usize;
        start(cell)..start(cell + 1).max(start(cell) + 1)
    }

    fn members(self, cell: usize) -> impl Iterator<Item = usize> {
        self.run(cell).map(move |place| self.axis.node_at(place))
    }

    fn thinned(self, cell: usize) -> impl Iterator<Item = usize> {
        let run = self.run(cell);
        let (len, kept) = (
            run.len() as u64,
            run.len().min(SIDE.div_ceil(self.count)) as u64,
        );
        let place = move |t| run.start + ((2 * t + 1) * len / (2 * kept)) as usize;
        (0..kept).map(move |t| self.axis.node_at(place(t)))
    }
}

/// The distinct runs of the columns: the cells, or the nodes where each spans several cells.
struct Bins<'a> {
    axis: Axis<'a>,
    count: usize,
    of_node: &'a [u32],
    /// For each observation, the nodes of each bin that are not absent.
    present: &'a [u32],
}

impl<'a> Bins<'a> {
    fn new(
        Cells { axis, count }: Cells<'a>,
        network: &Network,
        of_node: &'a mut [u32],
        present: &'a mut [u32],
    ) -> Self {
        let (count, observations) = (count.min(axis.len), network.observations());

        for bin in 0..count {
            let members = || Cells { axis, count }.members(bin);
            members().for_each(|node| of_node[node] = bin as u32);
            for (observation, present) in observations.iter().zip(present.chunks_mut(count)) {
                present[bin] = members().filter(|&j| !observation.is_absent(j)).count() as u32;
            }
        }
        Self {
            axis,
            count,
            of_node,
            present,
        }
    }

    /// Adds the edges and the observed pairs from `nodes` to each bin.
    fn tally(
        &self,
        observation: &Observation,
        present: &[u32],
        nodes: impl Iterator<Item = usize>,
        tally: &mut [Tally],
    ) {
        let (receivers, mut rows) = (observation.receiver(0), 0.0);
        let bin = |node: usize| self.of_node[node] as usize;
        for node in nodes.filter(|&node| !observation.is_absent(node)) {
            (observation.graph)
                .for_each_neighbour(node, |j| tally[bin(j - receivers)].edges += 1.0);
            if let Some(unobserved) = observation.unobserved {
                unobserved.for_each_neighbour(node, |j| tally[bin(j - receivers)].pairs -= 1.0);
            }
            if self.axis.has(node) {
                tally[bin(node)].pairs -= 1.0;
            }
            rows += 1.0;
        }
        for (Tally { pairs, .. }, &columns) in tally.iter_mut().zip(present) {
            *pairs += rows * f64::from(columns);
        }
    }
}
