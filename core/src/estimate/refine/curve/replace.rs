//! From the chain's averages to new factors: the nodes' posterior means on the curve.

use super::axis::{matrices_need, matrix};
use super::chain::Means;
use super::data::Data;
use super::regression::Noise;
use crate::estimate::operator::facing;
use crate::estimate::refine::factors::{Factors, singular_vectors};
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::legendre::CURVE_TERMS;
use crate::numeric::linalg::{Panels, Square, dot};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use libm::sqrt;

/// The graphon's coefficients as a sum of `rank` products.
pub(super) struct Components<'w> {
    pub(super) rank: usize,
    /// Zero past the rank.
    values: [f64; CURVE_TERMS],
    /// The coefficients of each side's components, one a row.
    vectors: [Square<'w>; 2],
}

impl<'w> Components<'w> {
    /// What it keeps, and the scratch of any method.
    pub(super) fn need(nodes: usize, threads: usize) -> (Need, Need) {
        let projecting = Panels::scratch_need(nodes, 1, threads).and(matrices_need(1));
        (
            matrices_need(2),
            projecting.or(Factors::scratch_need(nodes, LANES, threads)),
        )
    }

    /// At most the `most` largest of those that stand above the noise. A square of K × K
    /// coefficients of pure noise has singular values of up to 2 √K standard errors. If the
    /// links tell a share ρ of a component, those errors are 1 / ρ times as large, but only about ρ K
    /// of the degrees are in play.
    #[inline(never)]
    pub(super) fn new(
        graphon: &Square,
        noise: Noise,
        means: &[Means],
        most: usize,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let [mut left, mut right] = [matrix(ctx, ws)?, matrix(ctx, ws)?];
        let (ws, mut values) = (&mut ws.scope(), [0.0; CURVE_TERMS]);
        let mut copy = matrix(ctx, ws)?;
        copy.add_multiple(1.0, graphon);
        if means.len() == 1 {
            values.copy_from_slice(copy.eigen(ws)?);
            left.add_multiple(1.0, &copy);
            right.add_multiple(1.0, &copy);
        } else {
            let (mut across, mut spare) = (matrix(ctx, ws)?, matrix(ctx, ws)?);
            singular_vectors([&mut copy, &mut across, &mut spare], &mut values, ws)?;
            left.add_multiple(1.0, &copy);
            right.add_multiple(1.0, &across);
        }
        let edge = |k: usize| 4.0 * CURVE_TERMS as f64 * noise.along(left.row(k), right.row(k));
        let known = |k: usize| means[0].known(left.row(k)) * facing(means, 0).known(right.row(k));
        let clear =
            (0..CURVE_TERMS).take_while(|&k| values[k] * values[k] * sqrt(known(k)) > edge(k));
        let rank = clear.count().min(most);
        values[rank..].fill(0.0);
        Ok(Self {
            rank,
            values,
            vectors: [left, right],
        })
    }

    /// The mean of the graphon that they add up to.
    pub(super) fn density(&self) -> f64 {
        let term = |k: usize| self.values[k] * self.vectors[0][(k, 0)] * self.vectors[1][(k, 0)];
        (0..self.rank).map(term).sum()
    }

    /// For each component of the curve, and each of the first sixteen of `factors`, the sum over
    /// the nodes of `side` of their product.
    fn overlaps(
        &self,
        side: usize,
        factors: &Factors,
        means: &Means,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<[Lanes; CURVE_TERMS], Error> {
        let totals = factors.sides[side].overlaps(1, means.terms, ctx, &mut ws.scope())?;
        let overlap = |own: usize, k: usize| dot(self.vectors[side].row(own), &totals[k]);
        Ok(core::array::from_fn(|own| {
            Lanes::from_fn(|k| overlap(own, k))
        }))
    }

    /// The curve's matrix between the unit vectors of each of the rows' components.
    pub(super) fn along_rows(
        &self,
        data: &Data,
        means: &[Means],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Lanes, Error> {
        let mut overlaps = |side: usize| self.overlaps(side, data.rows, &means[side], ctx, ws);
        let (left, right) = (overlaps(0)?, overlaps(data.partner(0))?);
        let terms = (0..self.rank).map(|own| left[own] * right[own] * self.values[own] as f32);
        Ok(terms.fold(Lanes::ZERO, |sum, term| sum + term))
    }

    /// Makes `factors` the diagonal form of the curve's matrix.
    pub(super) fn replace(
        &self,
        factors: &mut Factors,
        means: &[Means],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        factors.truncate(0);
        (factors.weights[0], factors.width) = (Lanes::from_fn(|k| self.values[k]), self.rank);
        for ((rows, means), vectors) in factors.sides.iter_mut().zip(means).zip(&self.vectors) {
            rows.panel_mut(0).copy_from_slice(means.terms);
            let weight = |k: usize, degree: usize| f64::from(k < self.rank) * vectors[(k, degree)];
            rows.combine(0..1, CURVE_TERMS, weight, ctx, ws)?;
        }
        factors.diagonalise(self.rank, ctx, ws)
    }

    /// Sets `out` to the coefficients of the curve of `side` in the components of the replaced
    /// `factors`, by Nyström's formula: gₖ(u) = Σⱼ f(u, j) xⱼₖ / λₖ.
    pub(super) fn express(
        &self,
        side: usize,
        factors: &Factors,
        means: &[Means],
        out: &mut Square,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let partner = means.len() - 1 - side;
        let overlaps = self.overlaps(partner, factors, &means[partner], ctx, ws)?;
        out.fill(|degree, k| {
            let term = |own: usize| {
                self.vectors[side][(own, degree)] * self.values[own] * f64::from(overlaps[own].0[k])
            };
            match k < factors.width {
                true => (0..self.rank).map(term).sum::<f64>() / f64::from(factors.weights[0].0[k]),
                false => 0.0,
            }
        });
        Ok(())
    }
}
