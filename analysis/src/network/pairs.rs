//! Lists of pairs.

use lrgraphon_core::View;

use super::Matrix;
use crate::error::Result;
use crate::memory::reserve;
use crate::value::{Array, Record};

/// The first and the second node of each pair.
#[derive(Default)]
pub(crate) struct Pairs {
    pub from: Vec<u32>,
    pub to: Vec<u32>,
}

impl Pairs {
    pub fn len(&self) -> usize {
        self.from.len()
    }

    pub fn is_empty(&self) -> bool {
        self.from.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone {
        self.from.iter().copied().zip(self.to.iter().copied())
    }

    /// The pairs as the edges of a graph on `nodes` nodes.
    pub fn view(&self, nodes: usize) -> View<'_> {
        Matrix::of_edges(nodes, &self.from, &self.to).view(false)
    }

    pub fn push(&mut self, from: u32, to: u32) -> Result<()> {
        for (list, node) in [(&mut self.from, from), (&mut self.to, to)] {
            if list.len() == list.capacity() {
                reserve(list, list.len() + 1)?;
            }
            list.push(node);
        }
        Ok(())
    }

    pub fn append(&mut self, more: &Self) -> Result<()> {
        more.iter().try_for_each(|(from, to)| self.push(from, to))
    }

    /// Gives each node its new number, and drops the pairs of those that have none.
    pub fn renumber(&mut self, number: impl Fn(u32) -> Option<u32>) {
        let mut kept = 0;
        for at in 0..self.len() {
            if let Some(ends) = number(self.from[at]).zip(number(self.to[at])) {
                (self.from[kept], self.to[kept]) = ends;
                kept += 1;
            }
        }
        self.from.truncate(kept);
        self.to.truncate(kept);
    }

    /// The first two columns of a result's table.
    pub fn into_columns(self) -> Record<'static> {
        Record::new()
            .with("source", Array::indices(self.from))
            .with("target", Array::indices(self.to))
    }
}
