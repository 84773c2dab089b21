//! How much more memory the process may have.

#[cfg(target_os = "linux")]
mod linux;

/// The bytes that this process can still take and fill, or `usize::MAX` if the system does not say.
///
/// On Linux it is the least that the machine's free memory and swap, the control groups of a
/// container, and the limits of `ulimit -v` and `-d` allow. Asking reads several small files.
/// On Windows it is what the process can still commit.
pub fn available_memory() -> usize {
    resident_room().min(address_room())
}

/// What can be filled before the system kills the process. Merely reserving does not use it up.
pub(crate) fn resident_room() -> usize {
    #[cfg(target_os = "linux")]
    return in_range(linux::resident_room("/"));
    #[cfg(windows)]
    return in_range(crate::pages::commit_room());
    #[cfg(not(any(target_os = "linux", windows)))]
    in_range(None)
}

/// What can be reserved, filled or not. Unless there is a limit, asking is cheap.
pub(crate) fn address_room() -> usize {
    #[cfg(target_os = "linux")]
    return in_range(linux::address_room());
    #[cfg(not(target_os = "linux"))]
    in_range(None)
}

fn in_range(bytes: Option<u64>) -> usize {
    bytes.map_or(usize::MAX, |bytes| bytes.try_into().unwrap_or(usize::MAX))
}
