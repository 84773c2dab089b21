//! Least-squares polynomials through consecutive rows, one for each component.

use crate::numeric::linalg::add_multiple;
use core::array;
use core::ops::Range;

/// Quartics follow a curve to the ends of a wide window, where quadratics fall short.
pub(super) const TERMS: usize = 5;
/// Narrower windows get quadratics, which are less noisy.
const WIDE: usize = 200;

/// A fit in Gram's polynomials, which are orthogonal over the window's places.
pub(super) struct Polynomial<'a> {
    centre: f64,
    /// The three-term recurrence's constants.
    recurrence: [f64; TERMS],
    /// A row for each term.
    coefficients: &'a mut [f64],
}

impl<'a> Polynomial<'a> {
    /// One that is yet to be fitted, in `room` for [`TERMS`] rows.
    pub(super) fn new(room: &'a mut [f64]) -> Self {
        Self {
            centre: 0.0,
            recurrence: [0.0; TERMS],
            coefficients: room,
        }
    }

    #[inline(always)]
    fn rank(&self) -> usize {
        self.coefficients.len() / TERMS
    }

    /// The window must have at least five rows.
    #[inline(always)]
    pub(super) fn fit(&mut self, rows: &[f64], window: Range<usize>) {
        let (len, rank) = (window.len() as f64, self.rank());
        let constant = |k: f64| k * k * (len * len - k * k) / (16.0 * k * k - 4.0);
        self.centre = window.start as f64 + (len - 1.0) / 2.0;
        self.recurrence = array::from_fn(|k| constant(k as f64));
        self.coefficients.fill(0.0);
        let terms = if window.len() < WIDE { 3 } else { TERMS };
        for place in window {
            let (basis, row) = (self.basis(place), &rows[place * rank..][..rank]);
            for (k, &term) in basis[..terms].iter().enumerate() {
                add_multiple(&mut self.coefficients[k * rank..][..rank], term, row);
            }
        }
        let mut norm = len;
        for (k, sums) in self.coefficients.chunks_mut(rank).enumerate() {
            norm *= if k > 0 { self.recurrence[k] } else { 1.0 };
            sums.iter_mut().for_each(|sum| *sum /= norm);
        }
    }

    #[inline(always)]
    fn basis(&self, place: usize) -> [f64; TERMS] {
        let t = place as f64 - self.centre;
        let mut basis = [1.0, t, 0.0, 0.0, 0.0];
        for k in 2..TERMS {
            basis[k] = t * basis[k - 1] - self.recurrence[k - 1] * basis[k - 2];
        }
        basis
    }

    /// A component's mean change from one place to the next.
    pub(super) fn slope(&self, component: usize) -> f64 {
        self.coefficients[self.rank() + component]
    }

    /// Adds `factor` times the curve's value at `place` to `row`.
    #[inline(always)]
    pub(super) fn add_to(&self, row: &mut [f64], place: usize, factor: f64) {
        let basis = self.basis(place);
        let rank = row.len();
        let rows: [_; TERMS] = array::from_fn(|term| &self.coefficients[term * rank..][..rank]);
        for (k, x) in row.iter_mut().enumerate() {
            let terms = (0..TERMS).map(|term| basis[term] * rows[term][k]);
            *x += factor * terms.sum::<f64>();
        }
    }
}
