//! A result as a tree of the header's values, which owns all that it points to.

use crate::api::graph::*;
use crate::api::value::*;
use crate::boundary::Result;
use core::any::Any;
use core::ptr;
use lrgraphon_analysis::{Array, Error, Items, Record, Value};
use std::borrow::Cow;

/// The caller sees only the first field.
#[repr(C)]
struct Owner {
    root: lrg_value,
    arrays: Arrays,
}

/// Vectors, whose items stay where they are.
#[derive(Default)]
struct Arrays(Vec<Box<dyn Any>>);

pub(super) fn publish(record: Record<'static>) -> Result<*mut lrg_value> {
    let mut arrays = Arrays::default();
    let root = arrays.value(Value::Record(record))?;
    Ok(Box::into_raw(Box::new(Owner { root, arrays })).cast())
}

/// # Safety
/// `result` must be null, or come from [`publish`] and not have been released.
pub(crate) unsafe fn release(result: *mut lrg_value) {
    if !result.is_null() {
        // SAFETY: the caller's promise.
        drop(unsafe { Box::from_raw(result.cast::<Owner>()) });
    }
}

impl Arrays {
    fn keep<T: 'static>(&mut self, kind: u32, items: Vec<T>) -> lrg_value {
        let (length, data) = (items.len() as u64, items.as_ptr().cast());
        self.0.push(Box::new(items));
        lrg_value {
            name: ptr::null(),
            r#type: kind,
            dimensions: 0,
            length,
            columns: 0,
            data,
            missing: ptr::null(),
            bytes: 0,
            by_column: 0,
            reserved: 0,
        }
    }

    fn text<'t>(&mut self, items: impl Iterator<Item = Cow<'t, str>>) -> Result<lrg_value> {
        let (mut bytes, mut length) = (Vec::new(), 0);
        for item in items {
            // A model file may spell a NUL within a name.
            let item = if item.contains('\0') {
                item.replace('\0', "\u{fffd}").into()
            } else {
                item
            };
            bytes.try_reserve(item.len() + 1).map_err(Error::from)?;
            bytes.extend_from_slice(item.as_bytes());
            bytes.push(0);
            length += 1;
        }
        // Even text without items can then be printed.
        let used = bytes.len() as u64;
        if bytes.is_empty() {
            bytes.push(0);
        }
        let value = self.keep(LRG_TEXT, bytes);
        Ok(lrg_value {
            length,
            bytes: used,
            ..value
        })
    }

    fn members(&mut self, kind: u32, record: Record<'static>) -> Result<lrg_value> {
        let mut members = Vec::new();
        for (name, value) in record.0 {
            let name = if kind == LRG_LIST {
                ptr::null()
            } else {
                self.text([name.into()].into_iter())?.data.cast()
            };
            members.push(lrg_value {
                name,
                ..self.value(value)?
            });
        }
        Ok(self.keep(kind, members))
    }

    fn value(&mut self, value: Value<'static>) -> Result<lrg_value> {
        Ok(match value {
            Value::Bool(value) => self.keep(LRG_BOOL, vec![u8::from(value)]),
            Value::Integer(value) => self.keep(LRG_I64, vec![value]),
            Value::Unsigned(value) => self.keep(LRG_U64, vec![value]),
            Value::Number(value) => self.keep(LRG_F64, vec![value]),
            Value::Index(value) => self.keep(LRG_INDEX, vec![value]),
            Value::Text(text) => self.text([text.into()].into_iter())?,
            Value::Array(array) => self.array(array)?,
            Value::Record(record) => self.members(LRG_RECORD, record)?,
            Value::Table(table) => self.members(LRG_TABLE, table)?,
            Value::List(items) => self.members(
                LRG_LIST,
                Record(items.into_iter().map(|item| ("", item)).collect()),
            )?,
            _ => self.keep(LRG_NONE, Vec::<u8>::new()),
        })
    }

    fn array(&mut self, array: Array<'static>) -> Result<lrg_value> {
        let value = match array.items {
            Items::F64(items) => self.keep(LRG_F64, items.into_owned()),
            Items::I64(items) => self.keep(LRG_I64, items.into_owned()),
            Items::I32(items) => self.keep(LRG_I32, items.into_owned()),
            Items::U8(items) => self.keep(LRG_U8, items.into_owned()),
            Items::Bool(items) => self.keep(LRG_BOOL, items.into_owned()),
            Items::Index(items) => self.keep(LRG_INDEX, items.into_owned()),
            Items::Cells(items) => self.text(
                items
                    .into_iter()
                    .map(|item| item.unwrap_or_default().into()),
            )?,
            Items::Text(items) => self.text(items.iter().map(Cow::Borrowed))?,
        };
        Ok(match array.shape {
            Some([rows, columns]) => lrg_value {
                dimensions: 2,
                length: rows as u64,
                columns: columns as u64,
                ..value
            },
            None => lrg_value {
                dimensions: 1,
                ..value
            },
        })
    }
}
