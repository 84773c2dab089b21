//! Where the nodes of one side stand at the moment: each in a cell, and the cells along \[0, 1\].

use crate::estimate::operator::Exposures;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::legendre::{CURVE_TERMS, legendre};
use crate::numeric::linalg::Square;
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Workspace};

/// A cell's number is a byte.
pub(super) const MOST_POINTS: usize = 256;
/// A polynomial that keeps less than this share of its square beside those of lower degree is left
/// out: too few cells are filled to tell it from them.
const DEPENDENT: f64 = 0.1;

// One vector holds all polynomials.
const _: () = assert!(CURVE_TERMS == LANES);

pub(super) fn terms_at(u: f64) -> Lanes {
    let terms = legendre(u);
    Lanes::from_fn(|degree| terms[degree])
}

/// A matrix of zeros, with a row and a column for each polynomial.
pub(super) fn matrix<'w>(ctx: &Context, ws: &mut Workspace<'w>) -> Result<Square<'w>, Error> {
    Square::from_fn(CURVE_TERMS, ctx.kernel(), ws, |_, _| 0.0)
}

pub(super) fn matrices_need(count: usize) -> Need {
    Square::need(CURVE_TERMS, count)
}

/// The product of a vector and a matrix.
pub(super) fn times(vector: Lanes, matrix: &Square) -> Lanes {
    let mut sums = [0.0; LANES];
    for (row, &x) in vector.0.iter().enumerate() {
        (sums.iter_mut().zip(matrix.row(row))).for_each(|(sum, y)| *sum += f64::from(x) * y);
    }
    Lanes::from_fn(|lane| sums[lane])
}

/// Sets `out` to the sum of `weight` × a × bᵀ over these terms.
pub(super) fn set_products(
    out: &mut Square,
    terms: impl Iterator<Item = (f64, Lanes, [f64; LANES])>,
) {
    let mut sums = [[0.0; LANES]; LANES];
    for (weight, a, b) in terms {
        for (row, &x) in sums.iter_mut().zip(&a.0) {
            let x = weight * f64::from(x);
            row.iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
    }
    out.fill(|a, b| sums[a][b]);
}

room! {
    pub(super) struct Cells<'w>(nodes: usize, points: usize) {
        pub(super) of_node: [u8; nodes],
        /// The sum of the exposures in each.
        pub(super) masses: [f64; points],
        /// The polynomials at each.
        pub(super) terms: [Lanes; points],
    }
}

pub(super) struct Axis<'w> {
    pub(super) cells: Cells<'w>,
    /// Its rows combine the polynomials into ones that are orthonormal over the nodes.
    pub(super) whitener: Square<'w>,
    /// For each polynomial, the mean over pairs of its square times the variance of a link.
    pub(super) noise: Lanes,
}

impl Axis<'_> {
    /// Moves each cell to the middle of its nodes' ranks. Positions are uniform by definition, and
    /// without this the rounds would take very long to make them so.
    pub(super) fn spread(
        &mut self,
        exposures: Exposures,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (
            Cells {
                of_node,
                masses,
                terms,
            },
            mut counts,
        ) = (&mut self.cells, [0u32; MOST_POINTS]);
        masses.fill(0.0);
        for (node, &cell) in of_node.iter().enumerate() {
            counts[usize::from(cell)] += 1;
            masses[usize::from(cell)] += f64::from(exposures.at(node));
        }
        let mut below = 0.0;
        for (terms, count) in terms.iter_mut().zip(counts.map(f64::from)) {
            *terms = terms_at((below + count / 2.0) / of_node.len() as f64);
            below += count;
        }
        let (total, mut gram) = (masses.iter().sum::<f64>(), matrix(ctx, &mut ws.scope())?);
        let cells = masses.iter().zip(&**terms);
        set_products(
            &mut gram,
            cells.map(|(mass, &x)| (mass / total, x, x.0.map(f64::from))),
        );
        gram.cholesky(|_| 1.0, DEPENDENT);
        self.whitener.set_whitener(&gram);
        Ok(())
    }
}
