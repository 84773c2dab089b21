//! Chebyshev polynomials of an operator: of all that stay within ±1 on an interval, they grow
//! fastest outside it.

use crate::estimate::operator::Operator;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Workspace};
use core::f64::consts::PI;
use core::mem;
use libm::{acosh, ceil, cos, cosh};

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

/// The roots c of Tₘ. Since Tₘₛ(x) = Tₘ(Tₛ(x)), the factors Tₛ − c make up Tₘₛ, and vectors can be
/// made orthonormal between them. Tₛ taken m times would grow far less near the cut.
pub(super) struct Roots {
    count: usize,
    /// A bit for each root that has been given.
    given: u32,
    /// The product so far, at each root and at each extremum of Tₘ.
    products: [f32; 2 * Self::MOST + 1],
}

impl Roots {
    pub(super) const MOST: usize = 32;

    pub(super) fn new(count: usize) -> Self {
        Self {
            count,
            given: 0,
            products: [1.0; 2 * Self::MOST + 1],
        }
    }

    /// The next root, and the factor by which it raises the product's largest size within ±1. Each
    /// is taken where the product is largest, which keeps it small throughout (Leja, 1957).
    pub(super) fn next(&mut self) -> Option<(f64, f64)> {
        let point = |at: usize| cos(PI * at as f64 / (2 * self.count) as f64);
        let products = &mut self.products[..=2 * self.count];
        let left = (0..self.count).filter(|k| self.given >> k & 1 == 0);
        let largest = left.max_by(|a, b| products[2 * a + 1].total_cmp(&products[2 * b + 1]))?;
        let next = if self.given == 0 {
            self.count / 2
        } else {
            largest
        };
        self.given |= 1 << next;
        let (root, mut size) = (point(2 * next + 1), 0f32);
        for (at, product) in products.iter_mut().enumerate() {
            *product *= (point(at) - root).abs() as f32;
            size = size.max(*product);
        }
        products.iter_mut().for_each(|product| *product /= size);
        Some((root, size.into()))
    }
}

/// T(operator / `cut`) − `shift`, on the first `lanes` columns of a panel. The others become zero.
pub(super) struct Polynomial {
    pub(super) cut: f64,
    /// Even, for a Gram matrix.
    pub(super) degree: usize,
    pub(super) shift: f64,
    pub(super) lanes: usize,
}

impl Polynomial {
    /// The scratch of `apply`, beside that of the operator.
    pub(super) fn need(size: usize) -> Need {
        Need::new().of::<Lanes>(size).of::<Lanes>(size)
    }

    pub(super) fn apply(
        &self,
        operator: &impl Operator,
        panel: &mut [Lanes],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        // Passes over a large operator wait on memory, so half the width is much quicker.
        if self.lanes <= LANES / 2 {
            self.recur::<{ LANES / 2 }, _>(operator, panel, ctx, &mut ws.scope())
        } else {
            self.recur::<LANES, _>(operator, panel, ctx, &mut ws.scope())
        }
    }

    /// T₀ = 1, T₁ = x, and Tₖ₊₁ = 2x Tₖ − Tₖ₋₁. A Gram matrix gives x², and T₂ₖ(x) = Tₖ(2x² − 1).
    fn recur<const WIDTH: usize, A: Operator>(
        &self,
        operator: &A,
        panel: &mut [Lanes],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let mut previous = ws.take::<Vector<WIDTH>>(panel.len())?;
        let mut current = ws.take(panel.len())?;
        ctx.update(
            current,
            #[inline(always)]
            |row, x| *x = panel[row].resize(),
        )?;
        let (scale, steps) = match A::IS_GRAM {
            true => ((2.0 / (self.cut * self.cut)) as f32, self.degree / 2),
            false => ((1.0 / self.cut) as f32, self.degree),
        };
        for step in 0..steps {
            operator.multiply(
                current,
                previous,
                #[inline(always)]
                |row, product, x| {
                    let mut image = product * scale;
                    if A::IS_GRAM {
                        image = image - current[row];
                    }
                    *x = if step == 0 { image } else { image * 2.0 - *x }
                },
                ctx,
                ws,
            )?;
            mem::swap(&mut current, &mut previous);
        }
        let shift = self.shift as f32;
        ctx.update(
            panel,
            #[inline(always)]
            |row, x| *x = current[row].resize() - x.resize::<WIDTH>().resize() * shift,
        )
    }
}
