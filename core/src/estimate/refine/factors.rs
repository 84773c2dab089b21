//! A matrix of low rank, in factors that can be added and diagonalised.

use crate::estimate::operator::{Counts, Sides, facing};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::{Panels, Square, dot, entry};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use core::{mem, ops::Range};
use libm::sqrt;

/// A column that keeps less than this share of its square length beside the others is rounding.
const DEPENDENT: f64 = 1e-6;
/// Columns that keep this share come out orthogonal to single precision in one go.
const INDEPENDENT: f64 = 0.1;
/// An eigenvalue below this share of the largest is rounding…
const VANISHED: f64 = 1e-10;
/// …and so is a singular value below this share, since it comes from its square.
const VANISHED_SINGULAR: f64 = 1e-7;
const MATRICES: usize = 5;

/// X diag(`weights`) Yᵀ, for the positions X of the first side and Y of the last.
pub(super) struct Factors<'w> {
    pub(super) sides: Sides<Panels<'w>>,
    /// Zero past the `width`.
    pub(super) weights: &'w mut [Lanes],
    pub(super) width: usize,
}

impl<'w> Factors<'w> {
    pub(super) fn panels(rank: usize) -> usize {
        rank.div_ceil(LANES)
    }

    /// For each side of `reserved`.
    pub(super) fn need(nodes: usize, panels: usize) -> Need {
        Panels::need(nodes, panels).of::<Lanes>(panels)
    }

    /// The scratch of `diagonalise`.
    pub(super) fn scratch_need(nodes: usize, width: usize, threads: usize) -> Need {
        Square::need(width, MATRICES).and(Panels::scratch_need(nodes, Self::panels(width), threads))
    }

    /// Zero, in the shape of `counts` and with room for so many panels.
    pub(super) fn reserved(
        counts: &Counts,
        panels: usize,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let sides = counts
            .sides()
            .map(|side| Panels::reserved(side.rows.len, panels, ws));
        Ok(Self {
            sides: sides.collect::<Result<_, _>>()?,
            weights: ws.filled(panels, Lanes::ZERO)?,
            width: 0,
        })
    }

    /// Turns a reserved zero into the matrix of ones.
    pub(super) fn set_ones(&mut self, ctx: &Context) -> Result<(), Error> {
        let first = Lanes::from_fn(|lane| f64::from(lane == 0));
        (self.weights[0], self.width) = (first, 1);
        self.sides.iter_mut().try_for_each(|side| {
            side.resize(1);
            ctx.update(side.panel_mut(0), |_, row| *row = first)
        })
    }

    /// The panels in use.
    pub(super) fn len(&self) -> usize {
        self.sides[0].len()
    }

    #[inline(always)]
    pub(super) fn at(&self, row: usize, column: usize) -> f32 {
        self.sides[0].dot(row, facing(&self.sides, 0), column, self.weights)
    }

    /// Keeps at most so many columns.
    pub(super) fn truncate(&mut self, most: usize) {
        (most..self.width).for_each(|k| self.weights[k / LANES].0[k % LANES] = 0.0);
        self.width = self.width.min(most);
        let panels = Self::panels(self.width).max(1);
        self.sides.iter_mut().for_each(|side| side.truncate(panels));
    }

    /// Multiplies the part that these panels hold.
    pub(super) fn scale(&mut self, panels: Range<usize>, factor: f64) {
        (self.weights[panels].iter_mut()).for_each(|weights| *weights = *weights * factor as f32);
    }

    /// Adds `factor` times `other`, in panels of its own. Returns those.
    pub(super) fn add(
        &mut self,
        other: &Factors,
        factor: f64,
        ctx: &Context,
    ) -> Result<Range<usize>, Error> {
        self.add_sides(other, [0, other.sides.len() - 1], factor, ctx)
    }

    pub(super) fn add_transposed(
        &mut self,
        other: &Factors,
        factor: f64,
        ctx: &Context,
    ) -> Result<Range<usize>, Error> {
        self.add_sides(other, [other.sides.len() - 1, 0], factor, ctx)
    }

    fn add_sides(
        &mut self,
        other: &Factors,
        order: [usize; 2],
        factor: f64,
        ctx: &Context,
    ) -> Result<Range<usize>, Error> {
        let added = self.len()..self.len() + other.len();
        for (side, from) in self.sides.iter_mut().zip(order) {
            side.resize(added.end);
            for (panel, source) in added.clone().zip(other.sides[from].panels()) {
                ctx.update(side.panel_mut(panel), |node, row| *row = source[node])?;
            }
        }
        self.weights[added.clone()].copy_from_slice(&other.weights[..other.len()]);
        self.width = added.start * LANES + other.width;
        self.scale(added.clone(), factor);
        Ok(added)
    }

    /// Turns the positions into unit eigenvectors, or singular vectors, and the weights into their
    /// values. Keeps the `most` largest.
    pub(super) fn diagonalise(
        &mut self,
        most: usize,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, width, is_symmetric) = (&mut ws.scope(), self.width, self.sides.len() == 1);
        let mut diagonal = || {
            let cell = |a, b| f64::from(a == b) * f64::from(entry(self.weights, a));
            Square::from_fn(width, ctx.kernel(), ws, cell)
        };
        let [mut form, mut factor, mut product] = [diagonal()?, diagonal()?, diagonal()?];
        let (mut whiteners, squares) = ([diagonal()?, diagonal()?], ws.take::<f64>(width)?);
        // With X = Q R, the matrix X F Xᵀ is Q (R F Rᵀ) Qᵀ.
        for (positions, whitener) in self.sides.iter_mut().zip(&mut whiteners) {
            for is_last in [false, true] {
                for (panel, vectors) in positions.panels().iter().enumerate() {
                    positions.fill_symmetric(&mut factor, panel, vectors, ctx, ws)?;
                }
                (0..width).for_each(|k| squares[k] = factor[(k, k)]);
                let least = factor.cholesky(|k| squares[k], DEPENDENT);
                whitener.set_whitener(&factor);
                product.set_product(&factor, &form);
                if is_symmetric {
                    form.set_transposed(&product);
                    product.set_product(&factor, &form);
                }
                mem::swap(&mut form, &mut product);
                if is_last || least >= INDEPENDENT {
                    break;
                }
                positions.combine(0..positions.len(), width, rows_of(whitener), ctx, ws)?;
            }
            product.set_transposed(&form);
            mem::swap(&mut form, &mut product);
        }
        // The rows of `form` and `factor` become the vectors of each side.
        let (values, vanished) = match is_symmetric {
            true => (form.eigen(ws)?, VANISHED),
            false => {
                singular_vectors([&mut form, &mut factor, &mut product], squares, ws)?;
                (&*squares, VANISHED_SINGULAR)
            }
        };
        let real = values
            .iter()
            .take_while(|value| value.abs() > vanished * values[0].abs());
        self.width = real.count().min(most);
        let panels = Self::panels(self.width).max(1);
        for ((positions, whitener), vectors) in
            self.sides.iter_mut().zip(&whiteners).zip([&form, &factor])
        {
            product.set_product(vectors, whitener);
            positions.combine(0..panels, width.max(1), rows_of(&product), ctx, ws)?;
            positions.truncate(panels);
        }
        self.weights.fill(Lanes::ZERO);
        for (k, &value) in values[..self.width].iter().enumerate() {
            self.weights[k / LANES].0[k % LANES] = value as f32;
        }
        Ok(())
    }
}

/// Replaces `left` by its left singular vectors, one a row, and fills `right` and `values`.
pub(super) fn singular_vectors<'s>(
    [left, right, spare]: [&mut Square<'s>; 3],
    values: &mut [f64],
    ws: &mut Workspace,
) -> Result<(), Error> {
    right.set_transposed(left);
    spare.set_product(left, right);
    spare.eigen(ws)?;
    right.set_product(spare, left);
    mem::swap(left, spare);
    for (k, value) in values.iter_mut().enumerate() {
        *value = sqrt(dot(right.row(k), right.row(k)));
        (0..right.size()).for_each(|at| right[(k, at)] /= value.max(f32::MIN_POSITIVE.into()));
    }
    Ok(())
}

/// The rows of `matrix`, and zeros after them.
fn rows_of<'a>(matrix: &'a Square) -> impl Fn(usize, usize) -> f64 + 'a {
    |new, old| {
        if new < matrix.size() {
            matrix[(new, old)]
        } else {
            0.0
        }
    }
}
