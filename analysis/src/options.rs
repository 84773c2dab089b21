//! How an option is declared and checked. Each is declared beside the code that reads it.

use std::cell::RefCell;

use crate::error::{Cause, Error, Result, refuse};
use crate::table::Language;
use crate::table::Setting;
use crate::value::{Record, Value};

/// An argument of an analysis. The command's flag and its help follow from this.
#[derive(Clone, Copy, Debug)]
pub struct Opt {
    pub name: &'static str,
    pub kind: Type,
    /// As the command would spell it; empty if there is none.
    pub default: &'static str,
    /// What stands for the value in the command's help; `None` if the flag is not made from this.
    pub flag: Option<&'static str>,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Bool,
    /// A whole number from the first to the second.
    Whole(u64, u64),
    /// As many as there are, at most; infinity is allowed.
    Most,
    /// A whole number up to this, or `auto`.
    Rank(u64),
    /// One of so many positions, which count from the language's base.
    Position(u64),
    /// A number strictly between 0 and 1.
    Share,
    /// A number from 0 to 1.
    Fraction,
    Number,
    Choice(&'static [&'static str]),
    Text,
    /// A network, a model, nodes or an array, which whoever takes it checks.
    Data,
}

/// Declares options: the help, the constant, the name and the [`Type`], then any default, and what
/// stands for the value if the command has the flag.
macro_rules! options {
    ($(
        #[doc = $help:literal]
        $visibility:vis $constant:ident $name:literal: $kind:ident $(($($bounds:expr),*))?
        $(, default $default:literal)? $(, flag $flag:literal)?;
    )*) => {$(
        $visibility const $constant: $crate::Opt = $crate::Opt {
            name: $name,
            kind: $crate::Type::$kind $(($($bounds),*))?,
            default: concat!($($default)?),
            flag: [$(Some($flag),)? None][0],
            help: $help.trim_ascii_start(),
        };
    )*};
}
pub(crate) use options;

impl Opt {
    /// What a value "must" do.
    pub fn requirement(&self, language: Language) -> String {
        let whole = |low, high| format!("be {}from {low} to {high}", language.whole_number());
        match self.kind {
            Type::Bool => format!(
                "be {} or {}",
                language.value(Setting::Truth(true)),
                language.value(Setting::Truth(false))
            ),
            Type::Whole(low, high) => whole(low, high),
            Type::Most => whole(0, i64::MAX as u64),
            Type::Rank(high) => whole(1, high),
            Type::Position(count) => whole(
                language.first_number() as u64,
                count + language.first_number() as u64 - 1,
            ),
            Type::Share => "lie between 0 and 1".into(),
            Type::Fraction => "be a number from 0 to 1".into(),
            Type::Number => "be a number".into(),
            Type::Choice(words) => {
                let words: Vec<_> = words
                    .iter()
                    .map(|word| language.value(Setting::Word(word)))
                    .collect();
                format!("be one of {}", words.join(", "))
            }
            Type::Text => "be text".into(),
            Type::Data => String::new(),
        }
    }

    /// The value that a flag's text, or a default, stands for.
    fn parse(&self, text: &str) -> Value<'static> {
        let parsed = match self.kind {
            _ if text.is_empty() && self.kind != Type::Text => None,
            Type::Choice(_) | Type::Text | Type::Data => None,
            Type::Bool => text.parse().ok().map(Value::Bool),
            _ => (text.parse().ok().map(Value::Unsigned)).or(text.parse().ok().map(Value::Number)),
        };
        parsed.unwrap_or_else(|| text.into())
    }

    /// The value in the one form that [`Arguments`] reads.
    pub(crate) fn check<'a>(&self, value: Value<'a>, language: Language) -> Result<Value<'a>> {
        // R has no integer of 64 bits, so a seed may come as digits.
        let is_typed = language == Language::Command || self.kind == Type::Whole(0, u64::MAX);
        let value = match value {
            Value::None if self.default.is_empty() => return Ok(Value::None),
            Value::None => self.parse(self.default),
            Value::Text(text) if is_typed => self.parse(&text),
            given => given,
        };
        let within = |low: u64, high: u64| {
            let whole = u64::try_from(value.whole()?).ok()?;
            (low..=high).contains(&whole).then_some(whole)
        };
        let number = |is_sound: fn(f64) -> bool| value.number().filter(|&x| is_sound(x));
        let checked = match (self.kind, &value) {
            (Type::Data, _) | (Type::Bool, Value::Bool(_)) | (Type::Text, Value::Text(_)) => {
                return Ok(value);
            }
            (Type::Choice(words), Value::Text(word)) if words.contains(&&**word) => {
                return Ok(value);
            }
            (Type::Rank(_), Value::Text(word)) if word == "auto" => Some(Value::None),
            (Type::Most, &Value::Number(f64::INFINITY)) => Some(Value::Unsigned(u64::MAX)),
            (Type::Most, _) => within(0, u64::MAX).map(Value::Unsigned),
            (Type::Whole(low, high), _) => within(low, high).map(Value::Unsigned),
            (Type::Rank(high), _) => within(1, high).map(Value::Unsigned),
            (Type::Position(count), _) => {
                let base =
                    language.first_number() as u64 * u64::from(!matches!(value, Value::Index(_)));
                within(base, base + count - 1).map(|at| Value::Index((at - base) as u32))
            }
            (Type::Share, _) => number(|x| x > 0.0 && x < 1.0).map(Value::Number),
            (Type::Fraction, _) => number(|x| (0.0..=1.0).contains(&x)).map(Value::Number),
            (Type::Number, _) => number(f64::is_finite).map(Value::Number),
            _ => None,
        };
        let cause = Cause::Option;
        (checked.map_or_else(|| self.refuse(&value, language), Ok))
            .map_err(|error| Error { cause, ..error })
    }

    fn refuse<T>(&self, value: &Value, language: Language) -> Result<T> {
        let shown = match value {
            Value::Text(text) => format!(", not {}", language.name(text, true)),
            Value::Bool(truth) => format!(", not {}", language.value(Setting::Truth(*truth))),
            Value::Number(number) => format!(", not {number}"),
            _ => value
                .whole()
                .map(|n| format!(", not {n}"))
                .unwrap_or_default(),
        };
        let (name, requirement) = (language.subject(self.name), self.requirement(language));
        match self.kind {
            Type::Choice(_) => {}
            Type::Share | Type::Fraction | Type::Number if value.number().is_some() => {}
            Type::Bool | Type::Text => refuse!(wrong_type: "{name} must {requirement}{shown}"),
            _ if value.whole().is_some() => {}
            _ if language.whole_number().is_empty() && requirement.starts_with("be from") => {
                refuse!(wrong_type: "{name} must be an integer{shown}")
            }
            _ => refuse!(wrong_type: "{name} must {requirement}{shown}"),
        }
        refuse!("{name} must {requirement}{shown}")
    }
}

/// The checked arguments of a call, with the defaults filled in.
pub(crate) struct Arguments<'a> {
    values: RefCell<Record<'a>>,
}

impl<'a> Arguments<'a> {
    pub fn new(
        options: impl Iterator<Item = &'static Opt>,
        mut given: Record<'a>,
        language: Language,
    ) -> Result<Self> {
        let mut values = Record::new();
        for option in options {
            values.set(
                option.name,
                option.check(given.take(option.name), language)?,
            );
        }
        if let Some((name, _)) = given.0.iter().find(|(_, value)| !value.is_none()) {
            refuse!("unknown argument {}", language.option(name));
        }
        Ok(Self {
            values: RefCell::new(values),
        })
    }

    fn read<T>(&self, option: &Opt, read: impl FnOnce(&Value) -> T) -> T {
        read(self.values.borrow().get(option.name))
    }

    pub fn has(&self, option: &Opt) -> bool {
        self.read(option, |value| !value.is_none())
    }

    pub fn truth(&self, option: &Opt) -> Option<bool> {
        (self.has(option)).then(|| self.read(option, |value| value.is_true()))
    }

    pub fn is_set(&self, option: &Opt) -> bool {
        self.truth(option) == Some(true)
    }

    pub fn count(&self, option: &Opt) -> Option<usize> {
        let whole = self.read(option, |value| value.whole());
        whole.map(|whole| whole.try_into().unwrap_or(usize::MAX))
    }

    pub fn seed(&self) -> u64 {
        self.read(&SEED, |value| value.whole().unwrap_or(0) as u64)
    }

    pub fn number(&self, option: &Opt) -> Option<f64> {
        self.read(option, |value| value.number())
    }

    pub fn text(&self, option: &Opt) -> Option<String> {
        self.read(option, |value| value.text().map(String::from))
    }

    /// The one of `meanings` that stands where the option's word does among its choices.
    pub fn choice<T: Copy>(&self, option: &Opt, meanings: &[T]) -> Option<T> {
        let (Type::Choice(words), Some(word)) = (option.kind, self.text(option)) else {
            return None;
        };
        Some(meanings[words.iter().position(|&other| other == word)?])
    }

    pub fn take(&self, option: &Opt) -> Value<'a> {
        self.values.borrow_mut().take(option.name)
    }
}

options! {
    /// Decides every random choice
    pub(crate) SEED "seed": Whole(0, u64::MAX), default "0", flag "S";
}
