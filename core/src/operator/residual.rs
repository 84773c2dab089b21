//! A matrix less one component, scaled on both sides.

use super::Operator;
use crate::kernels::lanes::{Lanes, Vector};
use crate::runtime::Need;
use crate::{Context, Error, Workspace};

/// S (A − θ θᵀ) S, for a diagonal S.
pub(crate) struct Residual<'a, A> {
    pub(crate) matrix: &'a A,
    /// θ.
    pub(crate) removed: &'a [f32],
    /// The diagonal of S.
    pub(crate) scales: &'a [f32],
}

impl Residual<'_, ()> {
    /// The scratch of a product, beside that of the matrix.
    pub(crate) fn need(size: usize) -> Need {
        Need::new().of::<Lanes>(size)
    }
}

impl<A: Operator> Operator for Residual<'_, A> {
    fn size(&self) -> usize {
        self.matrix.size()
    }

    fn multiply<const WIDTH: usize, T: Send>(
        &self,
        source: &[Vector<WIDTH>],
        out: &mut [T],
        finish: impl Fn(usize, Vector<WIDTH>, &mut T) + Sync,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, removed, scales) = (&mut ws.scope(), self.removed, self.scales);
        let scaled = ws.take::<Vector<WIDTH>>(source.len())?;
        let overlaps = ctx.update_and_total(
            scaled,
            #[inline(always)]
            |row, scaled| {
                *scaled = source[row] * scales[row];
                *scaled * removed[row]
            },
        )?;
        let overlaps = Vector::from_fn(|lane| overlaps[lane]);
        self.matrix.multiply(
            scaled,
            out,
            #[inline(always)]
            |row, sum, out| finish(row, (sum - overlaps * removed[row]) * scales[row], out),
            ctx,
            ws,
        )
    }
}
