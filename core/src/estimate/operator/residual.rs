//! A matrix less one component, scaled on both sides.

use super::{Block, Operator};
use crate::numeric::kernels::lanes::Vector;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};

/// S (A − θ θᵀ) S, for a diagonal S. Each array has the rows' and then the columns'.
#[derive(Clone, Copy)]
pub(crate) struct Residual<'a> {
    pub(crate) matrix: Block<'a>,
    /// θ.
    pub(crate) removed: [&'a [f32]; 2],
    /// The diagonal of S.
    pub(crate) scales: [&'a [f32]; 2],
}

impl Residual<'_> {
    /// The scratch of a product, beside that of the matrix.
    pub(crate) fn need(columns: usize, lanes: usize) -> Need {
        Need::new().table::<f32>(columns, lanes)
    }
}

impl Operator for Residual<'_> {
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
        let (ws, removed, scales) = (&mut ws.scope(), self.removed[1], self.scales[1]);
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
        let (removed, scales) = (self.removed[0], self.scales[0]);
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

/// B Bᵀ, from B and Bᵀ. It has each singular value once, where [[0, B], [Bᵀ, 0]] has it with both
/// signs, and one product with it does the work of two with that.
pub(crate) struct Gram<'a>(pub(crate) &'a Residual<'a>, pub(crate) &'a Residual<'a>);

impl Operator for Gram<'_> {
    const IS_GRAM: bool = true;

    fn size(&self) -> usize {
        self.0.size()
    }

    fn multiply<const WIDTH: usize, T: Send>(
        &self,
        source: &[Vector<WIDTH>],
        out: &mut [T],
        finish: impl Fn(usize, Vector<WIDTH>, &mut T) + Sync,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let ws = &mut ws.scope();
        let across = ws.take(self.1.size())?;
        (self.1).multiply(
            source,
            across,
            #[inline(always)]
            |_, sum, out| *out = sum,
            ctx,
            ws,
        )?;
        self.0.multiply(across, out, finish, ctx, ws)
    }
}
