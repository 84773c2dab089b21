//! How each front end spells what a message names.

use super::error::quoted;

/// The caller's language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Command,
    R,
    Python,
    Julia,
    C,
}

/// The value of an option, for advice.
#[derive(Clone, Copy)]
pub enum Setting<'a> {
    /// An option that the command turns on by its flag alone.
    On,
    Truth(bool),
    /// One of the option's own words.
    Word(&'a str),
    /// A column's name, or a number.
    Text(&'a str),
    Pair([&'a str; 2]),
}

impl Language {
    /// The number of a first row, column or unnamed node.
    pub fn first_number(self) -> usize {
        usize::from(!matches!(self, Self::Python | Self::C))
    }

    /// A piece of the input: short, and safe to print.
    pub fn quoted(self, text: &str) -> String {
        let shown = quoted(text);
        match self {
            Self::Python if !text.contains('\'') => format!("'{}'", &shown[1..shown.len() - 1]),
            _ => shown,
        }
    }

    /// An option's name, given with underscores.
    pub fn option(self, name: &str) -> String {
        match self {
            Self::Command => format!("--{}", name.replace('_', "-")),
            Self::R => format!("`{name}`"),
            Self::Python | Self::Julia | Self::C => name.into(),
        }
    }

    /// Options with their values, as the caller would type them.
    pub fn settings(self, settings: &[(&str, Setting)]) -> String {
        let spelled = settings.iter().map(|&(name, value)| match (self, value) {
            (Self::Command, Setting::On) => self.option(name),
            (Self::Command, _) => format!("{} {}", self.option(name), self.value(value)),
            (Self::Python, _) => format!("{name}={}", self.value(value)),
            _ => format!("{name} = {}", self.value(value)),
        });
        let spelled: Vec<String> = spelled.collect();
        match self {
            Self::Command => spelled.join(" "),
            Self::R => format!("`{}`", spelled.join(", ")),
            Self::Python | Self::Julia | Self::C => spelled.join(", "),
        }
    }

    /// As `settings`, for one.
    pub fn setting(self, name: &str, value: Setting) -> String {
        self.settings(&[(name, value)])
    }

    pub(super) fn advise_on_missing(self) -> String {
        let [zero, unobserved] =
            ["zero", "unobserved"].map(|word| self.setting("na", Setting::Word(word)));
        format!(
            "pass {zero} to read missing values as no edge, or {unobserved} as pairs that were not observed"
        )
    }

    pub(crate) fn value(self, value: Setting) -> String {
        let words = match self {
            Self::Command => ["no", "yes"],
            Self::R => ["FALSE", "TRUE"],
            Self::Python => ["False", "True"],
            Self::Julia | Self::C => ["false", "true"],
        };
        match (self, value) {
            (_, Setting::On) => words[1].into(),
            (_, Setting::Truth(truth)) => words[usize::from(truth)].into(),
            (Self::Command, Setting::Word(text) | Setting::Text(text)) => text.into(),
            (Self::Julia, Setting::Word(word)) => format!(":{word}"),
            (_, Setting::Text(text)) if text.parse::<f64>().is_ok() => text.into(),
            (_, Setting::Word(text) | Setting::Text(text)) => format!("{text:?}"),
            (_, Setting::Pair(pair)) => {
                let [one, other] = pair.map(|text| self.value(Setting::Text(text)));
                match self {
                    Self::Command => format!("{one},{other}"),
                    Self::R => format!("c({one}, {other})"),
                    _ => format!("[{one}, {other}]"),
                }
            }
        }
    }
}
