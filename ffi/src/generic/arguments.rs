//! The caller's tree of values, checked and borrowed.

use crate::api::graph::*;
use crate::api::value::*;
use crate::boundary::{Call, Failure, Result, length, product, with_any_contents};
use core::ffi::CStr;
use core::ops::Range;
use lrgraphon_analysis::{Array, Error, Items, Record, Value, collected};
use std::borrow::Cow;

/// Deeper than any analysis needs, so that a record that holds itself is refused.
const MOST_NESTING: usize = 16;

struct Reader<'c> {
    call: &'c Call<'c>,
    /// The addresses that are read, and those that are written.
    inputs: Vec<Range<usize>>,
    outputs: Vec<Range<usize>>,
}

/// # Safety
/// `given` must be null or as the header describes it, and outlive `'a`.
pub(super) unsafe fn read<'a>(given: *const lrg_value, call: &Call) -> Result<Record<'a>> {
    if given.is_null() {
        return Ok(Record::new());
    }
    let mut reader = Reader {
        call,
        inputs: Vec::new(),
        outputs: Vec::new(),
    };
    // SAFETY: the caller's promise.
    match unsafe { reader.value(&call.input(given, 1, "arguments")?[0], 0) }? {
        Value::Record(record) => Ok(record),
        _ => refuse("the arguments must be a record"),
    }
}

fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Error::new("invalid_argument", cause).into())
}

/// The safety contract of each method is that of [`read`].
impl Reader<'_> {
    unsafe fn items<'a, T>(&mut self, start: *const T, count: u64) -> Result<&'a [T]> {
        // SAFETY: the caller's promise.
        let items = unsafe { self.call.input(start, count, "data")? };
        let range = start.addr()..start.addr() + size_of_val(items);
        keep_apart(&range, &self.outputs)?;
        self.inputs.push(range);
        Ok(items)
    }

    unsafe fn value<'a>(&mut self, given: &lrg_value, depth: usize) -> Result<Value<'a>> {
        if given.reserved != 0 || depth > MOST_NESTING {
            return refuse("its `reserved` is not 0, or it lies too deep");
        }
        // SAFETY: the caller's promise.
        unsafe {
            Ok(match given.r#type {
                LRG_NONE => Value::None,
                LRG_RECORD => Value::Record(self.members(given, depth)?),
                LRG_TABLE => Value::Table(self.members(given, depth)?),
                LRG_LIST => Value::List(
                    self.members(given, depth)?
                        .0
                        .into_iter()
                        .map(|member| member.1)
                        .collect(),
                ),
                LRG_MATRIX => Value::Matrix(read_matrix(given.data.cast(), self.call)?),
                LRG_OUTPUT => {
                    let start = given.data.cast::<f64>().cast_mut();
                    let range = start.addr()
                        ..start
                            .addr()
                            .saturating_add(length(product(given.length, 8)?)?);
                    keep_apart(&range, &self.inputs).and(keep_apart(&range, &self.outputs))?;
                    self.outputs.push(range);
                    Value::Output(with_any_contents(self.call.output(
                        start,
                        given.length,
                        "data",
                    )?))
                }
                _ => self.array(given)?,
            })
        }
    }

    unsafe fn members<'a>(&mut self, given: &lrg_value, depth: usize) -> Result<Record<'a>> {
        let mut record = Record::new();
        // SAFETY: the caller's promise.
        for member in unsafe { self.items(given.data.cast::<lrg_value>(), given.length)? } {
            let is_named = given.r#type != LRG_LIST && !member.name.is_null();
            // SAFETY: the caller's promise.
            let name = is_named.then(|| unsafe { CStr::from_ptr(member.name) }.to_str());
            let Ok(name) = name.unwrap_or(Ok("")) else {
                return refuse("a name is not UTF-8");
            };
            if given.r#type == LRG_RECORD && record.0.iter().any(|other| other.0 == name) {
                return refuse(format!("a record has the name {name:?} twice"));
            }
            // SAFETY: the caller's promise.
            let value = unsafe { self.value(member, depth + 1) }.map_err(|failure| match failure {
                Failure::Analysis(error) if is_named => error.within(name).into(),
                Failure::Null(_) | Failure::Misaligned(_) => {
                    Error::new("invalid_argument", format!("{name}: {failure}")).into()
                }
                other => other,
            });
            record.0.push((name, value?));
        }
        Ok(record)
    }

    unsafe fn array<'a>(&mut self, given: &lrg_value) -> Result<Value<'a>> {
        let (count, shape) = match (given.dimensions, given.length, given.columns) {
            (0, 0 | 1, 0) => (1, None),
            (1, count, 0) => (count, None),
            (2, rows, columns) => (
                product(rows, columns)?,
                Some([length(rows)?, length(columns)?]),
            ),
            _ => return refuse("its `dimensions` disagree with its `length` or its `columns`"),
        };
        // SAFETY: the caller's promise.
        let items = unsafe {
            let missing = self.items(
                given.missing,
                if given.missing.is_null() { 0 } else { count },
            )?;
            let cells = Cells {
                missing,
                transposed: shape.filter(|_| given.by_column != 0),
            };
            let (data, is_whole) = (given.data, missing.iter().all(|&mark| mark == 0));
            match given.r#type {
                LRG_U64 if given.dimensions == 0 => {
                    return Ok(Value::Unsigned(self.items(data.cast(), 1)?[0]));
                }
                LRG_F64 => Items::F64(cells.lent(self.items(data.cast(), count)?, f64::NAN)?),
                LRG_I64 => Items::I64(cells.lent(self.items(data.cast(), count)?, i64::MIN)?),
                LRG_I32 => Items::I32(cells.lent(self.items(data.cast(), count)?, i32::MIN)?),
                LRG_INDEX => Items::Index(cells.lent(self.items(data.cast(), count)?, u32::MAX)?),
                LRG_U8 if is_whole => Items::U8(cells.lent(self.items(data.cast(), count)?, 0)?),
                LRG_BOOL if is_whole => {
                    Items::Bool(cells.lent(self.items(data.cast(), count)?, 0)?)
                }
                LRG_U8 | LRG_BOOL => cells.widened(self.items(data.cast::<u8>(), count)?)?,
                LRG_U32 => cells.widened(self.items(data.cast::<u32>(), count)?)?,
                LRG_U64 => cells.widened(self.items(data.cast::<u64>(), count)?)?,
                LRG_TEXT => Items::Cells(
                    cells
                        .lent(&self.text(given, length(count)?)?, None)?
                        .into_owned(),
                ),
                _ => return refuse("its type is unknown"),
            }
        };
        let array = Array { items, shape };
        Ok(match &array.items {
            _ if given.dimensions > 0 => Value::Array(array),
            Items::Bool(items) => Value::Bool(items[0] != 0),
            Items::Index(items) => Value::Index(items[0]),
            Items::Cells(items) => items[0].map_or(Value::Number(f64::NAN), Value::from),
            Items::F64(items) => Value::Number(items[0]),
            _ => array
                .integer(0)
                .map_or(Value::Number(f64::NAN), Value::Integer),
        })
    }

    unsafe fn text<'a>(&mut self, given: &lrg_value, count: usize) -> Result<Vec<Option<&'a str>>> {
        let (start, mut bytes) = (given.data.cast::<u8>(), given.bytes);
        if bytes == 0 && !start.is_null() {
            for _ in 0..count {
                // SAFETY: the caller's promise.
                bytes += unsafe { CStr::from_ptr(start.add(bytes as usize).cast()) }.count_bytes()
                    as u64
                    + 1;
            }
        }
        // SAFETY: the caller's promise.
        let Ok(all) = str::from_utf8(unsafe { self.items(start, bytes)? }) else {
            return refuse("its text is not valid UTF-8");
        };
        if all.bytes().filter(|&byte| byte == 0).count() != count
            || !all.is_empty() && !all.ends_with('\0')
        {
            return refuse("its text must have a NUL at the end of each item, and no other");
        }
        let mut items = all.split_terminator('\0');
        Ok(collected((0..count).map(|_| items.next()))?)
    }
}

fn keep_apart(range: &Range<usize>, others: &[Range<usize>]) -> Result<()> {
    match others
        .iter()
        .any(|other| other.start.max(range.start) < other.end.min(range.end))
    {
        true => refuse("an output overlaps another argument"),
        false => Ok(()),
    }
}

/// How an array's items stand.
struct Cells<'a> {
    /// Empty, or a mark for each item.
    missing: &'a [u8],
    /// The rows and columns of a matrix that lies column by column.
    transposed: Option<[usize; 2]>,
}

impl Cells<'_> {
    /// The items row by row with `gap` for those that are missing, copied only if need be.
    fn lent<'a, T: Copy>(&self, items: &'a [T], gap: T) -> Result<Cow<'a, [T]>> {
        if self.missing.is_empty() && self.transposed.is_none_or(|shape| shape.contains(&1)) {
            return Ok(items.into());
        }
        let item = |at: usize| {
            let at = self
                .transposed
                .map_or(at, |[rows, columns]| at % columns * rows + at / columns);
            if self.missing.get(at).is_some_and(|&mark| mark != 0) {
                gap
            } else {
                items[at]
            }
        };
        Ok(collected((0..items.len()).map(item))?.into())
    }

    fn widened<T: Copy + TryInto<i64>>(&self, items: &[T]) -> Result<Items<'static>> {
        if items.iter().any(|&item| item.try_into().is_err()) {
            return refuse("it holds a number above 2^63; pass such names as text");
        }
        let wide = collected(
            items
                .iter()
                .map(|&item| item.try_into().unwrap_or(i64::MIN)),
        )?;
        Ok(Items::I64(self.lent(&wide, i64::MIN)?.into_owned().into()))
    }
}
