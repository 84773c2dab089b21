//! Gives each distinct name a number, in order of first appearance.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;
use hashbrown::HashTable;

use crate::table::Names;
use crate::table::error::{Fault, Result};

/// How many names `intern_batch` takes at once.
pub const BATCH: usize = 256;

/// A short name itself, or the hash of a long one. Most look-ups then never touch the names.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Key([u32; 3]);

impl Key {
    const LONG: u32 = u32::MAX;

    #[inline]
    fn new(name: &str, hasher: &RandomState) -> Self {
        let bytes = name.as_bytes();
        let word = |at: usize| {
            u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
        };
        let length = bytes.len();
        let tag = (length as u32) << 24;
        // The words overlap where the name is shorter than they are.
        Self(match length {
            0 => [0; 3],
            1..4 => [
                u32::from_le_bytes([bytes[0], bytes[length / 2], bytes[length - 1], 0]),
                0,
                tag,
            ],
            4..8 => [word(0), word(length - 4), tag],
            8..12 => [word(0), word(4), (word(length - 4) >> 8) | tag],
            _ => {
                let hash = hasher.hash_one(name);
                [hash as u32, (hash >> 32) as u32, Self::LONG]
            }
        })
    }

    #[inline]
    fn is_exact(self) -> bool {
        self.0[2] != Self::LONG
    }

    #[inline]
    fn hash(self, hasher: &RandomState) -> u64 {
        let [a, b, c] = self.0;
        hasher.hash_one((u64::from(a) | (u64::from(b) << 32), c))
    }
}

#[derive(Default)]
pub struct Interner {
    names: Names,
    table: HashTable<(Key, u32)>,
    hasher: RandomState,
}

impl Interner {
    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn into_names(self) -> Names {
        self.names
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let key = Key::new(name, &self.hasher);
        let same = |&(other, node): &(Key, u32)| {
            other == key && (key.is_exact() || self.names.get(node as usize) == name)
        };
        self.table
            .find(key.hash(&self.hasher), same)
            .map(|&(_, node)| node)
    }

    pub fn intern(&mut self, name: &str) -> Result<u32> {
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        let (key, node) = (Key::new(name, &self.hasher), self.names.len() as u32);
        self.names.push(name)?;
        let rehash = |(key, _): &(Key, u32)| key.hash(&self.hasher);
        self.table
            .try_reserve(1, rehash)
            .map_err(|_| Fault::no_memory())?;
        self.table
            .insert_unique(key.hash(&self.hasher), (key, node), rehash);
        Ok(node)
    }

    /// Adds a new node even when its name is taken, by appending ` (tag)` to it.
    /// Returns whether it had to.
    pub fn add_distinct(&mut self, name: &str, tag: impl std::fmt::Display) -> Result<bool> {
        let taken = self.find(name).is_some();
        let mut name = std::borrow::Cow::Borrowed(name);
        while self.find(&name).is_some() {
            name = format!("{name} ({tag})").into();
        }
        self.intern(&name)?;
        Ok(taken)
    }

    /// Interns up to `BATCH` names. A look-up in a large table is a chain of cache misses, so
    /// each link is walked for the whole batch in a loop of its own, where the misses overlap.
    pub fn intern_batch(&mut self, batch: &[impl AsRef<str>]) -> Result<[u32; BATCH]> {
        let mut keys = [(Key::default(), 0); BATCH];
        let keys = &mut keys[..batch.len()];
        for ((key, hash), name) in keys.iter_mut().zip(batch) {
            *key = Key::new(name.as_ref(), &self.hasher);
            *hash = key.hash(&self.hasher);
        }
        let mut slots = [None; BATCH];
        for (slot, &(_, hash)) in slots.iter_mut().zip(&*keys) {
            *slot = self.table.find(hash, |_| true);
        }
        let mut guesses = [(Key::default(), u32::MAX); BATCH];
        for (guess, slot) in guesses.iter_mut().zip(slots) {
            *guess = *slot.unwrap_or(guess);
        }
        let mut spellings = [""; BATCH];
        for (spelling, &(key, node)) in spellings.iter_mut().zip(&guesses) {
            if !key.is_exact() {
                *spelling = self.names.get(node as usize);
            }
        }
        let mut nodes = [u32::MAX; BATCH];
        for (k, name) in batch.iter().enumerate() {
            let (key, node) = guesses[k];
            if key == keys[k].0 && (key.is_exact() || spellings[k] == name.as_ref()) {
                nodes[k] = node;
            }
        }
        for (node, name) in nodes
            .iter_mut()
            .zip(batch)
            .filter(|(node, _)| **node == u32::MAX)
        {
            *node = self.intern(name.as_ref())?;
        }
        Ok(nodes)
    }
}
