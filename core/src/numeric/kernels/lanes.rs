//! Floats that move together. Each kernel compiles the same lane-by-lane operations, with
//! no fused multiply, so all of them round alike.
//!
//! Inlining is forced except on a microcontroller, where a copy at each use would fill the flash.

use super::Plain;
use core::array;
use core::f32::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};
use core::hint::black_box;
use core::ops::{Add, AddAssign, Div, Mul, Sub};

pub(crate) const LANES: usize = 16;

#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Vector<const WIDTH: usize>(pub(crate) [f32; WIDTH]);

/// The usual width: one cache line.
pub(crate) type Lanes = Vector<LANES>;

// SAFETY: it is an array of floats.
unsafe impl<const WIDTH: usize> Plain for Vector<WIDTH> {}

/// Stops the compiler from vectorising a loop *across* its `Lanes`, by gathers, which is ten times
/// slower than one instruction for each. It emits nothing.
#[inline(always)]
pub(crate) fn keep_lanes_together() {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident)*) => {$(
        impl<const WIDTH: usize> $operator for Vector<WIDTH> {
            type Output = Self;

            #[cfg_attr(not(target_os = "none"), inline(always))]
            fn $method(mut self, other: Self) -> Self {
                keep_lanes_together();
                for lane in 0..WIDTH {
                    self.0[lane] = self.0[lane].$method(other.0[lane]);
                }
                self
            }
        }

        impl<const WIDTH: usize> $operator<f32> for Vector<WIDTH> {
            type Output = Self;

            #[cfg_attr(not(target_os = "none"), inline(always))]
            fn $method(self, other: f32) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )*};
}
lane_by_lane!(Add add Sub sub Mul mul Div div);

impl<const WIDTH: usize> AddAssign for Vector<WIDTH> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const WIDTH: usize> Vector<WIDTH> {
    pub(crate) const ZERO: Self = Self::splat(0.0);

    #[inline(always)]
    pub(crate) const fn splat(value: f32) -> Self {
        Self([value; WIDTH])
    }

    pub(crate) fn from_fn(mut value: impl FnMut(usize) -> f64) -> Self {
        Self(array::from_fn(|lane| value(lane) as f32))
    }

    /// The first values, and zeros if there are too few.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn resize<const OTHER: usize>(self) -> Vector<OTHER> {
        let (mut other, shared) = (Vector::ZERO, WIDTH.min(OTHER));
        other.0[..shared].copy_from_slice(&self.0[..shared]);
        other
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn map(mut self, change: impl Fn(f32) -> f32) -> Self {
        keep_lanes_together();
        for lane in 0..WIDTH {
            self.0[lane] = change(self.0[lane]);
        }
        self
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn max(mut self, other: Self) -> Self {
        keep_lanes_together();
        for lane in 0..WIDTH {
            self.0[lane] = larger(self.0[lane], other.0[lane]);
        }
        self
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn clamp(self, low: f32, high: f32) -> Self {
        self.max(Self::splat(low))
            .map(|x| if x < high { x } else { high })
    }
}

impl Lanes {
    /// A bit for each lane that is above `bound`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn above(self, bound: f32) -> u32 {
        let bits = Self(array::from_fn(|lane| (1 << lane) as f32));
        (self.map(|x| f32::from(x > bound)) * bits).sum() as u32
    }

    /// The same lanes. A loop that ends in this is not split to suit whatever uses its result.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn settled(self) -> Self {
        black_box(self)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn sum(self) -> f32 {
        self.fold_halves(|a, b| a + b)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn largest(self) -> f32 {
        self.fold_halves(larger)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn fold_halves(self, join: impl Fn(f32, f32) -> f32) -> f32 {
        let Self(lanes) = self.settled();
        let eight: [f32; 8] = array::from_fn(|k| join(lanes[k], lanes[k + 8]));
        let four: [f32; 4] = black_box(array::from_fn(|k| join(eight[k], eight[k + 4])));
        join(join(four[0], four[2]), join(four[1], four[3]))
    }
}

impl<const WIDTH: usize> Vector<WIDTH> {
    /// The logarithm of positive, normal numbers, by the series of artanh.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn ln(self) -> Self {
        self.map(
            #[inline(always)]
            |x| {
                let exponent = (x.to_bits() as i32 - FRAC_1_SQRT_2.to_bits() as i32) >> 23;
                let near_one = f32::from_bits(x.to_bits().wrapping_sub((exponent << 23) as u32));
                let s = (near_one - 1.0) / (near_one + 1.0);
                let t = s * s;
                let series = 2.0 + t * (2.0 / 3.0 + t * (2.0 / 5.0 + t * (2.0 / 7.0)));
                exponent as f32 * LN_2 + s * series
            },
        )
    }

    /// The exponential of numbers from −80 to 0.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn exp(self) -> Self {
        // Adding this leaves the nearest whole number in the lowest bits.
        const ROUNDER: f32 = 12_582_912.0;
        self.map(
            #[inline(always)]
            |x| {
                let shifted = x * LOG2_E + ROUNDER;
                let r = x - (shifted - ROUNDER) * LN_2;
                let tail = 1.0 / 6.0 + r * (1.0 / 24.0 + r * (1.0 / 120.0));
                let series = 1.0 + r * (1.0 + r * (0.5 + r * tail));
                f32::from_bits(series.to_bits().wrapping_add(shifted.to_bits() << 23))
            },
        )
    }
}

/// The comparison that a single instruction makes, unlike `f32::max`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[cfg(test)]
mod tests {
    use super::Lanes;

    #[test]
    fn logarithms_and_exponentials_match_libm() {
        for step in 1..2000 {
            let power = -0.02 * f64::from(step);
            let x = Lanes::splat(libm::exp(power) as f32);
            let close = |ours: Lanes, truth: f64, tolerance: f64| {
                let error = f64::from(ours.0[7]) / truth - 1.0;
                assert!(error.abs() < tolerance, "{power}: {error}");
            };
            let exact = f64::from(x.0[0]);
            close(x.ln(), libm::log(exact), 5e-7);
            close(Lanes::splat(power as f32).exp(), libm::exp(power), 1e-5);
        }
    }
}
