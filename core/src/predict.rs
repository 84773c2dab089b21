//! Connection probabilities, and their total.

use crate::model::{check_sizes, clamp, table, unclamped};
use crate::summary::{Coreset, correct_for_clamp, mean_row};
use crate::{Context, Error, Model, Workspace};

/// Up to this many nodes, the expected edges are summed pair by pair, which takes a fraction of
/// a second at any rank.
const CORESET: usize = 4096;
/// Cells of the matrix that make one task.
const TASK: usize = 1 << 16;

impl Model<'_> {
    /// Fills `out` with as many whole rows of the probability matrix as it holds, from
    /// `first_row`. The diagonal is zero.
    pub fn probability_rows(
        &self,
        first_row: usize,
        out: &mut [f64],
        ctx: &Context,
    ) -> Result<(), Error> {
        let width = self.nodes().max(1);
        if !out.len().is_multiple_of(width) {
            return Err(Error::ShortBuffer);
        }
        if first_row.saturating_add(out.len() / width) > self.nodes() {
            return Err(Error::InvalidArgument(c"the rows go past the last node"));
        }
        let step = TASK.div_ceil(width);
        let kernel = ctx.kernel();
        ctx.for_each(out.chunks_mut(step * width).enumerate(), |(task, rows)| {
            for (node, row) in (first_row + task * step..).zip(rows.chunks_mut(width)) {
                kernel.run(
                    #[inline(always)]
                    || self.fill_row(self.row(node), row),
                );
                row[node] = 0.0;
            }
        })
    }

    /// The probability of an edge between two rows of components, such as those of placed nodes.
    pub fn probability_between(&self, a: &[f64], b: &[f64]) -> Result<f64, Error> {
        Ok(self.between(self.checked_row(a)?, self.checked_row(b)?))
    }

    /// Fills `out` with the probability of an edge from a row of components to each node.
    pub fn probabilities_from(&self, row: &[f64], out: &mut [f64]) -> Result<(), Error> {
        self.fill_row(self.checked_row(row)?, table(out, 1, self.nodes())?);
        Ok(())
    }

    #[inline(always)]
    fn fill_row(&self, row: &[f64], out: &mut [f64]) {
        for (node, cell) in out.iter_mut().enumerate() {
            *cell = self.between(row, self.row(node));
        }
    }

    fn checked_row<'r>(&self, row: &'r [f64]) -> Result<&'r [f64], Error> {
        let valid = row.len() == self.rank() && row.iter().all(|x| x.is_finite());
        valid.then_some(row).ok_or(Error::InvalidArgument(
            c"a row must have one finite number for each component",
        ))
    }

    /// The bytes that [`Model::expected_edges`] needs.
    pub fn expected_edges_workspace(
        nodes: usize,
        rank: usize,
        _threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        Coreset::need(nodes.min(CORESET), rank)
            .of::<f64>(rank)
            .bytes()
    }

    /// The sum of the probabilities of all pairs. Above 4096 nodes, the part that is due to the
    /// clamp is estimated from that many.
    pub fn expected_edges(&self, ctx: &Context, ws: &mut Workspace) -> Result<f64, Error> {
        let ws = &mut ws.scope();
        let coreset = Coreset::new(self, CORESET, ws)?;
        let (mut plain, mut clamped) = (0.0, 0.0);
        for (a, share) in coreset.shares.iter().enumerate() {
            ctx.report(a as f64 / coreset.len() as f64)?;
            let mut sums = [0.0; 2];
            ctx.kernel().run(
                #[inline(always)]
                || {
                    for (b, share) in coreset.shares[..a].iter().enumerate() {
                        let value = unclamped(self.eigenvalues(), coreset.row(a), coreset.row(b));
                        sums = [sums[0] + share * value, sums[1] + share * clamp(value)];
                    }
                },
            );
            (plain, clamped) = (plain + share * sums[0], clamped + share * sums[1]);
        }
        let nodes = self.nodes() as f64;
        if self.nodes() > CORESET {
            let square = |row: &[f64]| unclamped(self.eigenvalues(), row, row);
            let diagonal: f64 = (0..self.nodes()).map(|node| square(self.row(node))).sum();
            let exact = (square(mean_row(self, ws)?) - diagonal / nodes / nodes) / 2.0;
            clamped = correct_for_clamp(exact, plain, clamped);
        }
        Ok((clamped * nodes * nodes).min(nodes * (nodes - 1.0).abs() / 2.0))
    }
}
