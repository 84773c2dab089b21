//! What a reading gives.

use super::{Format, Names};

/// A network as its table or file gives it: loops, repeats and directions are all still there.
#[derive(Clone, Debug)]
pub struct Network {
    /// One name for each node.
    pub names: Names,
    /// Whether the names are whole numbers, from columns of numbers.
    pub numbered: bool,
    /// Each edge's first node, counted from 0.
    pub from: Vec<u32>,
    /// Each edge's second node, counted from 0.
    pub to: Vec<u32>,
    /// The pairs that were not observed, as their first and their second nodes.
    pub unobserved: [Vec<u32>; 2],
    /// Whether the caller's matrix is the network as it lies, so that no edge is listed here.
    pub in_place: bool,
    /// Each node's side, 0 or 1, if the network is bipartite; else empty.
    pub sides: Vec<u8>,
    /// Whether the input says, or shows by filling both halves of a matrix, that edges are arcs.
    pub has_arcs: bool,
    /// What the input was read as.
    pub format: Format,
    /// Which of a frame's columns held the edges' ends, if it is a list of edges.
    pub end_columns: Option<[usize; 2]>,
    /// How many missing values were read as no edge.
    pub missing: usize,
    /// Which columns were read, as what, and what was left out. Empty if the input is no table.
    pub read_as: String,
    /// What was skipped, assumed or dropped, in plain words.
    pub notes: Vec<String>,
    pub warnings: Vec<Warning>,
}

/// Why this may not be the network that was meant, and what would settle it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// A name for programs, such as `guessed_columns`.
    pub kind: &'static str,
    pub text: String,
}
