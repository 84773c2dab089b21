//! Builds sorted neighbour lists from a view, or from any pairs.

use super::entries::{POLL, Wanted, check_offsets};
use super::shortcuts::{Survey, copy_edges, survey};
use super::{Built, Csr, Layout, Pairs, Shape, Storage, Tidying, View};
use crate::numeric::linalg::sort;
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};

room! {
    /// Lists that may still be directed. Room for their mirrors follows them in `neighbours`.
    pub(super) struct Draft<'w>(nodes: usize, entries: usize) {
        offsets: [usize; nodes + 1] = 0,
        neighbours: [u32; 2, entries],
    }

    /// The transpose of a draft that is not symmetric.
    pub(super) struct Columns<'w>(nodes: usize, entries: usize) {
        offsets: [usize; nodes + 1] = 0,
        neighbours: [u32; entries],
    }
}

/// The lists of a square view. A compressed one is read in one pass, and usually just copied.
pub(super) fn build<'w>(
    view: &View,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Built<'w>, Error> {
    let mut draft = Draft::take(view.nodes, view.shape().edges, ws)?;
    if draft.copy(view, &ctx.part(0.0, 0.1))? {
        let found = survey(draft.lists(), &ctx.part(0.1, 0.2))?;
        if found.is_tidy {
            return draft.symmetric(found, Tidying::default(), &ctx.part(0.6, 1.0), ws);
        }
    }
    draft.offsets.fill(0);
    let reading = &ctx.part(0.2, 0.5);
    let tidying = match view.layout {
        Layout::Compressed { by_column, .. } => draft.read_lines(view, by_column, reading)?,
        _ => draft.read(view, reading)?,
    };
    draft.tidy(tidying, &ctx.part(0.5, 1.0), ws)
}

pub(super) fn from_pairs<'w>(
    shape: Shape,
    pairs: &impl Pairs,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Built<'w>, Error> {
    let mut draft = Draft::take(shape.nodes, shape.edges, ws)?;
    let tidying = draft.read(pairs, &ctx.part(0.0, 0.5))?;
    draft.tidy(tidying, &ctx.part(0.5, 1.0), ws)
}

/// The lists of a graph whose `rows` are known to be sorted, symmetric and free of loops.
pub(super) fn from_sorted_rows<'w>(
    nodes: usize,
    edges: usize,
    rows: impl Fn(usize, &mut dyn FnMut(usize)),
    ws: &mut Workspace<'w>,
) -> Result<Csr<'w>, Error> {
    let draft = Draft::take(nodes, edges, ws)?;
    let mut end = 0;
    for node in 0..nodes {
        rows(node, &mut |neighbour| {
            draft.neighbours[end] = neighbour as u32;
            end += 1;
        });
        draft.offsets[node + 1] = end;
    }
    Ok(draft.finish(0))
}

/// Replaces each count by the sum of those before it.
fn counts_to_starts(counts: &mut [usize]) {
    let mut sum = 0;
    for count in counts {
        (*count, sum) = (sum, sum + *count);
    }
}

impl<'w> Draft<'w> {
    fn tidy(
        mut self,
        mut tidying: Tidying,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Built<'w>, Error> {
        tidying.repeats = self.sort_rows(&ctx.part(0.0, 0.1))?;
        let found = survey(self.lists(), &ctx.part(0.1, 0.2))?;
        self.symmetric(found, tidying, &ctx.part(0.2, 1.0), ws)
    }

    fn symmetric(
        mut self,
        found: Survey,
        mut tidying: Tidying,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Built<'w>, Error> {
        let (nodes, lists) = (self.nodes(), self.lists());
        let below = (0..nodes).any(|i| lists.row(i).first().is_some_and(|&j| (j as usize) < i));
        let above = (0..nodes).any(|i| lists.row(i).last().is_some_and(|&j| (j as usize) > i));
        let (listed, mut start) = (self.offsets[nodes], 0);
        if !found.is_symmetric {
            start = self.mirror(ctx, &mut ws.scope())?;
            tidying.one_way = (self.offsets[nodes] - listed) as u64;
        }
        Ok(Built {
            storage: Storage::Sparse(self.finish(start)),
            tidying,
            fills_both_triangles: below && above,
        })
    }

    fn finish(self, start: usize) -> Csr<'w> {
        let len = self.offsets[self.nodes()];
        Csr {
            offsets: self.offsets,
            neighbours: &self.neighbours[start..][..len],
        }
    }

    fn nodes(&self) -> usize {
        self.offsets.len() - 1
    }

    fn lists(&self) -> Csr<'_> {
        Csr {
            offsets: self.offsets,
            neighbours: self.neighbours,
        }
    }

    /// Takes a compressed view as it stands, if all of its entries are set and in range.
    fn copy(&mut self, view: &View, ctx: &Context) -> Result<bool, Error> {
        let Layout::Compressed {
            offsets,
            indices,
            values,
            base,
            ..
        } = view.layout
        else {
            return Ok(false);
        };
        check_offsets(offsets, view.nodes, base, indices.len())?;
        for (node, offset) in self.offsets.iter_mut().enumerate() {
            *offset = offsets.get(node, base).unwrap_or(0);
        }
        let listed = &mut self.neighbours[..self.offsets[view.nodes]];
        copy_edges(indices, values, base..base + view.nodes, listed, ctx)
    }

    /// Takes the rows of a compressed view, or its columns, since the transpose is the same graph.
    fn read_lines(
        &mut self,
        view: &View,
        by_column: bool,
        ctx: &Context,
    ) -> Result<Tidying, Error> {
        let mut end = 0;
        let tidying = view.for_each_cell(Wanted::Set, ctx, |row, column| {
            let (from, to) = if by_column {
                (column, row)
            } else {
                (row, column)
            };
            self.neighbours[end] = to as u32;
            end += 1;
            self.offsets[from + 1] = end;
        })?;
        for node in 0..view.nodes {
            self.offsets[node + 1] = self.offsets[node + 1].max(self.offsets[node]);
        }
        Ok(tidying)
    }

    /// Groups the pairs by their first end.
    fn read(&mut self, pairs: &impl Pairs, ctx: &Context) -> Result<Tidying, Error> {
        let ends = &mut self.offsets[1..];
        pairs.walk(&ctx.part(0.0, 0.3), |from, _| ends[from] += 1)?;
        counts_to_starts(ends);
        pairs.walk(&ctx.part(0.3, 1.0), |from, to| {
            self.neighbours[ends[from]] = to as u32;
            ends[from] += 1;
        })
    }

    /// Sorts each row and drops its repeats, which it counts.
    fn sort_rows(&mut self, ctx: &Context) -> Result<u64, Error> {
        let (mut start, mut kept) = (0, 0);
        for node in 0..self.nodes() {
            if node.is_multiple_of(POLL / 16) {
                ctx.report(node as f64 / self.nodes() as f64)?;
            }
            let end = self.offsets[node + 1];
            let row = &mut self.neighbours[start..end];
            if kept == start && row.is_sorted_by(|a, b| a < b) {
                kept = end;
            } else {
                sort(row);
                let mut previous = None;
                for at in start..end {
                    let neighbour = self.neighbours[at];
                    self.neighbours[kept] = neighbour;
                    kept += usize::from(previous.replace(neighbour) != Some(neighbour));
                }
            }
            (self.offsets[node + 1], start) = (kept, end);
        }
        Ok((start - kept) as u64)
    }

    /// Merges each row with its column. The result grows down from the end of the spare room, so
    /// it never overtakes the unread rows. Returns where it starts.
    fn mirror(&mut self, ctx: &Context, ws: &mut Workspace) -> Result<usize, Error> {
        let (nodes, listed) = (self.nodes(), self.offsets[self.nodes()]);
        let columns = self.transposed(&ctx.part(0.0, 0.7), ws)?;
        let mut free = 2 * listed;
        for node in (0..nodes).rev() {
            let (start, mut unread) = (self.offsets[node], self.offsets[node + 1]);
            self.offsets[node + 1] = free;
            let mut column = columns.row(node);
            while unread > start || !column.is_empty() {
                let own = (unread > start).then(|| self.neighbours[unread - 1]);
                let mirrored = column.last().copied();
                let largest = own.max(mirrored);
                unread -= usize::from(own == largest);
                column = &column[..column.len() - usize::from(mirrored == largest)];
                free -= 1;
                self.neighbours[free] = largest.unwrap_or(0);
            }
        }
        self.offsets[1..]
            .iter_mut()
            .for_each(|offset| *offset -= free);
        Ok(free)
    }

    fn transposed<'t>(&self, ctx: &Context, ws: &mut Workspace<'t>) -> Result<Csr<'t>, Error> {
        let (nodes, listed) = (self.nodes(), self.offsets[self.nodes()]);
        let Columns {
            offsets,
            neighbours,
        } = Columns::take(nodes, listed, ws)?;
        let ends = &mut offsets[1..];
        self.neighbours[..listed]
            .iter()
            .for_each(|&to| ends[to as usize] += 1);
        counts_to_starts(ends);
        for from in 0..nodes {
            if from.is_multiple_of(POLL / 16) {
                ctx.report(from as f64 / nodes as f64)?;
            }
            for &to in self.lists().row(from) {
                neighbours[ends[to as usize]] = from as u32;
                ends[to as usize] += 1;
            }
        }
        Ok(Csr {
            offsets,
            neighbours,
        })
    }
}
