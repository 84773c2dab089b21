//! The sizes of a network.

use super::{Kind, Source};
use crate::Shape;

/// The sizes that decide how much workspace a call on a [`Network`](crate::Network) needs. The counts are upper
/// bounds, summed over the observations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NetworkShape<'a> {
    /// The kind. Sizes do not depend on the sides, which can be left empty.
    pub kind: Kind<'a>,
    /// The number of nodes.
    pub nodes: usize,
    /// The number of observations.
    pub observations: usize,
    /// Edges or arcs.
    pub edges: usize,
    /// Unobserved pairs, other than those of absent nodes.
    pub unobserved: usize,
    /// Absent nodes.
    pub absent: usize,
}

impl From<Shape> for NetworkShape<'_> {
    /// The shape of a plain graph.
    fn from(Shape { nodes, edges }: Shape) -> Self {
        Self {
            kind: Kind::Undirected,
            nodes,
            observations: 1,
            edges,
            unobserved: 0,
            absent: 0,
        }
    }
}

impl<'a> NetworkShape<'a> {
    /// A shape that covers the network of these sources, before it is built.
    pub fn new(kind: Kind<'a>, sources: &[Source]) -> Self {
        let nodes = sources.first().map_or(0, |one| one.view.shape().nodes);
        let empty = Self {
            kind,
            observations: 0,
            ..Shape::new(nodes, 0).into()
        };
        sources.iter().fold(empty, Self::and)
    }

    /// A shape that covers one more observation too.
    pub fn and(self, source: &Source) -> Self {
        Self {
            observations: self.observations + 1,
            edges: self.edges.saturating_add(source.view.shape().edges),
            unobserved: self.unobserved.saturating_add(source.most_unobserved()),
            absent: self.absent.saturating_add(source.absent.len()),
            ..self
        }
    }

    /// A shape that covers the graph of each observation, and their union.
    pub(crate) fn graph(self) -> Shape {
        let receivers = self.kind.receivers_from(self.nodes);
        Shape::new(self.nodes.saturating_add(receivers), self.edges)
    }

    /// Whether every network within this shape is a plain graph.
    pub(crate) fn is_plain(self) -> bool {
        self.may_be_plain() && self.unobserved == 0 && self.absent == 0
    }

    pub(crate) fn may_be_plain(self) -> bool {
        self.kind == Kind::Undirected && self.observations <= 1
    }
}
