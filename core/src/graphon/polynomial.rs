//! Least-squares polynomials through consecutive rows, one for each component.

use crate::MAX_RANK;
use crate::summary::Row;
use core::array;
use core::ops::Range;

/// Quartics follow a curve to the ends of a wide window, where quadratics fall short.
const TERMS: usize = 5;
/// Narrower windows get quadratics, which are less noisy.
const WIDE: usize = 200;

/// A fit in Gram's polynomials, which are orthogonal over the window's places.
#[derive(Clone)]
pub(super) struct Polynomial {
    centre: f64,
    /// The three-term recurrence's constants.
    recurrence: [f64; TERMS],
    coefficients: [Row; TERMS],
}

impl Polynomial {
    /// The window must have at least five rows.
    #[inline(always)]
    pub(super) fn fit(rows: &[f64], rank: usize, window: Range<usize>) -> Self {
        let len = window.len() as f64;
        let constant = |k: f64| k * k * (len * len - k * k) / (16.0 * k * k - 4.0);
        let mut curve = Self {
            centre: window.start as f64 + (len - 1.0) / 2.0,
            recurrence: array::from_fn(|k| constant(k as f64)),
            coefficients: [[0.0; MAX_RANK]; TERMS],
        };
        let terms = if window.len() < WIDE { 3 } else { TERMS };
        for place in window {
            let (basis, row) = (curve.basis(place), &rows[place * rank..][..rank]);
            for (sums, term) in curve.coefficients[..terms].iter_mut().zip(basis) {
                sums.iter_mut()
                    .zip(row)
                    .for_each(|(sum, x)| *sum += term * x);
            }
        }
        let mut norm = len;
        for (k, sums) in curve.coefficients.iter_mut().enumerate() {
            norm *= if k > 0 { curve.recurrence[k] } else { 1.0 };
            sums[..rank].iter_mut().for_each(|sum| *sum /= norm);
        }
        curve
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
        self.coefficients[1][component]
    }

    /// Adds `factor` times the curve's value at `place` to `row`.
    #[inline(always)]
    pub(super) fn add_to(&self, row: &mut [f64], place: usize, factor: f64) {
        let basis = self.basis(place);
        for (x, k) in row.iter_mut().zip(0..MAX_RANK) {
            let terms = (0..TERMS).map(|term| basis[term] * self.coefficients[term][k]);
            *x += factor * terms.sum::<f64>();
        }
    }
}
