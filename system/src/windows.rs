//! Windows charges a process for all that it commits, touched or not. So a block is only reserved,
//! and is committed from its front as a workspace hands it out.

use lrgraphon_core::{Reservation, Workspace};
use std::ffi::c_void;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

const MEM_COMMIT: u32 = 0x1000;
const MEM_RESERVE: u32 = 0x2000;
const MEM_RELEASE: u32 = 0x8000;
const PAGE_READWRITE: u32 = 4;
/// Memory is committed in steps of this size, so that small arrays share a call to the system.
const STEP: usize = 1 << 20;

/// `MEMORYSTATUSEX`.
#[repr(C)]
#[derive(Default)]
struct Status {
    length: u32,
    load: u32,
    total_physical: u64,
    available_physical: u64,
    total_commit: u64,
    available_commit: u64,
    addresses: [u64; 3],
}

#[link(name = "kernel32")]
unsafe extern "system" {
    fn VirtualAlloc(start: *mut c_void, size: usize, action: u32, access: u32) -> *mut c_void;
    fn VirtualFree(start: *mut c_void, size: usize, action: u32) -> i32;
    fn GlobalMemoryStatusEx(status: *mut Status) -> i32;
}

/// The bytes that this process can still commit.
pub(crate) fn commit_room() -> Option<u64> {
    let mut status = Status {
        length: size_of::<Status>() as u32,
        ..Status::default()
    };
    // SAFETY: the struct has the layout and the length that the call expects.
    (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status.available_commit)
}

/// A block of zeros that costs nothing until it is used.
#[derive(Debug)]
pub(crate) struct Pages {
    start: NonNull<c_void>,
    size: usize,
    committed: AtomicUsize,
    was_refused: AtomicBool,
}

// SAFETY: the block is owned, and its bytes are reached only through `&mut self`.
unsafe impl Send for Pages {}
// SAFETY: as above.
unsafe impl Sync for Pages {}

impl Pages {
    /// The first `certain` bytes are committed at once.
    pub(crate) fn new(size: usize, certain: usize) -> Option<Self> {
        let size = size.max(1);
        // SAFETY: a new reservation disturbs no other.
        let start = unsafe { VirtualAlloc(ptr::null_mut(), size, MEM_RESERVE, PAGE_READWRITE) };
        let pages = Self {
            start: NonNull::new(start)?,
            size,
            committed: AtomicUsize::new(0),
            was_refused: AtomicBool::new(false),
        };
        pages.commit_front(certain).then_some(pages)
    }

    fn commit_front(&self, wanted: usize) -> bool {
        let done = self.committed.load(Ordering::Acquire);
        if wanted <= done {
            return true;
        }
        let end = wanted.next_multiple_of(STEP).min(self.size);
        let first = self.start.as_ptr().wrapping_byte_add(done);
        // SAFETY: the range lies in the reservation, and committing changes no contents.
        if unsafe { VirtualAlloc(first, end - done, MEM_COMMIT, PAGE_READWRITE) }.is_null() {
            self.was_refused.store(true, Ordering::Relaxed);
            return false;
        }
        self.committed.fetch_max(end, Ordering::Release);
        true
    }

    /// What had been committed, if the system refused more.
    pub(crate) fn refused_at(&self) -> Option<usize> {
        let was_refused = self.was_refused.load(Ordering::Relaxed);
        was_refused.then(|| self.committed.load(Ordering::Relaxed))
    }

    pub(crate) fn bytes(&mut self) -> &mut [u8] {
        self.commit_front(self.size);
        let len = *self.committed.get_mut();
        // SAFETY: so much is committed, began as zeros, and is borrowed exclusively.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr().cast(), len) }
    }

    /// With a way to ask [`Pages::refused_at`] while it is in use.
    pub(crate) fn workspace(&mut self) -> (Workspace<'_>, impl Fn() -> Option<usize>) {
        let (pages, start) = (&*self, self.start.as_ptr().cast());
        // SAFETY: the block is borrowed exclusively, and `commit` gives it zeroed memory for good.
        let workspace = unsafe { Workspace::reserved(start, pages.size, pages) };
        (workspace, move || pages.refused_at())
    }
}

impl Reservation for Pages {
    fn commit(&self, end: usize) -> bool {
        self.commit_front(end - self.start.addr().get())
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        // SAFETY: `new` reserved this block, and nothing borrows it any more.
        unsafe { VirtualFree(self.start.as_ptr(), 0, MEM_RELEASE) };
    }
}
