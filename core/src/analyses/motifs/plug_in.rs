//! A model's motif densities: closed forms in its low rank, corrected for the clamp to \[0, 1\].

use super::densities::{Densities, Motifs};
use crate::model::fitted::{clamp, unclamped};
use crate::model::summary::{Averages, Coreset, correct_for_clamp};
use crate::numeric::linalg::{add_multiple, dot};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Model, Workspace};
use core::array;

/// The most nodes on which the clamp's effect is found; the work grows with its cube.
pub(super) const CORESET: usize = 768;
/// Rows of a product that share each pass over the other factor.
const BLOCK: usize = 8;

pub(super) fn need(nodes: usize, rank: usize) -> Need {
    let size = nodes.min(CORESET);
    (Coreset::need(nodes, size, rank).and(Averages::need(rank))).table::<f64>(3 * size, size)
}

impl Model<'_> {
    /// The expected motif densities of a graph drawn on new nodes, of any number. They are exact
    /// up to 768 nodes, and wherever no probability is clamped. The model must be undirected.
    pub fn motif_densities(&self, ctx: &Context, ws: &mut Workspace) -> Result<Motifs, Error> {
        Motifs::check(self.kind())?;
        if self.nodes() == 0 {
            return Ok(Motifs::default());
        }
        let mut ws = ws.scope();
        let coreset = Coreset::new(self, CORESET, &mut ws)?;
        let value = |a, b| unclamped(self.eigenvalues(), coreset.row(a), coreset.row(b));
        let mut pairs = (0..coreset.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let exact = closed_forms(self, &Averages::new(self, &ctx.part(0.0, 0.2), &mut ws)?);
        if pairs.all(|(a, b)| (0.0..=1.0).contains(&value(a, b)))
            && exact.iter().all(|x| x.is_finite())
        {
            return Ok(Motifs::new(exact, false));
        }
        let clamped = on_coreset(
            coreset.shares,
            |a, b| clamp(value(a, b)),
            &ctx.part(0.2, 0.6),
            &mut ws,
        )?;
        if coreset.len() == self.nodes() {
            return Ok(Motifs::new(clamped, false));
        }
        let plain = on_coreset(coreset.shares, value, &ctx.part(0.6, 1.0), &mut ws)?;
        let corrected = array::from_fn(|k| correct_for_clamp(exact[k], plain[k], clamped[k]));
        Ok(Motifs::new(corrected, true))
    }
}

fn closed_forms(model: &Model, averages: &Averages) -> Densities {
    let degrees = (0..model.nodes()).map(|node| averages.degree(model.row(node)));
    densities(
        degrees.map(|degree| (degree, 1.0 / model.nodes() as f64)),
        averages.cycles(),
    )
}

/// Puts the moments of degrees, each given with its share of the nodes, before the cycles.
fn densities(degrees: impl Iterator<Item = (f64, f64)>, cycles: [f64; 3]) -> Densities {
    let stars = degrees.fold([0.0; 3], |[one, two, three], (d, share)| {
        [
            one + share * d,
            two + share * d * d,
            three + share * d * d * d,
        ]
    });
    [
        stars[0], stars[1], stars[2], cycles[0], cycles[1], cycles[2],
    ]
}

/// The densities of the step function that has these shares as its steps' widths.
fn on_coreset(
    shares: &[f64],
    value: impl Fn(usize, usize) -> f64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Densities, Error> {
    let (size, cells) = (shares.len(), shares.len() * shares.len());
    let (matrix, powers) = ws.scope().take::<f64>(3 * cells)?.split_at_mut(cells);
    let (square, cube) = powers.split_at_mut(cells);
    for (at, cell) in matrix.iter_mut().enumerate() {
        *cell = value(at / size, at % size) * libm::sqrt(shares[at / size] * shares[at % size]);
    }
    symmetric_product(matrix, matrix, square, size, &ctx.part(0.0, 0.5))?;
    symmetric_product(matrix, square, cube, size, &ctx.part(0.5, 1.0))?;
    let degree = |a| (0..size).map(|b| shares[b] * value(a, b)).sum();
    let cycles = [dot(matrix, square), dot(square, square), dot(square, cube)];
    Ok(densities((0..size).map(|a| (degree(a), shares[a])), cycles))
}

/// Multiplies two matrices whose product is known to be symmetric.
pub(super) fn symmetric_product(
    left: &[f64],
    right: &[f64],
    out: &mut [f64],
    size: usize,
    ctx: &Context,
) -> Result<(), Error> {
    let kernel = ctx.kernel();
    ctx.for_each(out.chunks_mut(BLOCK * size).enumerate(), |(block, rows)| {
        rows.fill(0.0);
        let (first, end) = (block * BLOCK, size.min((block + 1) * BLOCK));
        kernel.run(
            #[inline(always)]
            || {
                for (inner, source) in right.chunks(size).enumerate() {
                    for (at, row) in (first..).zip(rows.chunks_mut(size)) {
                        let factor = left[at * size + inner];
                        add_multiple(&mut row[..end], factor, source);
                    }
                }
            },
        );
    })?;
    crate::model::fitted::mirror_lower(out, size);
    Ok(())
}
