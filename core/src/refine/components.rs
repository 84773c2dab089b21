//! From positions and signs to eigenvalues and orthonormal components.

use crate::kernels::lanes::LANES;
use crate::linalg::{Panels, Row, Square, entry};
use crate::model::Estimate;
use crate::runtime::Need;
use crate::{Context, Error, Workspace};
use libm::sqrt;

/// A column that keeps less than this share of its square length beside the others is rounding.
const DEPENDENT: f64 = 1e-6;
/// Columns that keep this share come out orthogonal to single precision in one go.
const INDEPENDENT: f64 = 0.1;
/// An eigenvalue below this share of the largest is rounding.
const VANISHED: f64 = 1e-10;
const MATRICES: usize = 4;

pub(super) fn need(nodes: usize, rank: usize, threads: usize) -> Need {
    Square::need(rank, MATRICES).and(Panels::scratch_need(nodes, rank.div_ceil(LANES), threads))
}

/// The eigenpairs of `factor` X diag(`signs`) Xᵀ, for the first `width` columns X of `positions`.
pub(super) fn diagonalise<'w>(
    positions: &mut Panels,
    width: usize,
    signs: &Row,
    factor: f64,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    let (nodes, eigenvalues) = (positions.rows(), ws.take::<f64>(width)?);
    let rank = orthonormalise(positions, signs, eigenvalues, ctx, &mut ws.scope())?;
    eigenvalues
        .iter_mut()
        .for_each(|value| *value *= factor / nodes as f64);

    let components = ws.take::<f64>(nodes.saturating_mul(rank))?;
    let (kernel, length, root) = (
        ctx.kernel(),
        Context::task_length(nodes),
        sqrt(nodes as f64),
    );
    let tasks = components.chunks_mut(length * rank.max(1)).enumerate();
    ctx.for_each(tasks, |(task, rows)| {
        kernel.run(
            #[inline(always)]
            || {
                for (node, row) in (task * length..).zip(rows.chunks_mut(rank)) {
                    for (out, panel) in row.chunks_mut(LANES).zip(positions.panels()) {
                        (out.iter_mut().zip(&panel[node].0))
                            .for_each(|(out, &x)| *out = f64::from(x) * root);
                    }
                }
            },
        )
    })?;
    Ok(Estimate {
        eigenvalues: &mut eigenvalues[..rank],
        components,
        ..Estimate::default()
    })
}

/// Turns the positions into unit eigenvectors, fills their `values`, and returns their number.
fn orthonormalise(
    positions: &mut Panels,
    signs: &Row,
    values: &mut [f64],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<usize, Error> {
    let (width, panels) = (values.len(), positions.len());
    let mut diagonal = || {
        let cell = |a, b| f64::from(a == b) * f64::from(entry(signs, a));
        Square::from_fn(width, ctx.kernel(), ws, cell)
    };
    let [mut form, mut factor, mut whitener, mut product] =
        [diagonal()?, diagonal()?, diagonal()?, diagonal()?];
    // With X = Q R, the matrix X F Xᵀ is Q (R F Rᵀ) Qᵀ.
    for is_last in [false, true] {
        for panel in 0..panels {
            positions.fill_symmetric(&mut factor, panel, positions.panels()[panel], ctx, ws)?;
        }
        (0..width).for_each(|k| values[k] = factor[(k, k)]);
        let least = factor.cholesky(|k| values[k], DEPENDENT);
        whitener.set_whitener(&factor);
        product.set_product(&factor, &form);
        form.set_transposed(&product);
        product.set_product(&factor, &form);
        form.set_transposed(&product);
        if is_last || least >= INDEPENDENT {
            break;
        }
        positions.combine(0..panels, width, weights(&whitener), ctx, ws)?;
    }
    values.copy_from_slice(form.eigen(ws)?);
    product.set_product(&form, &whitener);
    positions.combine(0..panels, width, weights(&product), ctx, ws)?;
    Ok(values.partition_point(|value| value.abs() > VANISHED * values[0].abs()))
}

/// The rows of `matrix`, and zeros after them.
fn weights<'a>(matrix: &'a Square) -> impl Fn(usize, usize) -> f64 + 'a {
    |new, old| {
        if new < matrix.size() {
            matrix[(new, old)]
        } else {
            0.0
        }
    }
}
