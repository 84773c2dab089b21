//! The densities that each kind of network has.

use crate::model::fitted::clamp;
use crate::{Error, Kind};

/// For each motif, the chance that randomly chosen nodes, in a given arrangement, have its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Motifs {
    /// Two linked nodes.
    pub edge: f64,
    /// A node linked to two others.
    pub two_star: f64,
    /// A node linked to three others.
    pub three_star: f64,
    /// A cycle of three nodes.
    pub triangle: f64,
    /// A cycle of four nodes.
    pub four_cycle: f64,
    /// A cycle of five nodes.
    pub five_cycle: f64,
    /// The share of two-stars that close into triangles; zero if there are none.
    pub transitivity: f64,
    /// Whether some of these rest on a sample: a graph's cycles, or the effect of a model's clamp.
    pub sampled: bool,
}

/// The densities of the edge, the two stars and the three cycles.
pub(super) type Densities = [f64; 6];

impl Motifs {
    /// The densities and the transitivity, in the order of the fields.
    pub fn values(self) -> [f64; 7] {
        [
            self.edge,
            self.two_star,
            self.three_star,
            self.triangle,
            self.four_cycle,
            self.five_cycle,
            self.transitivity,
        ]
    }

    pub(crate) fn new(densities: Densities, sampled: bool) -> Self {
        let [edge, two_star, three_star, triangle, four_cycle, five_cycle] = densities.map(clamp);
        Self {
            edge,
            two_star,
            three_star,
            triangle,
            four_cycle,
            five_cycle,
            transitivity: share(triangle, two_star),
            sampled,
        }
    }

    pub(super) fn check(kind: Kind) -> Result<(), Error> {
        Err(Error::InvalidArgument(match kind {
            Kind::Undirected => return Ok(()),
            Kind::Directed => {
                c"undirected motifs have no meaning in a directed network; use the two-sided motifs"
            }
            Kind::Bipartite(_) => {
                c"a bipartite network has no triangles or 5-cycles; use the two-sided motifs"
            }
        }))
    }
}

/// The densities of a directed or bipartite network. Its rows are the senders or side 0, and its
/// columns the receivers or side 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TwoSidedMotifs {
    /// A row linked to a column.
    pub edge: f64,
    /// A row linked to two columns.
    pub row_two_star: f64,
    /// A column linked to two rows.
    pub column_two_star: f64,
    /// Two rows that are both linked to two columns.
    pub four_cycle: f64,
    /// The share of arcs that are returned, zero if there are none; `None` if bipartite.
    pub reciprocity: Option<f64>,
    /// Whether some of these rest on a sample: a network's cycles, or the effect of a model's clamp.
    pub sampled: bool,
}

/// The densities of the edge, the two stars, the 4-cycle, and the pair of arcs both ways.
pub(super) type TwoSidedDensities = [f64; 5];

impl TwoSidedMotifs {
    pub(super) fn new(densities: TwoSidedDensities, kind: Kind, sampled: bool) -> Self {
        let [edge, row_two_star, column_two_star, four_cycle, mutual] = densities.map(clamp);
        Self {
            edge,
            row_two_star,
            column_two_star,
            four_cycle,
            reciprocity: (kind == Kind::Directed).then(|| share(mutual, edge)),
            sampled,
        }
    }

    pub(super) fn check(kind: Kind) -> Result<(), Error> {
        let cause = c"two-sided motifs need a directed or bipartite network";
        (kind != Kind::Undirected)
            .then_some(())
            .ok_or(Error::InvalidArgument(cause))
    }
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 {
        (part / whole).min(1.0)
    } else {
        0.0
    }
}
