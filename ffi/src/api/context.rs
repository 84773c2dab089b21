//! What every call borrows, and where it explains a failure.

use core::ffi::{c_char, c_void};

/// As `lrg_context.threads`: one thread for each processor.
pub const LRG_ALL_THREADS: u32 = 0x7fff_ffff;

/// As `lrg_context.kernel`: the fastest kernel that the processor can run.
pub const LRG_KERNEL_AUTO: u32 = 0;
/// The kernel for any processor.
pub const LRG_KERNEL_PORTABLE: u32 = 1;
/// The kernel for x86-64 with AVX2.
pub const LRG_KERNEL_AVX2: u32 = 2;
/// The kernel for x86-64 with AVX-512 and its vector popcount.
pub const LRG_KERNEL_AVX512: u32 = 3;

/// Hears the share of the work that is done, from 0 to 1 and never falling; a nonzero result
/// cancels the call. It runs on the calling thread only: at the start, after each further
/// hundredth, and about every 50 ms in between. It must return, not throw or `longjmp`.
pub type lrg_progress = Option<unsafe extern "C" fn(done: f64, user_data: *mut c_void) -> i32>;

/// The threads, memory and callback of a call, none of which changes a result, and the details of
/// its failure. Any call accepts null for the defaults. Concurrent calls need one each.
#[repr(C)]
pub struct lrg_context {
    /// `sizeof(lrg_context)`.
    pub size: u64,
    /// How many threads may work, up to 256; 0 means 1. They have ended when the call returns.
    pub threads: u32,
    /// An `LRG_KERNEL_` value.
    pub kernel: u32,
    /// Memory for scratch and results, aligned to 8 bytes and in any state. With it, a call on one
    /// thread never allocates. Null lets the library allocate. A call that needs the workspace
    /// refuses an input array, or any output, that lies in it.
    pub workspace: *mut c_void,
    /// The bytes in `workspace`. To ask what a call needs, pass a workspace of size 0.
    pub workspace_size: u64,
    /// The callback, or null.
    pub progress: lrg_progress,
    /// Passed to `progress`.
    pub user_data: *mut c_void,
    /// Set on failure: the bytes of workspace that the call needs, or that it could not allocate.
    pub needed: u64,
    /// Set on failure: the row of a missing value, or one end of an edge within a side, from 0.
    pub row: u64,
    /// Set on failure: the column of that value, or the other end of that edge.
    pub column: u64,
    /// Set on failure: where a bad index or offset stands in its array, from 0.
    pub position: u64,
    /// Set on failure: the cause in plain words, NUL-terminated. It counts from 0.
    pub message: [c_char; 256],
}

/// Owns the arrays of a result for which the library allocated. Where the call had a workspace the
/// pointer to it is null, and the arrays last until that workspace is used again.
pub enum lrg_memory {}

/// Frees the arrays of a result, given its `memory` field. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_free(memory: *mut lrg_memory) {
    // SAFETY: the header's contract.
    #[cfg(feature = "std")]
    unsafe {
        crate::boundary::release(memory);
    }
    // Nothing was allocated.
    #[cfg(not(feature = "std"))]
    let _ = memory;
}
