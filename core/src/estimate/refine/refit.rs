//! Where nodes have settled on their atoms, fits the probabilities between the atoms by least
//! squares. The shrunk eigenvalues take the noise to be even, which leaves blocks of unlike
//! densities a bias of many standard errors. Settled positions hold no noise to be overfitted.

use super::factors::Factors;
use crate::estimate::operator::{Block, Counts, Operator, Sides, facing};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::linalg::{Panels, Square, entry};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use libm::sqrt;

/// A column's square length is its eigenvalue, which passes the root of the first column's if it
/// clears the noise. One that keeps less than this share of that, beside the others, is left alone.
const FAINT: f64 = 0.1;
const MATRICES: usize = 7;

/// Beside a product with so many lanes.
pub(super) fn need(nodes: usize, rank: usize, threads: usize) -> Need {
    let scratch = Panels::scratch_need(nodes, Factors::panels(rank), threads);
    Square::need(rank, MATRICES).of::<Lanes>(nodes).and(scratch)
}

/// Moves `model` by the `share` of the way to the closest matrix with its columns. Every pair must
/// have been observed.
///
/// With the model X J Yᵀ and the mean adjacency A, that is X (J + E) Yᵀ for
/// E = (XᵀX)⁻¹ Xᵀ (A − X J Yᵀ) Y (YᵀY)⁻¹. E is small, so each side takes half of it.
#[inline(never)]
pub(super) fn refit(
    model: &mut Factors,
    counts: &Counts,
    share: f64,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (ws, width) = (&mut ws.scope(), model.width);
    let sign = |k: usize| f64::from(entry(model.weights, k));
    let mut square = || Square::from_fn(width, ctx.kernel(), ws, |_, _| 0.0);
    let [mut error, mut product, mut spare] = [square()?, square()?, square()?];
    let (mut grams, mut inverses) = (Sides::new(), Sides::new());
    for _ in &model.sides {
        grams.extend([square()?]);
        inverses.extend([square()?]);
    }
    for ((positions, gram), inverse) in model.sides.iter().zip(&mut grams).zip(&mut inverses) {
        for (panel, vectors) in positions.panels().iter().enumerate() {
            positions.fill_symmetric(gram, panel, vectors, ctx, ws)?;
        }
        spare.set_transposed(gram);
        spare.cholesky(|_| sqrt(gram[(0, 0)]), FAINT);
        product.set_whitener(&spare);
        spare.set_transposed(&product);
        inverse.set_product(&spare, &product);
    }

    for (a, b) in cells(width) {
        spare[(a, b)] = sign(a) * facing(&grams, 0)[(a, b)];
    }
    error.set_product(&grams[0], &spare);
    for panel in 0..model.len() {
        let ws = &mut ws.scope();
        let image = ws.take(counts.rows.len)?;
        match width - panel * LANES <= LANES / 2 {
            true => multiply::<{ LANES / 2 }>(model, counts, panel, image, ctx, ws)?,
            false => multiply::<LANES>(model, counts, panel, image, ctx, ws)?,
        }
        let overlaps = model.sides[0].overlaps(model.len(), image, ctx, ws)?;
        for b in panel * LANES..width.min((panel + 1) * LANES) {
            (0..width).for_each(|a| error[(a, b)] = overlaps[a][b % LANES] - error[(a, b)]);
        }
    }
    product.set_product(&inverses[0], &error);
    error.set_product(&product, facing(&inverses, 0));

    for (side, positions) in model.sides.iter_mut().enumerate() {
        let weight = |new: usize, old: usize| match new < width {
            true => {
                let error = error[[(old, new), (new, old)][side]];
                f64::from(new == old) + share / 2.0 * error * sign(new)
            }
            false => 0.0,
        };
        positions.combine(0..positions.len(), width, weight, ctx, ws)?;
    }
    Ok(())
}

fn cells(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(move |a| (0..size).map(move |b| (a, b)))
}

/// Sets `image` to a panel of Y times the mean adjacency, whose diagonal the model fills.
fn multiply<const WIDTH: usize>(
    model: &Factors,
    counts: &Counts,
    panel: usize,
    image: &mut [Lanes],
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let (ws, columns) = (&mut ws.scope(), &*facing(&model.sides, 0).panels()[panel]);
    let (source, per_trial) = (
        ws.take::<Vector<WIDTH>>(columns.len())?,
        1.0 / counts.most_trials(),
    );
    ctx.update(source, |node, x| *x = columns[node].resize())?;
    let has_diagonal = counts.has_diagonal();
    Block::from(*counts).multiply(
        source,
        image,
        #[inline(always)]
        |node, sum, out| {
            *out = sum.resize() * per_trial;
            if has_diagonal {
                *out += columns[node] * model.at(node, node);
            }
        },
        ctx,
        ws,
    )
}
