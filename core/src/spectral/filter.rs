//! Chebyshev polynomials of an operator: of all that stay within ±1 on an interval, they grow
//! fastest outside it.

use crate::kernels::lanes::{LANES, Lanes, Vector};
use crate::operator::Operator;
use crate::runtime::Need;
use crate::{Context, Error, Workspace};
use core::mem;
use libm::{acosh, ceil, cosh};

/// What to ask of the filter: that the eigenvalue `value` gain the factor `growth` on all those
/// within ±`cut`.
#[derive(Clone, Copy)]
pub(crate) struct Filter {
    pub(crate) cut: f64,
    pub(crate) value: f64,
    pub(crate) growth: f64,
}

impl Filter {
    /// The least degree that does it.
    pub(crate) fn degree(&self) -> usize {
        ceil(acosh(self.growth.max(1.0)) / acosh(self.value / self.cut)) as usize
    }

    /// What is left to do after a polynomial of this degree.
    pub(super) fn after(self, degree: usize) -> Self {
        let growth = self.growth / cosh(degree as f64 * acosh(self.value / self.cut));
        Self { growth, ..self }
    }
}

/// T(operator / `cut`), on the first `lanes` columns of a panel. The others become zero.
pub(super) struct Polynomial {
    pub(super) cut: f64,
    pub(super) degree: usize,
    pub(super) lanes: usize,
}

impl Polynomial {
    /// The scratch of `apply`, beside that of the operator.
    pub(super) fn need(size: usize) -> Need {
        Need::new().of::<Lanes>(size).of::<f32>(0)
    }

    /// The operator itself.
    pub(super) fn identity(lanes: usize) -> Self {
        Self {
            cut: 1.0,
            degree: 1,
            lanes,
        }
    }

    pub(super) fn apply(
        &self,
        operator: &impl Operator,
        panel: &mut [Lanes],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let ws = &mut ws.scope();
        // Passes over a large operator wait on memory, so half the width is much quicker.
        if self.lanes <= LANES / 2 {
            let narrow = ws.take::<Vector<{ LANES / 2 }>>(panel.len())?;
            ctx.update(narrow, |row, x| *x = panel[row].resize())?;
            self.recur(operator, narrow, ctx, ws)?;
            ctx.update(panel, |row, x| *x = narrow[row].resize())
        } else {
            self.recur(operator, panel, ctx, ws)
        }
    }

    /// T₀ = 1, T₁ = x, and Tₖ₊₁ = 2x Tₖ − Tₖ₋₁. A Gram matrix gives x², and T₂ₖ(x) = Tₖ(2x² − 1).
    fn recur<const WIDTH: usize, A: Operator>(
        &self,
        operator: &A,
        vectors: &mut [Vector<WIDTH>],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (mut previous, mut current) = (ws.take(vectors.len())?, vectors);
        let is_shifted = A::IS_GRAM && self.degree > 1;
        let (scale, steps) = match is_shifted {
            true => (
                (2.0 / (self.cut * self.cut)) as f32,
                self.degree.div_ceil(2),
            ),
            false => ((1.0 / self.cut) as f32, self.degree),
        };
        for step in 0..steps {
            operator.multiply(
                current,
                previous,
                #[inline(always)]
                |row, product, x| {
                    let mut image = product * scale;
                    if A::IS_GRAM && is_shifted {
                        image = image - current[row];
                    }
                    *x = if step == 0 { image } else { image * 2.0 - *x }
                },
                ctx,
                ws,
            )?;
            mem::swap(&mut current, &mut previous);
        }
        if steps % 2 == 1 {
            ctx.update(previous, |row, x| *x = current[row])?;
        }
        Ok(())
    }
}
