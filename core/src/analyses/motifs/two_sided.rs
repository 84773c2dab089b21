//! The motif densities of a directed or bipartite model, found as in `plug_in`.

use super::densities::{TwoSidedDensities as Densities, TwoSidedMotifs};
use super::plug_in::{CORESET, symmetric_product};
use crate::model::fitted::{Axis, clamp, unclamped};
use crate::model::summary::{Averages, Coreset, correct_for_clamp};
use crate::numeric::linalg::{add_multiple, dot};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Model, Workspace};
use core::array;
use libm::sqrt;

pub(super) fn need(nodes: usize, rank: usize) -> Need {
    let size = nodes.min(CORESET);
    let axis = Coreset::need(nodes, size, rank).and(Averages::need(rank));
    let matrices = Need::new().table::<f64>(3 * size, size);
    axis.and(axis).and(matrices).table::<f64>(rank, rank)
}

impl Model<'_> {
    /// The expected densities of a directed or bipartite network drawn on new nodes. They are
    /// exact up to 768 nodes a side. It needs [`Model::motif_densities_workspace`].
    pub fn two_sided_motifs(
        &self,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<TwoSidedMotifs, Error> {
        TwoSidedMotifs::check(self.kind())?;
        let ([rows, columns], ws) = (self.axes(), &mut ws.scope());
        if rows.len.min(columns.len) == 0 {
            return Ok(TwoSidedMotifs::new([0.0; 5], self.kind(), false));
        }
        let coresets = &[
            Coreset::new(rows, CORESET, ws)?,
            Coreset::new(columns, CORESET, ws)?,
        ];
        let clamped = on_coresets(self, coresets, clamp, &ctx.part(0.0, 0.4), ws)?;
        if rows.len.max(columns.len) <= CORESET {
            return Ok(TwoSidedMotifs::new(clamped, self.kind(), false));
        }
        let plain = on_coresets(self, coresets, |p| p, &ctx.part(0.4, 0.8), ws)?;
        let exact = closed_forms(self, &ctx.part(0.8, 1.0), ws)?;
        let corrected = array::from_fn(|k| correct_for_clamp(exact[k], plain[k], clamped[k]));
        Ok(TwoSidedMotifs::new(
            corrected,
            self.kind(),
            plain != clamped,
        ))
    }
}

fn closed_forms(model: &Model, ctx: &Context, ws: &mut Workspace) -> Result<Densities, Error> {
    let ([rows, columns], values, rank) = (model.axes(), model.eigenvalues(), model.rank());
    let of_rows = Averages::new(rows, &ctx.part(0.0, 0.5), ws)?;
    let of_columns = Averages::new(columns, &ctx.part(0.5, 1.0), ws)?;
    let two_star = |centres: Axis, leaves: &Averages| {
        let degrees = centres.nodes().map(|node| leaves.degree(centres.row(node)));
        degrees.map(|degree| degree * degree).sum::<f64>() / centres.len as f64
    };
    // Both remaining densities are tr((Λ M)²), for two matrices M.
    let trace = |matrix: &[f64]| {
        let term = |k, l| values[k] * values[l] * matrix[k * rank + l] * matrix[l * rank + k];
        (0..rank * rank)
            .map(|at| term(at / rank, at % rank))
            .sum::<f64>()
    };
    let (matrix, width) = (ws.take(rank * rank)?, rank.max(1));
    for (out, gram) in matrix.chunks_mut(width).zip(of_rows.gram.chunks(width)) {
        of_columns.apply(gram, out);
    }
    let four_cycle = trace(matrix);
    matrix.fill(0.0);
    if model.kind() == Kind::Directed {
        for node in 0..model.nodes() {
            for (sums, x) in matrix.chunks_mut(width).zip(model.row(node)) {
                add_multiple(sums, x / model.nodes() as f64, model.column(node));
            }
        }
    }
    Ok([
        of_columns.degree(of_rows.mean),
        two_star(rows, &of_columns),
        two_star(columns, &of_rows),
        four_cycle,
        trace(matrix),
    ])
}

/// The densities of the step function between two coresets, with `link` applied to its values.
fn on_coresets(
    model: &Model,
    [rows, columns]: &[Coreset; 2],
    link: impl Fn(f64) -> f64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Densities, Error> {
    let between = |a, b| link(unclamped(model.eigenvalues(), a, b));
    // Zeros pad the shorter side, and change no density.
    let size = rows.len().max(columns.len());
    let (matrix, rest) = ws
        .scope()
        .filled(3 * size * size, 0.0)?
        .split_at_mut(size * size);
    let (transpose, square) = rest.split_at_mut(size * size);
    for (a, b) in (0..rows.len()).flat_map(|a| (0..columns.len()).map(move |b| (a, b))) {
        let value = between(rows.row(a), columns.row(b)) * sqrt(rows.shares[a] * columns.shares[b]);
        (matrix[a * size + b], transpose[b * size + a]) = (value, value);
    }
    symmetric_product(matrix, transpose, square, size, ctx)?;
    // The first two moments of the degrees. A line sums to its degree times its share's root.
    let moments = |lines: &[f64], own: &Coreset, other: &Coreset| {
        (lines.chunks(size).zip(&*own.shares)).fold([0.0; 2], |[one, two], (line, &share)| {
            let sum: f64 = line
                .iter()
                .zip(&*other.shares)
                .map(|(x, &s)| x * sqrt(s))
                .sum();
            [one + sqrt(share) * sum, two + sum * sum]
        })
    };
    let mut mutual = 0.0;
    if model.kind() == Kind::Directed {
        let arc = |a, b: usize| between(rows.row(a), model.column(rows.nodes[b] as usize));
        for (a, b) in (0..rows.len()).flat_map(|a| (0..rows.len()).map(move |b| (a, b))) {
            mutual += rows.shares[a] * rows.shares[b] * arc(a, b) * arc(b, a);
        }
    }
    let [edge, row_star] = moments(matrix, rows, columns);
    let [_, column_star] = moments(transpose, columns, rows);
    Ok([edge, row_star, column_star, dot(square, square), mutual])
}
