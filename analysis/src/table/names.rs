//! Node names, stored end to end.

use std::fmt::Write;

use crate::table::error::{Result, refuse};
use crate::table::{limits, memory};

/// The names of a network's nodes, in order. No two are equal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The name of a node, counted from 0.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline]
    pub fn get(&self, node: usize) -> &str {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[node]]
    }

    /// Every name, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|node| self.get(node))
    }

    /// Appends a name, which the caller keeps distinct. Fails with the cause when a limit is
    /// passed or memory runs out.
    pub fn try_push(&mut self, name: &str) -> std::result::Result<(), String> {
        self.push(name).map_err(|fault| fault.message)
    }

    /// The names "1" to `count`.
    pub fn numbered(count: usize) -> Result<Self> {
        let mut names = Self::default();
        names.reserve(count, 0)?;
        for number in 1..=count {
            names.push_number("", number)?;
        }
        Ok(names)
    }

    /// Claims the memory for `count` more numbered names at once, so that too many fail early.
    pub fn reserve(&mut self, count: usize, prefix_bytes: usize) -> Result<()> {
        let total = self.len().saturating_add(count);
        limits::check_nodes(total)?;
        let digits = total.max(1).ilog10() as usize + 1;
        let bytes = count.saturating_mul(prefix_bytes + digits) + NUMBER_BYTES;
        if !memory::could_hold(total.saturating_mul(WORKING_BYTES))
            || self.ends.try_reserve(count).is_err()
            || self.text.try_reserve(bytes).is_err()
        {
            refuse!("there is not enough memory for {total} nodes");
        }
        Ok(())
    }

    /// As `try_push`.
    pub fn push(&mut self, name: &str) -> Result<()> {
        limits::check_name(name)?;
        self.text.try_reserve(name.len())?;
        self.text.push_str(name);
        self.end_name()
    }

    pub fn push_number(&mut self, prefix: &str, number: usize) -> Result<()> {
        self.text.try_reserve(prefix.len() + NUMBER_BYTES)?;
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{prefix}{number}");
        self.end_name()
    }

    fn end_name(&mut self) -> Result<()> {
        limits::check_nodes(self.len() + 1)?;
        memory::push(&mut self.ends, self.text.len())
    }
}

/// The least that a node costs once it is named, stored and counted.
const WORKING_BYTES: usize = 64;

/// The most digits that a `usize` has.
const NUMBER_BYTES: usize = 20;
