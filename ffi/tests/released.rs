//! The Rust items that this crate has released.

use lrgraphon::{Memory, OutOfMemory, with_threads};

#[test]
fn threads_and_memory_are_still_here() {
    assert_eq!(with_threads(2, |pool| pool.threads()), 2);
    let _: lrgraphon_core::Workspace = Memory::new(64).unwrap().workspace();
    let OutOfMemory { bytes, .. } = Memory::new(usize::MAX).unwrap_err();
    assert_eq!(bytes, usize::MAX);
}
