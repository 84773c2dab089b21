//! The nodes of a network or a model, and how they are found by name.

use std::borrow::Cow;
use std::cell::OnceCell;

use foldhash::{HashMap, HashMapExt};
use lrgraphon_core::Kind;

use crate::error::{Result, refuse};
use crate::memory::{collected, copied};
use crate::table::Language;
use crate::table::{Names, SIDE_PREFIXES, canonical, side_by_prefix};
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

    /// A name that two nodes have, as a message shows it.
    pub(crate) fn repeated_name(&self, language: Language) -> Result<Option<String>> {
        let index = Finder::new(self, language)?.index;
        let mut names = self.names.iter().enumerate();
        let twin = names.find(|(_, name)| index.len() < self.count && index[name] == SEVERAL);
        Ok(twin.map(|(node, _)| self.shown(node, language)))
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

/// Stands in an index for a name that several nodes have.
const SEVERAL: u32 = u32::MAX;

/// Numbers names: a known node by its place, and others after those as they come.
pub(crate) struct Finder<'a> {
    pub known: &'a Nodes,
    language: Language,
    are_prefixed: bool,
    index: HashMap<&'a str, u32>,
    /// The known names that differ from their plain spelling, by that.
    respelt: OnceCell<HashMap<String, u32>>,
    new_index: HashMap<String, u32>,
    pub new: Names,
}

impl<'a> Finder<'a> {
    pub fn new(known: &'a Nodes, language: Language) -> Result<Self> {
        let mut index = HashMap::new();
        if index.try_reserve(known.names.len()).is_err() {
            refuse!(out_of_memory: "not enough memory");
        }
        for (node, name) in (0..).zip(known.names.iter()) {
            index
                .entry(name)
                .and_modify(|first| *first = SEVERAL)
                .or_insert(node);
        }
        Ok(Self {
            known,
            language,
            are_prefixed: known.are_prefixed(),
            index,
            respelt: OnceCell::new(),
            new_index: HashMap::new(),
            new: Names::default(),
        })
    }

    /// The node that has just this name.
    pub fn exactly(&self, name: &str) -> Option<u32> {
        match self.known.naming {
            Naming::Positions(base) => self.at(integer(name)?, base),
            _ => self.index.get(name).copied(),
        }
    }

    /// The node at a position that counts from `base`.
    pub fn at(&self, position: i64, base: usize) -> Option<u32> {
        let node = u32::try_from(position.checked_sub(base as i64)?).ok()?;
        ((node as usize) < self.known.count).then_some(node)
    }

    /// Spaces around a name, and its Unicode form, do not count.
    fn loosely(&self, name: &str) -> Option<u32> {
        let plain = |name: &str| canonical(name).trim().to_owned();
        let respelt = self.respelt.get_or_init(|| {
            let all = (0..).zip(self.known.names.iter());
            let odd = all.filter(|(_, name)| !name.is_ascii() || name.trim() != *name);
            odd.map(|(node, name)| (plain(name), node)).collect()
        });
        let name = plain(name);
        self.exactly(&name).or(respelt.get(&name).copied())
    }

    /// The number of a node that stands on a side or not. The side's prefix is left off or put
    /// on as the known names need.
    pub fn number(&mut self, name: &str, side: Option<u8>) -> Result<u32> {
        let exact = self.exactly(name);
        let name = match side
            .filter(|_| exact.is_none())
            .map(|side| (side, bare(name, side)))
        {
            Some((side, bare)) if self.are_prefixed && side_by_prefix(bare).is_none() => {
                prefixed(bare.trim(), side).into()
            }
            Some((_, bare)) => Cow::Borrowed(bare),
            None => name.into(),
        };
        match exact
            .or_else(|| self.exactly(&name))
            .or_else(|| self.loosely(&name))
        {
            Some(SEVERAL) => refuse!(
                "several nodes are named {}",
                self.language.name(&name, true)
            ),
            Some(node) => Ok(node),
            None => self.stranger(&name),
        }
    }

    /// The number of a node that is not known.
    pub fn stranger(&mut self, name: &str) -> Result<u32> {
        if let Some(&node) = self.new_index.get(name) {
            return Ok(node);
        }
        let next = (self.known.count + self.new.len()) as u32;
        self.new.push(name)?;
        self.new_index.insert(name.into(), next);
        Ok(next)
    }

    /// The number of each of another list of nodes.
    pub fn numbers(&mut self, others: &Nodes) -> Result<Vec<u32>> {
        let mut numbers = collected(0..others.count as u32)?;
        if (others.naming, &others.names) != (self.known.naming, &self.known.names)
            || others.count != self.known.count
        {
            for (number, (name, side)) in numbers.iter_mut().zip(others.with_sides()) {
                *number = self.number(&name, side)?;
            }
        }
        Ok(numbers)
    }
}
