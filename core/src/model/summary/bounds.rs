//! Upper bounds on the probabilities between two sets of rows.

use crate::model::fitted::clamp;
use crate::numeric::linalg::sum_over;
use libm::sqrt;

/// The relative error of a sum over the components is below this, at any rank.
pub(crate) const ROUNDING: f64 = 1e-14;
/// More than such a sum can lose to underflow.
pub(crate) const UNDERFLOW: f64 = 1e-290;
/// Where weights are summed they are cut to this, so that even their squares' sum stays finite.
pub(crate) const HEAVIEST: f64 = 1e100;

/// A row's norm, √(Σₖ |λₖ| xₖ²), rounded up so that it is never zero. No probability exceeds the
/// product of its two rows' weights (Cauchy-Schwarz).
#[inline(always)]
pub(crate) fn weight(eigenvalues: &[f64], row: &[f64]) -> f64 {
    let square = sum_over([eigenvalues, row], |[value, x]| value.abs() * x * x);
    sqrt(square + UNDERFLOW) * (1.0 + ROUNDING)
}

/// The least and greatest value of each component, and of the weight, in a set of rows.
#[derive(Clone, Copy)]
pub(crate) struct BoundingBox<'a> {
    pub(crate) low: &'a [f64],
    pub(crate) high: &'a [f64],
    pub(crate) lightest: f64,
    pub(crate) heaviest: f64,
}

impl<'a> BoundingBox<'a> {
    /// The numbers that a box is stored in.
    pub(crate) fn size(rank: usize) -> usize {
        2 * (rank + 1)
    }

    /// Stores the box of `count` rows, each with its weight, in `room`.
    #[inline(always)]
    pub(crate) fn around<'r>(
        count: usize,
        row_at: impl Fn(usize) -> (&'r [f64], f64),
        room: &'a mut [f64],
    ) -> Self {
        let widen = |low: &mut f64, high: &mut f64, x: f64| {
            (*low, *high) = (low.min(x), high.max(x));
        };
        let (low, high) = room.split_at_mut(room.len() / 2);
        low.fill(f64::INFINITY);
        high.fill(f64::NEG_INFINITY);
        for at in 0..count {
            let (row, weight) = row_at(at);
            widen(&mut low[0], &mut high[0], weight);
            for ((low, high), &x) in low[1..].iter_mut().zip(&mut high[1..]).zip(row) {
                widen(low, high, x);
            }
        }
        Self::stored(room)
    }

    /// The box that [`BoundingBox::around`] left in `room`.
    #[inline(always)]
    pub(crate) fn stored(room: &'a [f64]) -> Self {
        let (low, high) = room.split_at(room.len() / 2);
        Self {
            low: &low[1..],
            high: &high[1..],
            lightest: low[0],
            heaviest: high[0],
        }
    }

    #[inline(always)]
    pub(crate) fn point(row: &'a [f64], weight: f64) -> Self {
        Self {
            low: row,
            high: row,
            lightest: weight,
            heaviest: weight,
        }
    }

    #[inline(always)]
    pub(crate) fn middle(&self, component: usize) -> f64 {
        self.low[component] / 2.0 + self.high[component] / 2.0
    }

    /// A bound on every probability between two sets. It repeats the arithmetic of the
    /// probability at the boxes' corners, so that it is exact, to the last bit, on tied rows.
    #[inline(always)]
    pub(crate) fn ceiling(&self, other: &BoundingBox, eigenvalues: &[f64]) -> f64 {
        let sum = sum_over(
            [eigenvalues, self.low, self.high, other.low, other.high],
            #[inline(always)]
            |[value, a_low, a_high, b_low, b_high]| {
                let best = |a: f64| (value * (a * b_low)).max(value * (a * b_high));
                best(a_low).max(best(a_high))
            },
        );
        if other.low == other.high && self.low == self.high {
            return clamp(sum);
        }
        // `min` passes over a sum that overflowed to NaN.
        clamp(sum.min(self.heaviest * other.heaviest))
    }

    /// The component along which the box is widest, and that width on the scale of the weights.
    #[inline(always)]
    pub(crate) fn widest(&self, eigenvalues: &[f64]) -> (usize, f64) {
        let half = |k: usize| self.high[k] / 2.0 - self.low[k] / 2.0;
        let widths =
            (0..eigenvalues.len()).map(|k| (k, half(k) * sqrt(eigenvalues[k].abs()) * 2.0));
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
