//! The named values that an analysis takes and gives.

use std::borrow::Cow;

use crate::error::Result;
use crate::memory::collected;
use crate::network::{File, Matrix};
use crate::table::Names;

#[derive(Debug, Default)]
pub enum Value<'a> {
    #[default]
    None,
    Bool(bool),
    Integer(i64),
    /// A seed.
    Unsigned(u64),
    Number(f64),
    /// The position of a node, a component or a community, from 0.
    Index(u32),
    Text(String),
    Array(Array<'a>),
    Record(Record<'a>),
    /// A record of equally long vectors. In an argument their names may be empty, or repeat.
    Table(Record<'a>),
    List(Vec<Value<'a>>),
    /// Only in arguments: a network in the caller's buffers.
    Matrix(Matrix<'a>),
    /// Only in arguments: a network or a list of pairs that the command will read.
    File(File<'a>),
    /// Only in arguments: where a large result goes.
    Output(&'a mut [f64]),
}

/// A vector, or a matrix that lies row by row.
#[derive(Clone, Debug)]
pub struct Array<'a> {
    pub items: Items<'a>,
    /// The rows and the columns of a matrix.
    pub shape: Option<[usize; 2]>,
}

/// NaN and the least value of a signed type are missing.
#[derive(Clone, Debug)]
pub enum Items<'a> {
    F64(Cow<'a, [f64]>),
    I64(Cow<'a, [i64]>),
    I32(Cow<'a, [i32]>),
    U8(Cow<'a, [u8]>),
    Bool(Cow<'a, [u8]>),
    /// Positions from 0.
    Index(Cow<'a, [u32]>),
    /// The caller's text.
    Cells(Vec<Option<&'a str>>),
    Text(Names),
}

/// Named values, in order.
#[derive(Debug, Default)]
pub struct Record<'a>(pub Vec<(&'a str, Value<'a>)>);

impl<'a> Record<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn with(mut self, name: &'a str, value: impl Into<Value<'a>>) -> Self {
        self.set(name, value);
        self
    }

    /// Leaves the name out if there is no value.
    pub fn with_some(self, name: &'a str, value: Option<impl Into<Value<'a>>>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    pub fn and(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    pub fn set(&mut self, name: &'a str, value: impl Into<Value<'a>>) {
        match self.0.iter_mut().find(|field| field.0 == name) {
            Some(field) => field.1 = value.into(),
            None => self.0.push((name, value.into())),
        }
    }

    /// [`Value::None`] if there is no such name.
    pub fn get(&self, name: &str) -> &Value<'a> {
        let found = self.0.iter().find(|field| field.0 == name);
        found.map_or(&Value::None, |field| &field.1)
    }

    /// Whether the name is there, even with [`Value::None`].
    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|field| field.0 == name)
    }

    pub fn take(&mut self, name: &str) -> Value<'a> {
        let at = self.0.iter().position(|field| field.0 == name);
        at.map_or(Value::None, |at| self.0.remove(at).1)
    }
}

/// Each accessor gives nothing, or an empty slice, for a value of another type.
impl<'a> Value<'a> {
    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::Bool(true))
    }

    /// A field of a record, or a column of a table.
    pub fn get(&self, name: &str) -> &Self {
        match self {
            Self::Record(record) | Self::Table(record) => record.get(name),
            _ => &Value::None,
        }
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Number(value) => Some(value),
            _ => self.whole().map(|value| value as f64),
        }
    }

    pub fn whole(&self) -> Option<i128> {
        match *self {
            Self::Integer(value) => Some(value.into()),
            Self::Unsigned(value) => Some(value.into()),
            Self::Index(value) => Some(value.into()),
            Self::Number(value) if value.fract() == 0.0 => Some(value as i128),
            _ => None,
        }
    }

    pub fn count(&self) -> Option<usize> {
        self.whole()?.try_into().ok()
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn array(&self) -> Option<&Array<'a>> {
        match self {
            Self::Array(array) => Some(array),
            _ => None,
        }
    }

    pub fn numbers(&self) -> &[f64] {
        match self.array().map(|array| &array.items) {
            Some(Items::F64(items)) => items,
            _ => &[],
        }
    }

    pub fn indices(&self) -> &[u32] {
        match self.array().map(|array| &array.items) {
            Some(Items::Index(items)) => items,
            _ => &[],
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let array = self.array().into_iter();
        array.flat_map(|array| (0..array.len()).filter_map(|at| array.label(at)))
    }

    pub fn list(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            _ => &[],
        }
    }

    /// R has no scalars, and its empty list has no type, so both stand for vectors.
    pub(crate) fn into_array(self) -> Option<Array<'a>> {
        let items = match self {
            Self::Array(array) => return Some(array),
            Self::Bool(value) => Items::Bool(vec![value.into()].into()),
            Self::Integer(value) => Items::I64(vec![value].into()),
            Self::Number(value) => Items::F64(vec![value].into()),
            Self::Index(value) => Items::Index(vec![value].into()),
            Self::Text(text) => Items::Text(names([text]).ok()?),
            Self::List(items) if items.is_empty() => Items::F64(Cow::default()),
            _ => return None,
        };
        Some(items.into())
    }
}

impl<'a> Array<'a> {
    pub fn matrix(values: impl Into<Cow<'a, [f64]>>, rows: usize, columns: usize) -> Self {
        Self {
            items: Items::F64(values.into()),
            shape: Some([rows, columns]),
        }
    }

    pub fn indices(items: impl Into<Cow<'a, [u32]>>) -> Self {
        Items::Index(items.into()).into()
    }

    pub(crate) fn integers(items: impl IntoIterator<Item = impl Into<i64>>) -> Self {
        Items::I64(items.into_iter().map(Into::into).collect()).into()
    }

    pub fn len(&self) -> usize {
        match &self.items {
            Items::F64(items) => items.len(),
            Items::I64(items) => items.len(),
            Items::I32(items) => items.len(),
            Items::U8(items) | Items::Bool(items) => items.len(),
            Items::Index(items) => items.len(),
            Items::Cells(items) => items.len(),
            Items::Text(items) => items.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn is_text(&self) -> bool {
        matches!(self.items, Items::Cells(_) | Items::Text(_))
    }

    /// NaN if the item is missing, or is text.
    pub fn number(&self, at: usize) -> f64 {
        match &self.items {
            Items::F64(items) => items[at],
            _ => self.integer(at).map_or(f64::NAN, |value| value as f64),
        }
    }

    pub fn integer(&self, at: usize) -> Option<i64> {
        match &self.items {
            Items::F64(items) => Some(items[at] as i64).filter(|&whole| whole as f64 == items[at]),
            Items::I64(items) => Some(items[at]).filter(|&value| value != i64::MIN),
            Items::I32(items) => (items[at] != i32::MIN).then(|| items[at].into()),
            Items::U8(items) | Items::Bool(items) => Some(items[at].into()),
            Items::Index(items) => Some(items[at].into()),
            Items::Cells(_) | Items::Text(_) => None,
        }
    }

    /// An item as a name: its text, or a whole number's digits.
    pub fn label(&self, at: usize) -> Option<Cow<'_, str>> {
        match &self.items {
            Items::Cells(items) => items[at].map(Cow::Borrowed),
            Items::Text(items) => Some(items.get(at).into()),
            _ => self.integer(at).map(|value| value.to_string().into()),
        }
    }

    /// The items as doubles, which are copied only if they are of another type.
    pub(crate) fn into_numbers(self) -> Result<Option<Cow<'a, [f64]>>> {
        Ok(match self.items {
            Items::F64(items) => Some(items),
            _ if self.is_text() && !self.is_empty() => None,
            _ => Some(collected((0..self.len()).map(|at| self.number(at)))?.into()),
        })
    }

    /// The items as positions from 0, if all are. Other numbers than indices count from `base`.
    pub(crate) fn into_indices(self, base: usize) -> Result<Option<Cow<'a, [u32]>>> {
        if let Items::Index(items) = self.items {
            return Ok(Some(items));
        }
        let index = |at| u32::try_from(self.integer(at)? - base as i64).ok();
        let all = collected((0..self.len()).map(|at| index(at).unwrap_or(u32::MAX)))?;
        Ok((!all.contains(&u32::MAX)).then(|| all.into()))
    }
}

pub(crate) fn names(texts: impl IntoIterator<Item: AsRef<str>>) -> Result<Names> {
    let mut names = Names::default();
    for text in texts {
        names.push(text.as_ref())?;
    }
    Ok(names)
}

impl<'a> From<Items<'a>> for Array<'a> {
    fn from(items: Items<'a>) -> Self {
        Self { items, shape: None }
    }
}

macro_rules! conversions {
    ($($from:ty => |$value:ident| $into:expr,)*) => {$(
        impl<'a> From<$from> for Value<'a> {
            fn from($value: $from) -> Self {
                $into
            }
        }
    )*};
}

conversions! {
    bool => |value| Self::Bool(value),
    f64 => |value| Self::Number(value),
    u64 => |count| Self::Integer(count.try_into().unwrap_or(i64::MAX)),
    usize => |count| (count as u64).into(),
    &str => |text| Self::Text(text.into()),
    String => |text| Self::Text(text),
    Items<'a> => |items| Self::Array(items.into()),
    Array<'a> => |array| Self::Array(array),
    Vec<f64> => |items| Items::F64(items.into()).into(),
    Vec<u8> => |items| Items::U8(items.into()).into(),
    Names => |items| Items::Text(items).into(),
    Record<'a> => |record| Self::Record(record),
}
