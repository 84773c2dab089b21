//! A column of typed cells, and its cells as a file would spell them.

use std::borrow::Cow;

use crate::table::Names;
use crate::table::error::Result;
use crate::table::number::{self, Value};

#[derive(Clone, Copy, Debug)]
pub enum Values<'a> {
    /// The least value is missing.
    I32(&'a [i32]),
    /// The least value is missing.
    I64(&'a [i64]),
    /// NaN is missing.
    F64(&'a [f64]),
    Bytes(&'a [u8]),
    /// A text of spaces alone is missing too.
    Text(&'a [Option<&'a str>]),
    /// Each cell is `levels[code - first]`, or missing if there is no such level.
    Coded {
        codes: &'a [i32],
        first: i32,
        levels: &'a [&'a str],
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    #[default]
    Plain,
    /// The numbers are false and true.
    Truth,
    /// The numbers are dates or times.
    Time,
    /// Every level is a node, in the order of the levels.
    Factor,
}

#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub name: Option<&'a str>,
    pub values: Values<'a>,
    pub meaning: Meaning,
}

impl<'a> Column<'a> {
    pub fn new(name: Option<&'a str>, values: Values<'a>) -> Self {
        Self {
            name,
            values,
            meaning: Meaning::Plain,
        }
    }

    pub(super) fn len(&self) -> usize {
        match self.values {
            Values::I32(values) | Values::Coded { codes: values, .. } => values.len(),
            Values::I64(values) => values.len(),
            Values::F64(values) => values.len(),
            Values::Bytes(values) => values.len(),
            Values::Text(values) => values.len(),
        }
    }

    pub(super) fn is_numeric(&self) -> bool {
        !matches!(self.values, Values::Text(_) | Values::Coded { .. })
    }

    /// The cell's place among the levels, if it has one.
    #[inline]
    pub(super) fn level(&self, row: usize) -> Option<usize> {
        let Values::Coded {
            codes,
            first,
            levels,
        } = self.values
        else {
            return None;
        };
        let level = usize::try_from(codes[row].checked_sub(first)?).ok()?;
        (level < levels.len()).then_some(level)
    }

    /// The cell as a number: NaN if it is missing, and `None` if it is a word.
    #[inline]
    pub(super) fn number(&self, row: usize) -> Option<f64> {
        Some(match self.values {
            Values::F64(values) => values[row],
            Values::I32(_) | Values::I64(_) | Values::Bytes(_) => {
                self.integer(row).map_or(f64::NAN, |value| value as f64)
            }
            _ => match number::value(self.padded(row).trim()) {
                Value::Number(number) => number,
                Value::Missing => f64::NAN,
                Value::Text => return None,
            },
        })
    }

    /// The cell of a column of numbers, if it is whole.
    #[inline]
    pub(super) fn integer(&self, row: usize) -> Option<i128> {
        match self.values {
            Values::I32(values) => (values[row] != i32::MIN).then(|| values[row].into()),
            Values::I64(values) => (values[row] != i64::MIN).then(|| values[row].into()),
            Values::Bytes(values) => Some(values[row].into()),
            Values::F64(values) if values[row] as i32 as f64 == values[row] => {
                Some((values[row] as i32).into())
            }
            Values::F64(values) => (values[row].fract() == 0.0).then(|| values[row] as i128),
            _ => None,
        }
    }

    /// The cell with any spaces around it, and empty if it is missing.
    pub(super) fn padded(&self, row: usize) -> Cow<'a, str> {
        match (self.values, self.integer(row)) {
            (Values::Text(texts), _) => texts[row].unwrap_or("").into(),
            (Values::Coded { levels, .. }, _) => {
                self.level(row).map_or("", |level| levels[level]).into()
            }
            (_, Some(value)) if self.meaning == Meaning::Truth => {
                ["FALSE", "TRUE"][usize::from(value != 0)].into()
            }
            (_, Some(digit @ 0..=9)) => "0123456789"[digit as usize..][..1].into(),
            (_, Some(value)) => value.to_string().into(),
            (Values::F64(values), None) if !values[row].is_nan() => values[row].to_string().into(),
            _ => "".into(),
        }
    }

    /// The cell as it is judged.
    pub(super) fn text(&self, row: usize) -> Cow<'a, str> {
        match self.padded(row) {
            // Any time of day makes the number a date's.
            text if self.meaning == Meaning::Time && self.is_numeric() && !text.is_empty() => {
                format!("{}:00", text.trim_start_matches('-')).into()
            }
            Cow::Borrowed(text) => text.trim().into(),
            number => number,
        }
    }

    /// Every cell as it is.
    pub(super) fn names(&self) -> Result<Names> {
        let mut names = Names::default();
        (0..self.len()).try_for_each(|row| names.push(&self.padded(row)))?;
        Ok(names)
    }
}
