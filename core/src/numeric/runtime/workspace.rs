use crate::Error;
use crate::numeric::kernels::{Plain, cast};
use core::fmt::Debug;
use core::marker::PhantomData;
use core::panic::RefUnwindSafe;
use core::slice;

/// Every array starts on a cache line, so that vector loads never straddle two.
const LINE: usize = 64;

/// A block of addresses that gets its memory only as it is needed.
pub trait Reservation: Debug + Sync + RefUnwindSafe {
    /// Makes the block usable up to the address `end`, and tells whether it could.
    fn commit(&self, end: usize) -> bool;
}

/// The caller's scratch memory. Calls take what they keep from its front, so one workspace serves
/// several calls if it is as large as their sizes together.
#[derive(Debug)]
pub struct Workspace<'w> {
    /// The bytes that are free. They are no slice, since a reservation may have no memory there.
    start: *mut u8,
    len: usize,
    reservation: Option<&'w dyn Reservation>,
    borrow: PhantomData<&'w mut [u8]>,
}

// SAFETY: it stands for an exclusive borrow of bytes, and a reservation is `Sync`.
unsafe impl Send for Workspace<'_> {}
// SAFETY: as above.
unsafe impl Sync for Workspace<'_> {}

impl<'w> Workspace<'w> {
    /// Borrows `bytes`, which must start on a multiple of 8. Their contents do not matter.
    pub fn new(bytes: &'w mut [u8]) -> Result<Self, Error> {
        if !bytes.is_empty() && !bytes.as_ptr().addr().is_multiple_of(8) {
            return Err(Error::WorkspaceMisaligned);
        }
        Ok(Self {
            len: bytes.len(),
            start: bytes.as_mut_ptr(),
            reservation: None,
            borrow: PhantomData,
        })
    }

    /// Borrows the `len` bytes from `start`, and has `reservation` commit them before they are
    /// used. If it cannot, the call fails with [`Error::WorkspaceTooSmall`].
    ///
    /// # Safety
    /// Nothing else uses those bytes during `'w`. Once `commit(end)` has returned true, those
    /// below `end` are initialised, and stay valid to read and write.
    pub unsafe fn reserved(start: *mut u8, len: usize, reservation: &'w dyn Reservation) -> Self {
        Self {
            start,
            len,
            reservation: Some(reservation),
            borrow: PhantomData,
        }
    }

    /// A workspace over the memory still free, which is free again once it is dropped.
    pub fn scope(&mut self) -> Workspace<'_> {
        Workspace { ..*self }
    }

    /// An array with unspecified contents.
    pub(crate) fn take<T: Plain>(&mut self, len: usize) -> Result<&'w mut [T], Error> {
        let size = len.checked_mul(size_of::<T>()).ok_or(Error::SizeOverflow)?;
        Ok(cast(self.take_bytes(size)?))
    }

    fn take_bytes(&mut self, size: usize) -> Result<&'w mut [u8], Error> {
        if size == 0 {
            return Ok(&mut []);
        }
        let padding = self.start.addr().wrapping_neg() % LINE;
        let used = size.saturating_add(padding);
        let is_refused = |block: &dyn Reservation| !block.commit(self.start.addr() + used);
        if used > self.len || self.reservation.is_some_and(is_refused) {
            return Err(Error::WorkspaceTooSmall);
        }
        let first = self.start.wrapping_add(padding);
        (self.start, self.len) = (first.wrapping_add(size), self.len - used);
        // SAFETY: these bytes were free and have memory, and are free no longer.
        Ok(unsafe { slice::from_raw_parts_mut(first, size) })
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Has memory below an address.
    #[derive(Debug)]
    struct Limit(usize);

    impl Reservation for Limit {
        fn commit(&self, end: usize) -> bool {
            end <= self.0
        }
    }

    #[test]
    fn nothing_is_taken_beyond_what_can_be_committed() {
        let mut bytes = [0u8; 1024];
        let start = bytes.as_mut_ptr().map_addr(|at| at.next_multiple_of(LINE));
        let limit = Limit(start.addr() + 200);
        // SAFETY: the array covers those bytes.
        let ws = &mut unsafe { Workspace::reserved(start, 900, &limit) };
        assert!(ws.take::<u8>(100).is_ok());
        assert_eq!(ws.scope().take::<u8>(73), Err(Error::WorkspaceTooSmall));
        assert!(ws.take::<u8>(72).is_ok());
    }
}
