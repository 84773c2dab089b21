//! Counts the common neighbours of every node and each of 64 chosen ones, by AND and popcount.
//!
//! The chosen rows are interleaved in a panel, one to a 32-bit lane. Each word of another row is
//! broadcast against it, so the counts gather in their lanes and need no sum across a vector.

use super::Kernel;

/// How many rows a panel interleaves.
pub(crate) const LANES: usize = 64;
/// One number for each row of a panel.
pub(crate) type Lanes = [u32; LANES];
/// How many rows meet the panel at once.
pub(super) const TILE: usize = 4;

/// Sets `out[r][lane]` to the number of bits that `rows[r]` shares with that lane of `panel`,
/// where `panel[w]` holds bits `32 w..32 (w + 1)`.
#[inline(always)]
pub(super) fn count_shared(
    kernel: Kernel,
    panel: &[Lanes],
    rows: [&[u64]; TILE],
    out: &mut [Lanes; TILE],
) {
    let rows = rows.map(|row| &row[..panel.len().div_ceil(2)]);
    match kernel {
        // SAFETY: the guards have found the instructions, and each row is as long as the panel.
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx512 if kernel.is_available() => unsafe { x86::avx512(panel, rows, out) },
        #[cfg(target_arch = "x86_64")]
        Kernel::Avx2 if kernel.is_available() => unsafe { x86::avx2(panel, rows, out) },
        _ => portable(panel, rows, out),
    }
}

fn portable(panel: &[Lanes], rows: [&[u64]; TILE], out: &mut [Lanes; TILE]) {
    for (row, out) in rows.into_iter().zip(out) {
        *out = [0; LANES];
        for (at, lanes) in panel.iter().enumerate() {
            let word = (row[at / 2] >> (32 * (at % 2))) as u32;
            for (count, lane) in out.iter_mut().zip(lanes) {
                *count += (word & lane).count_ones();
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Lanes, TILE};
    use core::arch::x86_64::*;
    use core::mem::transmute;

    /// # Safety
    /// Each row has at least as many 32-bit words as the panel.
    #[target_feature(enable = "avx512f,avx512vpopcntdq")]
    pub(super) unsafe fn avx512(panel: &[Lanes], rows: [&[u64]; TILE], out: &mut [Lanes; TILE]) {
        let mut counts = [[_mm512_setzero_si512(); 4]; TILE];
        for (at, &lanes) in panel.iter().enumerate() {
            // SAFETY: any bits are valid as either type.
            let lanes = unsafe { transmute::<Lanes, [__m512i; 4]>(lanes) };
            for (row, counts) in rows.iter().zip(&mut counts) {
                // SAFETY: the caller has checked the row's length.
                let word = _mm512_set1_epi32(unsafe { *row.as_ptr().cast::<i32>().add(at) });
                for (count, lanes) in counts.iter_mut().zip(lanes) {
                    let shared = _mm512_popcnt_epi32(_mm512_and_si512(word, lanes));
                    *count = _mm512_add_epi32(*count, shared);
                }
            }
        }
        // SAFETY: any bits are valid as either type.
        *out = unsafe { transmute::<[[__m512i; 4]; TILE], [Lanes; TILE]>(counts) };
    }

    /// A byte gains at most 8 from a word, so it holds the counts of this many.
    const WORDS_PER_BYTE_SUM: usize = 31;

    /// Looks up the bits of each nibble with a byte shuffle.
    ///
    /// # Safety
    /// Each row has at least as many 32-bit words as the panel.
    #[target_feature(enable = "avx2")]
    pub(super) unsafe fn avx2(panel: &[Lanes], rows: [&[u64]; TILE], out: &mut [Lanes; TILE]) {
        let bits_in = _mm256_broadcastsi128_si256(_mm_setr_epi8(
            0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,
        ));
        let (nibble, zero) = (_mm256_set1_epi8(0x0f), _mm256_setzero_si256());
        let mut counts = [[zero; 8]; TILE];
        for (run, words) in panel.chunks(WORDS_PER_BYTE_SUM).enumerate() {
            for (row, counts) in rows.iter().zip(&mut counts) {
                let mut bytes = [zero; 8];
                for (at, &lanes) in (run * WORDS_PER_BYTE_SUM..).zip(words) {
                    // SAFETY: any bits are valid as either type.
                    let lanes = unsafe { transmute::<Lanes, [__m256i; 8]>(lanes) };
                    // SAFETY: the caller has checked the row's length.
                    let word = _mm256_set1_epi32(unsafe { *row.as_ptr().cast::<i32>().add(at) });
                    let low = _mm256_and_si256(word, nibble);
                    let high = _mm256_andnot_si256(nibble, word);
                    for (sum, lanes) in bytes.iter_mut().zip(lanes) {
                        let low = _mm256_and_si256(low, lanes);
                        let high = _mm256_srli_epi16::<4>(_mm256_and_si256(high, lanes));
                        *sum = _mm256_add_epi8(*sum, _mm256_shuffle_epi8(bits_in, low));
                        *sum = _mm256_add_epi8(*sum, _mm256_shuffle_epi8(bits_in, high));
                    }
                }
                for (count, bytes) in counts.iter_mut().zip(bytes) {
                    let pairs = _mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1));
                    let fours = _mm256_madd_epi16(pairs, _mm256_set1_epi16(1));
                    *count = _mm256_add_epi32(*count, fours);
                }
            }
        }
        // SAFETY: any bits are valid as either type.
        *out = unsafe { transmute::<[[__m256i; 8]; TILE], [Lanes; TILE]>(counts) };
    }
}
