//! The words of the analyses' own messages that depend on the caller's language.

use crate::table::{Language, Setting};

impl Language {
    /// An option's name at the start of its refusal.
    pub(crate) fn subject(self, name: &str) -> String {
        match self {
            Self::Julia => name.into(),
            _ => self.option(name),
        }
    }

    /// An option that is turned on.
    pub(crate) fn on(self, name: &str) -> String {
        self.setting(name, Setting::On)
    }

    /// A node's name, which is a number unless it is `text`.
    pub(crate) fn name(self, name: &str, text: bool) -> String {
        match self {
            Self::Python | Self::Julia if !text => name.into(),
            _ => self.quoted(name),
        }
    }

    /// Whether a graph or a matrix without nodes is a network, as NetworkX's null graph is.
    pub(crate) fn allows_no_nodes(self) -> bool {
        self == Self::Python
    }

    /// What an option of whole numbers "must be", before its range.
    pub(crate) fn whole_number(self) -> &'static str {
        match self {
            Self::Python => "",
            Self::Julia => "an integer ",
            _ => "a whole number ",
        }
    }

    /// What the user calls the network that they passed, and a model.
    pub(crate) fn network_and_model(self) -> [&'static str; 2] {
        match self {
            Self::Python | Self::Julia => ["x", "the fit"],
            Self::R => ["the network", "the fit"],
            _ => ["the network", "the model"],
        }
    }
}
