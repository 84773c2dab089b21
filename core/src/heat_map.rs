//! The probability matrix and the adjacency, in the model's order, at the size of a picture.

use crate::model::{check_sizes, mirror_lower, table};
use crate::runtime::Need;
use crate::{Context, Error, Graph, Model, Workspace};
use core::ops::Range;

/// About this many nodes along each side are averaged, whatever the graph's size: several to
/// a cell in a picture of any usual size.
const SIDE: usize = 4096;

impl Model<'_> {
    /// Fills `size` × `size` cells, row by row, with mean probabilities between runs of ordered
    /// nodes. Long runs are thinned evenly, so the time does not grow with the graph. A cell that
    /// holds only a node against itself shows the probability between two such nodes.
    pub fn heat_map(&self, size: usize, out: &mut [f64], ctx: &Context) -> Result<(), Error> {
        let out = table(out, size, size)?;
        if self.nodes() == 0 || size == 0 {
            out.fill(0.0);
            return Ok(());
        }
        let most = SIDE.div_ceil(size);
        let members = |cell| {
            let run = self.run(cell, size);
            let (len, kept) = (run.len() as u64, run.len().min(most) as u64);
            let place = move |t| run.start + ((2 * t + 1) * len / (2 * kept)) as usize;
            (0..kept).map(move |t| self.node_at(place(t)))
        };
        let kernel = ctx.kernel();
        ctx.for_each(out.chunks_mut(size).enumerate(), |(row, cells)| {
            let rows: heapless::Vec<u32, SIDE> = members(row).map(|node| node as u32).collect();
            for (column, cell) in cells[..=row].iter_mut().enumerate() {
                let (mut sum, mut pairs) = (0.0, 0.0);
                kernel.run(
                    #[inline(always)]
                    || {
                        for j in members(column) {
                            for &i in &rows {
                                if i as usize != j || rows.len() == 1 {
                                    sum += self.between(self.row(i as usize), self.row(j));
                                    pairs += 1.0;
                                }
                            }
                        }
                    },
                );
                *cell = sum / pairs;
            }
        })?;
        mirror_lower(out, size);
        Ok(())
    }

    /// The bytes that [`Model::observed_heat_map`] needs.
    pub fn observed_heat_map_workspace(nodes: usize, _threads: usize) -> Result<usize, Error> {
        check_sizes(nodes, 0)?;
        Need::new().of::<u32>(nodes).bytes()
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
        self.check_graph(graph)?;
        let out = table(out, size, size)?;
        let cell_of = ws.scope().take::<u32>(self.nodes())?;
        out.fill(0.0);
        if self.nodes() == 0 || size == 0 {
            return Ok(());
        }
        let members = |cell| self.run(cell, size).map(|place| self.node_at(place));
        for cell in 0..size {
            members(cell).for_each(|node| cell_of[node] = cell as u32);
        }
        ctx.for_each(out.chunks_mut(size).enumerate(), |(row, cells)| {
            for node in members(row) {
                graph.for_each_neighbour(node, |other| cells[cell_of[other] as usize] += 1.0);
            }
            // A node that spans several cells was counted in the last of them.
            for column in 0..size {
                let (across, down) = (self.run(column, size), self.run(row, size));
                let others = across.len() - usize::from(across == down);
                let edges = cells[cell_of[self.node_at(across.start)] as usize];
                cells[column] = edges / (down.len() as f64 * others.max(1) as f64);
            }
        })
    }

    /// The places that a cell covers; never empty.
    fn run(&self, cell: usize, size: usize) -> Range<usize> {
        let start = |cell: usize| (cell as u64 * self.nodes() as u64 / size as u64) as usize;
        start(cell)..start(cell + 1).max(start(cell) + 1)
    }
}
