//! The C ABI of lrgraphon. For Rust callers it also passes on the threads (`with_threads`) and the
//! workspace (`Memory`) of `lrgraphon-system`.
//!
//! The C functions are documented in `include/lrgraphon.h`, which is generated from `api`. They
//! check arguments and move results; all of the mathematics is in `lrgraphon-core`.
#![cfg_attr(not(feature = "std"), no_std)]
#![warn(missing_docs)]

mod api;
mod boundary;
#[cfg(feature = "std")]
mod generic;

#[cfg(feature = "std")]
pub use lrgraphon_system::{Memory, OutOfMemory, with_threads};

/// Reached only through a defect. Without an unwinder there is no way back to the caller.
#[cfg(not(feature = "std"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

/// Never called, but named by the compiler's own routines in the archive, such as `fmod`. Without
/// it, a C program that uses one of them would not link.
///
/// cbindgen:ignore
#[cfg(not(feature = "std"))]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
