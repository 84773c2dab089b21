//! Words for the caller, as C strings.

use super::{Result, Store};
use core::ffi::c_char;
use core::fmt::{self, Display, Write};

/// Writes as much of `text` as leaves room for a terminator, and returns the length of all of it.
pub(super) fn write_truncated(out: &mut [c_char], text: &impl Display) -> usize {
    out.fill(0);
    let end = out.len().saturating_sub(1);
    let mut writer = Truncating(out[..end].iter_mut(), 0);
    _ = write!(writer, "{text}");
    writer.1
}

/// All of `text`, in the store.
pub(crate) fn write_text(store: &mut Store, text: &impl Display) -> Result<*const c_char> {
    let out = store.filled(write_truncated(&mut [], text) + 1, 0)?;
    write_truncated(out, text);
    Ok(out.as_ptr())
}

/// The room that is left, and the bytes that were offered.
struct Truncating<'a>(core::slice::IterMut<'a, c_char>, usize);

impl Write for Truncating<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for (byte, slot) in text.bytes().zip(&mut self.0) {
            *slot = byte as c_char;
        }
        self.1 += text.len();
        Ok(())
    }
}
