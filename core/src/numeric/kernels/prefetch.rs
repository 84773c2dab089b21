/// Asks for the cache line of `values[at]`, which need not exist.
#[inline(always)]
pub(crate) fn prefetch<T>(values: &[T], at: usize) {
    request::<T, false>(values, at);
}

/// The same, into the second cache, which can wait for more lines at once than the first.
#[inline(always)]
pub(crate) fn prefetch_far<T>(values: &[T], at: usize) {
    request::<T, true>(values, at);
}

#[inline(always)]
fn request<T, const FAR: bool>(values: &[T], at: usize) {
    let address = values.as_ptr().wrapping_add(at);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it faults on no address.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _MM_HINT_T1, _mm_prefetch};
        if FAR {
            _mm_prefetch::<_MM_HINT_T1>(address.cast());
        } else {
            _mm_prefetch::<_MM_HINT_T0>(address.cast());
        }
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: the instruction faults on no address, and changes nothing.
    unsafe {
        use core::arch::asm;
        if FAR {
            asm!("prfm pldl2keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
        } else {
            asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
        }
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = address;
}
