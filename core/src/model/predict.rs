//! Connection probabilities, and their total.

use crate::model::fitted::{Axis, check_sizes, clamp, table, unclamped};
use crate::model::summary::{Coreset, correct_for_clamp, mean_row};
use crate::{Context, Error, Kind, Model, Workspace};

/// Up to this many nodes, the expected edges are summed pair by pair, which takes a fraction of
/// a second at any rank.
const CORESET: usize = 4096;
/// Cells of the matrix that make one task.
const TASK: usize = 1 << 16;

impl Model<'_> {
    /// Fills `out` with as many whole rows of the probability matrix as it holds, from
    /// `first_row`. The diagonal is zero, and so is every pair within a side.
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
                    || fill(self, self.row(node), self.partners(node), row),
                );
                row[node] = 0.0;
            }
        })
    }

    /// The probability of an edge between two rows of components, such as those of placed nodes.
    /// In a directed model, `a` is a sending row and `b` a receiving one.
    pub fn probability_between(&self, a: &[f64], b: &[f64]) -> Result<f64, Error> {
        Ok(self.between(self.checked_row(a)?, self.checked_row(b)?))
    }

    /// Fills `out` with the probability of an edge between a row of components and each node. The
    /// model must be undirected.
    pub fn probabilities_from(&self, row: &[f64], out: &mut [f64]) -> Result<(), Error> {
        self.probabilities_on_side(self.only_side()?, row, out)
    }

    /// As [`Model::probabilities_from`], for a row of side 0 or 1. In a directed model these are
    /// the arcs from a sending row (0), or to a receiving one (1).
    pub fn probabilities_on_side(
        &self,
        side: u8,
        row: &[f64],
        out: &mut [f64],
    ) -> Result<(), Error> {
        let ([_, partners], row) = (self.axes_from(side)?, self.checked_row(row)?);
        fill(self, row, partners, table(out, 1, self.nodes())?);
        Ok(())
    }

    /// The nodes that `node` can have an edge to.
    #[inline(always)]
    fn partners(&self, node: usize) -> Axis<'_> {
        let [rows, columns] = self.axes();
        if rows.has(node) { columns } else { rows }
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
        let axis = Coreset::need(nodes, CORESET, rank).of::<f64>(rank);
        axis.and(axis).bytes()
    }

    /// The sum of the probabilities of all pairs, ordered ones if the model is directed. Above
    /// 4096 nodes a side, the part that is due to the clamp is estimated from that many.
    pub fn expected_edges(&self, ctx: &Context, ws: &mut Workspace) -> Result<f64, Error> {
        let ws = &mut ws.scope();
        let ([rows, columns], values) = (self.axes(), self.eigenvalues());
        let is_symmetric = self.kind() == Kind::Undirected;
        let down = &Coreset::new(rows, CORESET, ws)?;
        let across = match is_symmetric {
            true => down,
            false => &Coreset::new(columns, CORESET, ws)?,
        };
        let (mut plain, mut clamped) = (0.0, 0.0);
        for (a, share) in down.shares.iter().enumerate() {
            ctx.report(a as f64 / down.len() as f64)?;
            let (mut sums, end) = ([0.0; 2], if is_symmetric { a } else { across.len() });
            ctx.kernel().run(
                #[inline(always)]
                || {
                    for (b, share) in across.shares[..end].iter().enumerate() {
                        if down.nodes[a] != across.nodes[b] {
                            let value = unclamped(values, down.row(a), across.row(b));
                            sums = [sums[0] + share * value, sums[1] + share * clamp(value)];
                        }
                    }
                },
            );
            (plain, clamped) = (plain + share * sums[0], clamped + share * sums[1]);
        }
        let [height, width] = self.dimensions().map(|len| len as f64);
        if rows.len.max(columns.len) > CORESET && rows.len.min(columns.len) > 0 {
            let on_both = rows.nodes().filter(|&node| columns.has(node));
            let loops = on_both.map(|node| unclamped(values, rows.row(node), columns.row(node)));
            let all = unclamped(values, mean_row(rows, ws)?, mean_row(columns, ws)?);
            let ordered = all - loops.sum::<f64>() / height / width;
            let exact = if is_symmetric { ordered / 2.0 } else { ordered };
            clamped = correct_for_clamp(exact, plain, clamped);
        }
        let pairs = self.kind().pairs(self.nodes(), |_| true);
        Ok((clamped * height * width).min(pairs as f64))
    }
}

/// The probability between `row` and each node, or zero where that is not among `partners`.
#[inline(always)]
fn fill(model: &Model, row: &[f64], partners: Axis, out: &mut [f64]) {
    for (node, cell) in out.iter_mut().enumerate() {
        *cell = match partners.has(node) {
            true => model.between(row, partners.row(node)),
            false => 0.0,
        };
    }
}
