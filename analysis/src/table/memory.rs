//! Growth that reports a lack of memory instead of aborting.

use crate::table::error::Result;

#[inline(always)]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if items.len() == items.capacity() {
        items.try_reserve(1)?;
    }
    items.push(item);
    Ok(())
}

/// Whether this much could be filled. A system may grant a reservation that it cannot fill.
pub fn could_hold(bytes: usize) -> bool {
    /// Asking takes longer than filling this much.
    const TRIFLE: usize = 1 << 20;
    bytes <= TRIFLE || bytes <= lrgraphon_system::available_memory()
}

pub fn filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(count)?;
    items.resize(count, value);
    Ok(items)
}

pub fn collect<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for item in source {
        push(&mut items, item)?;
    }
    Ok(items)
}

pub fn append(text: &mut String, more: &str) -> Result<()> {
    text.try_reserve(more.len())?;
    text.push_str(more);
    Ok(())
}
