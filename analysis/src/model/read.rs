//! Reads a model file as a stream, and refuses one that is damaged or too new.

use std::cell::RefCell;
use std::fmt;
use std::io::{BufRead, BufReader, Read};
use std::marker::PhantomData;

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde_json::error::Category;

use super::fields::{FIELDS, Type};
use super::limit::ShortValues;
use super::{Saved, damaged};
use crate::error::{Error, Result, refuse};
use crate::nodes::{Naming, integer};
use crate::table::{Language, Names};
use crate::value::{Array, Record, Value};

/// The newest version that this release reads.
const FORMAT_VERSION: u64 = 2;
const REQUIRED: [&str; 6] = [
    "format_version",
    "nodes",
    "rank",
    "eigenvalues",
    "node_names",
    "components",
];
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
const THE_FILE: &str = "the model file";

impl Saved<'static> {
    /// Reads and checks a model file.
    pub fn read(input: impl Read, language: Language) -> Result<Self> {
        let mut input = BufReader::with_capacity(1 << 16, ShortValues::new(input));
        let unreadable = |error| Error::of_file("the model file cannot be read", &error);
        if input
            .fill_buf()
            .map_err(unreadable)?
            .starts_with(BYTE_ORDER_MARK)
        {
            input.consume(BYTE_ORDER_MARK.len());
        }
        let writer = match language {
            Language::Command => "`lrgraphon fit FILE -o MODEL.json`",
            Language::C => "write_model",
            _ => "write_graphon",
        };
        match input
            .fill_buf()
            .map_err(unreadable)?
            .trim_ascii_start()
            .first()
        {
            Some(b'{') => {}
            None => refuse!(invalid_fit: "the model file is empty"),
            Some(_) => refuse!(invalid_fit: "this is not a model file; {writer} writes one"),
        }
        let (state, mut json) = (
            State::default(),
            serde_json::Deserializer::from_reader(input),
        );
        let parsed = json
            .deserialize_map(&state)
            .and_then(|parts| json.end().map(|()| parts));
        let parts = parsed.map_err(|error| state.explain(&error))?;
        checked(parts, language).map_err(|error| damaged(THE_FILE, error))
    }
}

pub(crate) fn read_file(path: &str, language: Language) -> Result<Saved<'static>> {
    let unreadable = |error| {
        Error::of_file(
            format!("{} cannot be read", language.name(path, true)),
            &error,
        )
    };
    Saved::read(std::fs::File::open(path).map_err(unreadable)?, language)
}

fn checked(parts: Record<'static>, language: Language) -> Result<Saved<'static>> {
    if let Some(name) = REQUIRED.iter().find(|name| parts.get(name).is_none()) {
        refuse!("it lacks {name}");
    }
    let mut saved = Saved::new(parts, language)?;
    saved.model()?;
    if let Some(name) = saved.nodes.repeated_name(language)? {
        match language {
            Language::Python => refuse!("the node name {name} is repeated"),
            _ => refuse!("two nodes have the name {name}"),
        }
    }
    if saved.nodes.names.iter().all(|name| integer(name).is_some()) {
        saved.nodes.naming = Naming::Numbers;
    }
    Ok(saved)
}

type Parsed<T, E> = std::result::Result<T, E>;

/// What serde's errors cannot carry.
#[derive(Default)]
struct State {
    /// The field that is being read.
    field: RefCell<Option<(&'static str, Type)>>,
    refusal: RefCell<Option<Error>>,
}

impl State {
    fn fail<E: de::Error>(&self, error: Error) -> E {
        self.refusal.replace(Some(error));
        E::custom("refused")
    }

    fn no_memory<E: de::Error>(&self) -> E {
        self.fail(Error::new(
            "out_of_memory",
            "there is not enough memory to hold this model",
        ))
    }

    fn explain(&self, error: &serde_json::Error) -> Error {
        // A message may quote a string of the file, whatever its length.
        let (text, line) = (
            error.to_string().chars().take(240).collect::<String>(),
            error.line(),
        );
        let cause = match (self.refusal.take(), error.classify(), self.field.take()) {
            (Some(refusal), ..) => return refusal,
            (_, Category::Io, _) => {
                return Error::new("file", format!("{THE_FILE} cannot be read: {text}"));
            }
            (_, Category::Eof, _) => format!("it ends early, at line {line}"),
            (_, Category::Syntax, Some((name, _))) => {
                format!("{name} holds what is no JSON, or is too large to be finite: {text}")
            }
            (_, _, Some((name, kind))) => format!("{}, at line {line}", kind.fault(name)),
            _ => text,
        };
        damaged(THE_FILE, Error::new("invalid_fit", cause))
    }

    /// Fails as soon as it is read, before a newer file's fields can be mistaken for damage.
    fn check_version<E: de::Error>(&self, version: u64) -> Parsed<(), E> {
        match version {
            0 => Err(E::custom("there is no format_version 0")),
            1..=FORMAT_VERSION => Ok(()),
            newer => Err(self.fail(Error::new(
                "newer_format",
                format!("{THE_FILE} is from a newer lrgraphon: its format_version is {newer}, and this one reads up to {FORMAT_VERSION}"),
            ))),
        }
    }

    /// An array that grows without ever aborting for lack of memory.
    fn append<'de, T: Deserialize<'de>, U, D: Deserializer<'de>>(
        &self,
        input: D,
        values: &mut Vec<U>,
        convert: impl Fn(T) -> U,
    ) -> Parsed<(), D::Error> {
        let push = |value| {
            values
                .try_reserve(1)
                .map(|()| values.push(convert(value)))
                .is_ok()
        };
        input.deserialize_seq(Each(self, push, PhantomData))
    }
}

/// Other fields are skipped, so that a release can add some.
impl<'de> Visitor<'de> for &State {
    type Value = Record<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a model")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut file: A) -> Parsed<Self::Value, A::Error> {
        let mut parts = Record::new();
        while let Some(key) = file.next_key::<String>()? {
            let field = FIELDS.iter().find(|field| field.0 == key).copied();
            if !parts.get(&key).is_none() {
                return Err(de::Error::custom(format!("it has {key} twice")));
            } else if let Some((name, kind)) = field {
                self.field.replace(field);
                parts.set(name, file.next_value_seed(Field(self, kind))?);
                self.field.take();
            } else if key == REQUIRED[0] {
                self.check_version(file.next_value()?)?;
                parts.set(REQUIRED[0], true);
            } else {
                file.next_value::<IgnoredAny>()?;
            }
        }
        Ok(parts)
    }
}

/// Reads a value of one type, or null.
struct Field<'s>(&'s State, Type);

impl<'de> DeserializeSeed<'de> for Field<'_> {
    type Value = Value<'static>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Parsed<Self::Value, D::Error> {
        input.deserialize_option(self)
    }
}

impl<'de> Visitor<'de> for Field<'_> {
    type Value = Value<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field")
    }

    /// JSON has only null for a number that is not finite.
    fn visit_none<E>(self) -> Parsed<Self::Value, E> {
        Ok(if self.1 == Type::Number {
            f64::NAN.into()
        } else {
            Value::None
        })
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Parsed<Self::Value, D::Error> {
        let Self(state, kind) = self;
        let (mut numbers, mut indices, mut texts) = (Vec::new(), Vec::new(), Names::default());
        Ok(match kind {
            Type::Count | Type::Seed => Value::Unsigned(u64::deserialize(input)?),
            Type::Number => f64::deserialize(input)?.into(),
            Type::Flag => bool::deserialize(input)?.into(),
            Type::Word => String::deserialize(input)?.into(),
            Type::Index => Value::Index(u32::deserialize(input)?),
            Type::Numbers(_) => {
                state.append(input, &mut numbers, |value: Option<f64>| {
                    value.unwrap_or(f64::NAN)
                })?;
                numbers.into()
            }
            Type::Sides | Type::Indices => {
                state.append(input, &mut indices, |index: u32| index)?;
                Array::indices(indices).into()
            }
            Type::Texts | Type::Names => {
                let mut is_too_long = false;
                let push = |text: String| {
                    let fault = texts.push(&text).err().map(Error::from);
                    is_too_long |= fault
                        .as_ref()
                        .is_some_and(|fault| fault.name != "out_of_memory");
                    fault.is_none()
                };
                let read = input.deserialize_seq(Each(state, push, PhantomData));
                if is_too_long {
                    return Err(state.fail(damaged(
                        THE_FILE,
                        Error::new("invalid_fit", "a name is longer than the limit"),
                    )));
                }
                read.map(|()| texts.into())?
            }
            Type::Rows(..) => input.deserialize_seq(Rows(state))?,
            Type::Trials => {
                let mut trials = Vec::new();
                state.append(input, &mut trials, trial)?;
                Value::List(trials)
            }
        })
    }
}

/// Anything that is no trial becomes a value that the model's check refuses.
fn trial(given: serde_json::Value) -> Value<'static> {
    let number = |value: &serde_json::Value| value.as_f64().unwrap_or(f64::NAN);
    given["eigenvalues"].as_array().map_or(Value::None, |all| {
        let trial = Record::new().with("eigenvalues", all.iter().map(number).collect::<Vec<_>>());
        trial.with("residual", number(&given["residual"])).into()
    })
}

/// Hands each element of an array to a function, which tells whether it had the memory for it.
struct Each<'s, T, F>(&'s State, F, PhantomData<T>);

impl<'de, T: Deserialize<'de>, F: FnMut(T) -> bool> Visitor<'de> for Each<'_, T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut array: A) -> Parsed<(), A::Error> {
        while let Some(element) = array.next_element()? {
            if !self.1(element) {
                return Err(self.0.no_memory());
            }
        }
        Ok(())
    }
}

/// Reads rows of numbers, end to end.
struct Rows<'s>(&'s State);

struct Row<'s>(&'s State, &'s mut Vec<f64>);

impl<'de> DeserializeSeed<'de> for Row<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Parsed<(), D::Error> {
        self.0.append(input, self.1, |value: f64| value)
    }
}

impl<'de> Visitor<'de> for Rows<'_> {
    type Value = Value<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of rows")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Parsed<Self::Value, A::Error> {
        let (mut values, mut count, mut width) = (Vec::new(), 0, 0);
        while rows.next_element_seed(Row(self.0, &mut values))?.is_some() {
            let length = values.len() - count * width;
            if count > 0 && length != width {
                let name = self.0.field.borrow().map_or("", |field| field.0);
                let [short, long] = [length.min(width), length.max(width)];
                let cause = format!(
                    "a row of {name} has length {short} and another {long}, so they differ in length"
                );
                return Err(self
                    .0
                    .fail(damaged(THE_FILE, Error::new("invalid_fit", cause))));
            }
            (count, width) = (count + 1, length);
        }
        Ok(Array::matrix(values, count, width).into())
    }
}
