//! The parts of a model. A row here is all that the file and the hosts need to carry a new one.

use crate::error::{Result, refuse};
use crate::memory::collected;
use crate::value::{Array, Items, Record, Value, names};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Count,
    Seed,
    Number,
    Flag,
    Word,
    /// A position, or null.
    Index,
    Numbers(Size),
    /// A matrix, by its rows and columns.
    Rows(Size, Size),
    Texts,
    /// These three have an item for each node.
    Names,
    Sides,
    Indices,
    /// A list of records with `eigenvalues` and a `residual`.
    Trials,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Size {
    Any,
    Nodes,
    Rank,
    /// The length of another field.
    Of(&'static str),
}

/// In the order of the file, where the short ones come first so that `head` shows them.
pub(super) const FIELDS: &[(&str, Type)] = &[
    ("kind", Type::Word),
    ("nodes", Type::Count),
    ("edges", Type::Count),
    ("networks", Type::Count),
    ("unobserved", Type::Count),
    ("rank", Type::Count),
    ("eigenvalues", Type::Numbers(Size::Rank)),
    ("warnings", Type::Texts),
    ("read", Type::Word),
    ("method", Type::Word),
    ("seed", Type::Seed),
    ("smoothed", Type::Flag),
    ("loops", Type::Count),
    ("repeats", Type::Count),
    ("one_way", Type::Count),
    ("missing", Type::Count),
    ("hidden", Type::Count),
    ("converged", Type::Flag),
    ("iterations", Type::Count),
    ("residual", Type::Number),
    ("reference", Type::Index),
    ("counts", Type::Word),
    ("guarded", Type::Flag),
    ("tau", Type::Number),
    ("means", Type::Numbers(Size::Any)),
    ("cycle_errors", Type::Numbers(Size::Any)),
    ("rank_trials", Type::Trials),
    ("spectrum", Type::Numbers(Size::Any)),
    ("noise_edge", Type::Numbers(Size::Of("spectrum"))),
    ("shrinkage", Type::Number),
    ("curve", Type::Rows(Size::Any, Size::Rank)),
    ("node_names", Type::Names),
    ("sides", Type::Sides),
    ("components", Type::Rows(Size::Nodes, Size::Rank)),
    ("receiving", Type::Rows(Size::Nodes, Size::Rank)),
    ("order", Type::Indices),
    ("receiving_order", Type::Indices),
    ("positions", Type::Numbers(Size::Nodes)),
    ("position_errors", Type::Numbers(Size::Nodes)),
    ("receiving_positions", Type::Numbers(Size::Nodes)),
    ("receiving_position_errors", Type::Numbers(Size::Nodes)),
    ("kept", Type::Indices),
];

impl Type {
    pub fn is_scalar(self) -> bool {
        matches!(
            self,
            Self::Count | Self::Seed | Self::Number | Self::Flag | Self::Word | Self::Index
        )
    }

    /// Why a value of another type is refused.
    pub fn fault(self, name: &str) -> String {
        match self {
            _ if self.is_scalar() => format!("{name} has the wrong type"),
            Self::Rows(..) => {
                format!("{name} holds a value that is no number")
            }
            _ => format!("{name} holds a value of the wrong type"),
        }
    }

    /// A host's value in this type's own form, if it fits. Positions may count from `base`.
    pub fn convert(self, value: Value<'_>, base: usize) -> Result<Option<Value<'_>>> {
        let whole = value.whole().and_then(|whole| u64::try_from(whole).ok());
        let value = match (self, value) {
            (_, Value::None) => return Ok(Some(Value::None)),
            // R's NA.
            (Self::Count | Self::Seed, Value::Number(x)) if x.is_nan() => {
                return Ok(Some(Value::None));
            }
            (Self::Count, _) => return Ok(whole.map(Value::from)),
            (Self::Seed, Value::Text(digits)) => {
                return Ok(digits.parse().ok().map(Value::Unsigned));
            }
            (Self::Seed, _) => return Ok(whole.map(Value::Unsigned)),
            (Self::Number, value) => return Ok(value.number().map(Value::Number)),
            (Self::Flag, value @ Value::Bool(_)) | (Self::Word, value @ Value::Text(_)) => {
                return Ok(Some(value));
            }
            (Self::Flag | Self::Word, _) => return Ok(None),
            (Self::Trials, Value::List(trials)) => return trials_of(trials),
            (_, value) => value,
        };
        let Some(array) = value.into_array() else {
            return Ok(None);
        };
        let shape = array.shape;
        Ok(match self {
            Self::Index => match array.into_indices(base)?.as_deref() {
                Some(&[index]) => Some(Value::Index(index)),
                _ => None,
            },
            Self::Numbers(_) => array.into_numbers()?.map(|all| Items::F64(all).into()),
            Self::Rows(..) => (shape.zip(array.into_numbers()?))
                .map(|([rows, columns], all)| Array::matrix(all, rows, columns).into()),
            Self::Texts if array.is_text() || array.is_empty() => {
                Some(names(Value::from(array).texts())?.into())
            }
            Self::Names => Some(array.into()),
            Self::Sides => {
                let side = |at| {
                    array
                        .integer(at)
                        .and_then(|side| side.try_into().ok())
                        .unwrap_or(u8::MAX)
                };
                Some(collected((0..array.len()).map(side))?.into())
            }
            Self::Indices => array
                .into_indices(base)?
                .map(|all| Array::indices(all).into()),
            _ => None,
        })
    }

    /// Refuses an array whose size is not what the `other` fields say.
    pub fn check_size(self, name: &str, array: &Array, other: &Record) -> Result<()> {
        let expected = |size| match size {
            Size::Any => None,
            Size::Nodes => Some(("nodes", other.get("nodes").count()?)),
            Size::Rank => Some(("rank", other.get("rank").count()?)),
            Size::Of(field) => Some((field, other.get(field).array().map_or(0, Array::len))),
        };
        let [length, width] = array.shape.unwrap_or([array.len(), 0]);
        let (along, across) = match self {
            Self::Numbers(size) => (size, Size::Any),
            Self::Rows(rows, columns) => (rows, columns),
            Self::Names | Self::Sides | Self::Indices => (Size::Nodes, Size::Any),
            _ => return Ok(()),
        };
        if let Some((size, count)) = expected(along).filter(|&(_, count)| count != length) {
            let verb = if matches!(along, Size::Of(_)) {
                "has"
            } else {
                "is"
            };
            refuse!("{name} has length {length}, but {size} {verb} {count}");
        }
        match expected(across).filter(|&(_, count)| count != width && length > 0) {
            Some((_, count)) => refuse!(
                "a row of {name} has length {width}, but it needs {length} rows of {count} numbers"
            ),
            None => Ok(()),
        }
    }
}

fn trials_of(trials: Vec<Value<'_>>) -> Result<Option<Value<'_>>> {
    let mut converted = Vec::new();
    for trial in trials {
        let Value::Record(mut trial) = trial else {
            return Ok(None);
        };
        let Some(eigenvalues) = Type::Numbers(Size::Any).convert(trial.take("eigenvalues"), 0)?
        else {
            return Ok(None);
        };
        let residual = trial.get("residual").number().unwrap_or(f64::NAN);
        converted.push(
            Record::new()
                .with("eigenvalues", eigenvalues)
                .with("residual", residual)
                .into(),
        );
    }
    Ok(Some(Value::List(converted)))
}
