//! Uniform draws, and a hash that stands in for them where no seed should matter.

use rand_core::RngCore;

/// A uniform draw from \[0, 1).
#[inline(always)]
pub(crate) fn uniform(rng: &mut impl RngCore) -> f64 {
    (rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64
}

/// The finaliser of SplitMix64. It is one to one, and zero only for zero.
#[inline(always)]
pub(crate) fn scramble(bits: u64) -> u64 {
    let mixed = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

/// The `index`th of a run of uniform draws from \[0, 1), which threads can make in any order.
#[inline(always)]
pub(crate) fn uniform_at(seed: u64, index: usize) -> f32 {
    (scramble(seed.wrapping_add(index as u64)) >> 40) as f32 / (1 << 24) as f32
}
