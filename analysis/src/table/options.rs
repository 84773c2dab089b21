//! What the user may say of a table.

use std::fmt;

use super::Language;

/// How to read a network. The default tells everything from the content.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub language: Language,
    pub format: Option<Format>,
    pub na: Missing,
    pub directed: bool,
    pub bipartite: bool,
    /// The nodes are one set, even where the input has two sides.
    pub one_set: bool,
    /// The rows are pairs to ask about, so that one whose weight is 0 counts too.
    pub pairs: bool,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// The two columns of nodes, by name, or by position as the language counts.
    pub columns: Option<[String; 2]>,
    /// The column or attribute of weights.
    pub weight: Option<String>,
    pub min_weight: Option<f64>,
    /// Nodes without edges are added until there are this many.
    pub nodes: Option<usize>,
}

/// What holds a network: the shape of a table, or the grammar of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    EdgeList,
    Matrix,
    AdjacencyList,
    MatrixMarket,
    Gml,
    GraphMl,
    Gexf,
    Pajek,
    Sif,
    Json,
    Dl,
    Metis,
    Tgf,
    Dimacs,
    Dot,
    GraphsJl,
}

impl Format {
    pub fn is_table(self) -> bool {
        matches!(self, Self::EdgeList | Self::Matrix | Self::AdjacencyList)
    }

    /// Whether `--bipartite` makes different nodes of a source and a target of one name.
    pub fn names_sides_apart(self) -> bool {
        self.is_table() || matches!(self, Self::MatrixMarket | Self::Dl)
    }

    pub fn has_named_weights(self) -> bool {
        use Format::{Dot, EdgeList, Gexf, Gml, GraphMl, Json};
        matches!(self, EdgeList | Gml | GraphMl | Gexf | Json | Dot)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EdgeList => "edge list",
            Self::Matrix => "adjacency matrix",
            Self::AdjacencyList => "adjacency list",
            Self::MatrixMarket => "Matrix Market",
            Self::Gml => "GML",
            Self::GraphMl => "GraphML",
            Self::Gexf => "GEXF",
            Self::Pajek => "Pajek",
            Self::Sif => "SIF",
            Self::Json => "node-link JSON",
            Self::Dl => "UCINET DL",
            Self::Metis => "METIS",
            Self::Tgf => "Trivial Graph Format",
            Self::Dimacs => "DIMACS",
            Self::Dot => "Graphviz DOT",
            Self::GraphsJl => "Graphs.jl",
        })
    }
}

/// What a missing value means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Missing {
    /// Stop, and say where it is
    #[default]
    Error,
    /// There is no edge
    Zero,
    /// Nobody knows whether there is an edge
    Unobserved,
}
