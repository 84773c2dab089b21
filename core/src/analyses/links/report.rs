//! How well the link predictor did on edges that it hid from itself.

use crate::Warnings;
use core::ffi::CStr;

/// A kind of evidence that a pair is linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkEvidence {
    /// The low-rank model's probability.
    Model,
    /// The two nodes' degrees.
    Degrees,
    /// The neighbours that they share.
    CommonNeighbours,
    /// The paths of three edges between them.
    PathsOfThree,
    /// How far longer random walks from them overlap, and whether they are connected at all.
    LongWalks,
    /// Each node's clustering and seclusion, and its neighbours' degrees.
    Surroundings,
    /// In a directed network, the arc that goes the other way.
    Reciprocity,
    /// In a directed network, the paths of two and three arcs by their directions.
    DirectedPaths,
}

impl LinkEvidence {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Model,
        Self::Degrees,
        Self::CommonNeighbours,
        Self::PathsOfThree,
        Self::LongWalks,
        Self::Surroundings,
        Self::Reciprocity,
        Self::DirectedPaths,
    ];

    /// Its name in every language, in snake case.
    pub fn name(self) -> &'static CStr {
        match self {
            Self::Model => c"model",
            Self::Degrees => c"degrees",
            Self::CommonNeighbours => c"common_neighbours",
            Self::PathsOfThree => c"paths_of_three",
            Self::LongWalks => c"long_walks",
            Self::Surroundings => c"surroundings",
            Self::Reciprocity => c"reciprocity",
            Self::DirectedPaths => c"directed_paths",
        }
    }
}

/// How well a [`LinkPredictor`](crate::LinkPredictor) found the edges that it hid from itself. Each pair
/// is judged by a learner that never saw it as an example.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkReport {
    /// The chance that a hidden edge outranks a pair without an edge; `None` if the network lacks either.
    pub auc: Option<f64>,
    /// The same for the low-rank model alone.
    pub model_auc: Option<f64>,
    /// How many edges were hidden to learn and to judge.
    pub hidden_edges: usize,
    /// Doubts that the network was read as it was meant.
    pub warnings: Warnings,
    pub(super) importances: [f64; LinkEvidence::ALL.len()],
}

impl LinkReport {
    /// How much worse the predictions get when this evidence is shuffled among the pairs, as a share
    /// of the sum over all kinds.
    pub fn importance(&self, evidence: LinkEvidence) -> f64 {
        self.importances[evidence as usize]
    }
}
