//! Lists of pairs, and files that name pairs of known nodes.

use std::path::Path;

use anyhow::Result;
use lrgraphon_core::{Indices, Layout, View};
use lrgraphon_read::{Format, ReadOptions};

use super::file::{announce, restore_names, title, warn, with_file};
use super::nodes::{Matched, Nodes};
use crate::engine::reserve;

/// The first and the second node of each pair.
#[derive(Default)]
pub struct Pairs {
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

    pub fn iter(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.from.iter().copied().zip(self.to.iter().copied())
    }

    /// The pairs as the edges of a graph on `nodes` nodes.
    pub fn view(&self, nodes: usize) -> View<'_> {
        let layout = Layout::Edges {
            from: Indices::U32(&self.from),
            to: Indices::U32(&self.to),
            values: None,
            base: 0,
        };
        View::new(nodes, layout)
    }

    pub fn append(&mut self, more: &Self) -> Result<()> {
        for (list, more) in [(&mut self.from, &more.from), (&mut self.to, &more.to)] {
            reserve(list, more.len())?;
            list.extend_from_slice(more);
        }
        Ok(())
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
}

/// The flags for a file of pairs beside a network, whose own layout says nothing of it.
pub fn own_flags(options: &ReadOptions) -> ReadOptions {
    ReadOptions {
        encoding: options.encoding.clone(),
        directed: options.directed,
        bipartite: options.bipartite,
        ..ReadOptions::default()
    }
}

/// Reads pairs of `known` nodes, whose names settle what a reader must guess: a first row with
/// one of them is no header.
pub fn read_pairs(path: &Path, options: &ReadOptions, known: Nodes) -> Result<Matched> {
    let mut bytes = Vec::new();
    with_file(path, |file| Ok(file.read_to_end(&mut bytes)?))?;
    let read = |header: Option<bool>| -> Result<_> {
        let options = &ReadOptions {
            pairs: true,
            header,
            bipartite: options.bipartite || (!options.directed && known.are_prefixed()),
            ..options.clone()
        };
        let mut file = restore_names(lrgraphon_read::read(&bytes[..], &title(path), options)?)?;
        Ok((known.match_file(&mut file)?, file))
    };
    let is_known = |&node: &u32| (node as usize) < known.names.len();
    let opens_with_node = |pairs: &Pairs| {
        [&pairs.from, &pairs.to]
            .iter()
            .any(|ends| ends.first().is_some_and(is_known))
    };
    let (matched, file) = match read(options.header.or(Some(false))) {
        Ok((matched, file))
            if file.format == Format::EdgeList && opens_with_node(&matched.pairs) =>
        {
            (matched, file)
        }
        _ => read(options.header)?,
    };
    warn(&file, path);
    announce(&file, path);
    Ok(matched)
}
