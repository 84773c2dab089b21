//! The sizes past which a file is refused. docs/file-formats.md lists them.

pub use lrgraphon_analysis::table::limits::*;

use crate::error::{Result, refuse};

pub const MAX_LINE_BYTES: usize = 16 << 20;
pub const MAX_COLUMNS: usize = 1_000_000;
pub const MAX_NESTING: usize = 256;
const MAX_UNPACKED_BYTES: u64 = 8 << 30;
/// Past this many unpacked bytes, a packed file may expand at most `MAX_EXPANSION` times.
const FREELY_UNPACKED_BYTES: u64 = 1 << 30;
const MAX_EXPANSION: u64 = 100;
/// These count the empty cells between the filled ones too.
pub const MAX_SHEET_CELLS: u64 = 100_000_000;
/// An .xls sheet has at most 65,536 rows and 256 columns.
pub const MAX_XLS_CELLS: usize = 1 << 24;

/// The most bytes that a file of `packed` bytes may unpack to.
pub fn most_unpacked(packed: u64) -> u64 {
    (packed.saturating_mul(MAX_EXPANSION)).clamp(FREELY_UNPACKED_BYTES, MAX_UNPACKED_BYTES)
}

pub fn check_unpacked(unpacked: u64, packed: u64) -> Result<()> {
    check_size(unpacked)?;
    if unpacked > most_unpacked(packed) {
        refuse!(
            "the file unpacks to over {} GiB and over {MAX_EXPANSION} times its size, which is the limit; if it really is a network, give it as plain text",
            FREELY_UNPACKED_BYTES >> 30
        );
    }
    Ok(())
}

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_UNPACKED_BYTES {
        refuse!(
            "the text is larger than the limit of {} GiB",
            MAX_UNPACKED_BYTES >> 30
        );
    }
    Ok(())
}

/// The most links that a text of this length may make, where a few words can stand for many.
pub fn most_links(bytes: usize) -> usize {
    bytes.max(10_000_000)
}

pub fn check_nesting(depth: usize, offset: usize) -> Result<()> {
    if depth > MAX_NESTING {
        refuse!(at offset, "the nesting is deeper than the limit of {MAX_NESTING} levels");
    }
    Ok(())
}

/// Leaps from each line start to the last line end within reach, so it reads few bytes.
pub fn check_line_lengths(text: &str) -> Result<()> {
    let mut start = 0;
    while let Some(reach) = text.as_bytes().get(start..=start + MAX_LINE_BYTES) {
        match memchr::memrchr(b'\n', reach) {
            Some(end) => start += end + 1,
            None => {
                refuse!(at start, "the line is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20)
            }
        }
    }
    Ok(())
}
