//! Blocks of zeros whose pages cost nothing until they are written.

use lrgraphon_core::Workspace;
use std::alloc::{self, Layout};
use std::ptr::NonNull;

#[derive(Debug)]
pub(crate) struct Pages {
    start: NonNull<u8>,
    layout: Layout,
}

// SAFETY: the block is owned, and is reached only through `&mut self`.
unsafe impl Send for Pages {}
// SAFETY: as above.
unsafe impl Sync for Pages {}

impl Pages {
    pub(crate) fn new(bytes: usize, _certain: usize) -> Option<Self> {
        let layout = Layout::from_size_align(bytes.max(1), align_of::<u64>()).ok()?;
        let start = NonNull::new(allocate(layout))?;
        Some(Self { start, layout })
    }

    /// These systems refuse no memory that they have promised.
    pub(crate) fn refused_at(&self) -> Option<usize> {
        None
    }

    /// With a way to ask [`Pages::refused_at`] while it is in use.
    pub(crate) fn workspace(&mut self) -> (Workspace<'_>, impl Fn() -> Option<usize>) {
        let workspace = Workspace::new(self.bytes()).expect("the block is aligned");
        (workspace, || None)
    }

    pub(crate) fn bytes(&mut self) -> &mut [u8] {
        #[cfg(target_os = "linux")]
        let start = mapping::usable_start(self.start.as_ptr(), self.layout);
        #[cfg(not(target_os = "linux"))]
        let start = self.start.as_ptr();
        // SAFETY: the block has this size, began as zeros, and is borrowed exclusively.
        unsafe { std::slice::from_raw_parts_mut(start, self.layout.size()) }
    }
}

fn allocate(layout: Layout) -> *mut u8 {
    #[cfg(target_os = "linux")]
    if let Some(length) = mapping::length(layout) {
        return mapping::map(length);
    }
    // SAFETY: the size is not zero. With this alignment, large blocks come as untouched pages.
    unsafe { alloc::alloc_zeroed(layout) }
}

impl Drop for Pages {
    fn drop(&mut self) {
        #[cfg(target_os = "linux")]
        if let Some(length) = mapping::length(self.layout) {
            // SAFETY: `allocate` mapped exactly this range.
            unsafe { libc::munmap(self.start.as_ptr().cast(), length) };
            return;
        }
        // SAFETY: `allocate` took this block from the allocator with this layout.
        unsafe { alloc::dealloc(self.start.as_ptr(), self.layout) };
    }
}

/// On Linux, `calloc` clears all of a recycled block, and gives a new one small pages.
#[cfg(target_os = "linux")]
mod mapping {
    use std::alloc::Layout;
    use std::ptr;

    const HUGE_PAGE: usize = 2 << 20;
    /// One huge page costs about as much as the faults of 128 KiB of small ones, and a block of
    /// twice that is cleared in a few microseconds.
    const SMALLEST: usize = 256 << 10;

    /// The length of the mapping that serves `layout`, if one does: whole huge pages, and one more
    /// because not every kernel aligns a mapping to them.
    pub(super) fn length(layout: Layout) -> Option<usize> {
        (layout.size() >= SMALLEST).then(|| layout.size().next_multiple_of(HUGE_PAGE) + HUGE_PAGE)
    }

    pub(super) fn usable_start(block: *mut u8, layout: Layout) -> *mut u8 {
        let padding = length(layout).map(|_| block.addr().wrapping_neg() % HUGE_PAGE);
        block.wrapping_add(padding.unwrap_or(0))
    }

    pub(super) fn map(length: usize) -> *mut u8 {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: a new anonymous mapping disturbs no other, and advice changes no contents.
        unsafe {
            let start = libc::mmap(ptr::null_mut(), length, access, flags, -1, 0);
            if start == libc::MAP_FAILED {
                return ptr::null_mut();
            }
            libc::madvise(start, length, libc::MADV_HUGEPAGE);
            start.cast()
        }
    }
}
