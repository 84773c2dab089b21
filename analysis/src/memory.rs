//! Arrays whose length the user decides, so that a lack of memory must be an error.

use lrgraphon_system::{Memory, available_memory};

use crate::error::{Error, Result};

/// Small allocations abort when they fail, so a large one must leave them this much.
const HEADROOM: usize = 8 << 20;
/// Up to this size the system is not asked, which would slow a small call.
const SMALL: usize = 1 << 20;

pub fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    let mut array = Vec::new();
    reserve(&mut array, length)?;
    array.resize(length, value);
    Ok(array)
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut array = Vec::new();
    reserve(&mut array, items.len())?;
    array.extend(items);
    Ok(array)
}

pub(crate) fn copied<T: Copy>(items: &[T]) -> Result<Vec<T>> {
    collected(items.iter().copied())
}

pub(crate) fn reserve<T>(array: &mut Vec<T>, more: usize) -> Result<()> {
    let bytes = more.saturating_mul(size_of::<T>());
    let is_large = bytes > SMALL;
    if is_large && bytes > available_memory() || array.try_reserve(more).is_err() {
        let megabytes = bytes.div_ceil(1_000_000);
        let message = format!("not enough memory: the work needs another {megabytes} MB");
        return Err(Error::new("out_of_memory", message));
    }
    headroom(bytes).map(drop)
}

/// Holds the room that must stay free beside a block of so many bytes.
pub(crate) fn headroom(bytes: usize) -> Result<Option<Memory>> {
    let room = (bytes > SMALL).then(|| Memory::new(HEADROOM)).transpose();
    room.map_err(|_| Error::new("out_of_memory", "not enough memory"))
}
