//! Where results live: in the rest of the caller's workspace, or in blocks that `lrg_free` takes.

use super::{Failure, Result, write_all};
use crate::api::context::lrg_memory;
use core::mem::{self, MaybeUninit};
use core::{ptr, slice};
use lrgraphon_core::Error;

const ALIGNMENT: usize = 8;

/// The bytes of a caller's workspace that an array in the store may take.
pub(crate) fn room<T>(len: usize) -> usize {
    len.saturating_mul(size_of::<T>()).saturating_add(ALIGNMENT)
}

pub(crate) enum Store<'w> {
    Within {
        spare: &'w mut [MaybeUninit<u8>],
        used: usize,
    },
    #[cfg(feature = "std")]
    Heap(heap::Blocks),
}

impl<'w> Store<'w> {
    /// A store in `spare`, which follows `used` bytes of the workspace.
    pub(super) fn within(spare: &'w mut [MaybeUninit<u8>], used: usize) -> Self {
        Self::Within { spare, used }
    }

    #[cfg(feature = "std")]
    pub(super) fn on_heap() -> Self {
        Self::Heap(heap::Blocks::default())
    }

    /// An array that is apart from all others.
    pub(crate) fn uninit<T: Copy>(&mut self, len: usize) -> Result<&mut [MaybeUninit<T>]> {
        const { assert!(align_of::<T>() <= ALIGNMENT) };
        let bytes = len.checked_mul(size_of::<T>()).ok_or(Error::SizeOverflow)?;
        let start = match self {
            Self::Within { spare, used } => {
                let padding = used.wrapping_neg() % ALIGNMENT;
                let taken = bytes.saturating_add(padding);
                let needed = used.checked_add(taken).ok_or(Error::SizeOverflow)?;
                let split = mem::take(spare).split_at_mut_checked(taken);
                let (front, rest) = split.ok_or(Failure::Workspace { needed })?;
                (*spare, *used) = (rest, needed);
                ptr::from_mut(&mut front[padding..]).cast::<u8>()
            }
            #[cfg(feature = "std")]
            Self::Heap(blocks) => blocks.add(bytes)?,
        };
        // SAFETY: these bytes are aligned, and are handed out once.
        Ok(unsafe { slice::from_raw_parts_mut(start.cast(), len) })
    }

    /// An array to work in, so that the caller's own is written only on success.
    pub(crate) fn filled<T: Copy>(&mut self, len: usize, value: T) -> Result<&mut [T]> {
        let array = self.uninit(len)?;
        array.fill(MaybeUninit::new(value));
        // SAFETY: every element has just been written.
        Ok(unsafe { slice::from_raw_parts_mut(array.as_mut_ptr().cast(), len) })
    }

    /// Lets `write` fill a copy of `output`, which replaces it if that succeeds.
    pub(crate) fn stage(
        &mut self,
        output: &mut [MaybeUninit<f64>],
        write: impl FnOnce(&mut [f64]) -> core::result::Result<(), Error>,
    ) -> Result<()> {
        let draft = self.filled(output.len(), 0.0)?;
        write(draft)?;
        write_all(output, draft.iter().copied());
        Ok(())
    }

    /// Makes an array of the workspace outlive the call. An empty one becomes null.
    pub(crate) fn keep<T: Copy>(&mut self, array: &[T]) -> Result<*const T> {
        match self {
            _ if array.is_empty() => Ok(ptr::null()),
            Self::Within { .. } => Ok(array.as_ptr()),
            #[cfg(feature = "std")]
            Self::Heap(_) => {
                let copy = self.uninit::<T>(array.len())?.as_mut_ptr().cast::<T>();
                // SAFETY: the new block has the same length.
                unsafe { copy.copy_from_nonoverlapping(array.as_ptr(), array.len()) };
                Ok(copy)
            }
        }
    }

    /// Hands everything in the store to the caller.
    pub(crate) fn into_memory(self) -> *mut lrg_memory {
        match self {
            Self::Within { .. } => ptr::null_mut(),
            #[cfg(feature = "std")]
            Self::Heap(blocks) => mem::ManuallyDrop::new(blocks).0.cast(),
        }
    }
}

/// # Safety
/// `memory` must be null, or come from [`Store::into_memory`] and not be used again.
#[cfg(feature = "std")]
pub(crate) unsafe fn release(memory: *mut lrg_memory) {
    drop(heap::Blocks(memory.cast()));
}

#[cfg(feature = "std")]
mod heap {
    use super::{Failure, Result};
    use crate::{Memory, OutOfMemory};
    use std::alloc::{self, Layout};

    /// From this size a block is checked against the memory that is left, and gets huge pages.
    const LARGE: usize = 4 << 20;

    /// Stands before the contents of each block.
    #[repr(align(8))]
    pub(super) struct Header {
        next: *mut Header,
        origin: Origin,
    }

    enum Origin {
        Allocator(Layout),
        System(Memory),
    }

    /// A chain of allocations, since `Vec` and `Box` abort when memory runs out.
    #[derive(Default)]
    pub(crate) struct Blocks(pub(super) *mut Header);

    impl Blocks {
        pub(super) fn add(&mut self, bytes: usize) -> Result<*mut u8> {
            let size = bytes.saturating_add(size_of::<Header>());
            let (block, origin) = allocate(size).map_err(Failure::Memory)?;
            let (block, next) = (block.cast::<Header>(), self.0);
            self.0 = block;
            // SAFETY: the block is aligned, and covers the header and `bytes` more.
            unsafe {
                block.write(Header { next, origin });
                Ok(block.add(1).cast())
            }
        }
    }

    fn allocate(size: usize) -> core::result::Result<(*mut u8, Origin), OutOfMemory> {
        if size >= LARGE {
            let mut memory = Memory::up_to(size, Some(size))?;
            return Ok((memory.bytes().as_mut_ptr(), Origin::System(memory)));
        }
        let layout = Layout::from_size_align(size, align_of::<Header>());
        let layout = layout.map_err(|_| OutOfMemory::new(size))?;
        // SAFETY: the size is not zero.
        let block = unsafe { alloc::alloc(layout) };
        if block.is_null() {
            return Err(OutOfMemory::new(size));
        }
        Ok((block, Origin::Allocator(layout)))
    }

    impl Drop for Blocks {
        fn drop(&mut self) {
            while !self.0.is_null() {
                // SAFETY: `add` made each link, and each is freed once.
                unsafe {
                    let Header { next, origin } = self.0.read();
                    match origin {
                        Origin::Allocator(layout) => alloc::dealloc(self.0.cast(), layout),
                        Origin::System(memory) => drop(memory),
                    }
                    self.0 = next;
                }
            }
        }
    }
}
