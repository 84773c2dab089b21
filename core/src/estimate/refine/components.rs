//! From diagonal factors to the eigenvalues and components of a model.

use super::curve::SideCurve;
use super::round::Fitted;
use crate::estimate::operator::Counts;
use crate::estimate::{Curve, Estimate};
use crate::numeric::kernels::lanes::LANES;
use crate::numeric::legendre::CURVE_TERMS;
use crate::numeric::linalg::entry;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Workspace};
use libm::sqrt;

/// The components for each eigenvalue or singular value. Across two sides, σ u vᵀ is a pair with
/// the eigenvalues ±σ, which cancel within a side.
pub(super) fn per_value(kind: Kind) -> usize {
    1 + usize::from(matches!(kind, Kind::Bipartite(_)))
}

pub(super) fn need(graph_nodes: usize, rank: usize) -> Need {
    Estimate::need(graph_nodes, rank)
        .table::<f64>(2, rank + 1)
        .and(Curve::need(graph_nodes, 2, rank.min(2 * CURVE_TERMS)))
}

pub(super) fn estimate<'w>(
    Fitted {
        factors, spectrum, ..
    }: &Fitted,
    counts: &Counts,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Estimate<'w>, Error> {
    let first = &counts.observations[0];
    let (nodes, copies) = (first.nodes() as f64, per_value(first.kind));
    let rank = factors.width * copies;
    let Estimate {
        eigenvalues,
        components,
        ..
    } = Estimate::take(first.graph.nodes(), rank, ws)?;
    for (k, value) in eigenvalues.iter_mut().enumerate() {
        let sign = [1.0, -1.0][k % copies];
        *value = sign * f64::from(entry(factors.weights, k / copies)) / nodes;
    }

    let (length, root) = (
        Context::task_length(first.graph.nodes()),
        sqrt(nodes / copies as f64),
    );
    let (kernel, tasks) = (
        ctx.kernel(),
        components.chunks_mut(length * rank.max(1)).enumerate(),
    );
    ctx.for_each(tasks, |(task, rows)| {
        kernel.run(
            #[inline(always)]
            || {
                for (node, row) in (task * length..).zip(rows.chunks_mut(rank)) {
                    let (side, place) = counts.locate(node);
                    for (out, panel) in row
                        .chunks_mut(LANES * copies)
                        .zip(factors.sides[side].panels())
                    {
                        let values = panel[place].0.iter().map(|&x| f64::from(x) * root);
                        if copies == 1 {
                            out.iter_mut().zip(values).for_each(|(out, x)| *out = x);
                        } else {
                            let pairs = out.as_chunks_mut().0.iter_mut();
                            pairs
                                .zip(values)
                                .for_each(|(out, x)| *out = [x, [x, -x][side]]);
                        }
                    }
                }
            },
        )
    })?;

    let (values, edges) = ws.take(2 * spectrum.len())?.split_at_mut(spectrum.len());
    for ((value, edge), &pair) in values.iter_mut().zip(&mut *edges).zip(&**spectrum) {
        [*value, *edge] = pair;
    }
    Ok(Estimate {
        eigenvalues,
        components,
        spectrum: values,
        noise_edge: edges,
        curve: None,
    })
}

/// The `curves` of the sides, in the `rank` components and on the axes of the [`estimate`].
pub(super) fn curve<'w>(
    curves: &[SideCurve],
    rank: usize,
    counts: &Counts,
    ws: &mut Workspace<'w>,
) -> Result<Curve<'w>, Error> {
    let first = &counts.observations[0];
    let (copies, curve) = (
        per_value(first.kind),
        Curve::take(first.graph.nodes(), curves.len(), rank, ws)?,
    );
    for (node, (position, error)) in curve
        .positions
        .iter_mut()
        .zip(&mut *curve.errors)
        .enumerate()
    {
        let (side, place) = counts.locate(node);
        [*position, *error] = curves[side].places[place].map(f64::from);
    }
    let first_side = match first.kind {
        Kind::Bipartite(sides) => usize::from(sides[counts.rows.node(0)]),
        _ => 0,
    };
    let root = sqrt(first.nodes() as f64 / copies as f64);
    for (at, x) in curve.coefficients.iter_mut().enumerate() {
        let (side, degree, k) = (
            (at / rank / CURVE_TERMS) ^ first_side,
            at / rank % CURVE_TERMS,
            at % rank,
        );
        let sign = [1.0, -1.0][side * (k % copies)];
        *x = sign * root * f64::from(curves[side].coefficients[degree].0[k / copies]);
    }
    Ok(curve)
}
