//! Checked access to the caller's structs.

use super::arrays::checked;
use super::{Call, Failure, Result, Role};
use core::{mem, ptr, slice};

/// A struct of the header, which the caller may know at an older or a newer size.
///
/// # Safety
/// It must be `repr(C)`, start with its size as a `u64`, and be valid for any bytes.
pub(crate) unsafe trait Growable: Sized {
    fn zeroed() -> Self {
        // SAFETY: valid for any bytes.
        unsafe { mem::zeroed() }
    }
}

const SIZE_FIELD: usize = size_of::<u64>();

unsafe fn stated_size<T: Growable>(start: *const T, name: &'static str) -> Result<usize> {
    let (size, _) = checked(start.cast::<u64>().cast_mut(), 1, name)?;
    // SAFETY: the checks, and the caller's promise.
    let size = unsafe { size.read() };
    // The upper bound catches a field that was never set.
    let plausible = (16..=1 << 14).contains(&size) && size.is_multiple_of(align_of::<T>() as u64);
    plausible
        .then_some(size as usize)
        .ok_or(Failure::StructSize(name))
}

/// Copies a struct in. Fields that the caller lacks are zero; those that we lack must be.
///
/// # Safety
/// `start` must be null, or point to as many bytes as its size field says.
pub(crate) unsafe fn read<T: Growable>(start: *const T, name: &'static str) -> Result<T> {
    let mut value = T::zeroed();
    // SAFETY: the caller's promise, and `T` is valid for any bytes.
    let unknown = unsafe {
        let size = stated_size(start, name)?;
        let (start, known) = (start.cast::<u8>(), size.min(size_of::<T>()));
        start.copy_to_nonoverlapping((&raw mut value).cast(), known);
        slice::from_raw_parts(start.add(known), size - known)
    };
    if unknown.iter().any(|&byte| byte != 0) {
        return Err(Failure::NewerStruct(name));
    }
    Ok(value)
}

/// As [`read`], where null stands for a struct of zeros.
pub(crate) unsafe fn read_or_default<T: Growable>(
    start: *const T,
    name: &'static str,
) -> Result<T> {
    if start.is_null() {
        return Ok(T::zeroed());
    }
    // SAFETY: the caller's promise.
    unsafe { read(start, name) }
}

/// A struct that was checked before the work, so that writing it afterwards cannot fail.
pub(crate) struct Output<T> {
    start: *mut T,
    size: usize,
}

impl Call<'_> {
    /// # Safety
    /// `start` must be null, or stay writable for as many bytes as its size field says.
    pub(crate) unsafe fn output_struct<T: Growable>(
        &self,
        start: *mut T,
        name: &'static str,
    ) -> Result<Output<T>> {
        // SAFETY: the caller's promise.
        let output = unsafe { Output::new(start, name)? };
        self.note(Role::Output, name, start.addr(), output.size);
        Ok(output)
    }
}

impl<T: Growable> Output<T> {
    /// # Safety
    /// As for [`Call::output_struct`].
    pub(super) unsafe fn new(start: *mut T, name: &'static str) -> Result<Self> {
        // SAFETY: the caller's promise.
        let size = unsafe { stated_size(start, name)? };
        Ok(Self { start, size })
    }

    /// Writes the fields that both sides know, and zeros to the rest. The size field stays.
    pub(crate) fn write(self, value: &T) {
        let known = self.size.min(size_of::<T>());
        let (from, to) = (ptr::from_ref(value).cast::<u8>(), self.start.cast::<u8>());
        // SAFETY: the promise made to `new`.
        unsafe {
            (to.add(SIZE_FIELD)).copy_from_nonoverlapping(from.add(SIZE_FIELD), known - SIZE_FIELD);
            to.add(known).write_bytes(0, self.size - known);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    // SAFETY: three words, the first of them the size.
    unsafe impl Growable for [u64; 3] {}

    fn read_words(words: &[u64]) -> Option<[u64; 3]> {
        unsafe { read(words.as_ptr().cast(), "words") }.ok()
    }

    #[test]
    fn structs_are_read_at_any_size() {
        assert_eq!(read_words(&[16, 7, 9]), Some([16, 7, 0]));
        assert_eq!(read_words(&[32, 7, 9, 0]), Some([32, 7, 9]));
        for refused in [[32, 7, 9, 1], [0; 4], [17, 0, 0, 0], [u64::MAX; 4]] {
            assert_eq!(read_words(&refused), None);
        }
    }

    #[test]
    fn structs_are_written_at_the_callers_size() {
        for (size, expected) in [(16, [1, 9, 9, 9]), (24, [1, 2, 9, 9]), (32, [1, 2, 0, 9])] {
            let mut words: [u64; 5] = [size, 9, 9, 9, 9];
            let output = unsafe { Output::<[u64; 3]>::new(words.as_mut_ptr().cast(), "words") };
            output.ok().unwrap().write(&[0, 1, 2]);
            assert_eq!((words[0], &words[1..]), (size, &expected[..]));
        }
    }
}
