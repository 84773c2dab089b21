//! Finds the nodes of one file among those of a network or a model, by name.

use std::borrow::Cow;
use std::collections::HashMap;
use std::mem::take;

use anyhow::{Result, anyhow};
use lrgraphon_cli::{SavedModel, index_names};
use lrgraphon_read::{Names, Network, SIDE_PREFIXES, side_by_prefix};

use super::pairs::Pairs;
use crate::engine::filled;

/// Named nodes, and their sides if they have any.
#[derive(Clone, Copy)]
pub struct Nodes<'a> {
    pub names: &'a Names,
    pub sides: &'a [u8],
}

/// A file's pairs in the numbers of the known nodes, after which its new nodes follow.
pub struct Matched {
    pub pairs: Pairs,
    pub new: Names,
    /// The side of each new node, if the known ones have sides.
    pub new_sides: Vec<u8>,
    /// How many of the file's nodes were known.
    pub found: usize,
}

impl<'a> Nodes<'a> {
    pub fn of(saved: &'a SavedModel) -> Self {
        Self {
            names: &saved.names,
            sides: &saved.sides,
        }
    }

    /// Whether the names tell the sides, as those of two sides that share a name do.
    pub fn are_prefixed(self) -> bool {
        let mut sides = self.names.iter().map(side_by_prefix);
        sides.next() == Some(Some(0)) && sides.any(|side| side == Some(1))
    }

    /// The number of each of `names`, which stands on a side or not, and the names that are new.
    /// A side's prefix is left off or put on as the known names need.
    pub fn numbers<'n>(
        self,
        names: impl ExactSizeIterator<Item = (&'n str, Option<u8>)>,
    ) -> Result<(Vec<u32>, Names)> {
        let (index, are_prefixed) = (index_names(self.names)?, self.are_prefixed());
        let (mut numbers, mut new) = (filled(0, names.len())?, Names::default());
        let mut new_index = HashMap::new();
        for (number, (name, side)) in numbers.iter_mut().zip(names) {
            let name = match side.map(|side| (side, bare(name, side))) {
                _ if index.contains_key(name) => name.into(),
                Some((side, bare)) if are_prefixed && side_by_prefix(bare).is_none() => {
                    prefixed(bare, side)
                }
                Some((_, bare)) => bare.into(),
                None => name.into(),
            };
            *number = match index.get(&*name).or_else(|| new_index.get(&name)) {
                Some(&known) => known,
                None => {
                    let next = (self.names.len() + new.len()) as u32;
                    push_name(&mut new, &name)?;
                    new_index.try_reserve(1)?;
                    new_index.insert(name, next);
                    next
                }
            };
        }
        Ok((numbers, new))
    }

    /// Takes the pairs out of `file`.
    pub fn match_file(self, file: &mut Network) -> Result<Matched> {
        let (numbers, new) = self.numbers(with_sides(&file.names, &file.sides))?;
        let (from, to) = (take(&mut file.from), take(&mut file.to));
        let mut pairs = Pairs { from, to };
        pairs.renumber(|node| Some(numbers[node as usize]));
        let is_known = |&&node: &&u32| (node as usize) < self.names.len();
        Ok(Matched {
            found: numbers.iter().filter(is_known).count(),
            new_sides: self.sides_of_new(&new, &pairs, file.sides.iter().zip(&numbers))?,
            pairs,
            new,
        })
    }

    /// A new node's side is told by its prefix, else by a known partner, else by its file.
    fn sides_of_new<'f>(
        self,
        new: &Names,
        pairs: &Pairs,
        in_file: impl Iterator<Item = (&'f u8, &'f u32)>,
    ) -> Result<Vec<u8>> {
        if self.sides.is_empty() {
            return Ok(Vec::new());
        }
        let mut sides = filled(1, new.len())?;
        let mut set = |node: u32, side: u8| {
            if let Some(place) = (node as usize).checked_sub(self.names.len()) {
                sides[place] = side;
            }
        };
        pairs.from.iter().for_each(|&node| set(node, 0));
        in_file.for_each(|(&side, &node)| set(node, side));
        for (node, partner) in pairs.iter().flat_map(|(i, j)| [(i, j), (j, i)]) {
            if let Some(side) = self.sides.get(partner as usize) {
                set(node, 1 - side);
            }
        }
        if self.are_prefixed() {
            for (side, name) in sides.iter_mut().zip(new.iter()) {
                *side = side_by_prefix(name).unwrap_or(*side);
            }
        }
        Ok(sides)
    }
}

pub fn with_sides<'n>(
    names: &'n Names,
    sides: &'n [u8],
) -> impl ExactSizeIterator<Item = (&'n str, Option<u8>)> {
    let side = |(node, name)| (name, sides.get::<usize>(node).copied());
    names.iter().enumerate().map(side)
}

/// A name without the prefix of its side.
pub fn bare(name: &str, side: u8) -> &str {
    name.strip_prefix(SIDE_PREFIXES[usize::from(side)])
        .unwrap_or(name)
}

pub fn prefixed(bare: &str, side: u8) -> Cow<'static, str> {
    [SIDE_PREFIXES[usize::from(side)], bare].concat().into()
}

pub fn push_name(names: &mut Names, name: &str) -> Result<()> {
    names.try_push(name).map_err(|cause| anyhow!(cause))
}
