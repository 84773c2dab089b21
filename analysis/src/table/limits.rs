//! The sizes past which a network is refused. docs/file-formats.md lists them.

use crate::table::error::{Result, quoted, refuse};

pub const MAX_NODES: usize = 100_000_000;
pub const MAX_NAME_BYTES: usize = 1 << 16;

pub fn check_nodes(count: usize) -> Result<()> {
    if count > MAX_NODES {
        refuse!("{count} nodes are more than the limit of {MAX_NODES}");
    }
    Ok(())
}

#[inline]
pub fn check_name(name: &str) -> Result<()> {
    if name.len() > MAX_NAME_BYTES {
        refuse!(
            "the name {} is longer than the limit of {MAX_NAME_BYTES} bytes",
            quoted(name)
        );
    }
    Ok(())
}
