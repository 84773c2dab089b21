//! Upper bounds on the probabilities between two sets of rows.

use super::Row;
use crate::MAX_RANK;
use crate::model::clamp;
use core::array;
use libm::sqrt;

/// The least and greatest value of each component, and at [`WEIGHT`] of the weight, in a set.
pub(crate) type Extent = [[f64; 2]; MAX_RANK + 1];
pub(crate) const WEIGHT: usize = MAX_RANK;

#[derive(Clone)]
pub(crate) struct Bounds<'a> {
    eigenvalues: &'a [f64],
    /// The square roots of the eigenvalues' sizes, which make components comparable.
    pub(crate) scales: Row,
}

impl<'a> Bounds<'a> {
    pub(crate) fn new(eigenvalues: &'a [f64]) -> Self {
        let scale = |k| eigenvalues.get(k).map_or(0.0, |x: &f64| sqrt(x.abs()));
        Self {
            eigenvalues,
            scales: array::from_fn(scale),
        }
    }

    /// No probability exceeds the product of its two rows' weights (Cauchy-Schwarz). The margins
    /// cover rounding and underflow, so a weight is never zero.
    #[inline(always)]
    pub(crate) fn weight(&self, row: &[f64]) -> f64 {
        let scaled = row.iter().zip(&self.scales).map(|(x, scale)| x * scale);
        sqrt(scaled.map(|x| x * x).sum::<f64>() + 1e-290) * (1.0 + 1e-14)
    }

    /// The extent of some rows, each with its weight.
    #[inline(always)]
    pub(crate) fn extent<'r>(rows: impl Iterator<Item = (&'r [f64], f64)>) -> Extent {
        let widen = |[low, high]: &mut [f64; 2], x: f64| {
            *low = if x < *low { x } else { *low };
            *high = if x > *high { x } else { *high };
        };
        let mut extent = [[f64::INFINITY, f64::NEG_INFINITY]; MAX_RANK + 1];
        for (row, weight) in rows {
            extent.iter_mut().zip(row).for_each(|(e, &x)| widen(e, x));
            widen(&mut extent[WEIGHT], weight);
        }
        extent
    }

    /// A bound on every probability between two sets. It repeats the arithmetic of the
    /// probability at the boxes' corners, so that it is exact, to the last bit, on tied rows.
    #[inline(always)]
    pub(crate) fn ceiling(
        &self,
        ranges: impl Iterator<Item = [f64; 2]>,
        weight: f64,
        other: &Extent,
    ) -> f64 {
        let (mut sum, mut tied) = (0.0, true);
        for ((value, a), b) in self.eigenvalues.iter().zip(ranges).zip(other) {
            let best = |a: f64| (value * (a * b[0])).max(value * (a * b[1]));
            sum += best(a[0]).max(best(a[1]));
            tied &= a[0] == a[1] && b[0] == b[1];
        }
        if tied {
            return clamp(sum);
        }
        // `min` passes over a sum that overflowed to NaN.
        clamp(sum.min(weight * other[WEIGHT][1]))
    }

    /// The component along which a set is widest, and that width.
    pub(crate) fn widest(&self, extent: &Extent) -> (usize, f64) {
        let width = |k: usize| (extent[k][1] / 2.0 - extent[k][0] / 2.0) * self.scales[k] * 2.0;
        let widths = (0..self.eigenvalues.len()).map(|k| (k, width(k)));
        widths.fold((0, 0.0), |best, k| if k.1 > best.1 { k } else { best })
    }
}

/// Moves the items that `goes_first` picks to the front, by `swap`, and returns their number.
#[inline(always)]
pub(crate) fn partition<T: ?Sized>(
    items: &mut T,
    len: usize,
    goes_first: impl Fn(&T, usize) -> bool,
    swap: impl Fn(&mut T, usize, usize),
) -> usize {
    let mut kept = 0;
    for at in 0..len {
        // Swapping every time costs less than a branch that cannot be predicted.
        let first = goes_first(items, at);
        swap(items, kept, at);
        kept += usize::from(first);
    }
    kept
}
