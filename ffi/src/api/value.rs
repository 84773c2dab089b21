//! The generic call, which runs any analysis on named values.

use super::context::lrg_context;
use super::status::*;
use crate::boundary::guard;
use crate::generic;
use core::ffi::{CStr, c_char, c_void};
use core::{ptr, slice};

/// As `lrg_value.type`: no value, which is the same as leaving its name out. `LRG_F64`, `LRG_I64`,
/// `LRG_I32`, `LRG_U32` and `LRG_U8` serve too.
pub const LRG_NONE: u32 = 0;
/// The type `uint64_t`, for seeds.
pub const LRG_U64: u32 = 7;
/// A `uint8_t` that is 0 or 1.
pub const LRG_BOOL: u32 = 8;
/// A `uint32_t` that is the position of a node, a component or a community, from 0.
pub const LRG_INDEX: u32 = 9;
/// Strings of UTF-8 end to end, each ended by a NUL.
pub const LRG_TEXT: u32 = 10;
/// `length` values that have names.
pub const LRG_RECORD: u32 = 11;
/// `length` values whose names are not read.
pub const LRG_LIST: u32 = 12;
/// A record of equally long vectors. In an argument their names may be null, or repeat.
pub const LRG_TABLE: u32 = 13;
/// In arguments: one `lrg_graph`, of which only `rows` and the fields up to `base` are read.
pub const LRG_MATRIX: u32 = 14;
/// In arguments: `length` doubles that the call writes. They may be changed even if it fails.
pub const LRG_OUTPUT: u32 = 15;

/// An argument or a result of `lrg_run`. Start it as zeros; it has no `size`, and never grows.
#[repr(C)]
pub struct lrg_value {
    /// Its name within a record or a table; otherwise null.
    pub name: *const c_char,
    /// Such as `LRG_F64` or `LRG_RECORD`.
    pub r#type: u32,
    /// Of numbers and text: 0 for a scalar, 1 for a vector, 2 for a matrix.
    pub dimensions: u32,
    /// The items of a vector, the rows of a matrix, or the members of a record, list or table.
    pub length: u64,
    /// The columns of a matrix.
    pub columns: u64,
    /// The items, or the members.
    pub data: *const c_void,
    /// In arguments: null, or nonzero for each item that is missing, as NaN and `INT32_MIN` are.
    pub missing: *const u8,
    /// The bytes of text, with its NULs. In an argument, 0 leaves them to be counted.
    pub bytes: u64,
    /// In arguments: nonzero if the matrix lies column by column.
    pub by_column: u32,
    /// Zero.
    pub reserved: u32,
}

/// Runs an analysis, such as "fit" or "write_model", on a record of `arguments`, which are only
/// lent. It sets `*result` to a record that has `warnings`, and on failure `error`, or to null if
/// the context is refused; pass it to `lrg_result_free` in any case. The context must have no
/// workspace. docs/c-api.md lists the analyses. A library that is built without std lacks this
/// call and the next two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_run(
    analysis: *const c_char,
    arguments: *const lrg_value,
    result: *mut *mut lrg_value,
    context: *mut lrg_context,
) -> lrg_status {
    // SAFETY: the header's contract.
    unsafe {
        if let Some(result) = result.as_mut() {
            *result = ptr::null_mut();
        }
        guard(context, |call| {
            generic::run(analysis, arguments, result, call)
        })
    }
}

/// The member of a record or a table at a path such as "model.rank". Null if there is none, or if
/// `record` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_find(
    record: *const lrg_value,
    path: *const c_char,
) -> *const lrg_value {
    if path.is_null() {
        return ptr::null();
    }
    // SAFETY: the header's contract.
    unsafe {
        let mut names = CStr::from_ptr(path).to_bytes().split(|&byte| byte == b'.');
        let found = record.as_ref().and_then(|record| {
            names.try_fold(record, |record, name| {
                let has_members =
                    matches!(record.r#type, LRG_RECORD | LRG_TABLE) && !record.data.is_null();
                let members = has_members.then(|| {
                    slice::from_raw_parts(record.data.cast::<lrg_value>(), record.length as usize)
                })?;
                let is_named = |member: &&lrg_value| {
                    !member.name.is_null() && CStr::from_ptr(member.name).to_bytes() == name
                };
                members
                    .iter()
                    .find(is_named)
                    .filter(|member| member.r#type != LRG_NONE)
            })
        });
        found.map_or(ptr::null(), ptr::from_ref)
    }
}

/// Frees a result of `lrg_run` with all that it holds. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrg_result_free(result: *mut lrg_value) {
    // SAFETY: the header's contract.
    unsafe { generic::release(result) }
}
