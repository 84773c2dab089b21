//! Checked access to the caller's arrays. Only a [`Call`] hands them out, and it notes each one,
//! so that no work can run in a workspace that holds one.

use super::{Call, Failure, Result, Role};
use core::mem::MaybeUninit;
use core::{ptr, slice};
use lrgraphon_core::Error;

pub(crate) fn length(count: u64) -> Result<usize> {
    usize::try_from(count).map_err(|_| Error::SizeOverflow.into())
}

/// The cells of a table.
pub(crate) fn product(rows: u64, columns: u64) -> Result<u64> {
    Ok(rows.checked_mul(columns).ok_or(Error::SizeOverflow)?)
}

/// Everything that can be known about an array without reading it. An empty one may be null.
pub(super) fn checked<T>(start: *mut T, len: u64, name: &'static str) -> Result<(*mut T, usize)> {
    let bytes = length(product(len, size_of::<T>() as u64)?)?;
    if bytes > isize::MAX as usize || start.addr().checked_add(bytes).is_none() {
        Err(Error::SizeOverflow.into())
    } else if len == 0 {
        Ok((ptr::dangling_mut(), 0))
    } else if start.is_null() {
        Err(Failure::Null(name))
    } else if !start.is_aligned() {
        Err(Failure::Misaligned(name))
    } else {
        Ok((start, len as usize))
    }
}

impl Call<'_> {
    /// # Safety
    /// `start` must be null, or point to `len` values that only the workspace's user could change
    /// during `'a`.
    pub(crate) unsafe fn input<'a, T>(
        &self,
        start: *const T,
        len: u64,
        name: &'static str,
    ) -> Result<&'a [T]> {
        let (start, len) = checked(start.cast_mut(), len, name)?;
        self.note(Role::Input, name, start.addr(), len * size_of::<T>());
        // SAFETY: the checks, and the caller's promise.
        Ok(unsafe { slice::from_raw_parts(start, len) })
    }

    /// # Safety
    /// `start` must be null, or point to room for `len` values that no other argument shares.
    pub(crate) unsafe fn output<'a, T>(
        &self,
        start: *mut T,
        len: u64,
        name: &'static str,
    ) -> Result<&'a mut [MaybeUninit<T>]> {
        let (start, len) = checked(start, len, name)?;
        self.note(Role::Output, name, start.addr(), len * size_of::<T>());
        // SAFETY: the checks, and the caller's promise.
        Ok(unsafe { slice::from_raw_parts_mut(start.cast(), len) })
    }
}

/// Writes as many of `values` as `output` holds.
pub(crate) fn write_all<T>(output: &mut [MaybeUninit<T>], values: impl IntoIterator<Item = T>) {
    for (slot, value) in output.iter_mut().zip(values) {
        slot.write(value);
    }
}

/// Numbers, for which every pattern of bits is a value.
pub(crate) trait Number: Copy {}
impl Number for u8 {}
impl Number for f64 {}

/// Gives `array` arbitrary contents, so that it can be lent to the core, which writes before it
/// reads. The old contents count as lost, so an output may come here only when nothing can fail.
///
/// Clearing would touch every page of a workspace, and pass twice over a large output. The
/// compiler must instead assume that the empty assembly block has written any bytes it liked.
pub(crate) fn with_any_contents<T: Number>(array: &mut [MaybeUninit<T>]) -> &mut [T] {
    macro_rules! by_target {
        ($condition:meta, $then:expr, $otherwise:expr) => {
            #[cfg($condition)]
            $then;
            #[cfg(not($condition))]
            $otherwise;
        };
    }
    let (start, len) = (array.as_mut_ptr().cast::<T>(), array.len());
    // SAFETY: either step stays within the array and leaves it initialised, and any bytes are a `T`.
    unsafe {
        by_target!(
            all(
                not(miri),
                any(
                    target_arch = "x86",
                    target_arch = "x86_64",
                    target_arch = "arm",
                    target_arch = "aarch64",
                    target_arch = "riscv32",
                    target_arch = "riscv64"
                )
            ),
            core::arch::asm!("/* {} */", in(reg) start, options(nostack, preserves_flags)),
            start.write_bytes(0, len)
        );
        slice::from_raw_parts_mut(start, len)
    }
}
