use crate::Error;
use crate::numeric::kernels::{Plain, cast};
use core::mem;

/// Every array starts on a cache line, so that vector loads never straddle two.
const LINE: usize = 64;

/// The caller's scratch memory. Calls take what they keep from its front, so one workspace serves
/// several calls if it is as large as their sizes together.
#[derive(Debug)]
pub struct Workspace<'w> {
    free: &'w mut [u8],
}

impl<'w> Workspace<'w> {
    /// Borrows `bytes`, which must start on a multiple of 8. Their contents do not matter.
    pub fn new(bytes: &'w mut [u8]) -> Result<Self, Error> {
        if !bytes.is_empty() && !bytes.as_ptr().addr().is_multiple_of(8) {
            return Err(Error::WorkspaceMisaligned);
        }
        Ok(Self { free: bytes })
    }

    /// A workspace over the memory still free, which is free again once it is dropped.
    pub fn scope(&mut self) -> Workspace<'_> {
        Workspace { free: self.free }
    }

    /// An array with unspecified contents.
    pub(crate) fn take<T: Plain>(&mut self, len: usize) -> Result<&'w mut [T], Error> {
        let size = len.checked_mul(size_of::<T>()).ok_or(Error::SizeOverflow)?;
        if size == 0 {
            return Ok(&mut []);
        }
        let padding = self.free.as_ptr().addr().wrapping_neg() % LINE;
        if size.saturating_add(padding) > self.free.len() {
            return Err(Error::WorkspaceTooSmall);
        }
        let (taken, rest) = mem::take(&mut self.free)[padding..].split_at_mut(size);
        self.free = rest;
        Ok(cast(taken))
    }

    pub(crate) fn filled<T: Plain>(&mut self, len: usize, value: T) -> Result<&'w mut [T], Error> {
        let array = self.take(len)?;
        array.fill(value);
        Ok(array)
    }
}

/// Adds up the bytes that a computation takes. It saturates, and `bytes` reports that.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Need(usize);

impl Need {
    pub(crate) fn new() -> Self {
        Self(0)
    }

    /// Room for one more array.
    pub(crate) fn of<T: Plain>(self, len: usize) -> Self {
        self.and(Self(
            len.saturating_mul(size_of::<T>()).saturating_add(LINE),
        ))
    }

    /// Room for one more array of `rows` × `columns`.
    pub(crate) fn table<T: Plain>(self, rows: usize, columns: usize) -> Self {
        self.of::<T>(rows.saturating_mul(columns))
    }

    /// Room for both at once.
    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    /// Room for so many at once.
    pub(crate) fn times(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count))
    }

    /// Room for one after the other.
    pub(crate) fn or(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    pub(crate) fn bytes(self) -> Result<usize, Error> {
        (self.0 <= isize::MAX as usize)
            .then_some(self.0)
            .ok_or(Error::SizeOverflow)
    }
}
