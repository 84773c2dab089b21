//! Sums over vectors, in fixed lanes so that they vectorise and round alike on every kernel.

use core::array;
use core::hint::black_box;

const LANES: usize = 8;

/// The sum of `term` over the places of the first vector, which must be the shortest.
#[inline(always)]
pub(crate) fn sum_over<const N: usize>(
    vectors: [&[f64]; N],
    term: impl Fn([f64; N]) -> f64,
) -> f64 {
    let len = vectors[0].len();
    let parts: [_; N] = array::from_fn(|v| vectors[v][..len].as_chunks::<LANES>());
    let mut sum = 0.0;
    if len >= LANES {
        let mut lanes = [0.0; LANES];
        for chunk in 0..len / LANES {
            for (lane, sum) in lanes.iter_mut().enumerate() {
                *sum += term(array::from_fn(|v| parts[v].0[chunk][lane]));
            }
        }
        // Seen through, the fold would make the compiler narrow the loop above.
        let lanes = black_box(lanes);
        let half: [f64; 4] = array::from_fn(|lane| lanes[lane] + lanes[lane + 4]);
        sum = (half[0] + half[2]) + (half[1] + half[3]);
    }
    for at in 0..len % LANES {
        sum += term(array::from_fn(|v| parts[v].1[at]));
    }
    sum
}

/// `b` may be longer than `a`.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum_over([a, b], |[a, b]| a * b)
}

/// Adds `factor` times `source` to `target`.
#[inline(always)]
pub(crate) fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}
