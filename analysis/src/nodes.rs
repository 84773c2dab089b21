//! The nodes of a network or a model.

use std::borrow::Cow;

use lrgraphon_core::Kind;

use crate::error::{Result, refuse};
use crate::memory::copied;
use crate::table::Language;
use crate::table::{Names, SIDE_PREFIXES, side_by_prefix};
use crate::value::{Array, Items, Record, names};

/// How the user knows the nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// By their positions from this base. No names are stored.
    Positions(usize),
    Numbers,
    Text,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Nodes {
    pub(crate) count: usize,
    pub(crate) naming: Naming,
    /// Empty if the nodes are known by their positions.
    pub names: Names,
    /// Each node's side; empty unless they have two.
    pub sides: Vec<u8>,
    pub directed: bool,
    /// Where each node stood before all but the largest component were dropped.
    pub(crate) kept: Option<Vec<u32>>,
}

impl Nodes {
    pub(crate) fn unnamed(count: usize, base: usize) -> Self {
        Self {
            count,
            naming: Naming::Positions(base),
            names: Names::default(),
            sides: Vec::new(),
            directed: false,
            kept: None,
        }
    }

    pub(crate) fn named(names: Names, are_numbers: bool) -> Self {
        Self {
            naming: if are_numbers {
                Naming::Numbers
            } else {
                Naming::Text
            },
            count: names.len(),
            names,
            ..Self::unnamed(0, 0)
        }
    }

    /// Nodes with the caller's names: text, or whole numbers.
    pub(crate) fn labelled(labels: Array) -> Result<Self> {
        if let Items::Text(names) = labels.items {
            return Ok(Self::named(names, false));
        }
        let mut names = Names::default();
        for at in 0..labels.len() {
            match labels.label(at) {
                Some(name) => names.push(&name)?,
                None => refuse!("a node's name is missing, or is a number that is not whole"),
            }
        }
        Ok(Self::named(names, !labels.is_text()))
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn name(&self, node: usize) -> Cow<'_, str> {
        match self.naming {
            Naming::Positions(base) => (node + base).to_string().into(),
            _ => self.names.get(node).into(),
        }
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        (0..self.count).map(|node| self.name(node))
    }

    /// Each name, with its node's side if it has one.
    pub(crate) fn with_sides(&self) -> impl ExactSizeIterator<Item = (Cow<'_, str>, Option<u8>)> {
        (0..self.count).map(|node| (self.name(node), self.sides.get(node).copied()))
    }

    pub(crate) fn shown(&self, node: usize, language: Language) -> String {
        language.name(&self.name(node), self.naming == Naming::Text)
    }

    pub(crate) fn is_unnamed(&self) -> bool {
        matches!(self.naming, Naming::Positions(_))
    }

    pub fn kind(&self) -> Kind<'_> {
        kind(&self.sides, self.directed)
    }

    /// How many nodes each side has.
    pub(crate) fn side_sizes(&self) -> [usize; 2] {
        let second = self.sides.iter().filter(|&&side| side == 1).count();
        [self.count - second, second]
    }

    /// Whether the names tell the sides, as those of two sides that share a name do.
    pub fn are_prefixed(&self) -> bool {
        let mut sides = self.names.iter().map(side_by_prefix);
        sides.next().is_some_and(|first| {
            first.is_some() && sides.any(|side| side.is_some() && side != first)
        })
    }

    /// These of the nodes, in this order.
    pub(crate) fn select(&self, chosen: &[u32]) -> Result<Self> {
        let chosen = || chosen.iter().map(|&node| node as usize);
        let names = names(chosen().map(|node| self.name(node)))?;
        Ok(Self {
            sides: (chosen().filter_map(|node| self.sides.get(node).copied())).collect(),
            directed: self.directed,
            ..Self::named(names, self.naming != Naming::Text)
        })
    }

    pub(crate) fn append(&mut self, new: &Names, sides: &[u8]) -> Result<()> {
        let are_numbers =
            self.naming != Naming::Text && new.iter().all(|name| integer(name).is_some());
        let all = names(self.names().chain(new.iter().map(Cow::Borrowed)))?;
        *self = Self {
            sides: [&self.sides, sides].concat(),
            directed: self.directed,
            ..Self::named(all, are_numbers)
        };
        Ok(())
    }

    /// The names, the sides and the like, as a model or a result has them.
    pub(crate) fn to_record(&self) -> Result<Record<'static>> {
        let naming = match self.naming {
            Naming::Positions(_) => "none",
            Naming::Numbers => "numbers",
            Naming::Text => "text",
        };
        let numbers: Option<Vec<_>> = self.names.iter().map(integer).collect();
        let is_named = !self.is_unnamed();
        let kept = self.kept.as_deref().map(copied).transpose()?;
        Ok(Record::new()
            .with("kind", kind_name(self.kind()))
            .with("nodes", self.count)
            .with("naming", naming)
            .with_some("node_names", is_named.then(|| self.names.clone()))
            .with_some(
                "node_numbers",
                numbers.filter(|_| is_named).map(Array::integers),
            )
            .with_some(
                "sides",
                (!self.sides.is_empty()).then(|| self.sides.clone()),
            )
            .with_some("kept", kept.map(Array::indices)))
    }
}

pub(crate) fn kind(sides: &[u8], directed: bool) -> Kind<'_> {
    match sides {
        [] if directed => Kind::Directed,
        [] => Kind::Undirected,
        sides => Kind::Bipartite(sides),
    }
}

pub(crate) fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Directed => "directed",
        Kind::Bipartite(_) => "bipartite",
        _ => "undirected",
    }
}

/// The number that a name spells in the only way, so not "007" or "+7".
pub(crate) fn integer(name: &str) -> Option<i64> {
    let digits = name.strip_prefix('-').unwrap_or(name);
    let is_plain = name == "0" || digits.starts_with(|first| matches!(first, '1'..='9'));
    name.parse().ok().filter(|_| is_plain)
}

/// A name without the prefix of its side.
pub(crate) fn bare(name: &str, side: u8) -> &str {
    (name.strip_prefix(SIDE_PREFIXES[usize::from(side)])).unwrap_or(name)
}

pub(crate) fn prefixed(bare: &str, side: u8) -> String {
    [SIDE_PREFIXES[usize::from(side)], bare].concat()
}
