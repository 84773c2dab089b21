//! What a file says about the direction of its edges.

use crate::table::error::Result;
use crate::table::memory;

/// The statements of a file: whether its edges are arcs, and where single edges say otherwise.
#[derive(Default)]
pub struct Directions {
    /// Holds for every edge that says nothing itself.
    pub are_arcs: Option<bool>,
    /// Each edge from which on the edges' own word changes, and that word.
    changes: Vec<(usize, Option<bool>)>,
}

impl Directions {
    /// Records what the edges from number `first` on say of themselves.
    pub fn state(&mut self, first: usize, is_arc: Option<bool>) -> Result<()> {
        if self.changes.last().and_then(|change| change.1) == is_arc {
            return Ok(());
        }
        memory::push(&mut self.changes, (first, is_arc))
    }

    /// Whether the file says of any edge that it is an arc.
    pub fn any_arc(&self) -> bool {
        let firsts = self.changes.iter().map(|change| change.0).chain([0]);
        firsts
            .map(|edge| self.is_arc(edge))
            .any(|is_arc| is_arc == Some(true))
    }

    /// Whether an edge is an arc, if the file says.
    pub fn is_arc(&self, edge: usize) -> Option<bool> {
        let before = self.changes.partition_point(|change| change.0 <= edge);
        let own = self.changes[..before].last().and_then(|change| change.1);
        own.or(self.are_arcs)
    }
}

/// Reads a yes or a no, as the formats write it.
pub fn truth(word: &str) -> Option<bool> {
    match &*word.trim().to_ascii_lowercase() {
        "1" | "1.0" | "true" => Some(true),
        "0" | "0.0" | "false" => Some(false),
        _ => None,
    }
}

/// Reads the word for a kind of edge in GraphML or GEXF.
pub fn names_arcs(word: &str) -> Option<bool> {
    match word {
        "directed" => Some(true),
        "undirected" | "mutual" => Some(false),
        _ => None,
    }
}
