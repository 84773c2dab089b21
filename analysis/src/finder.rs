//! Finds nodes by name.

use std::borrow::Cow;
use std::cell::OnceCell;

use foldhash::{HashMap, HashMapExt};

use crate::error::{Result, refuse};
use crate::memory::collected;
use crate::nodes::{Naming, Nodes, bare, integer, prefixed};
use crate::table::{Language, Names, canonical, side_by_prefix};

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

impl Nodes {
    /// A name that two nodes have, as a message shows it.
    pub(crate) fn repeated_name(&self, language: Language) -> Result<Option<String>> {
        let index = Finder::new(self, language)?.index;
        let mut names = self.names.iter().enumerate();
        let twin = names.find(|(_, name)| index.len() < self.count && index[name] == SEVERAL);
        Ok(twin.map(|(node, _)| self.shown(node, language)))
    }
}
